//! The report of a run.

use serde::Serialize;

use super::{Collapse, Errors, State, Status};
use crate::gas::Conserved;
use crate::problem::Problem;
use crate::track::{Event, Reading};

/// The state of a run, as `shockscope run --json` prints it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// How far it has come.
    pub status: Status,
    /// The time reached.
    pub time: f64,
    /// The steps taken.
    pub steps: usize,
    /// Of the corrections after every K-th step, those that wrote cells.
    pub corrections: usize,
    /// The corrections that were due and wrote nothing.
    pub skipped: usize,
    /// The corrections at other steps, which go beyond the paper: one after each step while waves meet.
    pub meeting_corrections: usize,
    /// The time spent stepping and correcting.
    pub seconds: f64,
    /// The waves in the current cells.
    #[serde(flatten)]
    pub reading: Reading,
    /// `None` where no exact solution is known.
    pub errors: Option<Errors>,
    /// What the latest correction added to the totals, if it wrote cells.
    pub defect: Option<Conserved>,
    /// The births, exits and stand-downs, in order of time.
    pub events: Vec<Event>,
    /// Why it stopped early, if it did.
    pub collapse: Option<Collapse>,
}

impl Report {
    pub(crate) fn new(state: &State, problem: &Problem, reading: Reading, errors: Option<Errors>) -> Self {
        let mut events = state.corrector.events().to_vec();
        events.sort_by(|a, b| a.t.total_cmp(&b.t));
        Self {
            status: state.status(problem),
            time: state.time,
            steps: state.step,
            corrections: state.corrections,
            skipped: state.skipped,
            meeting_corrections: state.meeting_corrections,
            seconds: state.seconds,
            reading,
            errors,
            defect: state.last_correction.filter(|last| last.written).map(|last| last.defect),
            events,
            collapse: state.collapse.clone(),
        }
    }
}
