//! The data behind a figure.

use std::sync::Arc;

use crate::check::{Analysis, Convergence};
use crate::playback::{Frame, Still};
use crate::study::Trace;
use crate::study::sweep::Sweep;

#[derive(Clone, Debug)]
pub(crate) enum Subject {
    Run(Arc<Frame>),
    Analysis(Arc<Analysis>),
    Convergence(Arc<Convergence>),
    Sweep(Arc<Sweep>),
    /// The current run first, then the pinned ones.
    Traces(Vec<Arc<Trace>>),
}

impl Subject {
    /// Whether two subjects are the very same data, which is quicker to tell than equality.
    pub fn is(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Run(a), Self::Run(b)) => Arc::ptr_eq(a, b),
            (Self::Analysis(a), Self::Analysis(b)) => Arc::ptr_eq(a, b),
            (Self::Convergence(a), Self::Convergence(b)) => Arc::ptr_eq(a, b),
            (Self::Sweep(a), Self::Sweep(b)) => Arc::ptr_eq(a, b),
            (Self::Traces(a), Self::Traces(b)) => a.iter().map(Arc::as_ptr).eq(b.iter().map(Arc::as_ptr)),
            _ => false,
        }
    }

    pub fn has_units(&self) -> bool {
        match self {
            Self::Traces(traces) => traces.iter().any(|trace| trace.problem.has_units()),
            _ => self.still().is_some_and(Still::has_units),
        }
    }

    pub fn still(&self) -> Option<&Still> {
        match self {
            Self::Run(frame) => Some(&frame.still),
            Self::Analysis(analysis) => Some(&analysis.still),
            Self::Convergence(_) | Self::Sweep(_) | Self::Traces(_) => None,
        }
    }
}
