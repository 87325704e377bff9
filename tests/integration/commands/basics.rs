//! The program as outside scripts use it.

use serde_json::Value;

use crate::program::{shockscope, shockscope_in};

#[track_caller]
fn assert_close(found: &Value, expected: f64, tolerance: f64) {
    assert!((found.as_f64().unwrap() - expected).abs() <= tolerance, "{found} is not {expected}");
}

const SOD_STAR_PRESSURE: f64 = 0.303_130_178_050_647;

#[test]
fn presets_are_listed() {
    let listed: Vec<_> =
        shockscope("presets").stdout.lines().map(|line| line.split(' ').next().unwrap().to_owned()).collect();
    let names = "severe-expansion leblanc two-shock two-rarefaction double-sod hyperbolic-degeneracy sod lax toro-1 toro-2 toro-3 toro-4 toro-5 noh slow-shock vacuum closed-tube blast-waves";
    assert!(names.split(' ').all(|name| listed.iter().any(|listed| listed == name)));
}

#[test]
fn run_prints_the_documented_fields() {
    let report = shockscope("run sod --json").json();
    assert_eq!((&report["status"], &report["time"], &report["steps"]), (&"completed".into(), &0.2.into(), &700.into()));
    assert_eq!((&report["corrections"], &report["skipped"]), (&69.into(), &0.into()));
    let packet = &report["packets"][0];
    assert_eq!(packet["origin"], serde_json::json!({"x": 0.5, "t": 0.0}));
    for (name, expected) in [("p", 0.30313), ("u", 0.92745), ("rho_left", 0.42632), ("rho_right", 0.26557)] {
        assert_close(&packet["star"][name], expected, 1e-5);
    }
    for (index, (kind, right_edge)) in
        [("rarefaction", 0.48595), ("contact", 0.68549), ("shock", 0.85043)].into_iter().enumerate()
    {
        let wave = &packet["waves"][index];
        assert_eq!((&wave["family"], &wave["kind"]), (&(index + 1).into(), &kind.into()));
        assert_close(&wave["reconstructed"][1], right_edge, 1e-5);
        assert_close(&wave["detected"][1], right_edge, 5e-3);
    }
    for name in ["plateau_u", "plateau_p", "l1_rho", "l1_u", "l1_p"] {
        assert_close(&report["errors"][name], 0.0, 2e-3);
    }
    let beyond = shockscope("run closed-tube -N 100 --reference --json").json();
    assert!(beyond["errors"].is_null() && beyond["reference"]["l1_rho"].as_f64().unwrap() < 0.02);
}

#[test]
fn every_view_is_written_in_every_format_with_no_display() {
    let folder = tempfile::tempdir().unwrap();
    let commands = ["profiles", "xt", "phase", "correction"].map(|view| format!("run sod -N 100 --view {view}"));
    for command in commands
        .iter()
        .map(String::as_str)
        .chain(["sweep sod --every 1,10,100 -N 100", "sweep sod --every 1,10 --newton 0..2"])
    {
        let output = shockscope_in(
            folder.path(),
            &format!("{command} --size 400x300 --out a.png --out a.svg --out a.pdf --out a.gif"),
        );
        assert_eq!(output.status, 0, "{}", output.stderr);
        for (name, start) in [
            ("a.png", &b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\x90\0\0\x01\x2c"[..]),
            ("a.svg", b"<?xml"),
            ("a.pdf", b"%PDF"),
            ("a.gif", b"GIF89a"),
        ] {
            assert!(std::fs::read(folder.path().join(name)).unwrap().starts_with(start), "{command}: {name}");
            std::fs::remove_file(folder.path().join(name)).unwrap();
        }
    }
}

#[test]
fn our_own_csv_is_analysed_with_and_without_its_origin() {
    let folder = tempfile::tempdir().unwrap();
    shockscope_in(folder.path(), "run sod -K 0 --out sod.csv");
    let csv = std::fs::read_to_string(folder.path().join("sod.csv")).unwrap();
    assert!(
        csv.starts_with("x,rho,u,p,e,drv_w,drv_s,drv_z,rho_exact,u_exact,p_exact,e_exact\n0.00125,1,0,1,2.5")
            && csv.lines().count() == 401
    );
    for given in ["--origin 0.5 --time 0.2", ""] {
        let packet = shockscope_in(folder.path(), &format!("analyze sod.csv --gamma 7/5 --newton 2 {given} --json"))
            .json()["packets"][0]
            .take();
        assert_close(&packet["star"]["p"], SOD_STAR_PRESSURE, 1e-12);
        assert_close(&packet["origin"]["x"], 0.5, 2e-3);
        assert_close(
            &packet["waves"][2]["reconstructed"][0],
            0.850_431_146,
            if given.is_empty() { 2e-3 } else { 1e-9 },
        );
    }
    shockscope_in(folder.path(), "run vacuum --out vacuum.csv");
    assert!(std::fs::read_to_string(folder.path().join("vacuum.csv")).unwrap().contains("\n0.50125,0,,0,,"));
}

#[test]
fn sweep_prints_rows_and_a_threshold() {
    let sweep = shockscope("sweep sod --every 400,0,1..3 --json").json();
    let every: Vec<_> = sweep["runs"].as_array().unwrap().iter().map(|run| run["every"].as_u64().unwrap()).collect();
    assert_eq!((every, &sweep["threshold"]), (vec![400, 0, 1, 2, 3], &3.into()));
    assert_eq!(sweep["runs"][4]["l1_rho"], shockscope("run sod -K 3 --json").json()["errors"]["l1_rho"]);
    assert!(shockscope("sweep sod --every 1 --cells 100,200 --json").json()["threshold"].is_null());
    assert!(shockscope("sweep sod --every 1,400").stdout.contains("The threshold is K = 1:"));
}

#[test]
fn a_sweep_says_up_to_when_it_measures_and_offers_the_fine_grid() {
    let blasts = shockscope("sweep blast-waves -N 200 --every 1,2 --tolerance 1 --json").json();
    assert_close(&blasts["measured_until"], 0.1 / 1400_f64.sqrt(), 1e-15);
    assert!(
        blasts["threshold"].is_null() && blasts["runs"][0]["measured_at"].as_f64() <= blasts["measured_until"].as_f64()
    );
    let text = shockscope("sweep closed-tube -N 50 --every 1").stdout;
    assert!(text.contains("up to t = 0.4226") && text.contains("--reference") && !text.contains("not complete"));

    let folder = tempfile::tempdir().unwrap();
    let sweep = |flags: &str| {
        let output = shockscope_in(
            folder.path(),
            &format!("sweep closed-tube -N 50 -K 10 --json --out a.csv --out a.svg {flags}"),
        );
        (output.json(), std::fs::read_to_string(folder.path().join("a.csv")).unwrap())
    };
    let ((_, plain), (printed, table)) = (sweep(""), sweep("--reference"));
    let columns = "cells,every,newton,status,time,steps,corrections,seconds,l1_rho,plateau_error,stood_down";
    assert!(
        plain.starts_with(&format!("{columns},mean_l1_rho\n"))
            && table.starts_with(&format!("{columns},reference_l1_rho,mean_l1_rho\n"))
    );
    assert_eq!((table.lines().count(), &printed["reference_cells"]), (2, &400.into()));
    let single = shockscope("run closed-tube -N 50 -K 10 --reference --json").json();
    assert_close(&printed["runs"][0]["reference_l1_rho"], single["reference"]["l1_rho"].as_f64().unwrap(), 0.0);
}

#[test]
fn paper_sets_ours_beside_the_published() {
    let tables = shockscope("paper --json").json()["tables"].take();
    let severe = &tables["results"]["rows"][0];
    assert_close(&severe["published"]["plateau_u"], 5.74e-2, 0.0);
    assert_close(&severe["ours"]["plateau_u"], 5.74e-2, 5e-3);
    assert!(tables["sweep"]["rows"].as_array().unwrap().iter().all(|row| row["ours"]["completed"] == true));
    assert_close(&tables["double_sod"]["rows"][1]["ours"]["sharp_l1_rho"], 0.0, 1e-13);
}

#[test]
fn failures_have_their_exit_status_and_name_their_cause() {
    let cases = [
        ("run sodd", 2, "did you mean \"sod\""),
        ("run missing.json", 2, "missing.json: cannot be read"),
        ("run sod -N 5", 2, "cells: must be from 16"),
        ("run sod --cfl 2", 2, "cfl: must be above 0"),
        ("run sod --time -1", 2, "time: the end time must be positive"),
        ("run sod --out a.bmp", 2, "the extension must be"),
        ("sweep sod --every 5..1", 2, "reversed"),
        ("sweep sod --every 1..100000000", 2, "limit"),
        ("analyze problem-format-1.json --gamma 1.4", 2, "not a profile"),
        ("run sod --out missing/a.csv", 1, "cannot write missing/a.csv"),
        // Only there can a program be left without a display.
        #[cfg(target_os = "linux")]
        ("sod", 1, "shockscope run"),
    ];
    for (arguments, status, cause) in cases {
        let output = shockscope(arguments);
        assert!(
            output.status == status && output.stderr.contains(cause),
            "{arguments}: {} {}",
            output.status,
            output.stderr
        );
    }
}

#[test]
fn a_collapse_has_status_three() {
    let folder = tempfile::tempdir().unwrap();
    let mut snapshot: Value = serde_json::from_str(include_str!("../../fixtures/snapshot-format-1.json")).unwrap();
    snapshot["snapshot"]["cells"]["energy"][5] = 1e14.into();
    std::fs::write(folder.path().join("hot.json"), snapshot.to_string()).unwrap();
    let output = shockscope_in(folder.path(), "run hot.json --time 0.2 --json");
    assert!(output.status == 3 && output.stderr.contains("collapsed at t = ") && output.stderr.contains("near x = "));
    assert_eq!(serde_json::from_str::<Value>(&output.stdout).unwrap()["status"], "collapsed");
}
