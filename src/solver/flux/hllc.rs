//! The HLLC flux of Toro, Spruce and Speares (1994), with Davis's wave speeds.

use fearless_simd::prelude::*;

use super::{Kernel, Passage};
use crate::gas::Gas;
use crate::riemann::PerSide;
use crate::solver::lanes::{Extremes, Vector};
use crate::solver::variables::{CAPACITY, DENSITY, PRESSURE, RHO_R, SEVERAL_GASES, VELOCITY, enthalpy_factor};

pub(in crate::solver) struct Hllc;

impl Kernel for Hllc {
    #[inline(always)]
    fn passage<S: Simd, const N: usize>(
        simd: S,
        uniform: Gas,
        PerSide { left, right }: PerSide<[Vector<S>; N]>,
        c: PerSide<Vector<S>>,
    ) -> Passage<Vector<S>, N> {
        let zero = Vector::splat(simd, 0.0);
        let (rho_left, u_left, p_left) = (left[DENSITY], left[VELOCITY], left[PRESSURE]);
        let (rho_right, u_right, p_right) = (right[DENSITY], right[VELOCITY], right[PRESSURE]);
        let s_left = (u_left - c.left).lesser(u_right - c.right);
        let s_right = (u_left + c.left).greater(u_right + c.right);
        let (m_left, m_right) = (rho_left * (s_left - u_left), rho_right * (s_right - u_right));

        // S* = push/inertia. Both quotients below come from these, so neither waits for the other.
        let push = (p_left - p_right) + (m_right * u_right - m_left * u_left);
        let inertia = m_right - m_left;
        let upwind = push.simd_ge(zero);
        let mut state = left;
        for (value, right) in state.iter_mut().zip(&right) {
            *value = upwind.select(*value, *right);
        }
        let (rho, u, p) = (state[DENSITY], state[VELOCITY], state[PRESSURE]);
        let m = upwind.select(m_left, m_right);
        let s = upwind.select(s_left, s_right);
        let crossed = upwind.select(s_left.lesser(zero), s_right.greater(zero));

        // F* = F + S (U* − U), in which every component has the factor S (S* − u)/(S − S*).
        let factor = crossed * (push - u * inertia) / (s * inertia - push);
        let s_star = push / inertia;
        let momentum = rho * u;
        let advected = momentum * u;
        let enthalpy = advected.mul_add(0.5, p * enthalpy_factor(simd, uniform, &state));
        let has_gas = rho.simd_gt(zero);
        let velocity = has_gas.select(u + factor, zero);
        let mut of = [zero; N];
        of[DENSITY] = has_gas.select(factor.mul_add(rho, momentum), zero);
        of[VELOCITY] = has_gas.select(factor.mul_add(rho * s, advected + p), zero);
        of[PRESSURE] = has_gas.select(factor.mul_add(m.mul_add(s_star, enthalpy), enthalpy * u), zero);
        if N == SEVERAL_GASES {
            (of[CAPACITY], of[RHO_R]) = (state[CAPACITY], state[RHO_R] * velocity);
        }
        Passage { of, velocity, mixing: zero }
    }
}
