//! WENO-5 reconstruction with the weights of Jiang and Shu (1996).

use fearless_simd::prelude::*;

use super::lanes::{load, store};

/// Reconstructs both faces of `count` cells. Entry i of `faces` belongs to `values[i + 2]`.
#[inline(always)]
pub(super) fn reconstruct<S: Simd>(simd: S, values: &[f64], epsilon: f64, count: usize, faces: [&mut [f64]; 2]) {
    let [left_faces, right_faces] = faces;
    // The weights go as 1/(ε + β)². Dividing through by ε makes them free of units.
    let (curvature_weight, slope_weight) = (13.0 / 12.0 / epsilon, 0.25 / epsilon);
    for index in (0..count).step_by(S::f64s::LEN) {
        let stencil = &values[index..index + 4 + S::f64s::LEN];
        let centre = load(simd, stencil, 2);
        let (before, after) = (load(simd, stencil, 1), load(simd, stencil, 3));
        let (d0, d1) = (before - load(simd, stencil, 0), centre - before);
        let (d2, d3) = (after - centre, load(simd, stencil, 4) - after);

        // The three smoothness indicators serve both faces of the cell.
        let curvature = [d1 - d0, d2 - d1, d2 - d3];
        let slope = [curvature[0] + (d1 + d1), d1 + d2, curvature[2] + (d2 + d2)];
        let mut roughness = slope;
        for k in 0..3 {
            let beta = curvature[k] * curvature[k] * curvature_weight + slope[k] * slope[k] * slope_weight + 1.0;
            roughness[k] = beta * beta;
        }

        // Each weight is multiplied by all three denominators, which leaves one division.
        let (a0, a2) = (roughness[1] * roughness[2], roughness[1] * roughness[0]);
        let a1 = roughness[0] * roughness[2] * 6.0;
        let (a0_near, a2_near) = (a0 * 3.0, a2 * 3.0);
        let (d1_thrice, d2_thrice) = (d1 * 3.0, d2 * 3.0);
        let rise = a0 * (curvature[0] + curvature[0] + d1_thrice)
            + a1 * (slope[1] + d2)
            + a2_near * (curvature[2] + d2_thrice);
        let fall = a2 * (curvature[2] + curvature[2] + d2_thrice)
            + a1 * (slope[1] + d1)
            + a0_near * (curvature[0] + d1_thrice);
        let (rise_sum, fall_sum) = (a0 + a1 + a2_near, a2 + a1 + a0_near);
        let inverse = S::f64s::splat(simd, 1.0 / 6.0) / (rise_sum * fall_sum);
        store::<S>(right_faces, index, centre + rise * (fall_sum * inverse));
        store::<S>(left_faces, index, centre - fall * (rise_sum * inverse));
    }
}
