//! Where and when a packet of waves begins.

use serde::Serialize;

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

    pub(crate) fn shifted(self, distance: f64) -> Self {
        Self { x: self.x + distance, ..self }
    }
}
