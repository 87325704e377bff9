//! A part of the tube in which every wave is followed, and the checks that the cells still agree.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use crate::drv::remap::Remap;
use crate::gas::Conserved;
use crate::riemann::{Family, Interval, Limit, PerSide, Side, Train};
use crate::solver::{Cells, Grid};

/// A change this large, where no followed wave can have caused it, is flow of some other origin.
const DISTURBED: f64 = 1e-6;

/// A wave's numerical ripples run ahead of its signals by this many cells, which is the stencil's
/// doing, and by this share of the way that the fastest wave has run, which is dispersion's.
const RIPPLE_CELLS: f64 = 30.0;
const RIPPLE_SHARE: f64 = 0.15;

/// A border needs this many quiet cells in a row. They are the stencil of one face, so the solver's
/// flux through that face is the train's own.
pub(super) const QUIET_CELLS: usize = 6;

/// Jumps count as at least this share of the gas, so that round-off is no misfit where there is no wave.
const LEAST_CONTRAST: f64 = 1e-9;

/// The totals of a smeared copy differ from the train's by at most a shift of the largest jump by this
/// many cells. The solver conserves, so only a rough p* accounts for any.
const MOST_DEFECT: f64 = 1.0;

/// Cell by cell it differs by at most this many for each wave, since a captured jump is a few cells wide.
const MOST_MISFIT: f64 = 1.5;

/// Both grow by this much for each cell travelled, since contacts and the edges of fans keep spreading.
const SMEARING_RATE: f64 = 0.03;

/// A train of waves between two limits. Cells outside every stretch belong to the solver alone.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    pub train: Train,
    pub limits: PerSide<Limit>,
    /// When the cells were last sharp.
    pub last_write: f64,
    /// Whether a wave has left through each end since then.
    pub exits: PerSide<bool>,
    /// Whether the profile written then had not converged, so that the totals are a little off.
    pub has_defect: bool,
    /// The largest jump between plateaus so far, as a yardstick for each variable.
    contrast: Conserved,
}

impl Stretch {
    pub fn new(train: Train, limits: PerSide<Limit>, last_write: f64) -> Self {
        Self {
            train,
            limits,
            last_write,
            exits: PerSide::both(false),
            has_defect: false,
            contrast: Conserved::default(),
        }
    }

    pub fn bounds(&self) -> Interval {
        Interval::from_fn(|side| self.limits[side].x())
    }

    /// The place of the border on one side, if that is what ends it there.
    pub fn border(&self, side: Side) -> Option<f64> {
        if let Limit::Border(x) = self.limits[side] { Some(x) } else { None }
    }

    pub fn has_border(&self) -> bool {
        Side::BOTH.into_iter().any(|side| self.border(side).is_some())
    }

    /// Brings the walls to where `ends` has them now.
    pub fn move_walls(&mut self, ends: PerSide<Limit>) {
        self.limits = PerSide::from_fn(|side| match self.limits[side] {
            Limit::Wall { .. } => ends[side],
            other @ (Limit::Outflow(_) | Limit::Border(_) | Limit::Seam(_)) => other,
        });
    }

    /// The part of an interval that no border cuts off.
    pub fn within_borders(&self, edges: Interval) -> Interval {
        let borders = Interval::from_fn(|side| self.border(side).unwrap_or(side.sign() * f64::INFINITY));
        edges.map(|x| borders.clamp(x))
    }

    /// The cells that a correction writes. They stop in the middle of a border's quiet cells.
    pub fn written_cells(&self, grid: Grid) -> Range<usize> {
        let inset = |side: Side| self.border(side).map(|x| x - side.sign() * grid.dx() * (QUIET_CELLS / 2) as f64);
        grid.cells_between(Interval::from_fn(|side| inset(side).unwrap_or(self.limits[side].x())))
    }

    /// Whether its cells have one area. A piston may have drawn it into a part of the duct where they have not.
    pub fn is_straight(&self, cells: &Cells) -> bool {
        let written = self.written_cells(cells.grid());
        written.is_empty() || cells.of_same_area(written.start).end >= written.end
    }

    /// The sides on which the border has passed the edge of the outermost wave, which is a fan.
    pub fn borders_in_fans(&self, time: f64) -> Vec<Side> {
        let is_in_fan = |&side: &Side| {
            let edge = || self.train.fronts[self.train.outermost(side)].edges(time)[side];
            !self.train.fronts.is_empty() && self.border(side).is_some_and(|x| side.sign() * (edge() - x) > 0.0)
        };
        Side::BOTH.into_iter().filter(is_in_fan).collect()
    }

    /// Whether nothing is left of it to write: it has no wave, and the solver has part of the tube.
    pub fn is_exhausted(&self) -> bool {
        self.train.fronts.is_empty() && self.has_border()
    }

    /// The largest value of each variable on any plateau, as a yardstick. The gas may come to move with a piston.
    pub fn size(&self) -> Conserved {
        let mut size =
            self.train.plateaus.iter().fold(Conserved::default(), |size, plateau| size.zip(plateau.cell, f64::max));
        for speed in Limit::speeds(self.limits) {
            size.energy += 0.5 * size.mass * speed * speed;
        }
        size.size()
    }

    pub fn update_contrast(&mut self) {
        let size = self.size();
        let jumps = self.train.plateaus.windows(2).map(|pair| (pair[1].cell - pair[0].cell).relative_to(size));
        self.contrast = self.contrast.zip(size * jumps.fold(LEAST_CONTRAST, f64::max), f64::max);
    }

    /// A sum over cells, as the number of cells by which the largest jump would move to make it.
    pub fn in_cells(&self, sum: Conserved) -> f64 {
        sum.relative_to(self.contrast)
    }

    /// How many cells the fastest wave has run since the cells were last sharp.
    pub fn travelled(&self, grid: Grid, time: f64) -> f64 {
        self.train.fastest() * (time - self.last_write) / grid.dx()
    }

    /// Whether the cells are a smeared copy of the train. Smearing grows with the distance run.
    pub fn fits(&self, remap: &Remap, grid: Grid, time: f64) -> bool {
        let travelled = self.travelled(grid, time);
        let waves = self.train.fronts.len().max(Family::ALL.len()) as f64;
        self.in_cells(remap.defect) <= MOST_DEFECT + SMEARING_RATE * travelled
            && self.in_cells(remap.misfit) <= waves * (MOST_MISFIT + SMEARING_RATE * travelled)
    }

    /// What is left on each side when these fronts, and the cells in `gap`, go to the solver.
    pub fn cut(self, fronts: Range<usize>, gap: Interval) -> impl Iterator<Item = Self> {
        let borders = PerSide::from_fn(|side| Limit::Border(self.bounds().clamp(gap[side])));
        let parts = [
            (0..fronts.start, PerSide { left: self.limits.left, right: borders.left }),
            (fronts.end..self.train.fronts.len(), PerSide { left: borders.right, right: self.limits.right }),
        ];
        let with_waves = parts.into_iter().filter(|(fronts, _)| !fronts.is_empty());
        with_waves.map(move |(fronts, limits)| Self { train: self.train.part(fronts), limits, ..self })
    }

    /// Where a plateau has changed beyond the reach of the waves beside it.
    pub fn disturbance(&self, cells: &Cells, index: usize, time: f64) -> Option<Interval> {
        let (grid, plateau) = (cells.grid(), self.train.plateaus[index]);
        let elapsed = time - self.last_write;
        let margin = RIPPLE_CELLS * grid.dx() + RIPPLE_SHARE * self.train.fastest() * elapsed;
        let beside = PerSide { left: index.checked_sub(1), right: (index < self.train.fronts.len()).then_some(index) };
        let mut span = self.train.plateau_span(index, time, self.bounds());
        for side in Side::BOTH {
            // Beyond the seam of a ring lies the wave at the train's other end.
            let across =
                (self.goes_round() && !self.train.fronts.is_empty()).then(|| self.train.outermost(side.opposite()));
            let front_speed =
                beside[side].or(across).map(|front| self.train.fronts[front].wave.speeds[side.opposite()]);
            if let Some(source) = front_speed.or(self.exits[side].then_some(0.0)) {
                let inward = plateau.parcel().sound_speed() - side.sign() * (plateau.state.u - source);
                span[side] -= side.sign() * (inward.max(0.0) * elapsed + margin);
            }
        }
        let (range, tolerance) = (grid.cells_between(span), self.size() * DISTURBED);
        let strays = |values: &[f64], value: f64, tolerance: f64| dispatch!(Level::new(), _ => any_beyond(&values[range.clone()], value, tolerance));
        let is_foreign =
            |cell: usize| !plateau.state.is_vacuum() && cells.foreignness(cell, plateau.medium) > DISTURBED;
        let any = strays(&cells.mass, plateau.cell.mass, tolerance.mass)
            || strays(&cells.momentum, plateau.cell.momentum, tolerance.momentum)
            || strays(&cells.energy, plateau.cell.energy, tolerance.energy)
            || (cells.mixture.is_some() && range.clone().any(is_foreign));
        if !any {
            return None;
        }
        let mut changed =
            range.filter(|&cell| (cells.get(cell) - plateau.cell).relative_to(tolerance) > 1.0 || is_foreign(cell));
        let first = changed.next()?;
        Some(grid.span(&(first..changed.next_back().unwrap_or(first) + 1)))
    }
}

/// It reads on after the first, so that the loop vectorises.
#[inline(always)]
fn any_beyond(values: &[f64], value: f64, tolerance: f64) -> bool {
    let mut count = 0_u64;
    for other in values {
        count += u64::from((other - value).abs() > tolerance);
    }
    count > 0
}
