//! What the correction is told about a run, besides its cells and origins.

use crate::gas::Medium;
use crate::riemann::PerSide;
use crate::solver::Boundary;

#[derive(Clone, Copy, Debug)]
pub(super) struct Setup {
    /// The gas of cells that carry no mixture.
    pub uniform: Medium,
    pub boundaries: PerSide<Boundary>,
    /// The Newton updates of p* in each correction.
    pub newton: usize,
    /// Whether contacts in the solver's region are made sharp, and meetings are corrected at every step.
    pub sharpen: bool,
    /// Infinite if it is not known.
    pub end_time: f64,
}
