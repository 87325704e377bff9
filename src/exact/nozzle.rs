//! Steady flow from a reservoir through a duct: the area–Mach relation, with at most one normal shock.

use crate::gas::{Parcel, Primitive};
use crate::problem::{Feed, Problem};
use crate::riemann::Interval;
use crate::solver::Area;

/// The throat is looked for among so many even places.
const SAMPLES: usize = 3000;

/// A back pressure within this share of the exit's own is that of the design.
const DESIGN: f64 = 0.01;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Regime {
    Subsonic,
    /// The exit is the throat, and is sonic.
    ChokedAtExit,
    Shock {
        x: f64,
        mach: f64,
    },
    Overexpanded,
    Design,
    Underexpanded,
}

#[derive(Clone, Debug)]
pub(crate) struct Nozzle {
    pub regime: Regime,
    feed: Feed,
    area: Area,
    throat: f64,
    /// The area at which the gas from the reservoir is, or would be, sonic.
    sonic_area: f64,
}

/// The root of a function that rises from the first of the `ends` to the second.
fn bisect(ends: Interval, function: impl Fn(f64) -> f64) -> f64 {
    let halve = |span: Interval, _| match function(span.middle()) < 0.0 {
        true => Interval { low: span.middle(), ..span },
        false => Interval { high: span.middle(), ..span },
    };
    (0..56).fold(ends, halve).middle()
}

/// The relations of a perfect gas that expands from rest without loss.
#[derive(Clone, Copy)]
struct Isentrope {
    gamma: f64,
}

impl Isentrope {
    /// T/T₀.
    fn temperature(self, mach: f64) -> f64 {
        1.0 / (1.0 + 0.5 * (self.gamma - 1.0) * mach * mach)
    }

    /// p/p₀.
    fn pressure(self, mach: f64) -> f64 {
        self.temperature(mach).powf(self.gamma / (self.gamma - 1.0))
    }

    /// A/A*.
    fn area(self, mach: f64) -> f64 {
        (self.temperature(1.0) / self.temperature(mach)).powf(0.5 * (self.gamma + 1.0) / (self.gamma - 1.0)) / mach
    }

    fn mach(self, area: f64, is_supersonic: bool) -> f64 {
        let far = if is_supersonic { 40.0 } else { -40.0 };
        bisect(Interval::new(0.0, far), |log| self.area(log.exp()) - area).exp()
    }

    /// The p₀ behind a normal shock over that ahead.
    fn recovery(self, mach: f64) -> f64 {
        let (gamma, square) = (self.gamma, mach * mach);
        let density = (gamma + 1.0) * square / ((gamma - 1.0) * square + 2.0);
        let pressure = 1.0 + 2.0 * gamma * (square - 1.0) / (gamma + 1.0);
        (density.powf(gamma) / pressure).powf(1.0 / (gamma - 1.0))
    }
}

impl Nozzle {
    /// `None` unless a reservoir feeds a back pressure, and for a choked duct that narrows again behind its throat.
    pub fn new(problem: &Problem) -> Option<Self> {
        let (feed, area) = (problem.feed()?, problem.area().unwrap_or_else(|| Area::new(|_| 1.0)));
        let (tube, gas) = (problem.extent(), Isentrope { gamma: feed.reservoir.medium.gamma });
        let way = Interval::new(tube[feed.inlet], tube[feed.inlet.opposite()]);
        let place = |sample: usize| tube.clamp(way.at(sample as f64 / SAMPLES as f64));
        let areas: Vec<_> = (0..=SAMPLES).map(|sample| area.at(place(sample))).collect();
        let narrowest = (0..=SAMPLES).rev().min_by(|&a, &b| areas[a].total_cmp(&areas[b]))?;
        let step = 1e-3 * way.width() / SAMPLES as f64;
        let around = Interval::new(place(narrowest.saturating_sub(1)), place(narrowest + 1));
        let throat = bisect(around, |x| area.at(tube.clamp(x + step)) - area.at(tube.clamp(x - step)));
        let (least, exit) = (area.at(throat).min(areas[narrowest]), areas[SAMPLES]);

        let back = feed.back_pressure / feed.reservoir.state.p;
        let mach_at = |x: f64| gas.mach(area.at(x) / least, true);
        let exit_pressure = |recovery: f64| recovery * gas.pressure(gas.mach(exit / least * recovery, false));
        let mut nozzle = Self { regime: Regime::Subsonic, feed, area: area.clone(), throat, sonic_area: least };
        nozzle.regime = if back >= exit_pressure(1.0) {
            let mach = (2.0 / (gas.gamma - 1.0) * (back.powf(1.0 / gas.gamma - 1.0) - 1.0)).sqrt();
            nozzle.sonic_area = exit / gas.area(mach);
            Regime::Subsonic
        } else if exit <= least * (1.0 + 1e-9) {
            nozzle.throat = way.high + way.width();
            Regime::ChokedAtExit
        } else if areas[narrowest..].array_windows().any(|[before, after]| *after < before * (1.0 - 1e-9)) {
            return None;
        } else if back > exit_pressure(gas.recovery(mach_at(way.high))) {
            let x = bisect(Interval::new(throat, way.high), |x| back - exit_pressure(gas.recovery(mach_at(x))));
            Regime::Shock { x, mach: mach_at(x) }
        } else {
            match back / gas.pressure(mach_at(way.high)) - 1.0 {
                excess if excess > DESIGN => Regime::Overexpanded,
                excess if excess < -DESIGN => Regime::Underexpanded,
                _ => Regime::Design,
            }
        };
        Some(nozzle)
    }

    pub fn shock(&self) -> Option<f64> {
        if let Regime::Shock { x, .. } = self.regime { Some(x) } else { None }
    }

    pub fn parcel_at(&self, x: f64) -> Parcel {
        let Feed { inlet, reservoir, .. } = self.feed;
        let (gas, is_past) =
            (Isentrope { gamma: reservoir.medium.gamma }, |place: f64| inlet.sign() * (place - x) > 0.0);
        let (recovery, is_supersonic) = match self.regime {
            Regime::Subsonic => (1.0, false),
            Regime::Shock { x, mach } if is_past(x) => (gas.recovery(mach), false),
            _ => (1.0, is_past(self.throat)),
        };
        let mach = gas.mach(self.area.at(x) / self.sonic_area * recovery, is_supersonic);
        let (temperature, pressure) = (gas.temperature(mach), recovery * gas.pressure(mach));
        let u = -inlet.sign() * mach * reservoir.sound_speed() * temperature.sqrt();
        Parcel {
            state: Primitive::new(reservoir.state.rho * pressure / temperature, u, reservoir.state.p * pressure),
            ..reservoir
        }
    }
}
