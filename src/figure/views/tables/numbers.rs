//! The numbers that a class asks for: the waves' speeds and strengths, and the uniform regions.

use super::waves::{rounded_off, wave_name};
use crate::exact::{Exact, Region};
use crate::figure::{Ink, Table};
use crate::gas::{Gases, Parcel, Quantity};
use crate::input::measure::DisplayUnit;
use crate::input::number::significant;
use crate::playback::{Frame, Still};
use crate::problem::Problem;
use crate::riemann::{Front, Kind, Origin, Profile, Train, Wave};

/// Later regions are mostly slivers, and their numbers would hide the map.
const MOST_REGIONS: usize = 20;

/// The waves of so many packets are listed.
const MOST_PACKETS: usize = 8;

/// The waves that the exact solution has had so far, packet by packet. Of another code's profile,
/// they are those of its reconstruction.
pub(crate) fn speed_table(still: &Still) -> Table {
    let unit = DisplayUnit::suiting(if still.has_units() { "m/s" } else { "" }, 1.0);
    let first = if still.exact.is_some() { "exact wave" } else { "wave" };
    let header = [first, &unit.heading("speed"), "Mach", "p ratio", "ρ ratio", "T ratio"].map(String::from);
    let row = |train: &Train, index: usize| {
        let Wave { family, kind, speeds } = train.fronts[index].wave;
        let speeds = speeds.map(|speed| rounded_off(still, speed));
        let speed = match kind {
            Kind::Rarefaction => format!("{} … {}", unit.number(speeds.low, 4), unit.number(speeds.high, 4)),
            _ => unit.number(speeds.low, 6),
        };
        let strength = train.shock(index).into_iter().flat_map(|shock| {
            let ratios = [shock.pressure_ratio, shock.density_ratio, shock.temperature_ratio];
            [significant(shock.mach, 7)].into_iter().chain(ratios.map(|ratio| significant(ratio, 5)))
        });
        (Ink::Family(family), [wave_name(family, kind), speed].into_iter().chain(strength).collect())
    };
    let trains = match &still.exact {
        Some(exact) => exact_packets(exact, still.time),
        None => still.reading.sharp.iter().map(|(train, _)| train.clone()).collect(),
    };
    let mut rows = vec![(Ink::Muted, header.to_vec())];
    for train in &trains {
        if let Some(Front { origin, .. }) = train.fronts.first().filter(|_| trains.len() > 1) {
            let (x, t) = (still.text(origin.x, "m", 4), still.text(origin.t, "s", 4));
            rows.push((Ink::Muted, vec![format!("from x = {x}, t = {t}")]));
        }
        rows.extend((0..train.fronts.len()).map(|index| row(train, index)));
    }
    Table(rows)
}

/// The waves of each packet that has been born by `time`.
fn exact_packets(exact: &Exact, time: f64) -> Vec<Train> {
    let train = |&(origin, profile): &(Origin, Profile)| Train::alone(&profile, origin, exact.wall_at(origin));
    exact.packets.iter().filter(|(origin, _)| origin.t <= time).take(MOST_PACKETS).map(train).collect()
}

/// The regions that have appeared by `time`, in the order of their numbers. As is the custom, those
/// of the burst count from the end with the lower pressure, so that 1 is the driven gas and 4 the
/// driver. Later ones count on as they appear, and 5 is behind the reflected shock.
pub(in crate::figure) fn numbered_regions(exact: &Exact, time: f64) -> Vec<Region> {
    regions_in_order(exact).into_iter().filter(|region| region.during.low <= time).take(MOST_REGIONS).collect()
}

/// What each initial state is called: the number of its region, with a letter where equal states share one.
/// Without regions they count from the left.
pub(crate) fn state_numbers(problem: &Problem, exact: &Exact) -> Vec<String> {
    let (regions, given) = (regions_in_order(exact), problem.given());
    let region_of = |state: usize| {
        let holds =
            |region: &Region| region.during.low == 0.0 && region.span_at(0.0).contains(given.span(state).middle());
        regions.iter().position(holds)
    };
    let states = 0..problem.states.len();
    let numbers = states.clone().map(region_of).collect::<Option<Vec<_>>>().unwrap_or_else(|| states.clone().collect());
    let name = |state: usize| {
        let alike = |among: &[usize]| among.iter().filter(|&&other| other == numbers[state]).count();
        let letter = ('a'..='z').chain('A'..='Z').cycle().nth(alike(&numbers[..state])).filter(|_| alike(&numbers) > 1);
        format!("{}{}", numbers[state] + 1, String::from_iter(letter))
    };
    states.map(name).collect()
}

fn regions_in_order(exact: &Exact) -> Vec<Region> {
    let mut regions = exact.regions();
    let at_first = regions.iter().take_while(|region| region.during.low == 0.0).count();
    let burst = &mut regions[..at_first];
    let soon = 0.5 * burst.iter().map(|region| region.during.high).fold(f64::INFINITY, f64::min);
    burst.sort_by(|a, b| a.span_at(soon).middle().total_cmp(&b.span_at(soon).middle()));
    if burst.first().zip(burst.last()).is_some_and(|(left, right)| left.parcel.state.p >= right.parcel.state.p) {
        burst.reverse();
    }

    regions
}

/// The uniform regions of the exact solution so far.
pub(crate) fn region_table(still: &Still, frame: Option<&Frame>) -> Table {
    let Some(Frame { problem, exact, .. }) = frame else {
        return Table(vec![(Ink::Muted, vec!["Regions need a whole run.".to_owned()])]);
    };
    let regions = numbered_regions(exact, still.time);
    let heat = if still.has_units() { Quantity::Temperature } else { Quantity::SoundSpeed };
    let columns = [Quantity::Pressure, heat, Quantity::Density, Quantity::Velocity].map(|quantity| {
        let least = regions.iter().map(|region| quantity.of(region.parcel).abs()).fold(f64::INFINITY, f64::min);
        (quantity, DisplayUnit::suiting(problem.unit(quantity.unit()), least))
    });
    let (parcels, names) = (problem.initial_parcels(), problem.gas_names());
    let has_gases = Gases::of(&parcels) == Gases::Several;
    let row = |(index, region): (usize, &Region)| {
        let is_its = |(parcel, _): &(&Parcel, _)| parcel.medium == region.parcel.medium;
        let name = match parcels.iter().zip(&names).find(is_its) {
            _ if region.parcel.state.is_vacuum() => "vacuum",
            Some((_, name)) if has_gases => name,
            _ => "",
        };
        let values = columns.map(|(quantity, unit)| match quantity.of(region.parcel) {
            value if value.is_nan() => "–".to_owned(),
            value if quantity == Quantity::Velocity => unit.number(rounded_off(still, value), 6),
            value => unit.number(value, if quantity == Quantity::Pressure { 7 } else { 6 }),
        });
        (Ink::Text, [format!("{}  {name}", index + 1).trim_end().to_owned()].into_iter().chain(values).collect())
    };
    let header = ["exact region".to_owned()].into_iter().chain(columns.map(|(it, unit)| unit.heading(it.symbol())));
    Table([(Ink::Muted, header.collect())].into_iter().chain(regions.iter().enumerate().map(row)).collect())
}
