//! The schemes and their orders, from the command line.

use std::path::Path;

use serde_json::{Value, json};

use crate::program::{FIXTURES, Folder, shockscope, shockscope_in};

fn printed(folder: &Path, arguments: &str) -> Value {
    shockscope_in(folder, &format!("{arguments} --json")).json()
}

#[test]
fn keys_and_flags_choose_the_same_scheme_and_only_they_make_format_2() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::copy(format!("{FIXTURES}/scheme-format-2.json"), folder.path().join("keys.json")).unwrap();
    let saved = |arguments: &str| -> Value {
        printed(folder.path(), &format!("run {arguments} --out saved.json"));
        serde_json::from_slice(&std::fs::read(folder.path().join("saved.json")).unwrap()).unwrap()
    };
    let (keys, flags) = (saved("keys.json"), saved("sod --scheme muscl --flux rusanov"));
    assert_eq!(json!([flags["format"], flags["scheme"], flags["flux"]]), json!([2, "muscl", "rusanov"]));
    assert_eq!(keys["snapshot"]["cells"], flags["snapshot"]["cells"]);

    let paper = saved("keys.json --scheme weno-js --flux hllc");
    assert_eq!(json!([paper["format"], paper["scheme"], paper["flux"]]), json!([1, null, null]));
    assert_eq!(paper["snapshot"]["cells"], saved("sod")["snapshot"]["cells"]);
    assert_ne!(paper["snapshot"]["cells"], keys["snapshot"]["cells"]);
}

#[test]
fn a_pin_says_how_its_scheme_differs_and_is_saved_with_it() {
    let folder = tempfile::tempdir().unwrap();
    let pins = "--pin scheme=weno-js --pin scheme=constant,flux=hll";
    printed(folder.path(), &format!("run sod -N 50 --scheme weno-z {pins} --out saved.json"));
    printed(folder.path(), "run saved.json --out figure.svg");
    let figure = std::fs::read_to_string(folder.path().join("figure.svg")).unwrap();
    for label in ["WENO-Z, HLLC", "WENO-JS, HLLC", "first order, HLL<"] {
        assert!(figure.contains(label), "{label}");
    }
}

#[test]
fn an_unknown_scheme_is_refused_with_the_choices() {
    for (arguments, advice) in [
        ("run sod --scheme ppm", "constant, muscl, weno-js, weno-z"),
        ("sweep sod -K 0 --flux roe", "hllc, hll, rusanov"),
        ("run sod --pin scheme=godunov", "did you mean \"constant\""),
        ("sweep sod -K 0 --against-cells", "--cells"),
    ] {
        let output = shockscope(arguments);
        assert!(output.status == 2 && output.stderr.contains(advice), "{advice}");
    }
}

#[test]
fn a_sweep_gives_the_slope_of_its_own_errors() {
    let folder = tempfile::tempdir().unwrap();
    let sweep = printed(folder.path(), "sweep sod --scheme constant -K 0,7 -N 400,100 --against-cells --out order.svg");
    let figure = std::fs::read_to_string(folder.path().join("order.svg")).unwrap();
    for (index, (every, name)) in [(0, "uncorrected"), (7, "K = 7")].into_iter().enumerate() {
        let slope = |key: &str| {
            let [fine, coarse] = [index, index + 2].map(|run| sweep["runs"][run][key].as_f64().unwrap());
            (coarse / fine).log2() / 2.0
        };
        let order = &sweep["orders"][index];
        assert_eq!(json!([order["every"], order["newton"]]), json!([every, 1]));
        for key in ["l1_rho", "mean_l1_rho"] {
            assert!((order[key].as_f64().unwrap() - slope(key)).abs() < 1e-12 && slope(key) > 0.5);
        }
        assert!(figure.contains(&format!("{name}: order {:.2}", slope("mean_l1_rho"))));
    }
    let one_grid = printed(folder.path(), "sweep sod -K 0 -N 100");
    assert_eq!(one_grid["orders"], json!([{"every": 0, "newton": 1, "l1_rho": null, "mean_l1_rho": null}]));
}

#[test]
fn a_pinned_sweep_is_the_sweep_with_its_settings() {
    let sweep = "sweep sod -K 0,10 -N 50,100";
    let (both, alone) = (
        shockscope(&format!("{sweep} --pin scheme=muscl --json")).json(),
        shockscope(&format!("{sweep} --scheme muscl --json")).json(),
    );
    assert_eq!(both["pins"][0]["settings"]["scheme"], "muscl");
    assert!(both["pins"][0]["orders"] == alone["orders"] && both["orders"] != alone["orders"]);
    assert!(alone["orders"][1]["mean_l1_rho"].is_f64() && alone["runs"][1]["mean_l1_rho"].is_f64());
    let csv = Folder::new().text(&format!("{sweep} --pin scheme=muscl --reference"), "a.csv");
    assert!(csv.lines().next().unwrap().ends_with(",reference_l1_rho,mean_l1_rho,pin") && csv.lines().count() == 9);
}
