//! A measured record against the ideal tube, in numbers.

use serde::{Serialize, Serializer};
use serde_json::json;

use super::Measured;
use crate::drv::median;
use crate::gas::{Parcel, Quantity};
use crate::playback::{Frame, Point};
use crate::riemann::Interval;

/// A shock has arrived when the pressure has gone this share of its ideal step, of which a real one falls short.
const SHARE_OF_STEP: f64 = 0.25;
/// Any other wave has at this share of the way to the furthest pressure.
const SHARE: f64 = 0.1;
/// It must stay there for so many samples, which a spike does not.
const LASTING_SAMPLES: usize = 3;

/// The plateau is the median over this part of the ideal one. That is after the transducer has rung, and before the
/// boundary layer has raised the pressure much.
const PLATEAU_PART: Interval = Interval::new(0.05, 0.3);

/// Either is `None` where it is not known.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Pair {
    pub ideal: Option<f64>,
    pub measured: Option<f64>,
}

/// The first wave at a gauge, and the pressure behind it.
#[derive(Clone, Debug, Serialize)]
pub(crate) struct GaugeComparison {
    /// Counted from 1.
    pub gauge: usize,
    pub x: f64,
    pub arrival: Pair,
    pub p: Pair,
    /// The gas ahead, if the wave is a shock.
    #[serde(skip)]
    ahead: Option<Parcel>,
}

/// The incident shock between two gauges.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct ShockComparison {
    /// Counted from 1, in the order in which it passes them.
    pub gauges: [usize; 2],
    pub speed: Pair,
    pub mach: Pair,
}

impl GaugeComparison {
    fn has_met_shock(&self) -> bool {
        self.ahead.is_some() && self.arrival.measured.is_some()
    }

    fn due(&self) -> f64 {
        self.arrival.ideal.unwrap_or(f64::INFINITY)
    }
}

impl Pair {
    /// Measured less ideal, in per cent of the ideal.
    pub fn percent(self) -> Option<f64> {
        Some(100.0 * (self.measured? / self.ideal? - 1.0)).filter(|percent| percent.is_finite())
    }

    fn zip(self, other: Self, combine: impl Fn(f64, f64) -> f64) -> Self {
        let both = |a: Option<f64>, b: Option<f64>| Some(combine(a?, b?)).filter(|value| value.is_finite());
        Self { ideal: both(self.ideal, other.ideal), measured: both(self.measured, other.measured) }
    }
}

impl Serialize for Pair {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        json!({ "ideal": self.ideal, "measured": self.measured, "percent": self.percent() }).serialize(serializer)
    }
}

/// When the first wave arrives. `step` is its ideal change of pressure, if that is known.
fn arrival(points: &[Point], step: Option<f64>) -> Option<f64> {
    let opening = &points[..points.len().div_ceil(100)];
    let start = median(&mut opening.iter().map(|point| point.y).collect::<Vec<_>>())?;
    let change = |point: &Point| (point.y - start).abs();
    let furthest = points.iter().map(change).fold(0.0, f64::max);

    let level =
        step.map(|step| SHARE_OF_STEP * step.abs()).filter(|&level| level < furthest).unwrap_or(SHARE * furthest);
    let has_come = |index: &usize| {
        points[*index..].iter().take(LASTING_SAMPLES).all(|point| change(point) > level.max(1e-9 * start.abs()))
    };
    let index = (1..points.len()).find(has_come)?;
    let (before, after) = (&points[index - 1], &points[index]);
    Some(
        Interval::new(before.x, after.x)
            .at(Interval::UNIT.clamp((level - change(before)) / (change(after) - change(before)))),
    )
}

impl Measured {
    /// One for each gauge that has a channel.
    pub fn against_ideal(&self, frame: &Frame) -> Vec<GaugeComparison> {
        (0..frame.problem.gauges.len()).filter_map(|gauge| self.at_gauge(frame, gauge)).collect()
    }

    fn at_gauge(&self, frame: &Frame, gauge: usize) -> Option<GaugeComparison> {
        let (points, x) = (self.over(gauge, &frame.problem)?, frame.problem.gauges[gauge]);
        let stays = frame.exact.stays(x);
        let before = stays.first().filter(|stay| stay.during.low == 0.0 && stay.during.high < frame.problem.time);
        let both = before.zip(stays.get(1));
        let shock = both.filter(|(before, behind)| behind.follows(before));
        let measured = arrival(&points, shock.map(|(before, behind)| behind.parcel.state.p - before.parcel.state.p));
        let plateau = both.zip(measured).and_then(|((before, behind), arrival)| {
            let part = PLATEAU_PART.map(|share| behind.during.at(share) - before.during.high + arrival);
            median(&mut points.iter().filter(|point| part.contains(point.x)).map(|point| point.y).collect::<Vec<_>>())
        });
        Some(GaugeComparison {
            gauge: gauge + 1,
            x,
            arrival: Pair { ideal: before.map(|stay| stay.during.high), measured },
            p: Pair { ideal: both.map(|(_, behind)| behind.parcel.state.p), measured: plateau },
            ahead: shock.map(|(before, _)| before.parcel),
        })
    }

    /// The shift with which the record's first shock, or else its first wave, arrives on time.
    pub fn aligning_shift(&self, frame: &Frame) -> Option<f64> {
        let comparisons = self.against_ideal(frame);
        let shocks = comparisons.iter().filter(|it| it.has_met_shock());
        let lead = match shocks.min_by(|a, b| a.due().total_cmp(&b.due())) {
            Some(first) => first.arrival.ideal? - first.arrival.measured?,
            // A fan has no sharp arrival, so the run's is found in the same way as the record's.
            None => comparisons.iter().find_map(|it| {
                let run = frame.history.gauges.points(it.gauge - 1, Quantity::Pressure, f64::INFINITY);
                Some(arrival(&run, None)? - it.arrival.measured?)
            })?,
        };
        Some(self.shift + lead)
    }
}

impl ShockComparison {
    /// Between the first and the last gauge at which a shock runs into the same gas.
    pub fn of(gauges: &[GaugeComparison]) -> Option<Self> {
        let mut passed: Vec<_> = gauges.iter().filter(|it| it.has_met_shock()).collect();
        passed.sort_by(|a, b| a.due().total_cmp(&b.due()));
        let first = *passed.first()?;
        let (last, ahead) = (passed.iter().rfind(|it| it.ahead == first.ahead && it.x != first.x)?, first.ahead?);
        let speed = first.arrival.zip(last.arrival, |early, late| (last.x - first.x) / (late - early));
        let mach = speed.zip(speed, |speed, _| (speed - ahead.state.u).abs() / ahead.sound_speed());
        Some(Self { gauges: [first.gauge, last.gauge], speed, mach })
    }
}
