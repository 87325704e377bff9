//! Steps 1 to 4 on the packets that are followed, in windows that move with their waves.

use super::observation::Sampling;
use super::packet::Packets;
use crate::drv::sample;
use crate::riemann::{Interval, PerSide, Riemann};
use crate::solver::Cells;
use crate::track::setup::Setup;
use crate::track::stretch::Stretch;

/// The spikes are computed this many cells beyond the expected edges of a packet, which holds its
/// smeared waves and the reach of the filter.
const DETECTION_MARGIN: f64 = 12.0;

/// Samples the plateaus of a stretch anew, and closes each of its whole packets between them.
pub(in crate::track) fn resample(setup: Setup, packets: &mut Packets, stretch: &mut Stretch, cells: &Cells, time: f64) {
    // Each sample may be off by round-off, which would add up over the laps of a ring or the strokes of a piston.
    let keeps_going = setup.ring.is_some() || setup.wall_speeds() != PerSide::both(0.0);
    if !keeps_going {
        sample_plateaus(packets, stretch, cells, time);
    }
    let mut present: Vec<_> = stretch.train.fronts.iter().map(|front| front.packet).collect();
    present.dedup();
    for index in present {
        close_again(setup, packets, stretch, index, cells, time);
    }
    stretch.update_contrast();
}

fn sample_plateaus(packets: &Packets, stretch: &mut Stretch, cells: &Cells, time: f64) {
    for index in 0..stretch.train.plateaus.len() {
        let range = cells.grid().cells_between(stretch.train.plateau_span(index, time, stretch.bounds()));
        let last = stretch.train.plateaus[index];
        if !packets.is_star_plateau(&stretch.train, index)
            && let Some(plateau) = sample::changed_plateau(cells, range, last)
        {
            stretch.train.plateaus[index] = plateau;
        }
    }
}

/// Detects, samples and closes one whole packet, unless discovery has just done so.
fn close_again(setup: Setup, packets: &mut Packets, stretch: &mut Stretch, index: usize, cells: &Cells, time: f64) {
    let (grid, packet) = (cells.grid(), &mut packets[index]);
    let is_stale = packet.whole && packet.observation.as_ref().is_some_and(|observation| observation.time < time);
    let Some(fronts) = stretch.train.fronts_of(index).filter(|_| is_stale) else { return };
    let beside = PerSide { left: fronts.start, right: fronts.end }
        .map(|plateau| stretch.train.plateau_span(plateau, time, stretch.bounds()));
    // The window moves with the waves, and takes at most half of a plateau that it shares.
    let margin = |span: Interval| (DETECTION_MARGIN * grid.dx()).min(0.5 * span.width().max(0.0));
    let window = Interval::new(beside.left.high - margin(beside.left), beside.right.low + margin(beside.right));
    let geometry = packet.geometry(setup.uniform.gas(), cells, window, time);
    let outer_cells = beside.map(|span| grid.cells_between(span));
    let riemann = Riemann::beside(stretch.train.outer_states(&fronts), packet.wall, setup.wall_speeds());
    let profile = packet.close(riemann, cells, Sampling { geometry, outer_cells }, time, setup.newton);
    stretch.train.splice(fronts, &profile, packet.origin, index, packet.wall);
}
