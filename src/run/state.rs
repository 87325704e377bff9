//! Everything that changes during a run, and how it can end.

use std::sync::Arc;

use serde::Serialize;

use crate::input::number::significant;
use crate::problem::Problem;
use crate::solver::Cells;
use crate::track::{Correction, Corrector};

/// How far a run has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// It has further to go.
    Running,
    /// It reached its end time.
    Completed,
    /// It stopped early.
    Collapsed,
}

/// Why and where a run stopped early. Its cells are the last good ones.
#[derive(Clone, Debug, PartialEq, Serialize, thiserror::Error)]
#[error("the run collapsed at t = {}, near x = {}: {cause}", significant(*.t, 6), significant(*.x, 6))]
#[non_exhaustive]
pub struct Collapse {
    /// The place.
    pub x: f64,
    /// The time.
    pub t: f64,
    /// The cause, in words.
    pub cause: String,
}

/// A moment of a run, as a snapshot holds it.
#[derive(Debug)]
pub(crate) struct Saved {
    pub time: f64,
    pub step: usize,
    pub cells: Cells,
}

/// A moment is shared and never copied, so it equals itself alone. That spares comparing its cells.
impl PartialEq for Saved {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Saved {
    /// Whether this moment of the `old` problem is one of the `new` problem too.
    pub fn belongs_to(&self, old: &Problem, new: &Problem) -> bool {
        self.time <= new.time && new.is_same_run(&Problem { time: new.time, ..old.clone() })
    }
}

/// Everything that changes during a run. A copy of it is a checkpoint.
#[derive(Clone, Debug)]
pub(crate) struct State {
    pub cells: Cells,
    pub corrector: Corrector,
    pub time: f64,
    /// The time one step earlier.
    pub previous_time: f64,
    pub step: usize,
    pub corrections: usize,
    pub skipped: usize,
    /// The corrections between those, made because waves were meeting, and whether the latest chance was taken.
    pub meeting_corrections: usize,
    pub is_meeting: bool,
    /// The outcome of the latest correction that was due.
    pub last_correction: Option<Correction>,
    pub collapse: Option<Collapse>,
    pub seconds: f64,
    /// A snapshot's moment that still lies ahead.
    pub(super) saved: Option<Arc<Saved>>,
}

impl State {
    pub fn status(&self, problem: &Problem) -> Status {
        match self.collapse {
            Some(_) => Status::Collapsed,
            None if self.time >= problem.time => Status::Completed,
            None => Status::Running,
        }
    }

    pub(super) fn resume_if_due(&mut self) {
        if let Some(saved) = self.saved.take_if(|saved| self.step >= saved.step || self.time >= saved.time) {
            (self.time, self.step, self.cells) = (saved.time, saved.step, saved.cells.clone());
        }
    }
}
