//! Where and when the steps of `drv` apply, from the cells, the gas and the packets' origins alone.
//!
//! The paper corrects packets that do not touch. Following their waves through meetings, walls and
//! open ends goes beyond it, and so does keeping contacts sharp in the solver's region: see
//! `docs/workings/tracking.md`. Start at `corrector`, which owns the four parts and hands each what it needs.

mod contacts;
mod corrector;
mod event;
mod packets;
mod reading;
mod ring;
mod setup;
mod stretch;
#[cfg(test)]
mod tests;
mod waves;

pub(crate) use contacts::{SharpContact, depth_of};
pub use corrector::{Correction, Corrector};
pub(crate) use event::AREA_CHANGES;
pub use event::{Event, EventKind};
pub(crate) use packets::fit_origin::fit_origin;
pub(crate) use packets::observation::Observation;
pub use reading::{PacketReading, Reading, WaveReading};
