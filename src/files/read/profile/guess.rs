//! Telling unnamed columns apart by their physics.
//!
//! Each likely order is read as a profile, and compared with the Riemann solution of its own end
//! states. Only the right order obeys the jump conditions.

use super::columns::{Column, Columns, Recipe};
use super::table::TextTable;
use super::variable::ColumnKind;
use crate::check::{Samples, misfit};
use crate::gas::{Medium, Primitive};

/// Columns beyond these are not tried.
const MOST_COLUMNS: usize = 10;

/// Each order is tried on about this many rows.
const TRIAL_ROWS: usize = 200;

/// An order fits if its misfit is below this, and stands out if that of every other is so many times larger.
const FITS: f64 = 0.25;
const STANDS_OUT: f64 = 1.6;

/// A spare column is e or T if it keeps this close to a multiple of p/ρ. That counts so much in an order's favour.
const PROPORTIONAL: f64 = 5e-3;
const SUPPORT: f64 = 0.4;

/// From the outermost row to the next, the temperature changes by less than this share.
const LEVEL_END: f64 = 0.1;

/// For trying a column as T where no gas is named.
const CONSTANT_OF_AIR: f64 = 287.05;

/// The kinds of column that codes write together, the more usual first.
const SETS: [[ColumnKind; 3]; 6] = {
    use ColumnKind::*;
    [
        [Density, Velocity, Pressure],
        [Density, Momentum, TotalEnergy],
        [Density, Velocity, InternalEnergy],
        [Density, Velocity, TotalEnergy],
        [Temperature, Velocity, Pressure],
        [Density, Velocity, Temperature],
    ]
};

pub(super) enum Guess {
    Clear(Columns),
    /// Several orders fit. These are the best two.
    Torn(Columns, Columns),
    Nothing,
}

struct Trial {
    recipe: Recipe,
    states: Vec<Primitive>,
    misfit: f64,
}

/// The first column among these that moves on from row to row, and a count of the rows only if there is no other.
pub(super) fn position_column(table: &TextTable, is_free: impl Fn(usize) -> bool) -> Option<usize> {
    position_among(&table.lenient_columns(MOST_COLUMNS), is_free)
}

fn position_among(columns: &[Vec<f64>], is_free: impl Fn(usize) -> bool) -> Option<usize> {
    let moving = (0..columns.len()).filter(|&index| is_free(index) && moves_on(&columns[index]));
    moving.min_by_key(|&index| counts_rows(&columns[index]))
}

pub(super) fn counts_rows(values: &[f64]) -> bool {
    values[0].fract() == 0.0 && values.windows(2).all(|pair| pair[1] - pair[0] == 1.0)
}

/// Unlike any quantity of a packet, x changes at both ends. It may repeat at a jump, or start again.
fn moves_on(values: &[f64]) -> bool {
    let steps: Vec<_> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    let range = (values[values.len() - 1] - values[0]).abs();
    let is_forward = |step: &f64| step * steps[0].signum() > 1e-7 * range;
    let forward = steps.iter().filter(|step| is_forward(step)).count();
    is_forward(&steps[0]) && is_forward(&steps[steps.len() - 1]) && 10 * forward >= 8 * steps.len()
}

pub(super) fn guess(table: &TextTable, medium: Medium) -> Guess {
    let mut all = table.lenient_columns(MOST_COLUMNS);
    let x = position_among(&all, |_| all.len() > 3);
    let rows = last_pass(x.map(|index| &all[index][..]), all[0].len());
    let stride = rows.len().div_ceil(TRIAL_ROWS);
    let mut rows: Vec<_> = rows.clone().step_by(stride).chain([rows.end - 1]).collect();
    rows.dedup();
    let place = |row: usize| x.map_or(row as f64, |index| all[index][row]);
    rows.retain(|&row| place(row).is_finite());
    rows.sort_by(|&a, &b| place(a).total_cmp(&place(b)));
    let places: Vec<_> = rows.iter().map(|&row| place(row)).collect();
    let is_free = |&index: &usize| Some(index) != x && !counts_rows(&all[index]);
    let free: Vec<_> = (0..all.len()).filter(is_free).collect();
    all.iter_mut().for_each(|column| *column = rows.iter().map(|&row| column[row]).collect());

    // Columns that obey e = p/((γ − 1)ρ) tell which is p, and that there is a ρ.
    let pressure = recipes(&free).find(|&triple| obeys_gas_law(triple, &all, medium.gamma)).map(|triple| triple.heat);
    let is_open = |recipe: &Recipe| pressure.is_none_or(|it| recipe.heat == it && recipe.has(ColumnKind::Density));
    let mut trials: Vec<Trial> = Vec::new();
    for recipe in recipes(&free).filter(is_open) {
        let Some(trial) = try_recipe(recipe, &all, &places, medium) else { continue };
        // ρ, u and e give what ρ, u and p gave already.
        if !trials.iter().any(|earlier| is_alike(&earlier.states, &trial.states)) {
            trials.push(trial);
        }
    }
    trials.sort_by(|a, b| a.misfit.total_cmp(&b.misfit));
    let columns = |trial: &Trial| Columns::of_recipe(x, trial.recipe, table.width);
    match &trials[..] {
        [best, second, ..] if best.misfit < FITS && second.misfit <= STANDS_OUT * best.misfit => {
            Guess::Torn(columns(best), columns(second))
        }
        [best, ..] if best.misfit < FITS => Guess::Clear(columns(best)),
        _ => Guess::Nothing,
    }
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

fn try_recipe(recipe: Recipe, columns: &[Vec<f64>], places: &[f64], medium: Medium) -> Option<Trial> {
    let constant = medium.constant.unwrap_or(CONSTANT_OF_AIR);
    let state = |row: usize| {
        let state = recipe.state(medium.gamma, constant, |column| columns[column.index][row]);
        let is_gas = state.rho > 0.0 && state.p > 0.0 && state.u.is_finite();
        (is_gas || state == Primitive::default()).then_some(state)
    };
    let states: Vec<_> = (0..places.len()).map(state).collect::<Option<_>>()?;
    // The tail of a velocity is positive too, but falls by decades up to the end.
    let is_level = |pair: &[Primitive]| {
        pair[0].is_vacuum()
            || pair[1].is_vacuum()
            || (pair[0].p * pair[1].rho / (pair[1].p * pair[0].rho)).ln().abs() < LEVEL_END
    };
    if !states.windows(2).next().into_iter().chain(states.windows(2).next_back()).all(is_level) {
        return None;
    }
    let is_spare = |&index: &usize| recipe.columns().iter().all(|column| column.index != index);
    let is_supported = (0..columns.len()).filter(is_spare).any(|index| follows_temperature(&columns[index], &states));
    let samples = Samples::at_points("", places.to_vec(), states.clone()).ok()?;
    let misfit = misfit(&samples, medium.gas())? * if is_supported { SUPPORT } else { 1.0 };
    (misfit < STANDS_OUT * FITS).then_some(Trial { recipe, states, misfit })
}

/// Whether three columns are ρ, e and p.
fn obeys_gas_law(triple: Recipe, columns: &[Vec<f64>], gamma: f64) -> bool {
    let [rho, e, p] = triple.columns().map(|column| &columns[column.index]);
    rho.iter().zip(e).zip(p).all(|((rho, e), p)| ((gamma - 1.0) * rho * e / p - 1.0).abs() < PROPORTIONAL)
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
