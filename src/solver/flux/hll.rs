//! The flux of Harten, Lax and van Leer (1983), with Davis's wave speeds.

use fearless_simd::prelude::*;

use super::{Kernel, Passage};
use crate::gas::Gas;
use crate::riemann::PerSide;
use crate::solver::lanes::{Extremes, Vector};
use crate::solver::variables::{CAPACITY, DENSITY, PRESSURE, RHO_R, SEVERAL_GASES, VELOCITY, enthalpy_factor};

pub(in crate::solver) struct Hll;

impl Kernel for Hll {
    #[inline(always)]
    fn passage<S: Simd, const N: usize>(
        simd: S,
        uniform: Gas,
        states: PerSide<[Vector<S>; N]>,
        c: PerSide<Vector<S>>,
    ) -> Passage<Vector<S>, N> {
        let (u_left, u_right) = (states.left[VELOCITY], states.right[VELOCITY]);
        let speeds = PerSide {
            left: (u_left - c.left).lesser(u_right - c.right).lesser(0.0),
            right: (u_left + c.left).greater(u_right + c.right).greater(0.0),
        };
        between(simd, uniform, states, speeds)
    }
}

/// F = (S_R (F_L − S_L U_L) − S_L (F_R − S_R U_R))/(S_R − S_L), for S_L ≤ 0 ≤ S_R.
///
/// Each side's part is its own gas, carried at one speed, and its own pressure. Carrying Γ and ρR at
/// the same two speeds keeps u and p constant across an interface.
#[inline(always)]
pub(super) fn between<S: Simd, const N: usize>(
    simd: S,
    uniform: Gas,
    PerSide { left, right }: PerSide<[Vector<S>; N]>,
    speeds: PerSide<Vector<S>>,
) -> Passage<Vector<S>, N> {
    let zero = Vector::splat(simd, 0.0);
    // Both speeds are 0 between two cells of vacuum.
    let per_width = Vector::splat(simd, 1.0) / (speeds.right - speeds.left).greater(1e-100);
    let share = PerSide { left: speeds.right * per_width, right: -speeds.left * per_width };
    let carried = PerSide {
        left: share.left * (left[VELOCITY] - speeds.left),
        right: share.right * (right[VELOCITY] - speeds.right),
    };
    let mut of = part(simd, uniform, &left, share.left, carried.left);
    for (flux, right) in of.iter_mut().zip(&part(simd, uniform, &right, share.right, carried.right)) {
        *flux += *right;
    }
    let mut mixing = zero;
    if N == SEVERAL_GASES {
        (of[CAPACITY], mixing) = (left[CAPACITY], carried.right * (right[CAPACITY] - left[CAPACITY]));
    }
    Passage { of, velocity: carried.left + carried.right, mixing }
}

#[inline(always)]
fn part<S: Simd, const N: usize>(
    simd: S,
    uniform: Gas,
    state: &[Vector<S>; N],
    share: Vector<S>,
    carried: Vector<S>,
) -> [Vector<S>; N] {
    let (rho, u, p) = (state[DENSITY], state[VELOCITY], state[PRESSURE]);
    let energy = (rho * u * u).mul_add(0.5, p * (enthalpy_factor(simd, uniform, state) - 1.0));
    let mut of = *state;
    of[DENSITY] = carried * rho;
    of[VELOCITY] = (carried * rho).mul_add(u, share * p);
    of[PRESSURE] = carried.mul_add(energy, share * p * u);
    if N == SEVERAL_GASES {
        of[RHO_R] = carried * state[RHO_R];
    }
    of
}
