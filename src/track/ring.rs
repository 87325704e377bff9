//! Following waves round a ring. This goes beyond the paper.
//!
//! The cells are unrolled into three laps, and each stretch is kept once, near the middle one. A stretch that goes
//! all round is opened in a wide plateau, where no wave will come before the next correction.

use std::ops::Range;

use super::packets::packet::Packets;
use super::stretch::Stretch;
use crate::riemann::{Interval, Limit, Origin, PerSide, Ring};
use crate::solver::Grid;

/// How a plateau's width counts in choosing where to open a ring. Opening it in a star plateau breaks up that packet.
const WEIGHT_OF_PRESENT: f64 = 2.0;
const WEIGHT_OF_STAR: f64 = 0.25;

/// A lap begins this share of a cell beyond a face, where no contact at rest has its centre.
const OFF_FACE: f64 = 0.37;

/// The origins in the order in which they follow the widest gap between them.
pub(super) fn opened(ring: Ring, origins: &[Origin]) -> Vec<Origin> {
    let twice: Vec<_> = origins.iter().copied().chain(origins.iter().map(|it| it.shifted(ring.length()))).collect();
    let span = |lap: &[Origin]| Interval::around(lap.iter().map(|origin| origin.x));
    let laps = twice.windows(origins.len().max(1));
    let Some(lap) = laps.min_by(|a, b| span(a).width().total_cmp(&span(b).width())) else { return Vec::new() };
    lap.iter().map(|origin| origin.shifted(ring.shift_into_lap(span(lap).middle()))).collect()
}

fn hull(stretches: &[Stretch]) -> Option<Interval> {
    stretches.iter().map(Stretch::bounds).reduce(Interval::hull)
}

/// Moves the stretches by whole laps, so that they lie in the middle of the unrolled cells.
pub(super) fn centre(ring: Ring, stretches: &mut [Stretch]) {
    let shift = hull(stretches).map_or(0.0, |hull| ring.shift_into_lap(hull.middle()));
    stretches.iter_mut().for_each(|stretch| stretch.shift(shift));
}

/// The lap that holds the stretches. What lies outside it is an image of something within.
pub(super) fn lap_around(ring: Ring, stretches: &[Stretch], grid: Grid) -> Interval {
    match stretches {
        [only] if only.goes_round() => only.bounds(),
        _ => {
            let middle = hull(stretches).unwrap_or(ring.lap).middle();
            let start = grid.x(grid.position(middle - 0.5 * ring.length()).round() + OFF_FACE);
            Interval::new(start, start + ring.length())
        }
    }
}

impl Stretch {
    pub fn goes_round(&self) -> bool {
        matches!(self.limits.left, Limit::Seam(_))
    }

    pub fn shift(&mut self, distance: f64) {
        self.train.shift(distance);
        self.limits = self.limits.map(|limit| limit.shifted(distance));
    }

    /// Opens a stretch that goes round in the plateau that is widest at `time`. False if that does not hold a cell.
    pub fn reopen(&mut self, ring: Ring, packets: &mut Packets, grid: Grid, time: f64) -> bool {
        let (count, twice) = (self.train.fronts.len(), self.train.twice(ring.length()));
        let span = |plateau: usize| twice.plateau_span(plateau, time, Interval::ALL);
        let weight = |plateau: usize| match packets.is_star_plateau(&self.train, plateau) {
            _ if plateau == count => WEIGHT_OF_PRESENT,
            true if packets.have_converged(&twice.fronts[plateau..=plateau]) => WEIGHT_OF_STAR,
            true => 0.0,
            false => 1.0,
        };
        let merit = |&plateau: &usize| weight(plateau) * span(plateau).width();
        let Some(widest) = (1..=count).max_by(|a, b| merit(a).total_cmp(&merit(b))) else { return true };
        if weight(widest) == 0.0 || span(widest).width() < grid.dx() {
            return false;
        }
        if packets.is_star_plateau(&self.train, widest) {
            packets.break_up(&twice.fronts[widest..=widest]);
        }
        let mut seam = grid.x(grid.position(span(widest).middle()).round());
        if widest == count {
            seam -= ring.length();
        } else {
            self.train = twice.part(widest..widest + count);
        }
        self.limits = PerSide { left: seam, right: seam + ring.length() }.map(Limit::Seam);
        centre(ring, std::slice::from_mut(self));
        true
    }

    /// What is left of a stretch that goes round when these fronts, and the cells in `gap`, go to the solver.
    pub fn cut_open(mut self, ring: Ring, fronts: Range<usize>, gap: Interval) -> Option<Self> {
        let rest = Interval::new(gap.high, gap.low + ring.length());
        self.train = self.train.twice(ring.length()).part(fronts.end..fronts.start + self.train.fronts.len());
        self.limits = PerSide::from_fn(|side| Limit::Border(rest[side]));
        centre(ring, std::slice::from_mut(&mut self));
        (rest.width() > 0.0 && !self.is_exhausted()).then_some(self)
    }
}
