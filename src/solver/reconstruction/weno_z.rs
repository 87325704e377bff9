//! WENO-5 with the Z weights of Borges, Carmona, Costa and Don (2008), on characteristic variables.
//!
//! At each face, ρ − p/c², u − p/(ρc) and u + p/(ρc) are reconstructed with the ρ and c of the mean of
//! its two cells. A jump in one family then leaves the stencils of the others alone.

use fearless_simd::prelude::*;

use crate::gas::Gas;
use crate::riemann::PerSide;
use crate::solver::lanes::{Extremes, Fields, LANES, Slices, Vector, load};
use crate::solver::variables::{self, CAPACITY, DENSITY, PRESSURE, RHO_R, SEVERAL_GASES, VELOCITY};

/// ε over the square of the variable's size at the face, which is ρ or c. Being local, it treats
/// thin gas as it does dense.
const EPSILON: f64 = 1e-12;

/// That grows by this share of Σ(Δu/c)² over the stencil, up to the second. A sound wave leaves a trace in the other
/// two variables, with an extremum at every face. Taken for a wave of its own, that would cost the order.
const TRACE: f64 = 1e-3;
const MOST_TRACE: f64 = 2e-5;

/// Keeps c and the cube of ε above 0 in vacuum, where the guards replace the faces anyway.
const TINY: f64 = 1e-40;

/// The five differences between the six cells around a face.
type Differences<V> = [V; 5];

#[inline(always)]
pub(super) fn reconstruct<S: Simd, const N: usize>(
    simd: S,
    gas: Gas,
    cells: Slices<N>,
    count: usize,
    faces: &mut PerSide<Fields<N>>,
) {
    let (zero, len) = (Vector::splat(simd, 0.0), count + 2 * LANES);
    let (cells, mut lefts, mut rights) = (cells.part(0..len), faces.left.cut(len), faces.right.cut(len));
    for face in (0..count - 1).step_by(LANES) {
        let mut differences = [[zero; 5]; N];
        for (differences, values) in differences.iter_mut().zip(&cells.0) {
            let stencil = &values[face..face + 5 + LANES];
            for (k, difference) in differences.iter_mut().enumerate() {
                *difference = load(simd, stencil, k + 1) - load(simd, stencil, k);
            }
        }
        let (mut left, mut right) = (cells.load(simd, face + 2), cells.load(simd, face + 3));
        let mut mean = left;
        for (mean, right) in mean.iter_mut().zip(&right) {
            *mean = (*mean + *right) * 0.5;
        }
        let rho = mean[DENSITY].greater(TINY);
        let c_squared = (variables::gamma(simd, gas, &mean) * mean[PRESSURE] / rho).greater(TINY);
        let impedance = rho * c_squared.sqrt();
        let per_impedance = Vector::splat(simd, 1.0) / impedance;
        let per_c_squared = (rho * per_impedance) * (rho * per_impedance);

        let (du, dp) = (differences[VELOCITY], differences[PRESSURE]);
        let mut variation = zero;
        for du in du {
            variation = du.mul_add(du, variation);
        }
        let epsilon = (variation * per_c_squared).mul_add(TRACE, EPSILON).lesser(MOST_TRACE);
        let leftward = departures::<S>(combined::<S>(du, dp, -per_impedance), c_squared * epsilon);
        let rightward = departures::<S>(combined::<S>(du, dp, per_impedance), c_squared * epsilon);
        let entropy = departures::<S>(combined::<S>(differences[DENSITY], dp, -per_c_squared), rho * rho * epsilon);
        let pressure = PerSide {
            left: (rightward.left - leftward.left) * (impedance * 0.5),
            right: (rightward.right - leftward.right) * (impedance * 0.5),
        };
        left[DENSITY] += pressure.left.mul_add(per_c_squared, entropy.left);
        right[DENSITY] += pressure.right.mul_add(per_c_squared, entropy.right);
        left[VELOCITY] += (rightward.left + leftward.left) * 0.5;
        right[VELOCITY] += (rightward.right + leftward.right) * 0.5;
        left[PRESSURE] += pressure.left;
        right[PRESSURE] += pressure.right;
        if N == SEVERAL_GASES {
            // Γ is a characteristic variable as it stands. ρR is compressed by sound as ρ is.
            let capacity = departures::<S>(differences[CAPACITY], mean[CAPACITY] * mean[CAPACITY] * EPSILON);
            left[CAPACITY] += capacity.left;
            right[CAPACITY] += capacity.right;
            let (compression, size) = (mean[RHO_R] * per_c_squared / rho, mean[RHO_R].greater(TINY));
            let rho_r = departures::<S>(combined::<S>(differences[RHO_R], dp, -compression), size * size * epsilon);
            left[RHO_R] += pressure.left.mul_add(compression, rho_r.left);
            right[RHO_R] += pressure.right.mul_add(compression, rho_r.right);
        }
        rights.store::<S>(face, left);
        lefts.store::<S>(face + 1, right);
    }
    // No flux needs the two outermost faces, but the guards read them.
    lefts.set(0, cells.get(2));
    rights.set(count - 1, cells.get(count + 1));
}

/// The differences of a + factor · b.
#[inline(always)]
fn combined<S: Simd>(
    mut a: Differences<Vector<S>>,
    b: Differences<Vector<S>>,
    factor: Vector<S>,
) -> Differences<Vector<S>> {
    for (a, b) in a.iter_mut().zip(&b) {
        *a = b.mul_add(factor, *a);
    }
    a
}

/// By how much the value on each side of a face differs from the cell on that side.
#[inline(always)]
fn departures<S: Simd>([d0, d1, d2, d3, d4]: Differences<Vector<S>>, epsilon: Vector<S>) -> PerSide<Vector<S>> {
    // Four parabolas lie across the six cells. Each side uses three, and so they share two.
    let curvature = [d1 - d0, d2 - d1, d3 - d2, d4 - d3];
    let mut bend = curvature;
    for bend in &mut bend {
        *bend = (*bend * *bend).mul_add(13.0 / 3.0, epsilon * 4.0);
    }
    let third = [curvature[1] - curvature[0], curvature[2] - curvature[1], curvature[3] - curvature[2]];
    let slopes = PerSide {
        left: [d1.mul_add(2.0, curvature[0]), d1 + d2, d2.mul_add(2.0, -curvature[2])],
        right: [d3.mul_add(2.0, -curvature[3]), d3 + d2, d2.mul_add(2.0, curvature[1])],
    };
    PerSide {
        left: rise::<S>(slopes.left, [bend[0], bend[1], bend[2]], [third[0], third[1]], d2) * (1.0 / 6.0),
        right: rise::<S>(slopes.right, [bend[3], bend[2], bend[1]], [third[2], third[1]], d2) * (-1.0 / 6.0),
    }
}

/// Six times the rise from a cell to its face: the central parabola's, less the weighted third
/// differences by which the other two differ from it. The parabolas are listed toward the face.
#[inline(always)]
fn rise<S: Simd>(
    slope: [Vector<S>; 3],
    bend: [Vector<S>; 3],
    [far, near]: [Vector<S>; 2],
    jump: Vector<S>,
) -> Vector<S> {
    let mut beta = bend;
    for (beta, slope) in beta.iter_mut().zip(&slope) {
        *beta = slope.mul_add(*slope, *beta);
    }
    // α = d (1 + τ/(β + ε)) with d = 1, 6 and 3, times all three denominators.
    let tau = (beta[0] - beta[2]).abs();
    let behind = (beta[0] + tau) * (beta[1] * beta[2]);
    let central = (beta[1] + tau) * (beta[0] * beta[2]);
    let ahead = (beta[2] + tau) * (beta[0] * beta[1]) * 3.0;
    (slope[1] + jump) - (behind + behind).mul_add(far, ahead * near) / central.mul_add(6.0, behind + ahead)
}
