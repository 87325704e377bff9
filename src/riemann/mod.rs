//! The Riemann problem: wave functions, the self-similar profile for a given p*, and chains of
//! such profiles. Nothing here iterates to convergence; that is left to `exact`.

mod averages;
mod curves;
mod fan;
mod profile;
mod train;

use serde::Serialize;

pub(crate) use averages::Axis;
pub(crate) use curves::Riemann;
use fan::Fan;
pub use profile::Star;
pub(crate) use profile::{Profile, Wave, relative_jump};
pub(crate) use train::{Encounter, Front, Limit, Plateau, Train};

/// The point in x and t at which a packet of waves is born.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Origin {
    /// Where.
    pub x: f64,
    /// When.
    pub t: f64,
}

impl Origin {
    /// Where a signal of this speed from the origin is at `time`.
    pub(crate) fn position(self, speed: f64, time: f64) -> f64 {
        self.x + speed * (time - self.t)
    }
}

/// One of the three characteristic families.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Family {
    /// The 1-wave, of speed u − c. It shows in z̊.
    Left,
    /// The 2-wave, of speed u. It shows in s̊.
    Contact,
    /// The 3-wave, of speed u + c. It shows in ẘ.
    Right,
}

impl Family {
    pub(crate) const ALL: [Self; 3] = [Self::Left, Self::Contact, Self::Right];

    pub(crate) fn index(self) -> usize {
        self as usize
    }

    /// The factor of c in the family's characteristic speed.
    pub(crate) fn sign(self) -> f64 {
        self.index() as f64 - 1.0
    }
}

impl Serialize for Family {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_u8(*self as u8 + 1)
    }
}

/// What a wave is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// A jump in ρ, u and p.
    Shock,
    /// A fan.
    Rarefaction,
    /// A jump in ρ alone.
    Contact,
    /// A gap without gas, in place of the contact.
    Vacuum,
    /// This family carries no wave.
    None,
}

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Shock => "shock",
            Self::Rarefaction => "rarefaction",
            Self::Contact => "contact",
            Self::Vacuum => "vacuum",
            Self::None => "none",
        }
    }
}

/// An end of the tube, or a side of a packet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Side {
    Left,
    Right,
}

impl Side {
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    pub fn index(self) -> usize {
        self as usize
    }

    /// −1 on the left and +1 on the right, so that both sides share their formulas.
    pub fn sign(self) -> f64 {
        2.0 * self.index() as f64 - 1.0
    }

    pub fn name(self) -> &'static str {
        ["left", "right"][self.index()]
    }

    /// The acoustic family that runs toward this side.
    pub fn family(self) -> Family {
        [Family::Left, Family::Right][self.index()]
    }
}
