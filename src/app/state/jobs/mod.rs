//! The work that runs in the background, and what the window keeps of it.

pub(super) mod fault;
pub(super) mod imported;
pub(in crate::app) mod job;
pub(super) mod sweeps;
pub(in crate::app) mod worker;
