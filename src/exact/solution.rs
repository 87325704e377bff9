//! The exact solution as its users see it.

use std::ops::Range;
use std::sync::OnceLock;

use super::chain::Chain;
use super::curve::Curve;
use super::laps;
use super::map::{self, Region, Stay, Track};
use super::nozzle::Regime;
use super::patch::Patch;
use super::start::Start;
use super::tunnel::Tunnel;
use crate::gas::{Gases, Medium, Parcel, Primitive};
use crate::problem::{Problem, averages};
use crate::riemann::{Interval, Limit, Origin, PerSide, Profile, Ring, Side, Train};
use crate::solver::{Area, Cells, Grid, Motion};

/// The exact solution from t = 0, wherever it is known.
#[derive(Clone, Debug)]
pub(crate) struct Exact {
    /// The gas of cells that carry no mixture.
    pub uniform: Medium,
    gases: Gases,
    pub motion: Motion,
    pub ring: Option<Ring>,
    limits: PerSide<Limit>,
    /// Every place that is in the tube at some time.
    pub domain: Interval,
    /// Every packet, in order of birth. Those born after `end` lie in parts that are still exact.
    pub packets: Vec<(Origin, Profile)>,
    /// Each train of waves that fills the whole tube, and the time from which it holds.
    pub epochs: Vec<(f64, Train)>,
    /// The moment at which a fan first meets something or a smooth wave breaks, if that is before the end time.
    pub end: Option<Origin>,
    patches: Vec<Patch>,
    curve: Option<Curve>,
    pub area: Option<Area>,
    tunnel: OnceLock<Option<Tunnel>>,
}

/// Exact cell averages in a part of the tube.
pub(crate) struct PartCells {
    /// The cells that lie wholly in the part.
    pub range: Range<usize>,
    /// The whole grid, which means nothing outside `range`.
    pub cells: Cells,
}

impl Exact {
    /// The solution of a valid problem.
    pub fn new(problem: &Problem) -> Self {
        Self::past_faint_fans(problem, 0.0)
    }

    /// The same, in which a fan that changes p by less than this share is a jump. It goes on for longer, and is not exact.
    pub(super) fn past_faint_fans(problem: &Problem, faint: f64) -> Self {
        let motion = problem.motion();
        let mut exact = Self {
            uniform: problem.uniform_medium(),
            gases: Gases::of(&problem.initial_parcels()),
            ring: problem.ring(),
            limits: problem.limits(),
            domain: motion.reach(),
            motion,
            packets: Vec::new(),
            epochs: Vec::new(),
            end: None,
            patches: Vec::new(),
            curve: None,
            area: problem.area(),
            tunnel: OnceLock::new(),
        };
        exact.curve = exact.motion.is_at_rest().then(|| Curve::of(problem)).flatten();
        if exact.curve.is_some() || !problem.has_centred_waves() {
            let at_once = Origin { x: exact.domain.middle(), t: 0.0 };
            exact.end = exact.curve.as_ref().map_or(Some(at_once), Curve::end).filter(|end| end.t < problem.time);
        } else {
            let start = Start::new(problem);
            Chain { packets: exact.packets, epochs: exact.epochs, end: exact.end, patches: exact.patches, .. } =
                match exact.ring {
                    Some(ring) => laps::chain(ring, &start, problem.time),
                    None => Chain::new(&start, problem.time, faint),
                };
        }
        exact
    }

    /// The tube from end to end.
    pub fn extent(&self, time: f64) -> Interval {
        self.motion.extent(time)
    }

    /// The wall or piston at which a packet was born, if it was.
    pub fn wall_at(&self, origin: Origin) -> Option<Side> {
        Side::BOTH.into_iter().find(|&side| self.limits[side].is_wall_at(origin, self.domain.width()))
    }

    fn curve(&self, time: f64) -> Option<&Curve> {
        self.curve.as_ref().filter(|curve| curve.during().contains(time))
    }

    /// Whether it is known point by point at `time`, and has no train.
    pub fn is_curve(&self, time: f64) -> bool {
        self.curve(time).is_some()
    }

    /// The shock of such a curve, if it has one.
    pub fn shock(&self, time: f64) -> Option<f64> {
        self.curve(time)?.shock(time)
    }

    pub fn is_simple_wave(&self) -> bool {
        matches!(self.curve, Some(Curve::Wave(_)))
    }

    pub fn is_self_similar(&self) -> bool {
        matches!(self.curve, Some(Curve::Blast(_) | Curve::Implosion(_)))
    }

    /// That of the steady flow, if this is a nozzle.
    pub fn regime(&self) -> Option<Regime> {
        if let Some(Curve::Steady(nozzle)) = &self.curve { Some(nozzle.regime) } else { None }
    }

    /// What legends call it.
    pub fn label(&self) -> &'static str {
        self.curve.as_ref().map_or("exact", Curve::label)
    }

    /// The area at a place, which in a plain tube is 1.
    pub fn area_at(&self, x: f64) -> f64 {
        self.area.as_ref().map_or(1.0, |area| area.at(x))
    }

    /// The waves at `time`, if the solution is still exact in the whole tube.
    pub fn train(&self, time: f64) -> Option<&Train> {
        if self.end.is_some_and(|end| time > end.t) {
            return None;
        }
        self.epochs.iter().rev().find(|epoch| epoch.0 <= time).map(|epoch| &epoch.1)
    }

    /// Exact cell averages of the whole tube at `time`. They are NaN where a curve is not known.
    pub fn cells(&self, grid: Grid, time: f64) -> Option<Cells> {
        let Some(curve) = self.curve(time) else {
            return Some(Cells::from_train(grid, self.gases, self.train(time)?, time).with_area(self.area.as_ref()));
        };
        let unknown = Parcel { state: Primitive::new(f64::NAN, f64::NAN, f64::NAN), medium: self.uniform };
        let gas_at = |x: f64| curve.parcel_at(time, x).unwrap_or(unknown);
        Some(averages(grid, self.gases, self.area.as_ref(), &curve.jumps(time), gas_at))
    }

    /// The parts of the tube that are exact at `time`, from left to right, each with its waves.
    pub fn parts(&self, time: f64) -> Vec<(&Train, Interval)> {
        if let Some(train) = self.train(time) {
            return vec![(train, self.extent(time))];
        }
        let current = self.patches.iter().filter(|patch| patch.during.low < time && time <= patch.during.high);
        let mut parts: Vec<_> = current.map(|patch| (&*patch.train, patch.span(time, self.domain))).collect();
        parts.retain(|(_, span)| span.width() > 0.0);
        parts.sort_by(|(_, a), (_, b)| a.low.total_cmp(&b.low));
        parts
    }

    /// The gas at a point, if that is still exact.
    pub fn parcel_at(&self, time: f64, x: f64) -> Option<Parcel> {
        if let Some(curve) = self.curve(time) {
            return curve.parcel_at(time, x);
        }
        self.parts(time).iter().find(|(_, span)| span.contains(x)).map(|(train, _)| train.parcel_at(time, x))
    }

    /// Exact cell averages in each of those parts that holds a cell.
    pub fn part_cells(&self, grid: Grid, time: f64) -> Vec<PartCells> {
        let averages = |(train, span): (&Train, Interval)| {
            let range = grid.position(span.low).ceil() as usize..grid.cells.min(grid.position(span.high) as usize);
            (!range.is_empty()).then(|| PartCells {
                range,
                cells: Cells::from_train(grid, self.gases, train, time).with_area(self.area.as_ref()),
            })
        };
        self.parts(time).into_iter().filter_map(averages).collect()
    }

    /// The path of each jump and each edge of a fan, up to the time `until` or for as long as it is exact.
    pub fn tracks(&self, until: f64) -> Vec<Track> {
        map::tracks(&self.patches, self.domain, until)
    }

    /// The uniform regions in order of appearance, each for as long as it is exact. The initial
    /// states come first, and regions that appear together go from left to right.
    pub fn regions(&self) -> Vec<Region> {
        map::regions(&self.patches, self.domain)
    }

    /// The uniform states that one place sees, in order, as far as they are exact.
    pub fn stays(&self, x: f64) -> Vec<Stay> {
        map::stays(&self.patches, x)
    }

    /// The summary of `problem`, whose solution this is, as a shock tunnel.
    pub fn tunnel(&self, problem: &Problem) -> Option<Tunnel> {
        *self.tunnel.get_or_init(|| Tunnel::of(problem))
    }

    /// The speed of the fastest wave while the whole tube is exact.
    pub fn fastest(&self) -> f64 {
        self.epochs.iter().map(|epoch| epoch.1.fastest()).fold(0.0, f64::max)
    }

    /// The exact counterpart of the packet born at `origin`.
    pub fn packet_at(&self, origin: Origin) -> Option<usize> {
        let distance =
            |other: Origin| Ring::distance(self.ring, other.x, origin.x) + (other.t - origin.t).abs() * self.fastest();
        self.packets.iter().position(|packet| distance(packet.0) < 1e-6 * self.domain.width())
    }
}
