//! The baseline solver: WENO-5 on primitive variables, HLLC, and SSP-RK3.
//!
//! The kernels use no fused multiply-add, so every vector width gives the same bits.

mod grid;
mod hllc;
mod lanes;
mod stage;
#[cfg(test)]
mod tests;
mod weno;

use std::ops::Range;

use fearless_simd::{Simd, dispatch};

use crate::gas::{Gas, Primitive};
pub use grid::{Boundary, Cells, Grid};
use stage::{Faces, GHOSTS, Level};

/// How far one step carries information: three cells in each of three stages.
const REACH: usize = 9;

/// How often a step that leaves a cell unphysical is tried again with half the Δt.
const RETRIES: usize = 8;

/// Everything that defines the discrete scheme.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Scheme {
    pub gas: Gas,
    pub boundaries: [Boundary; 2],
    pub cfl: f64,
    /// WENO's ε for ρ, u and p.
    pub epsilon: [f64; 3],
    /// The density against which gas counts as thin, or as vacuum.
    pub density: f64,
}

impl Scheme {
    /// The scheme for a flow made of these states. Unless `epsilon` is given, each variable's ε is
    /// 10⁻⁶ of the square of its size, so that the result does not depend on the units.
    pub fn new(gas: Gas, boundaries: [Boundary; 2], cfl: f64, states: &[Primitive], epsilon: Option<f64>) -> Self {
        let largest = |of: &dyn Fn(Primitive) -> f64| states.iter().map(|&state| of(state)).fold(0.0, f64::max);
        let density = largest(&|state| state.rho);
        let sizes = [density, largest(&|state| gas.signal_speed(state)), largest(&|state| state.p)];
        let reachable = [sizes[0], sizes[1], largest(&|state| state.p + state.rho * state.u * state.u)];
        // The lower bound keeps the products of weights finite. It is at the level of round-off.
        let epsilon =
            [0, 1, 2].map(|k| epsilon.unwrap_or(1e-6 * sizes[k] * sizes[k]).max(1e-28 * reachable[k] * reachable[k]));
        Self { gas, boundaries, cfl, epsilon, density }
    }
}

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
    levels: [Level; 3],
    faces: Faces,
}

impl Solver {
    pub fn new(scheme: Scheme, cells: usize) -> Self {
        Self {
            scheme,
            simd: fearless_simd::Level::new(),
            levels: std::array::from_fn(|_| Level::new(cells)),
            faces: Faces::new(cells),
        }
    }

    /// Takes one step of at most `longest`, and returns its Δt. A failed step leaves `cells` alone.
    pub fn step(&mut self, cells: &mut Cells, longest: f64) -> Result<f64, Breakdown> {
        self.step_within(cells, self.active_cells(cells), longest)
    }

    /// The cells that a step can change: those within its reach of a difference between neighbours.
    fn active_cells(&self, cells: &Cells) -> Range<usize> {
        let count = cells.grid().cells;
        let stirred =
            |end: usize, cell: usize| self.scheme.boundaries[end] == Boundary::Wall && cells.momentum[cell] != 0.0;
        let (mut leading, mut trailing) = (count, count);
        for values in cells.variables() {
            leading = equal_run(values[..leading].chunks(16), values[0]);
            trailing = equal_run(values[count - trailing..].rchunks(16), values[count - 1]);
        }
        let start = if stirred(0, 0) { 0 } else { leading.saturating_sub(REACH + 1) };
        let end = if stirred(1, count - 1) { count } else { (count - trailing + REACH + 1).min(count) };
        if start < end { start..end } else { 0..count.min(REACH + 1) }
    }

    fn step_within(&mut self, cells: &mut Cells, active: Range<usize>, longest: f64) -> Result<f64, Breakdown> {
        let (count, grid) = (active.len(), cells.grid());
        // Inside the tube the gas beyond the active cells is constant, which outflow ghosts repeat.
        let at_end = [active.start == 0, active.end == grid.cells];
        let ends = [0, 1].map(|end| if at_end[end] { self.scheme.boundaries[end] } else { Boundary::Outflow });
        let start = &mut self.levels[0].conserved;
        for (array, values) in start.0.iter_mut().zip(cells.variables()) {
            array[..count].copy_from_slice(&values[active.clone()]);
        }
        start.pad_after(count - 1);
        let dt = dispatch!(self.simd, simd => self.advance(simd, ends, count, grid.dx(), longest))
            .map_err(|Breakdown { cell }| Breakdown { cell: active.start + cell })?;
        for (values, array) in cells.variables_mut().into_iter().zip(&self.levels[1].conserved.0) {
            values[active.clone()].copy_from_slice(&array[..count]);
        }
        Ok(dt)
    }

    /// SSP-RK3 from level 0, through levels 1 and 2, into level 1.
    #[inline(always)]
    fn advance<S: Simd>(
        &mut self,
        simd: S,
        ends: [Boundary; 2],
        count: usize,
        dx: f64,
        longest: f64,
    ) -> Result<f64, Breakdown> {
        let fastest = self.levels[0].prepare(simd, &self.scheme, count);
        let mut dt = (self.scheme.cfl * dx / fastest).min(longest);
        let (mut stage, mut retries) = (0, 0);
        while stage < 3 {
            match self.stage(simd, stage, ends, count, dt / dx) {
                Ok(()) => stage += 1,
                Err(breakdown) if retries == RETRIES => return Err(breakdown),
                Err(_) => (stage, retries, dt) = (0, retries + 1, 0.5 * dt),
            }
        }
        Ok(dt)
    }

    #[inline(always)]
    fn stage<S: Simd>(
        &mut self,
        simd: S,
        stage: usize,
        ends: [Boundary; 2],
        count: usize,
        lambda: f64,
    ) -> Result<(), Breakdown> {
        self.levels[stage].fill_ghosts(ends, count);
        let [start, first, second] = &mut self.levels;
        let (from, to, weight) = match stage {
            0 => (&*start, first, 1.0),
            1 => (&*first, second, 0.25),
            _ => (&*second, first, 2.0 / 3.0),
        };
        self.faces.reconstruct(simd, &self.scheme, from, count);
        loop {
            self.faces.compute_fluxes(simd, &self.scheme, from, ends, count);
            if self.faces.update(simd, &self.scheme, [start, from], [weight, lambda], count, to) {
                return Ok(());
            }
            // Redo each unphysical cell with first-order fluxes, which is still conservative.
            let (mut changed, mut last) = (false, 0);
            for cell in (0..count).filter(|&cell| !to.is_physical(cell)) {
                changed |= self.faces.flatten(from, cell);
                last = cell;
            }
            if !changed {
                return Err(Breakdown { cell: last });
            }
        }
    }
}

const _: () = assert!(REACH == 3 * GHOSTS);

/// The number of values in the leading chunks that all equal `value`.
fn equal_run<'a>(chunks: impl Iterator<Item = &'a [f64]>, value: f64) -> usize {
    let all_equal = |chunk: &&[f64]| chunk.iter().fold(true, |equal, &other| equal & (other == value));
    chunks.take_while(all_equal).map(<[f64]>::len).sum()
}
