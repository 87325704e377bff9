//! Kinds of input that have broken other shock-tube codes.

use Kind::{Contact, Rarefaction, Shock, Vacuum};

use super::*;

#[test]
fn a_symmetric_collision_has_two_shocks_and_no_contact() {
    let report = solve(&tube([1.0, 10.0, 1.0], [1.0, -10.0, 1.0], 0.1)).0;
    let packet = &report.reading.packets[0];
    assert_eq!(kinds(&report), [Shock, Kind::None, Shock]);
    assert_close(packet.star.p, 122.156, 1e-3);
    assert_close(packet.waves[0].reconstructed.unwrap()[0], 0.5 - 0.21156, 1e-5);
    assert_close(packet.waves[2].reconstructed.unwrap()[0], 0.5 + 0.21156, 1e-5);
}

#[test]
fn noh_has_no_wall_heating() {
    let (report, states, _) = solve(&preset("noh"));
    assert_close(report.reading.packets[0].waves[0].reconstructed.unwrap()[0], 0.3, 1e-5);
    assert_close(report.reading.packets[0].waves[2].reconstructed.unwrap()[0], 0.7, 1e-5);
    states[130..270].iter().for_each(|state| assert_close(state.rho, 4.0, 1e-4));
}

#[test]
fn absent_waves_are_none() {
    // A Mach 2 shock into (1, 0, 1), exactly and as typed to six digits.
    let behind = [8.0 / 3.0, 1.25 * 1.4_f64.sqrt(), 4.5];
    let cases = [
        ([1.0, 0.3, 1.0], [1.0, 0.3, 1.0], [Kind::None; 3]),
        ([1.0, 0.0, 1.0], [0.125, 0.0, 1.0], [Kind::None, Contact, Kind::None]),
        ([1.0, 0.7, 1.0], [0.125, 0.7, 1.0], [Kind::None, Contact, Kind::None]),
        (behind, [1.0, 0.0, 1.0], [Kind::None, Kind::None, Shock]),
        ([2.66667, 1.47902, 4.5], [1.0, 0.0, 1.0], [Kind::None, Kind::None, Shock]),
    ];
    for (left, right, expected) in cases {
        for every in [0, 10] {
            let report = solve(&with(&tube(left, right, 0.1), |problem| problem.every = every)).0;
            assert_eq!(kinds(&report), expected, "{left:?}, K = {every}");
            for wave in report.reading.packets[0].waves {
                assert_eq!([wave.detected.is_some(), wave.reconstructed.is_some()], [wave.kind != Kind::None; 2]);
            }
        }
    }
}

#[test]
fn a_fan_thinner_than_a_cell_is_a_rarefaction() {
    for every in [0, 10] {
        let report = solve(&with(&tube([1.0, 0.0, 1.01], [1.0, 0.0, 1.0], 0.2), |problem| problem.every = every)).0;
        assert_eq!(kinds(&report), [Rarefaction, Contact, Shock]);
        let fan = report.reading.packets[0].waves[0];
        let [head, tail] = fan.reconstructed.unwrap();
        assert!(head < tail && tail - head < 1.0 / 400.0);
        assert_close(fan.detected.unwrap()[0], head, 2.0 / 400.0);
    }
}

#[test]
fn a_mirrored_tube_gives_the_mirror_image() {
    for every in [0, 10] {
        let sod = with(&preset("sod"), |problem| problem.every = every);
        let ((report, states, _), (mirrored, images, _)) =
            (solve(&sod), solve(&with(&sod, |problem| problem.states.reverse())));
        assert_eq!(kinds(&mirrored), [Shock, Contact, Rarefaction]);
        for (state, image) in states.iter().zip(images.iter().rev()) {
            [state.rho - image.rho, state.u + image.u, state.p - image.p]
                .into_iter()
                .for_each(|gap| assert_close(gap, 0.0, 1e-8));
        }
        for (wave, image) in report.reading.packets[0].waves.iter().zip(mirrored.reading.packets[0].waves.iter().rev())
        {
            assert_close(wave.detected.unwrap()[0], 1.0 - image.detected.unwrap()[1], 1e-8);
            assert_close(wave.reconstructed.unwrap()[0], 1.0 - image.reconstructed.unwrap()[1], 1e-8);
        }
    }
}

#[test]
fn units_do_not_matter() {
    let units = [
        [1e-6, 1e-6, 1.0],
        [1e6, 1e6, 1.0],
        [1.225, 101_325.0, 10.0],
        [1.67e-24, 1.38e-12, 3.086e18],
        [1e40, 1e-40, 1e-9],
    ];
    for every in [0, 10] {
        let sod = with(&preset("sod"), |problem| problem.every = every);
        let (report, states, _) = solve(&sod);
        for [density, pressure, length] in units {
            let speed = f64::sqrt(pressure / density);
            let (scaled_report, scaled, _) = solve(&with(&sod, |problem| {
                problem
                    .states
                    .iter_mut()
                    .for_each(|state| *state = Primitive::new(state.rho * density, 0.0, state.p * pressure));
                (problem.domain[1], problem.interfaces[0], problem.time) = (length, 0.5 * length, 0.2 * length / speed);
            }));
            for (state, scaled) in states.iter().zip(scaled) {
                assert_close(scaled.rho / density, state.rho, 1e-8);
                assert_close(scaled.u / speed, state.u, 1e-8);
                assert_close(scaled.p / pressure, state.p, 1e-8);
            }
            for (wave, scaled) in report.reading.packets[0].waves.iter().zip(scaled_report.reading.packets[0].waves) {
                assert_close(scaled.detected.unwrap()[0] / length, wave.detected.unwrap()[0], 1e-8);
            }
        }
    }
}

#[test]
fn vacuum_is_vacuum() {
    let gas = [1.0, 0.0, 1.0];
    let cases = [
        (preset("vacuum"), [Rarefaction, Vacuum, Rarefaction], 200),
        (tube(gas, [0.0; 3], 0.05), [Rarefaction, Vacuum, Kind::None], 399),
        (tube([0.0; 3], gas, 0.05), [Kind::None, Vacuum, Rarefaction], 0),
        (tube(gas, [1e-33, 0.0, 1e-33], 0.05), [Rarefaction, Vacuum, Kind::None], 399),
    ];
    for (problem, expected, empty_cell) in cases {
        let ((report, states, _), (plain, ..)) = (solve(&problem), solve(&uncorrected(&problem)));
        assert_eq!([kinds(&report), kinds(&plain)], [expected; 2]);
        assert_eq!(report.reading.packets[0].star.p, 0.0);
        assert_eq!(states[empty_cell], Primitive::default());
        assert!(!stood_down(&report));
        assert!(report.errors.unwrap().l1_rho < 0.5 * plain.errors.unwrap().l1_rho);
    }
}

#[test]
fn no_marker_sticks_once_a_wave_has_left() {
    let problem = with(&preset("sod"), |problem| problem.time = 0.5);
    let (report, plain) = (solve(&problem).0, solve(&uncorrected(&problem)).0);
    for report in [&report, &plain] {
        let [_, contact, shock] = report.reading.packets[0].waves;
        assert_eq!((shock.kind, shock.detected, shock.reconstructed), (Kind::None, None, None));
        assert_close(contact.detected.unwrap()[0], 0.5 + 0.5 * 0.927_453, 2.0 / 400.0);
    }
    assert!(report.errors.unwrap().l1_rho < plain.errors.unwrap().l1_rho);
}

#[test]
fn a_slow_shock_gains() {
    let problem = preset("slow-shock");
    assert!(solve(&problem).0.errors.unwrap().l1_rho < 0.2 * solve(&uncorrected(&problem)).0.errors.unwrap().l1_rho);
}

#[test]
fn ripples_are_not_waves() {
    for cells in [100, 400, 1600] {
        let report = solve(&with(&preset("sod"), |problem| (problem.cells, problem.every) = (cells, 0))).0;
        assert_eq!(kinds(&report), [Rarefaction, Contact, Shock]);
        assert_eq!((report.reading.packets.len(), report.reading.other_waves.len()), (1, 0));
        for wave in &report.reading.packets[0].waves[1..] {
            assert_close(wave.detected.unwrap()[0], wave.reconstructed.unwrap()[0], 1.0 / cells as f64);
        }
    }
}

#[test]
fn a_contact_and_a_shock_share_a_cell() {
    let [_, contact, shock] = solve(&preset("hyperbolic-degeneracy")).0.reading.packets[0].waves;
    assert_close((shock.reconstructed.unwrap()[0] - contact.reconstructed.unwrap()[0]) * 512.0, 0.196, 5e-4);
}

#[test]
fn cfl_one_finishes() {
    let report = solve(&with(&preset("toro-3"), |problem| problem.cfl = 1.0)).0;
    assert_close(report.reading.packets[0].star.p, 460.894, 1e-3);
}

#[test]
fn a_cold_collision_does_not_pile_up_in_one_cell() {
    let problem = with(&tube([65.7, 17.6, 664.6], [65.9, -15.0, 13.8], 0.06), |problem| {
        (problem.gamma, problem.every, problem.interfaces[0]) = (1.118, 0, 0.501);
    });
    let truth = truth::riemann(problem.gamma, problem.states[0], problem.states[1]);
    assert!(solve(&problem).1.iter().all(|state| state.rho < 2.0 * truth.star[1].rho));
}

#[test]
fn a_strong_contact_does_not_stall_the_uncorrected_run() {
    let problem = with(&tube([0.0168, 0.852, 0.033], [93.9, 0.606, 0.00154], 0.5), |problem| {
        (problem.gamma, problem.cells) = (1.83, 300)
    });
    assert!(solve(&uncorrected(&problem)).0.steps < 3 * solve(&problem).0.steps);
}

#[test]
fn a_shell_that_stays_within_a_cell_is_left_to_the_solver() {
    let problem = with(&tube([0.04494, -15.11, 6.276], [16.95, -13.24, 0.1324], 0.0098), |problem| {
        (problem.gamma, problem.cells) = (1.14, 300)
    });
    let (report, states, _) = solve(&problem);
    assert_eq!(states, solve(&uncorrected(&problem)).1);
    assert_close(report.reading.packets[0].star.p, truth::riemann(1.14, problem.states[0], problem.states[1]).p, 1e-9);
}

#[test]
fn gas_that_cools_below_round_off_goes_on() {
    let (report, states, _) = solve(&uncorrected(&tube([1.0, 100.0, 1e-10], [0.0; 3], 0.004)));
    assert!(report.errors.unwrap().l1_rho < 0.01 && (states[300].u - 100.0).abs() < 1e-3);
}
