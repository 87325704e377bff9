//! Closing a packet that is too smeared for the correction to find its outer states.

use crate::drv::closure::Closure;
use crate::gas::Parcel;
use crate::riemann::{Family, Interval, Kind, Origin, PerSide, Plateau, Riemann, Side, Train};
use crate::track::{PacketReading, Reading, WaveReading};

/// Outer states that differ by less than this were read from the ends already.
const SAME: f64 = 1e-6;

/// The tube's end states, and how much of them is rounding.
pub(super) struct Ends {
    pub gas: PerSide<Parcel>,
    pub places: Interval,
    pub noise: f64,
}

/// The reading of one packet, closed between the states at the ends of the tube.
pub(super) fn closed_between(ends: &Ends, reading: Reading, origin: Origin, time: f64, newton: usize) -> Reading {
    let outer = ends.gas.map(Plateau::from_parcel);
    let has_ends =
        |train: &Train| Side::BOTH.into_iter().all(|side| train.end_plateau(side).distance(outer[side]) < SAME);
    if reading.sharp.iter().any(|(train, _)| has_ends(train)) {
        return reading;
    }
    let sampled = reading.packets.first().map_or(0.0, |packet| packet.star.p);
    let profile = Closure::new(Riemann::new(ends.gas.left, ends.gas.right), sampled, None, newton).profile;
    let (train, kinds) = (Train::of_packet(outer, &profile, origin, 0, None), profile.kinds(ends.noise));
    let seen = || reading.packets.iter().flat_map(|packet| &packet.waves).chain(&reading.other_waves);
    let waves = Family::ALL.map(|family| {
        let (kind, speeds) = (kinds[family.index()], profile.waves[family.index()].speeds);
        let edges = speeds.map(|speed| origin.position(speed, time));
        let edges = if kind == Kind::Vacuum { edges.map(|x| ends.places.clamp(x)) } else { edges };
        let front = train.fronts.iter().position(|front| front.wave.family == family);
        let shock = front.and_then(|index| train.shock(index)).filter(|_| kind == Kind::Shock);
        let exists = kind != Kind::None;
        WaveReading {
            sharpened: false,
            fitted: false,
            behind: None,
            family,
            kind,
            detected: seen().find(|wave| (wave.family, wave.kind) == (family, kind)).and_then(|wave| wave.detected),
            reconstructed: exists.then_some(edges.ends()),
            speed: (exists && speeds.width().is_finite()).then_some(speeds.ends()),
            mach: shock.map(|shock| shock.mach),
            shock,
        }
    });
    let [left, _, right] = profile.waves;
    let star_span = Interval::new(left.speeds.high, right.speeds.low).map(|speed| origin.position(speed, time));
    let packet = PacketReading { origin, star: profile.star, waves, closed: true, star_span: Some(star_span) };
    Reading { packets: vec![packet], other_waves: Vec::new(), sharp: vec![(train, ends.places)], fitted: Vec::new() }
}
