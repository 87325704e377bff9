//! The contacts in the solver's region: which are known, and which can be made sharp now.
//!
//! This goes beyond the paper, and is not exact: see `docs/workings/contacts.md`.

mod masses;
mod sharpen;
mod smear;
#[cfg(test)]
mod tests;
mod unmix;

use std::ops::Range;

use super::packets::packet::Packets;
use super::ring;
use super::setup::Setup;
use super::stretch::Stretch;
use crate::gas::{DROWNED_RATIO, Gases, Medium, Parcel, Primitive, THIN_RATIO};
use crate::riemann::{Family, Interval, Kind, Origin, Ring};
use crate::solver::Cells;
use masses::Masses;
pub(crate) use masses::depth_of;
use sharpen::{SharpCells, sharpen};
use smear::{Indicator, Smear, smears};
use unmix::unmix;

/// A smear is that of a known contact if it is this few cells from it. Its steepest face and the gas
/// that carries it are each a cell or so off.
const NEAR: f64 = 2.5;

/// A contact that cannot be made sharp is forgotten once sound has run this many cells. By then it is
/// too wide to pass, and its place too uncertain.
const FORGOTTEN_AFTER: f64 = 100.0;

/// Smears whose peaks differ by less than this share are equally strong, as mirror images are to round-off.
const TIE: f64 = 1e-6;

/// Internal energy within this factor of drowning in round-off has too few digits to give σ.
const NEARLY_DROWNED: f64 = 1e6;

/// A smear, and any that it could overlap, lie within this many cells of its steepest face.
const IMAGE_CELLS: f64 = 32.0;

/// A contact that a correction has made sharp, or would.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct SharpContact {
    /// Where conservation puts it.
    pub x: f64,
    /// Its steepest face.
    pub detected: f64,
    /// The cells that are rewritten.
    pub span: Interval,
}

/// A contact that has been sharp, in a stretch or outside. It moves with the gas.
#[derive(Clone, Copy, Debug)]
struct KnownContact {
    x: f64,
    u: f64,
    /// The cells that sound has run since it was last sharp.
    age: f64,
}

/// What is remembered of the contacts, as of the latest correction.
#[derive(Clone, Debug, Default)]
pub(super) struct Contacts {
    known: Vec<KnownContact>,
    masses: Masses,
    ring: Option<Ring>,
    /// Those that it made sharp in the solver's region, left to right.
    pub sharpened: Vec<SharpContact>,
}

/// A contact with its new cells, which start at `first`.
struct Rewrite {
    contact: SharpContact,
    first: usize,
    sharp: SharpCells,
}

impl Contacts {
    /// Carries the known contacts along for the time that has `elapsed` since the last correction.
    pub fn drift(&mut self, setup: Setup, cells: &Cells, elapsed: f64) {
        let (uniform, grid) = (setup.uniform, cells.grid());
        self.masses.drift(setup, cells, elapsed);
        self.ring = setup.ring;
        let wrap = |x: f64| setup.ring.map_or(x, |ring| ring.wrap(x));
        for known in &mut self.known {
            let parcel = cells.parcel(grid.cell_at(wrap(known.x + known.u * elapsed)), uniform);
            known.x = wrap(known.x + known.u.midpoint(parcel.state.u) * elapsed);
            known.u = parcel.state.u;
            known.age += parcel.sound_speed() * elapsed / grid.dx();
        }
        self.known.retain(|known| known.age < FORGOTTEN_AFTER && grid.extent().contains(known.x));
    }

    pub fn weigh(&mut self, origins: &[Origin], cells: &Cells) {
        self.masses.weigh(origins, cells);
    }

    /// Makes the contacts outside the stretches sharp.
    pub fn sharpen(&mut self, uniform: Medium, stretches: &[Stretch], cells: &mut Cells) {
        self.sharpened.clear();
        for Rewrite { contact, first, sharp } in self.rewrites(uniform, stretches, cells) {
            for (cell, (average, mixture)) in (first..).zip(sharp.cells.into_iter().zip(sharp.mixtures)) {
                cells.set(cell, average);
                if let Some(fields) = &mut cells.mixture {
                    (fields.capacity[cell], fields.rho_r[cell]) = (mixture.capacity, mixture.rho_r);
                }
            }
            self.sharpened.push(contact);
        }
    }

    /// Notes where contacts are sharp now. Those of the stretches may be handed over later.
    pub fn remember(&mut self, uniform: Medium, stretches: &[Stretch], packets: &Packets, cells: &Cells, time: f64) {
        let grid = cells.grid();
        // A ring has no end to weigh from.
        if self.ring.is_none() {
            self.masses.remember(stretches, packets, cells, time);
        }
        let followed = stretches.iter().flat_map(|stretch| &stretch.train.fronts).filter(|front| {
            front.wave.family == Family::Contact
                && packets[front.packet].kinds()[Family::Contact.index()] == Kind::Contact
        });
        let sharpened = self.sharpened.iter().map(|contact| contact.x);
        let places: Vec<_> = followed.map(|front| front.edges(time).low).chain(sharpened).collect();
        self.known.retain(|known| places.iter().all(|&x| Ring::distance(self.ring, x, known.x) > NEAR * grid.dx()));
        let fresh = |x: f64| KnownContact { x, u: cells.parcel(grid.cell_at(x), uniform).state.u, age: 0.0 };
        self.known.extend(places.into_iter().map(fresh));
    }

    /// The known contacts outside the stretches, where a correction of these cells would put them.
    pub fn read(&self, uniform: Medium, stretches: &[Stretch], cells: &Cells) -> Vec<SharpContact> {
        if self.known.is_empty() {
            return Vec::new();
        }
        let contacts = self.rewrites(uniform, stretches, cells).into_iter().map(|rewrite| rewrite.contact);
        contacts.filter(|contact| self.is_known(contact.detected, cells)).collect()
    }

    fn is_known(&self, x: f64, cells: &Cells) -> bool {
        self.known.iter().any(|known| Ring::distance(self.ring, known.x, x) < NEAR * cells.grid().dx())
    }

    fn rewrites(&self, uniform: Medium, stretches: &[Stretch], cells: &Cells) -> Vec<Rewrite> {
        let grid = cells.grid();
        let indicators: &[_] = match cells.gases() {
            Gases::One => &[Indicator::Entropy],
            Gases::Several => &[Indicator::Entropy, Indicator::Capacity, Indicator::GasConstant],
        };
        let mut rewrites = Vec::new();
        for region in solver_regions(self.ring, stretches, cells) {
            let located = self.masses.within(uniform, cells, &region);
            let areas: Vec<_> = region.clone().map(|cell| cells.area(cell)).collect();
            let (start, parcels) = (region.start, resolved_parcels(uniform, cells, region));
            let x = |position: f64| grid.x(start as f64 + position);
            // The mass places a contact best. The shape of a smear must do for the others.
            let mut taken = unmix(&parcels, &areas, &located);
            for &indicator in indicators {
                let found = smears(&parcels, indicator, |face| self.is_known(x(face as f64), cells));
                let is_free = |smear: &Smear| taken.iter().all(|(other, _)| !other.overlaps(smear));
                let found = found
                    .into_iter()
                    .filter(is_free)
                    .filter_map(|smear| Some((smear, sharpen(&parcels, &areas, &smear)?)));
                taken.extend(strongest(found.collect()));
            }
            taken.sort_by_key(|(smear, _)| smear.face);
            rewrites.extend(taken.into_iter().map(|(smear, sharp)| {
                let Range { start: first, end } = smear.cells();
                let span = grid.span(&(start + first..start + end));
                let contact =
                    SharpContact { x: x(first as f64 + sharp.position), detected: x(smear.face as f64), span };
                Rewrite { contact, first: start + first, sharp }
            }));
        }
        if let Some(lap) = self.ring.filter(|_| stretches.is_empty()).map(|ring| ring::lap_around(ring, &[], grid)) {
            rewrites.retain(|rewrite| lap.contains(rewrite.contact.detected));
        }
        rewrites
    }
}

/// The runs of cells that lie in no stretch. That of a ring without stretches has some of its images at each end.
fn solver_regions(ring: Option<Ring>, stretches: &[Stretch], cells: &Cells) -> Vec<Range<usize>> {
    let grid = cells.grid();
    let whole = grid.cells_between(match (ring, stretches.first()) {
        (Some(ring), Some(first)) => Interval::new(first.bounds().low, first.bounds().low + ring.length()),
        (Some(ring), None) => ring.lap.widened(IMAGE_CELLS * grid.dx()),
        (None, _) => grid.extent(),
    });
    let followed = || stretches.iter().map(|stretch| grid.cells_between(stretch.bounds()));
    let starts = std::iter::once(whole.start).chain(followed().map(|cells| cells.end));
    let ends = followed().map(|cells| cells.start).chain([whole.end]);
    starts.zip(ends).map(|(start, end)| start..end).filter(|region| !region.is_empty()).collect()
}

/// The parcels of some cells, with vacuum for gas whose σ is mostly the solver's own doing.
fn resolved_parcels(uniform: Medium, cells: &Cells, region: Range<usize>) -> Vec<Parcel> {
    let thin = THIN_RATIO * cells.mass.iter().copied().fold(0.0, f64::max);
    let resolved = |cell: usize| {
        let parcel = cells.parcel(cell, uniform);
        let is_resolved =
            parcel.state.rho > thin && parcel.state.p > NEARLY_DROWNED * DROWNED_RATIO * cells.energy[cell];
        if is_resolved { parcel } else { Parcel { state: Primitive::default(), ..parcel } }
    };
    region.map(resolved).collect()
}

/// Of smears that overlap, the strongest. Of two equals neither, so that a symmetric flow stays so.
fn strongest(found: Vec<(Smear, SharpCells)>) -> Vec<(Smear, SharpCells)> {
    let all: Vec<_> = found.iter().map(|(smear, _)| *smear).collect();
    let is_beaten = |smear: &Smear| {
        let mut rivals = all.iter().filter(|other| other.face != smear.face && other.overlaps(smear));
        rivals.any(|rival| rival.peak.abs() > (1.0 - TIE) * smear.peak.abs())
    };
    found.into_iter().filter(|(smear, _)| !is_beaten(smear)).collect()
}
