//! The waves and star states as the cells show them, from one pass that is not fed back.

pub(super) mod fitting;
pub(super) mod matching;
mod star;
mod steady;
pub(super) mod steepening;
#[cfg(test)]
mod tests;
mod untracked;

use serde::Serialize;

use crate::gas::Primitive;
use crate::riemann::{Family, Interval, Kind, Origin, Ring, Shock, Star, Train};
use fitting::FittedProfile;
use untracked::UntrackedWave;

/// The waves in some cells.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Reading {
    /// The packets, left to right by origin.
    pub packets: Vec<PacketReading>,
    /// Waves that the spikes show in flow left to the solver, and that belong to no packet, left
    /// to right.
    pub other_waves: Vec<WaveReading>,
    /// The sharp reconstruction, and the places between which each part of it holds.
    #[serde(skip)]
    pub(crate) sharp: Vec<(Train, Interval)>,
    /// The same for each shock that is fitted.
    #[serde(skip)]
    pub(crate) fitted: Vec<FittedProfile>,
}

impl Reading {
    /// The reading of a ring's unrolled cells, with everything in the ring's own lap. A fan may reach across the seam.
    pub(super) fn wrapped(mut self, ring: Ring) -> Self {
        for packet in &mut self.packets {
            packet.origin.x = ring.wrap(packet.origin.x);
            packet.star_span = packet
                .star_span
                .map(|span| if span.width() < 0.999 * ring.length() { ring.wrap_span(span) } else { ring.lap });
        }
        for wave in self.packets.iter_mut().flat_map(|packet| &mut packet.waves).chain(&mut self.other_waves) {
            let shift =
                wave.reconstructed.or(wave.detected).map_or(0.0, |it| ring.shift_into_lap(Interval::from(it).middle()));
            for edges in [&mut wave.detected, &mut wave.reconstructed] {
                *edges = edges.map(|edges| edges.map(|x| x + shift));
            }
        }
        for profile in &mut self.fitted {
            let shift = ring.shift_into_lap(profile[1].0);
            profile.iter_mut().for_each(|(x, _)| *x += shift);
        }
        self.packets.sort_by(|a, b| a.origin.x.total_cmp(&b.origin.x));
        let place = |wave: &WaveReading| wave.detected.map_or(0.0, |[left, _]| left);
        self.other_waves.sort_by(|a, b| place(a).total_cmp(&place(b)));
        let pieces = self
            .sharp
            .iter()
            .flat_map(|(train, span)| ring.pieces(*span).map(|(piece, shift)| (train.shifted(shift), piece)));
        Self { sharp: pieces.collect(), ..self }
    }
}

/// The waves born at one point.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PacketReading {
    /// Where and when they were born.
    pub origin: Origin,
    /// The star state: from the Newton closure if `closed`, and otherwise as sampled. Other waves
    /// may have changed all the gas that had it.
    pub star: Star,
    /// The 1-wave, the contact and the 3-wave.
    pub waves: [WaveReading; 3],
    /// Whether the packet was found between two constant states and closed.
    pub closed: bool,
    /// The places between which gas is known to have p* and u* still.
    #[serde(skip)]
    pub(crate) star_span: Option<Interval>,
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
    /// is still untouched. `None` once the solver has the wave to itself, unless it is `sharpened` or `fitted`.
    pub reconstructed: Option<[f64; 2]>,
    /// Whether it is a contact that is kept sharp in the solver's region. Then `reconstructed` comes
    /// from the mass in the cells around it and from no closure, and is not exact.
    pub sharpened: bool,
    /// Whether it is a shock in the solver's region that is fitted to the cells around it. Then `reconstructed`,
    /// `speed` and `mach` come from that fit, which goes beyond the paper and is not exact.
    pub fitted: bool,
    /// The state just behind a `fitted` shock.
    pub behind: Option<Primitive>,
    /// The speeds of its two edges, from the closure. `None` where `reconstructed` is, for a
    /// `sharpened` contact, and for a vacuum that has gas on one side only.
    pub speed: Option<[f64; 2]>,
    /// A shock's Mach number, relative to the gas ahead. `None` where `speed` is, and for other waves.
    pub mach: Option<f64>,
    /// The same with the shock's ratios of p, ρ and T.
    #[serde(skip)]
    pub(crate) shock: Option<Shock>,
}

impl WaveReading {
    pub(super) fn new(family: Family, kind: Kind, detected: Option<Interval>, reconstructed: Option<Interval>) -> Self {
        let (detected, reconstructed) = (detected.map(Interval::ends), reconstructed.map(Interval::ends));
        Self {
            family,
            kind,
            detected,
            reconstructed,
            sharpened: false,
            fitted: false,
            behind: None,
            speed: None,
            mach: None,
            shock: None,
        }
    }

    /// Adds what the closure says of a wave that is followed.
    pub(super) fn moving(self, speeds: Interval, shock: Option<Shock>) -> Self {
        let shock = shock.filter(|_| self.kind == Kind::Shock);
        let speed = speeds.width().is_finite().then_some(speeds.ends());
        Self { speed, mach: shock.map(|shock| shock.mach), shock, ..self }
    }

    /// Whether its place comes from a closure.
    pub(crate) fn is_followed(&self) -> bool {
        self.reconstructed.is_some() && !self.sharpened && !self.fitted
    }

    pub(super) fn absent(family: Family) -> Self {
        Self::new(family, Kind::None, None, None)
    }

    pub(super) fn untracked(wave: UntrackedWave) -> Self {
        let reading = Self::new(wave.family, wave.kind, Some(wave.edges), wave.sharpened.map(Interval::point));
        Self { sharpened: wave.sharpened.is_some(), ..reading }
    }
}
