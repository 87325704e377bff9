//! The two outer states of a packet that is seen for the first time.

use std::ops::Range;

use super::packet::Packet;
use crate::drv::sample::{self, Sample};
use crate::gas::{Medium, THIN_RATIO};
use crate::riemann::{Interval, PerSide, Plateau, Side};
use crate::solver::Cells;

/// How constant an outer state must be if it is to be written back. An error in it would never heal.
pub(super) const CONSTANT: f64 = 1e-9;

/// How constant it must be if it is only reported. A whole uncorrected run's ripples must pass.
pub(super) const ROUGHLY_CONSTANT: f64 = 5e-3;

/// Fewer cells always look a little flatter, so they count only with under this share of the spread.
const MUCH_FLATTER: f64 = 0.01;

/// The gas on both sides of a packet. The side of a wall has none.
pub(super) struct OuterStates {
    pub plateaus: PerSide<Plateau>,
    /// The cells that they come from.
    pub cells: PerSide<Range<usize>>,
    /// Their relative uncertainty.
    pub noise: f64,
}

impl OuterStates {
    /// `None` unless the cells beside the `detected` waves are constant to `tolerance`.
    pub fn sample(
        uniform: Medium,
        cells: &Cells,
        packet: &Packet,
        detected: &[Option<Interval>; 3],
        tolerance: f64,
    ) -> Option<Self> {
        let (window, edges) = (packet.window, detected.iter().flatten().flat_map(|edges| edges.ends()));
        let extent = edges.map(Interval::point).reduce(Interval::hull).unwrap_or(Interval::point(packet.origin.x));
        let beside =
            PerSide { left: Interval::new(window.low, extent.low), right: Interval::new(extent.high, window.high) };
        let plateaus = PerSide::both(Sample::vacuum(uniform).plateau);
        let mut outside = Self { plateaus, cells: PerSide::default(), noise: 0.0 };
        for side in Side::BOTH.into_iter().filter(|&side| packet.wall != Some(side)) {
            let sample = outer_state(uniform, cells, cells.grid().cells_between(beside[side]), side, tolerance)
                .or_else(|| {
                    (tolerance > CONSTANT && ends_in_thin_gas(cells, window, side)).then(|| Sample::vacuum(uniform))
                })?;
            outside.plateaus[side] = sample.plateau;
            outside.cells[side] = sample.cells;
            outside.noise = outside.noise.max(sample.spread);
        }
        Some(outside)
    }
}

/// Whether a window ends in what may be read as vacuum. The solver sends thin gas ahead of a front
/// that runs into vacuum, faster than the front itself.
fn ends_in_thin_gas(cells: &Cells, window: Interval, side: Side) -> bool {
    let mass = &cells.mass[cells.grid().cells_between(window)];
    let end = side.pick(mass.first(), mass.last());
    end.is_some_and(|&end| end < THIN_RATIO * mass.iter().copied().fold(0.0, f64::max))
}

/// The state of all the cells outside a packet on one side.
///
/// Where ripples ahead of the wave fill most of them, the far half is tried, and so on.
fn outer_state(uniform: Medium, cells: &Cells, all: Range<usize>, side: Side, tolerance: f64) -> Option<Sample> {
    let far_half = |range: &Range<usize>| match side {
        Side::Left => Some(range.start..range.start + range.len() / 2),
        Side::Right => Some(range.end - range.len() / 2..range.end),
    };
    let mut best: Option<Sample> = None;
    for candidate in
        std::iter::successors(Some(all), far_half).map_while(|range| sample::plateau(uniform, cells, range))
    {
        if candidate.spread <= sample::ROUND_OFF {
            return Some(candidate);
        }
        if best.as_ref().is_none_or(|best| candidate.spread < MUCH_FLATTER * best.spread) {
            best = Some(candidate);
        }
    }
    best.filter(|best| best.spread <= tolerance)
}
