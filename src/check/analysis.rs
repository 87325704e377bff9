//! The waves in a final profile that another code has written, and the verdict on it.

use std::sync::Arc;

use serde::Serialize;

use super::closing::{Ends, closed_between};
use super::packet::{Dating, OriginSource, Undated, date};
use super::samples::Samples;
use super::standard::Standard;
use super::totals::Start;
use super::verdict::Verdict;
use crate::drv::Spikes;
use crate::gas::{Medium, Parcel};
use crate::input::InputError;
use crate::input::number::significant;
use crate::playback::{Curve, Curves, Layer, Ranges, Role, Still};
use crate::problem::Problem;
use crate::riemann::{Origin, Side};
use crate::run::{Errors, Progress, Run, reference};
use crate::solver::{Boundary, Cells};
use crate::track::{Corrector, Reading};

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
}

impl From<InputError> for Refusal {
    fn from(error: InputError) -> Self {
        Self::Input(error)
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
        let (medium, cells) = (question.medium, samples.cells(question.medium.gas()));
        let (dating, standard, whose) = match &question.against {
            Some(problem) => {
                let standard = Standard::of_problem(&samples, problem, question.time, progress).await?;
                let origin = problem.interfaces.first().copied().unwrap_or(problem.extent().middle());
                let start = Start { origin, time: standard.problem.time };
                (Dating { start, source: OriginSource::Given, objection: None }, Ok(standard), problem.title())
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
        let still = still(&samples, cells, question, dating, standard.as_ref());
        let mut analysis = Self {
            samples,
            still,
            origin: dating.start.origin,
            source: dating.source,
            verdict,
            compared: Vec::new(),
            warning,
        };
        if let Some(standard) = &standard {
            analysis.lay_beside(standard, question, progress).await;
        }
        Ok(analysis)
    }

    /// The spikes of a profile that has no origin and time.
    pub fn undated(samples: Samples, medium: Medium) -> Self {
        let (size, tube) = (samples.size(medium.gas()), samples.extent());
        // A typical age lays out the axes of the spikes.
        let start = Start { origin: tube.middle(), time: 0.3 * tube.width() * size.mass / size.momentum };
        let dating = Dating { start, source: OriginSource::Unknown, objection: Some("it has no origin") };
        let still = still(&samples, samples.cells(medium.gas()), &Question::new(medium), dating, None);
        Self {
            samples,
            still,
            origin: start.origin,
            source: dating.source,
            verdict: None,
            compared: Vec::new(),
            warning: None,
        }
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
                self.still.layers[0].reference_error = errors.map(|errors| errors.l1_rho);
                let label = format!("fine-grid reference, N = {}", finer.grid().cells);
                self.still.layers.push(Layer::new(Role::Reference, label, medium, finer.clone()));
            }
        }
    }
}

fn still(samples: &Samples, cells: Cells, question: &Question, dating: Dating, standard: Option<&Standard>) -> Still {
    let (medium, time) = (question.medium, dating.start.time);
    let spikes = Spikes::of_all(medium.gas(), &cells);
    let reading = read(samples, &cells, &spikes, question, dating);
    let exact = standard.map(|standard| standard.exact.clone());
    let trains = reading.sharp.iter().map(|(train, _)| train).chain(exact.as_ref().and_then(|exact| exact.train(time)));
    let mut parcels = cells.parcels(medium);
    parcels.extend(trains.flat_map(|train| &train.plateaus).map(|plateau| plateau.parcel()));
    parcels.extend(
        standard.and_then(|standard| standard.reference.as_ref()).into_iter().flat_map(|finer| finer.parcels(medium)),
    );
    Still {
        caption: caption(samples, question, dating),
        uniform: medium,
        time,
        end_time: time,
        spikes: Curve::of_spikes(spikes),
        reading,
        exact,
        ranges: Ranges::of_parcels(&parcels),
        layers: vec![Layer::new(Role::Imported, "profile".to_owned(), medium, cells)],
        defect: None,
    }
}

fn read(samples: &Samples, cells: &Cells, spikes: &Spikes, question: &Question, dating: Dating) -> Reading {
    let (&Question { medium, newton, .. }, Start { origin, time }) = (question, dating.start);
    let origin = Origin { x: origin, t: 0.0 };
    let (boundaries, origins) = match &question.against {
        Some(problem) => (problem.boundaries, problem.origins()),
        None => ([Boundary::Outflow; 2], vec![origin]),
    };
    let reading = Corrector::of_medium(medium, boundaries, &origins, newton).read_spikes(cells, spikes, time);
    let is_one_packet = match question.against {
        Some(_) => origins.len() == 1 && !boundaries.contains(&Boundary::Wall) && reading.sharp.is_empty(),
        None => dating.objection.is_none(),
    };
    if !is_one_packet {
        return reading;
    }
    let gas = samples.ends().map(|state| Parcel { state, medium });
    closed_between(&Ends { gas, places: samples.extent(), noise: samples.rounding }, reading, origin, time, newton)
}

fn caption(samples: &Samples, question: &Question, Dating { start, source, .. }: Dating) -> String {
    // An origin of zero is found only to round-off.
    let resolution = 10_f64.powf(samples.extent().width().log10().floor() - 6.0);
    let origin = (start.origin / resolution).round() * resolution;
    let [origin, time, gamma] = [origin, start.time, question.medium.gamma].map(|value| significant(value, 5));
    let how = match (source, question.origin, question.time) {
        (OriginSource::Unknown, ..) => {
            return format!("{}:  γ = {gamma},  no origin and time,  N = {}", samples.name, samples.count());
        }
        (OriginSource::Given, ..) => "",
        (OriginSource::Edges, ..) => " (both fitted to the waves)",
        (OriginSource::Totals, Some(_), _) => " (t from the totals)",
        (OriginSource::Totals, _, Some(_)) => " (origin from the totals)",
        (OriginSource::Totals, ..) => " (both from the totals)",
    };
    let whence = match &question.against {
        Some(problem) => format!("against {}", problem.title()),
        None => format!("origin {origin}"),
    };
    format!(
        "{}:  γ = {gamma},  {whence},  t = {time}{how},  N = {}, Newton {}",
        samples.name,
        samples.count(),
        question.newton
    )
}
