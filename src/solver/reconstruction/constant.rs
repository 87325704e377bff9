//! Godunov's (1959) reconstruction: both faces of a cell take its average.

use crate::riemann::PerSide;
use crate::solver::lanes::LANES;

#[inline(always)]
pub(super) fn reconstruct(values: &[f64], count: usize, faces: PerSide<&mut [f64]>) {
    let count = count.next_multiple_of(LANES);
    faces.left[..count].copy_from_slice(&values[2..][..count]);
    faces.right[..count].copy_from_slice(&values[2..][..count]);
}
