//! Many runs of one problem: sweeps, traces and the paper's tables. And measured records to set beside a run.

mod against_ideal;
mod measured;
mod order;
pub(crate) mod paper;
mod pinned;
pub(crate) mod published;
pub(crate) mod sweep;
mod sweep_run;
#[cfg(test)]
mod tests;
mod threshold;
mod trace;

pub(crate) use against_ideal::{Pair, ShockComparison};
pub(crate) use measured::{Channel, Measured, Placement, Record};
pub(crate) use order::{PowerLaw, Series};
pub(crate) use threshold::part_of_run;
pub(crate) use trace::Trace;
