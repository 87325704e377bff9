//! The cell averages of u and p, which differ by O(Δx²) from the u and p of a cell's averages.
//!
//! The average of a product is ⟨fg⟩ = ⟨f⟩⟨g⟩ + Δf Δg/12, where Δ is the change across the cell. So
//!
//! ⟨u⟩ = u − Δρ Δu/(12ρ), and ⟨p⟩ = p − (γ − 1) ρ Δu²/24.
//!
//! Without these terms a sound wave converges at second order. They vanish where u is level, as at a contact.

use std::ops::Range;

use fearless_simd::prelude::*;

use crate::gas::Gas;
use crate::solver::lanes::{Extremes, Fields, LANES, Slices, Vector, load};
use crate::solver::variables::{self, DENSITY, PRESSURE, VELOCITY};

/// The cells on each side that Δ is taken from.
pub(super) const REACH: usize = 2;

/// The terms fade out as (Δρ/ρ)² + ρΔu²/p rises to this. A flow so steep is a jump, and has no such expansion.
const STEEP: f64 = 0.005;

/// Copies the `cells` at some indices into `averages`, with those terms added.
#[inline(always)]
pub(in crate::solver) fn average_primitives<S: Simd, const N: usize>(
    simd: S,
    gas: Gas,
    cells: &Slices<N>,
    indices: Range<usize>,
    averages: &mut Fields<N>,
) {
    let mut averages = averages.cut(cells.0[DENSITY].len());
    for index in indices.step_by(LANES) {
        let mut cell = cells.load(simd, index);
        let (rho, p) = (cell[DENSITY], cell[PRESSURE]);
        let (d_rho, du) = (change(simd, cells.0[DENSITY], index), change(simd, cells.0[VELOCITY], index));
        let inverse = Vector::splat(simd, 1.0) / (rho * p).greater(1e-140);
        let (compression, kinetic) = (d_rho * (p * inverse), rho * du * du);
        let steepness = compression.mul_add(compression, kinetic * (rho * inverse));
        let share = (steepness * steepness).mul_add(-1.0 / (12.0 * STEEP * STEEP), 1.0 / 12.0).greater(0.0);
        cell[VELOCITY] -= share * compression * du;
        cell[PRESSURE] -= share * kinetic * (variables::gamma_less_one(simd, gas, &cell) * 0.5);
        averages.store::<S>(index, cell);
    }
}

/// The central difference less 11/60 of the third, which takes in the next term of ⟨fg⟩ too.
#[inline(always)]
fn change<S: Simd>(simd: S, values: &[f64], index: usize) -> Vector<S> {
    let stencil = &values[index - REACH..index + REACH + LANES];
    let (near, far) =
        (load(simd, stencil, 3) - load(simd, stencil, 1), load(simd, stencil, 4) - load(simd, stencil, 0));
    near.mul_add(41.0 / 60.0, far * (-11.0 / 120.0))
}
