//! Exact cell averages of a train of waves.

use fearless_simd::{Level, dispatch};

use super::fan::Fan;
use super::{Interval, Train};
use crate::gas::{Conserved, Medium, Mixture};

/// A run of equal cells that begins with cell number `first`. Cell 0 begins at `start`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CellAxis {
    pub start: f64,
    pub cells_per_length: f64,
    pub first: usize,
}

/// Walks through the cells from left to right, and adds each piece of the profile to its cell.
struct Averager<'a, const N: usize> {
    cells: [&'a mut [f64]; N],
    first: usize,
    /// How far the walk has come, in cells from cell 0.
    position: f64,
}

impl<'a, const N: usize> Averager<'a, N> {
    fn new(axis: CellAxis, cells: [&'a mut [f64]; N]) -> Self {
        Self { cells, first: axis.first, position: axis.first as f64 }
    }

    #[inline]
    fn add(&mut self, cell: usize, integral: [f64; N]) {
        for (cells, integral) in self.cells.iter_mut().zip(integral) {
            cells[cell - self.first] += integral;
        }
    }

    /// Moves on to `to`. Returns where the move began and ended, if it covered any of the cells.
    fn advance(&mut self, to: f64) -> Option<Interval> {
        let end = (self.first + self.cells[0].len()) as f64;
        let to = (to > self.position && self.position < end).then(|| to.min(end))?;
        Some(Interval::new(std::mem::replace(&mut self.position, to), to))
    }

    #[inline(always)]
    fn constant(&mut self, to: f64, values: [f64; N]) {
        let Some(Interval { low: from, high: to }) = self.advance(to) else { return };
        let (first, last) = (from as usize, to as usize);
        let over = |width: f64| values.map(|value| value * width);
        if first == last {
            return self.add(first, over(to - from));
        }
        self.add(first, over((first + 1) as f64 - from));
        for (cells, value) in self.cells.iter_mut().zip(values) {
            cells[first + 1 - self.first..last - self.first].fill(value);
        }
        if to > last as f64 {
            self.add(last, over(to - last as f64));
        }
    }

    /// Walks through a fan in batches of faces. The powers have a loop of their own, so that the others vectorise.
    #[inline(always)]
    fn fan(&mut self, fan: Fan, placed: Placed, densities: impl Fn(Conserved) -> [f64; N]) {
        const BATCH: usize = 64;
        let Some(Interval { low: from, high: to }) = self.advance(placed.edges.high) else { return };
        let (speed_per_cell, end) = (1.0 / placed.cells_per_speed, to.ceil() as usize);
        let (mut xi, mut rho, mut integrals) = ([0.0; BATCH], [0.0; BATCH], [[0.0; BATCH]; N]);
        for start in (from as usize..end).step_by(BATCH - 1) {
            let faces = (end - start + 1).min(BATCH);
            for (face, xi) in xi[..faces].iter_mut().enumerate() {
                *xi = (((start + face) as f64).max(from).min(to) - placed.centre) * speed_per_cell;
            }
            for (rho, &xi) in rho.iter_mut().zip(&xi[..faces]) {
                *rho = fan.density(xi);
            }
            for face in 0..faces {
                let values = densities(fan.antiderivative(xi[face], rho[face]) * placed.cells_per_speed);
                for (integrals, value) in integrals.iter_mut().zip(values) {
                    integrals[face] = value;
                }
            }
            for (cells, integrals) in self.cells.iter_mut().zip(&integrals) {
                for (index, cell) in cells[start - self.first..][..faces - 1].iter_mut().enumerate() {
                    *cell += integrals[index + 1] - integrals[index];
                }
            }
        }
    }
}

/// A front on an axis.
struct Placed {
    /// Its origin and its edges, in cells from cell 0.
    centre: f64,
    edges: Interval,
    cells_per_speed: f64,
}

impl Train {
    /// Writes the averages of mass, momentum and energy into three arrays of zeros.
    pub fn write_averages(&self, time: f64, axis: CellAxis, cells: [&mut [f64]; 3]) {
        dispatch!(Level::new(), _ => self.average(time, axis, cells, |cell, _| [cell.mass, cell.momentum, cell.energy]));
    }

    /// The averages of Γ and ρR in `count` cells.
    pub fn mixture_averages(&self, time: f64, axis: CellAxis, count: usize) -> Mixture<Vec<f64>> {
        let mut mixture = Mixture::zeros(count);
        self.average(time, axis, [&mut mixture.rho_r], |cell, medium| [Mixture::new(medium, cell.mass).rho_r]);

        // Γ changes only from one gas to the next. Each takes half of a vacuum between them.
        let capacity = |plateau: usize| Mixture::new(self.plateaus[plateau].medium, 0.0).capacity;
        let mut gases = (0..self.plateaus.len()).filter(|&plateau| self.plateaus[plateau].cell.mass > 0.0);
        let (mut walk, mut left) = (Averager::new(axis, [&mut mixture.capacity]), gases.next().unwrap_or(0));
        for right in gases {
            if capacity(left) != capacity(right) {
                let edges = |front: usize| self.place(front, time, axis).edges;
                walk.constant(0.5 * (edges(left).high + edges(right - 1).low), [capacity(left)]);
            }
            left = right;
        }
        walk.constant(f64::INFINITY, [capacity(left)]);
        mixture
    }

    fn place(&self, index: usize, time: f64, axis: CellAxis) -> Placed {
        let front = &self.fronts[index];
        let centre = (front.origin.x - axis.start) * axis.cells_per_length;
        let cells_per_speed = (time - front.origin.t) * axis.cells_per_length;
        Placed { centre, edges: front.wave.speeds.map(|speed| centre + speed * cells_per_speed), cells_per_speed }
    }

    /// Averages `densities`, which must be linear in U, into arrays of zeros.
    #[inline(always)]
    fn average<const N: usize>(
        &self,
        time: f64,
        axis: CellAxis,
        cells: [&mut [f64]; N],
        densities: impl Fn(Conserved, Medium) -> [f64; N],
    ) {
        let mut walk = Averager::new(axis, cells);
        let on_plateau = |index: usize| densities(self.plateaus[index].cell, self.plateaus[index].medium);
        for index in 0..self.fronts.len() {
            let placed = self.place(index, time, axis);
            walk.constant(placed.edges.low, on_plateau(index));
            if placed.edges.high > placed.edges.low {
                let medium = self.ahead_of(index).medium;
                walk.fan(self.fan(index), placed, |cell| densities(cell, medium));
            }
        }
        walk.constant(f64::INFINITY, on_plateau(self.fronts.len()));
    }
}
