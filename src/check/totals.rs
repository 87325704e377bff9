//! The origin and the time of one packet, from the mass, momentum and energy in the tube.
//!
//! While the waves are inside [a, b], a conservative scheme keeps
//!
//! ∫(U − U_R) dx = (U_L − U_R)(x₀ − a) + (F_L − F_R) t.
//!
//! These are three equations for x₀ and t. What least squares leaves of them was not conserved.

use super::samples::Samples;
use crate::gas::{Conserved, Gas};
use crate::riemann::{Interval, Side};

/// The columns are those of a lone wave if its signals part at less than this share of the gas's speeds.
const INDEPENDENT: f64 = 0.02;

/// End states that differ by less than this are the same.
const SAME: f64 = 1e-9;

/// What single precision and a long run may lose of the totals.
const LEAST_DOUBT: f64 = 2e-5;

/// Where the waves began, and the time since.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Start {
    pub origin: f64,
    pub time: f64,
}

/// The three equations, each divided by the size of its variable.
#[derive(Clone, Copy, Debug)]
pub(super) struct Totals {
    extent: Interval,
    excess: Conserved,
    jump: Conserved,
    inflow: Conserved,
    /// The size of each total, in the same measure.
    whole: Conserved,
    speed: f64,
}

fn dot(a: Conserved, b: Conserved) -> f64 {
    a.mass * b.mass + a.momentum * b.momentum + a.energy * b.energy
}

/// What is left of `vector` at right angles to `other`.
fn across(vector: Conserved, other: Conserved) -> Conserved {
    vector - other * (dot(vector, other) / dot(other, other).max(f64::MIN_POSITIVE))
}

impl Totals {
    pub fn new(samples: &Samples, gas: Gas) -> Self {
        let (size, ends) = (samples.size(gas), samples.ends());
        let scaled = |value: Conserved| value.zip(size, |value, size| value / size);
        let (cell, flux) = (ends.map(|end| gas.conserved(end)), ends.map(|end| gas.moving_flux(end, end.u)));
        Self {
            extent: samples.extent(),
            excess: scaled(samples.integral(gas, |value| value - cell.right)),
            jump: scaled(cell.left - cell.right),
            inflow: scaled(flux.left - flux.right),
            whole: scaled(samples.integral(gas, Conserved::size)),
            speed: size.momentum / size.mass,
        }
    }

    /// The origin and the time, of which either may be known. `None` if the equations cannot tell the rest.
    pub fn solve(&self, origin: Option<f64>, time: Option<f64>) -> Option<Start> {
        let length = |vector: Conserved| dot(vector, vector).sqrt();
        let along = |vector: Conserved, other: Conserved| dot(vector, other) / dot(other, other);
        let (has_jump, has_inflow) = (length(self.jump) > SAME, length(self.inflow) > SAME * self.speed);
        let time = match (time, origin) {
            (Some(time), _) => time,
            (None, Some(origin)) if has_inflow => {
                along(self.excess - self.jump * (origin - self.extent.low), self.inflow)
            }
            (None, _) => {
                let own = across(self.inflow, self.jump);
                (has_inflow && length(own) > INDEPENDENT * self.speed * length(self.jump))
                    .then(|| along(self.excess, own))?
            }
        };
        let fitted = || has_jump.then(|| self.extent.low + along(self.excess - self.inflow * time, self.jump));
        Some(Start { origin: origin.or_else(fitted)?, time })
            .filter(|start| start.origin.is_finite() && (1e-100..1e100).contains(&time))
    }

    /// What no origin and time can account for, as a share of the totals.
    pub fn imbalance(&self) -> f64 {
        let rest = match self.solve(None, None) {
            Some(Start { origin, time }) => self.excess - self.jump * (origin - self.extent.low) - self.inflow * time,
            None => across(across(self.excess, self.jump), across(self.inflow, self.jump)),
        };
        rest.relative_to(self.whole)
    }
}

/// Whether some origin and time account for the totals.
pub(crate) fn conserves(samples: &Samples, gas: Gas) -> bool {
    Totals::new(samples, gas).imbalance() <= doubt(samples, gas)
}

/// The share of the totals by which a conservative code's profile may still seem to be off.
pub(super) fn doubt(samples: &Samples, gas: Gas) -> f64 {
    let (size, count) = (samples.size(gas), samples.count());
    let value = |point: usize| gas.conserved(samples.states[point]);
    let step = |point: usize| (value(point + 1) - value(point)).relative_to(size);
    let whole = samples.integral(gas, Conserved::size).zip(size, |total, size| total / size);
    let whole = whole.mass.min(whole.momentum).min(whole.energy);

    // Point values do not say where between two of them a jump lies. Cell averages have it in the cell between.
    let is_bare = |&point: &usize| {
        let beside = [point.wrapping_sub(1), point + 1].into_iter().filter(|&other| other < count - 1);
        !samples.is_even || beside.map(step).all(|other| other < 0.02 * step(point))
    };
    let gap = |point: usize| samples.x[point + 1] - samples.x[point];
    let unplaced: f64 = (0..count - 1).filter(is_bare).map(|point| 0.5 * step(point) * gap(point)).sum();
    // Nor are they averages where the slope changes: by Δx²/8 times the change at a fan's edge.
    let bent = samples.grid.dx() * samples.extent().width() / (whole * whole * count as f64);

    // A wave's tail that has reached an end has let something through.
    let leaked: f64 = Side::BOTH.into_iter().map(|side| 10.0 * step_at_end(samples, gas, side)).sum();
    LEAST_DOUBT + 2.0 * samples.rounding + unplaced / whole + 0.25 * bent + leaked
}

/// How far the outermost cell is from its neighbour.
pub(super) fn step_at_end(samples: &Samples, gas: Gas, side: Side) -> f64 {
    let inner = samples.states[side.pick(1, samples.count() - 2)];
    let step = gas.conserved(samples.ends()[side]) - gas.conserved(inner);
    if samples.is_even { step.relative_to(samples.size(gas)) } else { 0.0 }
}
