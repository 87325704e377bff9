//! One smeared contact made sharp, with the mass, momentum and energy that its cells had.
//!
//! This goes beyond the paper. u and p are continuous across a contact, so it takes no Riemann
//! problem: each side's gas is continued at each cell's own p, and the mass says where they meet.
//! Totals are taken of ρ, Γp and ρR times the cell's area.

use super::smear::{Indicator, LEAST_JUMP, Smear};
use crate::gas::{Conserved, Mixture, Parcel, Primitive};
use crate::riemann::PerSide;

/// Restoring the energy may change p by this share. More means that the cells were no contact.
const MOST_PRESSURE_CHANGE: f64 = 0.01;

/// Two sides are one gas if log Γ, or log R, differs by less. Such a field is left as it is.
const SAME_GAS: f64 = 1e-3;

/// The steps in ρ, Γ and R are one interface if they lie within this many cells. Further apart,
/// they would enclose a gas that is not in the tube.
const STEPS_APART: f64 = 1.0;

/// What replaces the cells of a smear.
#[derive(Clone, Debug)]
pub(super) struct SharpCells {
    /// The place of the contact, in cells from the start of the smear.
    pub position: f64,
    pub cells: Vec<Conserved>,
    pub mixtures: Vec<Mixture>,
}

impl SharpCells {
    /// `old` has its densities and pressures times the `areas`, and so have the new values.
    fn new(old: &[Parcel], areas: &[f64], rho: &[f64], internal: &[f64], rho_r: &[f64], position: f64) -> Option<Self> {
        let mixture =
            |cell: usize| Mixture { capacity: internal[cell] / old[cell].state.p, rho_r: rho_r[cell] / areas[cell] };
        let cells =
            conserving(old, rho, internal)?.into_iter().zip(areas).map(|(cell, area)| cell * area.recip()).collect();
        Some(Self { position, cells, mixtures: (0..old.len()).map(mixture).collect() })
    }

    /// A smear's cells with new densities of the same total. `None` unless it lies within one gas.
    pub fn of_one_gas(parcels: &[Parcel], areas: &[f64], smear: &Smear, rho: &[f64], position: f64) -> Option<Self> {
        let (old, areas) = (&weighted(parcels, areas, smear), &areas[smear.cells()]);
        let internal: Vec<_> = old.iter().map(internal_energy).collect();
        is_one_gas(parcels[smear.clean.left], parcels[smear.clean.right])
            .then(|| Self::new(old, areas, rho, &internal, &with_one_constant(old, rho), position))?
    }

    /// The same cells in reverse. Each keeps its momentum.
    pub fn mirrored(mut self) -> Self {
        self.cells.reverse();
        self.mixtures.reverse();
        Self { position: self.cells.len() as f64 - self.position, ..self }
    }
}

/// `None` if no sharp contact between the clean cells holds what the smear does.
pub(in crate::track) fn sharpen(parcels: &[Parcel], areas: &[f64], smear: &Smear) -> Option<SharpCells> {
    let (old, clean) = (&weighted(parcels, areas, smear), smear.clean.map(|cell| parcels[cell]));
    let (plain, areas) = (&parcels[smear.cells()], &areas[smear.cells()]);
    let of_cells = |value: fn(&Parcel) -> f64| old.iter().map(value).collect::<Vec<_>>();
    let jump = |indicator: Indicator| indicator.change(clean.left, clean.right).abs();
    let mut steps = FieldSteps::default();

    let mut rho = of_cells(|cell| cell.state.rho);
    if is_one_gas(clean.left, clean.right) || jump(Indicator::Entropy) >= LEAST_JUMP {
        steps.make(&mut rho, |cell| clean.map(|side| side.isentropic_density(plain[cell].state.p) * areas[cell]))?;
    }
    // Γ and R each have a total of their own to keep: the internal energy Γp, and ρR.
    let mut internal = of_cells(internal_energy);
    if jump(Indicator::Capacity) >= SAME_GAS {
        steps.make(&mut internal, |cell| clean.map(|side| capacity(&side) * old[cell].state.p))?;
    }
    let rho_r = if jump(Indicator::GasConstant) >= SAME_GAS {
        let mut rho_r = of_cells(|cell| cell.state.rho * constant(cell));
        steps.make(&mut rho_r, |cell| clean.map(|side| rho[cell] * constant(&side)))?;
        rho_r
    } else {
        with_one_constant(old, &rho)
    };
    SharpCells::new(old, areas, &rho, &internal, &rho_r, steps.position?)
}

/// A smear's parcels, with ρ and p times the area.
fn weighted(parcels: &[Parcel], areas: &[f64], smear: &Smear) -> Vec<Parcel> {
    let weighted = |cell: usize| {
        let Primitive { rho, u, p } = parcels[cell].state;
        Parcel { state: Primitive::new(rho * areas[cell], u, p * areas[cell]), ..parcels[cell] }
    };
    smear.cells().map(weighted).collect()
}

fn is_one_gas(left: Parcel, right: Parcel) -> bool {
    [Indicator::Capacity, Indicator::GasConstant].iter().all(|indicator| indicator.change(left, right).abs() < SAME_GAS)
}

/// ρR for new densities, with the total that the old cells had.
fn with_one_constant(old: &[Parcel], rho: &[f64]) -> Vec<f64> {
    let mean = old.iter().map(|cell| cell.state.rho * constant(cell)).sum::<f64>() / rho.iter().sum::<f64>();
    rho.iter().map(|rho| rho * mean).collect()
}

fn capacity(parcel: &Parcel) -> f64 {
    Mixture::new(parcel.medium, parcel.state.rho).capacity
}

fn internal_energy(parcel: &Parcel) -> f64 {
    capacity(parcel) * parcel.state.p
}

fn constant(parcel: &Parcel) -> f64 {
    parcel.medium.constant.unwrap_or(0.0)
}

/// The steps that are made in the fields of one smear.
#[derive(Default)]
struct FieldSteps {
    /// That of the first, in cells.
    position: Option<f64>,
}

impl FieldSteps {
    /// Gives each cell the value of its side, with the step where it keeps the sum of `values`.
    /// `None` if that is in an outermost cell, or away from the first step.
    fn make(&mut self, values: &mut [f64], sides: impl Fn(usize) -> PerSide<f64>) -> Option<()> {
        let sides: Vec<_> = (0..values.len()).map(sides).collect();
        let mut rest: f64 = values.iter().zip(&sides).map(|(value, sides)| value - sides.right).sum();
        let mut position = 0.0;
        for (value, &PerSide { left, right }) in values.iter_mut().zip(&sides) {
            let share = (rest / (left - right)).clamp(0.0, 1.0);
            *value = share * left + (1.0 - share) * right;
            rest = if share < 1.0 && share > 0.0 { 0.0 } else { rest - share * (left - right) };
            position += share;
        }
        let is_inside = (1.0..=(values.len() - 1) as f64).contains(&position);
        let is_one_jump = sides.iter().all(|it| (it.left - it.right) * (sides[0].left - sides[0].right) > 0.0);
        let first = *self.position.get_or_insert(position);
        (is_inside && is_one_jump && (position - first).abs() <= STEPS_APART).then_some(())
    }
}

/// Cells with the new ρ and internal energy. One shift of u restores the momentum, and one factor
/// on p the energy.
fn conserving(old: &[Parcel], rho: &[f64], internal: &[f64]) -> Option<Vec<Conserved>> {
    let moved = || old.iter().map(|cell| cell.state).zip(rho);
    let shift = moved().map(|(old, rho)| (old.rho - rho) * old.u).sum::<f64>() / rho.iter().sum::<f64>();
    let kinetic = |rho: f64, u: f64| 0.5 * rho * u * u;
    let freed: f64 = moved().map(|(old, &rho)| kinetic(old.rho, old.u) - kinetic(rho, old.u + shift)).sum();
    let gain = freed / internal.iter().sum::<f64>();
    let cell = |((Primitive { u, .. }, &rho), internal): ((Primitive, &f64), &f64)| Conserved {
        mass: rho,
        momentum: rho * (u + shift),
        energy: internal * (1.0 + gain) + kinetic(rho, u + shift),
    };
    (gain.abs() < MOST_PRESSURE_CHANGE).then(|| moved().zip(internal).map(cell).collect())
}
