//! A tube as a shock tunnel: the gas behind the shock that reflects from an end wall, and how long it lasts.

use serde::Serialize;

use super::Exact;
use crate::problem::Problem;
use crate::riemann::Side;

/// The solution is followed for this many crossings of the tube by the slowest sound, whatever the end time.
const CROSSINGS: f64 = 4.0;

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Tunnel {
    /// Of the incident shock, as it reaches the wall.
    pub mach: f64,
    pub p5: f64,
    /// `None` for a gas without an R.
    #[serde(rename = "T5")]
    pub temperature: Option<f64>,
    pub arrival: f64,
    /// From the arrival until the next wave reaches the wall. `None` if none ever does.
    pub test_time: Option<f64>,
    /// The place of the wall.
    pub x: f64,
}

impl Tunnel {
    /// Waves that leave the wall's pressure within this share of p₅ do not end the test, as in a tailored tube.
    pub const STEADY: f64 = 0.01;

    /// At the wall where the first wave to come is a shock. Of two, that is the one which is hit first.
    pub(super) fn of(problem: &Problem) -> Option<Self> {
        let is_fixed = |&side: &Side| problem.boundary(side).is_solid() && problem.end_speeds()[side] == Some(0.0);
        let walls: Vec<_> = Side::BOTH.into_iter().filter(is_fixed).collect();
        if walls.is_empty() || !problem.has_centred_waves() {
            return None;
        }
        let gas = problem.initial_parcels().into_iter().filter(|parcel| !parcel.state.is_vacuum());
        let slowest = gas.map(|parcel| parcel.sound_speed()).fold(f64::INFINITY, f64::min);
        let horizon = CROSSINGS * problem.extent().width() / slowest;
        let exact = Exact::past_faint_fans(&Problem { time: horizon, ..problem.clone() }, Self::STEADY);
        walls
            .into_iter()
            .filter_map(|side| Self::at_wall(&exact, side, horizon))
            .min_by(|a, b| a.arrival.total_cmp(&b.arrival))
    }

    fn at_wall(exact: &Exact, side: Side, horizon: f64) -> Option<Self> {
        let x = exact.extent(0.0)[side];
        let stays = exact.stays(x);
        let [before, behind] = *stays.first_chunk().filter(|[before, behind]| behind.follows(before))?;
        let (arrival, p5) = (behind.during.low, behind.parcel.state.p);
        let just_before = exact.parts(arrival * (1.0 - 1e-9));
        let (train, _) =
            side.pick(just_before.first(), just_before.last()).filter(|(train, _)| !train.fronts.is_empty())?;
        let mach = train.shock(train.outermost(side)).filter(|_| p5 > before.parcel.state.p)?.mach;
        let steady = stays[1..].array_windows().take_while(|[earlier, later]| {
            later.follows(earlier) && (later.parcel.state.p / p5 - 1.0).abs() < Self::STEADY
        });
        let end = steady.last().map_or(behind, |[_, later]| *later).during.high;
        Some(Self {
            mach,
            p5,
            temperature: behind.parcel.temperature(),
            arrival,
            test_time: (end < horizon).then_some(end - arrival),
            x,
        })
    }
}
