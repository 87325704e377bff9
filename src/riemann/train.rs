//! A train of waves from several packets, with a plateau between each two, and its next encounter.

use std::ops::Range;

use super::fan::Fan;
use super::{Family, Interval, Kind, Limit, Origin, PerSide, Plateau, Profile, Side, Wave};
use crate::gas::Parcel;

/// A wave across which the state changes by less than this is left out of a train.
const NEGLIGIBLE: f64 = 1e-10;

/// A wave on its way from the origin of its packet.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Front {
    pub wave: Wave,
    pub origin: Origin,
    pub packet: usize,
}

impl Front {
    pub fn edges(&self, time: f64) -> Interval {
        self.wave.speeds.map(|speed| self.origin.position(speed, time))
    }

    pub fn is_fan(&self) -> bool {
        self.wave.kind == Kind::Rarefaction
    }
}

/// The moment at which a train stops describing the flow.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Encounter {
    /// These fronts meet each other, or a wall.
    Meeting { at: Origin, fronts: Range<usize>, wall: Option<Side> },
    /// The outermost front has wholly left through an outflow boundary.
    Exit { at: Origin, side: Side },
}

impl Encounter {
    pub fn at(&self) -> Origin {
        let (Self::Meeting { at, .. } | Self::Exit { at, .. }) = self;
        *at
    }
}

/// Fronts from left to right, and one more plateau than fronts.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Train {
    pub plateaus: Vec<Plateau>,
    pub fronts: Vec<Front>,
}

impl Train {
    /// The waves of one packet between its two outer plateaus.
    pub fn of_packet(
        outer: PerSide<Plateau>,
        profile: &Profile,
        origin: Origin,
        packet: usize,
        wall: Option<Side>,
    ) -> Self {
        let placeholder = Front { wave: profile.waves[1], origin, packet };
        let mut train = Self { plateaus: vec![outer.left, outer.right], fronts: vec![placeholder] };
        train.splice(0..1, profile, origin, packet, wall);
        train
    }

    /// The waves of a packet that is alone between its own two states.
    pub fn alone(profile: &Profile, origin: Origin, wall: Option<Side>) -> Self {
        let outer = PerSide::from_fn(|side| Plateau::from_parcel(profile.riemann.outer(side)));
        Self::of_packet(outer, profile, origin, 0, wall)
    }

    /// Replaces `fronts`, and the plateaus between them, by the waves of one packet.
    ///
    /// A packet born at a wall keeps only the wave that runs into the tube.
    pub fn splice(
        &mut self,
        fronts: Range<usize>,
        profile: &Profile,
        origin: Origin,
        packet: usize,
        wall: Option<Side>,
    ) {
        let mut states = profile.parcels().map(Plateau::from_parcel);
        let families = match wall {
            None => 0..3,
            Some(Side::Left) => 2..3,
            Some(Side::Right) => 0..1,
        };
        if wall != Some(Side::Left) {
            states[0] = self.plateaus[fronts.start];
        }
        if wall != Some(Side::Right) {
            states[3] = self.plateaus[fronts.end];
        }
        let mut plateaus = vec![states[families.start]];
        let mut kept = Vec::with_capacity(3);
        for index in families.clone() {
            let wave = profile.waves[index];
            let carries_a_change = states[index].distance(states[index + 1]) > NEGLIGIBLE;
            if carries_a_change && !matches!(wave.kind, Kind::None | Kind::Vacuum) {
                kept.push(Front { wave, origin, packet });
                plateaus.push(states[index + 1]);
            }
        }
        if let Some(last) = plateaus.last_mut().filter(|_| !kept.is_empty()) {
            *last = states[families.end];
        }
        self.plateaus.splice(fronts.start..=fronts.end, plateaus);
        self.fronts.splice(fronts, kept);
    }

    /// Joins on a train whose first plateau is this one's last.
    pub fn extend(&mut self, next: Self) {
        self.plateaus.extend(&next.plateaus[1..]);
        self.fronts.extend(next.fronts);
    }

    /// The part that holds these fronts and the plateaus beside them.
    pub fn part(&self, fronts: Range<usize>) -> Self {
        Self { plateaus: self.plateaus[fronts.start..=fronts.end].to_vec(), fronts: self.fronts[fronts].to_vec() }
    }

    pub fn shift(&mut self, distance: f64) {
        self.fronts.iter_mut().for_each(|front| front.origin = front.origin.shifted(distance));
    }

    pub fn shifted(&self, distance: f64) -> Self {
        let mut shifted = self.clone();
        shifted.shift(distance);
        shifted
    }

    /// Two laps of a train that goes all round a ring of this length.
    pub fn twice(&self, length: f64) -> Self {
        let mut twice = self.clone();
        twice.extend(self.shifted(length));
        twice
    }

    /// The fronts of one packet, which must be neighbours.
    pub fn fronts_of(&self, packet: usize) -> Option<Range<usize>> {
        let belongs = |front: &Front| front.packet == packet;
        Some(self.fronts.iter().position(belongs)?..self.fronts.iter().rposition(belongs)? + 1)
    }

    /// The largest speed of any wave.
    pub fn fastest(&self) -> f64 {
        self.fronts.iter().flat_map(|front| front.wave.speeds.ends()).map(f64::abs).fold(0.0, f64::max)
    }

    /// The index of the front nearest to one end. The train must hold a front.
    pub fn outermost(&self, side: Side) -> usize {
        side.pick(0, self.fronts.len() - 1)
    }

    /// The index of the plateau at one end.
    pub fn end_index(&self, side: Side) -> usize {
        side.pick(0, self.fronts.len())
    }

    /// The plateau at one end.
    pub fn end_plateau(&self, side: Side) -> Plateau {
        self.plateaus[self.end_index(side)]
    }

    /// Forgets the outermost front and the plateau beyond it.
    pub fn drop_outermost(&mut self, side: Side) -> Front {
        self.plateaus.remove(self.end_index(side));
        self.fronts.remove(self.outermost(side))
    }

    /// The states on the two sides of a run of fronts.
    pub fn outer_states(&self, fronts: &Range<usize>) -> PerSide<Parcel> {
        PerSide { left: fronts.start, right: fronts.end }.map(|index| self.plateaus[index].parcel())
    }

    /// The ends of one plateau at `time`, within `bounds`. They cross once the plateau has closed.
    pub fn plateau_span(&self, index: usize, time: f64, bounds: Interval) -> Interval {
        let left = index.checked_sub(1).map_or(bounds.low, |front| self.fronts[front].edges(time).high);
        let right = self.fronts.get(index).map_or(bounds.high, |front| front.edges(time).low);
        Interval::new(left, right).overlap(bounds)
    }

    /// The gas that the shock or fan at this index runs into.
    pub(super) fn ahead_of(&self, index: usize) -> Parcel {
        self.plateaus[index + usize::from(self.fronts[index].wave.family == Family::Right)].parcel()
    }

    pub(super) fn fan(&self, index: usize) -> Fan {
        Fan::new(self.ahead_of(index), self.fronts[index].wave.family)
    }

    /// The gas a `share` of the way from the left to the right edge of the fan at this index.
    pub fn fan_state(&self, index: usize, share: f64) -> Parcel {
        let xi = self.fronts[index].wave.speeds.at(share);
        Parcel { state: self.fan(index).state(xi), ..self.ahead_of(index) }
    }

    /// The gas at a point. On a jump it is that on the right.
    pub fn parcel_at(&self, time: f64, x: f64) -> Parcel {
        let passed = self.fronts.iter().take_while(|front| front.edges(time).high <= x).count();
        match self.fronts.get(passed).map(|front| front.edges(time)) {
            Some(fan) if fan.low < x => self.fan_state(passed, (x - fan.low) / fan.width()),
            _ => self.plateaus[passed].parcel(),
        }
    }

    /// Every encounter that lies ahead if nothing else comes first.
    pub fn encounters(&self, limits: PerSide<Limit>) -> impl Iterator<Item = Encounter> {
        let between = self.fronts.windows(2).enumerate().filter_map(|(index, pair)| {
            let at = meeting_point(&pair[0], &pair[1])?;
            Some(Encounter::Meeting { at, fronts: index..index + 2, wall: None })
        });
        let at_ends = Side::BOTH.into_iter().filter_map(move |side| self.end_encounter(side, limits[side]));
        between.chain(at_ends)
    }

    /// The earliest encounter. Fronts that arrive at the same point together are taken as one.
    pub fn next_encounter(&self, limits: PerSide<Limit>) -> Option<Encounter> {
        let mut next = self.encounters(limits).min_by(|a, b| a.at().t.total_cmp(&b.at().t))?;
        if let Encounter::Meeting { at, fronts, .. } = &mut next {
            let tolerance = 1e-12 * (limits.right.x() - limits.left.x());
            let arrives = |index: usize, edge: Side| {
                self.fronts.get(index).is_some_and(|front| (front.edges(at.t)[edge] - at.x).abs() < tolerance)
            };
            while fronts.start > 0 && arrives(fronts.start - 1, Side::Right) {
                fronts.start -= 1;
            }
            while arrives(fronts.end, Side::Left) {
                fronts.end += 1;
            }
        }
        Some(next)
    }

    fn end_encounter(&self, side: Side, limit: Limit) -> Option<Encounter> {
        let index = (!self.fronts.is_empty()).then(|| self.outermost(side))?;
        let front = self.fronts[index];
        let arrival = |edge: Side| {
            let closing = front.wave.speeds[edge] - limit.speed();
            let t = front.origin.t + (limit.x_at(front.origin.t) - front.origin.x) / closing;
            (side.sign() * closing > 0.0).then(|| Origin { x: limit.x_at(t), t })
        };
        match limit {
            Limit::Wall { .. } => {
                Some(Encounter::Meeting { at: arrival(side)?, fronts: index..index + 1, wall: Some(side) })
            }
            Limit::Outflow(_) => Some(Encounter::Exit { at: arrival(side.opposite())?, side }),
            Limit::Border(_) | Limit::Seam(_) => None,
        }
    }
}

fn meeting_point(left: &Front, right: &Front) -> Option<Origin> {
    let closing = left.wave.speeds.high - right.wave.speeds.low;
    if (left.packet, left.origin) == (right.packet, right.origin) || closing <= 0.0 {
        return None;
    }
    let start = left.origin.t.max(right.origin.t);
    let gap = right.edges(start).low - left.edges(start).high;
    let t = start + gap.max(0.0) / closing;
    Some(Origin { x: 0.5 * (left.edges(t).high + right.edges(t).low), t })
}
