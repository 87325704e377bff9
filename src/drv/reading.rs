//! One detect–sample–close pass that is not fed back: the waves and star states as the cells show them.

use serde::Serialize;

use super::corrector::Corrector;
use super::detect::{Sighting, strongest};
use super::first_look::ROUGHLY_CONSTANT;
use super::packet::{Geometry, Packet};
use super::remap::Remap;
use super::sample;
use super::spikes::Spikes;
use crate::gas::{Gas, Primitive};
use crate::riemann::{Family, Kind, Origin, Profile, Star, Train, Wave};
use crate::solver::Cells;

/// The waves in some cells.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Reading {
    /// The packets, left to right by origin.
    pub packets: Vec<PacketReading>,
    /// Waves that the spikes show in flow left to the solver, and that belong to no packet.
    pub other_waves: Vec<WaveReading>,
    /// The sharp reconstruction, and the places between which each part of it holds.
    #[serde(skip)]
    pub(crate) sharp: Vec<(Train, [f64; 2])>,
}

/// The waves born at one point.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PacketReading {
    /// Where and when they were born.
    pub origin: Origin,
    /// The star state: from the Newton closure if `closed`, and otherwise as sampled.
    pub star: Star,
    /// The 1-wave, the contact and the 3-wave.
    pub waves: [WaveReading; 3],
    /// Whether the packet was found between two constant states and closed.
    pub closed: bool,
}

/// One wave. Positions are `[left edge, right edge]`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct WaveReading {
    /// Its family.
    pub family: Family,
    /// What it is. A wave that is absent or has ended is [`Kind::None`].
    pub kind: Kind,
    /// Where the spikes put it, to about a cell.
    pub detected: Option<[f64; 2]>,
    /// Origin + speed · age, from the closure. Of a fan that has met something, it is the part that
    /// is still untouched. `None` once the solver has the wave to itself.
    pub reconstructed: Option<[f64; 2]>,
}

impl WaveReading {
    fn absent(family: Family) -> Self {
        Self { family, kind: Kind::None, detected: None, reconstructed: None }
    }
}

impl Corrector {
    /// Reads the waves from `cells` at `time`, and changes nothing.
    ///
    /// Before any correction, this is the paper's final-time-only reconstruction.
    pub fn read(&self, cells: &Cells, time: f64) -> Reading {
        let origins: Vec<_> =
            self.unseen.iter().copied().chain(self.packets.iter().map(|packet| packet.origin)).collect();
        if cells.grid().cells == 0 || origins.iter().all(|origin| time <= origin.t) {
            return Reading::default();
        }
        let mut seen = self.clone();
        if self.looks().next().is_some() {
            seen.survey(cells, time);
        } else {
            seen = Self::new(self.gas, self.boundaries, &origins, self.newton);
            seen.look_once(cells, time);
        }
        Reader::new(&seen, cells, time).read()
    }

    /// A first look that puts up with noise, since it writes nothing.
    fn look_once(&mut self, cells: &Cells, time: f64) {
        let grid = cells.grid();
        self.first_look(cells, time, ROUGHLY_CONSTANT);
        for mut stretch in std::mem::take(&mut self.stretches) {
            stretch.update_contrast();
            let remap = Remap::new(self.gas, &stretch.train, time, cells, stretch.written_cells(grid));
            // An unconverged closure misfits by its own fault, and is still the method's answer.
            let is_rough = stretch.train.fronts.iter().any(|front| {
                let look = self.packets[front.packet].look.as_ref();
                look.is_some_and(|look| look.closure.profile.residual() > 1e-2)
            });
            let is_constant =
                stretch.train.fronts.iter().all(|front| self.packets[front.packet].noise <= sample::ROUND_OFF);
            if stretch.fits(&remap, grid, time) || (is_rough && is_constant) {
                self.stretches.push(stretch);
            } else {
                for front in &stretch.train.fronts {
                    self.packets[front.packet].look = None;
                }
            }
        }
    }
}

/// Matches the sightings in the whole tube with the waves that the packets should have.
struct Reader<'a> {
    seen: &'a Corrector,
    gas: Gas,
    cells: &'a Cells,
    time: f64,
    spikes: Spikes,
    sightings: Vec<Sighting>,
    /// Clear sightings outside the followed parts that no packet has claimed yet.
    loose: Vec<WaveReading>,
}

impl<'a> Reader<'a> {
    fn new(seen: &'a Corrector, cells: &'a Cells, time: f64) -> Self {
        let (gas, spikes) = (seen.gas, Spikes::new(seen.gas, cells, 0..cells.grid().cells));
        let mut clear = spikes.clear_sightings();
        clear.sort_by(|a, b| b.strength.total_cmp(&a.strength));
        let is_followed = |[left, right]: [f64; 2]| {
            seen.stretches
                .iter()
                .any(|stretch| (stretch.bounds()[0]..=stretch.bounds()[1]).contains(&(0.5 * (left + right))))
        };
        let loose = clear.iter().filter_map(|sighting| {
            let edges = spikes.edges(gas, sighting, None);
            (!is_followed(edges)).then_some(WaveReading {
                family: sighting.family,
                kind: sighting.kind,
                detected: Some(edges),
                reconstructed: None,
            })
        });
        Self { seen, gas, cells, time, loose: loose.collect(), sightings: spikes.sightings(), spikes }
    }

    fn read(mut self) -> Reading {
        let mut packets = Vec::new();
        for (index, packet) in self.seen.packets.iter().enumerate() {
            let reading = match &packet.look {
                Some(look) => self.closed_packet(index, packet, &look.closure.profile),
                None => self.open_packet(packet),
            };
            let is_original = packet.origin.t == self.seen.packets[0].origin.t;
            if is_original || reading.waves.iter().any(|wave| wave.kind != Kind::None) {
                packets.push(reading);
            }
        }
        packets.sort_by(|a, b| a.origin.x.total_cmp(&b.origin.x));
        self.loose.sort_by(|a, b| a.detected.unwrap_or_default()[0].total_cmp(&b.detected.unwrap_or_default()[0]));
        let sharp = self.seen.stretches.iter().map(|stretch| (stretch.train.clone(), stretch.bounds())).collect();
        Reading { packets, other_waves: self.loose, sharp }
    }

    fn closed_packet(&mut self, index: usize, packet: &Packet, profile: &Profile) -> PacketReading {
        let kinds = profile.kinds(packet.noise);
        let fronts = || {
            self.seen.stretches.iter().flat_map(|stretch| &stretch.train.fronts).filter(|front| front.packet == index)
        };
        let followed = Family::ALL.map(|family| fronts().any(|front| front.wave.family == family));
        let speeds = profile.waves.iter().flat_map(|wave| wave.speeds).filter(|speed| speed.is_finite());
        let travelled = speeds.map(f64::abs).fold(0.0, f64::max) * (self.time - packet.origin.t);
        let mut waves = Family::ALL.map(|family| {
            let wave = Wave { kind: kinds[family.index()], ..profile.waves[family.index()] };
            let expected = wave.speeds.map(|speed| packet.origin.position(speed, self.time));
            let behind_wall = packet.wall.is_some_and(|side| family == side.family());
            if wave.kind == Kind::None || behind_wall || packet.ended[family.index()] {
                WaveReading::absent(family)
            } else if wave.kind == Kind::Vacuum {
                let [left, right] = self.cells.grid().domain;
                let reconstructed = followed.contains(&true).then(|| expected.map(|x| x.max(left).min(right)));
                WaveReading {
                    kind: if reconstructed.is_some() { Kind::Vacuum } else { Kind::None },
                    reconstructed,
                    ..WaveReading::absent(family)
                }
            } else if followed[family.index()] {
                let detected = self.detect(wave, expected, self.time - packet.origin.t, 0.1 * travelled);
                let stretch = self.seen.stretches.iter().find(|stretch| {
                    stretch.train.fronts.iter().any(|front| (front.packet, front.wave.family) == (index, family))
                });
                let reconstructed = stretch.map(|stretch| stretch.within_borders(expected));
                WaveReading { family, kind: wave.kind, detected, reconstructed }
            } else {
                let is_near = |found: [f64; 2]| gap(found, expected) <= 6.0 * self.cells.grid().dx() + 0.1 * travelled;
                self.claim(|loose| {
                    (loose.family, loose.kind) == (family, wave.kind) && loose.detected.is_some_and(is_near)
                })
                .unwrap_or(WaveReading::absent(family))
            }
        });
        if let (Kind::Vacuum, Some([left, right])) = (waves[1].kind, waves[1].reconstructed) {
            waves[1].detected =
                Some([waves[0].detected.map_or(left, |fan| fan[1]), waves[2].detected.map_or(right, |fan| fan[0])]);
        }
        PacketReading { origin: packet.origin, star: profile.star, waves, closed: true }
    }

    /// A packet that could not be closed: the strongest waves in its window, and the gas between.
    fn open_packet(&mut self, packet: &Packet) -> PacketReading {
        let waves = Family::ALL.map(|family| {
            let in_window = |found: [f64; 2]| gap(found, packet.window) <= 0.0;
            self.claim(|loose| loose.family == family && loose.detected.is_some_and(in_window))
                .unwrap_or(WaveReading::absent(family))
        });
        let plateaus = Geometry::new(self.cells, packet.window, waves.map(|wave| wave.detected)).star_cells;
        let sampled =
            |of: fn(Primitive) -> f64| plateaus.clone().map(|range| sample::variable(self.gas, self.cells, range, of));
        let ([rho_left, rho_right], u, p) =
            (sampled(|state| state.rho), sampled(|state| state.u), sampled(|state| state.p));
        let star = Star { p: 0.5 * (p[0] + p[1]), u: 0.5 * (u[0] + u[1]), rho_left, rho_right };
        PacketReading { origin: packet.origin, star, waves, closed: false }
    }

    /// The edges of the strongest sighting of this wave's kind near where it should be.
    fn detect(&self, wave: Wave, expected: [f64; 2], age: f64, slack: f64) -> Option<[f64; 2]> {
        let edges = |sighting: &Sighting| self.spikes.edges(self.gas, sighting, Some(age));
        let alike =
            self.sightings.iter().filter(|sighting| (sighting.family, sighting.kind) == (wave.family, wave.kind));
        strongest(alike.filter(|sighting| gap(edges(sighting), expected) <= 6.0 * self.cells.grid().dx() + slack))
            .map(edges)
    }

    fn claim(&mut self, matches: impl Fn(&WaveReading) -> bool) -> Option<WaveReading> {
        self.loose.iter().position(matches).map(|index| self.loose.remove(index))
    }
}

/// The distance between two intervals, negative if they overlap.
fn gap(a: [f64; 2], b: [f64; 2]) -> f64 {
    (a[0] - b[1]).max(b[0] - a[1])
}
