//! A state together with the gas that has it.

use super::{Conserved, Gas, Medium, Primitive};

/// Some gas in one state.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Parcel {
    pub state: Primitive,
    pub medium: Medium,
}

impl Parcel {
    pub fn gas(self) -> Gas {
        self.medium.gas()
    }

    pub fn conserved(self) -> Conserved {
        self.gas().conserved(self.state)
    }

    pub fn sound_speed(self) -> f64 {
        self.gas().sound_speed(self.state)
    }

    pub fn signal_speed(self) -> f64 {
        self.gas().signal_speed(self.state)
    }

    /// The pressure that it would have if it were brought to rest without loss.
    pub fn total_pressure(self) -> f64 {
        let (Primitive { rho, u, p }, exponent) = (self.state, self.medium.gamma / (self.medium.gamma - 1.0));
        if self.state.is_vacuum() { 0.0 } else { p * (1.0 + 0.5 * rho * u * u / (exponent * p)).powf(exponent) }
    }

    /// The density that it would have at another pressure, with the same entropy.
    pub fn isentropic_density(self, p: f64) -> f64 {
        self.state.rho * (p / self.state.p).powf(1.0 / self.medium.gamma)
    }

    /// The Rankine–Hugoniot relations, for a shock of this Mach number that runs into it. A negative one runs left.
    pub fn behind_shock(self, mach: f64) -> Self {
        let (ahead, gamma, square) = (self.state, self.medium.gamma, mach * mach);
        let state = Primitive {
            rho: ahead.rho * ((gamma + 1.0) * square / ((gamma - 1.0) * square + 2.0)),
            u: ahead.u + 2.0 * self.sound_speed() * (mach - 1.0 / mach) / (gamma + 1.0),
            p: ahead.p * (1.0 + 2.0 * gamma * (square - 1.0) / (gamma + 1.0)),
        };
        Self { state, ..self }
    }

    /// T = p/(ρR). `None` in vacuum, and where R is not known.
    pub fn temperature(self) -> Option<f64> {
        let constant = self.medium.constant.filter(|_| !self.state.is_vacuum())?;
        Some(self.state.p / (self.state.rho * constant))
    }

    /// Its image behind a wall that moves at this speed.
    pub fn mirrored(self, wall_speed: f64) -> Self {
        let u = if self.state.is_vacuum() { 0.0 } else { 2.0 * wall_speed - self.state.u };
        Self { state: Primitive { u, ..self.state }, ..self }
    }
}
