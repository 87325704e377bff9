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

    /// The density that it would have at another pressure, with the same entropy.
    pub fn isentropic_density(self, p: f64) -> f64 {
        self.state.rho * (p / self.state.p).powf(1.0 / self.medium.gamma)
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
