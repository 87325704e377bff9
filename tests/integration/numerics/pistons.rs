//! Ends that move. γ = 1.4, and the gas starts at rest with ρ = p = 1.

use serde_json::Value;

use super::*;

fn driven(ends: [Value; 2], time: f64) -> Problem {
    from_json(json!({"gamma": 1.4, "domain": [0, 1], "states": [{"rho": 1, "p": 1}], "boundaries": ends, "time": time}))
}

/// A piston that moves into the gas at this speed: from the left, and its mirror image.
fn from_each_side(speed: f64, time: f64) -> [Problem; 2] {
    [
        driven([json!({"piston": speed}), json!("outflow")], time),
        driven([json!("outflow"), json!({"piston": -speed})], time),
    ]
}

/// The speed of the shock that a piston drives into gas at rest with this sound speed.
fn shock_speed(piston: f64, c: f64) -> f64 {
    0.6 * piston + (0.6 * piston).hypot(c)
}

#[test]
fn a_piston_that_pushes_drives_a_shock() {
    let speed = shock_speed(1.0, 1.4_f64.sqrt());
    assert_close(speed, 1.926650, 1e-6);
    for (problem, sign) in from_each_side(1.0, 0.4).iter().zip([1.0, -1.0]) {
        let (report, states, cells) = solve(problem);
        let behind = states[if sign > 0.0 { 100 } else { 299 }];
        assert_close(behind.p, 1.0 + speed, 1e-9);
        assert_close(behind.rho, speed / (speed - 1.0), 1e-9);
        assert_close(behind.u, sign, 1e-9);
        let shock = report.reading.packets[0].waves.into_iter().find(|wave| wave.kind == Kind::Shock).unwrap();
        assert_close(shock.speed.unwrap()[0], sign * speed, 1e-9);
        assert_close(cells.grid().domain[1] - cells.grid().domain[0], 0.6, 1e-15);
        assert!(report.errors.unwrap().plateau_p.unwrap() < 1e-9);
    }
}

#[test]
fn a_piston_that_pulls_leaves_a_fan_or_vacuum() {
    let ratio = 1.0 - 0.2 / 1.4_f64.sqrt();
    assert_close(ratio.powi(7), 0.273586, 1e-6);
    for (problem, cell) in from_each_side(-1.0, 0.6).iter().zip([50, 349]) {
        let behind = solve(problem).1[cell];
        assert_close(behind.p, ratio.powi(7), 1e-9);
        assert_close(behind.rho, ratio.powi(5), 1e-9);
    }
    for (problem, cell) in from_each_side(-6.0, 0.5).iter().zip([0, 399]) {
        let (report, states, _) = solve(problem);
        assert!(kinds(&report)[1] == Kind::Vacuum && states[cell].rho < 1e-9 && !stood_down(&report));
    }
}

#[test]
fn every_scheme_gets_the_plateau_alone_and_in_two_gases() {
    let one = with(&from_each_side(1.0, 0.3)[0], |it| (it.cells, it.every) = (100, 0));
    let two =
        from_json(json!({"domain": [0, 1], "interfaces": [0.9], "boundaries": [{"piston": 1}, "wall"], "time": 0.3,
        "states": [{"gamma": 1.4, "rho": 1, "p": 1}, {"gamma": 1.67, "rho": 0.2, "p": 1}], "cells": 100, "every": 0}));
    for problem in [one, two].iter().flat_map(schemes::with_every_scheme) {
        let states = solve(&problem).1;
        assert_close(states[15].p, 2.926650, 0.03);
        states[70..].iter().for_each(|ahead| assert_close(ahead.p.max(1.0 + ahead.u.abs()), 1.0, 1e-6));
    }
}

#[test]
fn a_shock_is_followed_between_piston_and_wall() {
    let (report, states, _) = solve(&preset("piston-squeeze"));
    // Each reflection changes the gas's speed by the piston's.
    let (mut rho, mut p) = (1.0, 1.0_f64);
    for _ in 0..3 {
        let speed = shock_speed(0.4, (1.4 * p / rho).sqrt());
        (rho, p) = (rho * speed / (speed - 0.4), p + rho * speed * 0.4);
    }
    assert_close(states[30].p, p, 1e-9);
    assert_close(states[30].rho, rho, 1e-9);
    assert_eq!(report.events.iter().map(|event| event.kind).collect::<Vec<_>>(), [EventKind::Reflection; 2]);
}

#[test]
fn an_accelerating_piston_makes_its_shock_where_theory_says() {
    for (ends, x) in [
        ([json!({"piston": "t"}), json!("outflow")], 7.0 / 6.0),
        ([json!("outflow"), json!({"piston": "-t"})], 5.0 / 6.0),
    ] {
        let report = solve(&with(&driven(ends, 1.3), |it| it.domain = [0.0, 2.0])).0;
        let birth = report.events.iter().find(|event| event.kind == EventKind::Formation).unwrap();
        assert_close(birth.t, 0.986013, 0.02 * 0.986013);
        assert_close(birth.x, x, 0.02 * 7.0 / 6.0);
    }
}

#[test]
fn a_slow_squeeze_is_isentropic_and_keeps_the_mass() {
    for (speed, every) in [(json!(0.0125), 0), (json!(0.0125), 10), (json!("pi/160*sin(pi*t/40)"), 10)] {
        let problem =
            with(&driven([json!({"piston": speed}), json!("wall")], 40.0), |it| (it.cells, it.every) = (50, every));
        let (_, states, cells) = solve(&problem);
        assert_close(states.iter().map(|state| state.p).sum::<f64>() / 50.0 / 2_f64.powf(1.4), 1.0, 1e-3);
        assert_close(cells.totals().mass, 1.0, 1e-12);
    }
}

#[test]
fn gas_that_no_wave_has_reached_stays_as_it_is_on_the_stretching_grid() {
    let states = solve(&driven([json!({"piston": "min(t, 0.1) - 3*abs(t - 0.05)"}), json!("wall")], 0.3)).1;
    states[300..].iter().for_each(|ahead| assert_close((ahead.p - 1.0).abs() + ahead.u.abs(), 0.0, 1e-12));
}

#[test]
fn ends_that_cannot_be_are_refused_by_name() {
    for (ends, said) in [
        (json!([{"piston": 4}, "wall"]), "boundaries[0].piston: it would reach the other end at t = 0.25,"),
        (json!(["outflow", {"piston": "-8*t"}]), "boundaries[1].piston: it would reach the other end at t = 0.5,"),
        (json!([{"piston": "sqrt(0.5 - t)"}, "wall"]), "has no finite value at t = 0.5"),
        (json!([{"piston": "x*t"}, "wall"]), "may depend on x"),
        (json!(["piston", "wall"]), "a piston needs its speed"),
        (json!(["periodic", "wall"]), "boundaries[1]: must be periodic too"),
    ] {
        let file =
            json!({"gamma": 1.4, "domain": [0, 1], "states": [{"rho": 1, "p": 1}], "boundaries": ends, "time": 1});
        let error = Problem::from_json(&file.to_string()).unwrap_err().to_string();
        assert!(error.contains(said), "{error}");
    }
}
