//! The `N` variables that the kernels carry, and what differs between one gas and several.
//!
//! The first three are ρ, u and p, or ρ, ρu and E. Several gases add Γ and ρR to both, as in
//! Johnsen and Colonius (2006). `N` is a constant, so a tube of one gas pays nothing for them.

use fearless_simd::prelude::*;

use crate::gas::{Gas, Mixture, Parcel, Primitive};
use crate::solver::lanes::{Extremes, Vector};

/// The values of `N`.
pub(super) const ONE_GAS: usize = 3;
pub(super) const SEVERAL_GASES: usize = 5;

/// Where each variable is. Momentum and energy take the places of u and p.
pub(super) const DENSITY: usize = 0;
pub(super) const VELOCITY: usize = 1;
pub(super) const PRESSURE: usize = 2;
pub(super) const CAPACITY: usize = 3;
pub(super) const RHO_R: usize = 4;

/// A face leaves its cell's Γ or R by at most this many times the difference to the cell behind.
/// Up to a CFL number of 1/(1 + this), no cell then leaves the range of its neighbours.
const STEEPEST: f64 = 3.0;

/// γ − 1, which is p/(ρe).
#[inline(always)]
pub(super) fn gamma_less_one<S: Simd, const N: usize>(simd: S, uniform: Gas, state: &[Vector<S>; N]) -> Vector<S> {
    if N == ONE_GAS { Vector::splat(simd, uniform.gamma - 1.0) } else { Vector::splat(simd, 1.0) / state[CAPACITY] }
}

#[inline(always)]
pub(super) fn gamma<S: Simd, const N: usize>(simd: S, uniform: Gas, state: &[Vector<S>; N]) -> Vector<S> {
    if N == ONE_GAS { Vector::splat(simd, uniform.gamma) } else { gamma_less_one(simd, uniform, state) + 1.0 }
}

/// γ/(γ − 1), which is (ρe + p)/p.
#[inline(always)]
pub(super) fn enthalpy_factor<S: Simd, const N: usize>(simd: S, uniform: Gas, state: &[Vector<S>; N]) -> Vector<S> {
    if N == ONE_GAS { Vector::splat(simd, uniform.gamma / (uniform.gamma - 1.0)) } else { state[CAPACITY] + 1.0 }
}

/// The gas of one state.
pub(super) fn gas<const N: usize>(uniform: Gas, state: &[f64; N]) -> Gas {
    if N == ONE_GAS { uniform } else { Gas { gamma: 1.0 + 1.0 / state[CAPACITY] } }
}

pub(super) fn parcel<const N: usize>(uniform: Gas, state: [f64; N]) -> Parcel {
    let medium = match state[..] {
        [rho, _, _, capacity, rho_r] => Mixture { capacity, rho_r }.medium(rho),
        _ => uniform.into(),
    };
    Parcel { state: Primitive::new(state[DENSITY], state[VELOCITY], state[PRESSURE]), medium }
}

pub(super) fn of_parcel<const N: usize>(Parcel { state, medium }: Parcel) -> [f64; N] {
    let Mixture { capacity, rho_r } = Mixture::new(medium, state.rho);
    std::array::from_fn(|variable| [state.rho, state.u, state.p, capacity, rho_r][variable])
}

/// Γ and R, which the gas carries along unchanged.
#[derive(Clone, Copy)]
pub(super) struct Makeup<V> {
    capacity: V,
    constant: V,
}

#[inline(always)]
pub(super) fn makeup<S: Simd, const N: usize>(state: &[Vector<S>; N]) -> Makeup<Vector<S>> {
    Makeup { capacity: state[CAPACITY], constant: state[RHO_R] / state[DENSITY].greater(1e-100) }
}

/// Keeps a face from holding a gas that the cells around it do not. So a pure gas stays pure, also
/// through a shock, where ρ and ρR have been reconstructed with different weights.
#[inline(always)]
pub(super) fn bound_face<S: Simd, const N: usize>(
    face: &mut [Vector<S>; N],
    [behind, own, ahead]: [Makeup<Vector<S>>; 3],
) {
    let found = makeup::<S, N>(face);
    face[CAPACITY] = bounded::<S>(found.capacity, behind.capacity, own.capacity, ahead.capacity);
    face[RHO_R] = bounded::<S>(found.constant, behind.constant, own.constant, ahead.constant) * face[DENSITY];
}

#[inline(always)]
fn bounded<S: Simd>(face: Vector<S>, behind: Vector<S>, own: Vector<S>, ahead: Vector<S>) -> Vector<S> {
    let furthest = median::<S>(own, ahead, (own - behind).mul_add(STEEPEST, own));
    median::<S>(face, own, furthest)
}

#[inline(always)]
fn median<S: Simd>(a: Vector<S>, b: Vector<S>, c: Vector<S>) -> Vector<S> {
    a.lesser(b).greater(a.greater(b).lesser(c))
}
