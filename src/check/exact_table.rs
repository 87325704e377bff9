//! The origin and the time of a table of exact point values.
//!
//! Its totals are off by up to half a row at each jump. But each row in a fan, and each jump, lies at x₀ + ξt.

use super::samples::Samples;
use super::totals::Start;
use crate::gas::Parcel;
use crate::riemann::{Interval, Train};

/// A row holds a plateau's state if it is this close to it, which leaves room for four digits.
const ON_PLATEAU: f64 = 1e-3;

/// A jump is looked for this many rows from where the totals put it.
const SEARCH_ROWS: f64 = 4.0;

/// Something that has moved from the origin at a known speed.
struct Signal {
    speed: f64,
    x: f64,
}

/// `None` unless every jump of `train` goes from one plateau to the next between two rows.
pub(super) fn fit(samples: &Samples, train: &Train, time: f64) -> Option<Start> {
    let medium = train.plateaus[0].medium;
    let parcel = |point: usize| Parcel { state: samples.states[point], medium };
    let is_on =
        |point: usize, plateau: usize| parcel(point).conserved().distance(train.plateaus[plateau].cell) < ON_PLATEAU;
    let (mut signals, mut jumps) = (Vec::new(), 0);
    for (index, front) in train.fronts.iter().enumerate() {
        let (edges, speeds) = (front.edges(time), front.wave.speeds);
        if front.is_fan() {
            let speed = |point| parcel(point).state.u + front.wave.family.sign() * parcel(point).sound_speed();
            let inside = samples.between(Interval::new(edges.at(0.1), edges.at(0.9)));
            signals.extend(inside.map(|point| Signal { speed: speed(point), x: samples.x[point] }));
        } else if train.plateaus[index].distance(train.plateaus[index + 1]) > 10.0 * ON_PLATEAU {
            let near = samples.between(edges.widened(SEARCH_ROWS * samples.grid.dx()));
            let mut pairs = near.start..near.end.saturating_sub(1);
            let point = pairs.find(|&point| is_on(point, index) && is_on(point + 1, index + 1))?;
            signals.push(Signal { speed: speeds.low, x: samples.x[point].midpoint(samples.x[point + 1]) });
            jumps += 1;
        }
    }
    let mean = |of: &dyn Fn(&Signal) -> f64| signals.iter().map(of).sum::<f64>() / signals.len() as f64;
    let (speed, x) = (mean(&|signal| signal.speed), mean(&|signal| signal.x));
    let fitted =
        mean(&|signal| (signal.speed - speed) * (signal.x - x)) / mean(&|signal| (signal.speed - speed).powi(2));
    (jumps > 0 && (fitted / time - 1.0).abs() < 0.05).then_some(Start { origin: x - speed * fitted, time: fitted })
}
