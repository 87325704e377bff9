//! The waves in a final profile that another code has written, and the verdict on it.

use std::sync::Arc;

use serde::Serialize;

use super::packet::{Dating, OriginSource, Undated, date};
use super::samples::Samples;
use super::standard::Standard;
use super::still::still;
use super::totals::Start;
use super::verdict::Verdict;
use crate::gas::{Medium, Primitive, Quantity};
use crate::input::InputError;
use crate::playback::{Curves, Layer, Role, Still};
use crate::problem::Problem;
use crate::riemann::{Interval, Side};
use crate::run::{Errors, Progress, Run, reference};
use crate::solver::Cells;

/// What is known of a profile beside its numbers, and what is asked of it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Question {
    pub medium: Medium,
    /// Where the waves began, and the time since. What is left out is found from the profile.
    pub origin: Option<f64>,
    pub time: Option<f64>,
    pub newton: usize,
    /// The problem that it should solve, in place of that of its own end states.
    pub against: Option<Arc<Problem>>,
    /// Whether shockscope's own runs at the same N are laid beside it.
    pub compare: bool,
}

/// A profile with its waves read, its sharp reconstruction, and its verdict.
#[derive(Clone, Debug)]
pub(crate) struct Analysis {
    pub samples: Samples,
    pub still: Still,
    pub origin: f64,
    pub source: OriginSource,
    /// `None` where there is nothing to measure it against.
    pub verdict: Option<Verdict>,
    pub compared: Vec<Compared>,
    /// Why something that was asked for is missing.
    pub warning: Option<String>,
}

/// One of shockscope's own runs on the profile's grid.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct Compared {
    pub every: usize,
    pub errors: Option<Errors>,
}

impl Question {
    pub fn new(medium: Medium) -> Self {
        Self { medium, origin: None, time: None, newton: 1, against: None, compare: false }
    }

    /// Where the ends of a problem are at the profile's time.
    pub fn tube_of(&self, problem: &Problem) -> Interval {
        let time = self.time.filter(|&time| time > 0.0).unwrap_or(problem.time);
        Some(Problem { time, ..problem.clone() }.grid_at(time).extent())
            .filter(|tube| tube.width() > 0.0)
            .unwrap_or(problem.extent())
    }

    fn validate(&self) -> Result<(), InputError> {
        Problem::validate_newton(self.newton)?;
        if self.origin.is_some_and(|origin| !(-1e100..1e100).contains(&origin)) {
            return Err(InputError::new("origin", "must be a finite number, within 1e100"));
        }
        if self.time.is_some_and(|time| !(1e-100..1e100).contains(&time)) {
            return Err(InputError::new("time", "must be positive, from 1e-100 to 1e100"));
        }
        Ok(())
    }
}

/// Why there is no analysis, by what would help.
#[derive(Clone, Debug)]
pub(crate) enum Refusal {
    Input(InputError),
    NeedsTime(InputError),
    /// It is not one packet, so only its problem says what it should be.
    NeedsProblem(InputError),
    /// It lacks some of ρ, u and p, so only its problem says what the others should be.
    Incomplete(InputError),
}

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        Self::Input(error)
    }
}

impl Dating {
    fn of(problem: &Problem) -> Self {
        let origin = problem.interfaces.first().copied().unwrap_or(problem.extent().middle());
        Self { start: Start { origin, time: problem.time }, source: OriginSource::Given, objection: None }
    }
}

impl Undated {
    fn explained(self, name: &str, question: &Question) -> Refusal {
        let error = |cause: &str| InputError::new(name, cause);
        match self {
            Self::NoWave => Refusal::NeedsProblem(error("the gas is the same everywhere, so there is no wave to find")),
            Self::LoneWave if question.origin.is_some() => {
                Refusal::NeedsTime(error("its origin does not tell the time"))
            }
            Self::LoneWave => Refusal::NeedsTime(error("a lone wave does not tell its origin from its time")),
            Self::NotOnePacket(reason) => Refusal::NeedsProblem(error(&format!(
                "this is not one packet between two constant states, as {reason}"
            ))),
        }
    }
}

impl Analysis {
    /// `progress` hears of any run that this takes.
    pub async fn new(samples: Samples, question: &Question, progress: Progress<'_>) -> Result<Self, Refusal> {
        question.validate()?;
        if !samples.is_whole() {
            return Self::with_gaps(samples, question, progress).await;
        }
        let (medium, cells) = (question.medium, samples.cells(question.medium.gas()));
        let (dating, standard, whose) = match &question.against {
            Some(problem) => {
                let standard = Standard::of_problem(&samples, problem, question.time, progress).await?;
                (Dating::of(&standard.problem), Ok(standard), problem.title())
            }
            None => {
                let dating = date(&samples, &cells, medium.gas(), question.origin, question.time)
                    .map_err(|undated| undated.explained(&samples.name, question))?;
                let standard = match dating.objection {
                    Some(reason) => Err(format!(
                        "The profile is not one packet between two constant states, as {reason}. There is no verdict."
                    )),
                    None => Standard::of_ends(&samples, medium, dating.start).map_err(|error| {
                        format!("Its end states make no problem, so there is no verdict. {}.", error.in_words())
                    }),
                };
                (dating, standard, "its end states")
            }
        };
        let (warning, standard) = (standard.as_ref().err().cloned(), standard.ok());
        let verdict = standard.as_ref().and_then(|standard| Verdict::new(&samples, &cells, standard, whose));
        let mut analysis = Self { verdict, warning, ..Self::unjudged(samples, question, dating, standard.as_ref()) };
        if let Some(standard) = &standard {
            analysis.lay_beside(standard, question, progress).await;
        }
        Ok(analysis)
    }

    /// A profile that lacks a quantity, or whose run has diverged.
    async fn with_gaps(mut samples: Samples, question: &Question, progress: Progress<'_>) -> Result<Self, Refusal> {
        let Some(problem) = &question.against else {
            if samples.divergence.is_some() {
                return Ok(Self::undated(samples, question.medium));
            }
            let list = |has: bool| {
                Quantity::PRIMITIVE
                    .into_iter()
                    .filter(|&it| samples.has(it) == has)
                    .map(Quantity::symbol)
                    .collect::<Vec<_>>()
            };
            let cause = format!("it has {}, but no {}", list(true).join(" and "), list(false).join(" or "));
            return Err(Refusal::Incomplete(InputError::new(&samples.name, cause)));
        };
        let standard = Standard::of_problem(&samples, problem, question.time, progress).await?;
        // The truth stands in for what is missing, so that it has no error and no finding. It is never shown as the file's.
        let filled = |(&own, truth): (&Primitive, Primitive)| {
            if own.is_vacuum() || truth.is_vacuum() || truth.rho.is_nan() { own } else { samples.filled(own, truth) }
        };
        if let Some(truths) = standard.truths(&samples) {
            samples.states = samples.states.iter().zip(truths).map(filled).collect();
        }
        let verdict = Verdict::new(&samples, &samples.cells(standard.gas()), &standard, problem.title());
        let verdict = verdict.filter(|_| samples.divergence.is_none());
        let mut analysis =
            Self { verdict, ..Self::unjudged(samples, question, Dating::of(&standard.problem), Some(&standard)) };
        analysis.lay_beside(&standard, question, progress).await;
        Ok(analysis)
    }

    /// The spikes of a profile that has no origin and time.
    pub fn undated(samples: Samples, medium: Medium) -> Self {
        // A typical age lays out the axes of the spikes.
        let start = Start { origin: samples.extent().middle(), time: samples.typical_time(medium.gas()) };
        let dating = Dating { start, source: OriginSource::Unknown, objection: Some("it has no origin") };
        Self::unjudged(samples, &Question::new(medium), dating, None)
    }

    fn unjudged(samples: Samples, question: &Question, dating: Dating, standard: Option<&Standard>) -> Self {
        let (still, Dating { start, source, .. }) = (still(&samples, question, dating, standard), dating);
        Self { samples, still, origin: start.origin, source, verdict: None, compared: Vec::new(), warning: None }
    }

    /// The time, if the profile has one.
    pub fn time(&self) -> Option<f64> {
        (!matches!(self.source, OriginSource::Unknown | OriginSource::Standing)).then_some(self.still.time)
    }

    /// Why there is no verdict, if the run has diverged.
    pub fn divergence(&self) -> Option<InputError> {
        self.samples.divergence.as_ref().map(|divergence| divergence.error.clone().within(&self.samples.name))
    }

    /// Whether two profiles cover about the same places.
    pub fn has_same_tube(&self, other: &Self) -> bool {
        let (own, other) = (self.samples.extent(), other.samples.extent());
        own.overlap(other).width() > 0.9 * own.hull(other).width()
    }

    /// Whether two profiles have the same end states and about the same time.
    pub fn is_same_flow(&self, other: &Self) -> bool {
        let gas = self.still.uniform.gas();
        let gap = |side: Side| gas.conserved(self.samples.ends()[side]) - gas.conserved(other.samples.ends()[side]);
        let has_reference = self.still.layer(Role::Reference).is_some();
        (has_reference || Side::BOTH.into_iter().all(|side| gap(side).relative_to(self.samples.size(gas)) < 0.02))
            && self.has_same_tube(other)
            && (self.still.time / other.still.time - 1.0).abs() < 0.05
    }

    /// Gives the profile its errors, and adds the runs that it is compared with.
    async fn lay_beside(&mut self, standard: &Standard, question: &Question, progress: Progress<'_>) {
        let (medium, gas, time) = (question.medium, standard.gas(), standard.problem.time);
        let layer = |role: Role, label: String, cells: Cells| {
            let mut layer = Layer::new(role, label, medium, cells);
            layer.errors = Errors::against_exact(&standard.exact, &layer.cells, time);
            layer.reference_error =
                standard.reference.as_ref().map(|finer| reference::l1_rho(gas, &layer.cells, finer));
            layer
        };
        if question.compare {
            let corrected = Problem { newton: question.newton, ..standard.problem.clone() };
            let runs = [
                (Role::Uncorrected, "WENO-5".to_owned(), corrected.uncorrected()),
                (Role::Pinned(0), format!("WENO-5, K = {}", corrected.every), corrected),
            ];
            for (role, label, problem) in runs.into_iter().take(1 + usize::from(standard.problem.every > 0)) {
                let every = problem.every;
                let cells = if let Ok(mut run) = Run::new(problem) { run.complete(progress).await } else { None };
                match cells {
                    Some(cells) => {
                        self.compared.push(Compared { every, errors: standard.errors_of_run(&cells) });
                        self.still.layers.push(layer(role, label, cells));
                    }
                    None => self.warning = Some(format!("shockscope's own run ({label}) does not reach this time.")),
                }
            }
        }
        for layer in &mut self.still.layers {
            layer.truth =
                standard.exact.cells(layer.cells.grid(), time).map(|cells| Arc::new(Curves::new(medium, &cells)));
        }
        let errors = self.verdict.as_ref().map(|verdict| verdict.errors);
        match &standard.reference {
            None => self.still.layers[0].errors = errors,
            Some(finer) => {
                self.still.layers[0].reference_error = errors.map(|errors| errors.l1_rho).filter(|l1| !l1.is_nan());
                let label = format!("fine-grid reference, N = {}", finer.grid().cells);
                self.still.layers.push(Layer::new(Role::Reference, label, medium, finer.clone()));
            }
        }
    }
}
