//! The border between a stretch and flow that is left to the solver.
//!
//! It lies where the cells still hold what the train says they should, so that writing makes no
//! step there. It only ever moves inward, ahead of whatever the solver's side sends out.

use std::ops::Range;

use crate::drv::remap::Remap;

use crate::riemann::{Limit, Plateau, Side};
use crate::solver::Cells;
use crate::track::stretch::{QUIET_CELLS, Stretch};

/// How closely quiet cells hold a plateau's state. This bounds what such a border loses or gains.
const QUIET: f64 = 1e-11;

/// How closely they hold a fan's, which the solver follows only to its truncation error.
pub(super) const QUIET_IN_FAN: f64 = 2e-5;

/// A plateau's cells are compared on at least this share of the stretch's largest values. Near vacuum
/// its own values are below the round-off that the rest leaves there.
const SMALLEST_SCALE: f64 = 1e-6;

/// The first run of quiet cells from one side of `range`, as the face on that side of the run.
fn first_quiet_run(range: Range<usize>, side: Side, is_quiet: impl Fn(usize) -> bool) -> Option<usize> {
    let mut quiet = 0;
    let depth = (0..range.len()).position(|depth| {
        quiet = if is_quiet(if side == Side::Left { range.start + depth } else { range.end - 1 - depth }) {
            quiet + 1
        } else {
            0
        };
        quiet == QUIET_CELLS
    })?;
    Some(if side == Side::Left { range.start + depth + 1 - QUIET_CELLS } else { range.end - 1 - depth + QUIET_CELLS })
}

/// Where the first quiet cells of a plateau begin, seen from one side.
fn quiet_face(stretch: &Stretch, cells: &Cells, plateau: usize, side: Side, time: f64) -> Option<usize> {
    let Plateau { cell: state, medium, .. } = stretch.train.plateaus[plateau];
    let size = state.size().zip(stretch.size() * SMALLEST_SCALE, f64::max);
    let range = cells.grid().cells_between(stretch.train.plateau_span(plateau, time, stretch.bounds()));
    first_quiet_run(range, side, |cell| {
        (cells.get(cell) - state).relative_to(size) <= QUIET && cells.foreignness(cell, medium) <= QUIET
    })
}

/// Moves a border inward to the first quiet cells: on the plateau, or if it `may_enter` the
/// outermost wave, in that fan. False if there are none.
pub(super) fn settle(stretch: &mut Stretch, cells: &Cells, side: Side, time: f64, may_enter: bool) -> bool {
    if stretch.border(side).is_none() {
        return true;
    }
    let (grid, index) = (cells.grid(), stretch.train.end_index(side));
    let is_pure = |cell: usize| cells.foreignness(cell, stretch.train.plateaus[index].medium) <= QUIET;
    let in_fan = || {
        let edges = stretch.train.fronts[stretch.train.outermost(side)].edges(time);
        let fan = grid.cells_between(stretch.within_borders(edges.widened(-grid.dx())));
        let sharp = Remap::new(&stretch.train, time, cells, fan.clone());
        first_quiet_run(fan, side, |cell| {
            cells.get(cell).distance(sharp.average(cell)) <= QUIET_IN_FAN && is_pure(cell)
        })
    };
    let face = quiet_face(stretch, cells, index, side, time).or_else(|| may_enter.then(in_fan).flatten());
    face.map(|face| stretch.limits[side] = Limit::Border(grid.x(face as f64))).is_some()
}

/// The cells that can be written without touching a fan that has a border in it. Each write makes such a border
/// give way. They end in quiet cells behind the fan, and are `None` if there are none.
pub(super) fn cells_clear_of_fans(stretch: &Stretch, cells: &Cells, time: f64) -> Option<Range<usize>> {
    let mut range = stretch.written_cells(cells.grid());
    for side in stretch.borders_in_fans(time) {
        let face = quiet_face(stretch, cells, side.pick(1, stretch.train.fronts.len() - 1), side, time)?;
        match side {
            Side::Left => range.start = face + QUIET_CELLS / 2,
            Side::Right => range.end = face - QUIET_CELLS / 2,
        }
    }
    (!range.is_empty()).then_some(range)
}
