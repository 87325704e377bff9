//! The chain of a ring, as that of a long tube with several laps on each side of the ring's own.

use std::sync::Arc;

use super::chain::Chain;
use super::start::{Jump, Start};
use crate::riemann::{Family, Limit, Origin, PerSide, Ring, Train};

/// Nothing comes round faster than this many times the fastest signal in the first waves.
const SPEED_MARGIN: f64 = 1.5;

/// The laps on each side. Every meeting is solved once in each, and a fan has ended the chain before more would matter.
const MOST_LAPS: f64 = 3.0;

/// Contacts alone never meet, and can have as many laps as come to this many jumps.
const MOST_CONTACTS: f64 = 10_000.0;

/// Its packets are those born in the ring's own lap. It ends when the outermost laps could be missed there.
pub(super) fn chain(ring: Ring, start: &Start, end_time: f64) -> Chain {
    let first = Chain::new(start, 0.0, 0.0).epochs.remove(0).1;
    let signals = first.plateaus.iter().map(|plateau| SPEED_MARGIN * plateau.parcel().signal_speed());
    let (speed, most) = match first.fronts.iter().all(|front| front.wave.family == Family::Contact) {
        true => (first.fastest(), MOST_CONTACTS / start.jumps.len().max(1) as f64),
        false => (signals.fold(first.fastest(), f64::max), MOST_LAPS),
    };
    let laps = (speed * end_time / ring.length()).min(most - 1.0).floor() + 1.0;
    let horizon = (laps * ring.length() / speed).min(end_time);

    let of_lap = |lap: i32| {
        let shift = f64::from(lap) * ring.length();
        start.jumps.iter().map(move |&jump| Jump { origin: jump.origin.shifted(shift), ..jump })
    };
    let far = ring.lap.widened(2.0 * laps * ring.length());
    let unrolled = Start {
        ends: PerSide::from_fn(|side| Limit::Border(far[side])),
        jumps: (-laps as i32..=laps as i32).flat_map(of_lap).collect(),
        ..*start
    };
    let mut chain = Chain::new(&unrolled, horizon, 0.0);
    let end = chain.end.or((horizon < end_time).then_some(Origin { x: ring.lap.middle(), t: horizon }));
    chain.end = end.map(|end| Origin { x: ring.wrap(end.x), ..end });
    keep_own_packets(&mut chain, ring, speed);
    chain
}

/// Each front gets the index of the packet that its own is an image of.
fn keep_own_packets(chain: &mut Chain, ring: Ring, speed: f64) {
    let all = std::mem::take(&mut chain.packets);
    chain.packets = all.iter().copied().filter(|(origin, _)| ring.shift_into_lap(origin.x) == 0.0).collect();
    let original = |(image, _): &(Origin, _)| {
        let distance = |own: Origin| Ring::distance(Some(ring), own.x, image.x) + speed * (own.t - image.t).abs();
        chain.packets.iter().position(|(own, _)| distance(*own) < 1e-9 * ring.length()).unwrap_or(usize::MAX)
    };
    let originals: Vec<_> = all.iter().map(original).collect();
    let rename = |train: &mut Train| train.fronts.iter_mut().for_each(|front| front.packet = originals[front.packet]);
    chain.epochs.iter_mut().for_each(|(_, train)| rename(train));
    chain.patches.iter_mut().for_each(|patch| rename(Arc::make_mut(&mut patch.train)));
}
