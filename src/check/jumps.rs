//! A profile beside the exact waves: where it has each of them, and how wide its jumps are.

use serde::Serialize;

use super::finding::{Fault, Finding, wave_name};
use super::samples::Samples;
use crate::drv::median;
use crate::gas::{Primitive, Quantity};
use crate::input::number::significant;
use crate::riemann::{Family, Front, Interval, Kind, PerSide, Side, Train};

/// A wave with less than this share of the strongest one's strength is not looked for.
const FAINT: f64 = 0.03;

/// A plateau of this many cells has a level of its own, between the smeared waves beside it.
const RESOLVED: f64 = 12.0;

/// A jump's width counts the cells that are more than this share of it from both sides.
const FOOT: f64 = 0.1;

/// A wave may be off by some cells, by half its own width, and by a share of the span of all the waves.
const SLACK_CELLS: f64 = 2.0;
const SLACK_SHARE: f64 = 0.01;

pub(super) type Component = fn(&Primitive) -> f64;
pub(super) const QUANTITIES: [(Quantity, Component); 3] = [
    (Quantity::Density, |state| state.rho),
    (Quantity::Velocity, |state| state.u),
    (Quantity::Pressure, |state| state.p),
];

/// A shock or a contact as the profile has it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Jump {
    pub family: Family,
    pub kind: Kind,
    /// Where the density is half way.
    pub x: f64,
    pub x_exact: f64,
    /// The cells between 10% and 90% of the jump in density.
    pub width: usize,
}

pub(super) struct Comparison<'a> {
    pub samples: &'a Samples,
    pub train: &'a Train,
    pub time: f64,
}

/// Where a profile passes from one plateau to the next.
struct Crossing {
    x: f64,
    width: usize,
    length: f64,
}

impl Comparison<'_> {
    /// The quantity by which waves are placed: ρ if the file has it, and else p or u.
    fn marker(&self) -> (Quantity, Component) {
        let [density, velocity, pressure] = QUANTITIES;
        [density, pressure].into_iter().find(|(quantity, _)| self.samples.has(*quantity)).unwrap_or(velocity)
    }
    /// The waves that are in the tube and strong enough to be seen, by their index in the train.
    pub fn waves(&self) -> impl Iterator<Item = (usize, &Front)> {
        let strength = |index: usize| self.train.plateaus[index].distance(self.train.plateaus[index + 1]);
        let least = FAINT * (0..self.train.fronts.len()).map(strength).fold(1e-7, f64::max);
        let is_inside = |front: &Front| front.edges(self.time).overlap(self.samples.extent()).width() >= 0.0;
        let shows = |front: &Front| front.wave.kind != Kind::Contact || self.samples.has(Quantity::Density);
        self.train
            .fronts
            .iter()
            .enumerate()
            .filter(move |(index, front)| strength(*index) > least && is_inside(front) && shows(front))
    }

    pub fn sides(&self, index: usize) -> PerSide<Primitive> {
        PerSide { left: index, right: index + 1 }.map(|plateau| self.train.plateaus[plateau].state)
    }

    /// The plateaus on both sides of a wave. They reach past faint waves to the next that can be seen.
    pub fn beside(&self, index: usize) -> PerSide<Interval> {
        let (edges, extent) = (self.train.fronts[index].edges(self.time), self.samples.extent());
        let before = self.waves().filter(|(other, _)| *other < index).last();
        let after = self.waves().find(|(other, _)| *other > index);
        PerSide {
            left: Interval::new(before.map_or(extent.low, |(_, front)| front.edges(self.time).high), edges.low),
            right: Interval::new(edges.high, after.map_or(extent.high, |(_, front)| front.edges(self.time).low)),
        }
    }

    /// The median of the profile over the middle of a plateau, if that is wide enough to have one.
    pub fn level(&self, plateau: Interval, of: Component) -> Option<f64> {
        let middle = self.samples.between(Interval::new(plateau.at(0.3), plateau.at(0.7)));
        let mut values: Vec<_> = self.samples.states[middle].iter().map(of).collect();
        median(&mut values).filter(|_| self.is_resolved(plateau))
    }

    pub fn is_resolved(&self, plateau: Interval) -> bool {
        plateau.width() >= RESOLVED * self.samples.grid.dx()
    }

    /// The crossing of half way that is nearest to `expected`.
    fn crossing(&self, index: usize, expected: f64) -> Option<Crossing> {
        let (_, of) = self.marker();
        let (samples, beside, exact) = (self.samples, self.beside(index), self.sides(index).map(|state| of(&state)));
        // A faulty scheme has plateaus of its own, unless what is found there is another wave's.
        let is_near = |level: &f64, side: Side| (level - exact[side]).abs() < 0.4 * (exact.right - exact.left).abs();
        let levels =
            PerSide::from_fn(|side| self.level(beside[side], of).filter(|it| is_near(it, side)).unwrap_or(exact[side]));
        let share = |point: usize| (of(&samples.states[point]) - levels.left) / (levels.right - levels.left);
        let near = samples.between(beside.left.hull(beside.right).widened(SLACK_CELLS * samples.grid.dx()));
        let place = |point: usize| {
            Interval::new(samples.x[point], samples.x[point + 1])
                .at((0.5 - share(point)) / (share(point + 1) - share(point)))
        };
        let rising =
            (near.start..near.end.saturating_sub(1)).filter(|&point| share(point) < 0.5 && share(point + 1) >= 0.5);
        let point = rising.min_by(|&a, &b| (place(a) - expected).abs().total_cmp(&(place(b) - expected).abs()))?;
        let before = (near.start..=point).rev().take_while(|&it| share(it) > FOOT && share(it) < share(it + 1)).count();
        let after = (point + 1..near.end).take_while(|&it| share(it) < 1.0 - FOOT && share(it) > share(it - 1)).count();
        let length = samples.x[(point + after + 1).min(samples.count() - 1)] - samples.x[point.saturating_sub(before)];
        Some(Crossing { x: place(point), width: before + after, length })
    }

    pub fn jumps(&self) -> Vec<Jump> {
        let jump = |(index, front): (usize, &Front)| {
            let x_exact = front.edges(self.time).low;
            let Crossing { x, width, .. } = self.crossing(index, x_exact)?;
            Some(Jump { family: front.wave.family, kind: front.wave.kind, x, x_exact, width })
        };
        self.waves().filter(|(_, front)| !front.is_fan()).filter_map(jump).collect()
    }

    /// The finding, if this wave is well away from its exact place.
    pub fn misplaced(&self, index: usize) -> Option<Finding> {
        let (front, samples) = (&self.train.fronts[index], self.samples);
        let (edges, dx) = (front.edges(self.time), samples.grid.dx());
        let all = self.waves().map(|(_, front)| front.edges(self.time).hull(Interval::point(front.origin.x)));
        let span = all.fold(Interval::EMPTY, Interval::hull).overlap(samples.extent()).width();
        // A fan is placed by the middle of its fall in density too. Its edges are rounded over √N cells.
        let (expected, rounding) = match front.is_fan() {
            true => (self.half_way_through_fan(index), 0.05 * edges.width() + 0.25 * (span * dx).sqrt()),
            false => (edges.low, 0.0),
        };
        let slack = SLACK_CELLS * dx + SLACK_SHARE * span + rounding;
        let (name, shown) = (wave_name(front), |x: f64| significant(x, 4));
        let (x, seen) = match self.crossing(index, expected) {
            _ if !samples.extent().widened(-slack).contains(expected) => return None,
            Some(found)
                if (found.x - expected).abs() <= slack + if front.is_fan() { 0.0 } else { 0.5 * found.length } =>
            {
                return None;
            }
            Some(Crossing { x, .. }) => {
                let (cells, way) = (((x - expected) / dx).abs().round(), if x < expected { "left" } else { "right" });
                (
                    x,
                    format!(
                        "The {name} is at x = {}, {cells} cells {way} of its exact place {}.",
                        shown(x),
                        shown(expected)
                    ),
                )
            }
            None if self.beside(index).into_iter().all(|plateau| self.is_resolved(plateau)) => {
                (expected, format!("The {name} should be at x = {}, and is nowhere near.", shown(expected)))
            }
            None => return None,
        };
        let cause = "The usual cause is a wrong time, origin or γ, or a scheme that is not in conservation form. \
                     A very strong wave may just need more cells.";
        Some(Finding {
            kind: Fault::WrongPosition,
            x,
            message: format!("{seen} {cause}"),
            span: Some(Interval::around([x, expected])),
            quantity: self.marker().0,
        })
    }

    fn half_way_through_fan(&self, index: usize) -> f64 {
        let (_, of) = self.marker();
        let PerSide { left, right } = self.sides(index).map(|state| of(&state));
        let mut shares = Interval::UNIT;
        for _ in 0..30 {
            let is_past = (of(&self.train.fan_state(index, shares.middle()).state) - left) / (right - left) > 0.5;
            shares[if is_past { Side::Right } else { Side::Left }] = shares.middle();
        }
        self.train.fronts[index].edges(self.time).at(shares.middle())
    }
}
