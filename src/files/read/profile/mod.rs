//! Final profiles that other codes have written.

mod columns;
mod guess;
mod header;
mod line;
mod places;
mod table;
mod tecplot;
#[cfg(test)]
mod tests;
mod units;
mod variable;

use columns::{Column, Recipe};
use guess::Guess;
use table::{Header, Numbers, TextTable, at_line};

pub(crate) use columns::Columns;
pub(crate) use variable::ColumnKind;

use crate::check::{Samples, misfit};
use crate::gas::{Medium, Primitive};
use crate::input::InputError;
use crate::input::number::{exact, significant};
use crate::problem::{CELLS, Problem};
use crate::riemann::Interval;
use crate::solver::Grid;

/// A table of numbers. What they mean depends on [`Hints`], which the file does not hold.
#[derive(Clone, Debug)]
pub(crate) struct ProfileFile {
    pub name: String,
    table: TextTable,
}

/// What the user can tell about a file.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Hints {
    pub medium: Medium,
    pub columns: Option<Columns>,
    /// The ends of the tube, for cells with no x.
    pub domain: Option<Interval>,
}

/// A profile as it was understood.
#[derive(Clone, Debug)]
pub(crate) struct ParsedProfile {
    pub samples: Samples,
    pub columns: Columns,
    /// Whether the file gave the places, so that no domain was needed.
    pub has_places: bool,
    /// What had to be assumed.
    pub notes: Vec<String>,
}

/// Why a profile was not understood, and the hint that would help.
#[derive(Clone, Debug)]
pub(crate) struct ProfileError {
    pub error: InputError,
    pub missing: Option<MissingHint>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum MissingHint {
    /// Which column is which. It holds an order to start from.
    Columns(Columns),
    /// A gas with an R, for the temperature in these columns.
    Gas(Columns),
}

impl From<InputError> for ProfileError {
    fn from(error: InputError) -> Self {
        Self { error, missing: None }
    }
}

impl ProfileFile {
    pub(in crate::files) fn read(name: &str, text: &str, notes: &mut Vec<String>) -> Result<Self, InputError> {
        Ok(Self { name: name.to_owned(), table: TextTable::find(name, text, notes)? })
    }

    pub fn width(&self) -> usize {
        self.table.width
    }

    /// What the file calls its columns, if anything.
    pub fn headings(&self) -> Vec<&str> {
        self.table.header.iter().flat_map(|header| &header.names).map(|name| name.text.as_str()).collect()
    }

    /// The fields of some rows from the first to the last.
    pub fn excerpt(&self, count: usize) -> Vec<Vec<String>> {
        self.table.excerpt(count)
    }

    pub fn parse(&self, hints: &Hints) -> Result<ParsedProfile, ProfileError> {
        Problem::validate_gamma(hints.medium.gamma)?;
        if hints.medium.constant.is_some_and(|constant| !(1e-50..=1e50).contains(&constant)) {
            return Err(InputError::at_key("R", "must be positive, from 1e-50 to 1e50").into());
        }
        let mut notes = Vec::new();
        let outcome = self.columns(hints, &mut notes).and_then(|columns| self.samples(columns, hints, notes));
        outcome.map_err(|failure| ProfileError { error: failure.error.within(&self.name), ..failure })
    }

    /// x, ρ, u, p, as far as there are columns for them.
    fn usual_order(&self) -> Columns {
        let usual = [ColumnKind::X, ColumnKind::Density, ColumnKind::Velocity, ColumnKind::Pressure];
        Columns(usual[usize::from(self.width() < usual.len())..].iter().copied().map(Some).collect())
    }

    fn columns(&self, hints: &Hints, notes: &mut Vec<String>) -> Result<Columns, ProfileError> {
        let unclear = |place: &str, cause: String, start: Columns| ProfileError {
            error: InputError::new(place, cause),
            missing: Some(MissingHint::Columns(start)),
        };
        let (first_line, width) = (format!("line {}", self.table.first_line()), self.width());
        if let Some(columns) = &hints.columns {
            return match columns.0.iter().rposition(Option::is_some).filter(|&last| last >= width) {
                Some(last) => {
                    let cause = format!("there are {width} columns, and {} are named", last + 1);
                    Err(unclear(&first_line, cause, self.usual_order()))
                }
                None => Ok(columns.clone()),
            };
        }
        if let Some(header) = &self.table.header {
            let mut columns = match Columns::of_names(&header.names) {
                Ok(columns) => columns,
                Err(cause) => return self.despite_names(header, &cause, hints.medium, notes),
            };
            if columns.find(ColumnKind::X).is_none()
                && let Some(index) = guess::position_column(&self.table, |index| columns.0[index].is_none())
            {
                notes.push(format!("column {} runs along the tube, and was taken as x", index + 1));
                columns.assign(index, Some(ColumnKind::X));
            }
            return Ok(columns);
        }
        match guess::guess(&self.table, hints.medium) {
            Guess::Clear(columns) => {
                notes.push(format!(
                    "the columns have no known names, and were taken as {columns:#}, which fits the jump conditions"
                ));
                Ok(columns)
            }
            Guess::Torn(best, second) if width != 4 || ![&best, &second].contains(&&self.usual_order()) => {
                let cause = format!("the {width} columns have no known names, and both {best} and {second} fit");
                Err(unclear(&first_line, cause, best))
            }
            _ if width == 4 && self.samples(self.usual_order(), hints, Vec::new()).is_ok() => {
                notes.push("the four columns have no known names, and were taken as x, rho, u, p".to_owned());
                Ok(self.usual_order())
            }
            Guess::Torn(..) | Guess::Nothing => {
                // A damaged row is the likelier cause, where it spoils the usual order too.
                self.table
                    .numbers(&(0..width.min(4)).collect::<Vec<_>>(), Some(1))
                    .map_err(|error| ProfileError { error, missing: Some(MissingHint::Columns(self.usual_order())) })?;
                let gamma = significant(hints.medium.gamma, 5);
                let cause = format!(
                    "the {width} columns have no known names, and no order of them is one packet with γ = {gamma}"
                );
                Err(unclear(&first_line, cause, self.usual_order()))
            }
        }
    }

    /// The columns under a header whose names are not enough.
    fn despite_names(
        &self,
        header: &Header,
        cause: &str,
        medium: Medium,
        notes: &mut Vec<String>,
    ) -> Result<Columns, ProfileError> {
        let named = Columns(header.names.iter().map(|name| ColumnKind::called(&name.plain)).collect());
        match guess::guess(&self.table, medium) {
            Guess::Clear(columns) if columns.agrees_with(&named) => {
                notes.push(format!(
                    "not all names are known, and the columns were taken as {columns:#}, which fits the jump conditions"
                ));
                Ok(columns)
            }
            _ => Err(ProfileError {
                error: InputError::new(&header.place, cause),
                missing: named.completed().map(MissingHint::Columns),
            }),
        }
    }

    fn samples(&self, columns: Columns, hints: &Hints, mut notes: Vec<String>) -> Result<ParsedProfile, ProfileError> {
        let recipe = columns.recipe().map_err(|cause| ProfileError {
            error: InputError::new("the columns", cause),
            missing: Some(MissingHint::Columns(columns.clone())),
        })?;
        if recipe.has(ColumnKind::Temperature) && hints.medium.constant.is_none() {
            let missing = if recipe.has(ColumnKind::Density) { "p" } else { "ρ" };
            let cause = format!("it takes the gas constant to get {missing} from T");
            let error = InputError::new(format!("columns {columns:#}"), cause);
            return Err(ProfileError { error, missing: Some(MissingHint::Gas(columns)) });
        }
        let used: Vec<_> = recipe.columns().into_iter().chain(columns.find(ColumnKind::X)).collect();
        let density = columns.find(ColumnKind::Density).map(|column| column.index);
        let mut numbers = self.table.numbers(&used.iter().map(|column| column.index).collect::<Vec<_>>(), density)?;
        let rounding = numbers.columns[..recipe.columns().len()].iter().map(|it| rounding(it)).fold(0.0, f64::max);
        self.convert(&mut numbers, &used, hints.medium, &mut notes);
        let states = states(&numbers, recipe, &used, hints.medium)?;

        let x = numbers.columns.get(recipe.columns().len());
        let x = x.filter(|x| !(hints.domain.is_some() && guess::counts_rows(x)));
        let mut samples = match x {
            Some(x) => self.placed(x, &numbers.lines, &states, &mut notes)?,
            None => {
                if let Some(&line) = numbers.lines.get(*CELLS.end()) {
                    return Err(table::too_many(line).into());
                }
                if hints.domain.is_none() {
                    notes.push("there is no x column, so the rows were taken as equal cells from 0 to 1".to_owned());
                }
                let domain = hints.domain.unwrap_or(Interval::UNIT).ends();
                Samples::on_grid(&self.name, Grid { domain, cells: states.len() }, states)?
            }
        };
        samples.rounding = rounding;
        if recipe.has(ColumnKind::Speed) {
            samples = with_direction(samples, hints.medium, &mut notes);
        }
        Ok(ParsedProfile { samples, columns, has_places: x.is_some(), notes })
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
        lines: &[usize],
        states: &[Primitive],
        notes: &mut Vec<String>,
    ) -> Result<Samples, InputError> {
        if let Some(row) = x.iter().position(|x| x.is_nan()) {
            return Err(at_line(lines[row], "its x is not a number"));
        }
        let rows = places::in_order(x, lines, notes)?;
        let mut reached = f64::NEG_INFINITY;
        let onward = |&row: &usize| {
            reached = reached.max(x[row]);
            reached
        };
        let (x, states): (Vec<_>, _) =
            (rows.iter().map(onward).collect(), rows.iter().map(|&row| states[row]).collect());
        if let Some(grid) = places::even_grid(&x) {
            return Samples::on_grid(&self.name, grid, states);
        }
        let samples = Samples::at_points(&self.name, x, states)?;
        let count = samples.grid.cells;
        notes.push(format!(
            "x is uneven, so the spikes come from {count} even cells, and the errors from the file's own points"
        ));
        Ok(samples)
    }
}

fn states(numbers: &Numbers, recipe: Recipe, used: &[Column], medium: Medium) -> Result<Vec<Primitive>, InputError> {
    let state = |(row, &line): (usize, &usize)| {
        let value =
            |wanted: Column| used.iter().position(|&it| it == wanted).map_or(f64::NAN, |it| numbers.columns[it][row]);
        let state = recipe.state(medium.gamma, medium.constant.unwrap_or(f64::NAN), value);
        let Primitive { rho, u, p } = state;
        let cause = match rho {
            0.0 => return Ok(state),
            _ if recipe.mass.variable == ColumnKind::Temperature && value(recipe.mass) <= 0.0 => {
                format!("the temperature must be positive, but is {} K", exact(value(recipe.mass)))
            }
            ..0.0 if recipe.has(ColumnKind::Density) => format!("the density is negative: {}", exact(rho)),
            _ if p > 0.0 && [rho, u, p].iter().all(|value| value.abs() <= 1e50) => return Ok(state),
            _ => format!("the pressure must be positive, but is {} at a velocity of {}", exact(p), exact(u)),
        };
        Err(at_line(line, cause))
    };
    numbers.lines.iter().enumerate().map(state).collect()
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

/// A speed has no sign, so the gas moves whichever way fits the jump conditions.
fn with_direction(rightward: Samples, medium: Medium, notes: &mut Vec<String>) -> Samples {
    let mut leftward = rightward.clone();
    leftward.states.iter_mut().for_each(|state| *state = state.mirrored());
    let misfit = |samples: &Samples| misfit(samples, medium.gas()).unwrap_or(f64::INFINITY);
    let (samples, way) = if misfit(&leftward) < misfit(&rightward) { (leftward, "left") } else { (rightward, "right") };
    notes.push(format!("the file gives only the speed, and the gas was taken to move {way}"));
    samples
}
