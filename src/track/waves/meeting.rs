//! Whether jumps are meeting now. The solver overshoots there within a few steps, so the correction then
//! runs after every one. This goes beyond the paper.

use super::{border, defect};
use crate::drv::remap::Remap;
use crate::riemann::{Encounter, Front, Side};
use crate::solver::Cells;
use crate::track::packets::packet::{Packet, Packets};
use crate::track::setup::Setup;
use crate::track::stretch::Stretch;

/// A meeting lasts while its waves are this few cells from it. Further off, the ripples that a jump sheds in the
/// usual ten steps do not reach it.
const MEETING_CELLS: f64 = 6.0;

/// Whether two jumps of a stretch, or one and a wall, are about to meet or have only just met.
pub(in crate::track) fn is_under_way(stretch: &Stretch, packets: &Packets, dx: f64, time: f64) -> bool {
    let (train, reach) = (&stretch.train, MEETING_CELLS * dx);
    let is_about_to = |encounter: Encounter| {
        let Encounter::Meeting { fronts, wall, .. } = encounter else { return false };
        let met = &train.fronts[fronts];
        let other = wall.map_or(met[met.len() - 1].edges(time).low, |side| stretch.limits[side].x_at(time));
        (other - met[0].edges(time).low).abs() < reach && !met.iter().any(Front::is_fan)
    };
    let is_newborn = |packet: &Packet| {
        let Some(profile) = packet.profile().filter(|_| !packets.is_start(packet.origin.t)) else { return false };
        let spread = |side: Side| (profile.waves[side.family().index()].speeds[side] - profile.star.u).abs();
        spread(Side::Left).min(spread(Side::Right)) * (time - packet.origin.t) < reach
    };
    // A stretch that has never been written is being held back.
    !packets.is_start(stretch.last_write)
        && (train.encounters(stretch.limits).any(is_about_to)
            || train.fronts.iter().any(|front| is_newborn(&packets[front.packet])))
}

/// Writes as much of a stretch as conserves by itself, and says whether it did. The stretch is left as it is:
/// borders, defects and stand-downs are for the next correction that is due.
pub(in crate::track) fn write(
    setup: Setup,
    stretch: &Stretch,
    packets: &Packets,
    cells: &mut Cells,
    time: f64,
) -> bool {
    let range =
        border::cells_clear_of_fans(stretch, cells, time).filter(|_| packets.have_converged(&stretch.train.fronts));
    let remap = range.map(|range| Remap::of_changes(&stretch.train, time, cells, range));
    let Some(remap) = remap.filter(|remap| stretch.is_straight(cells) && stretch.fits(remap, cells.grid(), time))
    else {
        return false;
    };
    let defect = remap.defect;
    remap.write(cells);
    defect::within_waves(stretch, setup, cells, defect, time);
    true
}
