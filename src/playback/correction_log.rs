//! Which corrections acted, by writing cells or closing a packet. The others were due and found nothing to do.

use crate::run::Run;
use crate::track::Correction;

/// With more streaks than this every other one goes. What is left is still true, but not all there was.
const MOST_STREAKS: usize = 1024;

/// Corrections that acted one after the other, by the steps of the first and the last.
#[derive(Clone, Copy, Debug)]
struct StepRange {
    first: usize,
    last: usize,
}

/// The steps at which a correction acted. Unlike the history's records, a long run does not thin them.
#[derive(Clone, Debug, Default)]
pub(super) struct CorrectionLog {
    every: usize,
    ranges: Vec<StepRange>,
    /// The furthest step that has been noted.
    known_until: usize,
    /// Whether none can act after that: the run is over, or the correction has stood down for good.
    is_closed: bool,
}

impl CorrectionLog {
    /// Notes the step that a run has just taken, unless it is known.
    pub fn note(&mut self, run: &Run, correction: Option<Correction>) {
        let state = &run.state;
        self.every = run.problem.every;
        // A step that collapses does not count, so this is asked of known steps too.
        self.is_closed |= run.is_over();
        if state.step <= self.known_until {
            return;
        }
        self.known_until = state.step;
        let Some(correction) = correction else { return };
        if correction.written || state.corrector.observations().any(|(_, observation)| observation.time == state.time) {
            self.add(state.step);
        } else {
            self.is_closed |= state.corrector.is_exhausted();
        }
    }

    fn add(&mut self, step: usize) {
        if let Some(range) = self.ranges.last_mut().filter(|range| range.last + self.every == step) {
            range.last = step;
            return;
        }
        if self.ranges.len() >= MOST_STREAKS {
            self.ranges = self.ranges.iter().copied().step_by(2).collect();
        }
        self.ranges.push(StepRange { first: step, last: step });
    }

    /// The latest at or before `step`.
    pub fn latest(&self, step: usize) -> Option<usize> {
        let range = self.ranges.iter().rfind(|range| range.first <= step)?;
        Some(range.last.min(step - (step - range.first) % self.every))
    }

    /// The first after `step`, of those that are known.
    pub fn after(&self, step: usize) -> Option<usize> {
        let range = self.ranges.iter().find(|range| range.last > step)?;
        Some(range.first.max(self.due_after(step)?))
    }

    /// The first step after `step` at which one is due and nothing is known, if one may yet act.
    pub fn unknown_after(&self, step: usize) -> Option<usize> {
        self.due_after(step.max(self.known_until)).filter(|_| !self.is_closed)
    }

    pub fn due_after(&self, step: usize) -> Option<usize> {
        step.checked_div(self.every)?.checked_add(1)?.checked_mul(self.every)
    }
}
