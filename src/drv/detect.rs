//! Step 2: waves from spikes. The 1-wave shows in z̊, the contact in s̊ and the 3-wave in ẘ.

use std::ops::Range;

use fearless_simd::{Level, dispatch};

use super::spikes::{Spikes, largest_magnitude};
use crate::gas::Gas;
use crate::riemann::{Family, Interval, Kind, relative_jump};

/// Spikes below this share of the tallest are passed over.
const FAINT: f64 = 1e-7;

/// A run of cells in which one family's spike prevails and keeps its sign.
#[derive(Clone, Debug)]
pub(crate) struct Sighting {
    pub family: Family,
    pub kind: Kind,
    /// Indices into the spikes.
    pub run: Range<usize>,
    /// The area under the spike, which is the jump in its Riemann variable.
    pub strength: f64,
    /// The relative change in p across the run, or in ρ or the gas for a contact.
    pub jump: f64,
    /// Whether it is a contact that shows in the change of gas, and less or not at all in s̊.
    is_interface: bool,
}

/// The edges of the three waves of one packet: the strongest of each acoustic family, and the
/// strongest contact between them. `age` is the time since the packet's birth, if known.
pub(crate) fn packet_waves(spikes: &Spikes, age: Option<f64>) -> [Option<Interval>; 3] {
    let sightings = sightings(spikes);
    let of_family = |family| sightings.iter().filter(move |sighting| sighting.family == family);
    let (left, right) = (strongest(of_family(Family::Left)), strongest(of_family(Family::Right)));
    let between = |contact: &&Sighting| {
        left.is_none_or(|left| contact.run.end > left.run.start)
            && right.is_none_or(|right| contact.run.start < right.run.end)
    };
    let contact = strongest(of_family(Family::Contact).filter(between));
    [left, contact, right].map(|sighting| sighting.map(|sighting| sighting.edges(spikes, age)))
}

/// The strongest of some sightings.
pub(crate) fn strongest<'a>(sightings: impl Iterator<Item = &'a Sighting>) -> Option<&'a Sighting> {
    sightings.max_by(|a, b| a.strength.total_cmp(&b.strength))
}

/// Every sighting, ripples included.
pub(crate) fn sightings(spikes: &Spikes) -> Vec<Sighting> {
    let Labels { acoustic, entropy } = dispatch!(Level::new(), _ => labels(spikes));
    let mut sightings = Vec::new();
    collect(spikes, &acoustic, &mut sightings);
    collect(spikes, &entropy, &mut sightings);
    add_interfaces(spikes, &mut sightings);
    sightings
}

/// Adds a contact wherever the gas changes. If s̊ shows it too, the stronger sighting stands.
fn add_interfaces(spikes: &Spikes, sightings: &mut Vec<Sighting>) {
    // Round-off in R makes slopes of 10⁻¹⁶ per cell.
    let least = (FAINT * largest_magnitude(&spikes.gas_slope)).max(1e-11 / spikes.grid.dx());
    let mut start = 0;
    for chunk in spikes.gas_slope.chunk_by(|&a, &b| sign(a, least) == sign(b, least)) {
        let run = start..start + chunk.len();
        start = run.end;
        if sign(chunk[0], least) == 0 {
            continue;
        }
        let strength = chunk.iter().sum::<f64>().abs() * spikes.grid.dx();
        let span = Interval::new(run.start as f64 - 0.5, run.end as f64 - 0.5).map(|index| spikes.x(index));
        let is_same = |other: &Sighting| {
            other.kind == Kind::Contact && !other.is_interface && span.contains(other.centroid(spikes, 0.0))
        };
        if !sightings.iter().any(|other| other.strength >= strength && is_same(other)) {
            sightings.retain(|other| !is_same(other));
            let (family, kind, jump) = (Family::Contact, Kind::Contact, -(-strength).exp_m1());
            sightings.push(Sighting { family, kind, run, strength, jump, is_interface: true });
        }
    }
}

/// For each cell, the number of the family that shows there, with the sign of its spike, or else 0.
struct Labels {
    acoustic: Vec<i8>,
    entropy: Vec<i8>,
}

#[inline(always)]
fn labels(spikes: &Spikes) -> Labels {
    let [z, s, w] = &spikes.filtered;
    let (mut acoustic, mut entropy) = (vec![0; z.len()], vec![0; z.len()]);
    // A strong shock shows in both acoustic spikes, but always more in its own.
    let least = FAINT * largest_magnitude(z).max(largest_magnitude(w));
    for ((label, &z), &w) in acoustic.iter_mut().zip(z).zip(w) {
        *label = if w.abs() > z.abs() { 3 * sign(w, least) } else { sign(z, least) };
    }
    // Across a shock s changes by less than log p does, and across a contact p does not change.
    let least = FAINT * largest_magnitude(s);
    for ((label, &s), &log_p) in entropy.iter_mut().zip(s).zip(&spikes.log_pressure_slope) {
        *label = 2 * sign(s, least + 1.2 * log_p.abs());
    }
    Labels { acoustic, entropy }
}

#[inline(always)]
fn sign(value: f64, least: f64) -> i8 {
    i8::from(value > least) - i8::from(value < -least)
}

/// Turns runs of equal labels into sightings.
fn collect(spikes: &Spikes, labels: &[i8], sightings: &mut Vec<Sighting>) {
    let mut start = 0;
    while let Some(&label) = labels.get(start) {
        // Runs are long, so they are first measured 16 labels at a time.
        let whole = 16 * labels[start..].as_chunks().0.iter().take_while(|&&chunk| chunk == [label; 16]).count();
        let run = start..start + whole + labels[start + whole..].iter().take_while(|&&other| other == label).count();
        start = run.end;
        let Some(index) = usize::from(label.unsigned_abs()).checked_sub(1) else { continue };
        let family = Family::ALL[index];
        let (kind, values) = match family {
            Family::Contact => (Kind::Contact, &spikes.density),
            _ if label < 0 => (Kind::Shock, &spikes.pressure),
            _ => (Kind::Rarefaction, &spikes.pressure),
        };
        // NaN marks vacuum, and `max` turns it into the zero it stands for.
        let jump = relative_jump(values[run.start].max(0.0), values[run.end + 1].max(0.0));
        if jump > 1e-11 {
            let strength = area(&spikes.filtered[index][run.clone()]).abs() * spikes.grid.dx();
            sightings.push(Sighting { family, kind, run, strength, jump, is_interface: false });
        }
    }
}

/// The sum of some values, taken in four parts so that no addition waits for another.
fn area(values: &[f64]) -> f64 {
    let (chunks, rest) = values.as_chunks::<4>();
    let parts = chunks.iter().fold([0.0; 4], |sums, chunk| std::array::from_fn(|lane| sums[lane] + chunk[lane]));
    parts.iter().chain(rest).sum()
}

impl Sighting {
    /// The left and right edge of the wave. `age` is the time since a fan was a point, if known.
    pub fn edges(&self, spikes: &Spikes, age: Option<f64>) -> Interval {
        let peak = self.peak(spikes);
        if self.kind != Kind::Rarefaction {
            return Interval::point(self.centroid(spikes, 0.5 * peak));
        }
        let gas = spikes.gas(self.run.start.midpoint(self.run.end));
        let shelf = age.map_or(peak, |age| shelf_height(gas, age));
        if peak < 0.8 * shelf {
            // Too thin to reach its height: take the width that gives the shelf the same area.
            let (centre, half_width) = (self.centroid(spikes, 0.0), 0.5 * self.strength / shelf);
            return Interval::point(centre).widened(half_width);
        }
        shelf_edges(spikes, self.family, self.run.clone(), 0.5 * shelf)
    }

    pub fn peak(&self, spikes: &Spikes) -> f64 {
        dispatch!(Level::new(), _ => largest_magnitude(&self.spike(spikes)[self.run.clone()]))
    }

    fn spike<'a>(&self, spikes: &'a Spikes) -> &'a [f64] {
        if self.is_interface { &spikes.gas_slope } else { &spikes.filtered[self.family.index()] }
    }

    /// The centre of the part of the spike that stands above `level`.
    fn centroid(&self, spikes: &Spikes, level: f64) -> f64 {
        let values = self.spike(spikes);
        let (mut area, mut moment) = (0.0, 0.0);
        for index in self.run.clone() {
            let weight = (values[index].abs() - level).max(0.0);
            area += weight;
            moment += weight * index as f64;
        }
        spikes.x(moment / area)
    }
}

/// The height of the shelf in a centred fan, 4/((γ + 1)t).
pub(crate) fn shelf_height(gas: Gas, age: f64) -> f64 {
    4.0 / ((gas.gamma + 1.0) * age)
}

/// The places where a shelf first and last crosses `level` within a run of cells.
pub(crate) fn shelf_edges(spikes: &Spikes, family: Family, run: Range<usize>, level: f64) -> Interval {
    let values = &spikes.filtered[family.index()];
    let mut above = run.clone().filter(|&index| values[index] >= level);
    let first = above.next().unwrap_or(run.start);
    let last = above.next_back().unwrap_or(first);
    let overshoot = |inside: usize, outside: Option<&f64>| match outside {
        Some(&outside) if outside < level => (values[inside] - level) / (values[inside] - outside),
        _ => 0.5,
    };
    Interval::new(
        spikes.x(first as f64 - overshoot(first, values.get(first.wrapping_sub(1)))),
        spikes.x(last as f64 + overshoot(last, values.get(last + 1))),
    )
}
