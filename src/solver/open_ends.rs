//! The gas just beyond an end that opens into a reservoir or a back pressure.

use crate::gas::{Parcel, Primitive};
use crate::riemann::{Side, WaveCurve};

/// The inflow's speed is iterated until it changes by less than this share of c. Newton's next step would be round-off.
const CONVERGED: f64 = 1e-7;
const MOST_UPDATES: usize = 30;

/// Gas from the `reservoir` that has expanded without loss until one wave joins it to the `cell`. It chokes at Mach 1.
pub(super) fn from_reservoir(reservoir: Parcel, cell: Parcel, side: Side) -> Parcel {
    let (Parcel { state: rest, medium }, c) = (reservoir, reservoir.sound_speed());
    let (gamma, curve, inward) = (medium.gamma, WaveCurve::new(cell), -side.sign());
    let expanded = |speed: f64| {
        let temperature = 1.0 - 0.5 * (gamma - 1.0) * (speed / c).powi(2);
        let rho = rest.rho * temperature.powf(1.0 / (gamma - 1.0));
        Primitive::new(rho, inward * speed, rest.p * temperature * (rho / rest.rho))
    };
    let sonic = c * (2.0 / (gamma + 1.0)).sqrt();
    let mut speed = if cell.state.is_vacuum() { sonic } else { (inward * cell.state.u).clamp(0.0, sonic) };
    for _ in (0..MOST_UPDATES).take_while(|_| !cell.state.is_vacuum()) {
        let state = expanded(speed);
        let (gain, slope) = curve.function(state.p);
        let next = speed - (speed - inward * cell.state.u - gain) / (1.0 + slope * state.rho * speed);
        if speed == 0.0 && next < 0.0 {
            return at_pressure(rest.p, cell, side);
        }
        let last = std::mem::replace(&mut speed, next.clamp(0.0, sonic));
        if (speed - last).abs() < CONVERGED * c && next >= 0.0 {
            break;
        }
    }
    Parcel { state: expanded(speed), medium }
}

/// The state at pressure `p` that one shock or fan joins to the `cell`, as far as that wave can run into the tube.
pub(super) fn at_pressure(p: f64, cell: Parcel, side: Side) -> Parcel {
    let (curve, gamma, outward) = (WaveCurve::new(cell), cell.medium.gamma, side.sign() * cell.state.u);
    let is_swept_out = outward >= if p > cell.state.p { curve.shock_speed(p) } else { curve.sound_speed };
    if cell.state.is_vacuum() || is_swept_out {
        return cell;
    }
    let joined = |p: f64| (p, outward - curve.function(p).0, curve.density(p));
    let (mut p, mut speed, mut rho) = joined(p);
    // The exit chokes where the fan reaches Mach 1.
    if p < cell.state.p && speed > (gamma * p / rho).sqrt() {
        let sonic = (2.0 + (gamma - 1.0) * outward / curve.sound_speed) / (gamma + 1.0);
        (p, speed, rho) = joined(cell.state.p * sonic.powf(2.0 * gamma / (gamma - 1.0)));
    }
    Parcel { state: Primitive::new(rho, side.sign() * speed, p), ..cell }
}
