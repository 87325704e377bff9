//! From the columns of a table to the state at each place.

use super::columns::{Column, Columns};
use super::divergence::{self, Row};
use super::naming::Naming;
use super::table::{Numbers, at_line, too_many};
use super::{ColumnKind, Expected, Hints, MissingHint, ParsedProfile, ProfileError, ProfileFile, places, units};
use crate::check::{Samples, misfit, misfit_to};
use crate::gas::{Medium, Primitive, Quantity};
use crate::input::InputError;
use crate::input::number::significant;
use crate::problem::CELLS;
use crate::riemann::Interval;
use crate::solver::Grid;

impl ProfileFile {
    pub(super) fn read_as(
        &self,
        naming: Naming,
        hints: &Hints,
        expected: &Expected,
    ) -> Result<ParsedProfile, ProfileError> {
        let (Naming { columns, note, others }, medium) = (naming, hints.medium);
        let mut assumed = Vec::from_iter(note.as_ref().map(|_| format!("the columns are {columns:#}")));
        let (mut notes, of_state) = (Vec::from_iter(note), self.columns_of_state(&columns, medium)?);
        let used: Vec<_> = of_state.iter().copied().chain(columns.place()).collect();
        let density = columns.find(ColumnKind::Density).map(|column| column.index);
        let mut numbers = self.table.numbers(&used.iter().map(|column| column.index).collect::<Vec<_>>(), density)?;
        let rounding = numbers.columns[..of_state.len()].iter().map(|it| rounding(it)).fold(0.0, f64::max);
        self.convert(&mut numbers, &used, medium, &mut notes);
        let rows = rows(&numbers, &columns, &used, medium);

        let domain = hints.domain.or(self.table.domain).or(expected.domain);
        let x = numbers.columns.get(of_state.len()).filter(|x| !(domain.is_some() && places::counts_rows(x)));
        let mut samples = match x {
            Some(x) => self.placed(x, columns.find(ColumnKind::X).is_none(), rows, &mut notes)?,
            None => {
                if let Some(row) = rows.get(*CELLS.end()) {
                    return Err(too_many(row.line).into());
                }
                if domain.is_none() {
                    notes.push("there is no x column, so the rows were taken as equal cells from 0 to 1".to_owned());
                }
                let grid = Grid { domain: domain.unwrap_or(Interval::UNIT).ends(), cells: rows.len() };
                let x: Vec<_> = (0..grid.cells).map(|cell| grid.centre(cell)).collect();
                divergence::samples(&rows, &x, |states| Samples::on_grid(&self.name, grid, states))?
            }
        };
        let is_domain_guessed = x.is_none() && hints.domain.or(self.table.domain).is_none();
        assumed.extend(is_domain_guessed.then(|| fills(samples.extent())));
        samples.rounding = rounding;
        let has = |kind: ColumnKind| of_state.iter().any(|column| column.variable == kind);
        if !columns.is_whole() {
            let kinds =
                [ColumnKind::Density, ColumnKind::Velocity, ColumnKind::Pressure].into_iter().zip(Quantity::PRIMITIVE);
            samples.quantities = kinds.filter_map(|(kind, quantity)| has(kind).then_some(quantity)).collect();
        } else if has(ColumnKind::Speed) || (has(ColumnKind::Mach) && samples.states.iter().all(|state| state.u >= 0.0))
        {
            let way = give_direction(&mut samples, medium, expected);
            if has(ColumnKind::Speed) || way != "right" {
                notes.push(format!("the file gives only the speed, and the gas was taken to move {way}"));
                assumed.push(format!("the gas moves {way}"));
            }
        }
        let has_places = x.is_some() || (self.table.domain.is_some() && hints.domain.is_none());
        Ok(ParsedProfile { samples, columns, has_places, notes, assumed, other_columns: others, is_domain_guessed })
    }

    /// The three columns that give the state, or else those of ρ, u and p that there are.
    fn columns_of_state(&self, columns: &Columns, medium: Medium) -> Result<Vec<Column>, ProfileError> {
        match columns.recipe() {
            Ok(recipe) if recipe.has(ColumnKind::Temperature) && medium.constant.is_none() => {
                let missing = if recipe.has(ColumnKind::Density) { "p" } else { "ρ" };
                let error = InputError::new(
                    format!("columns {columns:#}"),
                    format!("it takes the gas constant to get {missing} from T"),
                );
                Err(ProfileError { error, missing: Some(MissingHint::Gas(columns.clone())) })
            }
            Ok(recipe) => Ok(recipe.columns().to_vec()),
            Err(_) if !columns.primitives().is_empty() => Ok(columns.primitives()),
            Err(cause) => {
                let missing = if self.is_in_parts() {
                    MissingHint::Files
                } else {
                    MissingHint::Columns(columns.completed().unwrap_or(columns.clone()))
                };
                Err(ProfileError { error: InputError::new("the columns", cause), missing: Some(missing) })
            }
        }
    }

    fn convert(&self, numbers: &mut Numbers, used: &[Column], medium: Medium, notes: &mut Vec<String>) {
        let Some(header) = &self.table.header else { return };
        let units = units::to_convert(&header.names, used, medium.constant.is_some());
        for (values, unit) in numbers.columns.iter_mut().zip(&units) {
            let Some(unit) = unit else { continue };
            values.iter_mut().for_each(|value| *value = unit.to_si(*value));
        }
        let symbols: Vec<_> = units.iter().flatten().map(|unit| unit.symbol).collect();
        notes.extend(
            (!symbols.is_empty()).then(|| format!("the values in {} were brought to SI", symbols.join(" and "))),
        );
    }

    fn placed(
        &self,
        x: &[f64],
        is_of_edges: bool,
        rows: Vec<Row>,
        notes: &mut Vec<String>,
    ) -> Result<Samples, InputError> {
        if let Some(row) = x.iter().position(|x| x.is_nan()) {
            return Err(at_line(rows[row].line, "its x is not a number"));
        }
        let order = places::in_order(x, &rows.iter().map(|row| row.line).collect::<Vec<_>>(), notes)?;
        let mut reached = f64::NEG_INFINITY;
        let onward = |&row: &usize| {
            reached = reached.max(x[row]);
            reached
        };
        let (x, rows): (Vec<_>, Vec<_>) =
            (order.iter().map(onward).collect(), order.iter().map(|&row| rows[row]).collect());
        let x = if is_of_edges { places::centres(&x) } else { x };
        if let Some(grid) = places::even_grid(&x) {
            return divergence::samples(&rows, &x, |states| Samples::on_grid(&self.name, grid, states));
        }
        let samples = divergence::samples(&rows, &x, |states| Samples::at_points(&self.name, x.clone(), states))?;
        let count = samples.grid.cells;
        notes.push(format!(
            "x is uneven, so the spikes come from {count} even cells, and the errors from the file's own points"
        ));
        Ok(samples)
    }
}

/// "the rows fill the tube from 0 to 1".
pub(super) fn fills(domain: Interval) -> String {
    format!("the rows fill the tube from {}", domain.ends().map(|x| significant(x, 5)).join(" to "))
}

fn rows(numbers: &Numbers, columns: &Columns, used: &[Column], medium: Medium) -> Vec<Row> {
    let recipe = columns.recipe();
    let row = |(row, &line): (usize, &usize)| {
        let value = |kind: ColumnKind| Some(numbers.columns[used.iter().position(|it| it.variable == kind)?][row]);
        let state = match recipe {
            Ok(recipe) => recipe
                .state(medium.gamma, medium.constant.unwrap_or(f64::NAN), |it| value(it.variable).unwrap_or(f64::NAN)),
            Err(_) if value(ColumnKind::Density) == Some(0.0) || value(ColumnKind::Pressure) == Some(0.0) => {
                Primitive::default()
            }
            Err(_) => {
                let [rho, p] = [ColumnKind::Density, ColumnKind::Pressure].map(|kind| value(kind).unwrap_or(1.0));
                Primitive::new(rho, value(ColumnKind::Velocity).unwrap_or(0.0), p)
            }
        };
        Row { line, state, temperature: value(ColumnKind::Temperature) }
    };
    numbers.lines.iter().enumerate().map(row).collect()
}

/// The most by which printing may have changed a column, against its size.
fn rounding(values: &[f64]) -> f64 {
    // A few round numbers say nothing of how many digits were printed.
    const TELLING: usize = 5;
    let changing: Vec<_> = values.windows(2).filter(|pair| pair[0] != pair[1]).map(|pair| pair[1]).take(2000).collect();
    let digits =
        |value: &f64| format!("{value:e}").chars().take_while(|&it| it != 'e').filter(char::is_ascii_digit).count();
    let most = changing.iter().map(digits).max().filter(|_| changing.len() >= TELLING);
    most.map_or(0.0, |digits| 5.0 * 0.1_f64.powi(digits as i32))
}

/// A speed has no sign, so the gas moves whichever way fits. It may turn where it is slowest. Returns the way.
fn give_direction(samples: &mut Samples, medium: Medium, expected: &Expected) -> &'static str {
    let (count, speed) = (samples.count(), |point: usize| samples.states[point].u);
    let brisk = 0.5 * (0..count).map(speed).fold(0.0, f64::max);
    let is_brisk = |&point: &usize| speed(point) >= brisk;
    let between = (0..count).find(is_brisk).unwrap_or(0)..=(0..count).rfind(is_brisk).unwrap_or(0);
    let slowest = between.min_by(|&a, &b| speed(a).total_cmp(&speed(b))).unwrap_or(0);
    let turn = slowest + usize::from(speed(slowest.saturating_sub(1)) > speed((slowest + 1).min(count - 1)));
    let turned = |(way, leftward): (&'static str, std::ops::Range<usize>)| {
        let mut turned = samples.clone();
        turned.states[leftward].iter_mut().for_each(|state| *state = state.mirrored());
        let of_problem = expected.cells.as_ref().map(|cells| misfit_to(&turned, cells, medium.gas()));
        let misfit = of_problem.or_else(|| misfit(&turned, medium.gas())).unwrap_or(f64::INFINITY);
        // Turning gas that is at rest changes only round-off.
        (misfit * if ["right", "left"].contains(&way) { 1.0 } else { 1.05 }, way, turned)
    };
    let ways = [("right", 0..0), ("left", 0..count), ("apart", 0..turn), ("together", turn..count)].map(turned);
    let Some((_, way, best)) = ways.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)) else { return "right" };
    *samples = best;
    way
}
