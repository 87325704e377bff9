//! Which cells belong to one packet, and have not been reached by another packet or a reflection.

use std::ops::Range;

use crate::gas::{Parcel, Primitive};
use crate::problem::Problem;
use crate::riemann::{Interval, Origin, Profile, Train};
use crate::solver::Cells;

/// A cell is the packet's if it is this close to what the packet alone would give. At the scale of
/// the p–u plot, that is on its curves.
const AGREEMENT: f64 = 0.02;

/// So many cells in a row must agree, since one within another packet's smeared wave may by chance.
const RUN_OF_CELLS: usize = 3;

/// The solver smears a wave up to this many cells beyond its edge.
const SMEARING: f64 = 12.0;

/// The cells of the packet that `profile` describes, which began at `origin`.
///
/// Other waves come in from its two ends. So it reaches from the first cells that agree with its
/// own solution to the last, and all between is its own, however wrong. That needs no knowledge of
/// the other waves, and so holds for the uncorrected run and after the exact solution ends.
pub(super) fn own_cells(
    problem: &Problem,
    origin: Origin,
    profile: &Profile,
    cells: &Cells,
    time: f64,
) -> Range<usize> {
    let (uniform, grid, x) = (problem.uniform_medium(), cells.grid(), origin.x);
    if problem.interfaces.len() <= 1 && problem.is_open() {
        return 0..grid.cells;
    }
    if time < origin.t {
        return 0..0;
    }

    let alone = Train::alone(profile, origin, None);
    let agrees = |cell: usize| is_close(cells.parcel(cell, uniform).state, alone.parcel_at(time, grid.centre(cell)));
    let (first, last) = (alone.fronts.first(), alone.fronts.last());
    let waves =
        Interval::new(first.map_or(x, |front| front.edges(time).low), last.map_or(x, |front| front.edges(time).high));
    let reach = grid.cells_between(waves.widened(SMEARING * grid.dx()));
    let starts = reach.start..(reach.end + 1).saturating_sub(RUN_OF_CELLS);
    let mut agreeing = starts.filter(|&start| (start..start + RUN_OF_CELLS).all(agrees));
    let Some(start) = agreeing.next() else { return 0..0 };
    start..agreeing.next_back().unwrap_or(start) + RUN_OF_CELLS
}

fn is_close(found: Primitive, parcel: Parcel) -> bool {
    let own = parcel.state;
    if own.is_vacuum() {
        return found.is_vacuum();
    }
    (found.rho - own.rho).abs() <= AGREEMENT * own.rho
        && (found.p - own.p).abs() <= AGREEMENT * own.p
        && (found.u - own.u).abs() <= AGREEMENT * parcel.sound_speed()
}
