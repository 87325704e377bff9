//! What a train of waves runs into at one end.

use super::{Origin, PerSide};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Limit {
    /// A wall that passes through `at`. That of a piston has a speed.
    Wall {
        at: Origin,
        speed: f64,
    },
    Outflow(f64),
    /// Flow that the train does not describe begins here.
    Border(f64),
    /// The train goes all round a ring, and has been opened here.
    Seam(f64),
}

impl Limit {
    pub fn x(self) -> f64 {
        let (Self::Wall { at: Origin { x, .. }, .. } | Self::Outflow(x) | Self::Border(x) | Self::Seam(x)) = self;
        x
    }

    pub fn speed(self) -> f64 {
        if let Self::Wall { speed, .. } = self { speed } else { 0.0 }
    }

    pub fn speeds(limits: PerSide<Self>) -> PerSide<f64> {
        limits.map(Self::speed)
    }

    /// Its place at another time.
    pub fn x_at(self, time: f64) -> f64 {
        if let Self::Wall { at, speed } = self { at.position(speed, time) } else { self.x() }
    }

    /// Whether it is a wall that passes through `origin`, to the round-off of a tube of this length.
    pub fn is_wall_at(self, origin: Origin, length: f64) -> bool {
        let tolerance = if self.speed() == 0.0 { 0.0 } else { 1e-9 * length };
        matches!(self, Self::Wall { .. }) && (self.x_at(origin.t) - origin.x).abs() <= tolerance
    }

    pub fn shifted(self, distance: f64) -> Self {
        match self {
            Self::Wall { at, speed } => Self::Wall { at: at.shifted(distance), speed },
            Self::Outflow(x) => Self::Outflow(x + distance),
            Self::Border(x) => Self::Border(x + distance),
            Self::Seam(x) => Self::Seam(x + distance),
        }
    }
}
