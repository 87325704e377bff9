//! The flux of Rusanov (1961), or local Lax–Friedrichs: (F_L + F_R − S (U_R − U_L))/2.

use fearless_simd::prelude::*;

use super::{Kernel, Passage, hll};
use crate::gas::Gas;
use crate::riemann::PerSide;
use crate::solver::lanes::{Extremes, Vector};
use crate::solver::variables::VELOCITY;

pub(in crate::solver) struct Rusanov;

impl Kernel for Rusanov {
    /// It is HLL with the speeds −S and S, where S is the larger |u| + c.
    #[inline(always)]
    fn passage<S: Simd, const N: usize>(
        simd: S,
        uniform: Gas,
        states: PerSide<[Vector<S>; N]>,
        c: PerSide<Vector<S>>,
    ) -> Passage<Vector<S>, N> {
        let fastest = (states.left[VELOCITY].abs() + c.left).greater(states.right[VELOCITY].abs() + c.right);
        hll::between(simd, uniform, states, PerSide { left: -fastest, right: fastest })
    }
}
