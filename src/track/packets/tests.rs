//! Finding and closing packets in cells whose waves are known.

use super::discover::{for_reading, for_writing, largest_variation};
use super::fit_origin::fit_origin;
use super::resample::resample;
use crate::gas::Primitive;
use crate::riemann::{Kind, Origin};
use crate::solver::{Boundary, Cells};
use crate::track::EventKind;
use crate::track::setup::Setup;
use crate::track::tests::*;

#[test]
fn a_smeared_packet_is_closed_on_its_true_star_state() {
    let found = for_writing(setup(Boundary::Outflow), &[ORIGIN], &smeared(sod_cells(0.1), 6), 0.1);
    let star = found.packets[0].profile().unwrap().star;
    assert_close(star.p, SOD_PRESSURE, 1e-13);
    assert_close(star.u, SOD_VELOCITY, 1e-13);
    assert_eq!(found.packets[0].kinds(), [Kind::Rarefaction, Kind::Contact, Kind::Shock]);
    assert!(found.events.is_empty() && !found.stretches[0].has_border());
}

#[test]
fn packets_that_share_a_plateau_are_one_stretch() {
    let origins = [0.25, 0.75].map(|x| Origin { x, t: 0.0 });
    let (left, right) = (packet_cells(SOD, origins[0], 0.05), packet_cells([SOD[1], SOD[0]], origins[1], 0.05));
    let cells = Cells::from_fn(GRID, |cell| if cell < 200 { left.get(cell) } else { right.get(cell) });
    let found = for_writing(setup(Boundary::Wall), &origins, &cells, 0.05);
    assert_eq!((found.stretches.len(), found.stretches[0].train.fronts.len()), (1, 6));
    assert_close(found.packets[1].profile().unwrap().star.u, -SOD_VELOCITY, 1e-13);
}

#[test]
fn noisy_outer_states_are_read_and_never_written() {
    let mut cells = sod_cells(0.1);
    (0..GRID.cells).for_each(|cell| disturb(&mut cells, cell, 1.0 + 1e-5 * (cell as f64).sin()));
    let written = for_writing(setup(Boundary::Outflow), &[ORIGIN], &cells, 0.1);
    assert!(written.stretches.is_empty() && written.events[0].kind == EventKind::StandDown);
    let read = for_reading(setup(Boundary::Outflow), &[ORIGIN], &cells, 0.1);
    assert_close(read.packets[0].profile().unwrap().star.p, SOD_PRESSURE, 1e-5);
}

#[test]
fn one_newton_update_goes_on_from_each_correction_to_the_next() {
    let setup = Setup { newton: 1, ..setup(Boundary::Outflow) };
    // So early there is no star plateau to sample, and the seed is rough.
    let cells = |time: f64| smeared(sod_cells(time), 8);
    let mut found = for_writing(setup, &[ORIGIN], &cells(0.002), 0.002);
    assert!(!found.packets[0].has_converged());
    for time in [0.003, 0.004, 0.005, 0.006] {
        resample(setup, &mut found.packets, &mut found.stretches[0], &cells(time), time);
    }
    assert_close(found.packets[0].profile().unwrap().star.p, SOD_PRESSURE, 1e-13);
}

#[test]
fn the_largest_variation_is_at_the_steepest_face() {
    let ramp = cells_of(|x| Primitive::new(100.0 + ((x - 0.3) / 0.02).tanh(), 0.0, 1.0));
    assert_close(largest_variation(setup(Boundary::Outflow), &ramp, &[]).unwrap(), 0.3, 1e-12);
    assert_eq!(largest_variation(setup(Boundary::Outflow), &cells_of(|_| SOD[0]), &[]), None);
}

#[test]
fn the_origin_and_age_are_fitted_to_a_cell() {
    let (x, age) = fit_origin(GAS, &smeared(packet_cells(SOD, Origin { x: 0.4, t: 0.0 }, 0.2), 2)).unwrap();
    assert_close(x, 0.4, GRID.dx());
    assert_close(age, 0.2, GRID.dx());
    assert!(fit_origin(GAS, &cells_of(|_| SOD[0])).is_err());
}
