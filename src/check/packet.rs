//! Whether a profile is one packet between two constant states, and where and when that began.

use super::exact_table;
use super::jumps::{Component, QUANTITIES};
use super::samples::Samples;
use super::totals::{Start, Totals};
use crate::exact::solve;
use crate::gas::{Gas, Medium, Parcel, Primitive};
use crate::riemann::{Interval, Origin, PerSide, Plateau, Riemann, Side, Train};
use crate::solver::Cells;
use crate::track::fit_origin;

/// An end is constant if the gas in this share of the tube keeps so close to it.
const END_SHARE: f64 = 0.02;
const CONSTANT: f64 = 0.03;

/// First-order runs on 30 cells have a misfit of up to 0.2. Beyond this it is some other flow.
const MOST_MISFIT: f64 = 0.3;

/// A wave with less than this share of the strongest one's strength is a scheme's own doing.
const FAINT: f64 = 0.03;

/// Smearing adds to the misfit and leaves the totals alone, so in telling readings apart they count more.
const WEIGHT_OF_TOTALS: f64 = 10.0;

/// Waves within this share of the tube look like one jump, in any order of the columns.
const LEAST_SPREAD: f64 = 0.04;

/// A wave stands if it takes a typical time to move by less than this share of the tube.
const STANDING: f64 = 3e-4;

/// How the origin and the time came to be known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum OriginSource {
    Given,
    Totals,
    /// A fit to the places of the waves.
    Edges,
    /// The origin is from the totals, of a lone wave that looks the same at any time.
    Standing,
    Unknown,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Dating {
    pub start: Start,
    pub source: OriginSource,
    /// Why the profile is not one packet from there and then, if it is not.
    pub objection: Option<&'static str>,
}

/// Why there is no origin and time.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Undated {
    NoWave,
    LoneWave,
    NotOnePacket(&'static str),
}

const UNEVEN_END: &str = "the gas at an end of the tube is not constant";
const OTHER_FLOW: &str = "it is far from the Riemann solution of its end states with this γ";

/// Finds whichever of the origin and the time is not given.
pub(super) fn date(
    samples: &Samples,
    cells: &Cells,
    gas: Gas,
    origin: Option<f64>,
    time: Option<f64>,
) -> Result<Dating, Undated> {
    let (totals, has_ends) = (Totals::new(samples, gas), has_constant_ends(samples, gas));
    let fits = |start: Start| misfit_from(samples, gas, start) <= MOST_MISFIT;
    let judged = |start: Start, source: OriginSource| {
        // What is given may be wrong, and is then a fault to find.
        let is_packet =
            fits(start) || totals.solve(None, None).or(totals.solve(None, Some(start.time))).is_some_and(fits);
        let objection = if has_ends { (!is_packet).then_some(OTHER_FLOW) } else { Some(UNEVEN_END) };
        Dating { start, source, objection }
    };
    if let Some((origin, time)) = origin.zip(time) {
        return Ok(judged(Start { origin, time }, OriginSource::Given));
    }
    let by_totals = totals.solve(origin, time).map(|start| judged(start, OriginSource::Totals));
    if let Some(dating) = by_totals.filter(|dating| dating.objection.is_none()) {
        let waves = waves_between(samples.ends(), gas.into(), dating.start.origin);
        let of_table = exact_table::fit(samples, &waves, dating.start.time).filter(|_| origin.or(time).is_none());
        return Ok(of_table.map_or(dating, |start| Dating { start, source: OriginSource::Edges, ..dating }));
    }
    let waves = waves_between(samples.ends(), gas.into(), 0.0);
    let strong = strong_waves(&waves);
    let is_lone_jump = matches!(strong[..], [only] if !waves.fronts[only].is_fan());
    let typical = samples.typical_time(gas);
    if is_lone_jump
        && time.is_none()
        && waves.fronts[strong[0]].wave.speeds.low.abs() * typical < STANDING * samples.extent().width()
        && let Some(start) = totals.solve(origin, Some(typical))
    {
        return Ok(judged(start, OriginSource::Standing));
    }
    if origin.or(time).is_none()
        && !is_lone_jump
        && let Ok((origin, time)) = fit_origin(gas, cells)
    {
        return Ok(judged(Start { origin, time }, OriginSource::Edges));
    }
    let first = gas.conserved(samples.states[0]);
    Err(match by_totals {
        _ if samples.states.iter().all(|&state| gas.conserved(state).distance(first) < 1e-9) => Undated::NoWave,
        _ if !has_ends => Undated::NotOnePacket(UNEVEN_END),
        None if time.is_none() && strong.len() == 1 => Undated::LoneWave,
        _ => Undated::NotOnePacket(OTHER_FLOW),
    })
}

/// The indices of the waves that are no scheme's own doing.
fn strong_waves(waves: &Train) -> Vec<usize> {
    let strength = |index: usize| waves.plateaus[index].distance(waves.plateaus[index + 1]);
    let strongest = (0..waves.fronts.len()).map(strength).fold(0.0, f64::max);
    (0..waves.fronts.len()).filter(|&index| strength(index) > FAINT * strongest).collect()
}

fn has_constant_ends(samples: &Samples, gas: Gas) -> bool {
    // Beside dense gas, the haze in a vacuum is as good as constant.
    let floor = samples.size(gas) * 1e-4;
    Side::BOTH.into_iter().all(|side| {
        let end = gas.conserved(samples.ends()[side]);
        let near =
            samples.between(Interval::point(samples.extent()[side]).widened(END_SHARE * samples.extent().width()));
        let stray = |state: &Primitive| (gas.conserved(*state) - end).relative_to(end.size() + floor);
        let outermost = &samples.states[side.pick(0..3, samples.count() - 3..samples.count())];
        outermost.iter().all(|state| stray(state) < 1e-6)
            || samples.states[near].iter().all(|state| stray(state) < CONSTANT)
    })
}

/// The exact waves between two states.
fn waves_between(ends: PerSide<Primitive>, medium: Medium, origin: f64) -> Train {
    let outer = ends.map(|state| Parcel { state, medium });
    let profile = solve(Riemann::new(outer.left, outer.right));
    Train::of_packet(outer.map(Plateau::from_parcel), &profile, Origin { x: origin, t: 0.0 }, 0, None)
}

/// How unlike one packet a profile is: 0 for an exact one, and about 1 for one that has nothing to do with it.
pub(crate) fn misfit(samples: &Samples, gas: Gas) -> Option<f64> {
    let totals = Totals::new(samples, gas);
    // Any jump fits at a time near zero, so one that has not spread must be a lone wave at some later time.
    let typical = samples.typical_time(gas);
    let waves = waves_between(samples.ends(), gas.into(), 0.0);
    let speeds = Interval::around(waves.fronts.iter().flat_map(|front| front.wave.speeds.ends()));
    let has_spread = |start: &Start| {
        start.time * samples.count() as f64 > typical
            && start.time * speeds.width() > LEAST_SPREAD * samples.extent().width()
    };
    let is_lone = |_: &Start| strong_waves(&waves).len() == 1;
    let start =
        totals.solve(None, None).filter(has_spread).or_else(|| totals.solve(None, Some(typical)).filter(is_lone))?;
    Some(misfit_from(samples, gas, start) + WEIGHT_OF_TOTALS * totals.imbalance())
        .filter(|misfit| misfit.is_finite() && has_constant_ends(samples, gas))
}

/// The same for any flow, against cells that cover about the same tube. Each of ρ, u and p counts alike.
pub(crate) fn misfit_to(samples: &Samples, expected: &Cells, gas: Gas) -> f64 {
    // A quantity that is level throughout is measured by this share of its size.
    const LEAST_VARIATION: f64 = 0.05;
    let (own, grid, size) = (samples.extent(), expected.grid(), gas.primitive(expected.get(0)));
    let truth = |&x: &f64| gas.primitive(expected.get(grid.cell_at(grid.extent().at((x - own.low) / own.width()))));
    let (truths, count): (Vec<_>, _) = (samples.x.iter().map(truth).collect(), samples.count() as f64);
    let of_quantity = |(_, of): (_, Component)| {
        let mean = truths.iter().map(of).sum::<f64>() / count;
        let variation: f64 = truths.iter().map(|truth| (of(truth) - mean).abs()).sum();
        let distance: f64 = samples.states.iter().zip(&truths).map(|(own, truth)| (of(own) - of(truth)).abs()).sum();
        distance
            / variation
                .max(LEAST_VARIATION * count * mean.abs())
                .max(1e-9 * count * of(&Primitive { u: gas.sound_speed(size), ..size }))
    };
    QUANTITIES.map(of_quantity).iter().sum::<f64>() / 3.0
}

/// The L1 distance from the Riemann solution of the end states, against the L1 variation of the profile.
fn misfit_from(samples: &Samples, gas: Gas, Start { origin, time }: Start) -> f64 {
    let (train, size) = (waves_between(samples.ends(), gas.into(), origin), samples.size(gas));
    let mean = samples.integral(gas, |value| value) * samples.extent().width().recip();
    let (mut distance, mut variation) = (0.0, f64::MIN_POSITIVE);
    for (point, &state) in samples.states.iter().enumerate() {
        let (value, width) = (gas.conserved(state), samples.cell(point).width());
        distance += width * (value - train.parcel_at(time, samples.probe(point)).conserved()).relative_to(size);
        variation += width * (value - mean).relative_to(size);
    }
    if distance < 1e-9 * samples.extent().width() { 0.0 } else { distance / variation }
}
