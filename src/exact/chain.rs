//! From one change of the exact parts to the next, up to the end time.

use std::ops::Range;
use std::sync::Arc;

use super::border::Driver;
use super::part::{Part, PartChange};
use super::patch::Patch;
use super::solve::solve;
use super::start::{Jump, Start};
use crate::gas::Parcel;

use crate::riemann::{
    Encounter, Family, Front, Interval, Kind, Limit, Origin, PerSide, Plateau, Profile, Riemann, Side, Train,
    relative_jump,
};

/// Shocks between walls can meet without end, so the chain stops here.
const MOST_PACKETS: usize = 1000;
const MOST_PATCHES: usize = 5000;

/// A border's leg takes at least this share of the time so far.
const SHORTEST_LEG: f64 = 1e-9;

/// No shock crosses unknown flow at more than this many times the fastest known signal.
const UNKNOWN_SPEED: f64 = 2.0;

/// Its public fields become those of `Exact`.
pub(super) struct Chain {
    pub packets: Vec<(Origin, Profile)>,
    pub epochs: Vec<(f64, Train)>,
    pub end: Option<Origin>,
    pub patches: Vec<Patch>,
    ends: PerSide<Limit>,
    /// From left to right.
    parts: Vec<Part>,
    now: f64,
    /// A fan from a meeting is taken for a jump if it changes p by less than this share.
    faint: f64,
}

impl Chain {
    pub fn new(start: &Start, end_time: f64, faint: f64) -> Self {
        let (ends, (packets, epochs, patches, parts)) = (start.ends, Default::default());
        let mut chain = Self { packets, epochs, end: None, patches, ends, parts, now: 0.0, faint };
        let train = chain.first_train(start);
        chain.epochs.push((0.0, train.clone()));
        chain.parts.push(Part { train: Arc::new(train), borders: PerSide::default(), since: 0.0 });
        chain.run_until(end_time);
        chain.patches.extend(chain.parts.iter().map(|part| part.patch(ends, chain.now)));
        chain
    }

    fn first_train(&mut self, start: &Start) -> Train {
        let mut train = Train { plateaus: vec![Plateau::from_parcel(start.first)], fronts: Vec::new() };
        for &Jump { origin, beside, wall } in &start.jumps {
            let profile = solve(Riemann::beside(beside, wall, Limit::speeds(self.ends)));
            let piece = Train::of_packet(beside.map(Plateau::from_parcel), &profile, origin, self.packets.len(), wall);
            if wall == Some(Side::Left) {
                train = piece;
            } else {
                train.extend(piece);
            }
            self.packets.push((origin, profile));
        }
        train
    }

    /// It stops early where no part can be known to stay exact.
    fn run_until(&mut self, end_time: f64) {
        loop {
            let changes =
                self.parts.iter().enumerate().filter_map(|(index, part)| Some((part.next_change(self.ends)?, index)));
            let next = changes.min_by(|((a, _), _), ((b, _), _)| a.total_cmp(b));
            let Some(((time, change), index)) = next.filter(|((time, _), _)| *time < end_time) else {
                self.now = end_time;
                return;
            };
            self.now = self.now.max(time);
            self.patches.push(self.parts[index].patch(self.ends, self.now));
            self.parts[index].since = self.now;
            if self.apply(index, change).is_none() || (self.end.is_some() && self.patches.len() >= MOST_PATCHES) {
                return;
            }
            if self.end.is_none() {
                self.epochs.push((time, Train::clone(&self.parts[index].train)));
            }
        }
    }

    /// `None` if nothing is known beyond this change.
    fn apply(&mut self, index: usize, change: PartChange) -> Option<()> {
        match change {
            PartChange::Waves(Encounter::Exit { side, .. }) => self.parts[index].drop_outermost(side),
            PartChange::Waves(Encounter::Meeting { at, fronts, wall }) => self.meet(index, at, fronts, wall)?,
            PartChange::Crossing(side) => self.cross(index, side)?,
            PartChange::Turn(side) => self.aim(index, side)?,
            PartChange::Closing => self.close(index),
        }
        Some(())
    }

    fn meet(&mut self, index: usize, at: Origin, fronts: Range<usize>, wall: Option<Side>) -> Option<()> {
        let train = &mut self.parts[index].train;
        if train.fronts[fronts.clone()].iter().any(Front::is_fan) {
            self.end.get_or_insert(at);
            return self.split(index, at, &fronts, wall);
        }
        if self.packets.len() >= MOST_PACKETS {
            self.end.get_or_insert(at);
            return None;
        }
        let mut profile = solve(Riemann::beside(train.outer_states(&fronts), wall, Limit::speeds(self.ends)));
        let [left, .., right] = profile.parcels();
        for (family, ahead) in [(Family::Left, left), (Family::Right, right)] {
            let wave = &mut profile.waves[family.index()];
            if wave.kind == Kind::Rarefaction && relative_jump(ahead.state.p, profile.star.p) < self.faint {
                (wave.kind, wave.speeds) = (Kind::Shock, Interval::point(wave.speeds.middle()));
            }
        }
        Arc::make_mut(train).splice(fronts, &profile, at, self.packets.len(), wall);
        self.packets.push((at, profile));
        Some(())
    }

    /// Replaces a part by what is left of it on each side of a meeting with a fan.
    fn split(&mut self, index: usize, at: Origin, fronts: &Range<usize>, wall: Option<Side>) -> Option<()> {
        let sides = || Side::BOTH.into_iter().filter(|&side| wall != Some(side));
        let pieces: Vec<_> =
            sides().map(|side| self.parts[index].beside(side, at, fronts, wall.map(|wall| self.ends[wall]))).collect();
        // Nothing bounds the shock that the edge of a vacuum starts.
        let between =
            fronts.start + usize::from(wall != Some(Side::Left))..fronts.end + usize::from(wall == Some(Side::Right));
        if self.parts[index].train.plateaus[between].iter().any(|plateau| plateau.state.is_vacuum()) {
            return None;
        }
        self.parts.splice(index..=index, pieces);
        sides().enumerate().try_for_each(|(piece, side)| self.aim(index + piece, side.opposite()))
    }

    /// Takes a border into a fan, or past a wave.
    fn cross(&mut self, index: usize, side: Side) -> Option<()> {
        let part = &mut self.parts[index];
        let front = part.train.outermost(side);
        let beyond = part.train.outer_states(&(front..front + 1))[side.opposite()];
        let overtaken = part.behind_shock(front, side.opposite());
        let border = part.borders[side].as_mut()?;
        let (x, is_new) = (border.path.at(self.now).x, !border.in_fan);
        border.waiting.extend(overtaken.map(|gas| Driver { gas, from: self.now }));
        if is_new && part.train.fronts[front].is_fan() {
            border.in_fan = true;
        } else {
            part.drop_outermost(side);
        }
        // The wave itself, or what it reflects, may run back through the unknown flow as a shock.
        if is_new {
            self.send(Driver { gas: beyond, from: self.now }, x, side, side.pick(index, index + 1));
        }
        self.aim(index, side)
    }

    fn aim(&mut self, index: usize, side: Side) -> Option<()> {
        let Part { train, borders, .. } = &mut self.parts[index];
        borders[side].as_mut()?.aim(train, self.now, SHORTEST_LEG * self.now)
    }

    fn close(&mut self, index: usize) {
        let borders = self.parts.remove(index).borders;
        for (border, side) in borders.into_iter().zip(Side::BOTH) {
            let Some(border) = border else { continue };
            let x = border.path.at(self.now).x;
            border.into_drivers().for_each(|driver| self.send(driver, x, side.opposite(), index));
        }
    }

    /// Tells a border of a shock that may set out toward `heading` through the unknown flow before the
    /// part at index `next`. It may come back from a wall.
    fn send(&mut self, Driver { gas, from }: Driver, x: f64, heading: Side, next: usize) {
        let known = self.packets.iter().flat_map(|(_, profile)| profile.parcels()).chain([gas]);
        let speed = UNKNOWN_SPEED * known.map(Parcel::signal_speed).fold(0.0, f64::max);
        let neighbour = |side: Side| side.pick(next.checked_sub(1), Some(next)).filter(|&part| part < self.parts.len());
        let (gas, heading, start, detour) = match (neighbour(heading), self.ends[heading]) {
            (None, wall @ Limit::Wall { .. }) => {
                let place = wall.x_at(self.now);
                (gas.mirrored(wall.speed()), heading.opposite(), place, (place - x).abs())
            }
            _ => (gas, heading, x, 0.0),
        };
        if let Some(border) = neighbour(heading).and_then(|part| self.parts[part].borders[heading.opposite()].as_mut())
        {
            let gap = (border.path.at(self.now).x - start).abs();
            // In supersonic flow the border comes to meet the shock.
            let delay = (detour + gap) / (speed + (-heading.sign() * border.path.speed).max(0.0));
            border.waiting.push(Driver { gas, from: from.max(self.now + delay) });
        }
    }
}
