//! The states that another code has written, at its own points.

use std::ops::Range;

use crate::drv::median;
use crate::gas::{Conserved, Gas, Primitive, Quantity};
use crate::input::InputError;
use crate::problem::CELLS;
use crate::riemann::{Interval, PerSide, Side};
use crate::solver::{Cells, Grid};

/// Uneven points are resampled onto at most so many cells for each of them.
const MOST_CELLS_PER_POINT: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Samples {
    pub name: String,
    /// In order. A place may repeat.
    pub x: Vec<f64>,
    pub states: Vec<Primitive>,
    /// The grid whose centres the points are, or else one as fine as most of them.
    pub grid: Grid,
    pub is_even: bool,
    /// The most by which printing may have changed a value, against its size.
    pub rounding: f64,
    /// Those of ρ, u and p that the file gives. In `states` the others only hold a place.
    pub quantities: Vec<Quantity>,
    pub divergence: Option<Divergence>,
}

/// The points at which a run has blown up. In `states` they have a neighbour's gas.
#[derive(Clone, Debug)]
pub(crate) struct Divergence {
    /// In order, and at least one.
    pub points: Vec<usize>,
    pub error: InputError,
}

impl Samples {
    pub fn on_grid(name: &str, grid: Grid, states: Vec<Primitive>) -> Result<Self, InputError> {
        let x = (0..grid.cells).map(|cell| grid.centre(cell)).collect();
        Self::new(name, x, states, grid, true)
    }

    pub fn at_points(name: &str, x: Vec<f64>, states: Vec<Primitive>) -> Result<Self, InputError> {
        let mut steps: Vec<_> = x.windows(2).map(|pair| pair[1] - pair[0]).filter(|&step| step > 0.0).collect();
        let usual = median(&mut steps).ok_or_else(|| InputError::new("the file", "every row has the same x"))?;
        let extent = Interval::new(x[0], x[x.len() - 1]);
        let cells = ((extent.width() / usual).round() as usize).min(MOST_CELLS_PER_POINT * x.len());
        let grid = Grid { domain: extent.ends(), cells: cells.clamp(*CELLS.start(), *CELLS.end()) };
        Self::new(name, x, states, grid, false)
    }

    fn new(name: &str, x: Vec<f64>, states: Vec<Primitive>, grid: Grid, is_even: bool) -> Result<Self, InputError> {
        let (refuse, quantities) = (|cause| Err(InputError::new("the file", cause)), Quantity::PRIMITIVE.to_vec());
        match grid.dx() {
            _ if states.iter().all(|state| state.rho < 1e-50) => refuse("every cell is vacuum"),
            ..=0.0 => refuse("the left end of its tube must be less than the right end"),
            dx if dx < 1e-56 => refuse("its cells are narrower than 1e-56; choose other units"),
            dx if dx <= 1e50 => Ok(Self {
                name: name.to_owned(),
                x,
                states,
                grid,
                is_even,
                rounding: 0.0,
                quantities,
                divergence: None,
            }),
            _ => refuse("its cells are wider than 1e50; choose other units"),
        }
    }

    pub fn has(&self, quantity: Quantity) -> bool {
        self.quantities.contains(&quantity)
    }

    /// Whether it has gas at every point, with all of ρ, u and p.
    pub fn is_whole(&self) -> bool {
        self.quantities.len() == Quantity::PRIMITIVE.len() && self.divergence.is_none()
    }

    /// A state with `other` in place of what the file does not give.
    pub(super) fn filled(&self, state: Primitive, other: Primitive) -> Primitive {
        let pick = |quantity: Quantity| if self.has(quantity) { state } else { other };
        Primitive { rho: pick(Quantity::Density).rho, u: pick(Quantity::Velocity).u, p: pick(Quantity::Pressure).p }
    }

    /// A state at `x`, with NaN for what the file does not give there.
    pub fn as_given(&self, x: f64, state: Primitive) -> Primitive {
        const GAP: Primitive = Primitive { rho: f64::NAN, u: f64::NAN, p: f64::NAN };
        let is_bad = |divergence: &Divergence| {
            let next = divergence.points.partition_point(|&point| self.cell(point).high < x);
            divergence.points.get(next).is_some_and(|&point| self.cell(point).contains(x))
        };
        if self.divergence.as_ref().is_some_and(is_bad) { GAP } else { self.filled(state, GAP) }
    }

    /// The places from the first bad point to the last.
    pub fn diverged_span(&self) -> Option<Interval> {
        let points = &self.divergence.as_ref()?.points;
        Some(Interval::new(self.x[*points.first()?], self.x[*points.last()?]))
    }

    /// The time that sound takes for a good part of the tube.
    pub(super) fn typical_time(&self, gas: Gas) -> f64 {
        let size = self.size(gas);
        0.3 * self.extent().width() * size.mass / size.momentum
    }

    pub fn count(&self) -> usize {
        self.x.len()
    }

    pub fn extent(&self) -> Interval {
        self.grid.extent()
    }

    pub(super) fn ends(&self) -> PerSide<Primitive> {
        PerSide { left: self.states[0], right: self.states[self.count() - 1] }
    }

    /// The points between two places.
    pub(super) fn between(&self, span: Interval) -> Range<usize> {
        let start = self.x.partition_point(|&x| x < span.low);
        start..self.x.partition_point(|&x| x <= span.high).max(start)
    }

    /// The part of the tube that a point stands for.
    pub(super) fn cell(&self, point: usize) -> Interval {
        Interval::from_fn(|side| {
            let neighbour = self.x.get(side.pick(point.wrapping_sub(1), point + 1));
            neighbour.map_or(self.extent()[side], |&x| x.midpoint(self.x[point]))
        })
    }

    /// Where to look up the truth for a point. Of two points at one place, each is on its own side of a jump.
    pub(super) fn probe(&self, point: usize) -> f64 {
        let (x, cell) = (self.x[point], self.cell(point));
        let room = PerSide::from_fn(|side| (cell[side] - x).abs());
        let open = Side::BOTH.into_iter().find(|&side| room[side.opposite()] < 1e-3 * room[side]);
        open.map_or(x, |side| x + side.sign() * room[side].min(self.grid.dx()))
    }

    /// The largest mass, momentum and energy that the gas has, as yardsticks.
    pub(super) fn size(&self, gas: Gas) -> Conserved {
        let sizes = self.states.iter().map(|&state| gas.conserved(state).size());
        sizes.fold(Conserved::default(), |largest, size| largest.zip(size, f64::max))
    }

    /// The integral of some function of the conserved variables over the tube.
    pub(super) fn integral(&self, gas: Gas, of: impl Fn(Conserved) -> Conserved) -> Conserved {
        let part = |point: usize| of(gas.conserved(self.states[point])) * self.cell(point).width();
        (0..self.count()).map(part).fold(Conserved::default(), |sum, part| sum + part)
    }

    /// The averages on `grid`. Uneven points are joined by straight lines, which keeps their totals.
    pub fn cells(&self, gas: Gas) -> Cells {
        let value = |point: usize| gas.conserved(self.states[point]);
        if self.is_even {
            return Cells::from_fn(self.grid, value);
        }
        Cells::from_fn(self.grid, |cell| {
            let span = self.grid.span(&(cell..cell + 1));
            let inside = self.between(span);
            let (mut sum, mut length) = (Conserved::default(), 0.0);
            for left in inside.start.saturating_sub(1)..inside.end.min(self.count() - 1) {
                let piece = Interval::new(self.x[left], self.x[left + 1]);
                let shared = piece.overlap(span);
                if shared.width() > 0.0 {
                    let share = (shared.middle() - piece.low) / piece.width();
                    sum += (value(left) + (value(left + 1) - value(left)) * share) * shared.width();
                    length += shared.width();
                }
            }
            if length > 0.0 { sum * length.recip() } else { value(inside.start.min(self.count() - 1)) }
        })
    }
}
