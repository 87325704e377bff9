//! Cells and stretches for the tests of each part, and the tests of a stretch. Sod's values are ExactPack's.

use super::packets::discover::{self, Discovery};
use super::setup::Setup;
use crate::drv::closure::Closure;
use crate::drv::remap::Remap;
use crate::gas::{Gas, Gases, Medium, Parcel, Primitive};
use crate::riemann::{Interval, Limit, Origin, PerSide, Riemann, Side, Train};
use crate::solver::{Boundary, Cells, Grid};

pub(super) const GAS: Gas = Gas { gamma: 1.4 };
pub(super) const MEDIUM: Medium = Medium { gamma: 1.4, constant: None };
pub(super) const GRID: Grid = Grid { domain: [0.0, 1.0], cells: 400 };
pub(super) const ORIGIN: Origin = Origin { x: 0.5, t: 0.0 };

pub(super) const SOD: [Primitive; 2] = [Primitive::new(1.0, 0.0, 1.0), Primitive::new(0.125, 0.0, 0.1)];
pub(super) const SOD_PRESSURE: f64 = 0.303_130_178_050_647;
pub(super) const SOD_VELOCITY: f64 = 0.927_452_620_048_95;
pub(super) const SOD_SHOCK_SPEED: f64 = 1.752_155_732_030_178;

pub(super) fn setup(ends: Boundary) -> Setup {
    Setup {
        uniform: MEDIUM,
        boundaries: PerSide::both(ends),
        piston_speeds: PerSide::default(),
        ring: None,
        newton: 8,
        sharpen: false,
        end_time: f64::INFINITY,
    }
}

pub(super) fn parcel(state: Primitive) -> Parcel {
    Parcel { state, medium: MEDIUM }
}

/// The cell averages of one sharp packet.
pub(super) fn packet_cells([left, right]: [Primitive; 2], origin: Origin, time: f64) -> Cells {
    let profile = Closure::new(Riemann::new(parcel(left), parcel(right)), 0.0, None, 30).profile;
    Cells::from_train(GRID, Gases::One, &Train::alone(&profile, origin, None), time)
}

pub(super) fn sod_cells(time: f64) -> Cells {
    packet_cells(SOD, ORIGIN, time)
}

pub(super) fn cells_of(state: impl Fn(f64) -> Primitive) -> Cells {
    Cells::from_fn(GRID, |cell| GAS.conserved(state(GRID.centre(cell))))
}

/// The cells as diffusion leaves them, with the same totals.
pub(super) fn smeared(cells: Cells, passes: usize) -> Cells {
    let pass = |old: Cells, _| {
        let gain = |cell: usize, other: usize| (old.get(other.min(GRID.cells - 1)) - old.get(cell)) * 0.25;
        Cells::from_fn(GRID, |cell| old.get(cell) + gain(cell, cell.saturating_sub(1)) + gain(cell, cell + 1))
    };
    (0..passes).fold(cells, pass)
}

/// Multiplies all that one cell holds.
pub(super) fn disturb(cells: &mut Cells, cell: usize, factor: f64) {
    cells.set(cell, cells.get(cell) * factor);
}

/// Sod's tube as a correction at `time` leaves it.
pub(super) fn followed_sod(ends: Boundary, time: f64) -> Discovery {
    let mut found = discover::for_writing(setup(ends), &[ORIGIN], &sod_cells(time), time);
    found.stretches[0].update_contrast();
    found.stretches[0].last_write = time;
    found
}

#[track_caller]
pub(super) fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found:e} is not within {tolerance:e} of {expected:e}");
}

#[test]
fn a_stretch_fits_its_smeared_copy_and_not_another_time() {
    let stretch = &followed_sod(Boundary::Outflow, 0.1).stretches[0];
    let fits = |cells: Cells| stretch.fits(&Remap::new(&stretch.train, 0.1, &cells, 0..GRID.cells), GRID, 0.1);
    assert!(fits(smeared(sod_cells(0.1), 4)));
    assert!(!fits(sod_cells(0.15)));
}

#[test]
fn a_plateau_is_disturbed_only_beyond_the_reach_of_its_waves() {
    let stretch = &followed_sod(Boundary::Outflow, 0.1).stretches[0];
    let disturbance = |cell: usize, factor: f64| {
        let mut cells = sod_cells(0.1);
        disturb(&mut cells, cell, factor);
        stretch.disturbance(&cells, 0, 0.1)
    };
    // The fan's head is in cell 152.
    assert_eq!(disturbance(40, 1.001), Some(GRID.span(&(40..41))));
    assert_eq!((disturbance(140, 1.001), disturbance(40, 1.0 + 1e-8)), (None, None));
}

#[test]
fn a_cut_leaves_the_waves_on_each_side_behind_a_border() {
    let stretch = followed_sod(Boundary::Wall, 0.1).stretches.remove(0);
    let parts: Vec<_> = stretch.cut(1..2, Interval::new(0.55, 0.6)).collect();
    assert_eq!(
        parts[0].limits,
        PerSide { left: Limit::Wall { at: Origin { x: 0.0, t: 0.1 }, speed: 0.0 }, right: Limit::Border(0.55) }
    );
    assert_eq!((parts[1].border(Side::Left), parts[1].border(Side::Right)), (Some(0.6), None));
    assert!(parts[0].train.fronts[0].is_fan() && parts.iter().all(|part| part.train.fronts.len() == 1));
    assert_eq!((parts[0].written_cells(GRID), parts[1].written_cells(GRID)), (0..217, 243..400));
}
