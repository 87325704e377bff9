//! What the correction is told about a run, besides its cells and origins.

use crate::gas::Medium;
use crate::riemann::{Limit, Origin, PerSide, Ring};
use crate::solver::{Boundary, Cells};

#[derive(Clone, Copy, Debug)]
pub(super) struct Setup {
    /// The gas of cells that carry no mixture.
    pub uniform: Medium,
    pub boundaries: PerSide<Boundary>,
    /// `None` for a piston whose speed varies, or is not known.
    pub piston_speeds: PerSide<Option<f64>>,
    /// Once the cells of a ring have been seen. The parts of `track` then get them [unrolled](Cells::unrolled).
    pub ring: Option<Ring>,
    /// The Newton updates of p* in each correction.
    pub newton: usize,
    /// Whether contacts in the solver's region are made sharp, and meetings are corrected at every step.
    pub sharpen: bool,
    /// Infinite if it is not known.
    pub end_time: f64,
}

impl Setup {
    pub fn for_cells(self, cells: &Cells) -> Self {
        let is_ring = self.boundaries.into_iter().all(Boundary::is_periodic);
        Self { ring: is_ring.then_some(Ring { lap: cells.grid().extent() }), ..self }
    }

    /// What waves run into at each end of these cells.
    pub fn limits(&self, cells: &Cells, time: f64) -> PerSide<Limit> {
        let at = |side| Origin { x: cells.grid().extent()[side], t: time };
        PerSide::from_fn(|side| self.boundaries[side].limit(at(side), self.piston_speeds[side]))
    }

    pub fn wall_speeds(&self) -> PerSide<f64> {
        self.piston_speeds.map(Option::unwrap_or_default)
    }
}
