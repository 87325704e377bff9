//! Smooth compressions, and the shocks that are born of them. This goes beyond the paper.
//!
//! In a simple wave the steepest ẘ, or z̊, obeys d(1/|ẘ|)/dt = −(γ + 1)/4. So while its trough is
//! still resolved, its depth says when it will break. Nothing here is written to the cells.

use super::WaveReading;
use crate::drv::Spikes;
use crate::gas::Medium;
use crate::riemann::{Family, Interval, Kind, Origin, PerSide, Ring, Side};
use crate::solver::Cells;
use crate::track::event::{Event, EventKind};

/// A trough is resolved if it is this many cells wide at half its depth. A captured shock is narrower.
const RESOLVED: f64 = 8.0;

/// The solver holds back a narrower trough enough to make it foretell too late a birth.
const WELL_RESOLVED: f64 = 24.0;

/// The width that the differences and the filter give to the narrowest trough, in cells.
const BLUR: f64 = 2.9;

/// A compression is born as a shock only if its trough has been seen to deepen by this factor.
/// A ripple, which the solver damps, never does.
const LEAST_DEEPENING: f64 = 2.0;

/// A trough whose area grows by this factor from one correction to the next has met another wave.
const MOST_GROWTH: f64 = 1.8;

/// A compression that changes u by less than this share of c is passed over. It would break long after
/// the solver has damped it.
const WEAKEST: f64 = 1e-4;

/// The most compressions that are watched, which bounds the cost in a flow full of sound.
const MOST_WAVES: usize = 64;

/// Undoing the filter deepens a trough by at most this factor. The formula has a pole at [`BLUR`].
const MOST_UNFILTERING: f64 = 2.0;

/// A trough is looked for within its own width and this many cells more, for the error in its place, and
/// this share of its way more, for that in its speed.
const SEARCH_MARGIN: f64 = 3.0;
const SPEED_ERROR: f64 = 0.1;

/// A trough that leaves its characteristic by this share of its first width is another wave's.
const MOST_DRIFT: f64 = 0.5;

/// The time of a birth stands once the trough has narrowed to this share, if it is no longer well resolved.
const NARROWING: f64 = 0.5;

/// On a coarse grid a trough deepens late. It is given this share of its whole time beyond its forecast.
const LATEST_BIRTH: f64 = 0.1;

/// A trough ends in a corner if it rises to half its depth within this many cells on one side, and takes that many
/// times as far on the other. The head of the wave from an accelerating piston does.
const WIDEST_CORNER: f64 = 8.0;
const CORNER_RATIO: f64 = 3.5;

/// Such a trough foretells best when it is widest, or for as long as it has this many cells.
const WELL_RESOLVED_CORNER: f64 = 100.0;

/// A minimum of an acoustic spike.
#[derive(Clone, Copy, Debug)]
struct Trough {
    x: f64,
    depth: f64,
    /// Its width at half that depth, in cells.
    width: f64,
    /// The speed of its family there.
    speed: f64,
    /// The time until it breaks, if it is a simple wave.
    time_left: f64,
    has_corner: bool,
}

#[derive(Clone, Copy, Debug)]
struct Compression {
    family: Family,
    trough: Trough,
    /// Its trough when that was first seen.
    first: Trough,
    /// When it will break, as its trough foretold when that was last resolved.
    breaks_at: f64,
    /// Where the characteristic through its first trough has got to.
    carried_to: f64,
    /// The greatest width at which its trough has had a corner, or else 0. The solver later rounds that off.
    cornered_width: f64,
    is_born: bool,
}

/// The compressions that are being watched.
#[derive(Clone, Debug, Default)]
pub(in crate::track) struct Steepening {
    waves: Vec<Compression>,
    time: f64,
}

/// Some cells with their spikes.
pub(in crate::track) struct CellSpikes<'a> {
    pub uniform: Medium,
    pub ring: Option<Ring>,
    pub cells: &'a Cells,
    pub spikes: &'a Spikes,
}

impl CellSpikes<'_> {
    /// The trough at a cell, if the spike has a minimum there that is worth watching.
    fn trough(&self, family: Family, cell: usize) -> Option<Trough> {
        let values = &self.spikes.filtered[family.index()];
        let &[before, lowest, after] = values.get(cell.checked_sub(1)?..cell + 2)? else { return None };
        if !(lowest < 0.0 && lowest < before && lowest <= after) {
            return None;
        }
        let reach = |outward: &mut dyn Iterator<Item = &f64>| {
            let (cells, outside, inside) = outward
                .scan(lowest, |inner, &value| Some((value, std::mem::replace(inner, value))))
                .enumerate()
                .find_map(|(cells, (value, inner))| (value > 0.5 * lowest).then_some((cells, value, inner)))?;
            Some(cells as f64 + (0.5 * lowest - inside) / (outside - inside))
        };
        let reaches =
            PerSide { left: reach(&mut values[..cell].iter().rev())?, right: reach(&mut values[cell + 1..].iter())? };
        let (width, corner) = (reaches.left + reaches.right, corner_depth(values, cell, reaches));
        let (grid, parcel) = (self.cells.grid(), self.cells.parcel(cell, self.uniform));
        // The trough was deeper before the filter, by as much as it was narrower.
        let unfiltered = -lowest / (1.0 - (BLUR / width).powi(2)).max(MOST_UNFILTERING.powi(-2)).sqrt();
        let is_strong = !parcel.state.is_vacuum() && -lowest * width * grid.dx() > 2.0 * WEAKEST * parcel.sound_speed();
        is_strong.then(|| Trough {
            x: grid.centre(cell) + 0.5 * grid.dx() * (before - after) / (before - 2.0 * lowest + after),
            depth: -lowest,
            width,
            speed: parcel.state.u + family.sign() * parcel.sound_speed(),
            time_left: 4.0 / ((parcel.medium.gamma + 1.0) * corner.unwrap_or(unfiltered)),
            has_corner: corner.is_some(),
        })
    }

    /// The deepest trough near where a compression should be, some time after it was last seen.
    fn find(&self, Compression { family, trough, .. }: &Compression, elapsed: f64) -> Option<Trough> {
        let (grid, way) = (self.cells.grid(), trough.speed * elapsed);
        let near = Interval::point(self.ring.map_or(trough.x + way, |ring| ring.wrap(trough.x + way)))
            .widened((0.5 * trough.width + SEARCH_MARGIN) * grid.dx() + SPEED_ERROR * way.abs());
        let values = &self.spikes.filtered[family.index()];
        self.trough(*family, grid.cells_between(near).min_by(|&a, &b| values[a].total_cmp(&values[b]))?)
    }
}

/// The depth at the corner of a trough that has one, from the cells that the solver has not rounded off.
/// Near there x is a parabola in u, so 1/depth² is a straight line in x.
fn corner_depth(values: &[f64], lowest: usize, reaches: PerSide<f64>) -> Option<f64> {
    let is_corner =
        |&side: &Side| reaches[side] < WIDEST_CORNER && reaches[side.opposite()] > CORNER_RATIO * reaches[side];
    let side = Side::BOTH.into_iter().find(is_corner)?;
    let [near, far] = [1.0, 2.5].map(|share| (share * reaches[side]).ceil());
    let [at_near, at_far] =
        [near, far].map(|back| values.get((lowest as f64 - side.sign() * back) as usize).map(|it| it.powi(-2)));
    let at_corner = at_near? - (at_far? - at_near?) * (near + reaches[side]) / (far - near);
    Some(at_corner.powf(-0.5)).filter(|depth| depth.is_finite())
}

impl Steepening {
    /// Follows the compressions to `time`, takes up new ones, and returns the births since the last call.
    pub fn advance(&mut self, flow: &CellSpikes, time: f64) -> Vec<Event> {
        let (elapsed, mut births) = (time - std::mem::replace(&mut self.time, time), Vec::new());
        self.waves.retain_mut(|wave| {
            let Some(found) = flow.find(wave, elapsed) else { return false };
            let last = std::mem::replace(&mut wave.trough, found);
            if wave.is_born {
                return true;
            }
            // The steepest point keeps to one characteristic. What a shock leaves in the other spike does not.
            wave.carried_to += 0.5 * (last.speed + found.speed) * elapsed;
            let drift = Ring::distance(flow.ring, found.x, wave.carried_to) / flow.cells.grid().dx();
            // Beside a corner, the gas runs on into the lowest point.
            if (drift > MOST_DRIFT * wave.first.width && wave.cornered_width == 0.0)
                || found.depth * found.width > MOST_GROWTH * last.depth * last.width
            {
                return false;
            }
            if found.has_corner && found.width >= wave.cornered_width.min(WELL_RESOLVED_CORNER) {
                (wave.breaks_at, wave.cornered_width) = (time + found.time_left, found.width);
            } else if wave.cornered_width == 0.0
                && found.width >= (NARROWING * wave.first.width).clamp(RESOLVED, WELL_RESOLVED)
            {
                wave.breaks_at = time + found.time_left;
            }
            wave.is_born = time >= wave.breaks_at && found.depth >= LEAST_DEEPENING * wave.first.depth;
            births.extend(wave.is_born.then(|| wave.birth(time)));
            wave.is_born || time < wave.breaks_at + LATEST_BIRTH * wave.first.time_left
        });
        for family in [Family::Left, Family::Right] {
            self.take_up(flow, family);
        }
        births.sort_by(|a, b| a.t.total_cmp(&b.t));
        births
    }

    fn take_up(&mut self, flow: &CellSpikes, family: Family) {
        let grid = flow.cells.grid();
        let cells = flow.ring.map_or(0..grid.cells, |ring| grid.cells_between(ring.lap));
        for trough in cells.filter_map(|cell| flow.trough(family, cell)) {
            let is_it = |wave: &Compression| {
                wave.family == family && Ring::distance(flow.ring, wave.trough.x, trough.x) < trough.width * grid.dx()
            };
            if trough.width >= RESOLVED && self.waves.len() < MOST_WAVES && !self.waves.iter().any(is_it) {
                let breaks_at = self.time + trough.time_left;
                self.waves.push(Compression {
                    family,
                    trough,
                    first: trough,
                    breaks_at,
                    carried_to: trough.x,
                    cornered_width: 0.0,
                    is_born: false,
                });
            }
        }
    }

    /// A compression is no shock before its birth, however steep, and is one after it, however weak.
    pub fn amend(&self, waves: &mut Vec<WaveReading>, ring: Option<Ring>, dx: f64) {
        for &Compression { family, trough, is_born, .. } in &self.waves {
            let is_within = |wave: &WaveReading, cells: f64| {
                wave.kind == Kind::Shock
                    && wave.detected.is_some_and(|[x, _]| Ring::distance(ring, x, trough.x) <= cells * dx)
            };
            // A shock that has run into a stronger one of the other family is left with the echo of that.
            let is_listed =
                |wave: &WaveReading| is_within(wave, if wave.family == family { trough.width } else { BLUR });
            if !is_born {
                waves.retain(|wave| !(wave.family == family && is_within(wave, BLUR)));
            } else if !waves.iter().any(is_listed) {
                let before = waves.partition_point(|wave| wave.detected.is_some_and(|[left, _]| left < trough.x));
                waves.insert(before, WaveReading::new(family, Kind::Shock, Some(Interval::point(trough.x)), None));
            }
        }
    }
}

impl Compression {
    fn birth(&self, now: f64) -> Event {
        let at = Origin { x: self.trough.x - self.trough.speed * (now - self.breaks_at), t: self.breaks_at };
        let message = format!("A smooth compression broke, and a {}-shock was born.", self.family.index() + 1);
        Event::new(EventKind::Formation, at, message)
    }
}
