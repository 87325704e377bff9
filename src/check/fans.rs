//! Expansion shocks: a jump where the gas should spread out smoothly.

use super::finding::{Fault, Finding, percent, wave_name};
use super::jumps::Comparison;
use crate::gas::Quantity;
use crate::input::number::significant;
use crate::riemann::Interval;

/// A step is a shock if it takes this share of the fan, and this many times what the exact fan takes there.
/// The kink that Godunov's scheme leaves at a sonic point stays below one or the other.
const LEAST_SHARE: f64 = 0.08;
const STEEPER: f64 = 3.0;

/// So many points on each side must keep to their side of the step, which a ripple does not.
const LASTING: usize = 3;

/// The finding, if the fan at this index has a jump in it. Through any fan, u rises linearly with x.
pub(super) fn expansion_shock(comparison: &Comparison, index: usize) -> Option<Finding> {
    let (samples, front) = (comparison.samples, &comparison.train.fronts[index]);
    let (edges, beside, sides) = (front.edges(comparison.time), comparison.beside(index), comparison.sides(index));
    let gas = comparison.train.fan_state(index, 0.5);
    let whole = 2.0 / (gas.medium.gamma + 1.0) * front.wave.speeds.width();
    // In gas that has nearly run out, u is mostly noise.
    let least_density = 0.02 * sides.left.rho.max(sides.right.rho);

    let near = samples.between(Interval::new(beside.left.middle(), beside.right.middle()));
    let (states, gamma, sign) = (&samples.states, gas.medium.gamma, front.wave.family.sign());
    let quantity =
        [Quantity::Velocity, Quantity::Pressure].into_iter().find(|&it| samples.has(it)).unwrap_or(Quantity::Density);
    // Up to a constant, u follows from p or ρ alone: the fan keeps its entropy, and u ∓ 2c/(γ − 1).
    let of_compression = |ratio: f64| sign * 2.0 / (gamma - 1.0) * gas.sound_speed() * ratio.powf(0.5 * (gamma - 1.0));
    let u = |point: usize| match quantity {
        Quantity::Velocity => states[point].u,
        Quantity::Pressure => of_compression((states[point].p / gas.state.p).powf(1.0 / gamma)),
        _ => of_compression(states[point].rho / gas.state.rho),
    };
    let is_shock = |&point: &usize| {
        let (step, gap) = (u(point + 1) - u(point), (samples.x[point + 1] - samples.x[point]).max(samples.grid.dx()));
        let lasts = || (1..LASTING).all(|away| u(point + 1 + away) - u(point - away) > 0.5 * step);
        let expands = !samples.has(Quantity::Pressure) || (states[point + 1].p - states[point].p) * sign > 0.0;
        step > whole * LEAST_SHARE.max(STEEPER * gap / edges.width())
            && states[point].rho.min(states[point + 1].rho) > least_density
            && expands
            && lasts()
    };
    let points = near.start.max(LASTING)..near.end.min(samples.count() - LASTING);
    let point = points.filter(is_shock).max_by(|&a, &b| (u(a + 1) - u(a)).total_cmp(&(u(b + 1) - u(b))))?;
    let span = Interval::new(samples.x[point], samples.x[point + 1]);
    let message = format!(
        "There is an expansion shock at x = {}: {} jumps by {} of its change through the {}, which should be smooth. \
         The usual cause is a scheme with no dissipation where the flow is sonic, such as Roe's with no entropy fix.",
        significant(span.middle(), 4),
        quantity.symbol(),
        percent((u(point + 1) - u(point)) / whole),
        wave_name(front)
    );
    Some(Finding { kind: Fault::ExpansionShock, x: span.middle(), message, span: Some(span), quantity })
}
