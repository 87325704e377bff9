//! The solver and the correction together, with metrics, history and sweeps. Free of any UI.

mod metrics;
mod stepper;

pub use metrics::{Errors, Report, Status};
pub(crate) use stepper::Saved;
pub use stepper::{Collapse, Run};
