//! Finding the table in a text file, and reading the numbers in some of its columns.

use super::header::{self, Name};
use super::line::Line;
use super::{clawpack, file_name, places, tecplot};
use crate::files::read::delimiter::{Delimiter, content, value_of};
use crate::input::InputError;
use crate::input::number::{quoted, thousands};
use crate::problem::CELLS;
use crate::riemann::Interval;

/// No file of at most 200,000 cells needs more lines than this.
const MOST_LINES: usize = 1_000_000;
const LONGEST_ROW: usize = 100_000;

/// A table of at most this many long rows has a row for each variable.
const MOST_VARIABLES: usize = 8;

/// So many lines of loose numbers, such as N and t, may stand above the table.
const MOST_PREAMBLE: usize = 4;

#[derive(Clone, Debug)]
pub(super) struct Header {
    /// `None` where the names come from the file's name or its format.
    pub line: Option<usize>,
    pub names: Vec<Name>,
}

impl Header {
    pub fn place(&self) -> String {
        self.line.map_or("the file's name".to_owned(), |line| format!("line {line}"))
    }
}

/// Rows of text, which are read as numbers once it is known which columns count.
#[derive(Clone, Debug)]
pub(super) struct TextTable {
    pub header: Option<Header>,
    pub width: usize,
    /// The ends of the tube, if the file states them.
    pub domain: Option<Interval>,
    delimiter: Delimiter,
    rows: Vec<Line>,
}

/// Some columns of a table as numbers.
#[derive(Debug)]
pub(super) struct Numbers {
    /// The line of each row.
    pub lines: Vec<usize>,
    pub columns: Vec<Vec<f64>>,
}

pub(super) fn at_line(line: usize, cause: impl std::fmt::Display) -> InputError {
    InputError::new(format!("line {line}"), cause)
}

impl TextTable {
    pub fn find(file: &str, text: &str, notes: &mut Vec<String>) -> Result<Self, InputError> {
        if text.lines().nth(MOST_LINES).is_some() {
            return Err(too_many(MOST_LINES));
        }
        let lines = text.lines().zip(1..).map(|(text, number)| Line { number, text: text.to_owned() });
        let lines: Vec<_> = lines.collect();
        let (domain, lines) = match clawpack::first_patch(&lines, notes) {
            Some(patch) => (Some(patch.domain), patch.rows),
            None => (None, upright(tecplot::as_table(lines), notes)),
        };
        if let Some(line) = lines.iter().find(|line| line.text.len() > LONGEST_ROW) {
            return Err(at_line(line.number, "the line is too long; a profile has one row for each cell"));
        }
        let mut table = Self::from_line(&lines, 0)?;
        for _ in 0..MOST_PREAMBLE {
            if table.header.is_some() || table.begins_evenly() {
                break;
            }
            let loose = table.rows[0].number;
            let Ok(later) = Self::from_line(&lines, lines.partition_point(|line| line.number <= loose)) else { break };
            notes.push(format!("line {loose} is not like the rows below it, and was passed over"));
            table = later;
        }
        require_enough(table.rows.len())?;
        table.require_few_enough()?;
        table.domain = domain;
        table.complete_header(file);
        Ok(table)
    }

    /// A table whose fields are parted by semicolons.
    pub fn of_rows(names: Vec<Name>, rows: Vec<Line>) -> Self {
        let (width, header) = (names.len(), Some(Header { line: None, names }));
        Self { header, width, domain: None, delimiter: Delimiter(Some(b';')), rows }
    }

    /// More rows than cells are fine only if some column, which may be x, starts again.
    fn require_few_enough(&self) -> Result<(), InputError> {
        let Some(beyond) = self.rows.get(*CELLS.end()) else { return Ok(()) };
        let starts_again = |column: &Vec<f64>| places::moves_on(column) && column[1..].contains(&column[0]);
        let is_filled = self.fields(beyond).first().is_some_and(|field| !field.is_empty());
        if is_filled && !self.lenient_columns(2).iter().any(starts_again) {
            Err(too_many(beyond.number))
        } else {
            Ok(())
        }
    }

    /// Gives every column a name, if only a blank one, from wherever there are any.
    fn complete_header(&mut self, file: &str) {
        let (width, begins_with_x) = (self.width, places::moves_on(&self.lenient_columns(1)[0]));
        let line = self.header.as_ref().and_then(|header| header.line);
        let mut names = self.header.take().map_or(Vec::new(), |header| header.names);
        let has = |names: &[Name], is_place: bool| {
            names.iter().any(|it| it.kind().is_some_and(|it| it.is_place() == is_place))
        };
        if names.is_empty() && self.domain.is_some() && width == 3 {
            names = ["rho", "rhou", "E"].map(Name::new).to_vec();
        } else if names.is_empty() {
            names = file_name::fields_in(file, width).unwrap_or_default();
        } else if names.len() < width && begins_with_x && !has(&names, true) && names[0].kind().is_some() {
            // "rho u p" may well stand over x, ρ, u and p.
            names.insert(0, Name::new("x"));
        }
        // A third column is as a rule the exact solution.
        let is_one_quantity = if width == 1 { names.is_empty() } else { width <= 3 && begins_with_x };
        if let Some(quantity) = file_name::quantity_in(file).filter(|_| is_one_quantity && !has(&names, false)) {
            names = (width > 1)
                .then(|| names.first().cloned().filter(Name::is_known).unwrap_or(Name::new("x")))
                .into_iter()
                .chain([quantity])
                .collect();
        }
        if !names.is_empty() {
            names.resize(width, Name::new(""));
            self.header = Some(Header { line, names });
        }
    }

    /// The table whose first row is not before the line at this index.
    fn from_line(lines: &[Line], start: usize) -> Result<Self, InputError> {
        let texts: Vec<_> = lines.iter().map(|line| line.text.as_str()).collect();
        let first_with = |least: usize| Delimiter::first_row(&texts[start..], least);
        let no_table =
            || InputError::new("the file", "it has no rows of numbers; a profile needs columns x, rho, u and p");
        let (offset, delimiter) = [3, 2, 1].into_iter().find_map(first_with).ok_or_else(no_table)?;
        let mut first = start + offset;
        let width = delimiter.split(content(texts[first])).len();

        let found = (0..first).rev().find_map(|index| Some((index, header::names_in(texts[index], delimiter, width)?)));
        if let Some((index, _)) = found.as_ref().filter(|(index, _)| *index >= start) {
            // A damaged first row must be reported, and not passed over as a title.
            let is_row = |line: &&str| {
                let fields = delimiter.split(content(line));
                fields.len() >= width.min(3) && fields.iter().any(|field| value_of(field).is_some())
            };
            first = texts[index + 1..first].iter().position(is_row).map_or(first, |offset| index + 1 + offset);
        }
        let header = found.map(|(index, names)| Header { line: Some(lines[index].number), names });
        let heading = header.as_ref().and_then(|_| first.checked_sub(1)).map(|above| texts[above]);
        let is_row = |line: &&Line| !delimiter.split(content(&line.text)).is_empty() && Some(&line.text[..]) != heading;
        let rows = lines[first..].iter().filter(is_row).cloned().collect();
        let width = header.as_ref().map_or(width, |header| header.names.len().max(width));
        Ok(Self { width, header, domain: None, delimiter, rows })
    }

    fn begins_evenly(&self) -> bool {
        self.rows.get(1).is_none_or(|second| {
            let fields = self.fields(second);
            fields.len() == self.width && fields.iter().any(|field| value_of(field).is_some())
        })
    }

    fn fields(&self, row: &Line) -> Vec<String> {
        self.delimiter.split(content(&row.text))
    }

    /// One column as it was written.
    pub fn column_text(&self, column: usize) -> Vec<Line> {
        let field = |row: &Line| Line {
            number: row.number,
            text: self.fields(row).into_iter().nth(column).unwrap_or_default(),
        };
        self.rows.iter().map(field).collect()
    }

    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn first_line(&self) -> usize {
        self.rows.first().map_or(1, |row| row.number)
    }

    /// The fields of some rows that are spread from the first to the last.
    pub fn excerpt(&self, count: usize) -> Vec<Vec<String>> {
        let last = self.rows.len() - 1;
        (0..count).map(|index| self.fields(&self.rows[index * last / (count - 1).max(1)])).collect()
    }

    /// Every column up to `most`, with NaN for what is no number.
    pub fn lenient_columns(&self, most: usize) -> Vec<Vec<f64>> {
        let mut columns = vec![Vec::new(); self.width.min(most)];
        for fields in self.rows.iter().map(|row| self.fields(row)) {
            for (index, column) in columns.iter_mut().enumerate() {
                let value = fields.get(index).and_then(|field| value_of(field));
                column.push(value.filter(|value| value.abs() <= 1e50).unwrap_or(f64::NAN));
            }
        }
        columns
    }

    /// The numbers in these columns, with NaN for those that have overflowed. Where the column `density` is zero, the others may be blank.
    pub fn numbers(&self, wanted: &[usize], density: Option<usize>) -> Result<Numbers, InputError> {
        let mut numbers = Numbers { lines: Vec::new(), columns: vec![Vec::new(); wanted.len()] };
        let mut marks = DecimalMarks::default();
        for row in &self.rows {
            let fields = self.fields(row);
            let field = |column: usize| fields.get(column).map_or("", String::as_str);
            // Rows may go on for the sake of other columns, as for a run on a finer grid.
            if wanted.iter().all(|&column| field(column).is_empty()) {
                continue;
            }
            let is_vacuum = density.is_some_and(|column| value_of(field(column)) == Some(0.0));
            for (values, &column) in numbers.columns.iter_mut().zip(wanted) {
                let value = marks.read(field(column), column + 1);
                values.push(if is_vacuum {
                    value.unwrap_or(f64::NAN)
                } else {
                    value.map_err(|cause| at_line(row.number, cause))?
                });
            }
            numbers.lines.push(row.number);
        }
        require_enough(numbers.lines.len()).map(|()| numbers)
    }
}

pub(super) fn too_many(line: usize) -> InputError {
    at_line(line, format!("there are more rows than the limit of {} cells", CELLS.end()))
}

pub(super) fn require_enough(rows: usize) -> Result<(), InputError> {
    if rows >= *CELLS.start() {
        return Ok(());
    }
    Err(InputError::new("the file", format!("it has {rows} rows, and a profile needs at least {}", CELLS.start())))
}

/// Turns a table that has a row for each variable, as `savetxt([x, rho, u, p])` writes it.
fn upright(lines: Vec<Line>, notes: &mut Vec<String>) -> Vec<Line> {
    let filled = lines.iter().filter(|line| !content(&line.text).trim().is_empty());
    let filled: Vec<_> = filled.take(MOST_VARIABLES + 1).collect();
    let texts: Vec<_> = filled.iter().map(|line| content(&line.text)).collect();
    let is_few = (1..=MOST_VARIABLES).contains(&texts.len());
    let Some((0, delimiter)) = is_few.then(|| Delimiter::first_row(&texts, *CELLS.start())).flatten() else {
        return lines;
    };
    let rows: Vec<_> = texts.iter().map(|text| delimiter.split(text)).collect();
    if rows.iter().any(|row| row.len() != rows[0].len()) || rows[0].len() > MOST_LINES {
        return lines;
    }
    notes.push("each row was read as one variable, and each column as one cell".to_owned());
    let turned = |cell: usize| rows.iter().map(|row| row[cell].as_str()).collect::<Vec<_>>().join(";");
    (0..rows[0].len()).map(|cell| Line { number: filled[0].number, text: turned(cell) }).collect()
}

/// Whether a decimal point has been seen, and a comma that could as well part thousands.
#[derive(Default)]
struct DecimalMarks {
    point: bool,
    comma: bool,
}

impl DecimalMarks {
    fn read(&mut self, field: &str, column: usize) -> Result<f64, String> {
        self.point |= field.contains('.');
        self.comma |= thousands(field).is_some();
        match value_of(field) {
            _ if self.point && self.comma => Err(
                "the numbers have both points and commas, so 1,250 is ambiguous; save them without thousands separators"
                    .to_owned(),
            ),
            Some(value) => Ok(if value.abs() <= 1e50 { value } else { f64::NAN }),
            _ if field.is_empty() => Err(format!("column {column} is missing or empty")),

            None => Err(format!("{} in column {column} is not a number", quoted(field))),
        }
    }
}
