//! Periodic ends.

use std::f64::consts::TAU;

use serde_json::Value;
use shockscope::{Conserved, Gas, Reconstruction};

use super::*;

fn ring(states: Value, interfaces: &[f64], time: f64) -> Problem {
    let ends = ["periodic"; 2];
    from_json(
        json!({"gamma": 1.4, "domain": [0, 1], "boundaries": ends, "states": states, "interfaces": interfaces, "time": time, "cells": 128}),
    )
}

/// Gas of high pressure between two places, which all drifts to the right.
fn blast(span: [f64; 2], time: f64) -> Problem {
    let (high, low) = (json!({"rho": 1, "u": 0.8, "p": 1}), json!({"rho": 0.125, "u": 0.8, "p": 0.1}));
    match span {
        [0.0, right] => ring(json!([high, low]), &[right], time),
        [left, right] if left < right => ring(json!([low, high, low]), &span, time),
        [left, right] => ring(json!([high, low, high]), &[right, left], time),
    }
}

#[track_caller]
pub fn assert_keeps_totals(problem: &Problem) {
    let (start, end) = (Run::new(problem.clone()).unwrap().cells().totals(), solve(problem).2.totals());
    let Conserved { mass, momentum, energy } = end - start;
    let size = (2.0 * start.mass * start.energy).sqrt();
    assert_close((mass / start.mass).abs().max((momentum / size).abs()).max((energy / start.energy).abs()), 0.0, 1e-12);
}

#[test]
fn every_scheme_keeps_all_three_totals() {
    let parting = ring(json!([{"rho": 1, "u": 9, "p": 1}, {"rho": 1, "u": -9, "p": 1, "gamma": 1.67}]), &[0.5], 0.05);
    for problem in [blast([0.0, 0.5], 0.6), parting].iter().flat_map(schemes::with_every_scheme) {
        assert_keeps_totals(&problem);
        assert_keeps_totals(&uncorrected(&problem));
    }
}

#[test]
fn a_shift_by_whole_cells_shifts_the_result() {
    let parting = |first: usize, interfaces: &[f64]| {
        let stream = |state: usize| json!({"rho": 1, "u": 9 - 18 * (state as i32 % 2), "p": 1});
        ring((first..=first + interfaces.len()).map(stream).collect(), interfaces, 0.04)
    };
    // Vacuum opens at the seam in the second pair, where the guards must act on both ends.
    let pairs =
        [(blast([0.0, 0.5], 0.3), blast([0.625, 0.125], 0.3)), (parting(0, &[0.5]), parting(0, &[0.125, 0.625]))];
    for (problem, shifted) in pairs {
        for (problem, shifted) in
            schemes::with_every_scheme(&problem).into_iter().zip(schemes::with_every_scheme(&shifted))
        {
            let [mut cells, shifted] =
                [problem, shifted].map(|it| solve(&uncorrected(&it)).2.iter().collect::<Vec<_>>());
            cells.rotate_right(80);
            assert_eq!(cells, shifted);
        }
    }
}

#[test]
fn the_correction_does_not_see_the_seam() {
    let truth = truth::riemann(1.4, Primitive::new(1.0, 0.8, 1.0), Primitive::new(0.125, 0.8, 0.1));
    let [(report, mut states, _), (_, shifted, _)] =
        [[0.0, 0.5], [0.625, 0.125]].map(|span| solve(&with(&blast(span, 0.17), |it| it.cells = 400)));
    states.rotate_right(250);
    states.iter().zip(shifted).for_each(|(state, shifted)| assert_close(state.rho, shifted.rho, 1e-9));
    assert!(
        report.reading.packets.iter().filter(|it| it.origin.t == 0.0).all(|it| (it.star.p - truth.p).abs() < 1e-10)
    );
    assert!(!stood_down(&report) && report.events.iter().any(|event| event.kind == EventKind::Birth));
    let shocked = Primitive::new(report.reading.packets[0].star.rho_left, 0.0, truth.p);
    let [left, right] = [truth.u, 1.6 - truth.u].map(|u| Primitive { u, ..shocked });
    let collision = report.reading.packets.iter().find(|packet| packet.origin.t > 0.0).unwrap();
    assert_close(collision.star.p, truth::riemann(1.4, left, right).p, 1e-10);
}

#[test]
fn a_slab_is_sharp_after_ten_laps() {
    // The first is followed. The second is too thin for that, and is sharpened in the solver's region.
    for (span, rho, u) in [([0.3, 0.6], 3.0, 1.0), ([0.45, 0.55], 2.0, -1.0)] {
        let states: Vec<_> = [1.0, rho, 1.0].iter().map(|rho| json!({"rho": rho, "u": u, "p": 1})).collect();
        let problem = with(&ring(states.into(), &span, 10.0), |it| it.cells = 100);
        let shares: Vec<_> = solve(&problem).1.iter().map(|state| (state.rho - 1.0) / (rho - 1.0)).collect();
        for half in <[_; 2]>::from(shares.split_at((50.0 * (span[0] + span[1])) as usize)) {
            assert!(half.iter().filter(|share| (0.1..0.9).contains(*share)).count() <= 3, "{shares:?}");
        }
        let is_inside = |cell: usize| (span[0]..span[1]).contains(&((cell as f64 + 0.5) / 100.0));
        assert!(shares.iter().enumerate().all(|(cell, &share)| (share > 0.5) == is_inside(cell)));
        assert_keeps_totals(&problem);
    }
}

#[test]
fn weno_z_carries_sound_at_fifth_order_and_the_papers_scheme_at_second() {
    let (time, c) = (0.4, 1.4_f64.sqrt());
    let sound = "(1 + 0.02/sqrt(1.4)*sin(2*pi*x))";
    let wave =
        ring(json!([{"rho": format!("{sound}^5"), "u": "0.1*sin(2*pi*x)", "p": format!("{sound}^7")}]), &[], time);
    // Each u runs at c + 1.2u.
    let density = |x: f64| {
        (1.0 + 0.2 * (0..80).fold(0.0, |u: f64, _| 0.1 * (TAU * (x - (c + 1.2 * u) * time)).sin()) / c).powi(5)
    };
    let error = |scheme, cells: usize| {
        let (report, _, found) = solve(&with(&wave, |it| (it.scheme, it.cells, it.cfl) = (scheme, cells, 0.05)));
        // Boole's rule, on each half of a cell.
        let weights = [7.0, 32.0, 12.0, 32.0, 14.0, 32.0, 12.0, 32.0, 7.0];
        let average = |cell: usize| {
            (0..9).map(|k| weights[k] * density((cell as f64 + k as f64 / 8.0) / cells as f64)).sum::<f64>() / 180.0
        };
        let states = found.primitives(Gas { gamma: 1.4 });
        let error = (0..cells).map(|cell| (states[cell].rho - average(cell)).abs()).sum::<f64>() / cells as f64;
        assert_close(report.errors.unwrap().l1_rho / error, 1.0, 1e-3);
        error
    };
    let errors = [32, 64, 128].map(|cells| error(Reconstruction::WenoZ, cells));
    assert!(errors.windows(2).all(|pair| (pair[0] / pair[1]).log2() >= 4.5), "{errors:?}");
    assert_close((error(Reconstruction::WenoJs, 128) / error(Reconstruction::WenoJs, 256)).log2(), 2.0, 0.2);
}

#[test]
fn a_wave_breaks_on_its_second_lap() {
    let sound = "(1 + 0.02/sqrt(1.4)*sin(2*pi*x))";
    let wave =
        ring(json!([{"rho": format!("{sound}^5"), "u": "0.1*sin(2*pi*x)", "p": format!("{sound}^7")}]), &[], 1.5);
    let report = solve(&with(&wave, |it| it.cells = 400)).0;
    let births: Vec<_> = report.events.iter().filter(|event| event.kind == EventKind::Formation).collect();
    let time = 1.0 / (1.2 * 0.1 * TAU);
    assert_eq!(births.len(), 1);
    assert_close(births[0].t, time, 0.02 * time);
    assert_close(births[0].x, (0.5 + 1.4_f64.sqrt() * births[0].t).fract(), 0.01);
}
