//! Final profiles that other codes have written.

mod checking;
mod clawpack;
mod columns;
mod divergence;
mod file_name;
mod guess;
mod header;
mod joining;
mod line;
mod naming;
mod places;
mod states;
mod table;
mod tecplot;
#[cfg(test)]
mod tests;
mod units;
mod variable;

use std::sync::Arc;

pub(crate) use checking::CheckedFile;
pub(crate) use columns::Columns;
use joining::Part;
use table::TextTable;
pub(crate) use variable::ColumnKind;

use super::table_file::TableFile;
use crate::check::Samples;
use crate::gas::Medium;
use crate::input::InputError;
use crate::problem::Problem;
use crate::riemann::Interval;
use crate::solver::Cells;

/// A table of numbers. What they mean depends on [`Hints`], which the file does not hold.
#[derive(Clone, Debug)]
pub(crate) struct ProfileFile {
    pub name: String,
    /// `None` if it was joined from several files.
    pub source: Option<TableFile>,
    table: TextTable,
    /// Its quantities, if each came in a file of its own.
    parts: Vec<Arc<Part>>,
}

/// What the user can tell about a file.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Hints {
    pub medium: Medium,
    pub columns: Option<Columns>,
    /// The ends of the tube, for cells with no x.
    pub domain: Option<Interval>,
}

/// What the problem that it should solve tells about a file.
#[derive(Default)]
struct Expected {
    domain: Option<Interval>,
    /// A coarse run, where it takes one to find the columns.
    cells: Option<Cells>,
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
    /// The same as clauses, as far as a finding may rest on it.
    assumed: Vec<String>,
    /// The other orders that fit, if the columns were guessed.
    other_columns: Vec<Columns>,
    is_domain_guessed: bool,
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
    /// The files of the other quantities.
    Files,
}

impl From<InputError> for ProfileError {
    fn from(error: InputError) -> Self {
        Self { error, missing: None }
    }
}

impl ProfileFile {
    pub(super) fn read(file: &TableFile, notes: &mut Vec<String>) -> Result<Self, InputError> {
        let table = TextTable::find(&file.name, &file.text, notes)?;
        let parts = Part::of(&file.name, &table).map(Arc::new).into_iter().collect();
        Ok(Self { name: file.name.clone(), source: Some(file.clone()), table, parts })
    }

    /// Whether a line of the file names columns of a profile.
    pub fn has_header(&self) -> bool {
        self.table.header.as_ref().is_some_and(|header| header.line.is_some())
    }

    pub fn rows(&self) -> usize {
        self.table.count()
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
        self.parse_as(hints, &Expected::default())
    }

    fn parse_as(&self, hints: &Hints, expected: &Expected) -> Result<ParsedProfile, ProfileError> {
        Problem::validate_gamma(hints.medium.gamma)?;
        if hints.medium.constant.is_some_and(|constant| !(1e-50..=1e50).contains(&constant)) {
            return Err(InputError::at_key("R", "must be positive, from 1e-50 to 1e50").into());
        }
        let outcome = self.naming(hints, expected).and_then(|naming| self.read_as(naming, hints, expected));
        outcome.map_err(|failure| ProfileError { error: failure.error.within(&self.name), ..failure })
    }
}
