//! The Riemann problem: wave functions, the self-similar profile for a given p*, and chains of
//! such profiles. Nothing here iterates to convergence; that is left to `exact`.

mod averages;
mod curves;
mod family;
mod fan;
mod interval;
mod kind;
mod limit;
mod origin;
mod plateau;
mod profile;
mod ring;
mod shock;
mod side;
mod train;

pub(crate) use averages::CellAxis;
pub(crate) use curves::{Riemann, WaveCurve};
pub use family::Family;
pub(crate) use interval::Interval;
pub use kind::Kind;
pub(crate) use limit::Limit;
pub use origin::Origin;
pub(crate) use plateau::Plateau;
pub use profile::Star;
pub(crate) use profile::{Profile, Wave, relative_jump};
pub(crate) use ring::Ring;
pub(crate) use shock::Shock;
pub(crate) use side::{PerSide, Side};
pub(crate) use train::{Encounter, Front, Train};
