//! The exact solution as an x–t diagram: the tracks of its waves and its uniform regions.

use std::collections::HashMap;

use super::patch::{Patch, Ray};
use crate::gas::{Parcel, Primitive};
use crate::riemann::{Interval, Origin, PerSide, Side, relative_jump};

/// Places that are this share of the tube apart are the same.
const ROUND_OFF: f64 = 1e-11;

/// The straight path of a jump, or of one edge of a fan.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Track {
    pub from: Origin,
    pub to: Origin,
}

/// A connected piece of the x–t plane in which the gas has one state.
#[derive(Clone, Debug)]
pub(crate) struct Region {
    pub parcel: Parcel,
    /// From its first to its last moment.
    pub during: Interval,
    /// Its corners: up its left side, and back down its right.
    pub outline: Vec<Origin>,
    /// A point well inside it.
    pub label: Origin,
}

impl Region {
    /// The places that it covers at a time within `during`.
    pub fn span_at(&self, time: f64) -> Interval {
        let sides = self.outline.array_windows().filter(|[a, b]| a.t != b.t && (a.t - time) * (b.t - time) <= 0.0);
        Interval::around(sides.map(|[a, b]| a.x + (b.x - a.x) * (time - a.t) / (b.t - a.t)))
    }
}

pub(super) fn tracks(patches: &[Patch], domain: Interval, until: f64) -> Vec<Track> {
    let (mut tracks, mut index_of) = (Vec::<Track>::new(), HashMap::new());
    for patch in patches {
        for &front in &patch.train.fronts {
            for edge in Side::BOTH.into_iter().filter(|&edge| front.is_fan() || edge == Side::Left) {
                let ray = Ray::of_edge(&front, edge);
                let during = while_open(patch, PerSide::both(ray), domain).overlap(Interval::new(0.0, until));
                if during.width() > 0.0 {
                    let (from, to) = (ray.at(during.low), ray.at(during.high));
                    let name = (front.packet, front.origin.x.to_bits(), front.wave.family.index(), edge.name());
                    let index = *index_of.entry(name).or_insert(tracks.len());
                    match tracks.get_mut(index) {
                        Some(track) => track.to = to,
                        None => tracks.push(Track { from, to }),
                    }
                }
            }
        }
    }
    tracks
}

/// The times at which a patch holds something of what lies between two rays.
fn while_open(patch: &Patch, between: PerSide<Ray>, domain: Interval) -> Interval {
    let lefts = [between.left, patch.sides.left, Ray::at_rest(domain.low)];
    let rights = [between.right, patch.sides.right, Ray::at_rest(domain.high)];
    let pairs = lefts.into_iter().flat_map(|left| rights.map(|right| (left, right)));
    let open = pairs.map(|(left, right)| left.while_left_of(right, patch.during, ROUND_OFF * domain.width()));
    open.fold(patch.during, Interval::overlap)
}

/// A time for which the gas at one place has one state.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Stay {
    pub during: Interval,
    pub parcel: Parcel,
}

/// In order of time. A contact that passes changes no pressure, and ends no stay.
pub(super) fn stays(patches: &[Patch], x: f64) -> Vec<Stay> {
    let mut stays = Vec::new();
    for patch in patches {
        for (index, plateau) in patch.train.plateaus.iter().enumerate() {
            let during = while_open(patch, beside(patch, index), Interval::point(x));
            stays.extend(
                (during.width() > ROUND_OFF * patch.during.high).then(|| Stay { during, parcel: plateau.parcel() }),
            );
        }
    }
    stays.sort_by(|a, b| a.during.low.total_cmp(&b.during.low));
    stays.dedup_by(|later, earlier| {
        let goes_on = later.follows(earlier) && relative_jump(later.parcel.state.p, earlier.parcel.state.p) < ROUND_OFF;
        earlier.during.high = if goes_on { later.during.high } else { earlier.during.high };
        goes_on
    });
    stays
}

impl Stay {
    /// Whether it begins as the other ends, with no fan or unknown flow between them.
    pub fn follows(&self, earlier: &Self) -> bool {
        self.during.low - earlier.during.high <= 1e3 * ROUND_OFF * self.during.low
    }
}

/// The rays that bound a plateau.
fn beside(patch: &Patch, plateau: usize) -> PerSide<Ray> {
    let fronts = PerSide { left: plateau.wrapping_sub(1), right: plateau }.map(|index| patch.train.fronts.get(index));
    PerSide::from_fn(|side| fronts[side].map_or(patch.sides[side], |front| Ray::of_edge(front, side.opposite())))
}

/// A region at one time.
#[derive(Clone, Copy)]
struct Section {
    time: f64,
    span: Interval,
}

/// A region as its sections in order of time, with straight sides from each to the next.
struct Stack {
    parcel: Parcel,
    sections: Vec<Section>,
}

pub(super) fn regions(patches: &[Patch], domain: Interval) -> Vec<Region> {
    let tolerance = ROUND_OFF * domain.width();
    let (mut stacks, mut with_state) = (Vec::<Stack>::new(), HashMap::<_, Vec<usize>>::new());
    for patch in patches {
        for (index, plateau) in patch.train.plateaus.iter().enumerate() {
            let Some([first, last]) = sections(patch, index, domain) else { continue };
            // A plateau keeps its state to the bit from one patch to the next.
            let (parcel, Primitive { rho, u, p }) = (plateau.parcel(), plateau.state);
            let alike = with_state.entry([rho, u, p].map(f64::to_bits)).or_default();
            let goes_on = |&stack: &usize| {
                let joins = |top: &Section| {
                    (top.time - first.time).abs() <= ROUND_OFF * first.time
                        && top.span.overlap(first.span).width() >= -tolerance
                };
                stacks[stack].parcel == parcel && stacks[stack].sections.last().is_some_and(joins)
            };
            match alike.iter().copied().find(goes_on) {
                Some(stack) => stacks[stack].sections.extend([first, last]),
                None => {
                    alike.push(stacks.len());
                    stacks.push(Stack { parcel, sections: vec![first, last] });
                }
            }
        }
    }
    stacks.retain(|stack| stack.sections.iter().any(|section| section.span.width() > 100.0 * tolerance));
    // The sort is stable, and a train's plateaus came from left to right.
    let is_born = |stack: &Stack| stack.sections[0].span.width() <= tolerance;
    stacks.sort_by(|a, b| a.sections[0].time.total_cmp(&b.sections[0].time).then(is_born(a).cmp(&is_born(b))));
    stacks.iter().map(Stack::region).collect()
}

/// The first and the last section of a plateau within a patch.
fn sections(patch: &Patch, plateau: usize, domain: Interval) -> Option<[Section; 2]> {
    let during = Some(while_open(patch, beside(patch, plateau), domain)).filter(|during| during.width() > 0.0)?;
    let section = |time| Section { time, span: patch.train.plateau_span(plateau, time, patch.span(time, domain)) };
    Some(during.ends().map(section))
}

impl Stack {
    fn region(&self) -> Region {
        let corner = |side: Side| move |section: &Section| Origin { x: section.span[side], t: section.time };
        let sections = || self.sections.iter();
        let mut outline: Vec<_> =
            sections().map(corner(Side::Left)).chain(sections().rev().map(corner(Side::Right))).collect();
        outline.dedup();
        let during = Interval::around(sections().map(|section| section.time));
        Region { parcel: self.parcel, during, label: self.middle().unwrap_or(outline[0]), outline }
    }

    /// The middle of the section through its centroid. The centroid itself can lie outside.
    fn middle(&self) -> Option<Origin> {
        let (mut area, mut moment) = (0.0, 0.0);
        for [first, last] in self.sections.array_windows() {
            let (duration, early, late) = (last.time - first.time, first.span.width(), last.span.width());
            area += duration * (early + late) / 2.0;
            moment += duration * (first.time * (2.0 * early + late) + last.time * (early + 2.0 * late)) / 6.0;
        }
        let t = moment / area;
        let [first, last] = self.sections.array_windows().find(|[first, last]| first.time <= t && t < last.time)?;
        let share = (t - first.time) / (last.time - first.time);
        Some(Origin { x: Interval::new(first.span.middle(), last.span.middle()).at(share), t })
    }
}
