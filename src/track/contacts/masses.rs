//! The mass on each side of the contacts that have been followed.
//!
//! No gas crosses a contact, so that mass says where it is, however the solver has smeared it.
//! This goes beyond the paper.

use std::ops::Range;

use super::smear::{Indicator, LEAST_JUMP};
use crate::gas::{Conserved, Medium};
use crate::riemann::{Family, Origin, PerSide, Side};
use crate::solver::Cells;
use crate::track::packets::packet::Packets;
use crate::track::setup::Setup;
use crate::track::stretch::Stretch;

/// An end cell that has changed by less than this has had a steady flux: no wave has reached it.
const STEADY: f64 = 1e-8;

/// The jump of a contact that was never followed is taken between the cells so far on each side.
const SMEAR: usize = 2;

/// A contact that was born in a stretch, or at an origin in a duct.
#[derive(Clone, Copy, Debug)]
struct WeighedContact {
    packet: usize,
    /// The change in log ρ across it when it was last followed. `None` if it never was.
    jump: Option<f64>,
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
        self.contacts.retain(|contact| !packets[contact.packet].ended[Family::Contact.index()]);
        for stretch in stretches {
            for (index, front) in stretch.train.fronts.iter().enumerate() {
                let jump = (stretch.train.plateaus[index + 1].state.rho / stretch.train.plateaus[index].state.rho).ln();
                if front.wave.family == Family::Contact && jump.is_finite() && jump.abs() >= LEAST_JUMP {
                    let masses = PerSide::from_fn(|side| Some(mass_beside(stretch, index, side, cells, time)));
                    self.contacts.retain(|contact| contact.packet != front.packet);
                    self.contacts.push(WeighedContact { packet: front.packet, jump: Some(jump), masses });
                }
            }
        }
    }

    /// Weighs the gas beside each of some origins, in cells from before any has crossed them.
    pub fn weigh(&mut self, origins: &[Origin], cells: &Cells) {
        let (grid, masses): (_, Vec<_>) = (cells.grid(), masses(cells).collect());
        self.end_cells = PerSide::from_fn(|side| cells.end(side));
        for (packet, origin) in origins.iter().enumerate() {
            let (cut, share) = (grid.cell_at(origin.x), grid.position(origin.x).fract());
            let Some(&[left, own, right]) = masses.get(cut.wrapping_sub(1)..cut.saturating_add(2)) else { continue };
            let before =
                masses[..cut].iter().sum::<f64>() + own * (share * left) / (share * left + (1.0 - share) * right);
            let masses = PerSide { left: before, right: masses.iter().sum::<f64>() - before };
            let masses = masses.map(|mass| Some(mass * grid.dx()).filter(|&mass| mass > 0.0));
            self.contacts.push(WeighedContact { packet, jump: None, masses });
        }
    }

    /// The contacts in some of the cells, left to right.
    pub fn within(&self, uniform: Medium, cells: &Cells, region: &Range<usize>) -> Vec<Located> {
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
            let cell = Some(position as usize).filter(|cell| region.contains(cell))?;
            let beside = |side: Side| {
                cells.parcel(side.pick(cell.saturating_sub(SMEAR), (cell + SMEAR).min(cells.mass.len() - 1)), uniform)
            };
            let jump =
                contact.jump.unwrap_or_else(|| Indicator::Entropy.change(beside(Side::Left), beside(Side::Right)));
            (jump.abs() >= LEAST_JUMP).then_some(Located { position: position - region.start as f64, jump })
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
pub(crate) fn depth_of(mut mass: f64, densities: impl Iterator<Item = f64>) -> Option<f64> {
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
