//! The solver: a reconstruction, a flux, and SSP-RK3.
//!
//! One source serves one gas and several, and every set of vector instructions, which is chosen at run time.

mod area;
mod boundary;
mod cells;
mod duct;
mod flux;
pub(crate) mod function;
mod grid;
mod instruction_set;
mod lanes;
mod motion;
mod open_ends;
mod reconstruction;
mod scheme;
mod stage;
mod stage_rule;
#[cfg(test)]
mod tests;
mod tube;
mod update;
mod variables;

use std::ops::Range;

use fearless_simd::dispatch;
use fearless_simd::prelude::*;

pub(crate) use area::Area;
pub use boundary::Boundary;
pub use cells::Cells;
use duct::Duct;
pub use flux::Flux;
pub use grid::Grid;
pub(crate) use instruction_set::InstructionSet;
use lanes::Arrays;
pub(crate) use motion::{Drive, Motion};
pub use reconstruction::Reconstruction;
pub(crate) use scheme::{Method, Scheme};
use stage::{Faces, Level, array_count};
use stage_rule::{FaceSpeeds, StageRule};
use tube::{FIRST, GHOSTS, Tube};
use update::Stage;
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

/// The scheme and its work arrays. It holds no state between steps and allocates nothing in them,
/// except for the new areas behind a piston in a duct.
#[derive(Clone, Debug)]
pub(crate) struct Solver {
    scheme: Scheme,
    /// `None` if both ends are at rest.
    motion: Option<Motion>,
    /// `None` if the area is constant.
    duct: Option<Duct>,
    simd: fearless_simd::Level,
    arrays: Arrays,
}

impl Solver {
    pub fn new(scheme: Scheme, cells: usize) -> Self {
        let variables = if scheme.gases == Gases::One { ONE_GAS } else { SEVERAL_GASES };
        Self {
            scheme,
            motion: None,
            duct: None,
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

    /// For the cells of this duct. Any motion must have been given.
    pub fn with_area(self, area: &Area, grid: Grid) -> Self {
        Self { duct: Some(Duct::new(area, grid, self.motion.as_ref().map(Motion::reach))), ..self }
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
        if let Some(motion) = &self.motion {
            cells.move_to(motion.extent(reached), self.duct.as_ref().map(|duct| &duct.volumes[..]));
        }
        Ok(reached)
    }

    /// The cells that a step can change: those within its reach of a difference between neighbours.
    #[inline(always)]
    fn active_cells(&self, cells: &Cells) -> Range<usize> {
        let (count, reach) = (cells.grid().cells, 3 * (GHOSTS + self.scheme.method.reconstruction.extra_reach()));
        let stirred = |side: Side| match self.scheme.boundaries[side] {
            Boundary::Outflow if self.duct.is_none() => false,
            Boundary::Outflow | Boundary::Wall => cells.end(side).momentum != 0.0,
            Boundary::Periodic | Boundary::Piston | Boundary::Reservoir | Boundary::Pressure => true,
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
        let crowding = self.duct.as_ref().map(|duct| &duct.crowding[active.start..]);
        let mut fastest = levels[0].prepare(simd, &scheme, at_first, crowding, count) * scheme.speed_unit;
        // Gas that comes in may be faster than any that is there.
        for side in Side::BOTH.into_iter().filter(|&side| scheme.outside[side].is_some()) {
            let ghost = tube::beyond(&scheme, side, levels[0].primitive.get(FIRST + side.pick(0, count - 1)));
            fastest = fastest.max(variables::parcel(scheme.gas, ghost).signal_speed() * scheme.speed_unit);
        }
        let mut dt = (scheme.cfl * grid.dx() / fastest).min(times.width());
        if let Some(motion) = motion {
            // In cold gas a piston may gain more speed within a step than any signal has.
            dt = dt.min(scheme.cfl * grid.dx() / (fastest + motion.speed_change(time, dt)));
        }
        let speeds_for =
            |dt: f64| motion.map_or(Default::default(), |motion| motion.stage_speeds(time, dt).map(face_speeds));

        // Inside the tube the gas beyond the active cells is constant, which outflow ghosts repeat.
        let at_end = PerSide { left: active.start == 0, right: active.end == grid.cells };
        let ends = PerSide::from_fn(|side| if at_end[side] { scheme.boundaries[side] } else { Boundary::Outflow });
        let mut retries = 0;
        'step: loop {
            let (lambda, speeds) = (dt / grid.dx() * scheme.speed_unit, speeds_for(dt));
            let rules = match &mut self.duct {
                None => StageRule::of_step(lambda, speeds),
                Some(duct) => {
                    if let Some(areas) = cells.areas().filter(|_| motion.is_some()) {
                        duct.prepare(grid, areas, lambda, speeds);
                    }
                    for side in
                        Side::BOTH.into_iter().filter(|&side| matches!(scheme.boundaries[side], Boundary::Outflow))
                    {
                        duct.straighten_end(side, side.sign() * cells.end(side).momentum < 0.0);
                    }
                    speeds.map(|speeds| StageRule { weight: 1.0, lambda, kept: 1.0, speeds })
                }
            };
            for (number, rule) in rules.into_iter().enumerate() {
                let duct = self.duct.as_ref().map(|duct| (&duct.stages[number], active.start));
                let stage = Stage { scheme: &scheme, tube: Tube { ends, speeds: rule.speeds, count }, rule, duct };
                match stage.take(simd, number, &mut levels, &mut faces) {
                    Ok(()) => continue,
                    Err(Breakdown { cell }) if retries == RETRIES => {
                        return Err(Breakdown { cell: active.start + cell });
                    }
                    Err(_) => (retries, dt) = (retries + 1, 0.5 * dt),
                }
                continue 'step;
            }
            break;
        }
        for ((values, array), unit) in cells.arrays_mut().zip(&levels[1].conserved.0).zip(scheme.conserved_units()) {
            copy_scaled(array, unit, &mut values[active.clone()]);
        }
        Ok(dt)
    }
}

#[inline(always)]
fn copy_scaled(from: &[f64], factor: f64, to: &mut [f64]) {
    for (to, from) in to.iter_mut().zip(from) {
        *to = from * factor;
    }
}
