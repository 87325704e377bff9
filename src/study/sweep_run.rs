//! One run of a sweep, and what is measured of it.

use std::sync::Arc;

use serde::Serialize;

use crate::exact::Exact;
use crate::platform::clock::CpuClock;
use crate::platform::work::pause;
use crate::problem::Problem;
use crate::run::{Errors, Run, State, Status, plateau_error, reference};
use crate::solver::Cells;
use crate::track::EventKind;

/// A run is kept from this many intervals before its end. Two are needed, and the steps may yet grow.
const CHECKPOINT_INTERVALS: f64 = 3.0;

/// The result of one run. What it serializes to are the columns that every sweep's CSV has.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct SweepRun {
    pub cells: usize,
    pub every: usize,
    pub newton: usize,
    pub status: Status,
    pub time: f64,
    pub steps: usize,
    pub corrections: usize,
    pub seconds: f64,
    pub l1_rho: Option<f64>,
    /// med|u − u*| over the fastest wave speed, just before the last correction.
    pub plateau_error: Option<f64>,
    /// When the correction first stood down, if it did.
    pub stood_down: Option<f64>,
    /// When the plateau error was taken.
    #[serde(skip)]
    pub measured_at: Option<f64>,
    /// The L1 difference in ρ from the fine grid at the end time.
    #[serde(skip)]
    pub reference_l1_rho: Option<f64>,
    /// `l1_rho` averaged over the last whole interval between corrections. Without one, it is `l1_rho`.
    #[serde(skip)]
    pub mean_l1_rho: Option<f64>,
}

/// What a sweep varies from run to run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Sliders {
    pub cells: usize,
    pub every: usize,
    pub newton: usize,
}

/// Cells that are kept to be measured later.
struct CellsAt {
    time: f64,
    cells: Cells,
}

impl CellsAt {
    /// `None` if there is no exact solution to measure it against.
    fn measurable(exact: &Exact, state: &State) -> Option<Self> {
        exact.train(state.time).map(|_| Self { time: state.time, cells: state.cells.clone() })
    }
}

impl SweepRun {
    /// Makes the run, unless `go_on` says no. `fine` holds the fine grid's cells at the end time.
    pub(super) async fn measure(
        problem: Problem,
        exact: &Exact,
        fine: Option<&Cells>,
        go_on: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let mut run = Run::of_valid(Arc::new(problem), None);
        let (mut candidate, mut before_last, mut last_exact) = (None, None, None);
        let mut near_end = None;
        // The runs share the cores with each other and the window, so their cost is in CPU time.
        let clock = CpuClock::start();
        while !run.is_over() {
            pause().await;
            if !go_on() {
                return None;
            }
            // Copying the cells at every step would add to the cost that is being measured.
            let two_steps_on = run.time() + 2.0 * (run.time() - run.state.previous_time);
            if exact.end.is_some_and(|end| two_steps_on > end.t) {
                last_exact = CellsAt::measurable(exact, &run.state).or(last_exact);
            }
            let interval = run.problem.every as f64 * (run.time() - run.state.previous_time);
            if near_end.is_none()
                && run.state.step > 0
                && run.time() + CHECKPOINT_INTERVALS * interval > run.problem.time
            {
                near_end = Some(run.state.clone());
            }
            let correction = run.step_watching(|state| candidate = CellsAt::measurable(exact, state));
            if correction.is_some_and(|correction| correction.written) {
                before_last = candidate.take().or(before_last);
            }
        }
        let (state, problem, status) = (&run.state, &run.problem, run.status());
        let seconds = clock.seconds().unwrap_or(state.seconds);
        let moment = before_last.or_else(|| CellsAt::measurable(exact, state)).or(last_exact);
        let plateau_error = moment.as_ref().and_then(|moment| plateau_error(exact, &moment.cells, moment.time));
        let stand_downs = state.corrector.events().iter().filter(|event| event.kind == EventKind::StandDown);
        let l1_rho = Errors::against_exact(exact, &state.cells, state.time).map(|errors| errors.l1_rho);
        let has_interval = l1_rho.is_some() && state.corrections + state.skipped >= 2;
        let mean_l1_rho = if has_interval { mean_l1_rho(&run, near_end, exact, go_on).await } else { l1_rho };
        (mean_l1_rho.is_some() || !has_interval || go_on()).then(|| Self {
            mean_l1_rho,
            cells: problem.cells,
            every: problem.every,
            newton: problem.newton,
            status,
            time: state.time,
            steps: state.step,
            corrections: state.corrections,
            seconds,
            l1_rho,
            plateau_error,
            stood_down: stand_downs.map(|event| event.t).reduce(f64::min),
            measured_at: plateau_error.and(moment).map(|moment| moment.time),
            reference_l1_rho: fine
                .filter(|_| status == Status::Completed)
                .map(|fine| reference::l1_rho(exact.uniform.gas(), &state.cells, fine)),
        })
    }

    pub fn settings(&self) -> Sliders {
        Sliders { cells: self.cells, every: self.every, newton: self.newton }
    }

    /// How the run ended, in words.
    pub fn ending(&self, problem: &Problem) -> String {
        match (self.status, self.stood_down) {
            (Status::Collapsed, _) => format!("collapsed at t = {}", problem.time_text(self.time, 4)),
            (_, Some(time)) => format!("stood down at t = {}", problem.time_text(time, 4)),
            _ => "completed".to_owned(),
        }
    }
}

/// Takes the steps between the last two corrections of a finished run again, and averages the error over their time.
async fn mean_l1_rho(
    finished: &Run,
    checkpoint: Option<State>,
    exact: &Exact,
    go_on: &dyn Fn() -> bool,
) -> Option<f64> {
    let (every, mut run) = (finished.problem.every, Run::of_valid(finished.problem.clone(), None));
    let first = (finished.state.corrections + finished.state.skipped - 1) * every;
    run.state = checkpoint.filter(|state| state.step <= first).unwrap_or(run.state);
    while run.state.step < first {
        pause().await;
        go_on().then(|| run.step())?;
    }
    let error = |state: &State| {
        let truth = exact.cells(state.cells.grid(), state.time)?;
        Some(Errors::between(exact.uniform.gas(), &state.cells, &truth).l1_rho)
    };
    let (start, mut last, mut integral) = (run.time(), error(&run.state)?, 0.0);
    for _ in 0..every {
        let mut before_correction = None;
        pause().await;
        go_on().then(|| run.step_watching(|state| before_correction = error(state)))?;
        let now = before_correction.or_else(|| error(&run.state))?;
        integral += std::mem::replace(&mut last, now).midpoint(now) * (run.time() - run.state.previous_time);
    }
    Some(integral / (run.time() - start))
}
