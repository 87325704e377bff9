//! Each reconstruction and flux as a textbook states it, with no guards and no vectors.

use super::*;

fn parabolas([a, b, c, d, e]: [f64; 5], weight: impl Fn([f64; 3], usize) -> f64) -> f64 {
    let beta = [
        13.0 / 12.0 * (a - 2.0 * b + c).powi(2) + 0.25 * (a - 4.0 * b + 3.0 * c).powi(2),
        13.0 / 12.0 * (b - 2.0 * c + d).powi(2) + 0.25 * (b - d).powi(2),
        13.0 / 12.0 * (c - 2.0 * d + e).powi(2) + 0.25 * (3.0 * c - 4.0 * d + e).powi(2),
    ];
    let value = [2.0 * a - 7.0 * b + 11.0 * c, -b + 5.0 * c + 2.0 * d, 2.0 * c + 5.0 * d - e];
    let alpha = [0, 1, 2].map(|k| [0.1, 0.6, 0.3][k] * weight(beta, k));
    (0..3).map(|k| alpha[k] * value[k] / 6.0).sum::<f64>() / alpha.iter().sum::<f64>()
}

fn weno_js(values: [f64; 5]) -> f64 {
    parabolas(values, |beta, k| (EPSILON + beta[k]).powi(-2))
}

fn weno_z(values: [f64; 5], epsilon: f64) -> f64 {
    parabolas(values, |beta, k| 1.0 + (beta[0] - beta[2]).abs() / (beta[k] + epsilon))
}

/// The averages of ρ, u and p in the middle one of five cells.
fn averages(stencil: [Primitive; 5]) -> Primitive {
    let change = |[a, b, _, d, e]: [f64; 5]| 0.5 * (d - b) - 11.0 / 60.0 * 0.5 * (e - 2.0 * d + 2.0 * b - a);
    let (Primitive { rho, u, p }, d_rho, du) =
        (stencil[2], change(stencil.map(|it| it.rho)), change(stencil.map(|it| it.u)));
    let share = (1.0 - (((d_rho / rho).powi(2) + rho * du * du / p) / 0.005).powi(2)).max(0.0);
    Primitive::new(rho, u - share * d_rho * du / (12.0 * rho), p - share * (GAS.gamma - 1.0) * rho * du * du / 24.0)
}

fn muscl([_, b, c, d, _]: [f64; 5]) -> f64 {
    let slope = (2.0 * (c - b).abs()).min(2.0 * (d - c).abs()).min(0.5 * (d - b).abs());
    if (c - b) * (d - c) > 0.0 { c + 0.5 * slope.copysign(d - b) } else { c }
}

/// The state between the third cell and the fourth, on the side of the third.
fn face(reconstruction: Reconstruction, [stencil @ .., last]: [Primitive; 6]) -> Primitive {
    let each = |of: fn([f64; 5]) -> f64| {
        Primitive::new(of(stencil.map(|it| it.rho)), of(stencil.map(|it| it.u)), of(stencil.map(|it| it.p)))
    };
    match reconstruction {
        Reconstruction::Constant => stencil[2],
        Reconstruction::Muscl => each(muscl),
        Reconstruction::WenoJs => each(weno_js),
        Reconstruction::WenoZ => {
            let rho = stencil[2].rho.midpoint(stencil[3].rho);
            let c = (GAS.gamma * stencil[2].p.midpoint(stencil[3].p) / rho).sqrt();
            let variation: f64 =
                [&stencil[..], &[last]].concat().windows(2).map(|it| (it[1].u - it[0].u).powi(2)).sum();
            let epsilon = (1e-12 + 1e-3 * variation / (c * c)).min(2e-5);
            let entropy = weno_z(stencil.map(|it| it.rho - it.p / (c * c)), epsilon * rho * rho);
            let leftward = weno_z(stencil.map(|it| it.u - it.p / (rho * c)), epsilon * c * c);
            let rightward = weno_z(stencil.map(|it| it.u + it.p / (rho * c)), epsilon * c * c);
            let p = 0.5 * rho * c * (rightward - leftward);
            Primitive::new(entropy + p / (c * c), leftward.midpoint(rightward), p)
        }
    }
}

fn flux(kind: Flux, left: Primitive, right: Primitive) -> Conserved {
    let physical = |state: Primitive| GAS.moving_flux(state, state.u);
    let (c_left, c_right) = (GAS.sound_speed(left), GAS.sound_speed(right));
    let (s_left, s_right) = ((left.u - c_left).min(right.u - c_right), (left.u + c_left).max(right.u + c_right));
    let jump = GAS.conserved(right) - GAS.conserved(left);
    match kind {
        Flux::Rusanov => (physical(left) + physical(right) - jump * s_right.max(-s_left)) * 0.5,
        _ if s_left >= 0.0 => physical(left),
        _ if s_right <= 0.0 => physical(right),
        Flux::Hll => {
            (physical(left) * s_right - physical(right) * s_left + jump * (s_left * s_right))
                * (s_right - s_left).recip()
        }
        Flux::Hllc => {
            let (m_left, m_right) = (left.rho * (s_left - left.u), right.rho * (s_right - right.u));
            let s_star = (right.p - left.p + m_left * left.u - m_right * right.u) / (m_left - m_right);
            let (state, s) = if s_star >= 0.0 { (left, s_left) } else { (right, s_right) };
            let cell = GAS.conserved(state);
            let energy =
                cell.energy / state.rho + (s_star - state.u) * (s_star + state.p / (state.rho * (s - state.u)));
            let star = Conserved { mass: 1.0, momentum: s_star, energy } * (state.rho * (s - state.u) / (s - s_star));
            physical(state) + (star - cell) * s
        }
    }
}

fn euler_step(scheme: &Scheme, cells: &[Conserved], lambda: f64) -> Vec<Conserved> {
    let count = cells.len() as isize;
    let with_ghosts = |states: &[Primitive], index: isize| match (index, scheme.boundaries.left) {
        (_, Boundary::Periodic) => states[index.rem_euclid(count) as usize],
        (..0, Boundary::Wall) => states[(-1 - index) as usize].mirrored(),
        (_, Boundary::Wall) if index >= count => states[(2 * count - 1 - index) as usize].mirrored(),
        _ => states[index.clamp(0, count - 1) as usize],
    };
    let mut states: Vec<_> = cells.iter().map(|&cell| GAS.primitive(cell)).collect();
    if scheme.method.reconstruction == Reconstruction::WenoZ {
        states = (0..count)
            .map(|cell| averages([-2, -1, 0, 1, 2].map(|offset| with_ghosts(&states, cell + offset))))
            .collect();
    }
    let face = |cell: isize, toward: isize| {
        face(
            scheme.method.reconstruction,
            [-2, -1, 0, 1, 2, 3].map(|offset| with_ghosts(&states, cell + toward * offset)),
        )
    };
    let flux = |index: isize| flux(scheme.method.flux, face(index - 1, 1), face(index, -1));
    (0..count).map(|index| cells[index as usize] - (flux(index + 1) - flux(index)) * lambda).collect()
}

/// One step of SSP-RK3.
pub(super) fn step(scheme: &Scheme, cells: &[Conserved]) -> Vec<Conserved> {
    let fastest = cells.iter().map(|&cell| GAS.signal_speed(GAS.primitive(cell))).fold(0.0, f64::max);
    let euler = |cells: &[Conserved]| euler_step(scheme, cells, scheme.cfl / fastest);
    let blend = |share: f64, other: Vec<Conserved>| -> Vec<_> {
        cells.iter().zip(other).map(|(&old, new)| old * (1.0 - share) + new * share).collect()
    };
    blend(2.0 / 3.0, euler(&blend(0.25, euler(&euler(cells)))))
}
