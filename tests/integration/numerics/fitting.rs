//! Shocks in the solver's region, read to a fraction of a cell.

use super::ducts::lone_shock;
use super::*;

#[test]
fn a_shock_in_a_plain_tube_is_fitted_to_a_tenth_of_a_cell() {
    for (mach, cells) in [(1.2_f64, 200), (2.0, 210), (-3.0, 223), (10.0, 200)] {
        // A slope far ahead of it keeps the correction from closing a packet.
        let ahead = json!({"rho": format!("1 + max(0, {}*(x - 0.5) - 0.3)", mach.signum()), "p": 1});
        let states = if mach > 0.0 { json!([{"mach": mach}, ahead]) } else { json!([ahead, {"mach": mach}]) };
        let speed = mach * 1.4_f64.sqrt();
        let file = json!({"gamma": 1.4, "domain": [0, 1], "interfaces": [0.5 - 0.3 * mach.signum()], "states": states, "time": 0.45 / speed.abs(), "cells": cells});
        let shock = lone_shock(&solve(&from_json(file)).0);
        assert_close(shock.reconstructed.unwrap()[0], 0.5 + 0.15 * mach.signum(), 0.1 / f64::from(cells));
        assert_close(shock.speed.unwrap()[0] / speed, 1.0, 0.01);
        assert_close(shock.behind.unwrap().p / (1.0 + 7.0 / 6.0 * (mach * mach - 1.0)), 1.0, 0.02);
    }
}

#[test]
fn a_followed_shock_is_not_fitted() {
    assert!(ducts::waves(&solve(&preset("sod")).0).iter().all(|wave| !wave.fitted && wave.behind.is_none()));
}
