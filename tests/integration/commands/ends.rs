//! Rings, pistons and ducts through the commands.

use std::f64::consts::TAU;

use crate::program::{Folder, shockscope_in};

const SINE: &str = r#"{"gamma": 1.4, "domain": [0, 1], "time": 0.5, "cfl": 0.05, "every": 0, "boundaries": ["periodic", "periodic"],
    "states": [{"rho": "1 + 0.2*sin(2*pi*x)", "u": 1, "p": 1}]}"#;

#[test]
fn a_sine_wave_has_its_order_on_a_ring_and_a_note_in_an_open_tube() {
    let folder = Folder::new();
    folder.write("ring.json", SINE);
    let order = folder.json("sweep ring.json -K 0 -N 32,64,128", "sweep.json")["orders"][0]["l1_rho"].as_f64().unwrap();
    assert!(order > 4.7, "{order}");
    folder.write("open.json", &SINE.replace("periodic", "outflow"));
    for command in ["run open.json -N 32", "sweep open.json -K 0 -N 32,64"] {
        assert!(folder.attempt(command).1.contains("A formula still varies at the open left end"));
    }
}

#[test]
fn another_codes_ring_is_measured_by_its_averages_or_its_point_values() {
    let folder = Folder::new();
    folder.write("ring.json", SINE);
    let analysis = |amplitude: f64, u: f64| {
        let row = |cell: u32| {
            let x = (f64::from(cell) + 0.5) / 40.0;
            format!("{x} {} {u} 1\n", 1.0 + amplitude * (TAU * (x - 0.5)).sin())
        };
        folder.write("out.txt", &format!("x rho u p\n{}", (0..40).map(row).collect::<String>()));
        shockscope_in(folder.0.path(), "analyze out.txt --against ring.json --json").json()
    };
    for amplitude in [0.2, 0.2 * (TAU / 80.0).sin() / (TAU / 80.0)] {
        let found = analysis(amplitude, 1.0);
        assert!(
            found["errors"]["l1_rho"].as_f64().unwrap() < 1e-10 && found["findings"] == serde_json::json!([]),
            "{found}"
        );
    }
    assert!(analysis(0.2, 0.99)["findings"][0]["message"].as_str().unwrap().starts_with("The ring has lost"));
}

#[test]
fn the_cells_and_gauges_end_at_a_piston() {
    let folder = Folder::new();
    folder.write(
        "tube.json",
        r#"{"gas": "air", "domain": [0, 2], "states": [{"p": "1 bar", "T": 300}], "time": "4 ms",
        "boundaries": [{"piston": "720 km/h"}, "wall"], "gauges": [0.5], "cells": 120}"#,
    );
    let first = |line: &str| line.split(',').next().unwrap().parse::<f64>().unwrap();
    assert!((first(folder.text("run tube.json", "cells.csv").lines().nth(1).unwrap()) - 0.805).abs() < 1e-12);
    let found = shockscope_in(folder.0.path(), "analyze cells.csv --against tube.json --json").json();
    assert_eq!(found["findings"], serde_json::json!([]));
    for line in folder.text("run tube.json --view gauges", "gauges.csv").lines().skip(1) {
        assert_eq!(line.ends_with(','), first(line) > 0.0025, "{line}");
    }
}

#[test]
fn a_nozzle_code_is_checked_against_the_steady_flow() {
    let folder = Folder::new();
    let analysis = |run: &str| {
        let cells = folder.text(&format!("run nozzle -N 60 -K 0 --scheme muscl {run}"), "cells.csv");
        assert!(cells.lines().next().unwrap().ends_with(",area"));
        shockscope_in(folder.0.path(), "analyze cells.csv --against nozzle --json").json()
    };
    let (steady, early) = (analysis(""), analysis("--time 1"));
    assert!(
        steady["errors"]["l1_rho"].as_f64().unwrap() < 0.03 && steady["findings"] == serde_json::json!([]),
        "{steady}"
    );
    assert!(early["findings"][0]["message"].as_str().unwrap().contains("not steady yet"), "{early}");
    let order = folder.json("sweep noh-sphere -K 0 -N 100,200 --scheme muscl", "sweep.json")["orders"][0]["l1_rho"]
        .as_f64()
        .unwrap();
    assert!((0.5..1.3).contains(&order), "{order}");
}
