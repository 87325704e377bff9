//! A real tube on the command line: units, gauges, measured records and snapshots of two gases.

use serde_json::Value;

use crate::program::{Folder, shockscope_in};

#[test]
fn gauges_give_a_csv_that_can_be_laid_over_them() {
    let folder = Folder::new();
    let csv = folder.text("run air-air -N 200 --time 12.5ms --view gauges --panels T", "own.csv");
    assert!(csv.starts_with("time,p_1,p_2,T_1,T_2\n0,100000,100000,300,300\n"));
    let last: Vec<f64> = csv.lines().last().unwrap().split(',').map(|field| field.parse().unwrap()).collect();
    assert!(last[0] == 0.0125 && (last[2] / 701_252.8 - 1.0).abs() < 1e-6 && (last[4] / 552.087 - 1.0).abs() < 1e-6);
    assert_eq!(folder.attempt("run air-air -N 200 --measured own.csv --out a.json").0, 0);
}

#[test]
fn a_record_is_read_as_laboratories_write_it_and_aligned() {
    // The incident shock of Mach 1.607525 reaches the wall at 6 m at this time. The record's clock is 4 ms late.
    let arrival = 6e3 / (1.607_525 * (1.4 * 287.05 * 300.0_f64).sqrt()) - 4.0;
    let rows = |row: &dyn Fn(f64, f64) -> String| -> String {
        (0..900)
            .map(|step| f64::from(step) / 100.0)
            .map(|ms| row(ms, if ms < arrival { 1.0 } else { 7.0 }) + "\n")
            .collect()
    };
    let folder = Folder::new();
    for (header, body) in [
        ("Time (ms),Pressure (bar)", rows(&|ms, bar| format!("{ms},{bar}"))),
        (
            "Scope 3\nPoints;900\nt;p\nµs;kPa",
            rows(&|ms, bar| format!("{:.1};{:.1}", 1e3 * ms, 1e2 * bar).replace('.', ",")),
        ),
        ("# p [MPa]  t [s]", rows(&|ms, bar| format!("{} {}", bar / 10.0, ms / 1e3))),
        ("time_ms\tsample\tp_wall_mbar", rows(&|ms, bar| format!("{ms}\t1\t{}", 1e3 * bar))),
    ] {
        folder.write("record.csv", &format!("{header}\n{body}"));
        let saved = folder.json("run air-air -N 400 --measured record.csv --shift align", "a.json");
        let measured = &saved["snapshot"]["view"]["measured"];
        assert!((measured["shift"].as_f64().unwrap() - 4e-3).abs() < 6e-5, "{header}: {}", measured["shift"]);
        assert!((measured["channels"][0]["p"][899].as_f64().unwrap() - 7e5).abs() < 1e-6, "{header}");
        assert_eq!(folder.json("run a.json", "b.json")["snapshot"]["view"]["measured"], *measured);
    }
    for (text, said) in [
        ("time (s),p (V)\n0,1\n1,2\n", "\"V\" is not a known unit of pressure"),
        ("time,p\n0,1\n1,2\n0.5,2\n", "line 4: the time goes back"),
        ("time,p\n0,1\n1,#REF!\n", "line 3: \"#REF!\" in column 2"),
        ("time,p\n0,1\n", "at least two rows"),
    ] {
        folder.write("record.csv", text);
        let (status, message) = folder.attempt("run air-air --measured record.csv");
        assert!(status == 2 && message.contains(said), "{message}");
    }
}

#[test]
fn a_snapshot_of_two_gases_goes_on_to_the_same_end() {
    let folder = Folder::new();
    let fixture = include_str!("../../fixtures/snapshot-two-gases.json");
    folder.write("fixture.json", fixture);
    let saved: Value = serde_json::from_str(fixture).unwrap();
    let reopened = folder.json(&format!("run fixture.json --at {}", saved["snapshot"]["time"]), "a.json");
    assert!(["time", "cells"].iter().all(|key| reopened["snapshot"][key] == saved["snapshot"][key]));
    assert!(
        ["tab", "gauged", "measured"]
            .iter()
            .all(|key| reopened["snapshot"]["view"][key] == saved["snapshot"]["view"][key])
    );
    assert_eq!((&reopened["states"], &reopened["gauges"]), (&saved["states"], &saved["gauges"]));

    folder.write("cut.json", &fixture.replace("\"capacity\": [", "\"capacity\": [1,"));
    assert!(folder.attempt("run cut.json").1.contains("capacity: has 33 values"));
}

#[test]
fn ranges_take_units_and_a_capital_t_is_the_temperature() {
    let folder = Folder::new();
    let saved = folder.json("run air-air -N 50 --at 2ms --range T=0°C:100°C --range x=-50cm:1m", "a.json");
    assert_eq!(
        saved["snapshot"]["view"]["zoom"],
        serde_json::json!({"temperature": [273.15, 373.15], "x": [-0.5, 1.0]})
    );
    assert!(folder.attempt("run air-air --time 3bar").1.contains("\"bar\" is a unit of pressure, not of time"));
    assert!(folder.attempt("run sod --view gauges").1.contains("this problem has none"));
}

const TUNNEL: &str = r#"{"domain": ["-1.5 m", "4.5 m"], "interfaces": [0], "boundaries": ["wall", "wall"], "time": "4 ms",
    "states": [{"gas": "helium", "p": "300 psi", "T": "22 °C"}, {"gas": "air", "p": "20 kPa", "T": "22 °C"}],
    "gauges": [3, 4.5], "cells": 100}"#;

fn printed(folder: &Folder, arguments: &str) -> serde_json::Value {
    shockscope_in(folder.0.path(), &format!("{arguments} --json")).json()
}

#[track_caller]
fn assert_near(value: &serde_json::Value, wanted: f64, tolerance: f64) {
    assert!((value.as_f64().unwrap() - wanted).abs() <= tolerance, "{value} is not {wanted}");
}

#[test]
fn a_shock_tunnel_has_one_summary_whichever_way_it_points() {
    let folder = Folder::new();
    let mut mirrored: serde_json::Value = serde_json::from_str(TUNNEL).unwrap();
    (mirrored["domain"], mirrored["gauges"]) = (serde_json::json!([-4.5, 1.5]), serde_json::json!([]));
    mirrored["states"].as_array_mut().unwrap().reverse();
    for text in [TUNNEL, &mirrored.to_string()] {
        folder.write("tube.json", text);
        let tunnel = &printed(&folder, "run tube.json")["tunnel"];
        assert_near(&tunnel["mach"], 3.635_583, 5e-7);
        assert_near(&tunnel["p5"], 1_737_251.0, 0.5);
        assert_near(&tunnel["T5"], 1958.44, 5e-3);
        assert_near(&tunnel["arrival"], 3.594e-3, 5e-7);
        assert_near(&tunnel["test_time"], 4.687e-3 - 3.594e-3, 1e-6);
    }
    assert!(shockscope_in(folder.0.path(), "run tube.json").stdout.contains("The test time is 1.09"));
    assert!(printed(&folder, "run sod -N 50")["tunnel"].is_null());
}

#[test]
fn the_test_time_is_what_a_gauge_in_the_wall_sees_when_the_fan_ends_it() {
    let folder = Folder::new();
    let tube = r#"{"gas": "air", "domain": [-1, 3], "interfaces": [0], "boundaries": ["wall", "wall"], "gauges": [3],
        "states": [{"p": "3 bar", "T": 300}, {"p": "1 bar", "T": 300}], "time": "14 ms", "scheme": "weno-z", "cells": 600}"#;
    folder.write("tube.json", tube);
    let tunnel = &printed(&folder, "run tube.json --view gauges --out wall.csv")["tunnel"];
    let [p5, arrival, test] = ["p5", "arrival", "test_time"].map(|key| tunnel[key].as_f64().unwrap());
    let wall = std::fs::read_to_string(folder.0.path().join("wall.csv")).unwrap();
    let mut rows = wall.lines().skip(1).map(|row| row.split(',').map(|it| it.parse().unwrap()).collect::<Vec<f64>>());
    let end = rows.find(|row| row[0] > arrival + 0.3 * test && (row[1] / p5 - 1.0).abs() > 0.005).unwrap()[0];
    assert!(((end - arrival) / test - 1.0).abs() < 0.03, "{end} against {}", arrival + test);
}

#[test]
fn a_record_with_no_header_is_set_against_the_ideal() {
    // A shock at Mach 3.4 where the ideal one has 3.635583, on a clock that starts 1 ms late.
    let (mach, ambient) = (3.4_f64, 87_000.0);
    let speed = mach * (1.4 * 287.05 * 295.15_f64).sqrt();
    let p2 = 2e4 * (1.0 + 7.0 / 6.0 * (mach * mach - 1.0));
    let row = |sample: u32| {
        let (time, noise) = (1e-3 + 1e-6 * f64::from(sample), 100.0 * f64::from(sample * sample % 7));
        let reading = |x: f64, behind: f64| (if time < x / speed { 2e4 } else { behind } + noise - ambient) / 1e3;
        format!("{}\t{}\t7\t{}\n", 1e3 * time - 1.0, reading(4.5, 1.5e6), reading(3.0, p2))
    };
    let folder = Folder::new();
    folder.write("tube.json", &TUNNEL.replace(r#""time": "4 ms""#, r#""time": "5 ms", "ambient": "87 kPa""#));
    folder.write("record.tsv", &(0..3900).map(row).collect::<String>());
    let (status, refusal) = folder.attempt("run tube.json --measured record.tsv");
    let advice = refusal[refusal.find("--measured-columns").unwrap()..].trim();
    assert_eq!((status, folder.attempt(&format!("run tube.json --measured record.tsv {advice}")).0), (2, 0));

    let flags = "--measured record.tsv --measured-columns t:ms,p2:kPag,_,p1:kPag --shift 1ms";
    let found = printed(&folder, &format!("run tube.json {flags} --out saved.json"));
    let (side, wall, shock) = (&found["measured"][0], &found["measured"][1], &found["measured_shock"]);
    assert_near(&side["p"]["measured"], p2, 500.0);
    assert_near(&wall["p"]["percent"], 100.0 * (1.5e6 / 1_737_251.0 - 1.0), 0.05);
    assert_near(&wall["arrival"]["measured"], 4.5 / speed, 1e-6);
    assert_near(&wall["arrival"]["ideal"], 3.594e-3, 5e-7);
    assert_near(&shock["mach"]["measured"], mach, 5e-3);
    assert_near(&shock["mach"]["ideal"], 3.635_583, 1e-6);
    assert_eq!(printed(&folder, "run saved.json")["measured"], found["measured"]);
}

#[test]
fn gauge_pressures_count_from_the_ambient_one() {
    let folder = Folder::new();
    let mach = |ambient: &str, driver: &str, driven: &str| {
        let states = format!(r#"[{{"p": "{driver}", "T": "23 °C"}}, {{"p": "{driven}", "T": "16.5 °C"}}]"#);
        let rest =
            r#""gas": "air", "domain": [0, 15], "interfaces": [3], "boundaries": ["wall", "wall"], "time": 0.001"#;
        folder.write("tube.json", &format!(r#"{{"states": {states}, {ambient} {rest}}}"#));
        let mach = printed(&folder, "run tube.json --out saved.json")["tunnel"]["mach"].as_f64().unwrap();
        assert_eq!(printed(&folder, "run saved.json")["tunnel"]["mach"], mach);
        mach
    };
    let own = mach(r#""ambient": "12.68 psi","#, "26.68 psig", "-12.45 psig");
    assert_eq!(folder.json("run tube.json", "a.json")["format"], 3);
    assert!((own - mach("", "39.36 psi", "0.23 psi")).abs() < 1e-12 && (own - 2.57).abs() < 5e-3);
    assert!((mach("", "26.68 psig", "-12.45 psig") - 1.81).abs() < 5e-3);
    folder.write("bad.json", &TUNNEL.replace(r#""cells""#, r#""ambient": "0 psig", "cells""#));
    assert!(folder.attempt("run bad.json").1.contains("ambient: gauge pressures count from it"));
}

#[test]
fn a_tube_that_is_nearly_tailored_has_the_long_test_time_on_either_side() {
    let folder = Folder::new();
    let test_time = |bar: f64| {
        let states =
            format!(r#"[{{"gas": "helium", "p": "{bar} bar", "T": 300}}, {{"gas": "air", "p": "1 bar", "T": 300}}]"#);
        let rest = r#""domain": [-6, 6], "interfaces": [0], "boundaries": ["wall", "wall"], "time": 1e-4, "cells": 16"#;
        folder.write("tube.json", &format!(r#"{{"states": {states}, {rest}}}"#));
        printed(&folder, "run tube.json")["tunnel"]["test_time"].as_f64().unwrap()
    };
    // The driver's fan ends the long ones, and comes sooner behind a stronger shock.
    let [far_under, under, tailored, over, far_over] = [60.0, 76.0, 76.76, 77.5, 100.0].map(test_time);
    assert!(
        under > tailored && tailored > over && over > 4.0 * far_under.max(far_over),
        "{far_under} {under} {over} {far_over}"
    );
}
