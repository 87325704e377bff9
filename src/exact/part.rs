//! A part of the tube in which the solution is still exact, and what happens to it next.

use std::ops::Range;
use std::sync::Arc;

use super::border::Border;
use super::patch::{Patch, Ray};
use crate::gas::Parcel;
use crate::riemann::{Encounter, Interval, Kind, Limit, Origin, PerSide, Side, Train};

#[derive(Clone, Debug)]
pub(super) struct Part {
    pub train: Arc<Train>,
    /// `None` where the part reaches the end of the tube.
    pub borders: PerSide<Option<Border>>,
    /// The time of its latest change.
    pub since: f64,
}

/// What ends a part's patch.
#[derive(Clone, Debug)]
pub(super) enum PartChange {
    Waves(Encounter),
    /// The border on this side reaches an edge of the nearest wave.
    Crossing(Side),
    /// The border on this side starts a new leg.
    Turn(Side),
    /// Nothing is left of the part.
    Closing,
}

impl Part {
    fn sides(&self, ends: PerSide<Limit>) -> PerSide<Ray> {
        PerSide::from_fn(|side| self.borders[side].as_ref().map_or(Ray::of_limit(ends[side]), |border| border.path))
    }

    pub fn patch(&self, ends: PerSide<Limit>, until: f64) -> Patch {
        Patch { train: self.train.clone(), sides: self.sides(ends), during: Interval::new(self.since, until) }
    }

    /// Its next change, and the time of that.
    pub fn next_change(&self, ends: PerSide<Limit>) -> Option<(f64, PartChange)> {
        let limits =
            PerSide::from_fn(
                |side| if self.borders[side].is_some() { Limit::Border(ends[side].x()) } else { ends[side] },
            );
        let sides = self.sides(ends);
        let closing = sides.left.catches(sides.right, Side::Right, self.since).map(|time| (time, PartChange::Closing));
        let waves = self.train.next_encounter(limits).map(|next| (next.at().t, PartChange::Waves(next)));
        let of_borders = Side::BOTH.into_iter().flat_map(|side| {
            let turn = self.borders[side].as_ref().map(|border| (border.next_turn(), PartChange::Turn(side)));
            self.crossing(side).map(|time| (time, PartChange::Crossing(side))).into_iter().chain(turn)
        });
        closing.into_iter().chain(of_borders).chain(waves).min_by(|a, b| a.0.total_cmp(&b.0))
    }

    fn crossing(&self, side: Side) -> Option<f64> {
        let border = self.borders[side].as_ref().filter(|_| !self.train.fronts.is_empty())?;
        let edge = if border.in_fan { side.opposite() } else { side };
        let wave = Ray::of_edge(&self.train.fronts[self.train.outermost(side)], edge);
        border.path.catches(wave, side.opposite(), self.since)
    }

    /// Forgets the outermost wave, and with it any border's place inside it.
    pub fn drop_outermost(&mut self, side: Side) {
        Arc::make_mut(&mut self.train).drop_outermost(side);
        for end in Side::BOTH {
            if let Some(border) = self.borders[end].as_mut().filter(|_| end == side || self.train.fronts.is_empty()) {
                border.in_fan = false;
            }
        }
    }

    /// The gas behind a front, if that is a shock which runs toward `heading`.
    pub fn behind_shock(&self, index: usize, heading: Side) -> Option<Parcel> {
        let wave = self.train.fronts[index].wave;
        let behind = self.train.plateaus[heading.pick(index + 1, index)].parcel();
        (wave.kind == Kind::Shock && wave.family == heading.family()).then_some(behind)
    }

    /// What stays exact on one side of a meeting that has no exact solution. A fan stays, as its far
    /// end knows nothing of the meeting yet.
    pub fn beside(&self, side: Side, at: Origin, met: &Range<usize>, wall: Option<Limit>) -> Self {
        let keeps_fan = self.train.fronts[side.pick(met.start, met.end - 1)].is_fan();
        let fronts = match side {
            Side::Left => 0..met.start + usize::from(keeps_fan),
            Side::Right => met.end - usize::from(keeps_fan)..self.train.fronts.len(),
        };
        let outer = self.train.outer_states(met);
        let far_gas = wall.map_or(outer[side.opposite()], |wall| outer[side].mirrored(wall.speed()));
        let drivers = met.clone().filter_map(|index| self.behind_shock(index, side)).chain([far_gas]).collect();
        let mut borders = PerSide::default();
        borders[side] = self.borders[side].clone();
        borders[side.opposite()] = Some(Border::new(at, side, keeps_fan, drivers));
        Self { train: Arc::new(self.train.part(fronts)), borders, since: self.since }
    }
}
