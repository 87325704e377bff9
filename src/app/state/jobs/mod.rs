//! The work that runs in the background, and what the window keeps of it.

pub(super) mod imported;
pub(in crate::app) mod job;
pub(super) mod sweeps;
pub(super) mod worker;
