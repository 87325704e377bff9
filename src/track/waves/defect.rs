//! Putting back what a write has added to the totals, where nothing else would undo it.

use super::border::QUIET_IN_FAN;
use crate::gas::{Conserved, Medium};
use crate::riemann::{Limit, Side};
use crate::solver::Cells;
use crate::track::setup::Setup;
use crate::track::stretch::{QUIET_CELLS, Stretch};

/// The most by which putting a defect back may change a cell. More is no truncation error.
const MOST_PUT_BACK: f64 = 0.05;

/// A defect is the border's own up to this many times [`QUIET_IN_FAN`] for each cell travelled.
const TRUNCATION_ALLOWANCE: f64 = 5.0;

/// A cell takes no defect that would leave it under this share of its pressure. In cold, fast gas a
/// small change of the totals is a large one of p.
const LEAST_PRESSURE_LEFT: f64 = 0.5;

/// Makes a border inside a fan conserve. The solver's flux there differs from the fan's by its
/// truncation error, and that much is taken from the cells beyond. Returns what was taken.
pub(super) fn beyond_fans(
    stretch: &Stretch,
    setup: Setup,
    cells: &mut Cells,
    defect: Conserved,
    time: f64,
) -> Conserved {
    let written = stretch.written_cells(cells.grid());
    let beyond = |side: Side| match side {
        Side::Left => written.start.saturating_sub(QUIET_CELLS / 2)..written.start,
        Side::Right => written.end..(written.end + QUIET_CELLS / 2).min(cells.grid().cells),
    };
    let takers: Vec<_> = stretch.borders_in_fans(time).into_iter().flat_map(beyond).collect();
    // A wall changes the momentum, and an open end or a piston the energy too. There a defect well above
    // the truncation error is the doing of a wave at that end, and not of the border.
    let small = TRUNCATION_ALLOWANCE * QUIET_IN_FAN * (1.0 + stretch.travelled(cells.grid(), time));
    let limit =
        |is_changed: fn(Limit) -> bool| if stretch.limits.into_iter().any(is_changed) { small } else { MOST_PUT_BACK };
    let most = Conserved {
        mass: limit(|end| matches!(end, Limit::Outflow(_))),
        momentum: if setup.ring.is_some() { MOST_PUT_BACK } else { small },
        energy: limit(|end| matches!(end, Limit::Outflow(_)) || end.speed() != 0.0),
    };
    take_from(&takers, setup.uniform, cells, defect, most)
}

/// Keeps the totals of a ring to round-off, though its plateaus were sampled less well. The defect is taken from
/// the cells in the middle of the waves, whose own ripples are far larger. Returns what was taken.
pub(super) fn within_waves(
    stretch: &Stretch,
    setup: Setup,
    cells: &mut Cells,
    defect: Conserved,
    time: f64,
) -> Conserved {
    let fronts = stretch.train.fronts.iter().filter(|_| setup.ring.is_some());
    let takers: Vec<_> =
        fronts.map(|front| cells.grid().cell_at(stretch.within_borders(front.edges(time)).middle())).collect();
    let most = Conserved { mass: MOST_PUT_BACK, momentum: MOST_PUT_BACK, energy: MOST_PUT_BACK };
    take_from(&takers, setup.uniform, cells, defect, most)
}

/// Each of the `takers` gives the same share of its size. Of a variable for which that is over `most`, none does.
fn take_from(takers: &[usize], uniform: Medium, cells: &mut Cells, defect: Conserved, most: Conserved) -> Conserved {
    let room = takers.iter().fold(Conserved::default(), |sum, &cell| sum + cells.get(cell).size());
    let share = defect
        .zip(room, |defect, room| defect / room)
        .zip(most, |share, most| if share.abs() < most { share } else { 0.0 });
    let mut taken = Conserved::default();
    for &cell in takers {
        let (old, part) = (cells.get(cell), cells.get(cell).size().zip(share, |size, share| size * share));
        let gas = cells.medium(cell, uniform).gas();
        if gas.primitive(old - part).p > LEAST_PRESSURE_LEFT * gas.primitive(old).p {
            cells.set(cell, old - part);
            if let Some(mixture) = &mut cells.mixture {
                mixture.rho_r[cell] *= (old - part).mass / old.mass;
            }
            taken += part;
        }
    }
    taken
}
