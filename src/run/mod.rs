//! One run: the solver and the correction stepping together, its report and its errors.

mod errors;
pub(crate) mod reference;
mod report;
mod state;
mod stepper;
#[cfg(test)]
mod tests;

pub use errors::Errors;
pub(crate) use errors::{plateau_error, star_plateaus};
pub use report::Report;
pub use state::{Collapse, Status};
pub(crate) use state::{Saved, State};
pub use stepper::Run;

/// Is told the share of some work that is done, and answers whether to go on.
pub(crate) type Progress<'a> = &'a (dyn Fn(f64) -> bool + Sync);

/// Tells `progress` the share that is done and returns its answer. Long work may pause here.
pub(crate) async fn goes_on(progress: Progress<'_>, share: f64) -> bool {
    crate::platform::work::pause().await;
    progress(share)
}
