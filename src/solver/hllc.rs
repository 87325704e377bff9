//! The HLLC flux of Toro, Spruce and Speares (1994), with Davis's wave speeds.

use fearless_simd::prelude::*;

/// The flux between two face states (ρ, u, p). Either may be vacuum.
#[inline(always)]
pub(super) fn flux<S: Simd>(simd: S, gamma: f64, left: [S::f64s; 3], right: [S::f64s; 3]) -> [S::f64s; 3] {
    let zero = S::f64s::splat(simd, 0.0);
    let [rho_left, u_left, p_left] = left;
    let [rho_right, u_right, p_right] = right;
    // Only vacuum is this thin, and its pressure is zero, so c comes out as 0 and not as 0/0.
    let (left_divisor, right_divisor) = (rho_left.max(1e-140), rho_right.max(1e-140));
    let inverse = S::f64s::splat(simd, gamma) / (left_divisor * right_divisor);
    let c_left = (p_left * (right_divisor * inverse)).sqrt();
    let c_right = (p_right * (left_divisor * inverse)).sqrt();
    let s_left = (u_left - c_left).min(u_right - c_right);
    let s_right = (u_left + c_left).max(u_right + c_right);
    let (m_left, m_right) = (rho_left * (s_left - u_left), rho_right * (s_right - u_right));
    let s_star = ((p_right - p_left) + (m_left * u_left - m_right * u_right)) / (m_left - m_right);

    let upwind = s_star.simd_ge(zero);
    let rho = upwind.select(rho_left, rho_right);
    let u = upwind.select(u_left, u_right);
    let p = upwind.select(p_left, p_right);
    let m = upwind.select(m_left, m_right);
    let s = upwind.select(s_left, s_right);
    let crossed = upwind.select(s_left.min(zero), s_right.max(zero));

    // F* = F + S (U* − U), in which every component has the factor (S* − u)/(S − S*).
    let factor = crossed * (s_star - u) / (s - s_star);
    let momentum = rho * u;
    let enthalpy = p * (gamma / (gamma - 1.0)) + momentum * u * 0.5;
    let has_gas = rho.simd_gt(zero);
    [
        has_gas.select(momentum + factor * rho, zero),
        has_gas.select(momentum * u + p + factor * rho * s, zero),
        has_gas.select(enthalpy * u + factor * (enthalpy + m * s_star), zero),
    ]
}
