//! The coefficients of the three stages of SSP-RK3, on a grid that may stretch.
//!
//! A face that moves at speed w has the flux F − wU, and RK3 acts on Δx·U. Divided by the new Δx, a stage is
//!
//! to = start + weight · (kept · from − start − λ ΔF).

use fearless_simd::prelude::*;

use super::lanes::{Extremes, LANES, Vector};
use crate::riemann::PerSide;

/// Those of Shu and Osher.
pub(super) const WEIGHTS: [f64; 3] = [1.0, 0.25, 2.0 / 3.0];

/// The speed of each face, in the kernels' units.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct FaceSpeeds {
    pub ends: PerSide<f64>,
    per_cell: f64,
}

impl FaceSpeeds {
    pub fn new(ends: PerSide<f64>, cells: usize) -> Self {
        Self { ends, per_cell: (ends.right - ends.left) / cells as f64 }
    }

    #[inline(always)]
    pub fn are_zero(self) -> bool {
        self.ends == PerSide::both(0.0)
    }

    /// So many cells from the left end.
    #[inline(always)]
    pub fn at(self, position: f64) -> f64 {
        self.ends.left + position * self.per_cell
    }

    /// The same for a vector, whose lanes go on from there up to the `last` position.
    #[inline(always)]
    pub fn lanes<S: Simd>(self, simd: S, position: f64, last: f64) -> Vector<S> {
        let steps = Vector::from_slice(simd, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0][..LANES]);
        (steps + position).lesser(last) * self.per_cell + self.ends.left
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct StageRule {
    pub weight: f64,
    /// Δt/Δx.
    pub lambda: f64,
    /// The old Δx over the new.
    pub kept: f64,
    pub speeds: FaceSpeeds,
}

impl StageRule {
    /// `lambda` is Δt/Δx for the grid that the step starts on.
    pub fn of_step(lambda: f64, speeds: [FaceSpeeds; 3]) -> [Self; 3] {
        // Δx of the level that a stage comes from, as a share of the first.
        let mut from = 1.0;
        std::array::from_fn(|stage| {
            let (weight, speeds) = (WEIGHTS[stage], speeds[stage]);
            let stretched = from + lambda * speeds.per_cell;
            let to = 1.0 + weight * (stretched - 1.0);
            let kept = std::mem::replace(&mut from, to) / stretched;
            Self { weight: weight * stretched / to, lambda: lambda / stretched, kept, speeds }
        })
    }
}
