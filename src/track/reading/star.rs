//! Where in the tube a packet's star state is still to be found.

use crate::drv::sample;
use crate::gas::{Medium, Parcel, Primitive};
use crate::riemann::{Interval, Profile, Star};
use crate::solver::Cells;
use crate::track::packets::packet::Packet;
use crate::track::stretch::Stretch;

/// A followed plateau holds a star state if its p and u agree with it this well. That leaves room for an
/// unconverged closure, and none for a wave that has passed.
const SAME_STAR: f64 = 1e-6;

/// A sampled star state is that of the gas if over this share of the sampled cells agree with it this well.
/// The rest are the smeared waves, and the solver's ripples stay within the tolerance.
const AGREEING_SHARE: f64 = 0.75;
const NEAR_STAR: f64 = 0.02;

/// Any few cells agree with their own median. A plateau has at least this many.
const FEWEST_CELLS: usize = 8;

/// What other waves and the solver have left of a packet's star plateaus.
pub(super) fn surviving_span(packet: &Packet, profile: &Profile, stretches: &[Stretch], time: f64) -> Option<Interval> {
    let born = Interval::new(profile.waves[0].speeds.high, profile.waves[2].speeds.low);
    let born = born.map(|speed| packet.origin.position(speed, time));
    let survivors = stretches.iter().flat_map(|stretch| {
        let plateaus = stretch.train.plateaus.iter().enumerate();
        let alike = plateaus.filter(|(_, plateau)| has_star(plateau.parcel(), profile.star, SAME_STAR));
        alike.map(|(index, _)| stretch.train.plateau_span(index, time, stretch.bounds()))
    });
    let overlaps = survivors.map(|span| span.overlap(born));
    // A rough p* can leave no room between the waves, and is still the method's answer.
    let is_unopened = packet.whole && profile.star.p > 0.0 && born.low >= born.high;
    let unopened = is_unopened.then_some(Interval::point(born.middle()));
    overlaps.filter(|span| span.low < span.high).reduce(Interval::hull).or(unopened)
}

/// The gas between the waves of a packet that could not be closed.
pub(super) struct SampledStar {
    pub star: Star,
    /// The sampled cells, if they are a plateau.
    pub span: Option<Interval>,
}

impl SampledStar {
    pub fn new(uniform: Medium, cells: &Cells, window: Interval, detected: &[Option<Interval>; 3]) -> Self {
        let plateaus = sample::star_cells(cells, window, detected);
        let sampled =
            |of: fn(Primitive) -> f64| plateaus.clone().map(|range| sample::variable(uniform, cells, range, of));
        let (rho, u, p) = (sampled(|state| state.rho), sampled(|state| state.u), sampled(|state| state.p));
        let media = plateaus.clone().map(|range| sample::medium(uniform, cells, range));
        let star = Star::new(0.5 * (p.left + p.right), 0.5 * (u.left + u.right), rho, media);

        let between = plateaus.left.start..plateaus.right.end;
        let agrees = |&cell: &usize| has_star(cells.parcel(cell, uniform), star, NEAR_STAR);
        let is_plateau = between.len() >= FEWEST_CELLS
            && between.clone().filter(agrees).count() as f64 > AGREEING_SHARE * between.len() as f64;
        let has_waves = detected.iter().any(Option::is_some);
        let span = (is_plateau && has_waves).then(|| cells.grid().span(&between));
        Self { star, span }
    }
}

/// Whether a state has p* and u*, to a share of its pressure and its sound speed.
fn has_star(gas: Parcel, star: Star, tolerance: f64) -> bool {
    let Primitive { u, p, .. } = gas.state;
    (p - star.p).abs() < tolerance * star.p && (u - star.u).abs() < tolerance * gas.sound_speed()
}
