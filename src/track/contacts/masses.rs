//! The mass on each side of the contacts that have been followed.
//!
//! No gas crosses a contact, so that mass says where it is, however the solver has smeared it.
//! This goes beyond the paper.

use std::ops::Range;

use super::SharpContact;
use super::smear::LEAST_JUMP;
use crate::gas::Conserved;
use crate::riemann::{Family, Origin, PerSide, Side};
use crate::solver::Cells;
use crate::track::packets::packet::Packets;
use crate::track::setup::Setup;
use crate::track::stretch::Stretch;

/// An end cell that has changed by less than this has had a steady flux: no wave has reached it.
const STEADY: f64 = 1e-8;

/// A contact that was born in a stretch.
#[derive(Clone, Copy, Debug)]
struct WeighedContact {
    /// `None` for one that was first seen in the solver's region of a duct.
    packet: Option<usize>,
    /// The change in log ρ across it when it was last followed.
    jump: f64,
    /// The mass between it and each end. `None` once a wave has crossed that end.
    masses: PerSide<Option<f64>>,
}

/// Where the mass puts a contact, in the cells as they are.
#[derive(Clone, Copy, Debug)]
pub(super) struct Located {
    /// In cells from the first.
    pub position: f64,
    /// The change in log ρ across it when it was last followed.
    pub jump: f64,
}

/// The contacts that are known by their mass, as of the latest correction.
#[derive(Clone, Debug, Default)]
pub(super) struct Masses {
    contacts: Vec<WeighedContact>,
    end_cells: PerSide<Conserved>,
}

impl Masses {
    /// Counts the gas that has come in through the ends in the time that has `elapsed`.
    pub fn drift(&mut self, setup: Setup, cells: &Cells, elapsed: f64) {
        for side in Side::BOTH.into_iter().filter(|&side| !setup.boundaries[side].is_solid()) {
            let (end, area) = (cells.end(side), cells.area(side.pick(0, cells.grid().cells - 1)));
            let inflow =
                (end.distance(self.end_cells[side]) < STEADY).then(|| -side.sign() * end.momentum * area * elapsed);
            for WeighedContact { masses, .. } in &mut self.contacts {
                masses[side] = masses[side].zip(inflow).map(|(mass, inflow)| mass + inflow);
            }
        }
        self.contacts.retain(|contact| contact.masses.into_iter().any(|mass| mass.is_some()));
    }

    /// Weighs the gas beside each contact that is followed now.
    pub fn remember(&mut self, stretches: &[Stretch], packets: &Packets, cells: &Cells, time: f64) {
        self.end_cells = PerSide::from_fn(|side| cells.end(side));
        self.contacts
            .retain(|contact| contact.packet.is_none_or(|packet| !packets[packet].ended[Family::Contact.index()]));
        for stretch in stretches {
            for (index, front) in stretch.train.fronts.iter().enumerate() {
                let jump = (stretch.train.plateaus[index + 1].state.rho / stretch.train.plateaus[index].state.rho).ln();
                if front.wave.family == Family::Contact && jump.is_finite() && jump.abs() >= LEAST_JUMP {
                    let masses = PerSide::from_fn(|side| Some(mass_beside(stretch, index, side, cells, time)));
                    self.contacts.retain(|contact| contact.packet != Some(front.packet));
                    self.contacts.push(WeighedContact { packet: Some(front.packet), jump, masses });
                }
            }
        }
    }

    /// Weighs the gas beside a contact that has just been made sharp, unless its mass is known already.
    pub fn adopt(&mut self, contact: &SharpContact, cells: &Cells) {
        let (grid, span) = (cells.grid(), cells.grid().cells_between(contact.span));
        if !self.within(cells, &span).is_empty() {
            return;
        }
        let (cut, masses): (_, Vec<_>) = (grid.position(contact.x), masses(cells).collect());
        let before = masses[..cut as usize].iter().sum::<f64>() + cut.fract() * masses[cut as usize];
        let masses =
            PerSide { left: before, right: masses.iter().sum::<f64>() - before }.map(|mass| Some(mass * grid.dx()));
        let jump = (cells.mass[span.end - 1] / cells.mass[span.start]).ln();
        self.contacts.extend((jump.abs() >= LEAST_JUMP).then_some(WeighedContact { packet: None, jump, masses }));
    }

    /// The contacts in some of the cells, left to right.
    pub fn within(&self, cells: &Cells, region: &Range<usize>) -> Vec<Located> {
        let from_end = |contact: &WeighedContact, side: Side| {
            let (mass, densities) = (contact.masses[side]? / cells.grid().dx(), masses(cells));
            match side {
                Side::Left => depth_of(mass, densities),
                Side::Right => Some(cells.mass.len() as f64 - depth_of(mass, densities.rev())?),
            }
        };
        let locate = |contact: &WeighedContact| {
            // The two differ by what unconverged writes have added. Their mean favours neither end.
            let position = Side::BOTH.into_iter().filter_map(|side| from_end(contact, side)).reduce(f64::midpoint)?;
            region
                .contains(&(position as usize))
                .then_some(Located { position: position - region.start as f64, jump: contact.jump })
        };
        let mut located: Vec<_> = self.contacts.iter().filter_map(locate).collect();
        located.sort_by(|a, b| a.position.total_cmp(&b.position));
        located
    }
}

/// Each cell's mass over Δx.
fn masses(cells: &Cells) -> impl DoubleEndedIterator<Item = f64> {
    cells.mass.iter().enumerate().map(|(cell, rho)| rho * cells.area(cell))
}

/// How many cells of these densities it takes to hold a mass.
pub(super) fn depth_of(mut mass: f64, densities: impl Iterator<Item = f64>) -> Option<f64> {
    for (depth, rho) in densities.enumerate() {
        if (0.0..rho).contains(&mass) {
            return Some(depth as f64 + mass / rho);
        }
        mass -= rho;
    }
    None
}

/// The mass between one end of the tube and the origin of the front at this index.
///
/// Along any line through constant gas, and along a ray of a fan, it grows by ρ(dx − u dt). So the
/// way leads from origin to origin, and needs neither sharp cells nor a converged p*.
fn mass_beside(stretch: &Stretch, index: usize, side: Side, cells: &Cells, time: f64) -> f64 {
    let (grid, train) = (cells.grid(), &stretch.train);
    let inside = grid.cells_between(stretch.bounds());
    let outside = side.pick(0..inside.start, inside.end..grid.cells);
    let mut mass = outside.map(|cell| cells.mass[cell] * cells.area(cell)).sum::<f64>() * grid.dx();
    let area = cells.area(grid.cell_at(stretch.bounds().middle()));
    let mut from = Origin { x: stretch.bounds()[side], t: time };
    let mut gas = train.parcel_at(time, from.x).state;
    for passed in 0..=side.pick(index, train.fronts.len() - 1 - index) {
        let front = side.pick(passed, train.fronts.len() - 1 - passed);
        let to = train.fronts[front].origin;
        mass -= side.sign() * area * gas.rho * ((to.x - from.x) - gas.u * (to.t - from.t));
        (from, gas) = (to, train.plateaus[side.pick(front + 1, front)].state);
    }
    mass
}
