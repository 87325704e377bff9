//! A run that can be taken to any step, backwards too, by recomputing from checkpoints.

use std::sync::Arc;

use super::{CorrectionWorkings, History};
use crate::gas::Gases;
use crate::problem::Problem;
use crate::run::{Progress, Run, Saved, State, goes_on};

/// The most memory that the checkpoints of one run may take, and the most there may be.
const CHECKPOINT_BYTES: usize = 24 << 20;
const MOST_CHECKPOINTS: usize = 64;

/// The most cells × steps that looking ahead to the next correction may take, which is about a frame's time.
const LOOK_AHEAD_WORK: usize = 1 << 20;

/// A moment of a run.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Target {
    /// The first step that reaches this time.
    Time(f64),
    /// This very time, with the last step cut short to land on it.
    Exactly(f64),
    Step(usize),
}

impl Target {
    fn is_reached(self, time: f64, step: usize) -> bool {
        match self {
            Self::Time(target) | Self::Exactly(target) => time >= target,
            Self::Step(target) => step >= target,
        }
    }

    /// Whether the step before this state had reached it already.
    fn is_passed(self, state: &State) -> bool {
        state.step > 0 && self.is_reached(state.previous_time, state.step - 1)
    }
}

#[derive(Debug)]
pub(super) struct Timeline {
    pub run: Run,
    pub history: History,
    /// The state at step 0, and then about every `stride` steps.
    checkpoints: Vec<State>,
    stride: usize,
    /// A state from just before the latest target, which makes one step back cheap.
    recent: Option<State>,
    /// The last state, if it is known from elsewhere. Going there leaves no history of the way.
    pub ending: Option<Arc<State>>,
}

impl Timeline {
    pub fn new(problem: Arc<Problem>, saved: Option<Arc<Saved>>) -> Self {
        let stride = (2.0 * problem.estimated_steps() / Self::capacity(&problem) as f64) as usize + 16;
        let (run, mut history) = (Run::of_valid(problem, saved), History::default());
        history.record(&run.problem, &run.state, None);
        history.correction_log.note(&run, None);
        Self { checkpoints: vec![run.state.clone()], stride, recent: None, ending: None, history, run }
    }

    /// Whether it is the run of this problem, and records at its gauges.
    pub fn serves(&self, problem: &Problem) -> bool {
        self.run.problem.is_same_run(problem) && self.run.problem.gauges == problem.gauges
    }

    fn capacity(problem: &Problem) -> usize {
        let arrays = if Gases::of(&problem.initial_parcels()) == Gases::One { 3 } else { 5 };
        (CHECKPOINT_BYTES / (arrays * size_of::<f64>() * problem.cells)).clamp(4, MOST_CHECKPOINTS)
    }

    #[cfg(test)]
    pub fn checkpoint_count(&self) -> usize {
        self.checkpoints.len()
    }

    /// Goes to `target`, or to the end of the run. `None` if `progress` called it off.
    pub async fn seek(&mut self, target: Target, progress: Progress<'_>) -> Option<()> {
        let usable = self
            .checkpoints
            .iter()
            .chain(&self.recent)
            .chain(self.ending.as_deref())
            .filter(|state| !target.is_passed(state));
        let nearest = usable.max_by_key(|state| state.step).unwrap_or(&self.checkpoints[0]);
        if target.is_passed(&self.run.state) || nearest.step > self.run.state.step {
            self.run.state = nearest.clone();
        }
        let (start, first_step) = (self.run.state.time, self.run.state.step);
        // Asking costs about as much as a step of 50 cells, and an answer is wanted every millisecond.
        let ask_every = 1 + 8192 / self.run.problem.cells;
        while !self.run.is_over() && !target.is_reached(self.run.state.time, self.run.state.step) {
            let state = &self.run.state;
            let share = match target {
                Target::Time(time) | Target::Exactly(time) => {
                    (state.time - start) / (time.min(self.run.problem.time) - start)
                }
                Target::Step(step) => (state.step - first_step) as f64 / (step - first_step) as f64,
            };
            if (state.step - first_step) % ask_every == ask_every - 1 && !goes_on(progress, share).await {
                return None;
            }
            if target.is_reached(state.time + 2.0 * (state.time - state.previous_time), state.step + 1) {
                self.recent = Some(state.clone());
            }
            self.step(|_| {});
        }
        Some(())
    }

    fn step(&mut self, before: impl FnOnce(&State)) {
        let correction = self.run.step_watching(before);
        let state = &self.run.state;
        self.history.record(&self.run.problem, state, correction);
        self.history.correction_log.note(&self.run, correction);
        if self.checkpoints.last().is_some_and(|last| state.step >= last.step + self.stride) {
            if self.checkpoints.len() >= Self::capacity(&self.run.problem) {
                self.checkpoints = std::mem::take(&mut self.checkpoints).into_iter().step_by(2).collect();
                self.stride *= 2;
            }
            self.checkpoints.push(state.clone());
        }
    }

    /// Finds out on a copy of the run whether another correction will act, where that is quick.
    pub fn look_ahead(&mut self) {
        let (correction_log, step) = (&mut self.history.correction_log, self.run.state.step);
        let reach = step + LOOK_AHEAD_WORK / self.run.problem.cells;
        let Some(due) = correction_log.unknown_after(step).filter(|&due| Some(due) == correction_log.due_after(step))
        else {
            return;
        };
        let (time, dt) = (self.run.state.time, self.run.state.time - self.run.state.previous_time);
        // With room for the steps to shrink, so that a look that falls short is not tried at every frame.
        let ends_within_reach = dt.is_finite() && time + 0.5 * dt * (reach - step) as f64 >= self.run.problem.time;
        if due > reach && !ends_within_reach {
            return;
        }
        let mut look_ahead = self.run.clone();
        while look_ahead.state.step < reach
            && correction_log.after(step).is_none()
            && correction_log.unknown_after(step).is_some()
        {
            let correction = look_ahead.step_watching(|_| {});
            correction_log.note(&look_ahead, correction);
        }
    }

    /// The run at exactly `time`, with the last step cut to land on it. The inner `None` means
    /// that it collapsed before then.
    pub async fn state_at(&mut self, time: f64, progress: Progress<'_>) -> Option<Option<State>> {
        self.seek(Target::Time(time), progress).await?;
        if self.run.state.time > time {
            self.seek(Target::Step(self.run.state.step - 1), progress).await?;
            return Some(self.run.state_ahead(time));
        }
        Some((self.run.state.time == time).then(|| self.run.state.clone()))
    }

    /// Takes the correction with this number again, to see its workings. The run ends up there.
    pub async fn workings(&mut self, number: usize, progress: Progress<'_>) -> Option<Option<CorrectionWorkings>> {
        self.seek(Target::Step(number.saturating_mul(self.run.problem.every).saturating_sub(1)), progress).await?;
        let mut before = None;
        self.step(|state| before = Some(state.cells.clone()));
        Some(before.map(|before| CorrectionWorkings::new(&self.run.problem, number, &before, &self.run.state)))
    }
}
