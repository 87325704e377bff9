//! The Newton iterations for meetings of jumps that still lie ahead.
//!
//! With them a new packet is born with a converged p*, and conserves from its first correction.

use std::ops::Range;

use crate::drv::closure::Closure;
use crate::riemann::{Encounter, Family, Front, Limit, PerSide, Riemann, Side, Train};
use crate::track::stretch::Stretch;

/// The p* of each coming meeting, as far as it has converged.
#[derive(Clone, Debug, Default)]
pub(in crate::track) struct Forecast(Vec<ForeseenMeeting>);

#[derive(Clone, Debug)]
struct ForeseenMeeting {
    key: MeetingKey,
    p: f64,
}

/// What tells a meeting from the others while its place and time still change.
#[derive(Clone, Copy, Debug, PartialEq)]
struct MeetingKey {
    outer_waves: PerSide<WaveName>,
    wall: Option<Side>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct WaveName {
    packet: usize,
    family: Family,
}

impl MeetingKey {
    fn new(train: &Train, fronts: &Range<usize>, wall: Option<Side>) -> Self {
        let name = |front: Front| WaveName { packet: front.packet, family: front.wave.family };
        let outermost = PerSide { left: fronts.start, right: fronts.end - 1 };
        Self { outer_waves: outermost.map(|index| name(train.fronts[index])), wall }
    }
}

impl Forecast {
    /// Spends `updates` Newton updates on each meeting of jumps that lies ahead, and forgets the rest.
    pub fn advance(&mut self, stretches: &[Stretch], updates: usize) {
        let mut foreseen = Vec::new();
        for stretch @ Stretch { train, limits, .. } in stretches {
            for encounter in train.encounters(*limits) {
                if let Encounter::Meeting { fronts, wall, .. } = encounter
                    && !train.fronts[fronts.clone()].iter().any(Front::is_fan)
                {
                    let p = self.closure(stretch, &fronts, wall, updates).profile.star.p;
                    foreseen.push(ForeseenMeeting { key: MeetingKey::new(train, &fronts, wall), p });
                }
            }
        }
        self.0 = foreseen;
    }

    /// The closure of the packet that these fronts will start, after so many more updates.
    pub fn closure(&self, stretch: &Stretch, fronts: &Range<usize>, wall: Option<Side>, updates: usize) -> Closure {
        let train = &stretch.train;
        let riemann = Riemann::beside(train.outer_states(fronts), wall, Limit::speeds(stretch.limits));
        let key = MeetingKey::new(train, fronts, wall);
        let known = self.0.iter().find(|known| known.key == key);
        Closure::new(riemann, known.map_or_else(|| riemann.acoustic_estimate(), |known| known.p), None, updates)
    }
}
