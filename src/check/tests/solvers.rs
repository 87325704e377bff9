//! Small solvers as students write them, some sound and some with a classic fault.

use crate::check::Samples;
use crate::gas::{Conserved, Gas, Primitive};
use crate::problem::Problem;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum ForeignScheme {
    Rusanov,
    Hll,
    /// Roe's solver with Harten's entropy fix.
    RoeFixed,
    /// Minmod slopes with HLL, and two stages.
    Muscl,
    LaxWendroff,
    RoeUnfixed,
    /// The equations for ρ, u and p, with Rusanov's dissipation.
    NonConservative,
}

const CFL: f64 = 0.6;

/// The profile at the problem's end time, between open ends.
pub(crate) fn solve(method: ForeignScheme, problem: &Problem, count: usize) -> Samples {
    let problem = Problem { cells: count, ..problem.clone() };
    let (gas, grid, mut time) = (problem.gas(), problem.grid(), 0.0);
    let mut states = problem.initial_cells().primitives(gas);
    while time < problem.time {
        let fastest = states.iter().map(|&state| gas.signal_speed(state)).fold(0.0, f64::max);
        let dt = (CFL * grid.dx() / fastest).min(problem.time - time);
        let step = |states: &[Primitive]| step(method, gas, states, dt / grid.dx());
        let mean = |(a, b): (&Primitive, Primitive)| gas.primitive((gas.conserved(*a) + gas.conserved(b)) * 0.5);
        states = match method {
            ForeignScheme::Muscl => states.iter().zip(step(&step(&states))).map(mean).collect(),
            _ => step(&states),
        };
        assert!(states.iter().all(|state| state.rho > 0.0 && state.p > 0.0), "{method:?} broke down");
        time += dt;
    }
    Samples::on_grid("run", grid, states).unwrap()
}

fn step(method: ForeignScheme, gas: Gas, states: &[Primitive], ratio: f64) -> Vec<Primitive> {
    let at = |cell: isize| states[cell.clamp(0, states.len() as isize - 1) as usize];
    let cells = 0..states.len() as isize;
    if method == ForeignScheme::NonConservative {
        return cells.map(|cell| in_primitive_form(gas, [cell - 1, cell, cell + 1].map(at), ratio)).collect();
    }
    let face = |right: isize| {
        let [far_left, left, right, far_right] = [right - 2, right - 1, right, right + 1].map(at);
        match method {
            ForeignScheme::Rusanov => {
                let speed = gas.signal_speed(left).max(gas.signal_speed(right));
                (flux(gas, left) + flux(gas, right) - (gas.conserved(right) - gas.conserved(left)) * speed) * 0.5
            }
            ForeignScheme::Muscl => hll(gas, toward(far_left, left, right), toward(far_right, right, left)),
            ForeignScheme::LaxWendroff => {
                let half = gas.conserved(left) + gas.conserved(right) - (flux(gas, right) - flux(gas, left)) * ratio;
                flux(gas, gas.primitive(half * 0.5))
            }
            ForeignScheme::RoeFixed | ForeignScheme::RoeUnfixed => {
                roe(gas, left, right, method == ForeignScheme::RoeFixed)
            }
            _ => hll(gas, left, right),
        }
    };
    let faces: Vec<_> = (0..=cells.end).map(face).collect();
    let update =
        |(state, pair): (&Primitive, &[Conserved])| gas.primitive(gas.conserved(*state) - (pair[1] - pair[0]) * ratio);
    states.iter().zip(faces.windows(2)).map(update).collect()
}

fn flux(gas: Gas, Primitive { rho, u, p }: Primitive) -> Conserved {
    let enthalpy = gas.gamma / (gas.gamma - 1.0) * p + 0.5 * rho * u * u;
    Conserved { mass: rho * u, momentum: rho * u * u + p, energy: u * enthalpy }
}

fn each(states: [Primitive; 3], value: impl Fn([f64; 3]) -> f64) -> Primitive {
    Primitive::new(value(states.map(|it| it.rho)), value(states.map(|it| it.u)), value(states.map(|it| it.p)))
}

fn toward(behind: Primitive, here: Primitive, ahead: Primitive) -> Primitive {
    each([behind, here, ahead], |[a, b, c]| b + 0.5 * (b - a).clamp((c - b).min(0.0), (c - b).max(0.0)))
}

fn hll(gas: Gas, left: Primitive, right: Primitive) -> Conserved {
    let slow = (left.u - gas.sound_speed(left)).min(right.u - gas.sound_speed(right)).min(0.0);
    let fast = (left.u + gas.sound_speed(left)).max(right.u + gas.sound_speed(right)).max(0.0);
    let jump = gas.conserved(right) - gas.conserved(left);
    (flux(gas, left) * fast - flux(gas, right) * slow + jump * (slow * fast)) * (fast - slow).recip()
}

fn roe(gas: Gas, left: Primitive, right: Primitive, is_fixed: bool) -> Conserved {
    let enthalpy = |state: Primitive| (gas.conserved(state).energy + state.p) / state.rho;
    let weight = (right.rho / left.rho).sqrt();
    let mean = |left: f64, right: f64| (left + weight * right) / (1.0 + weight);
    let (rho, u, h) = (weight * left.rho, mean(left.u, right.u), mean(enthalpy(left), enthalpy(right)));
    let c = ((gas.gamma - 1.0) * (h - 0.5 * u * u)).sqrt();
    let acoustic = |sign: f64| {
        let (speed, least) = ((u + sign * c).abs(), if is_fixed { 0.5 * c } else { 0.0 });
        let speed = if speed < least { 0.5 * (speed * speed / least + least) } else { speed };
        let strength = (right.p - left.p + sign * rho * c * (right.u - left.u)) / (2.0 * c * c);
        Conserved { mass: 1.0, momentum: u + sign * c, energy: h + sign * u * c } * (speed * strength)
    };
    let contact = Conserved { mass: 1.0, momentum: u, energy: 0.5 * u * u }
        * (u.abs() * (right.rho - left.rho - (right.p - left.p) / (c * c)));
    (flux(gas, left) + flux(gas, right) - acoustic(-1.0) - contact - acoustic(1.0)) * 0.5
}

fn in_primitive_form(gas: Gas, stencil: [Primitive; 3], ratio: f64) -> Primitive {
    let speed = stencil.map(|state| gas.signal_speed(state)).into_iter().fold(0.0, f64::max);
    let slope = each(stencil, |[a, _, c]| 0.5 * ratio * (c - a));
    let spread = each(stencil, |[a, b, c]| b + 0.5 * ratio * speed * (a - 2.0 * b + c));
    let Primitive { rho, u, p } = stencil[1];
    Primitive::new(
        spread.rho - u * slope.rho - rho * slope.u,
        spread.u - u * slope.u - slope.p / rho,
        spread.p - u * slope.p - gas.gamma * p * slope.u,
    )
}
