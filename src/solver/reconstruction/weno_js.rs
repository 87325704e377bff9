//! WENO-5 reconstruction with the weights of Jiang and Shu (1996).

use fearless_simd::prelude::*;

use crate::riemann::PerSide;
use crate::solver::lanes::{LANES, Vector, load, store};

/// Each face is the central parabola's value, plus the weighted amounts by which the two one-sided
/// parabolas differ from it. Those are third differences, and both faces share them.
#[inline(always)]
pub(super) fn reconstruct<S: Simd>(simd: S, values: &[f64], epsilon: f64, count: usize, faces: PerSide<&mut [f64]>) {
    let PerSide { left: left_faces, right: right_faces } = faces;
    let sixth = Vector::splat(simd, 1.0 / 6.0);
    for index in (0..count).step_by(LANES) {
        let stencil = &values[index..index + 4 + LANES];
        let (before, centre, after) = (load(simd, stencil, 1), load(simd, stencil, 2), load(simd, stencil, 3));
        let (d0, d1) = (before - load(simd, stencil, 0), centre - before);
        let (d2, d3) = (after - centre, load(simd, stencil, 4) - after);

        // The three smoothness indicators, here as 4(ε + β), serve both faces of the cell.
        let curvature = [d1 - d0, d2 - d1, d3 - d2];
        let slope = [(d1 + d1) + curvature[0], d1 + d2, (d2 + d2) - curvature[2]];
        let mut roughness = slope;
        for k in 0..3 {
            let beta = (curvature[k] * curvature[k]).mul_add(13.0 / 3.0, slope[k].mul_add(slope[k], 4.0 * epsilon));
            roughness[k] = beta * beta;
        }

        // Each weight is multiplied by all three denominators, which leaves one division per face.
        let (a0, a2) = (roughness[1] * roughness[2], roughness[1] * roughness[0]);
        let (third0, third2) = (a0 * (curvature[1] - curvature[0]), a2 * (curvature[2] - curvature[1]));
        let shared_third = (third0 + third2) + (third0 + third2);
        let shared_weight = (roughness[0] * roughness[2]).mul_add(6.0, a0 + a2);
        let rise = (slope[1] + d2) - (shared_third + third2) / a2.mul_add(2.0, shared_weight);
        let fall = (shared_third + third0) / a0.mul_add(2.0, shared_weight) - (slope[1] + d1);
        store::<S>(right_faces, index, rise.mul_add(sixth, centre));
        store::<S>(left_faces, index, fall.mul_add(sixth, centre));
    }
}
