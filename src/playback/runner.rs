//! A run and those it is compared with, kept from one request to the next.

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::layer::Truth;
use super::timeline::Timeline;
use super::{CorrectionWorkings, Curve, Frame, Layer, Ranges, Role, Still, Target};
use crate::drv::Spikes;
use crate::exact::Exact;
use crate::platform::work;
use crate::problem::Problem;
use crate::run::{Progress, Report, Saved, reference};

/// The correction view shows the convergence of p* over at least this many corrections.
const CORRECTIONS_AHEAD: usize = 12;

/// The frame that is wanted. Its problems must be valid.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Request {
    pub problem: Arc<Problem>,
    pub saved: Option<Arc<Saved>>,
    pub target: Target,
    pub uncorrected: bool,
    pub reference: bool,
    pub pins: Vec<Arc<Problem>>,
    pub workings: bool,
}

impl Request {
    /// The run alone, at its end.
    pub fn new(problem: Arc<Problem>, saved: Option<Arc<Saved>>) -> Self {
        Self {
            target: Target::Time(problem.time),
            problem,
            saved,
            uncorrected: false,
            reference: false,
            pins: Vec::new(),
            workings: false,
        }
    }

    /// The run and the pinned ones.
    fn runs(&self) -> impl Iterator<Item = &Problem> {
        self.pins.iter().chain([&self.problem]).map(|problem| &**problem)
    }

    fn companions(&self) -> Vec<(Role, Problem)> {
        let problem = &self.problem;
        let twin = (self.uncorrected && problem.every > 0).then(|| (Role::Uncorrected, problem.uncorrected()));
        let reference = reference::refined(problem).filter(|_| self.reference).map(|finer| (Role::Reference, finer));
        let pins = self.pins.iter().enumerate().map(|(index, pin)| (Role::Pinned(index), Problem::clone(pin)));
        twin.into_iter().chain(reference).chain(pins).collect()
    }
}

/// Turns requests into frames, and reuses whatever the last request has computed.
#[derive(Debug, Default)]
pub(crate) struct Runner {
    main: Option<(Timeline, Option<Arc<Saved>>)>,
    companions: Vec<(Role, Timeline)>,
    /// The uncorrected twin and the reference while no view shows them, so that they need not be computed again.
    spares: Vec<(Role, Timeline)>,
    flow: Option<(Arc<Problem>, Arc<Exact>, Ranges)>,
    workings: Option<Arc<CorrectionWorkings>>,
}

impl Runner {
    /// The frame for a request, or `None` if `progress` called it off.
    pub async fn frame(&mut self, request: &Request, progress: Progress<'_>) -> Option<Frame> {
        self.prepare(request);
        let (main, _) = self.main.as_mut()?;
        seek_together(main, &mut self.companions, request.target, progress).await?;
        let references = self.companions.iter().filter(|companion| companion.0 == Role::Reference);
        references.for_each(|(_, timeline)| reference::keep(&timeline.run));
        let landed =
            if let Target::Exactly(time) = request.target { main.state_at(time, progress).await? } else { None };
        if request.workings && request.problem.every > 0 {
            let step = main.run.state.step;
            // Before any correction has acted, the view looks ahead to the first.
            let number = main.history.correction_log.latest(step).map_or(1, |latest| latest / request.problem.every);
            if self.workings.as_ref().is_none_or(|workings| workings.number != number) {
                if self.workings.is_none() {
                    main.seek(Target::Step(CORRECTIONS_AHEAD.saturating_mul(request.problem.every)), progress).await?;
                }
                self.workings = main.workings(number, progress).await?.map(Arc::new);
                main.seek(Target::Step(step), progress).await?;
            }
        }

        main.look_ahead();

        let (problem, (_, exact, ranges)) = (&request.problem, self.flow.as_ref()?);
        let (uniform, state) = (exact.uniform, landed.as_ref().unwrap_or(&main.run.state));
        let (gas, mut truth) = (uniform.gas(), Truth::new(exact, state.time));
        let mut layer = |role: Role, timeline: &Timeline, cells| {
            let layer = Layer::new(role, label(role, &timeline.run.problem, request), uniform, cells);
            truth.measured(layer.with_gauges(&timeline.history.gauges))
        };
        let role = if problem.every > 0 { Role::Corrected } else { Role::Uncorrected };
        let mut layers = vec![layer(role, main, state.cells.clone())];
        for (role, timeline) in &mut self.companions {
            layers.extend(
                timeline.state_at(state.time, progress).await?.map(|other| layer(*role, timeline, other.cells)),
            );
        }
        let spikes = Spikes::of_tube(gas, &state.cells, exact.ring);
        let reading = state.corrector.read_spikes(&state.cells, &spikes, state.time);
        let report = Report::new(state, problem, reading, layers[0].errors);
        if let Some(fine) = layers.iter().find(|layer| layer.role == Role::Reference).map(|layer| layer.cells.clone()) {
            for layer in layers.iter_mut().filter(|layer| layer.cells.grid().cells < fine.grid().cells) {
                layer.reference_error = Some(reference::l1_rho(gas, &layer.cells, &fine));
            }
        }
        let time = problem.time_text(state.time, 5);
        let still = Still {
            caption: format!("{}:  t = {time},  {}", problem.title(), problem.settings_text_among(request.runs())),
            uniform,
            time: state.time,
            end_time: problem.time,
            spikes: Curve::of_spikes(spikes),
            reading: report.reading.clone(),
            exact: Some(exact.clone()),
            ranges: *ranges,
            places: exact.domain,
            ring: exact.ring,
            defect: report.defect.map(|defect| defect.relative_to(state.cells.totals().size())),
            layers,
        };
        let twin = self.companions.iter().find(|companion| companion.0 == Role::Uncorrected);
        Some(Frame {
            problem: problem.clone(),
            exact: exact.clone(),
            report,
            note: problem.note_on_ends(),
            last_correction: state.last_correction,
            is_meeting: state.is_meeting,
            previous_time: state.previous_time,
            still,
            history: main.history.clone(),
            twin_history: twin.map(|twin| twin.1.history.clone()),
            workings: self.workings.clone().filter(|_| request.workings),
        })
    }

    /// Keeps the runs that the request still needs, and starts the others.
    fn prepare(&mut self, request: &Request) {
        let problem = &request.problem;
        if self.flow.as_ref().is_none_or(|flow| !flow.0.is_same_flow(problem)) {
            let exact = Exact::new(problem);
            let ranges = Ranges::of_problem(problem, &exact);
            self.flow = Some((problem.clone(), Arc::new(exact), ranges));
        }
        if self.main.as_ref().is_none_or(|(main, saved)| !main.serves(problem) || *saved != request.saved) {
            self.main = Some((Timeline::new(problem.clone(), request.saved.clone()), request.saved.clone()));
            self.workings = None;
        }
        let mut old: Vec<_> = self.companions.drain(..).chain(self.spares.drain(..)).collect();
        for (role, problem) in request.companions() {
            let kept = old.iter().position(|old| old.1.serves(&problem)).map(|index| old.swap_remove(index).1);
            let mut timeline = kept.unwrap_or_else(|| Timeline::new(Arc::new(problem), None));
            // Gauges need every step of the way.
            if role == Role::Reference && timeline.run.problem.gauges.is_empty() && timeline.ending.is_none() {
                timeline.ending = reference::kept_ending(&timeline.run.problem);
            }
            self.companions.push((role, timeline));
        }
        old.retain(|(role, timeline)| match role {
            Role::Reference => reference::refined(problem).is_some_and(|finer| timeline.serves(&finer)),
            _ => timeline.serves(&problem.uncorrected()),
        });
        self.spares = old;
    }
}

/// Takes the run to `target`, and meanwhile its companions.
async fn seek_together(
    main: &mut Timeline,
    companions: &mut [(Role, Timeline)],
    target: Target,
    progress: Progress<'_>,
) -> Option<()> {
    let (Target::Time(_) | Target::Exactly(_), false) = (target, companions.is_empty()) else {
        return main.seek(target, progress).await;
    };
    // The progress is that of whichever lags.
    let (of_main, of_others) = (AtomicU64::new(0), AtomicU64::new(0));
    let note = |own: &AtomicU64, share: f64| own.store(share.to_bits(), Ordering::Relaxed);
    let report = |own: &AtomicU64, share: f64| {
        note(own, share);
        let read = |share: &AtomicU64| f64::from_bits(share.load(Ordering::Relaxed));
        progress(read(&of_main).min(read(&of_others)))
    };
    let count = companions.len() as f64;
    let seek_main = async || {
        let done = main.seek(target, &|share| report(&of_main, share)).await;
        note(&of_main, 1.0);
        done
    };
    let seek_others = async || {
        for (index, (_, timeline)) in companions.iter_mut().enumerate() {
            timeline.seek(target, &|share| report(&of_others, (index as f64 + share) / count)).await?;
        }
        note(&of_others, 1.0);
        Some(())
    };
    let (main, others) = work::both(seek_main, seek_others).await;
    main.and(others)
}

fn label(role: Role, problem: &Problem, request: &Request) -> String {
    let scheme = if request.pins.is_empty() { String::new() } else { problem.scheme_suffix_among(request.runs()) };
    match role {
        Role::Corrected => format!("corrected{scheme}"),
        Role::Uncorrected => format!("uncorrected{scheme}"),
        Role::Reference => format!("fine-grid reference, N = {}", problem.cells),
        // A run is kept through a change of its label.
        Role::Pinned(index) => request.pins[index].settings_text_among(request.runs()),
        Role::Imported => problem.settings_text_among(request.runs()),
    }
}
