//! One run: solver steps, with a correction after every K-th.

use std::sync::Arc;

use super::{Collapse, Errors, Progress, Report, Saved, State, Status, goes_on};
use crate::exact::Exact;
use crate::gas::Parcel;
use crate::input::InputError;
use crate::input::number::significant;
use crate::platform::clock::Instant;
use crate::problem::Problem;
use crate::solver::{Cells, Solver};
use crate::track::{Correction, Corrector};

/// A step this much shorter than the first has collapsed.
const SHORTEST_STEP: f64 = 1e-4;

/// A run that needs this many times its estimated steps has collapsed too.
const MOST_STEPS_FACTOR: f64 = 1000.0;

/// A problem being solved. The same problem always gives the same cells, bit for bit.
///
/// ```
/// let problem = shockscope::Problem::preset("sod").unwrap();
/// let mut run = shockscope::Run::new(problem)?;
/// run.finish();
/// assert!((run.report().reading.packets[0].star.p - 0.303130178050647).abs() < 1e-12);
/// # Ok::<(), shockscope::InputError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Run {
    pub(crate) problem: Arc<Problem>,
    pub(crate) state: State,
    solver: Solver,
    first_dt: f64,
}

impl Run {
    /// A run at t = 0.
    ///
    /// # Errors
    /// If the problem is not [valid](Problem::validate).
    pub fn new(problem: Problem) -> Result<Self, InputError> {
        problem.validate()?;
        Ok(Self::of_valid(Arc::new(problem), None))
    }

    /// A run that takes over the saved cells when it reaches their moment. Replaying up to there
    /// rebuilds the history and what the correction has learned, so a snapshot need hold neither.
    pub(crate) fn of_valid(problem: Arc<Problem>, saved: Option<Arc<Saved>>) -> Self {
        let cells = problem.initial_cells();
        let mut state = State {
            corrector: Corrector::of_medium(
                problem.uniform_medium(),
                problem.boundaries,
                &problem.origins(),
                problem.newton,
            )
            .with_pistons(problem.end_speeds())
            .ending_at(problem.time)
            .sharpening(problem.sharpen && problem.has_meetings())
            .weighing(&cells),
            cells,
            time: 0.0,
            previous_time: f64::NEG_INFINITY,
            step: 0,
            corrections: 0,
            skipped: 0,
            meeting_corrections: 0,
            is_meeting: false,
            last_correction: None,
            collapse: None,
            seconds: 0.0,
            saved,
        };
        state.resume_if_due();
        Self { solver: problem.solver(), first_dt: problem.first_dt(), problem, state }
    }

    /// The current cell averages.
    pub fn cells(&self) -> &Cells {
        &self.state.cells
    }

    /// The current time.
    pub fn time(&self) -> f64 {
        self.state.time
    }

    /// Whether the run has reached its end time or collapsed.
    pub fn is_over(&self) -> bool {
        self.status() != Status::Running
    }

    /// Reads the waves from the current cells, and measures the errors.
    pub fn report(&self) -> Report {
        let State { cells, corrector, time, .. } = &self.state;
        let errors = Errors::against_exact(&Exact::new(&self.problem), cells, *time);
        Report::new(&self.state, &self.problem, corrector.read(cells, *time), errors)
    }

    pub(crate) fn status(&self) -> Status {
        self.state.status(&self.problem)
    }

    /// Takes one step, and corrects if that is due. It does nothing once the run is over.
    pub fn step(&mut self) {
        self.step_watching(|_| {});
    }

    /// Steps until the run is over.
    pub fn finish(&mut self) {
        while !self.is_over() {
            self.step();
        }
    }

    /// The cells at the end time. `None` if the run collapses or is called off.
    pub(crate) async fn complete(&mut self, progress: Progress<'_>) -> Option<Cells> {
        while !self.is_over() && goes_on(progress, self.time() / self.problem.time).await {
            self.step();
        }
        (self.status() == Status::Completed).then(|| self.cells().clone())
    }

    /// One step. If a correction is due, `before` sees the state that it will start from, and its
    /// outcome is returned.
    pub(crate) fn step_watching(&mut self, before: impl FnOnce(&State)) -> Option<Correction> {
        if self.is_over() {
            return None;
        }
        let started = Instant::now();
        self.advance_solver();
        let is_due = self.problem.every > 0 && self.state.step.is_multiple_of(self.problem.every) && !self.is_over();
        if !is_due {
            self.correct_meetings();
        }
        let state = &mut self.state;
        state.seconds += started.elapsed().as_secs_f64();
        let correction = is_due.then(|| {
            before(state);
            let started = Instant::now();
            let correction = state.corrector.correct(&mut state.cells, state.time);
            state.seconds += started.elapsed().as_secs_f64();
            state.corrections += usize::from(correction.written);
            state.skipped += usize::from(!correction.written);
            *state.last_correction.insert(correction)
        });
        state.resume_if_due();
        correction
    }

    fn correct_meetings(&mut self) {
        // A snapshot from another release may lie within this step, and the correction must not get ahead of it.
        let is_past_snapshot = self.state.saved.as_ref().is_some_and(|saved| self.state.time > saved.time);
        let may_write = !self.is_over() && !is_past_snapshot;
        let state = &mut self.state;
        state.is_meeting = may_write && state.corrector.correct_meetings(&mut state.cells, state.time);
        state.meeting_corrections += usize::from(state.is_meeting);
    }

    fn advance_solver(&mut self) {
        let (state, end) = (&mut self.state, self.problem.time);
        match self.solver.step(&mut state.cells, state.time, end) {
            Err(breakdown) => self.collapse(breakdown.cell, "no time step keeps density and pressure positive"),
            Ok(reached) => {
                (state.previous_time, state.time, state.step) = (state.time, reached, state.step + 1);
                // Shorter cells need shorter steps, and that is no collapse.
                let squeeze = (self.problem.extent().width() / state.cells.grid().length()).max(1.0);
                let dt = (reached - state.previous_time) * squeeze;
                let is_endless = state.step as f64 > MOST_STEPS_FACTOR * (10.0 + end / self.first_dt);
                if state.time < end && (dt < SHORTEST_STEP * self.first_dt || is_endless) {
                    let speeds =
                        state.cells.parcels(self.problem.uniform_medium()).into_iter().map(Parcel::signal_speed);
                    let fastest = speeds.enumerate().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |found| found.0);
                    let cause =
                        format!("the time step fell to {} of its first value", significant(dt / self.first_dt, 2));
                    self.collapse(fastest, &cause);
                }
            }
        }
    }

    fn collapse(&mut self, cell: usize, cause: &str) {
        self.state.collapse =
            Some(Collapse { x: self.state.cells.grid().centre(cell), t: self.state.time, cause: cause.to_owned() });
    }

    /// The state at a `time` within the next step, as a run that ends then would leave it.
    pub(crate) fn state_ahead(&mut self, time: f64) -> Option<State> {
        let mut state = State { previous_time: self.state.time, step: self.state.step + 1, ..self.state.clone() };
        while state.time < time {
            state.time = self.solver.step(&mut state.cells, state.time, time).ok()?;
        }
        Some(state)
    }
}
