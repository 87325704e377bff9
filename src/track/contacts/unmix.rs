//! A smeared contact made sharp again at the place that the mass beside it gives.
//!
//! This goes beyond the paper. The light gas keeps its σ up to that place. What else its cells hold
//! has leaked from the dense gas, and is put back. So the dense side need have no clean cell.

use super::masses::{Located, depth_of};
use super::sharpen::SharpCells;
use super::smear::{HALF_WIDTH, Indicator, KNOWN, LEAST_JUMP, Smear, has_smooth_pressure};
use crate::gas::Parcel;
use crate::riemann::{Interval, Side};

/// Within this many cells of another, a contact with under this share of its jump is passed over. Their
/// smears overlap, and the stronger one needs the cells.
const CROWDED: f64 = 6.0;
const OUTWEIGHED: f64 = 0.2;

/// How many cells of the dense gas take the leak back. With more, a thin shell would be blunted.
const DENSE_DEPTH: Interval = Interval::new(2.0, 8.0);

/// A leak that would raise the jump by this factor is gas of some other origin.
const IMPLAUSIBLE: f64 = 1.5;

/// Half-way between a symmetric pair is a face or a centre. This share of a cell keeps both clear of the rounding.
const ROUNDING_MARGIN: f64 = 0.25;

/// The new cells of each of these contacts that can be made sharp. They are in order, and do not overlap.
pub(super) fn unmix(parcels: &[Parcel], areas: &[f64], contacts: &[Located]) -> Vec<(Smear, SharpCells)> {
    let is_outweighed = |contact: &Located, other: &Located| {
        (contact.position - other.position).abs() < CROWDED && contact.jump.abs() < OUTWEIGHED * other.jump.abs()
    };
    let contacts: Vec<_> =
        contacts.iter().filter(|it| !contacts.iter().any(|other| is_outweighed(it, other))).collect();
    let unmix_one = |(index, contact): (usize, &&Located)| {
        // Neighbours part half-way.
        let halfway = |other: usize| contacts.get(other).map(|other| other.position.midpoint(contact.position));
        let start = halfway(index.wrapping_sub(1)).map_or(0, |at| (at + ROUNDING_MARGIN) as usize);
        let end = halfway(index + 1).map_or(parcels.len(), |at| (at - ROUNDING_MARGIN).ceil() as usize);
        let (mut room, position) = (parcels.get(start..end)?.to_vec(), contact.position - start as f64);
        let mut areas = areas[start..end].to_vec();
        let light = if contact.jump > 0.0 { Side::Left } else { Side::Right };
        if light == Side::Right {
            room.reverse();
            areas.reverse();
        }
        let (smear, sharp) = unmix_rising(&room, &areas, light.pick(position, room.len() as f64 - position))?;
        let (smear, sharp) =
            if light == Side::Left { (smear, sharp) } else { (smear.mirrored(room.len()), sharp.mirrored()) };
        Some((smear.shifted(start), sharp))
    };
    contacts.iter().enumerate().filter_map(unmix_one).collect()
}

/// One contact with the light gas on its left, which the mass puts at `position` in the cells as they are.
fn unmix_rising(parcels: &[Parcel], areas: &[f64], position: f64) -> Option<(Smear, SharpCells)> {
    let slope = |cell: usize| Some(Indicator::Entropy.change(*parcels.get(cell)?, *parcels.get(cell + 1)?));
    let cell = position as usize;
    let before = cell.checked_sub(1)?;
    let top = if slope(before)? > slope(cell)? { before } else { cell };
    let peak = slope(top)?;
    let is_clean = |cell: &usize| {
        let here = cell.checked_sub(1).and_then(slope);
        here.is_some_and(|here| KNOWN.is_level(here, cell.checked_sub(2).and_then(slope).unwrap_or(here), peak))
    };
    let clean = HALF_WIDTH.filter_map(|width| top.checked_sub(width)).find(is_clean)?;

    let first = clean + 1;
    let step = Mixed::new(parcels[clean], &parcels[first..], &areas[first..]).step(position - first as f64)?;
    let smear = Smear { clean: [clean, first + step.rho.len()].into(), face: top + 1, peak };
    let is_contact = step.jump >= LEAST_JUMP && has_smooth_pressure(parcels, &smear, step.jump);
    is_contact.then(|| Some((smear, SharpCells::of_one_gas(parcels, areas, &smear, &step.rho, step.position)?)))?
}

/// The cells from a clean cell of the light gas on. A level is a density over the light gas's at the same p.
/// In a duct, each density here is times its cell's area.
struct Mixed {
    rho: Vec<f64>,
    light: Vec<f64>,
}

/// New densities for the first few mixed cells.
struct DensityStep {
    rho: Vec<f64>,
    /// In cells from the first.
    position: f64,
    /// The change of σ there.
    jump: f64,
}

impl Mixed {
    fn new(clean: Parcel, cells: &[Parcel], areas: &[f64]) -> Self {
        // The step itself may lie as far beyond the steepest face as the clean cell lies before it.
        let cells = &cells[..cells.len().min(2 * HALF_WIDTH.end() + DENSE_DEPTH.high as usize + 2)];
        Self {
            rho: cells.iter().zip(areas).map(|(cell, area)| cell.state.rho * area).collect(),
            light: cells.iter().zip(areas).map(|(cell, area)| clean.isentropic_density(cell.state.p) * area).collect(),
        }
    }

    fn level(&self, cell: usize) -> f64 {
        self.rho[cell] / self.light[cell]
    }

    /// The mass that the cells up to `end` would hold beyond `position`, at level 1.
    fn room(&self, position: f64, end: usize) -> impl Iterator<Item = f64> {
        (0..end).map(move |cell| self.light[cell] * dense_share(cell, position))
    }

    /// The level that the dense gas has between `position` and `end`, if those cells keep their mass.
    fn mean_level(&self, position: f64, end: usize) -> f64 {
        let excess: f64 = (0..end).map(|cell| self.rho[cell] - self.light[cell]).sum();
        1.0 + excess / self.room(position, end).sum::<f64>()
    }

    /// The cells are rewritten up to one that is as dense as they will be, or else up to a crest.
    fn end(&self, position: f64) -> Option<usize> {
        let is_end = |&end: &usize| {
            let is_crest = end + 1 == self.rho.len() || self.level(end + 1) <= self.level(end);
            is_crest || self.mean_level(position, end) <= self.level(end)
        };
        (0..self.rho.len()).filter(|&end| DENSE_DEPTH.contains(end as f64 - position)).find(is_end)
    }

    /// The light gas is all that lies before `smeared_position` now.
    fn step(&self, smeared_position: f64) -> Option<DensityStep> {
        let masses = self.rho.iter().enumerate().map(|(cell, rho)| rho * (1.0 - dense_share(cell, smeared_position)));
        let position = depth_of(masses.sum(), self.light.iter().copied())?;
        let end = self.end(position)?;
        let level = self.mean_level(position, end);
        let highest = (position as usize..=end).map(|cell| self.level(cell)).fold(1.0, f64::max);
        if level <= highest {
            return self.written(position, end);
        }
        // No gas is made denser than any that is there. The step gives way, and the leak stays where it is.
        let shortfalls = (0..end).map(|cell| (highest * self.light[cell] - self.rho[cell]) / (highest - 1.0));
        let position = depth_of(shortfalls.sum(), self.light[..end].iter().copied())?;
        (level - 1.0 < IMPLAUSIBLE * (highest - 1.0) && position >= 1.0).then(|| self.written(position, end))?
    }

    /// The dense gas is level, or rises in a straight line to meet the cell at `end`.
    fn written(&self, position: f64, end: usize) -> Option<DensityStep> {
        let centre = |cell: usize| cell as f64 + 1.0 - 0.5 * dense_share(cell, position);
        let moment: f64 = self.room(position, end).enumerate().map(|(cell, room)| room * centre(cell)).sum();
        let (middle, mean) = (moment / self.room(position, end).sum::<f64>(), self.mean_level(position, end));
        let slope = ((self.level(end) - mean) / (centre(end) - middle)).max(0.0);
        let excess = |cell: usize| dense_share(cell, position) * (mean - 1.0 + slope * (centre(cell) - middle));
        let rho: Vec<_> = (0..end).map(|cell| self.light[cell] * (1.0 + excess(cell))).collect();
        rho.iter().all(|&rho| rho > 0.0).then(|| DensityStep { rho, position, jump: mean.ln() })
    }
}

/// The share of a cell that lies beyond `position`.
fn dense_share(cell: usize, position: f64) -> f64 {
    (cell as f64 + 1.0 - position).clamp(0.0, 1.0)
}
