//! The converged solution of a problem, for overlays and errors.
//!
//! Riemann problems are chained for as long as only jumps meet. Where a fan meets something, the
//! chain goes on in the parts of the tube that this has not yet reached. A wave that leaves through
//! an outflow boundary is gone for good. Of smooth flow, only a wave of one family is known. So are
//! the steady nozzle, and the self-similar flows of Sedov and Noh.

mod border;
mod chain;
mod curve;
mod laps;
mod map;
mod noh;
mod nozzle;
mod part;
mod patch;
mod sedov;
mod smooth;
mod solution;
mod solve;
mod start;
#[cfg(test)]
mod tests;
mod tunnel;

pub(crate) use map::{Region, Track};
pub(crate) use nozzle::Regime;
pub(crate) use solution::{Exact, PartCells};
pub(crate) use solve::solve;
pub(crate) use tunnel::Tunnel;
