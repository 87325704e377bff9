//! How strong a shock is.

use super::{Family, Kind, Train};
use crate::gas::Parcel;

/// A shock's Mach number, and its ratios of behind over ahead.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Shock {
    /// Its speed relative to the gas ahead, over that gas's sound speed.
    pub mach: f64,
    pub pressure_ratio: f64,
    pub density_ratio: f64,
    /// R is the same on both sides, so this is known without it.
    pub temperature_ratio: f64,
}

impl Shock {
    pub fn between(ahead: Parcel, behind: Parcel, speed: f64) -> Self {
        let (pressure_ratio, density_ratio) = (behind.state.p / ahead.state.p, behind.state.rho / ahead.state.rho);
        Self {
            mach: (speed - ahead.state.u).abs() / ahead.sound_speed(),
            pressure_ratio,
            density_ratio,
            temperature_ratio: pressure_ratio / density_ratio,
        }
    }
}

impl Train {
    /// The strength of the front at this index, if it is a shock.
    pub fn shock(&self, index: usize) -> Option<Shock> {
        let wave = Some(self.fronts[index].wave).filter(|wave| wave.kind == Kind::Shock)?;
        let behind = self.plateaus[index + usize::from(wave.family == Family::Left)].parcel();
        Some(Shock::between(self.ahead_of(index), behind, wave.speeds.low))
    }
}
