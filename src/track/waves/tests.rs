//! Following Sod's waves to the ends of the tube, and writing them.

use super::border;
use super::follow::Follower;
use super::forecast::Forecast;
use super::write::write;
use super::write_guard::{SkipReason, Timing, skip_reason};
use crate::gas::Primitive;
use crate::riemann::{Limit, Side};
use crate::solver::{Boundary, Cells};
use crate::track::EventKind;
use crate::track::packets::discover::{self, Discovery};
use crate::track::setup::Setup;
use crate::track::tests::*;

/// Takes Sod's waves from t = 0.1 to `time`.
fn follow(ends: Boundary, time: f64) -> Discovery {
    let (mut found, mut forecast) = (followed_sod(ends, 0.1), Forecast::default());
    forecast.advance(&found.stretches, 8);
    let Discovery { packets, stretches, events } = &mut found;
    Follower { setup: setup(ends), cells: &sod_cells(time), time, forecast: &forecast, packets, events }
        .follow(stretches);
    found
}

#[test]
fn a_shock_reflects_with_the_pressure_of_the_jump_conditions() {
    let found = follow(Boundary::Wall, 0.29);
    assert_eq!((found.events[0].kind, found.events[0].x), (EventKind::Reflection, 1.0));
    assert_close(found.events[0].t, 0.5 / SOD_SHOCK_SPEED, 1e-13);
    // p₅/p₂ = ((3γ − 1) p₂/p₁ − (γ − 1)) / ((γ − 1) p₂/p₁ + γ + 1)
    let ratio = SOD_PRESSURE / SOD[1].p;
    let reflected = SOD_PRESSURE * (3.2 * ratio - 0.4) / (0.4 * ratio + 2.4);
    assert_close(found.packets[1].profile().unwrap().star.p, reflected, 1e-13);
}

#[test]
fn a_shock_that_leaves_is_dropped_and_the_others_go_on() {
    let found = follow(Boundary::Outflow, 0.29);
    assert_eq!(found.events.iter().map(|event| event.kind).collect::<Vec<_>>(), [EventKind::Exit]);
    assert_eq!((found.stretches[0].train.fronts.len(), found.packets[0].ended), (2, [false, false, true]));
}

#[test]
fn a_border_moves_inward_to_six_quiet_cells_and_enters_only_a_fan() {
    let (mut stretch, mut cells) = (followed_sod(Boundary::Outflow, 0.1).stretches.remove(0), sod_cells(0.1));
    stretch.limits.left = Limit::Border(0.0);
    [2, 8, 14].into_iter().for_each(|cell| disturb(&mut cells, cell, 1.0 + 1e-9));
    assert!(border::settle(&mut stretch, &cells, Side::Left, 0.1, false));
    assert_eq!(stretch.border(Side::Left), Some(GRID.x(15.0)));

    // The fan's head is in cell 152.
    (0..160).for_each(|cell| disturb(&mut cells, cell, 1.001));
    assert!(!border::settle(&mut stretch, &cells, Side::Left, 0.1, false));
    assert!(border::settle(&mut stretch, &cells, Side::Left, 0.1, true));
    assert_eq!(stretch.border(Side::Left), Some(GRID.x(160.0)));
}

#[test]
fn writing_makes_a_smeared_copy_sharp_and_refuses_other_cells() {
    let Discovery { packets, mut stretches, .. } = followed_sod(Boundary::Outflow, 0.1);
    let mut cells = smeared(sod_cells(0.11), 4);
    let defect = write(setup(Boundary::Outflow), &mut stretches[0], &packets, &mut cells, 0.11).unwrap();
    assert!(defect.mass.abs().max(defect.energy.abs()) < 1e-13);
    assert!(cells.iter().zip(sod_cells(0.11).iter()).all(|(cell, exact)| cell.distance(exact) < 1e-11));

    let mut other = sod_cells(0.2);
    let refusal = write(setup(Boundary::Outflow), &mut stretches[0], &packets, &mut other, 0.12).unwrap_err();
    assert!(refusal.kind == EventKind::StandDown && other == sod_cells(0.2));
}

/// Why the first correction of some cells would be skipped.
fn skipped(cells: &Cells, newton: usize, timing: Timing) -> Option<SkipReason> {
    let mut found = discover::for_writing(Setup { newton, ..setup(Boundary::Outflow) }, &[ORIGIN], cells, timing.time);
    found.stretches[0].update_contrast();
    skip_reason(&found.stretches[0], &found.packets, cells, newton, timing)
}

#[test]
fn a_rough_star_pressure_is_written_only_if_later_corrections_can_undo_it() {
    let states = [Primitive::new(1.0, 0.0, 1.0), Primitive::new(0.01, 0.0, 0.01)];
    let cells = smeared(packet_cells(states, ORIGIN, 0.005), 8);
    let ending_at = |end_time: f64| Timing { time: 0.005, interval: 0.005, end_time };
    assert_eq!(skipped(&cells, 1, ending_at(0.2)), None);
    assert_eq!(skipped(&cells, 1, ending_at(0.006)), Some(SkipReason::Unconverged));
    assert_eq!(skipped(&cells, 8, ending_at(0.006)), None);
}

#[test]
fn a_shell_is_left_alone_only_while_it_stays_thin() {
    // Light, hot gas drives a strong shock, which moves at 1.2 u* and compresses sixfold.
    let states = [Primitive::new(0.01, 0.0, 1.0), Primitive::new(1.0, 0.0, 1e-4)];
    let at =
        |time: f64| skipped(&packet_cells(states, ORIGIN, time), 12, Timing { time, interval: 0.005, end_time: 1.0 });
    assert_eq!([at(0.005), at(0.03)], [Some(SkipReason::ThinShell), None]);
}
