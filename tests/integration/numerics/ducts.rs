//! Nozzles, cylinders and spheres.

use serde_json::Value;
use shockscope::{Gas, WaveReading};

use super::*;

const ANDERSON: &str = "1 + 2.2*(x - 1.5)^2";

/// A tube on [0, 1] between walls, with the `changes` laid over it.
pub fn duct(changes: Value) -> Problem {
    let mut file = json!({"gamma": 1.4, "domain": [0, 1], "boundaries": ["wall", "wall"], "states": [{"rho": 1, "p": 1}], "time": 1, "cells": 100});
    changes.as_object().unwrap().iter().for_each(|(key, value)| file[key] = value.clone());
    from_json(file)
}

fn shapes() -> [Value; 4] {
    [
        json!({"geometry": "cylindrical"}),
        json!({"geometry": "spherical"}),
        json!({"area": "1 + 0.9*sin(7*x)"}),
        json!({"area": "1 + min(max(20*x - 14, 0), 1)"}),
    ]
}

fn shaped(mut shape: Value, changes: Value) -> Problem {
    changes.as_object().unwrap().iter().for_each(|(key, value)| shape[key] = value.clone());
    duct(shape)
}

fn nozzle(back_pressure: f64) -> Problem {
    let ends = json!([{"reservoir": {"rho": 1, "p": 1}}, {"pressure": back_pressure}]);
    duct(json!({"domain": [0, 3], "area": ANDERSON, "boundaries": ends, "time": 40, "cells": 300, "cfl": 0.8}))
}

pub fn waves(report: &Report) -> Vec<WaveReading> {
    let all = report.reading.packets.iter().flat_map(|packet| &packet.waves).chain(&report.reading.other_waves);
    all.copied().filter(|wave| wave.kind != Kind::None).collect()
}

pub fn lone_shock(report: &Report) -> WaveReading {
    let shocks: Vec<_> = waves(report).into_iter().filter(|wave| wave.kind == Kind::Shock).collect();
    assert!(shocks.len() == 1 && shocks[0].fitted, "{shocks:?}");
    shocks[0]
}

#[test]
fn gas_at_rest_stays_at_rest() {
    let gases =
        json!({"interfaces": [0.4], "states": [{"rho": 1, "p": 1}, {"rho": 0.2, "p": 1, "gamma": 1.67}], "every": 0});
    let fed = json!({"area": ANDERSON, "boundaries": [{"reservoir": {"rho": 3, "p": 1}}, {"pressure": 1}]});
    let tubes = shapes().into_iter().flat_map(|shape| [shaped(shape.clone(), json!({})), shaped(shape, gases.clone())]);
    for problem in
        tubes.chain([duct(fed)]).flat_map(|tube| schemes::with_every_scheme(&with(&tube, |it| it.time = 0.2)))
    {
        let states = solve(&problem).1;
        states.iter().for_each(|state| assert_close(state.u.abs() + (state.p - 1.0).abs(), 0.0, 1e-13));
    }
}

#[test]
fn closed_ducts_keep_their_mass_and_energy() {
    for (shape, gamma) in shapes().into_iter().zip([1.4, 1.67, 1.67, 1.4]) {
        let states = json!([{"rho": 1, "p": 1}, {"rho": 0.125, "p": 0.1, "gamma": gamma}]);
        let problem = shaped(shape, json!({"interfaces": [0.333], "states": states, "cells": 200}));
        let start = Run::new(problem.clone()).unwrap().cells().totals();
        for problem in [uncorrected(&problem), problem] {
            let (report, _, cells) = solve(&problem);
            assert_close(cells.totals().mass / start.mass, 1.0, 1e-10);
            assert_close(cells.totals().energy / start.energy, 1.0, 1e-10);
            assert_eq!(report.corrections > 0, problem.every > 0);
        }
    }
    let ball = Run::new(duct(json!({"geometry": "spherical"}))).unwrap().cells().totals();
    assert_close(ball.mass, 4.0 / 3.0 * std::f64::consts::PI, 1e-14);
}

#[test]
fn a_piston_squeezes_a_sphere_along_its_isentrope() {
    let ends = json!(["wall", {"piston": "-pi/40*sin(pi*t/10)"}]);
    let problem = duct(json!({"geometry": "spherical", "boundaries": ends, "time": 10, "cells": 40, "cfl": 0.8}));
    let (_, states, cells) = solve(&problem);
    assert_close(cells.totals().mass, 4.0 / 3.0 * std::f64::consts::PI, 1e-12);
    assert_close(states[25].p / 8_f64.powf(1.4), 1.0, 0.01);
}

#[test]
fn a_constant_area_gives_the_plain_tube() {
    let sod = json!({"interfaces": [0.5], "states": [{"rho": 1, "p": 1}, {"rho": 0.125, "p": 0.1}], "time": 0.4});
    for (area, every) in [(json!(1), 10), (json!("3 cm²"), 10), (json!("2 + 0*x"), 0)] {
        let [plain, found] = [duct(sod.clone()), shaped(json!({"area": area}), sod.clone())]
            .map(|it| solve(&with(&it, |it| it.every = every)).1);
        plain.iter().zip(found).for_each(|(plain, found)| {
            assert_close((plain.rho - found.rho).abs() + (plain.u - found.u).abs(), 0.0, 1e-11)
        });
    }
}

#[test]
fn gas_that_flows_in_through_an_outflow_end_does_not_run_away() {
    let stream = json!([{"rho": 1, "u": 0.3, "p": 1}]);
    let states = solve(&duct(
        json!({"area": "1 + 4*(x - 0.5)^2", "states": stream, "boundaries": ["outflow", "outflow"], "time": 10}),
    ))
    .1;
    assert!(states.iter().all(|state| state.p < 3.0 && state.u.abs() < 3.0), "{states:?}");
}

#[test]
fn andersons_nozzle_has_its_shock_and_its_mass_flow() {
    let (report, states, cells) = solve(&nozzle(0.6784));
    let shock = lone_shock(&report);
    assert_close(shock.reconstructed.unwrap()[0], 2.099331, 0.005);
    assert_close(shock.mach.unwrap() / 2.070006, 1.0, 0.01);
    assert_eq!(waves(&report).len(), 1);
    for cell in [20, 150, 280] {
        let area = 1.0 + 2.2 * (cells.grid().centre(cell) - 1.5).powi(2);
        assert_close(states[cell].rho * states[cell].u * area / (0.578704 * 1.4_f64.sqrt()), 1.0, 1e-3);
    }
    assert!(report.errors.unwrap().l1_rho < 3e-3);
}

#[test]
fn andersons_nozzle_runs_full_at_a_low_back_pressure_from_either_end() {
    let ends = json!([{"pressure": 0.01}, {"reservoir": {"rho": 1, "p": 1}}]);
    let mirrored =
        duct(json!({"domain": [0, 3], "area": ANDERSON, "boundaries": ends, "time": 40, "cells": 300, "cfl": 0.8}));
    for (problem, exit) in [(nozzle(0.01), 299), (mirrored, 0)] {
        let (report, states, _) = solve(&problem);
        let Primitive { rho, u, p } = states[exit];
        assert_close(u.abs() / (1.4 * p / rho).sqrt() / 3.359, 1.0, 0.005);
        assert!(waves(&report).is_empty() && report.errors.unwrap().l1_rho < 1e-3);
    }
}

#[test]
fn sedovs_blast_has_its_radius_and_its_peak() {
    for (geometry, energy) in [("planar", 0.53874279), ("cylindrical", 0.98407402), ("spherical", 0.85107185)] {
        let states = json!([{"rho": 1, "energy": energy}, {"rho": 1, "p": 1e-6}]);
        let problem = duct(
            json!({"geometry": geometry, "domain": [0, 1.2], "interfaces": [0.024], "states": states, "cells": 200}),
        );
        let (report, _, cells) = solve(&problem);
        let shock = lone_shock(&report);
        assert_close(shock.reconstructed.unwrap()[0], 1.0, 0.01);
        assert_close(shock.behind.unwrap().rho / 6.0, 1.0, 0.03);
        assert_close(cells.totals().energy / energy, 1.0, 1e-4);
        assert!(report.errors.unwrap().l1_rho < 0.1);
    }
}

#[test]
fn nohs_implosion_has_its_plateaus() {
    for (geometry, plateau) in [("cylindrical", 16.0), ("spherical", 64.0)] {
        let stream = json!([{"rho": 1, "u": -1, "p": 1e-6}]);
        let (report, _, cells) = solve(&duct(
            json!({"geometry": geometry, "gamma": "5/3", "states": stream, "boundaries": ["wall", "outflow"], "time": 0.6, "cells": 400}),
        ));
        let behind = &cells.primitives(Gas { gamma: 5.0 / 3.0 })[20..72];
        assert_close(behind.iter().map(|state| state.rho).sum::<f64>() / 52.0 / plateau, 1.0, 0.05);
        assert_close(lone_shock(&report).behind.unwrap().rho / plateau, 1.0, 0.05);
        assert!(report.errors.unwrap().l1_rho < 0.02 * plateau);
    }
}

#[test]
fn plateaus_are_written_only_where_the_area_is_constant() {
    let before = solve(&with(&preset("contraction"), |it| it.time = 0.2));
    assert!(!stood_down(&before.0) && (before.1[150].p - 4.5).abs() < 1e-9);
    let (report, states, _) = solve(&preset("explosion"));
    assert!(
        report.events[0].message.starts_with("Plateaus need a constant area")
            && report.reading.packets.iter().all(|it| !it.closed)
    );
    let contact = waves(&report).into_iter().find(|wave| wave.sharpened).unwrap();
    let cell = (400.0 * contact.reconstructed.unwrap()[0]) as usize;
    assert!(states[cell - 2].rho - states[cell + 2].rho > 0.9 * (states[cell - 6].rho - states[cell + 6].rho));
}

#[test]
fn ducts_that_cannot_be_are_refused_by_name() {
    for (changes, said) in [
        (json!({"area": "x - 0.5"}), "area: must be positive, but is -0.5 at x = 0"),
        (json!({"area": "1 - x", "domain": [0, 0.5], "boundaries": ["wall", {"piston": 1}]}), "area: must be positive"),
        (json!({"area": "1", "geometry": "spherical"}), "give one of the two"),
        (json!({"geometry": "spherical", "domain": [-1, 1]}), "domain[0]: x is the radius, which cannot be negative"),
        (
            json!({"geometry": "cylindrical", "boundaries": ["outflow", "wall"]}),
            "boundaries[0]: the centre, at x = 0, must be a wall",
        ),
        (json!({"boundaries": [{"reservoir": {"p": 1}}, "wall"]}), "boundaries[0].reservoir: give two of"),
        (
            json!({"boundaries": [{"reservoir": {"p": 1, "T": 300}}, "wall"]}),
            "boundaries[0].reservoir.T: temperature needs a gas constant",
        ),
        (json!({"boundaries": ["wall", {"pressure": 0}]}), "boundaries[1].pressure: the pressure must be"),
        (json!({"states": [{"rho": 1, "p": 1, "energy": 1}]}), "states[0].energy: it sets the pressure"),
    ] {
        let mut file: Value = serde_json::from_str(&duct(json!({})).to_json()).unwrap();
        changes.as_object().unwrap().iter().for_each(|(key, value)| file[key] = value.clone());
        let error = Problem::from_json(&file.to_string()).unwrap_err().to_string();
        assert!(error.contains(said), "{error}");
    }
}

#[test]
fn an_energy_is_kept_until_a_program_changes_its_state_or_its_slab() {
    let sedov = preset("sedov");
    for problem in [sedov.clone(), with(&sedov, |it| it.interfaces[0] = 0.1), with(&sedov, |it| it.states[0].p = 7.0)] {
        assert_eq!(problem.to_json().contains("\"energy\""), problem == sedov);
        assert_eq!(Problem::from_json(&problem.to_json()).unwrap().states, problem.states);
    }
}
