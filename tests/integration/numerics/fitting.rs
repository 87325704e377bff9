//! Shocks in the solver's region, read to a fraction of a cell.

use super::ducts::lone_shock;
use super::*;

#[test]
fn a_shock_in_a_plain_tube_is_fitted_to_a_tenth_of_a_cell() {
    for (mach, cells) in [(1.2_f64, 200), (2.0, 210), (-3.0, 223), (10.0, 200)] {
        let (speed, square) = (mach * 1.4_f64.sqrt(), mach * mach);
        let [rho, p] = [6.0 * square / (square + 5.0), 1.0 + 7.0 / 6.0 * (square - 1.0)];
        // As a formula it has no origin, and so is never followed.
        let start = ((0.5 - 0.3 * mach.signum()) * f64::from(cells)).round() / f64::from(cells);
        let step = |jump: f64| format!("({jump})*(1 - tanh(({})*(x - {start})))/2", 1e6 * mach.signum());
        let state = json!({"rho": format!("1 + {}", step(rho - 1.0)), "u": step(speed * (1.0 - 1.0 / rho)), "p": format!("1 + {}", step(p - 1.0))});
        let file =
            json!({"gamma": 1.4, "domain": [0, 1], "states": [state], "time": 0.45 / speed.abs(), "cells": cells});
        let (report, states, _) = solve(&from_json(file));
        let (shock, exact) = (lone_shock(&report), (start + 0.45 * mach.signum()) * f64::from(cells));
        let fitted = shock.reconstructed.unwrap()[0] * f64::from(cells);
        // The solver's first steps put it a little ahead. With the exact states, the mass says by how much.
        let first = exact as usize - 14;
        let shocked: f64 = states[first..first + 28].iter().map(|state| (state.rho - 1.0) / (rho - 1.0)).sum();
        assert_close(fitted, first as f64 + if mach > 0.0 { shocked } else { 28.0 - shocked }, 0.1);
        assert_close(fitted, exact, 0.5);
        assert_close(shock.speed.unwrap()[0] / speed, 1.0, 0.01);
        assert_close(shock.behind.unwrap().p / p, 1.0, 0.02);
    }
}

#[test]
fn a_followed_shock_is_not_fitted() {
    assert!(ducts::waves(&solve(&preset("sod")).0).iter().all(|wave| !wave.fitted && wave.behind.is_none()));
}
