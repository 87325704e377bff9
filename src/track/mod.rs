//! Where and when the steps of `drv` apply, from the cells, the gas and the packets' origins alone.
//!
//! The paper corrects packets that do not touch. Following their waves through meetings, walls and
//! open ends goes beyond it, and so does keeping contacts sharp in the solver's region: see
//! `docs/interactions.md`. Start at `corrector`, which owns the parts and hands each what it needs.

mod border;
mod contacts;
mod corrector;
mod event;
mod first_look;
mod follow;
mod forecast;
mod hold;
mod look;
mod loose;
mod material;
mod origin;
mod outside;
mod packet;
mod reader;
mod reading;
mod setup;
mod sharpen;
mod smear;
mod star;
mod steepening;
mod stretch;
mod survey;
mod unmix;
mod write;

pub(crate) use contacts::SharpContact;
pub use corrector::{Correction, Corrector};
pub use event::{Event, EventKind};
pub(crate) use look::Look;
pub(crate) use origin::fit_origin;
pub use reading::{PacketReading, Reading, WaveReading};
