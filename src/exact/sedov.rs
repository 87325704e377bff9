//! Sedov's blast wave, from an energy E at one point in cold gas. Its radius is R = (E t²/(α ρ))^(1/(j + 2)).
//!
//! With ξ = r/R and u = Ṙ ξ V, the place ξ(V) and the sound speed are in closed form (Sedov 1959). The density is
//! integrated from the equation of continuity, as its closed form has a pole at γ = 2.

use std::f64::consts::PI;

use crate::gas::{Parcel, Primitive};
use crate::problem::Problem;
use crate::riemann::{Interval, Side};
use crate::solver::function::mean;

/// The profile is tabulated at so many places, from the shock inward to this ξ.
const KNOTS: usize = 1500;
const INNERMOST: f64 = 1e-4;

/// The core's density tends to 0. It is held at this share of the outer one, above what counts as vacuum.
const THINNEST: f64 = 1e-15;

/// The flow is self-similar once the shock has come this many times as far as the hot gas reached at first, and for
/// as long as it raises the pressure that many times.
const FIRST_RADIUS: f64 = 3.0;
const STRONG: f64 = 100.0;

/// ρ/ρ₀, u/Ṙ and p/(ρ₀Ṙ²) at one ξ.
#[derive(Clone, Copy, Debug)]
struct Knot {
    xi: f64,
    state: Primitive,
}

#[derive(Clone, Debug)]
pub(super) struct Sedov {
    centre: f64,
    outer: Parcel,
    /// R = `scale` · t^`exponent`.
    scale: f64,
    exponent: f64,
    knots: Vec<Knot>,
    pub during: Interval,
}

/// The similarity solution, as a function of s = log(γV − 1), which falls without end toward the centre.
#[derive(Clone, Copy)]
struct Similarity {
    gamma: f64,
    dimensions: f64,
}

impl Similarity {
    fn at_shock(self) -> f64 {
        ((self.gamma - 1.0) / (self.gamma + 1.0)).ln()
    }

    fn velocity(self, s: f64) -> f64 {
        (1.0 + s.exp()) / self.gamma
    }

    /// The limit of d log ξ/ds at the centre.
    fn inner_slope(self) -> f64 {
        (self.gamma - 1.0) / (2.0 * (self.gamma - 1.0) + self.dimensions)
    }

    /// log ξ up to a constant, and its derivative.
    fn log_place(self, s: f64) -> (f64, f64) {
        let (Self { gamma, dimensions: j }, v, dv) = (self, self.velocity(s), s.exp() / self.gamma);
        let (a0, e) = (2.0 / (j + 2.0), (2.0 + j * (gamma - 1.0)) / (j + 2.0));
        let a1 = gamma / e * (2.0 * j * (2.0 - gamma) / (gamma * (j + 2.0).powi(2)) + self.inner_slope());
        let value = self.inner_slope() * s - a0 * v.ln() - a1 * (1.0 - e * v).ln();
        (value, self.inner_slope() + dv * (a1 * e / (1.0 - e * v) - a0 / v))
    }

    fn log_density_slope(self, s: f64) -> f64 {
        let v = self.velocity(s);
        (s.exp() / self.gamma + self.dimensions * v * self.log_place(s).1) / (1.0 - v)
    }

    fn knot(self, s: f64, log_density: f64) -> Knot {
        let (xi, v) = ((self.log_place(s).0 - self.log_place(self.at_shock()).0).exp(), self.velocity(s));
        let p = (log_density - s).exp() * 0.5 * (self.gamma - 1.0) * (1.0 - v) * (xi * v).powi(2);
        Knot { xi, state: Primitive::new(log_density.exp(), xi * v, p) }
    }

    /// The knots from the shock inward, and α.
    fn integrate(self) -> (Vec<Knot>, f64) {
        let Self { gamma, dimensions: j } = self;
        let s_at =
            |knot: usize| self.at_shock() + INNERMOST.ln() / self.inner_slope() * (knot as f64 / KNOTS as f64).powi(3);
        let (mut log_density, mut energy) = (-self.at_shock(), 0.0);
        let mut knots = vec![self.knot(s_at(0), log_density)];
        for step in (0..KNOTS).map(|knot| Interval::new(s_at(knot), s_at(knot + 1))) {
            let log_density_at = |s: f64| {
                log_density + mean(&|s| self.log_density_slope(s), Interval::new(step.low, s)) * (s - step.low)
            };
            let energy_slope = |s: f64| {
                let Knot { xi, state: Primitive { rho, u, p } } = self.knot(s, log_density_at(s));
                (0.5 * rho * u * u + p / (gamma - 1.0)) * xi.powf(j) * self.log_place(s).1
            };
            energy -= mean(&energy_slope, step) * step.width();
            log_density = log_density_at(step.high);
            knots.push(self.knot(step.high, log_density));
        }
        energy += knots[KNOTS].state.p / (gamma - 1.0) * knots[KNOTS].xi.powf(j) / j;
        let surface = if j == 1.0 { 1.0 } else { 2.0 * PI * (j - 1.0) };
        (knots, surface * energy * (2.0 / (j + 2.0)).powi(2))
    }
}

impl Sedov {
    /// `None` unless a little very hot gas lies at a wall or the centre, in cold gas at rest.
    pub fn new(problem: &Problem) -> Option<Self> {
        let (&[hot, outer], tube) =
            (problem.initial_parcels().first_chunk().filter(|_| problem.states.len() == 2)?, problem.extent());
        let (dimensions, gamma) = (problem.geometry().dimensions()?, outer.medium.gamma);
        let is_blast = problem.boundary(Side::Left).is_solid()
            && (dimensions == 1 || tube.low == 0.0)
            && (hot.medium, hot.state.u, outer.state.u) == (outer.medium, 0.0, 0.0)
            && (0.5..=2.0).contains(&(hot.state.rho / outer.state.rho))
            && (1.05..=3.0).contains(&gamma);
        let core = Some(Interval::new(tube.low, problem.interfaces[0])).filter(|_| is_blast)?;
        let volume = problem.area().filter(|_| dimensions > 1).map_or(core.width(), |area| area.volume(core));
        let (knots, alpha) = Similarity { gamma, dimensions: dimensions.into() }.integrate();
        let exponent = 2.0 / f64::from(dimensions + 2);
        let scale =
            ((hot.state.p - outer.state.p) / (gamma - 1.0) * volume / (alpha * outer.state.rho)).powf(0.5 * exponent);
        let time_at = |radius: f64| (radius / scale).powf(1.0 / exponent);
        let slowest = (0.5 * STRONG * (gamma + 1.0) * outer.state.p / outer.state.rho).sqrt();
        let weak_from = (slowest / (exponent * scale)).powf(1.0 / (exponent - 1.0));
        let during = Interval::new(time_at(FIRST_RADIUS * core.width()), time_at(tube.width()).min(weak_from));
        // In a plain tube, a core that is not small is a Riemann problem at a wall, as in the blast waves.
        let is_small = during.low < 0.25 * during.high.min(problem.time);
        (scale > 0.0 && is_small).then_some(Self { centre: tube.low, outer, scale, exponent, knots, during })
    }

    pub fn shock(&self, time: f64) -> f64 {
        self.centre + self.scale * time.powf(self.exponent)
    }

    pub fn parcel_at(&self, time: f64, x: f64) -> Parcel {
        let radius = self.shock(time) - self.centre;
        let xi = (x - self.centre) / radius;
        if xi >= 1.0 {
            return self.outer;
        }
        let inner = self.knots.partition_point(|knot| knot.xi > xi).clamp(1, KNOTS);
        let (from, to) = (self.knots[inner - 1], self.knots[inner]);
        let share = ((xi - from.xi) / (to.xi - from.xi)).min(1.0);
        let between = |of: fn(Primitive) -> f64| Interval::new(of(from.state), of(to.state)).at(share);
        let (rho, speed) = (self.outer.state.rho, self.exponent * radius / time);
        let state = Primitive::new(
            rho * between(|it| it.rho).max(THINNEST),
            speed * between(|it| it.u),
            rho * speed * speed * between(|it| it.p),
        );
        Parcel { state, ..self.outer }
    }
}
