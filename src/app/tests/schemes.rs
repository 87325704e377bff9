//! Choosing the scheme, and the error against N.

use super::*;
use crate::solver::{Flux, Reconstruction};

#[test]
fn a_scheme_is_chosen_and_a_pin_keeps_its_own() {
    let mut window = Window::on("sod");
    assert!(!window.says("WENO"));
    window.click("Pin this run");

    window.choose("scheme", "MUSCL");
    window.choose("flux", "Rusanov");
    let problem = window.problem();
    assert_eq!((problem.scheme, problem.flux, &*problem.name), (Reconstruction::Muscl, Flux::Rusanov, "Sod"));
    window.assert_is_fresh_run();
    let figure = window.figure();
    assert!(figure.caption.ends_with("MUSCL, Rusanov"));
    assert!(figure.legend.iter().any(|(label, _)| label.ends_with("WENO-JS, HLLC")));
}

#[test]
fn the_error_against_n_has_its_orders_and_loads_a_run() {
    let mut window = Window::on("sod");
    window.click("K sweep");
    window.click("Against N");
    window.fill("List of N", "100,200");
    window.until(|app| !app.sweeps.is_busy());
    assert!(window.says("4 of 4 runs") && window.figure().legend[0].0.starts_with("uncorrected: order "));
    let error = window.app().sweeps.sweep().unwrap().line(200, 1)[0].l1_rho.unwrap();
    window.drag(&[window.place("l1_rho", [200.0, error])]);
    assert_eq!((window.problem().cells, window.problem().every), (200, 0));
    // The figure follows the slider, which is now off.
    window.until(|app| !app.sweeps.is_busy());
    assert!(window.says("2 of 2 runs"));
}
