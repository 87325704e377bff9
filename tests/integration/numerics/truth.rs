//! A Riemann solver by bisection that shares no code with the library.

use shockscope::Primitive;

pub struct Solution {
    pub p: f64,
    pub u: f64,
    /// The left and right star state.
    pub star: [Primitive; 2],
    /// The edge speeds of the three waves.
    pub speeds: [[f64; 2]; 3],
}

/// The density behind a wave, the velocity change across it, and its head and tail speed
/// relative to the gas ahead.
fn wave(gamma: f64, ahead: Primitive, p: f64) -> (f64, f64, [f64; 2]) {
    let (c, ratio) = ((gamma * ahead.p / ahead.rho).sqrt(), p / ahead.p);
    if ratio > 1.0 {
        let mach = (1.0 + (gamma + 1.0) / (2.0 * gamma) * (ratio - 1.0)).sqrt();
        let compression = (gamma + 1.0) / (gamma - 1.0 + 2.0 / (mach * mach));
        (ahead.rho * compression, mach * c * (1.0 - 1.0 / compression), [mach * c; 2])
    } else {
        let behind = c * ratio.powf((gamma - 1.0) / (2.0 * gamma));
        let change = 2.0 * (behind - c) / (gamma - 1.0);
        (ahead.rho * ratio.powf(1.0 / gamma), change, [c, change + behind])
    }
}

pub fn riemann(gamma: f64, left: Primitive, right: Primitive) -> Solution {
    riemann_of_gases((gamma, left), (gamma, right))
}

/// Each side is its γ and its state.
pub fn riemann_of_gases((gamma_left, left): (f64, Primitive), (gamma_right, right): (f64, Primitive)) -> Solution {
    let (mut low, mut high) = (1e-150_f64, 1e100_f64);
    for _ in 0..200 {
        let p = (low * high).sqrt();
        let mismatch = wave(gamma_left, left, p).1 + wave(gamma_right, right, p).1 + right.u - left.u;
        *(if mismatch > 0.0 { &mut high } else { &mut low }) = p;
    }
    let ((rho_left, change, to_left), (rho_right, _, to_right)) =
        (wave(gamma_left, left, low), wave(gamma_right, right, low));
    let u = left.u - change;
    Solution {
        p: low,
        u,
        star: [Primitive::new(rho_left, u, low), Primitive::new(rho_right, u, low)],
        speeds: [[left.u - to_left[0], left.u - to_left[1]], [u; 2], [right.u + to_right[1], right.u + to_right[0]]],
    }
}

impl Solution {
    pub fn fastest(&self) -> f64 {
        self.speeds.as_flattened().iter().fold(0.0, |fastest, speed| speed.abs().max(fastest))
    }
}

/// The median errors in ρ, u and p between two places in a tube, each against the given scale.
pub fn plateau_errors(
    states: &[Primitive],
    domain: [f64; 2],
    span: [f64; 2],
    expected: Primitive,
    scale: Primitive,
) -> [f64; 3] {
    let cell = |x: f64| ((x - domain[0]) / (domain[1] - domain[0]) * states.len() as f64) as usize;
    let inside = &states[cell(span[0]) + 2..cell(span[1]) - 2];
    let median = |of: fn(&Primitive) -> f64| {
        let mut errors: Vec<_> = inside.iter().map(|state| (of(state) - of(&expected)).abs() / of(&scale)).collect();
        errors.sort_by(f64::total_cmp);
        errors[errors.len() / 2]
    };
    [median(|state| state.rho), median(|state| state.u), median(|state| state.p)]
}
