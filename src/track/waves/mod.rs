//! Following waves from one correction to the next, and writing their profile: step 5.

pub(super) mod border;
mod defect;
pub(super) mod follow;
pub(super) mod forecast;
pub(super) mod meeting;
#[cfg(test)]
mod tests;
pub(super) mod write;
pub(super) mod write_guard;
