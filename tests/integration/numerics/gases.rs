//! A different gas in each state, and the numbers that a class asks of a shock tube.

use shockscope::{Boundary, Family, PacketReading};

use super::*;

const AIR: (f64, f64) = (1.4, 287.05);
const HELIUM: (f64, f64) = (5.0 / 3.0, 2077.1);

fn at_rest((gamma, constant): (f64, f64), p: f64) -> serde_json::Value {
    json!({"gas": {"gamma": gamma, "R": constant}, "p": p, "T": 300})
}

/// A closed tube with the diaphragm at 0, and 6 m of air at 1 bar. All of it is at 300 K.
fn shock_tube(driver: (f64, f64), bars: f64, length: f64, time: f64) -> Problem {
    from_json(json!({
        "domain": [-length, 6], "interfaces": [0], "boundaries": ["wall", "wall"], "time": time, "cells": 900,
        "states": [at_rest(driver, bars * 1e5), at_rest(AIR, 1e5)],
    }))
}

fn packet_born(report: &Report, is_it: impl Fn(f64) -> bool) -> &PacketReading {
    let mut later = report.reading.packets.iter().filter(|packet| packet.origin.t > 0.0);
    later.find(|packet| is_it(packet.origin.x)).unwrap_or_else(|| panic!("{:#?}", report.events))
}

#[test]
fn the_incident_and_the_reflected_shock() {
    let tubes = [
        (AIR, 0.012, 1.607_525, 284_816.0, Some(417.951), 701_252.8, 0.05, 552.087),
        (HELIUM, 0.0095, 2.019_155, 458_982.0, None, 1_548_107.0, 0.5, 760.580),
    ];
    for (driver, time, mach, p2, t2, p5, last_digit, t5) in tubes {
        let early = solve(&shock_tube(driver, 10.0, 6.0, 0.004)).0;
        let PacketReading { star, waves, .. } = early.reading.packets[0];
        assert_close(waves[2].mach.unwrap(), mach, 5e-7);
        assert_close(waves[2].speed.unwrap()[0], mach * (AIR.0 * AIR.1 * 300.0).sqrt(), 2e-4);
        assert_close(waves[0].speed.unwrap()[0], -(driver.0 * driver.1 * 300.0).sqrt(), 1e-9);
        assert_eq!((waves[0].mach, waves[1].mach, waves[1].speed), (None, None, Some([star.u; 2])));
        assert_close(star.p, p2, 0.05);
        t2.into_iter().for_each(|t2| assert_close(star.temperature_right.unwrap(), t2, 5e-4));
        let expanded = 300.0 * (star.p / 1e6).powf((driver.0 - 1.0) / driver.0);
        assert_close(star.temperature_left.unwrap(), expanded, 1e-9);
        assert!(early.errors.unwrap().plateau_p.unwrap() < 1e-9 * p2);

        // The fan has long since reached the driver's end.
        let (late, states, _) = solve(&shock_tube(driver, 10.0, 3.0, time));
        let reflected = packet_born(&late, |x| x == 6.0);
        assert_close(reflected.star.p, p5, last_digit);
        assert_close(reflected.star.temperature_left.unwrap(), t5, 5e-4);
        assert_close(states[895].p / p5, 1.0, 1e-4);
    }
}

#[test]
fn a_tailored_contact_sends_no_wave_back() {
    let crossing = |bars: f64| {
        let problem = with(&shock_tube(HELIUM, bars, 6.0, 0.0065), |problem| problem.cells = 1500);
        let shocked = truth::riemann_of_gases((HELIUM.0, problem.states[0]), (AIR.0, problem.states[1])).star[1];
        let reflected = truth::riemann(AIR.0, shocked, Primitive { u: -shocked.u, ..shocked });
        packet_born(&solve(&problem).0, |x| x < 6.0).star.p / reflected.p - 1.0
    };
    let incident = solve(&shock_tube(HELIUM, 76.7633, 6.0, 0.004)).0.reading.packets[0].waves[2];
    assert_close(incident.mach.unwrap(), 3.408_40, 5e-6);
    // The ratio is given to six digits.
    assert_close(crossing(76.7633), 0.0, 1e-6);
    assert!(crossing(65.0) < -0.01 && crossing(90.0) > 0.01);
}

#[test]
fn sod_with_two_gammas() {
    let states = [(1.4, Primitive::new(1.0, 0.0, 1.0)), (1.6, Primitive::new(0.125, 0.0, 0.1))];
    let problem = tube_of_gases(&states, &[0.5], 0.2);
    let (report, cells, _) = solve(&problem);
    let PacketReading { star, waves, .. } = report.reading.packets[0];
    assert_close(star.p, 0.311_680_679_685_18, 1e-12);
    assert_close(star.u, 0.907_589_189_118_47, 1e-12);
    assert_eq!((star.temperature_left, star.temperature_right), (None, None));

    let truth = truth::riemann_of_gases(states[0], states[1]);
    let place = |speed: f64| 0.5 + 0.2 * speed;
    for (wave, speeds) in waves.iter().zip(truth.speeds) {
        for (edge, speed) in speeds.into_iter().enumerate() {
            assert_close(wave.speed.unwrap()[edge], speed, 1e-12);
            assert_close(wave.detected.unwrap()[edge], place(speed), 2.0 / 400.0);
        }
    }
    let plain = solve(&uncorrected(&problem));
    for side in 0..2 {
        let span = [truth.speeds[side][1], truth.speeds[side + 1][0]].map(place);
        let errors = |cells| truth::plateau_errors(cells, problem.domain, span, truth.star[side], truth.star[side]);
        assert!(errors(&cells).iter().all(|&error| error < 1e-9), "{:?}", errors(&cells));
        assert!(errors(&plain.1).iter().all(|&error| error < 2e-3), "{:?}", errors(&plain.1));
    }
    assert!(report.errors.unwrap().l1_rho < 0.3 * plain.0.errors.unwrap().l1_rho);
}

#[test]
fn a_carried_interface_keeps_u_and_p() {
    let gas = |(gamma, constant): (f64, f64), rho: f64| {
        let gas = json!({"gamma": gamma, "R": constant});
        json!({"gas": gas, "rho": rho, "u": 200, "p": 1e5})
    };
    // A jump in everything, in the gas alone, and in R alone.
    for (left, rho) in [(HELIUM, 0.16), (HELIUM, 1.2), ((1.4, 4124.0), 1.2)] {
        for every in [0, 10] {
            let (report, states, _) = solve(&from_json(json!({
                "domain": [0, 1], "interfaces": [0.3037], "time": 0.002, "cells": 200, "every": every,
                "states": [gas(left, rho), gas(AIR, 1.2)],
            })));
            for state in states {
                assert_close(state.u / 200.0, 1.0, 1e-13);
                assert_close(state.p / 1e5, 1.0, 1e-13);
            }
            let PacketReading { star, waves, .. } = report.reading.packets[0];
            assert_eq!(kinds(&report), [Kind::None, Kind::Contact, Kind::None]);
            assert_close(waves[1].reconstructed.unwrap()[0], 0.7037, 1e-12);
            assert_close(waves[1].detected.unwrap()[0], 0.7037, 2.0 / 200.0);
            assert_close(star.temperature_left.unwrap() * rho * left.1 / 1e5, 1.0, 1e-12);
            assert_eq!(report.corrections > 0 && report.skipped == 0, every > 0);
        }
    }
}

#[test]
fn an_interface_in_the_solver_s_flow_is_one_contact() {
    for driver in [HELIUM, (1.4, 2077.1)] {
        let reading = solve(&uncorrected(&shock_tube(driver, 10.0, 1.0, 0.006))).0.reading;
        let waves = reading.packets.iter().flat_map(|packet| packet.waves).chain(reading.other_waves);
        let contacts: Vec<_> = waves.filter(|wave| wave.kind == Kind::Contact).collect();
        assert!(
            matches!(contacts[..], [contact] if contact.family == Family::Contact && contact.speed.is_none()),
            "{contacts:?}"
        );
    }
}

#[test]
fn walls_conserve_two_gases_at_every_step() {
    for every in [0, 10] {
        let problem =
            with(&shock_tube(HELIUM, 10.0, 3.0, 0.03), |problem| (problem.cells, problem.every) = (400, every));
        let mut run = Run::new(problem).unwrap();
        let start = run.cells().totals();
        // The first few corrections have not converged, and the next ones undo what they add.
        (0..8 * every).for_each(|_| run.step());
        while !run.is_over() {
            run.step();
            let (totals, tolerance) = (run.cells().totals(), if every == 0 { 1e-13 } else { 1e-9 });
            assert_close(totals.mass / start.mass, 1.0, tolerance);
            assert_close(totals.energy / start.energy, 1.0, tolerance);
        }
        assert_eq!(run.report().status, Status::Completed);
    }
}

#[test]
fn mirrored_gases_give_the_mirror_image() {
    let gas = |gamma: f64, rho: f64, u: f64, p: f64| (gamma, Primitive::new(rho, u, p));
    let tubes = [
        (vec![gas(5.0 / 3.0, 0.5, 0.2, 3.0), gas(1.2, 1.0, 0.0, 0.4)], vec![0.4137], 0.1),
        (vec![gas(5.0 / 3.0, 1.0, -6.0, 0.4), gas(1.4, 0.5, 5.0, 0.1)], vec![0.52], 0.04),
        (vec![gas(1.4, 1.0, 0.0, 2.0), gas(1.4, 0.3, 0.0, 0.3), gas(1.9, 2.0, 0.0, 0.3)], vec![0.45, 0.6], 0.15),
    ];
    for ((states, interfaces, time), every) in tubes.iter().flat_map(|tube| [(tube, 0), (tube, 10)]) {
        let mirrored: Vec<_> =
            states.iter().rev().map(|&(gamma, state)| gas(gamma, state.rho, -state.u, state.p)).collect();
        let mirrored_interfaces: Vec<_> = interfaces.iter().rev().map(|x| 1.0 - x).collect();
        let [cells, image] = [(states, interfaces), (&mirrored, &mirrored_interfaces)].map(|(states, interfaces)| {
            solve(&with(&tube_of_gases(states, interfaces, *time), |problem| problem.every = every)).1
        });
        for (cell, image) in cells.iter().zip(image.iter().rev()) {
            assert_close(cell.rho, image.rho, 1e-9);
            assert_close(cell.rho * cell.u, -image.rho * image.u, 1e-9);
            assert_close(cell.p, image.p, 1e-9);
        }
    }
}

#[test]
fn two_gases_meet_across_a_vacuum() {
    let states =
        [(5.0 / 3.0, Primitive::new(0.2, 0.0, 1.0)), (1.4, Primitive::default()), (1.1, Primitive::new(1.0, 0.0, 1.0))];
    for every in [0, 10] {
        let problem = with(&tube_of_gases(&states, &[0.3, 0.7], 0.3), |problem| {
            (problem.every, problem.boundaries) = (every, [Boundary::Wall; 2]);
        });
        let (start, end) = (Run::new(problem.clone()).unwrap().cells().totals(), solve(&problem).2.totals());
        assert_close(end.mass / start.mass, 1.0, 1e-9);
        assert_close(end.energy / start.energy, 1.0, 1e-9);
    }
}

#[test]
fn the_json_has_speeds_mach_numbers_and_temperatures() {
    let report = solve(&from_json(json!({
        "domain": [0, 1], "interfaces": [0.2], "time": 0.0008, "states": [{"mach": 2}, at_rest(AIR, 1e5)],
    })))
    .0;
    let packet = &serde_json::to_value(&report).unwrap()["packets"][0];
    let number = |value: &serde_json::Value| value.as_f64().unwrap();
    assert_eq!(kinds(&report), [Kind::None, Kind::None, Kind::Shock]);
    assert_close(number(&packet["waves"][2]["mach"]), 2.0, 1e-12);
    assert_close(number(&packet["waves"][2]["speed"][1]), 2.0 * (AIR.0 * AIR.1 * 300.0).sqrt(), 1e-9);
    assert_close(number(&packet["star"]["p"]) / 1e5, 4.5, 1e-12);
    assert_close(number(&packet["star"]["T_left"]) / 300.0, 1.6875, 1e-12);
    assert_close(number(&packet["star"]["T_right"]) / 300.0, 1.6875, 1e-12);
    assert_eq!([packet["waves"][0].get("speed"), packet["waves"][0].get("mach")], [Some(&json!(null)); 2]);
}

#[test]
fn extreme_gases_finish() {
    let (high, low) = (Primitive::new(1.0, 0.0, 1.0), Primitive::new(0.125, 0.0, 0.01));
    for (left, right) in [(1.001, 3.0), (3.0, 1.001), (1.000_001, 1.4), (1.4, 1.000_001), (1000.0, 1.4), (1.4, 1000.0)]
    {
        for (every, cfl) in [(0, 0.25), (10, 0.25), (10, 0.9)] {
            let time = 1.0 / f64::sqrt(f64::max(left, right));
            solve(&with(&tube_of_gases(&[(left, high), (right, low)], &[0.5], time), |problem| {
                (problem.every, problem.cfl, problem.cells) = (every, cfl, 100);
                problem.boundaries = [Boundary::Wall; 2];
            }));
        }
    }
}

/// The highest pressure in the last cell at any step.
fn peak_at_the_end_wall(problem: &Problem) -> f64 {
    let (mut run, mut peak) = (Run::new(problem.clone()).unwrap(), 0.0);
    while !run.is_over() {
        run.step();
        // The driven gas has γ = 1.4 in all these tubes.
        let wall = run.cells().iter().last().unwrap();
        peak = f64::max(peak, 0.4 * (wall.energy - 0.5 * wall.momentum * wall.momentum / wall.mass));
    }
    peak
}

#[test]
fn the_end_wall_sees_a_clean_step() {
    let states = json!([{"gas": "helium", "p": "727.187 kPa", "T": 300}, {"gas": "nitrogen", "p": "10 kPa", "T": 300}]);
    let strong = from_json(
        json!({"domain": [-6, 6], "interfaces": [0], "states": states, "boundaries": ["wall", "wall"], "time": "7 ms"}),
    );
    let tubes = [
        (strong.clone(), 694_868.0),
        (preset("air-air"), 701_252.8),
        (preset("helium-air"), 1_548_107.0),
        (preset("tailored"), 7_325_897.0),
    ];
    for (tube, reflected) in tubes {
        assert_close(peak_at_the_end_wall(&tube) / reflected, 1.0, 1e-4);
    }
    // The paper's rhythm alone overshoots, and one packet keeps to it.
    assert!(peak_at_the_end_wall(&with(&strong, |tube| tube.sharpen = false)) > 1.05 * 694_868.0);
    assert!(solve(&strong).0.meeting_corrections > 0 && solve(&preset("sod")).0.meeting_corrections == 0);
}
