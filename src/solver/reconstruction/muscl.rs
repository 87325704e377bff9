//! MUSCL: a line in each cell, with van Leer's (1977) monotonized central slope.

use fearless_simd::prelude::*;

use crate::riemann::PerSide;
use crate::solver::lanes::{Extremes, LANES, Vector, load, store};

/// The slope is the centred one, cut so that no face passes the next cell. At an extremum it is 0.
#[inline(always)]
pub(super) fn reconstruct<S: Simd>(simd: S, values: &[f64], count: usize, faces: PerSide<&mut [f64]>) {
    let zero = Vector::splat(simd, 0.0);
    for index in (0..count).step_by(LANES) {
        let stencil = &values[index + 1..index + 3 + LANES];
        let centre = load(simd, stencil, 1);
        let (behind, ahead) = (centre - load(simd, stencil, 0), load(simd, stencil, 2) - centre);
        let (least, most) = (behind.greater(ahead).lesser(zero), behind.lesser(ahead).greater(zero));
        let rise = ((behind + ahead) * 0.25).greater(least).lesser(most);
        store::<S>(faces.right, index, centre + rise);
        store::<S>(faces.left, index, centre - rise);
    }
}
