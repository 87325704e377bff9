//! Noh's implosion: cold gas that streams toward the centre of a cylinder or a sphere.

use crate::gas::{Parcel, Primitive};
use crate::problem::Problem;
use crate::riemann::Interval;

/// The stream is cold from this Mach number on.
const COLD: f64 = 100.0;

#[derive(Clone, Debug)]
pub(super) struct Noh {
    stream: Parcel,
    dimensions: i32,
    radius: f64,
}

impl Noh {
    /// `None` for any other problem.
    pub fn new(problem: &Problem) -> Option<Self> {
        let (stream, tube) = (problem.initial_parcels()[0], problem.extent());
        let dimensions = problem.geometry().dimensions().filter(|&dimensions| dimensions > 1)?;
        let is_implosion =
            problem.states.len() == 1 && tube.low == 0.0 && -stream.state.u > COLD * stream.sound_speed();
        is_implosion.then_some(Self { stream, dimensions, radius: tube.high })
    }

    /// Until the shock meets the gas that was at the outer end.
    pub fn during(&self) -> Interval {
        Interval::new(0.0, self.radius / (self.shock(1.0) - self.stream.state.u))
    }

    pub fn shock(&self, time: f64) -> f64 {
        -0.5 * (self.stream.medium.gamma - 1.0) * self.stream.state.u * time
    }

    /// `None` in gas that has come in through the outer end, which depends on what that end is.
    pub fn parcel_at(&self, time: f64, x: f64) -> Option<Parcel> {
        let (Primitive { rho, u, p }, gamma) = (self.stream.state, self.stream.medium.gamma);
        let state = if x < self.shock(time) {
            let rho = rho * ((gamma + 1.0) / (gamma - 1.0)).powi(self.dimensions);
            Primitive::new(rho, 0.0, 0.5 * (gamma - 1.0) * rho * u * u)
        } else {
            let compression = (1.0 - u * time / x.max(f64::MIN_POSITIVE)).powi(self.dimensions - 1);
            Primitive::new(rho * compression, u, p * compression.powf(gamma))
        };
        (x - u * time <= self.radius).then_some(Parcel { state, ..self.stream })
    }
}
