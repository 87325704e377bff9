//! What one pass of steps 2 to 4 leaves behind, for the next pass and for the Correction view.

use std::ops::Range;

use crate::drv::closure::Closure;
use crate::drv::sample;
use crate::riemann::{Interval, PerSide};
use crate::solver::Cells;

/// What steps 2 to 4 made of one packet.
#[derive(Clone, Debug)]
pub(crate) struct Observation {
    pub time: f64,
    pub geometry: Geometry,
    /// The cells sampled for the two outer states.
    pub outer_cells: PerSide<Range<usize>>,
    pub closure: Closure,
}

/// Where the spikes put a packet's waves, and so where its star plateaus are sampled.
#[derive(Clone, Debug, Default)]
pub(crate) struct Geometry {
    pub detected: [Option<Interval>; 3],
    pub star_cells: PerSide<Range<usize>>,
}

/// The cells from which a packet's states are taken.
pub(in crate::track) struct Sampling {
    pub geometry: Geometry,
    pub outer_cells: PerSide<Range<usize>>,
}

impl Geometry {
    pub(in crate::track) fn new(cells: &Cells, window: Interval, detected: [Option<Interval>; 3]) -> Self {
        Self { detected, star_cells: sample::star_cells(cells, window, &detected) }
    }
}
