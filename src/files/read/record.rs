//! Measured records: a table of time and pressure, as an oscilloscope or a spreadsheet saves it.

use super::delimiter::{DELIMITERS, Delimiter, content};
use crate::input::InputError;
use crate::input::number::{decimal, quoted, thousands};
use crate::input::unit::{Dimension, Unit};
use crate::playback::Point;
use crate::problem::MOST_GAUGES;
use crate::study::Record;

/// The header is looked for within this many lines.
const OPENING_LINES: usize = 200;

/// A column's heading, as "Pressure (atm)", "t/ms" or "p_2_kPa".
#[derive(Clone, Debug)]
struct Heading {
    /// Its first word, in lower case.
    name: String,
    unit: String,
}

impl Heading {
    fn new(text: &str) -> Self {
        let name: String = text.chars().take_while(|next| next.is_alphabetic()).collect();
        let unit = match text.split_once(['(', '[']) {
            Some((_, bracketed)) => bracketed.trim_end().strip_suffix([')', ']']).unwrap_or(bracketed),
            None => {
                let last = text[name.len()..].rsplit([' ', '_', '/', ',']).next().unwrap_or_default();
                if Unit::find(last).is_some() { last } else { "" }
            }
        };
        Self { name: name.to_lowercase(), unit: unit.trim().to_owned() }
    }

    fn is_time(&self) -> bool {
        let has_unit_of_time = Unit::find(&self.unit).is_some_and(|unit| unit.dimension == Dimension::Time);
        has_unit_of_time || ["time", "seconds"].contains(&&self.name[..]) || (self.name == "t" && self.unit.is_empty())
    }

    fn is_pressure(&self) -> bool {
        let has_unit_of_pressure = Unit::find(&self.unit).is_some_and(|unit| unit.dimension == Dimension::Pressure);
        has_unit_of_pressure || self.name == "p" || self.name.starts_with("pres")
    }
}

/// Where the table of a record is, and what its columns are called.
pub(in crate::files) struct Outline {
    delimiter: Delimiter,
    first_row: usize,
    /// Empty if the table has no header.
    headings: Vec<Heading>,
}

impl Outline {
    /// `None` unless the text is a record: its header has a time and no place, or it has two columns only.
    pub fn find(text: &str) -> Option<Self> {
        let lines: Vec<_> = text.lines().take(OPENING_LINES).take_while(|line| line.len() < 100_000).collect();
        let rows = Delimiter::first_row(&lines, 2);
        let before_rows = 0..rows.map_or(lines.len(), |(first, _)| first);
        let Some((index, mut delimiter, mut headings)) = before_rows.rev().find_map(|index| {
            let (delimiter, names) = DELIMITERS.into_iter().find_map(|it| Some((it, header(lines[index], it)?)))?;
            Some((index, delimiter, names))
        }) else {
            let (first_row, delimiter) = Delimiter::first_row(&lines, 3).or(rows)?;
            let is_record = delimiter.split(content(lines[first_row])).len() == 2;
            let is_named = lines[..first_row].iter().any(|line| line.trim_start().starts_with(['x', 'X']));
            return (is_record && !is_named).then_some(Self { delimiter, first_row, headings: Vec::new() });
        };
        // A header that is a comment need not have the rows' delimiter.
        if let Some((_, of_rows)) = rows.filter(|_| content(lines[index]).is_empty()) {
            delimiter = of_rows;
        }
        // Units may have a line of their own, under the names.
        let units = lines.get(index + 1).map_or(Vec::new(), |line| delimiter.split(line));
        let has_units = !units.iter().any(|unit| number(unit).is_some() || unit.starts_with(char::is_numeric));
        for (heading, unit) in headings.iter_mut().zip(units).filter(|(it, _)| has_units && it.unit.is_empty()) {
            heading.unit = unit.trim_matches(['(', ')', '[', ']']).to_owned();
        }
        Some(Self { delimiter, first_row: index + 1 + usize::from(has_units), headings })
    }

    pub fn read(&self, name: &str, text: &str, notes: &mut Vec<String>) -> Result<Record, InputError> {
        let (time, pressures) = self.columns(notes)?;
        let (mut channels, mut latest) = (vec![Vec::new(); pressures.len()], f64::NEG_INFINITY);
        let (mut has_point, mut has_doubtful_comma) = (false, false);
        for (index, line) in text.lines().enumerate().skip(self.first_row) {
            let (fields, at_line) = (self.delimiter.split(content(line)), format!("line {}", index + 1));
            let mut value = |&RecordColumn { index, unit }: &RecordColumn| {
                let Some(field) = fields.get(index).filter(|field| !field.is_empty()) else { return Ok(None) };
                has_point |= field.contains('.');
                has_doubtful_comma |= thousands(field).is_some();
                let cause = match number(field).map(|reading| unit.map_or(reading, |unit| unit.to_si(reading))) {
                    _ if has_point && has_doubtful_comma => "is ambiguous; save it without thousands separators",
                    Some(value) if value.abs() <= 1e50 => return Ok(Some(value)),
                    _ => "is not a finite number",
                };
                Err(InputError::new(&at_line, format!("{} in column {} {cause}", quoted(field), index + 1)))
            };
            let Some(now) = value(&time)? else { continue };
            if now < std::mem::replace(&mut latest, now) {
                return Err(InputError::new(at_line, "the time goes back; sort the rows by time"));
            }
            for (channel, column) in channels.iter_mut().zip(&pressures) {
                channel.extend(value(column)?.map(|p| Point::new(now, p)));
            }
        }
        if channels.iter().any(|channel| channel.len() < 2) {
            return Err(InputError::new("the file", "a record needs at least two rows of time and pressure"));
        }
        Ok(Record::new(name, channels))
    }

    /// The column of time, and those of pressure.
    fn columns(&self, notes: &mut Vec<String>) -> Result<(RecordColumn, Vec<RecordColumn>), InputError> {
        let headings = &self.headings;
        let time = headings.iter().position(Heading::is_time).unwrap_or(0);
        let mut pressures: Vec<_> = (0..headings.len()).filter(|&index| headings[index].is_pressure()).collect();
        if pressures.is_empty() && headings.len() <= 2 {
            pressures.push(1 - time);
        }
        if !(1..=MOST_GAUGES).contains(&pressures.len()) {
            let cause = format!("a record has 1 to {MOST_GAUGES} columns of pressure; call them p_1 (kPa) and so on");
            return Err(InputError::new("the header", cause));
        }
        let mut column = |index: usize, dimension: Dimension| {
            let unit = headings.get(index).map(|heading| &heading.unit).filter(|unit| !unit.is_empty());
            let unit = unit.map(|unit| Unit::named(unit, dimension)).transpose();
            let note = format!("the {} has no unit, and was taken as {}", dimension.name(), dimension.si_symbol());
            notes.extend((unit == Ok(None) && !notes.contains(&note)).then_some(note));
            unit.map(|unit| RecordColumn { index, unit })
                .map_err(|cause| InputError::new(format!("column {}", index + 1), cause))
        };
        let time = column(time, Dimension::Time)?;
        Ok((time, pressures.into_iter().map(|index| column(index, Dimension::Pressure)).collect::<Result<_, _>>()?))
    }
}

struct RecordColumn {
    index: usize,
    unit: Option<Unit>,
}

fn number(field: &str) -> Option<f64> {
    decimal(&field.replace(',', "."))
}

/// The headings in a line, if it is the header of a record.
fn header(line: &str, delimiter: Delimiter) -> Option<Vec<Heading>> {
    // With spaces between columns, a unit in brackets stays with its name.
    let line = line.trim_start_matches(['#', '%', '!', ' ']).replace(['（', '［'], "(").replace(['）', '］'], ")");
    let fields = delimiter.split(&line.replace(" (", "(").replace(" [", "["));
    let is_of_profile = |field: &String| ["rho", "density", "u", "velocity"].contains(&&field.to_lowercase()[..]);
    let is_other = |field: &String| is_of_profile(field) || number(field).is_some() || field.contains('=');
    let headings: Vec<_> = fields.iter().map(|field| Heading::new(field)).collect();
    let is_record = headings.len() > 1
        && headings.iter().any(Heading::is_time)
        && (headings.iter().any(Heading::is_pressure) || (headings.len() == 2 && delimiter.0.is_some()))
        && !headings.iter().any(|heading| heading.name == "x")
        && !fields.iter().any(is_other);
    is_record.then_some(headings)
}
