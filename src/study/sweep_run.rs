//! One run of a sweep, and what is measured of it.

use std::sync::Arc;

use serde::Serialize;

use crate::exact::Exact;
use crate::platform::clock::CpuClock;
use crate::problem::Problem;
use crate::run::{Errors, Run, State, Status, plateau_error, reference};
use crate::solver::Cells;
use crate::track::EventKind;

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
    pub(super) fn measure(
        problem: Problem,
        exact: &Exact,
        fine: Option<&Cells>,
        go_on: &dyn Fn() -> bool,
    ) -> Option<Self> {
        let mut run = Run::of_valid(Arc::new(problem), None);
        let (mut candidate, mut before_last, mut last_exact) = (None, None, None);
        // The runs share the cores with each other and the window, so their cost is in CPU time.
        let clock = CpuClock::start();
        while !run.is_over() {
            if !go_on() {
                return None;
            }
            // Copying the cells at every step would add to the cost that is being measured.
            let two_steps_on = run.time() + 2.0 * (run.time() - run.state.previous_time);
            if exact.end.is_some_and(|end| two_steps_on > end.t) {
                last_exact = CellsAt::measurable(exact, &run.state).or(last_exact);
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
        Some(Self {
            cells: problem.cells,
            every: problem.every,
            newton: problem.newton,
            status,
            time: state.time,
            steps: state.step,
            corrections: state.corrections,
            seconds,
            l1_rho: Errors::against_exact(exact, &state.cells, state.time).map(|errors| errors.l1_rho),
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
