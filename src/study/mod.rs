//! Many runs, or foreign ones: sweeps, traces, the paper's tables, and the analysis of a profile.

pub(crate) mod check;
mod measured;
mod order;
mod outcome;
pub(crate) mod paper;
pub(crate) mod published;
pub(crate) mod sweep;
#[cfg(test)]
mod tests;
mod threshold;
mod trace;

pub(crate) use check::{Analysis, Convergence};
pub(crate) use measured::{Measured, Record};
pub(crate) use order::Series;
pub(crate) use threshold::part_of_run;
pub(crate) use trace::Trace;
