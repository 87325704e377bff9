//! A part of the tube in which every wave is followed, and the checks that the cells still agree.

use std::ops::Range;

use super::remap::Remap;
use crate::gas::{Conserved, Gas};
use crate::riemann::{Limit, Side, Train};
use crate::solver::{Cells, Grid};

/// A border needs this many cells in a row that hold the plateau's state. They are the stencil of
/// one face, so the solver's flux through that face is the plateau's own.
const QUIET_CELLS: usize = 6;

/// How closely they must hold it. This bounds what a border can lose or gain.
const QUIET: f64 = 1e-11;

/// A change this large, where no followed wave can have caused it, is flow of some other origin.
const DISTURBED: f64 = 1e-6;

/// How far a wave's numerical ripples run ahead of its signals, in cells.
const RIPPLE_CELLS: f64 = 30.0;

/// A train of waves between two limits. Cells outside every stretch belong to the solver alone.
#[derive(Clone, Debug)]
pub(super) struct Stretch {
    pub train: Train,
    pub limits: [Limit; 2],
    /// When the cells were last sharp.
    pub last_write: f64,
    /// Whether a wave has left through each end since then.
    pub exits: [bool; 2],
    /// The largest jump between plateaus so far, as a yardstick for each variable.
    contrast: Conserved,
}

impl Stretch {
    pub fn new(train: Train, limits: [Limit; 2], last_write: f64) -> Self {
        Self { train, limits, last_write, exits: [false; 2], contrast: Conserved::default() }
    }

    pub fn bounds(&self) -> [f64; 2] {
        self.limits.map(Limit::x)
    }

    pub fn has_border(&self) -> bool {
        self.limits.iter().any(|limit| matches!(limit, Limit::Border(_)))
    }

    fn size(&self) -> Conserved {
        self.train.plateaus.iter().fold(Conserved::default(), |size, plateau| size.zip(plateau.cell, f64::max)).size()
    }

    pub fn update_contrast(&mut self) {
        let size = self.size();
        let jumps = self.train.plateaus.windows(2).map(|pair| (pair[1].cell - pair[0].cell).relative_to(size));
        self.contrast = self.contrast.zip(size * jumps.fold(1e-9, f64::max), f64::max);
    }

    /// A sum over cells, as the number of cells by which the largest jump would move to make it.
    pub fn in_cells(&self, sum: Conserved) -> f64 {
        sum.relative_to(self.contrast)
    }

    /// The cells that a correction writes. They stop in the middle of a border's quiet cells.
    pub fn written_cells(&self, grid: Grid) -> Range<usize> {
        let inset = |side: Side| match self.limits[side.index()] {
            Limit::Border(x) => x - side.sign() * grid.dx() * (QUIET_CELLS / 2) as f64,
            limit => limit.x(),
        };
        grid.cells_between(Side::BOTH.map(inset))
    }

    /// Whether the cells are a smeared copy of the train. Smearing grows with the distance run.
    pub fn fits(&self, remap: &Remap, grid: Grid, time: f64) -> bool {
        let travelled = self.train.fastest() * (time - self.last_write) / grid.dx();
        let waves = self.train.fronts.len().max(3) as f64;
        self.in_cells(remap.defect) <= 1.0 + 0.03 * travelled
            && self.in_cells(remap.misfit) <= waves * (1.5 + 0.03 * travelled)
    }

    /// What is left on each side when these fronts, and the cells in `gap`, go to the solver.
    pub fn cut(self, fronts: Range<usize>, gap: [f64; 2]) -> impl Iterator<Item = Self> {
        let [start, end] = self.bounds();
        let [left, right] = gap.map(|x| Limit::Border(x.max(start).min(end)));
        let parts =
            [(0..fronts.start, [self.limits[0], left]), (fronts.end..self.train.fronts.len(), [right, self.limits[1]])];
        let with_waves = parts.into_iter().filter(|(fronts, _)| !fronts.is_empty());
        with_waves.map(move |(fronts, limits)| Self { train: self.train.part(fronts), limits, ..self })
    }

    /// Moves a border inward to the first quiet cells. False if there are none before the wave.
    pub fn settle_border(&mut self, cells: &Cells, side: Side, time: f64) -> bool {
        if !matches!(self.limits[side.index()], Limit::Border(_)) {
            return true;
        }
        let (grid, index) = (cells.grid(), side.index() * self.train.fronts.len());
        let range = grid.cells_between(self.train.plateau_span(index, time, self.bounds()));
        let state = self.train.plateaus[index].cell;
        let size = state.size().zip(self.size() * 1e-6, f64::max);
        let mut quiet = 0;
        for depth in 0..range.len() {
            let cell = if side == Side::Left { range.start + depth } else { range.end - 1 - depth };
            quiet = if (cells.get(cell) - state).relative_to(size) <= QUIET { quiet + 1 } else { 0 };
            if quiet == QUIET_CELLS {
                let face = if side == Side::Left { cell + 1 - QUIET_CELLS } else { cell + QUIET_CELLS };
                self.limits[side.index()] = Limit::Border(grid.x(face as f64));
                return true;
            }
        }
        false
    }

    /// Where a plateau has changed beyond the reach of the waves beside it.
    pub fn disturbance(&self, gas: Gas, cells: &Cells, index: usize, time: f64) -> Option<[f64; 2]> {
        let (grid, plateau) = (cells.grid(), self.train.plateaus[index]);
        let elapsed = time - self.last_write;
        let margin = RIPPLE_CELLS * grid.dx() + 0.15 * self.train.fastest() * elapsed;
        let beside = [index.checked_sub(1), (index < self.train.fronts.len()).then_some(index)];
        let mut span = self.train.plateau_span(index, time, self.bounds());
        for side in Side::BOTH {
            let front_speed = beside[side.index()].map(|front| self.train.fronts[front].wave.speeds[1 - side.index()]);
            if let Some(source) = front_speed.or(self.exits[side.index()].then_some(0.0)) {
                let inward = gas.sound_speed(plateau.state) - side.sign() * (plateau.state.u - source);
                span[side.index()] -= side.sign() * (inward.max(0.0) * elapsed + margin);
            }
        }
        let (range, tolerance) = (grid.cells_between(span), self.size() * DISTURBED);
        let strays = |values: &[f64], value: f64, tolerance: f64| {
            values[range.clone()].iter().fold(false, |strays, other| strays | ((other - value).abs() > tolerance))
        };
        let any = strays(&cells.mass, plateau.cell.mass, tolerance.mass)
            || strays(&cells.momentum, plateau.cell.momentum, tolerance.momentum)
            || strays(&cells.energy, plateau.cell.energy, tolerance.energy);
        if !any {
            return None;
        }
        let mut changed = range.filter(|&cell| (cells.get(cell) - plateau.cell).relative_to(tolerance) > 1.0);
        let first = changed.next()?;
        Some(grid.span(&(first..changed.next_back().unwrap_or(first) + 1)))
    }
}
