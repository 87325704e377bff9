//! A real tube on the command line: units, gauges, measured records and snapshots of two gases.

use serde_json::Value;

use crate::program::Folder;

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
