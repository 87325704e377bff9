//! Where the ends of the tube are at each time. The grid stretches evenly between them.

use std::fmt;

use std::sync::Arc;

use super::function::{Function, mean};
use crate::riemann::{Interval, PerSide, Side};

/// The way of a piston is summed, and its extremes are looked for, at so many even times.
const KNOTS: usize = 2048;

/// How one end moves.
#[derive(Clone)]
pub(crate) enum Drive {
    Constant(f64),
    Varying(Arc<VaryingDrive>),
}

pub(crate) struct VaryingDrive {
    speed: Box<dyn Function>,
    spacing: f64,
    /// The way that it has come at each knot.
    ways: Vec<f64>,
}

impl fmt::Debug for Drive {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "Drive({:?})", self.constant_speed())
    }
}

impl Drive {
    /// A speed that is a function of the time, from 0 to `end_time`.
    pub fn varying(speed: impl Function + 'static, end_time: f64) -> Self {
        let mut drive = VaryingDrive { speed: Box::new(speed), spacing: end_time / KNOTS as f64, ways: vec![0.0] };
        for knot in 0..KNOTS {
            drive.ways.push(drive.way_from(knot, (knot + 1) as f64 * drive.spacing));
        }
        Self::Varying(Arc::new(drive))
    }

    fn constant_speed(&self) -> Option<f64> {
        if let Self::Constant(speed) = self { Some(*speed) } else { None }
    }

    fn speed(&self, time: f64) -> f64 {
        match self {
            Self::Constant(speed) => *speed,
            Self::Varying(drive) => (drive.speed)(time),
        }
    }

    fn way(&self, time: f64) -> f64 {
        match self {
            Self::Constant(speed) => speed * time,
            Self::Varying(drive) => drive.way_from(((time / drive.spacing) as usize).min(KNOTS), time),
        }
    }

    /// Its speed in each stage of RK3, which are at t, t + Δt and t + Δt/2.
    fn stage_speeds(&self, time: f64, dt: f64) -> [f64; 3] {
        let speeds = [time, time + dt, time + 0.5 * dt].map(|time| self.speed(time));
        let Self::Varying(_) = self else { return speeds };
        // The stages add up by Simpson's rule. What that misses of the way would compress the gas everywhere at once.
        let missed = (self.way(time + dt) - self.way(time)) / dt - (speeds[0] + speeds[1] + 4.0 * speeds[2]) / 6.0;
        speeds.map(|speed| speed + missed)
    }
}

impl VaryingDrive {
    fn way_from(&self, knot: usize, time: f64) -> f64 {
        let during = Interval::new(knot as f64 * self.spacing, time);
        self.ways[knot] + mean(&*self.speed, during) * during.width()
    }
}

/// Both ends, from t = 0 to the end time.
#[derive(Clone, Debug)]
pub(crate) struct Motion {
    pub start: Interval,
    pub drives: PerSide<Drive>,
    pub end_time: f64,
}

impl Motion {
    pub fn is_at_rest(&self) -> bool {
        self.moving_sides().next().is_none()
    }

    pub fn moving_sides(&self) -> impl Iterator<Item = Side> {
        Side::BOTH.into_iter().filter(|&side| self.drives[side].constant_speed() != Some(0.0))
    }

    pub fn speeds(&self, time: f64) -> PerSide<f64> {
        PerSide::from_fn(|side| self.drives[side].speed(time))
    }

    /// The tube from end to end.
    pub fn extent(&self, time: f64) -> Interval {
        Interval::from_fn(|side| self.start[side] + self.drives[side].way(time))
    }

    /// Even times from 0 to the end.
    pub fn times(&self, intervals: usize) -> impl Iterator<Item = f64> + use<> {
        let end_time = self.end_time;
        (0..=intervals).map(move |knot| end_time * (knot as f64 / intervals as f64))
    }

    /// Every place that is in the tube at some time.
    pub fn reach(&self) -> Interval {
        let is_steady = Side::BOTH.into_iter().all(|side| self.drives[side].constant_speed().is_some());
        self.times(if is_steady { 1 } else { KNOTS }).map(|time| self.extent(time)).fold(self.start, Interval::hull)
    }

    /// When the two ends first meet, if they do.
    pub fn collision(&self) -> Option<f64> {
        let has_met = |time: f64| self.extent(time).width() <= 1e-9 * self.start.width();
        let mut during = Interval::new(0.0, self.times(KNOTS).find(|&time| has_met(time))?);
        during.low = (during.high - self.end_time / KNOTS as f64).max(0.0);
        for _ in 0..200 {
            let middle = during.middle();
            during[if has_met(middle) { Side::Right } else { Side::Left }] = middle;
        }
        Some(during.high)
    }

    /// The most by which an end's speed differs within a step from what it was at first.
    pub(super) fn speed_change(&self, time: f64, dt: f64) -> f64 {
        let [first, others @ ..] = self.stage_speeds(time, dt);
        others.iter().flat_map(|other| Side::BOTH.map(|side| (other[side] - first[side]).abs())).fold(0.0, f64::max)
    }

    /// The speeds of the two ends in each stage of a step.
    pub(super) fn stage_speeds(&self, time: f64, dt: f64) -> [PerSide<f64>; 3] {
        let speeds = PerSide::from_fn(|side| self.drives[side].stage_speeds(time, dt));
        [0, 1, 2].map(|stage| speeds.map(|speeds| speeds[stage]))
    }
}
