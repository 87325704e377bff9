//! The origin and age of a packet that nobody has told us, from its positions and speeds.

use super::observation::{Geometry, Sampling};
use super::outer_states::{OuterStates, ROUGHLY_CONSTANT};
use super::packet::Packet;
use crate::drv::{Spikes, detect};
use crate::gas::Gas;
use crate::riemann::{Kind, Origin, Plateau, Riemann, Side};
use crate::solver::Cells;

/// The fit needs speeds that are right, whatever the Newton count of the reading that follows it.
const UPDATES: usize = 12;

/// A wave under this share of the strongest is left out, since that one's ripples decide where it is detected.
const LEAST_STRENGTH: f64 = 0.02;

/// The weight of a fan's edge against a jump's. Smearing moves it about ten times as far.
const FAN_WEIGHT: f64 = 0.01;

/// One detected edge of a wave, as a point of the fit.
struct Edge {
    weight: f64,
    speed: f64,
    x: f64,
}

/// The x₀ and t for which x₀ + speed · t best matches the detected positions, by least squares.
pub(crate) fn fit_origin(gas: Gas, cells: &Cells) -> Result<(f64, f64), &'static str> {
    let grid = cells.grid();
    let detected = detect::packet_waves(&Spikes::of_all(gas, cells), None);
    let mut packet = Packet::new(Origin { x: grid.centre(grid.cells / 2), t: 0.0 }, None, grid.extent());
    let outside = OuterStates::sample(gas.into(), cells, &packet, &detected, ROUGHLY_CONSTANT)
        .ok_or("the waves do not lie between two constant states")?;
    let riemann = Riemann::new(outside.plateaus.left.parcel(), outside.plateaus.right.parcel());
    let sampling = Sampling { geometry: Geometry::new(cells, grid.extent(), detected), outer_cells: outside.cells };
    let profile = packet.close(riemann, cells, sampling, 0.0, UPDATES);

    let states = profile.parcels().map(Plateau::from_parcel);
    let strengths = [0, 1, 2].map(|wave| states[wave].distance(states[wave + 1]));
    let least = LEAST_STRENGTH * strengths.into_iter().fold(0.0, f64::max);
    let mut points = Vec::new();
    for (index, kind) in profile.kinds(outside.noise).into_iter().enumerate() {
        let weight = match kind {
            Kind::Shock | Kind::Contact => 1.0,
            Kind::Rarefaction => FAN_WEIGHT,
            Kind::Vacuum | Kind::None => continue,
        };
        if let Some(edges) = detected[index].filter(|_| strengths[index] > least) {
            points.extend(Side::BOTH.map(|edge| Edge {
                weight,
                speed: profile.waves[index].speeds[edge],
                x: edges[edge],
            }));
        }
    }
    let mean = |of: &dyn Fn(f64, f64) -> f64| {
        points.iter().map(|&Edge { weight, speed, x }| weight * of(speed, x)).sum::<f64>()
            / points.iter().map(|point| point.weight).sum::<f64>()
    };
    let (mean_speed, mean_x) = (mean(&|speed, _| speed), mean(&|_, x| x));
    let time = mean(&|speed, x| (speed - mean_speed) * (x - mean_x)) / mean(&|speed, _| (speed - mean_speed).powi(2));
    let spread = points.iter().map(|point| (point.x - mean_x).abs()).fold(0.0, f64::max);
    if time > 0.0 && time.is_finite() && spread > grid.dx() {
        Ok((mean_x - mean_speed * time, time))
    } else {
        Err("that takes at least two wave edges in different cells")
    }
}
