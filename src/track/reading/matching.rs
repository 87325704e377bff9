//! Which wave of which packet each spike in the tube is.

use super::star::{self, SampledStar};
use super::steady::is_steady;
use super::untracked::{UntrackedWave, clear_waves, place_sharpened};
use super::{PacketReading, Reading, WaveReading};
use crate::drv::Spikes;
use crate::drv::detect::{Sighting, sightings, strongest};
use crate::gas::Medium;
use crate::riemann::{Family, Front, Interval, Kind, Profile, Side};
use crate::solver::Cells;
use crate::track::contacts::SharpContact;
use crate::track::packets::packet::{Packet, Packets};
use crate::track::stretch::Stretch;

/// A wave is looked for this many cells from where it should be, for its smear, and a share of its way more,
/// for the error in its speed.
const SEARCH_CELLS: f64 = 6.0;
const SEARCH_SHARE: f64 = 0.1;

/// Two jumps of one family make one spike if they are this few cells apart, which is the width of the filter.
const MERGING_CELLS: f64 = 3.0;

/// Matches the sightings in the whole tube with the waves that the packets should have. No sighting
/// goes to two waves.
pub(in crate::track) struct Matcher<'a> {
    packets: &'a Packets,
    stretches: &'a [Stretch],
    uniform: Medium,
    cells: &'a Cells,
    time: f64,
    spikes: &'a Spikes,
    sightings: Vec<Sighting>,
    /// The clear waves that no packet has claimed yet, the strongest first.
    untracked: Vec<UntrackedWave>,
}

impl<'a> Matcher<'a> {
    /// The packets and stretches must be up to date with the cells.
    pub fn new(
        uniform: Medium,
        packets: &'a Packets,
        stretches: &'a [Stretch],
        cells: &'a Cells,
        spikes: &'a Spikes,
        time: f64,
    ) -> Self {
        let sightings = sightings(spikes);
        let age = packets.iter().map(|packet| time - packet.origin.t).reduce(f64::max).unwrap_or(time).max(0.0);
        let mut untracked = clear_waves(spikes, &sightings, age);
        untracked.retain(|wave| !is_steady(wave, uniform, cells, spikes));
        Self { packets, stretches, uniform, cells, time, spikes, sightings, untracked }
    }

    /// Passes over the images that a ring's waves have outside one `lap`.
    pub fn within(mut self, lap: Interval) -> Self {
        self.untracked.retain(|wave| lap.contains(wave.edges.middle()));
        self
    }

    /// `sharpened` are the contacts that are kept sharp in the solver's region.
    pub fn read(mut self, sharpened: &[SharpContact]) -> Reading {
        // Followed waves go first, since their places are known.
        let mut waves = vec![Family::ALL.map(WaveReading::absent); self.packets.next_index()];
        for stretch in self.stretches {
            for (index, front) in stretch.train.fronts.iter().enumerate() {
                let wave = self.followed_wave(stretch, front).moving(front.wave.speeds, stretch.train.shock(index));
                waves[front.packet][front.wave.family.index()] = wave;
            }
        }
        let is_followed =
            |x: f64| self.stretches.iter().any(|stretch| gap(Interval::point(x), stretch.bounds()) <= 0.0);
        self.untracked.retain(|wave| !is_followed(wave.edges.middle()));
        place_sharpened(&mut self.untracked, sharpened);

        let mut packets = Vec::new();
        for (packet, followed) in self.packets.iter().zip(waves) {
            let reading = match packet.profile() {
                Some(profile) => self.closed_packet(packet, profile, followed),
                None => self.open_packet(packet),
            };
            let is_original = self.packets.is_start(packet.origin.t);
            if is_original || reading.waves.iter().any(|wave| wave.kind != Kind::None) {
                packets.push(reading);
            }
        }
        packets.sort_by(|a, b| a.origin.x.total_cmp(&b.origin.x));
        self.untracked.sort_by(|a, b| a.edges.low.total_cmp(&b.edges.low));
        let sharp = self.stretches.iter().map(|stretch| (stretch.train.clone(), stretch.bounds())).collect();
        Reading {
            packets,
            other_waves: self.untracked.into_iter().map(WaveReading::untracked).collect(),
            sharp,
            fitted: Vec::new(),
        }
    }

    fn fronts(&self) -> impl Iterator<Item = &'a Front> + use<'a> {
        self.stretches.iter().flat_map(|stretch| &stretch.train.fronts)
    }

    /// A wave in a stretch. One too weak to deserve the name is [`Kind::None`], and has its place.
    fn followed_wave(&mut self, stretch: &Stretch, front: &Front) -> WaveReading {
        let (family, packet, expected) = (front.wave.family, &self.packets[front.packet], front.edges(self.time));
        let kind = packet.kinds()[family.index()];
        let untouched = stretch.within_borders(expected);
        let mut detected = self.detect(stretch, front, kind);
        // A fan goes on beyond a border that cuts it, and is still one wave.
        let is_rest =
            |wave: &UntrackedWave| (wave.family, wave.kind) == (family, kind) && gap(wave.edges, untouched) < 0.0;
        if untouched != expected
            && let Some(whole) = self.claim(is_rest)
        {
            let centred = detected.unwrap_or(whole.edges);
            let is_cut = |edge: Side| untouched[edge] != expected[edge];
            detected = Some(Interval::from_fn(|edge| if is_cut(edge) { whole.edges[edge] } else { centred[edge] }));
        }
        WaveReading::new(family, kind, detected, Some(untouched))
    }

    /// The edges of the strongest sighting of this wave's kind near where it should be, unless
    /// another followed wave is nearer to that.
    fn detect(&self, stretch: &Stretch, front: &Front, kind: Kind) -> Option<Interval> {
        let (family, expected) = (front.wave.family, front.edges(self.time));
        let edges = |sighting: &Sighting| sighting.edges(self.spikes, Some(self.time - front.origin.t));
        let is_own = |found: Interval| {
            let mut alike = self.fronts().filter(|other| (other.wave.family, other.wave.kind) == (family, kind));
            !alike.any(|other| gap(found, other.edges(self.time)) < gap(found, expected))
        };
        let reach = self.search_reach(&self.packets[front.packet]);
        let is_near = |found: Interval| {
            let distance = gap(found, expected);
            distance <= reach
                && gap(found, stretch.bounds()) <= 0.0
                && (distance <= MERGING_CELLS * self.cells.grid().dx() || is_own(found))
        };
        let alike = self.sightings.iter().filter(|sighting| (sighting.family, sighting.kind) == (family, kind));
        strongest(alike.filter(|sighting| is_near(edges(sighting)))).map(edges).filter(|&found| is_own(found))
    }

    /// How far from its expected place a wave of this packet may be found.
    fn search_reach(&self, packet: &Packet) -> f64 {
        let waves = packet.profile().into_iter().flat_map(|profile| profile.waves);
        let speeds = waves.flat_map(|wave| wave.speeds.ends()).filter(|speed| speed.is_finite());
        let travelled = speeds.map(f64::abs).fold(0.0, f64::max) * (self.time - packet.origin.t);
        SEARCH_CELLS * self.cells.grid().dx() + SEARCH_SHARE * travelled
    }

    /// Adds to a packet's `followed` waves its vacuum, and the waves that have gone to the solver.
    fn closed_packet(&mut self, packet: &Packet, profile: &Profile, followed: [WaveReading; 3]) -> PacketReading {
        let (kinds, reach) = (packet.kinds(), self.search_reach(packet));
        let is_followed = followed.iter().any(|wave| wave.reconstructed.is_some());
        let mut waves = followed;
        for family in Family::ALL {
            let (index, kind) = (family.index(), kinds[family.index()]);
            let expected = profile.waves[index].speeds.map(|speed| packet.origin.position(speed, self.time));
            let behind_wall = packet.wall.is_some_and(|side| family == side.family());
            if kind == Kind::None || behind_wall || packet.ended[index] {
                waves[index] = WaveReading::absent(family);
            } else if kind == Kind::Vacuum {
                let domain = self.cells.grid().extent();
                if is_followed {
                    let reconstructed = Some(expected.map(|x| domain.clamp(x)));
                    waves[index] =
                        WaveReading::new(family, kind, None, reconstructed).moving(profile.waves[index].speeds, None);
                }
            } else if waves[index].reconstructed.is_none() {
                let is_it = |wave: &UntrackedWave| {
                    (wave.family, wave.kind) == (family, kind)
                        && gap(wave.edges, expected) <= reach
                        && is_in_order(wave, &waves)
                };
                waves[index] = self.claim(is_it).map_or(WaveReading::absent(family), WaveReading::untracked);
            }
        }
        if let (Kind::Vacuum, Some(vacuum)) = (waves[1].kind, waves[1].reconstructed.map(Interval::from)) {
            let fan = |side: Side| waves[side.family().index()].detected.map(Interval::from);
            let between = Interval::from_fn(|side| fan(side).map_or(vacuum[side], |fan| fan[side.opposite()]));
            waves[1].detected = Some(between.ends());
        }
        let star_span = star::surviving_span(packet, profile, self.stretches, self.time);
        PacketReading { origin: packet.origin, star: profile.star, waves, closed: true, star_span }
    }

    /// A packet that could not be closed: the strongest waves in its window that lie as a packet's
    /// do, and the gas between.
    fn open_packet(&mut self, packet: &Packet) -> PacketReading {
        let mut waves = Family::ALL.map(WaveReading::absent);
        for is_contact in [false, true] {
            while let Some(wave) = self.claim(|wave| {
                (wave.kind == Kind::Contact) == is_contact
                    && waves[wave.family.index()].kind == Kind::None
                    && gap(wave.edges, packet.window) <= 0.0
                    && is_in_order(wave, &waves)
            }) {
                waves[wave.family.index()] = WaveReading::untracked(wave);
            }
        }
        let SampledStar { star, span: star_span } = SampledStar::new(
            self.uniform,
            self.cells,
            packet.window,
            &waves.map(|wave| wave.detected.map(Interval::from)),
        );
        PacketReading { origin: packet.origin, star, waves, closed: false, star_span }
    }

    /// Takes the strongest untracked wave that matches.
    fn claim(&mut self, matches: impl Fn(&UntrackedWave) -> bool) -> Option<UntrackedWave> {
        self.untracked.iter().position(matches).map(|index| self.untracked.remove(index))
    }
}

/// Whether a packet's waves still lie left to right by family if `wave` joins them.
fn is_in_order(wave: &UntrackedWave, packet: &[WaveReading; 3]) -> bool {
    let lies_left_of = |a: Interval, b: Interval| a.low <= b.low && a.high <= b.high;
    packet.iter().all(|other| {
        other.detected.or(other.reconstructed).map(Interval::from).is_none_or(|edges| {
            let is_before = other.family.index() < wave.family.index();
            if is_before { lies_left_of(edges, wave.edges) } else { lies_left_of(wave.edges, edges) }
        })
    })
}

/// The distance between two intervals, negative if they overlap.
fn gap(a: Interval, b: Interval) -> f64 {
    (a.low - b.high).max(b.low - a.high)
}
