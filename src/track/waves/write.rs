//! Step 5 on one stretch: its sharp profile goes into the cells, if they are a smeared copy of it.

use super::defect;
use crate::drv::remap::Remap;
use crate::gas::Conserved;
use crate::riemann::{Origin, PerSide};
use crate::solver::Cells;
use crate::track::event::{AREA_CHANGES, Event};
use crate::track::packets::packet::Packets;
use crate::track::setup::Setup;
use crate::track::stretch::Stretch;

/// Returns what writing has added to the totals, or else the stand-down that says why nothing was.
pub(in crate::track) fn write(
    setup: Setup,
    stretch: &mut Stretch,
    packets: &Packets,
    cells: &mut Cells,
    time: f64,
) -> Result<Conserved, Event> {
    let grid = cells.grid();
    let remap = Remap::of_changes(&stretch.train, time, cells, stretch.written_cells(grid));
    let at = Origin { x: stretch.bounds().middle(), t: time };
    if !stretch.is_straight(cells) {
        return Err(Event::stand_down(at, AREA_CHANGES));
    }
    if !stretch.fits(&remap, grid, time) {
        return Err(Event::stand_down(at, "The cells do not match the reconstructed waves"));
    }
    let mut defect = remap.defect;
    remap.write(cells);
    for put_back in [defect::beyond_fans, defect::within_waves] {
        defect = defect - put_back(stretch, setup, cells, defect, time);
    }
    (stretch.last_write, stretch.exits) = (time, PerSide::both(false));
    stretch.has_defect = !packets.have_converged(&stretch.train.fronts);
    Ok(defect * (grid.dx() * cells.area(grid.cell_at(at.x))))
}
