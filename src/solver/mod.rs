//! The solver: a reconstruction, a flux, and SSP-RK3.
//!
//! One source serves one gas and several, and every set of vector instructions, which is chosen at run time.

mod cells;
mod flux;
mod grid;
mod instruction_set;
mod lanes;
mod reconstruction;
mod scheme;
mod stage;
#[cfg(test)]
mod tests;
mod variables;

use std::ops::Range;

use fearless_simd::dispatch;
use fearless_simd::prelude::*;

pub use cells::Cells;
pub use flux::Flux;
pub use grid::{Boundary, Grid};
pub(crate) use instruction_set::InstructionSet;
use lanes::{Arrays, LANES};
pub use reconstruction::Reconstruction;
pub(crate) use scheme::{Method, Scheme};
use stage::{Faces, GHOSTS, Level, Stage, array_count};
use variables::{ONE_GAS, SEVERAL_GASES};

use crate::gas::Gases;
use crate::riemann::{PerSide, Side};

/// How far one step carries information: the stencil's reach, in each of three stages.
const REACH: usize = 3 * GHOSTS;

/// How often a step that leaves a cell unphysical is tried again with half the Δt.
const RETRIES: usize = 8;

/// A step that no Δt could make: this cell would lose its density or pressure.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Breakdown {
    pub cell: usize,
}

/// The scheme and its work arrays. It holds no state between steps and allocates nothing in them.
#[derive(Clone, Debug)]
pub(crate) struct Solver {
    scheme: Scheme,
    simd: fearless_simd::Level,
    arrays: Arrays,
}

impl Solver {
    pub fn new(scheme: Scheme, cells: usize) -> Self {
        let variables = if scheme.gases == Gases::One { ONE_GAS } else { SEVERAL_GASES };
        Self { scheme, simd: fearless_simd::Level::new(), arrays: Arrays::new(array_count(variables), cells) }
    }

    pub fn with_instructions(self, set: InstructionSet) -> Self {
        Self { simd: set.level, ..self }
    }

    /// Takes one step of at most `longest`, and returns its Δt. A failed step leaves `cells` alone.
    pub fn step(&mut self, cells: &mut Cells, longest: f64) -> Result<f64, Breakdown> {
        let active = dispatch!(self.simd, _ => self.active_cells(cells));
        self.step_within(active, cells, longest)
    }

    fn step_within(&mut self, active: Range<usize>, cells: &mut Cells, longest: f64) -> Result<f64, Breakdown> {
        if (self.scheme.gases, cells.gases()) == (Gases::Several, Gases::Several) {
            dispatch!(self.simd, simd => self.step_variables::<_, SEVERAL_GASES>(simd, active, cells, longest))
        } else {
            dispatch!(self.simd, simd => self.step_variables::<_, ONE_GAS>(simd, active, cells, longest))
        }
    }

    /// The cells that a step can change: those within its reach of a difference between neighbours.
    #[inline(always)]
    fn active_cells(&self, cells: &Cells) -> Range<usize> {
        let count = cells.grid().cells;
        let stirred =
            |side: Side, cell: usize| self.scheme.boundaries[side] == Boundary::Wall && cells.momentum[cell] != 0.0;
        let PerSide { left: leading, right: trailing } = cells.constant_ends();
        let start = if stirred(Side::Left, 0) { 0 } else { leading.saturating_sub(REACH) };
        let end = if stirred(Side::Right, count - 1) { count } else { (count - trailing + REACH).min(count) };
        if start < end { start..end } else { 0..REACH }
    }

    #[inline(always)]
    fn step_variables<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        active: Range<usize>,
        cells: &mut Cells,
        longest: f64,
    ) -> Result<f64, Breakdown> {
        let (scheme, count, grid) = (self.scheme, active.len(), cells.grid());
        let arrays = &mut self.arrays.split();
        let mut levels = [Level::<N>::new(arrays), Level::new(arrays), Level::new(arrays)];
        let mut faces = Faces::new(arrays);

        for ((array, values), unit) in
            levels[0].conserved.0.iter_mut().zip(cells.arrays()).zip(scheme.conserved_units())
        {
            copy_scaled(&values[active.clone()], 1.0 / unit, array);
        }
        levels[0].conserved.pad_after(count - 1);
        let fastest = levels[0].prepare(simd, &scheme, count) * scheme.speed_unit;
        let mut dt = (scheme.cfl * grid.dx() / fastest).min(longest);

        // Inside the tube the gas beyond the active cells is constant, which outflow ghosts repeat.
        let at_end = PerSide { left: active.start == 0, right: active.end == grid.cells };
        let ends = PerSide::from_fn(|side| if at_end[side] { scheme.boundaries[side] } else { Boundary::Outflow });
        let (mut stage, mut retries) = (0, 0);
        while stage < 3 {
            let lambda = dt / grid.dx() * scheme.speed_unit;
            match rk3_stage(simd, &scheme, (&mut levels, &mut faces), stage, ends, count, lambda) {
                Ok(()) => stage += 1,
                Err(Breakdown { cell }) if retries == RETRIES => return Err(Breakdown { cell: active.start + cell }),
                Err(_) => (stage, retries, dt) = (0, retries + 1, 0.5 * dt),
            }
        }
        for ((values, array), unit) in cells.arrays_mut().zip(&levels[1].conserved.0).zip(scheme.conserved_units()) {
            copy_scaled(array, unit, &mut values[active.clone()]);
        }
        Ok(dt)
    }
}

/// One stage of SSP-RK3, which goes from level 0, through levels 1 and 2, into level 1.
#[inline(always)]
fn rk3_stage<S: Simd, const N: usize>(
    simd: S,
    scheme: &Scheme,
    (levels, faces): (&mut [Level<N>; 3], &mut Faces<N>),
    stage: usize,
    ends: PerSide<Boundary>,
    count: usize,
    lambda: f64,
) -> Result<(), Breakdown> {
    levels[stage].fill_ghosts(ends, count);
    let [start, first, second] = levels;
    let (from, to, weight) = match stage {
        0 => (&*start, first, 1.0),
        1 => (&*first, second, 0.25),
        _ => (&*second, first, 2.0 / 3.0),
    };
    faces.reconstruct(simd, scheme, from, count);
    faces.vet(simd, scheme, from, count);
    let mut cells = 0..count;
    loop {
        faces.compute_fluxes(simd, scheme, ends, count, cells.clone());
        if faces.update(simd, scheme, Stage { start, from, weight, lambda }, cells.clone(), to) {
            return Ok(());
        }
        // Redo each unphysical cell with first-order fluxes, which is still conservative.
        let (mut changed, mut broken, mut first, mut last) = (false, None, count, 0);
        for vector in cells.step_by(LANES) {
            let mut lanes = to.unphysical(simd, scheme, vector);
            while lanes != 0 {
                let cell = (vector + lanes.trailing_zeros() as usize).min(count - 1);
                changed |= faces.flatten(scheme, from, cell);
                // Gas that has no internal energy to speak of cannot be blamed for losing it.
                let is_excused = to.is_drowning(cell)
                    && (cell.saturating_sub(1)..count.min(cell + 2)).any(|near| from.is_drowning(near));
                broken = if is_excused { broken } else { Some(cell) };
                (first, last, lanes) = (first.min(cell), cell, lanes & (lanes - 1));
            }
        }
        if !changed {
            return broken.map_or(Ok(()), |cell| Err(Breakdown { cell }));
        }
        cells = first.saturating_sub(1) / LANES * LANES..(last + 2).min(count);
    }
}

#[inline(always)]
fn copy_scaled(from: &[f64], factor: f64, to: &mut [f64]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = from * factor;
    }
}
