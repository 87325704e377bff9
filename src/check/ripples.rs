//! Ripples and overshoots: turns of the profile that the exact solution does not make.

use super::finding::{Fault, Finding, percent, wave_name};
use super::jumps::{Comparison, Component, QUANTITIES};
use crate::gas::Quantity;
use crate::input::number::significant;
use crate::riemann::{Front, Interval, Kind};

/// A turn counts if it is this share of the largest jump.
const RIPPLE: f64 = 0.01;

/// Sound schemes leave a hump at the tail of a fan, a dip in ρ at the contact and a pulse behind the
/// shock, from their first steps. So it takes this many turns to make ripples.
const TRAIN_OF_TURNS: usize = 4;

/// One turn is an overshoot if it is this near to a jump, and this share of it.
const NEAR_CELLS: f64 = 6.0;
const AT_SHOCK: f64 = 0.02;
const AT_CONTACT: f64 = 0.1;

/// A peak or a trough that should not be there.
#[derive(Clone, Copy)]
struct Turn {
    x: f64,
    quantity: Quantity,
    of: Component,
    value: f64,
    /// Its height, against the largest jump in the quantity.
    share: f64,
}

/// One finding for each wave that has ripples near it.
pub(super) fn ripples(comparison: &Comparison) -> Vec<Finding> {
    let given = QUANTITIES.into_iter().filter(|(quantity, _)| comparison.samples.has(*quantity));
    let turns: Vec<_> = given.flat_map(|(quantity, of)| false_turns(comparison, quantity, of)).collect();
    let waves: Vec<_> = comparison.waves().collect();
    let owner = |turn: &Turn| {
        let distance = |front: &Front| (front.edges(comparison.time).clamp(turn.x) - turn.x).abs();
        waves.iter().min_by(|a, b| distance(a.1).total_cmp(&distance(b.1))).map(|wave| wave.0)
    };
    let of_wave = |&(index, front): &(usize, &Front)| {
        let own: Vec<_> = turns.iter().copied().filter(|turn| owner(turn) == Some(index)).collect();
        let count = |quantity: Quantity| own.iter().filter(|turn| turn.quantity == quantity).count();
        let counts = |turn: &&Turn| count(turn.quantity) >= TRAIN_OF_TURNS || is_overshoot(comparison, index, turn);
        let worst = own.iter().filter(counts).max_by(|a, b| a.share.total_cmp(&b.share))?;
        let what = if count(worst.quantity) > 2 { "ripples" } else { "overshoots" };
        let message = format!(
            "The {} {what} near the {}, by {} of its largest jump at x = {}. The usual cause is a scheme above \
             first order with no limiter, or too little dissipation at a slow or strong shock.",
            worst.quantity.name(),
            wave_name(front),
            percent(worst.share),
            significant(worst.x, 4)
        );
        let span = Some(Interval::around(own.iter().filter(counts).map(|turn| turn.x)));
        Some(Finding { kind: Fault::Oscillation, x: worst.x, message, span, quantity: worst.quantity })
    };
    waves.iter().filter_map(of_wave).collect()
}

fn is_overshoot(comparison: &Comparison, index: usize, turn: &Turn) -> bool {
    let (front, sides) = (&comparison.train.fronts[index], comparison.sides(index));
    let least = match front.wave.kind {
        Kind::Shock => AT_SHOCK,
        Kind::Contact if turn.quantity == Quantity::Density => AT_CONTACT,
        _ => return false,
    };
    let jump = Interval::around(sides.map(|state| (turn.of)(&state)));
    (turn.x - front.edges(comparison.time).low).abs() <= NEAR_CELLS * comparison.samples.grid.dx()
        && !jump.widened(least * jump.width()).contains(turn.value)
        && comparison.beside(index).into_iter().all(|plateau| comparison.is_resolved(plateau))
}

fn false_turns(comparison: &Comparison, quantity: Quantity, of: Component) -> Vec<Turn> {
    let Comparison { samples, train, time } = *comparison;
    let jump = largest_jump(comparison, quantity, of);
    // Where two fans have all but emptied the tube, u is mostly noise.
    let ends = samples.ends().map(|state| state.rho);
    let is_thin = |&point: &usize| {
        let exact = train.parcel_at(time, samples.x[point]).state;
        exact.is_vacuum()
            || exact.rho.min(samples.states[point].rho)
                < 0.1 * ends.left.min(ends.right) + 1e-6 * ends.left.max(ends.right)
    };
    let points: Vec<_> =
        (0..samples.count()).filter(|point| quantity != Quantity::Velocity || !is_thin(point)).collect();
    let values: Vec<_> = points.iter().map(|&point| of(&samples.states[point])).collect();
    let found = extremes(&values, RIPPLE * jump);
    let mut heights: Vec<_> = found
        .windows(3)
        .map(|three| {
            let [before, here, after] = [three[0], three[1], three[2]].map(|index| values[index]);
            Extreme {
                x: samples.x[points[three[1]]],
                value: here,
                is_peak: here > before,
                height: (here - before).abs().min((here - after).abs()),
            }
        })
        .collect();

    // A plateau above or below both its neighbours is one true turn. Only what goes beyond it is false.
    let levels: Vec<_> = train.plateaus.iter().map(|plateau| of(&plateau.state)).collect();
    for three in extremes(&levels, 0.2 * RIPPLE * jump).windows(3) {
        let (level, sign) = (levels[three[1]], (levels[three[1]] - levels[three[0]]).signum());
        let alike = (three[0]..three[2]).filter(|&plateau| (levels[plateau] - level).abs() <= 0.2 * RIPPLE * jump);
        let span = alike
            .map(|plateau| train.plateau_span(plateau, time, samples.extent()))
            .fold(Interval::EMPTY, Interval::hull);
        let reach = train.plateau_span(three[0], time, samples.extent()).hull(train.plateau_span(
            three[2],
            time,
            samples.extent(),
        ));
        let candidates = heights.iter_mut().filter(|it| it.is_peak == (sign > 0.0) && reach.contains(it.x));
        if let Some(own) = candidates.max_by(|a, b| (sign * a.value).total_cmp(&(sign * b.value))) {
            let beyond = |level: f64| sign * (own.value - level);
            own.height = comparison.level(span, of).map_or(beyond(level), |found| beyond(found).min(beyond(level)));
        }
    }
    heights.retain(|extreme| extreme.height > RIPPLE * jump);
    heights
        .into_iter()
        .map(|extreme| Turn { x: extreme.x, quantity, of, value: extreme.value, share: extreme.height / jump })
        .collect()
}

struct Extreme {
    x: f64,
    value: f64,
    is_peak: bool,
    height: f64,
}

/// The largest change across one wave. A quantity that no wave changes is measured by the waves' strength.
fn largest_jump(comparison: &Comparison, quantity: Quantity, of: Component) -> f64 {
    let plateaus = &comparison.train.plateaus;
    let largest = |of: &dyn Fn(usize) -> f64| (0..plateaus.len() - 1).map(of).fold(0.0, f64::max);
    let strength = largest(&|index| plateaus[index].distance(plateaus[index + 1])).clamp(1e-6, 1.0);
    let size = |index: usize| match quantity {
        Quantity::Velocity => plateaus[index].parcel().sound_speed(),
        _ => of(&plateaus[index].state),
    };
    let least = 0.1 * strength * (0..plateaus.len()).map(size).fold(0.0, f64::max);
    largest(&|index| (of(&plateaus[index + 1].state) - of(&plateaus[index].state)).abs()).max(least)
}

/// The first index, each peak and trough that stands out by more than `least`, and the last extreme.
fn extremes(values: &[f64], least: f64) -> Vec<usize> {
    let (mut found, mut farthest, mut direction) = (vec![0], 0, 0.0);
    for (index, value) in values.iter().enumerate() {
        let change = value - values[farthest];
        if change * direction > 0.0 {
            farthest = index;
        } else if change.abs() > least {
            found.extend((direction != 0.0).then_some(farthest));
            (farthest, direction) = (index, change.signum());
        }
    }
    found.push(farthest);
    found
}
