//! Telling a wave from the slopes that steady flow has in a duct.
//!
//! Along a characteristic, uₜ ± pₜ/ρc = −(u ± c) · spike ∓ c u Aₓ/A. In steady flow the two terms cancel.

use super::untracked::UntrackedWave;
use crate::drv::Spikes;
use crate::gas::Medium;
use crate::riemann::Kind;
use crate::solver::Cells;

/// A fan is steady flow if less than this share of the two terms is left of their sum.
const STEADY: f64 = 0.25;

pub(super) fn is_steady(wave: &UntrackedWave, uniform: Medium, cells: &Cells, spikes: &Spikes) -> bool {
    let (Some(areas), Kind::Rarefaction, grid) = (cells.areas(), wave.kind, cells.grid()) else { return false };
    let (sign, mut rest, mut size) = (wave.family.sign(), 0.0, 0.0);
    for cell in grid.cells_between(wave.edges).filter(|cell| (1..grid.cells - 1).contains(cell)) {
        let (gas, widening) =
            (cells.parcel(cell, uniform), (areas[cell + 1] / areas[cell - 1]).ln() / (2.0 * grid.dx()));
        let carried = (gas.state.u + sign * gas.sound_speed()) * spikes.filtered[wave.family.index()][cell];
        let spread = sign * gas.sound_speed() * gas.state.u * widening;
        (rest, size) = (rest + (carried + spread).abs(), size + carried.abs() + spread.abs());
    }
    rest < STEADY * size
}
