//! The correction on cells that no solver of ours has made.

use shockscope::{Boundary, Conserved, Corrector, Gas, Grid, Origin};

use super::*;

const GAS: Gas = Gas { gamma: 1.4 };
const GRID: Grid = Grid { domain: [0.0, 1.0], cells: 500 };
const TIME: f64 = 0.15;
const OUTER: [Primitive; 2] = [Primitive::new(2.0, 1.0, 1.5), Primitive::new(0.7, -0.8, 0.6)];

/// Two shocks and a contact, each smeared over a few cells, plus a density `bump` at each x.
fn smeared(bump: impl Fn(f64) -> f64) -> (Cells, truth::Solution) {
    let truth = truth::riemann(GAS.gamma, OUTER[0], OUTER[1]);
    let states = [OUTER[0], truth.star[0], truth.star[1], OUTER[1]].map(|state| GAS.conserved(state));
    let cells = Cells::from_fn(GRID, |cell| {
        let x = GRID.centre(cell);
        let share = |wave: usize| 0.5 + 0.5 * ((x - 0.5 - truth.speeds[wave][0] * TIME) / GRID.dx()).tanh();
        let ripple =
            Conserved { mass: bump(x), momentum: 0.0, energy: 0.02 * (share(0) - share(2)) * (200.0 * x).sin() };
        (0..3).fold(states[0], |sum, wave| sum + (states[wave + 1] - states[wave]) * share(wave)) + ripple
    });
    (cells, truth)
}

fn corrector(x: f64) -> Corrector {
    Corrector::new(GAS, [Boundary::Outflow; 2], &[Origin { x, t: 0.0 }], 3)
}

#[test]
fn a_packet_is_recovered_from_the_cells_alone() {
    let (mut cells, truth) = smeared(|_| 0.0);
    let before = cells.totals();
    let correction = corrector(0.5).correct(&mut cells, TIME);
    assert!(correction.written);
    assert_close(correction.defect.energy, cells.totals().energy - before.energy, 1e-13);
    let is_plateau = |state: &&Primitive| {
        [OUTER, truth.star]
            .as_flattened()
            .iter()
            .any(|plateau| (state.rho - plateau.rho).abs() + (state.p - plateau.p).abs() < 1e-12)
    };
    assert_eq!(cells.primitives(GAS).iter().filter(is_plateau).count(), GRID.cells - 3);
}

#[test]
fn cells_that_are_no_such_packet_are_left_alone() {
    for (origin, mut cells) in [(0.4, smeared(|_| 0.0).0), (0.5, smeared(|x| 0.1 * (30.0 * x).sin()).0)] {
        let (before, mut corrector) = (cells.clone(), corrector(origin));
        assert!(!corrector.correct(&mut cells, TIME).written);
        assert_eq!(cells, before);
        assert_eq!(corrector.events()[0].kind, EventKind::StandDown);
    }
}

#[test]
fn a_feature_beside_the_packet_survives() {
    let (mut cells, _) = smeared(|x| 0.05 * (-((x - 0.06) / 0.01).powi(2)).exp());
    let before = cells.primitives(GAS);
    assert!(corrector(0.5).correct(&mut cells, TIME).written);
    assert_eq!(cells.primitives(GAS)[..50], before[..50]);
}

#[test]
fn cells_that_make_no_sense_are_left_alone() {
    let broken = Conserved { mass: f64::NAN, momentum: f64::INFINITY, energy: -1.0 };
    for (count, time) in [(0, TIME), (1, TIME), (40, TIME), (40, f64::NAN), (40, -1.0)] {
        let (mut cells, mut corrector) = (Cells::from_fn(Grid { cells: count, ..GRID }, |_| broken), corrector(0.5));
        assert!(corrector.read(&cells, time).packets.iter().all(|packet| !packet.closed));
        assert!(!corrector.correct(&mut cells, time).written);
    }
}
