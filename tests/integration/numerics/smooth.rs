//! Tubes whose states are formulas in x, against the theory of simple waves and linear acoustics.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Value, json};
use shockscope::{EventKind, Family, Gas, Kind, Problem, Report, Run};

const AIR: Gas = Gas { gamma: 1.4 };

fn tube(domain: [f64; 2], interfaces: &[f64], states: Value, time: f64, cells: usize) -> Result<Problem, String> {
    let file = json!({"gamma": 1.4, "domain": domain, "interfaces": interfaces, "states": states, "time": time, "cells": cells});
    Problem::from_json(&file.to_string()).map_err(|error| error.to_string())
}

fn finished(problem: Problem) -> Run {
    let mut run = Run::new(problem).unwrap();
    run.finish();
    run
}

fn preset(name: &str, change: impl FnOnce(&mut Problem)) -> Run {
    let mut problem = Problem::preset(name).unwrap();
    change(&mut problem);
    finished(problem)
}

/// The simple wave that runs right from x = 0.3, or its mirror image.
fn simple_wave(sign: f64, time: f64, cells: usize) -> Problem {
    let u = format!("0.2*exp(-((x - {})/0.1)^2)", 1.0 - 0.7 * sign);
    let rho = format!("((sqrt(1.4) + 0.2*{u})/sqrt(1.4))^5");
    tube([0.0, 2.0], &[], json!([{"rho": rho, "u": format!("{sign}*{u}"), "p": format!("({rho})^1.4")}]), time, cells)
        .unwrap()
}

fn events(report: &Report, kind: EventKind) -> Vec<(f64, f64)> {
    report.events.iter().filter(|event| event.kind == kind).map(|event| (event.x, event.t)).collect()
}

fn shocks(report: &Report) -> Vec<Family> {
    let waves = report.reading.packets.iter().flat_map(|packet| &packet.waves).chain(&report.reading.other_waves);
    waves.filter(|wave| wave.kind == Kind::Shock).map(|wave| wave.family).collect()
}

#[test]
fn a_simple_wave_has_one_birth_when_and_where_theory_says() {
    // The steepest point starts at 0.3 + 0.1/√2, and runs at √1.4 + 1.2u.
    let (due, speed) = (0.48576, 1.4_f64.sqrt() + 0.24 * (-0.5_f64).exp());
    let place = 0.3 + 0.1 / 2.0_f64.sqrt() + speed * due;
    for (sign, family) in [(1.0, Family::Right), (-1.0, Family::Left)] {
        let mut run = Run::new(simple_wave(sign, 0.8, 1600)).unwrap();
        while run.time() < 0.94 * due {
            run.step();
        }
        assert!(shocks(&run.report()).is_empty());
        run.finish();
        let report = run.report();
        let [(x, t)] = events(&report, EventKind::Formation)[..] else { panic!("{:?}", report.events) };
        assert!((t / due - 1.0).abs() < 0.05 && (1.0 + sign * (x - 1.0) - place).abs() < 0.05 * speed * due, "{x} {t}");
        assert_eq!((shocks(&report), events(&report, EventKind::StandDown).len()), (vec![family], 1));
        assert!(report.reading.packets.is_empty() && report.corrections == 0);
    }
}

#[test]
fn an_entropy_wave_and_the_ripples_behind_a_shock_have_no_birth() {
    assert!(events(&preset("entropy-wave", |_| {}).report(), EventKind::Formation).is_empty());
    // The slight slope in ρ leaves Noh's shocks, and a slow one, to the solver and its ringing.
    let noh = json!([{"rho": "1 + 1e-4*x", "u": 1, "p": 1e-6}, {"rho": "1 + 1e-4*x", "u": -1, "p": 1e-6}]);
    let slow = json!([{"rho": 3.86, "u": -0.81, "p": 10.33}, {"rho": "1 + 1e-4*x", "u": -3.44, "p": 1}]);
    for (states, time) in [(noh, 1.0), (slow, 0.6)] {
        let report = finished(tube([0.0, 1.0], &[0.5], states, time, 400).unwrap()).report();
        assert!(events(&report, EventKind::Formation).is_empty() && !shocks(&report).is_empty(), "{:?}", report.events);
    }
}

#[test]
fn the_error_of_a_smooth_wave_falls_with_n() {
    let of_entropy = |cells: usize| {
        let run = preset("entropy-wave", |problem| (problem.cells, problem.cfl) = (cells, 0.05));
        run.report().errors.unwrap().l1_rho
    };
    assert!((of_entropy(200) / of_entropy(400)).log2() > 4.7);
    // Reconstructing ρ, u and p from averages is of second order where all three vary.
    let of_sound = |cells: usize| finished(simple_wave(1.0, 0.25, cells)).report().errors.unwrap().l1_rho;
    assert!((of_sound(400) / of_sound(800)).log2() > 1.9);
    assert!(finished(simple_wave(1.0, 0.49, 100)).report().errors.is_none());
}

#[test]
fn cells_start_from_averages_of_sixth_order() {
    let run =
        Run::new(tube([0.0, 1.0], &[0.31], json!([{"rho": 2, "p": 1}, {"rho": "exp(x)", "p": 1}]), 1.0, 50).unwrap());
    let mass = |x: f64| 2.0 * x.min(0.31) + x.max(0.31).exp();
    for (index, cell) in run.unwrap().cells().iter().enumerate() {
        let left = index as f64 / 50.0;
        assert!((cell.mass - 50.0 * (mass(left + 0.02) - mass(left))).abs() < 1e-13, "{index}");
    }
}

#[test]
fn a_small_bump_parts_as_linear_acoustics_says() {
    let run = preset("acoustic-pulse", |_| {});
    let (states, way) = (run.cells().primitives(AIR), 0.6 * 1.4_f64.sqrt());
    let at = |x: f64| states[(300.0 * x) as usize];
    assert!([1.0 - way, 1.0 + way].iter().all(|&x| ((at(x).p - 1.0) / 0.005 - 1.0).abs() < 0.01));
    assert!(((at(1.0).rho - 1.0) / (0.02 - 0.01 / 1.4) - 1.0).abs() < 0.01 && (at(1.0).p - 1.0).abs() < 1e-6);
}

#[test]
fn the_correction_does_no_harm_where_the_gas_is_not_constant() {
    let density = |run: &Run| run.cells().iter().map(|cell| cell.mass).collect::<Vec<_>>();
    let fine = density(&preset("shu-osher", |problem| (problem.cells, problem.every, problem.cfl) = (3200, 0, 0.6)));
    let [corrected, plain] = [10, 0].map(|every| {
        let run = preset("shu-osher", |problem| problem.every = every);
        assert_eq!(events(&run.report(), EventKind::StandDown).len(), usize::from(every > 0));
        let averages = fine.chunks(8).map(|cells| cells.iter().sum::<f64>() / 8.0);
        density(&run).into_iter().zip(averages).map(|(own, fine)| (own - fine).abs()).sum::<f64>()
    });
    assert!(corrected <= 1.02 * plain, "{corrected} {plain}");

    // A bump ahead of Sod's shock outlives the corrections, down to the millionth of the densest gas that counts as constant.
    for height in [1e-2, 1e-4, 2e-5] {
        let bump = format!("0.125*(1 + {height}*exp(-((x - 0.8)/0.02)^2))");
        let states = json!([{"rho": 1, "p": 1}, {"rho": bump, "p": 0.1}]);
        let run = finished(tube([0.0, 1.0], &[0.5], states, 0.08, 400).unwrap());
        assert!((density(&run)[320] / 0.125 - 1.0) / height > 0.98, "{height}");
    }
}

#[test]
fn a_bad_formula_is_refused_with_its_place() {
    for (rho, said) in [
        ("x - 0.25", "states[0].rho: must be positive, but is -0.25 at x = 0"),
        ("1/abs(x - 0.75)", "has no finite value at x = 0.75"),
        ("1 + sqrt(0.6 - x)", "has no finite value at x = 0.60025"),
        ("exp(200*x)", "at x = 0.57575, density is"),
        ("2x", "a * is missing before"),
        ("(1 + x) bar", "is a unit of pressure, not of density"),
    ] {
        let refusal = tube([0.0, 1.0], &[], json!([{"rho": rho, "p": 1}]), 0.1, 50).unwrap_err();
        assert!(refusal.contains(said), "{refusal}");
    }
}

#[test]
fn a_file_with_formulas_still_opens_and_a_changed_field_overrides_one() {
    let mut problem = Problem::from_json(include_str!("../../fixtures/problem-formulas.json")).unwrap();
    // 20 °C + 100 K at x = 1, and the shock runs into the gas at 20 °C.
    assert!((problem.states[1].rho * 287.05 * 393.15 / 1e5 - 1.0).abs() < 1e-12);
    assert!((problem.states[0].rho * 287.05 * 293.15 / 1e5 - 8.0 / 3.0).abs() < 1e-12);
    problem.states[1].rho = 1.0;
    assert!(!problem.to_json().contains("100*x"));
}

fn formula() -> impl Strategy<Value = String> {
    let leaf = prop_oneof![
        Just("x".to_owned()),
        Just("pi".to_owned()),
        (0..40).prop_map(|tenths| format!("{}", f64::from(tenths) / 10.0))
    ];
    leaf.prop_recursive(4, 24, 2, |inner| {
        prop_oneof![
            (inner.clone(), "[-+*/^]", inner.clone()).prop_map(|(a, operator, b)| format!("({a} {operator} {b})")),
            ("sqrt|exp|log|sin|cos|tanh|abs|-", inner.clone()).prop_map(|(name, a)| format!("{name}({a})")),
            ("min|max", inner.clone(), inner).prop_map(|(name, a, b)| format!("{name}({a}, {b})")),
        ]
    })
}

proptest! {
    #![proptest_config(Config { cases: 300, rng_seed: RngSeed::Fixed(18), failure_persistence: None, ..Config::default() })]

    #[test]
    fn any_formula_is_refused_or_saved_and_run(text in prop_oneof![3 => formula(), 1 => "[x0-9.,()+*/^e −-]{0,20}|\\PC{0,12}"], key in "rho|u|p") {
        let mut state = json!({"rho": 1, "u": 0, "p": 1});
        state[key] = text.into();
        if let Ok(problem) = tube([0.0, 1.0], &[], json!([state]), 1e-3, 16) {
            let again = Problem::from_json(&problem.to_json()).unwrap();
            prop_assert_eq!(&again, &problem);
            let [mut first, second] = [problem, again].map(|problem| Run::new(problem).unwrap());
            prop_assert_eq!(first.cells(), second.cells());
            (0..12).for_each(|_| first.step());
            prop_assert!(first.report().time.is_finite() && first.cells().iter().all(|cell| cell.energy.is_finite()));
        }
    }
}
