//! A piece of the x–t plane in which one train of waves is the exact solution.

use std::sync::Arc;

use crate::riemann::{Front, Interval, Limit, Origin, PerSide, Side, Train};

/// A straight line in x and t.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ray {
    pub origin: Origin,
    pub speed: f64,
}

impl Ray {
    pub fn at_rest(x: f64) -> Self {
        Self { origin: Origin { x, t: 0.0 }, speed: 0.0 }
    }

    pub fn of_limit(limit: Limit) -> Self {
        Self { speed: limit.speed(), ..Self::at_rest(limit.x_at(0.0)) }
    }

    pub fn of_edge(front: &Front, edge: Side) -> Self {
        Self { origin: front.origin, speed: front.wave.speeds[edge] }
    }

    pub fn at(self, t: f64) -> Origin {
        Origin { x: self.origin.position(self.speed, t), t }
    }

    /// When it catches a ray that lies on its `heading` side at time `now`.
    pub fn catches(self, other: Self, heading: Side, now: f64) -> Option<f64> {
        let gap = heading.sign() * (other.at(now).x - self.at(now).x);
        let closing = heading.sign() * (self.speed - other.speed);
        (closing > 0.0).then(|| now + gap.max(0.0) / closing)
    }

    /// The times `during` which it is not right of another by more than `tolerance`.
    pub fn while_left_of(self, other: Self, during: Interval, tolerance: f64) -> Interval {
        let [first, last] = during.ends().map(|time| other.at(time).x - self.at(time).x);
        let crossing = || during.clamp(during.at(first / (first - last)));
        match (first >= -tolerance, last >= -tolerance) {
            (true, true) => during,
            (true, false) => Interval::new(during.low, crossing()),
            (false, true) => Interval::new(crossing(), during.high),
            (false, false) => Interval::EMPTY,
        }
    }
}

/// The train holds between two straight sides for some time. Nothing meets within that time.
#[derive(Clone, Debug)]
pub(super) struct Patch {
    pub train: Arc<Train>,
    pub sides: PerSide<Ray>,
    pub during: Interval,
}

impl Patch {
    pub fn span(&self, time: f64, domain: Interval) -> Interval {
        Interval::from_fn(|side| domain.clamp(self.sides[side].at(time).x))
    }
}
