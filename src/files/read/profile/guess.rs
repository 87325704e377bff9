//! Telling unnamed columns apart by their physics.
//!
//! Each likely order is read as a profile, and compared with the Riemann solution of its own end
//! states, or with a run of its problem. Only the right order obeys the jump conditions.

use super::columns::{Column, Columns, Recipe};
use super::header::Name;
use super::places::{counts_rows, position_among};
use super::table::TextTable;
use super::variable::ColumnKind;
use crate::check::{Samples, misfit, misfit_to};
use crate::gas::{Medium, Primitive};
use crate::problem::CELLS;
use crate::solver::Cells;

/// Columns beyond these are not tried.
pub(super) const MOST_COLUMNS: usize = 10;

/// Each order is tried on about this many rows.
const TRIAL_ROWS: usize = 200;

/// An order fits if its misfit is below this, and stands out if that of every other is so many times larger.
pub(super) const FITS: f64 = 0.25;
pub(super) const STANDS_OUT: f64 = 1.6;

/// A spare column is e or T if it keeps this close to a multiple of p/ρ. That counts so much in an order's favour.
const PROPORTIONAL: f64 = 5e-3;
const SUPPORT: f64 = 0.4;

/// From the outermost row to the next, the temperature changes by less than the first factor, and from end to end
/// by less than the second. LeBlanc's tube has a million.
const LEVEL_END: f64 = 1.1;
const HOTTEST_END: f64 = 1e8;

/// From row to row in a fan, ρ changes by less than this share of its largest value.
const STEEPEST_FAN: f64 = 0.25;

/// For trying a column as T where no gas is named.
pub(super) const CONSTANT_OF_AIR: f64 = 287.05;

/// The kinds of column that codes write together, the more usual first.
const SETS: [[ColumnKind; 3]; 8] = {
    use ColumnKind::*;
    [
        [Density, Velocity, Pressure],
        [Density, Momentum, TotalEnergy],
        [Density, Velocity, InternalEnergy],
        [Density, Velocity, TotalEnergy],
        [Temperature, Velocity, Pressure],
        [Density, Velocity, Temperature],
        [Density, Mach, Pressure],
        [Density, Momentum, Pressure],
    ]
};

/// An order that fits, or nearly.
#[derive(Clone)]
pub(super) struct Candidate {
    pub columns: Columns,
    pub misfit: f64,
}

/// Some rows of a table in order of x, to try orders on.
pub(super) struct Trials<'a> {
    names: &'a [Name],
    medium: Medium,
    width: usize,
    pub place: Option<Column>,
    places: Vec<f64>,
    columns: Vec<Vec<f64>>,
    /// The columns that may hold the state.
    free: Vec<usize>,
}

impl<'a> Trials<'a> {
    pub fn new(table: &'a TextTable, medium: Medium) -> Self {
        let names = table.header.as_ref().map_or(&[][..], |header| &header.names);
        let mut all = table.lenient_columns(MOST_COLUMNS);
        let named = Columns(names.iter().take(all.len()).map(Name::kind).collect()).place();
        let is_unnamed = |index: usize| names.get(index).is_none_or(|name| name.kind().is_none());
        let place = named.or_else(|| position_among(&all, |index| all.len() != 3 && is_unnamed(index)));
        let x = place.map(|column| &all[column.index][..]);
        let rows = last_pass(x, all[0].len());
        let stride = rows.len().div_ceil(TRIAL_ROWS);
        let mut rows: Vec<_> = rows.clone().step_by(stride).chain([rows.end - 1]).collect();
        rows.dedup();
        let at = |row: usize| x.map_or(row as f64, |x| x[row]);
        rows.retain(|&row| at(row).is_finite());
        rows.sort_by(|&a, &b| at(a).total_cmp(&at(b)));
        let places = rows.iter().map(|&row| at(row)).collect();
        let is_free = |&index: &usize| place.is_none_or(|place| place.index != index) && !counts_rows(&all[index]);
        let free = (0..all.len()).filter(is_free).collect();
        all.iter_mut().for_each(|column| *column = rows.iter().map(|&row| column[row]).collect());
        Self { names, medium, width: table.width, place, places, columns: all, free }
    }

    /// The orders that give one packet, the best first.
    pub fn packets(&self) -> Vec<Candidate> {
        let is_likely = |states: &[Primitive]| has_level_ends(states) && !has_vacuum_and_jump(states);
        self.ranked(|samples| misfit(samples, self.medium.gas()).filter(|_| is_likely(&samples.states)))
    }

    /// The orders that give these cells, the best first.
    pub fn like(&self, expected: &Cells) -> Vec<Candidate> {
        // On a coarse grid, a flow with thin layers is twice as far from the truth as a packet is.
        self.ranked(|samples| Some(0.5 * misfit_to(samples, expected, self.medium.gas())))
    }

    /// The most usual order that gives gas wherever it gives numbers.
    pub fn first_physical(&self) -> Option<Columns> {
        let recipe = self.recipes().find(|&recipe| self.states(recipe).is_some())?;
        Some(Columns::of_recipe(self.place, recipe, self.width))
    }

    /// Of some orders, the one of the most usual set that has mass, motion and heat from left to right.
    pub fn most_usual(&self, orders: &[&Columns]) -> Option<Columns> {
        let in_order = recipes(&self.free).filter(|recipe| recipe.is_in_order());
        in_order
            .map(|recipe| Columns::of_recipe(self.place, recipe, self.width))
            .find(|columns| orders.contains(&columns))
    }

    /// Whether two columns have numbers that have overflowed.
    pub fn has_overflowed(&self) -> bool {
        self.free.iter().filter(|&&index| self.columns[index].iter().any(|value| value.is_nan())).count() >= 2
    }

    fn ranked(&self, misfit: impl Fn(&Samples) -> Option<f64>) -> Vec<Candidate> {
        let mut found: Vec<(Vec<Primitive>, Candidate)> = Vec::new();
        for recipe in self.recipes() {
            let Some(states) = self.states(recipe) else { continue };
            // ρ, u and e give what ρ, u and p gave already.
            if found.iter().any(|(earlier, _)| is_alike(earlier, &states)) {
                continue;
            }
            let is_spare = |&index: &usize| recipe.columns().iter().all(|column| column.index != index);
            let mut spare = (0..self.columns.len()).filter(is_spare);
            let weight =
                if spare.any(|index| follows_temperature(&self.columns[index], &states)) { SUPPORT } else { 1.0 };
            let (x, gas): (Vec<_>, _) =
                self.places.iter().zip(&states).filter(|(_, state)| !state.rho.is_nan()).unzip();
            let samples = (x.len() >= *CELLS.start()).then(|| Samples::at_points("", x, gas).ok()).flatten();
            if let Some(misfit) =
                samples.and_then(|it| Some(weight * misfit(&it)?)).filter(|&it| it < STANDS_OUT * FITS)
            {
                found.push((states, Candidate { columns: Columns::of_recipe(self.place, recipe, self.width), misfit }));
            }
        }
        let mut candidates: Vec<_> = found.into_iter().map(|(_, candidate)| candidate).collect();
        candidates.sort_by(|a, b| a.misfit.total_cmp(&b.misfit));
        candidates
    }

    fn recipes(&self) -> impl Iterator<Item = Recipe> {
        // Columns that obey e = p/((γ − 1)ρ) tell which is p, and that there is a ρ.
        let pressure = recipes(&self.free).find(|&triple| self.obeys_gas_law(triple)).map(|triple| triple.heat);
        let is_open =
            move |recipe: &Recipe| pressure.is_none_or(|it| recipe.heat == it && recipe.has(ColumnKind::Density));
        recipes(&self.free).filter(move |recipe| is_open(recipe) && self.keeps_to_names(*recipe))
    }

    /// No column is used against its name, and no guess takes the place of one that is named.
    fn keeps_to_names(&self, recipe: Recipe) -> bool {
        use ColumnKind::*;
        const ROLES: [&[ColumnKind]; 3] =
            [&[Density], &[Velocity, Momentum, Speed, Mach], &[Pressure, TotalEnergy, InternalEnergy]];
        let keeps =
            |(column, role): (Column, &[ColumnKind])| match self.names.get(column.index).filter(|name| name.is_known())
            {
                // An "energy" may be of either kind.
                Some(name) => {
                    name.kind() == Some(column.variable)
                        || (name.kind(), column.variable) == (Some(TotalEnergy), InternalEnergy)
                }
                None => {
                    !self.names.iter().filter_map(Name::kind).any(|named| role.contains(&named) && named != TotalEnergy)
                }
            };
        recipe.columns().into_iter().zip(ROLES).all(keeps)
    }

    /// `None` if any is unphysical. Where a number has overflowed, ρ is NaN.
    fn states(&self, recipe: Recipe) -> Option<Vec<Primitive>> {
        let constant = self.medium.constant.unwrap_or(CONSTANT_OF_AIR);
        let state = |row: usize| {
            let value = |column: Column| self.columns[column.index][row];
            match recipe.state(self.medium.gamma, constant, value) {
                // Vacuum has no heat either. Gas at rest would pass for it, with its u taken for ρ or p.
                state if state == Primitive::default() => [recipe.mass, recipe.heat]
                    .into_iter()
                    .all(|it| value(it) == 0.0 || value(it).is_nan())
                    .then_some(state),
                state if recipe.columns().into_iter().any(|it| value(it).is_nan()) => {
                    Some(Primitive { rho: f64::NAN, ..state })
                }
                state => (state.rho > 0.0 && state.p > 0.0 && state.u.is_finite()).then_some(state),
            }
        };
        (0..self.places.len()).map(state).collect()
    }

    /// Whether three columns are ρ, e and p.
    fn obeys_gas_law(&self, triple: Recipe) -> bool {
        let ([rho, e, p], gamma) = (triple.columns().map(|column| &self.columns[column.index]), self.medium.gamma);
        rho.iter().zip(e).zip(p).all(|((rho, e), p)| ((gamma - 1.0) * rho * e / p - 1.0).abs() < PROPORTIONAL)
    }
}

/// The tail of a velocity is positive too, but falls by decades up to the end, or down to round-off.
fn has_level_ends(states: &[Primitive]) -> bool {
    let is_within = |[a, b]: [Primitive; 2], ratio: f64| {
        a.is_vacuum() || b.is_vacuum() || (a.p * b.rho / (b.p * a.rho)).ln().abs() < ratio.ln()
    };
    states.first_chunk().into_iter().chain(states.last_chunk()).all(|&pair| is_within(pair, LEVEL_END))
        && is_within([states[0], states[states.len() - 1]], HOTTEST_END)
}

/// A packet with vacuum has only fans. Gas at rest ahead of a shock looks like vacuum in ρu and the Mach number.
fn has_vacuum_and_jump(states: &[Primitive]) -> bool {
    let densest = states.iter().map(|state| state.rho).fold(0.0, f64::max);
    states.iter().any(|state| state.is_vacuum())
        && states.array_windows().any(|[a, b]| (a.rho - b.rho).abs() > STEEPEST_FAN * densest)
}

/// The rows since x last started again.
fn last_pass(x: Option<&[f64]>, count: usize) -> std::ops::Range<usize> {
    x.and_then(|x| x[..count - 2].iter().rposition(|&place| place == x[0])).unwrap_or(0)..count
}

fn recipes(free: &[usize]) -> impl Iterator<Item = Recipe> {
    let pairs = move || free.iter().flat_map(move |&a| free.iter().map(move |&b| (a, b))).filter(|(a, b)| a != b);
    let triples = move || {
        pairs().flat_map(move |(a, b)| free.iter().filter(move |&&c| c != a && c != b).map(move |&c| (a, b, c)))
    };
    let column = |variable, index| Column { variable, index };
    SETS.into_iter().flat_map(move |[mass, motion, heat]| {
        triples().map(move |(a, b, c)| Recipe {
            mass: column(mass, a),
            motion: column(motion, b),
            heat: column(heat, c),
        })
    })
}

fn follows_temperature(values: &[f64], states: &[Primitive]) -> bool {
    let gas = values.iter().zip(states).filter(|(_, state)| !state.is_vacuum());
    let ratios: Vec<_> = gas.map(|(value, state)| value * state.rho / state.p).collect();
    ratios.iter().all(|ratio| (ratio / ratios[0] - 1.0).abs() < PROPORTIONAL)
}

fn is_alike(a: &[Primitive], b: &[Primitive]) -> bool {
    let close = |a: f64, b: f64, size: f64| (a - b).abs() <= 1e-2 * size;
    a.iter().zip(b).all(|(a, b)| {
        a.is_vacuum()
            || (close(a.rho, b.rho, a.rho) && close(a.p, b.p, a.p) && close(a.u, b.u, a.u.abs() + (a.p / a.rho).sqrt()))
    })
}
