//! The solver: a reconstruction, a flux, and SSP-RK3.
//!
//! One source serves one gas and several, and every set of vector instructions, which is chosen at run time.

mod boundary;
mod cells;
mod flux;
mod grid;
mod instruction_set;
mod lanes;
mod motion;
mod reconstruction;
mod scheme;
mod stage;
mod stage_rule;
#[cfg(test)]
mod tests;
mod tube;
mod variables;

use std::ops::Range;

use fearless_simd::dispatch;
use fearless_simd::prelude::*;

pub use boundary::Boundary;
pub use cells::Cells;
pub use flux::Flux;
pub use grid::Grid;
pub(crate) use instruction_set::InstructionSet;
use lanes::{Arrays, LANES};
pub(crate) use motion::{Drive, Motion};
pub use reconstruction::Reconstruction;
pub(crate) use scheme::{Method, Scheme};
use stage::{Faces, Level, Stage, array_count};
use stage_rule::{FaceSpeeds, StageRule};
use tube::{GHOSTS, Tube};
use variables::{ONE_GAS, SEVERAL_GASES};

use crate::gas::Gases;
use crate::riemann::{Interval, PerSide, Side};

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
    /// `None` if both ends are at rest.
    motion: Option<Motion>,
    simd: fearless_simd::Level,
    arrays: Arrays,
}

impl Solver {
    pub fn new(scheme: Scheme, cells: usize) -> Self {
        let variables = if scheme.gases == Gases::One { ONE_GAS } else { SEVERAL_GASES };
        Self {
            scheme,
            motion: None,
            simd: fearless_simd::Level::new(),
            arrays: Arrays::new(array_count(variables), cells),
        }
    }

    pub fn with_instructions(self, set: InstructionSet) -> Self {
        Self { simd: set.level, ..self }
    }

    pub fn with_motion(self, motion: Motion) -> Self {
        Self { motion: Some(motion).filter(|motion| !motion.is_at_rest()), ..self }
    }

    /// Takes one step from `time` toward `end`, and returns the time reached. A failed step leaves `cells` alone.
    pub fn step(&mut self, cells: &mut Cells, time: f64, end: f64) -> Result<f64, Breakdown> {
        let active = dispatch!(self.simd, _ => self.active_cells(cells));
        self.step_within(active, cells, Interval::new(time, end))
    }

    fn step_within(&mut self, active: Range<usize>, cells: &mut Cells, times: Interval) -> Result<f64, Breakdown> {
        let dt = if (self.scheme.gases, cells.gases()) == (Gases::Several, Gases::Several) {
            dispatch!(self.simd, simd => self.step_variables::<_, SEVERAL_GASES>(simd, active, cells, times))
        } else {
            dispatch!(self.simd, simd => self.step_variables::<_, ONE_GAS>(simd, active, cells, times))
        }?;
        // What round-off leaves of the way to the end is not worth another step.
        let reached = if times.width() - dt <= 1e-10 * dt { times.high } else { times.low + dt };
        self.motion.iter().for_each(|motion| cells.move_to(motion.extent(reached)));
        Ok(reached)
    }

    /// The cells that a step can change: those within its reach of a difference between neighbours.
    #[inline(always)]
    fn active_cells(&self, cells: &Cells) -> Range<usize> {
        let (count, reach) = (cells.grid().cells, 3 * (GHOSTS + self.scheme.method.reconstruction.extra_reach()));
        let stirred = |side: Side| match self.scheme.boundaries[side] {
            Boundary::Outflow => false,
            Boundary::Wall => cells.end(side).momentum != 0.0,
            Boundary::Periodic | Boundary::Piston => true,
        };
        if self.motion.is_some() {
            return 0..count;
        }
        let PerSide { left: leading, right: trailing } = cells.constant_ends();
        let start = if stirred(Side::Left) { 0 } else { leading.saturating_sub(reach) };
        let end = if stirred(Side::Right) { count } else { (count - trailing + reach).min(count) };
        if start < end { start..end } else { 0..reach }
    }

    #[inline(always)]
    fn step_variables<S: Simd, const N: usize>(
        &mut self,
        simd: S,
        active: Range<usize>,
        cells: &mut Cells,
        times: Interval,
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
        let (motion, time) = (self.motion.as_ref(), times.low);
        let face_speeds = |ends: PerSide<f64>| FaceSpeeds::new(ends.map(|speed| speed / scheme.speed_unit), count);
        let at_first = motion.map_or(FaceSpeeds::default(), |motion| face_speeds(motion.speeds(time)));
        let fastest = levels[0].prepare(simd, &scheme, at_first, count) * scheme.speed_unit;
        let mut dt = (scheme.cfl * grid.dx() / fastest).min(times.width());
        if let Some(motion) = motion {
            // In cold gas a piston may gain more speed within a step than any signal has.
            dt = dt.min(scheme.cfl * grid.dx() / (fastest + motion.speed_change(time, dt)));
        }
        let rules_for = |dt: f64| {
            let speeds = motion.map_or(Default::default(), |motion| motion.stage_speeds(time, dt).map(face_speeds));
            StageRule::of_step(dt / grid.dx() * scheme.speed_unit, speeds)
        };

        // Inside the tube the gas beyond the active cells is constant, which outflow ghosts repeat.
        let at_end = PerSide { left: active.start == 0, right: active.end == grid.cells };
        let ends = PerSide::from_fn(|side| if at_end[side] { scheme.boundaries[side] } else { Boundary::Outflow });
        let (mut stage, mut retries, mut rules) = (0, 0, rules_for(dt));
        while stage < 3 {
            match rk3_stage(simd, &scheme, (&mut levels, &mut faces), stage, ends, count, rules[stage]) {
                Ok(()) => stage += 1,
                Err(Breakdown { cell }) if retries == RETRIES => return Err(Breakdown { cell: active.start + cell }),
                Err(_) => (stage, retries, dt, rules) = (0, retries + 1, 0.5 * dt, rules_for(0.5 * dt)),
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
    rule: StageRule,
) -> Result<(), Breakdown> {
    let tube = Tube { ends, speeds: rule.speeds, count };
    tube.fill_ghosts(&mut levels[stage].primitive);
    let [start, first, second] = levels;
    let (from, to) = match stage {
        0 => (&*start, first),
        1 => (&*first, second),
        _ => (&*second, first),
    };
    faces.reconstruct(simd, scheme, from, tube);
    faces.vet(simd, scheme, from, count);
    faces.close_ring(tube);
    faces.enter_moving_frames(simd, tube);
    let mut cells = 0..count;
    loop {
        faces.compute_fluxes(simd, scheme, tube, cells.clone());
        if faces.update(simd, scheme, Stage { start, from, rule }, cells.clone(), to) {
            return Ok(());
        }
        // Redo each unphysical cell with first-order fluxes, which is still conservative.
        let (mut changed, mut broken, mut first, mut last) = (false, None, count, 0);
        for vector in cells.step_by(LANES) {
            let mut lanes = to.unphysical(simd, scheme, vector);
            while lanes != 0 {
                let cell = (vector + lanes.trailing_zeros() as usize).min(count - 1);
                changed |= faces.flatten(scheme, from, tube, cell);
                // Gas that has no internal energy to speak of cannot be blamed for losing it.
                let is_excused = to.is_drowning(cell, 0) && from.is_drowning(cell, 1);
                broken = if is_excused { broken } else { Some(cell) };
                (first, last, lanes) = (first.min(cell), cell, lanes & (lanes - 1));
            }
        }
        if !changed {
            return broken.map_or(Ok(()), |cell| Err(Breakdown { cell }));
        }
        let near = first.saturating_sub(1) / LANES * LANES..(last + 2).min(count);
        cells = if ends.left.is_periodic() || !rule.speeds.are_zero() { 0..count } else { near };
    }
}

#[inline(always)]
fn copy_scaled(from: &[f64], factor: f64, to: &mut [f64]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = from * factor;
    }
}
