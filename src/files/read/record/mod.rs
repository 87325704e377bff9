//! Measured records: a table of time and pressure, as an oscilloscope or a spreadsheet saves it.

mod columns;
mod heading;

pub(crate) use columns::{RecordColumn, RecordColumns};
use heading::{Heading, header};

use super::delimiter::{DELIMITERS, Delimiter, content, value_of};
use super::table_file::TableFile;
use crate::input::InputError;
use crate::input::number::{plural, quoted, thousands};
use crate::input::unit::{Dimension, Unit};
use crate::playback::Point;
use crate::problem::MOST_GAUGES;
use crate::riemann::Interval;
use crate::study::{Channel, Record};

/// The header is looked for within this many lines.
const OPENING_LINES: usize = 200;

/// Where the table of a record is, and what its columns are called.
#[derive(Clone, Debug)]
pub(crate) struct RecordFile {
    pub source: TableFile,
    delimiter: Delimiter,
    first_row: usize,
    /// Empty unless the table has a header with a time in it.
    headings: Vec<Heading>,
}

impl RecordFile {
    pub(super) fn find(source: &TableFile) -> Result<Self, InputError> {
        let lines: Vec<_> = source.text.lines().take(OPENING_LINES).take_while(|line| line.len() < 100_000).collect();
        let rows = Delimiter::first_row(&lines, 2);
        let before_rows = 0..rows.map_or(lines.len(), |(first, _)| first);
        let Some((index, mut delimiter, mut headings)) = before_rows.rev().find_map(|index| {
            let (delimiter, names) = DELIMITERS.into_iter().find_map(|it| Some((it, header(lines[index], it)?)))?;
            Some((index, delimiter, names))
        }) else {
            let no_rows =
                || InputError::new("the file", "it has no rows of numbers; a record has a time and pressures");
            let (first_row, delimiter) = Delimiter::first_row(&lines, 3).or(rows).ok_or_else(no_rows)?;
            return Ok(Self { source: source.clone(), delimiter, first_row, headings: Vec::new() });
        };
        // A header that is a comment need not have the rows' delimiter.
        if let Some((_, of_rows)) = rows.filter(|_| content(lines[index]).is_empty()) {
            delimiter = of_rows;
        }
        // Units may have a line of their own, under the names.
        let units = lines.get(index + 1).map_or(Vec::new(), |line| delimiter.split(line));
        let has_units = !units.iter().any(|unit| value_of(unit).is_some() || unit.starts_with(char::is_numeric));
        for (heading, unit) in headings.iter_mut().zip(units).filter(|(it, _)| has_units && it.unit.is_empty()) {
            heading.unit = unit.trim_matches(['(', ')', '[', ']']).to_owned();
        }
        Ok(Self { source: source.clone(), delimiter, first_row: index + 1 + usize::from(has_units), headings })
    }

    /// The fields of each row, with its line.
    fn rows(&self) -> impl Iterator<Item = (usize, Vec<String>)> {
        let lines = self.source.text.lines().zip(1..).skip(self.first_row);
        lines
            .map(|(line, number)| (number, self.delimiter.split(content(line))))
            .filter(|(_, fields)| !fields.is_empty())
    }

    pub fn width(&self) -> usize {
        self.rows().next().map_or(0, |(_, fields)| fields.len()).max(self.headings.len())
    }

    pub fn headings(&self) -> Vec<&str> {
        self.headings.iter().map(|heading| heading.text.as_str()).collect()
    }

    /// The fields of some rows from the first to the last.
    pub fn excerpt(&self, count: usize) -> Vec<Vec<String>> {
        let lines: Vec<_> =
            self.source.text.lines().skip(self.first_row).filter(|line| !content(line).trim().is_empty()).collect();
        let line = |index: usize| lines.get(index * lines.len().saturating_sub(1) / (count - 1).max(1));
        (0..count).filter_map(line).map(|line| self.delimiter.split(content(line))).collect()
    }

    /// The columns of the first tenth of the rows, where no wave has come yet.
    fn opening_columns(&self) -> Vec<Vec<f64>> {
        let count = (self.source.text.lines().count() / 10).clamp(20, OPENING_LINES);
        let rows: Vec<_> = self.rows().take(count).collect();
        let column = |index: usize| rows.iter().filter_map(|(_, fields)| value_of(fields.get(index)?)).collect();
        (0..self.width().min(2 * MOST_GAUGES)).map(column).collect()
    }

    /// Whether all columns but the first go up and down from the start, as a transducer does and a solver does not.
    pub fn begins_with_noise(&self) -> bool {
        const TURNING_SHARE: f64 = 0.15;
        // Round-off is smaller, in a column of velocities too.
        const LEAST_NOISE: f64 = 1e-6;
        let is_noisy = |values: &Vec<f64>| {
            let steps = values.array_windows().map(|[a, b]| (b - a, a.abs().max(1.0)));
            let steps: Vec<_> =
                steps.filter(|(step, size)| step.abs() > LEAST_NOISE * size).map(|(step, _)| step).collect();
            steps.array_windows().filter(|[a, b]| a * b < 0.0).count() as f64 > TURNING_SHARE * values.len() as f64
        };
        self.opening_columns()
            .split_first()
            .is_some_and(|(_, others)| !others.is_empty() && others.iter().all(is_noisy))
    }

    /// The columns as the file names them. Two need no names. The notes tell of missing units.
    pub fn named_columns(&self, notes: &mut Vec<String>) -> Result<RecordColumns, InputError> {
        let (headings, width) = (&self.headings, self.width());
        let time = headings.iter().position(Heading::is_time).unwrap_or(0);
        let column = |index: usize| {
            let dimension = match headings.get(index) {
                _ if index == time => Dimension::Time,
                heading if width <= 2 || heading.is_some_and(Heading::is_pressure) => Dimension::Pressure,
                _ => return Ok(None),
            };
            let Some(unit) = headings.get(index).map(|heading| &heading.unit).filter(|unit| !unit.is_empty()) else {
                let note = format!("the {} has no unit, and was taken as {}", dimension.name(), dimension.si_symbol());
                notes.extend((!notes.contains(&note)).then_some(note));
                return Ok(Some(Unit::si(dimension).into()));
            };
            Unit::named(unit, dimension)
                .map(|unit| Some(unit.into()))
                .map_err(|cause| InputError::new(format!("column {}", index + 1), cause))
        };
        let named = (0..width).map(column).collect::<Result<_, _>>();
        let mut columns = RecordColumns(named.map_err(|error| error.within(&self.source.name))?);
        let pressures = columns.of(Dimension::Pressure);
        columns.validate().map_err(|fault| {
            let cause = if pressures.is_empty() {
                format!("none of its {width} columns is named as a pressure")
            } else {
                fault
            };
            InputError::new(format!("line {}", self.first_row + usize::from(headings.is_empty())), cause)
                .within(&self.source.name)
        })?;
        // p2 is the second gauge's even where it stands before p1.
        let numbers: Option<Vec<_>> = pressures.iter().map(|(index, _)| headings.get(*index)?.number()).collect();
        if let Some(numbers) = numbers.filter(|numbers| !numbers.is_sorted()) {
            for (rank, (index, column)) in pressures.into_iter().enumerate() {
                let earlier = |other: &usize| (numbers[*other], *other) < (numbers[rank], rank);
                columns.0[index] =
                    Some(RecordColumn { gauge: Some((0..numbers.len()).filter(earlier).count()), ..column });
            }
        }
        Ok(columns)
    }

    /// Columns to start from where the names do not do: the time, and then pressures.
    pub fn offered_columns(&self) -> RecordColumns {
        let opening = self.opening_columns();
        let time = self.headings.iter().position(Heading::is_time).unwrap_or(0);
        let own_unit = |index: usize, dimension| Unit::named(&self.headings.get(index)?.unit, dimension).ok();
        let others = opening.iter().enumerate().filter(|(index, _)| *index != time);
        // A pressure below zero counts from the ambient one, and cannot be less than a vacuum's.
        let pressure = match Interval::around(others.flat_map(|(_, values)| values.iter().copied())).low {
            -15.0..-1.1 => "psig",
            -105.0..-15.0 => "kPag",
            -1.1..0.0 => "barg",
            _ => "Pa",
        };
        let column = |index: usize| match index {
            _ if index == time => own_unit(index, Dimension::Time).or(Some(Unit::si(Dimension::Time))),
            ..=MOST_GAUGES => own_unit(index, Dimension::Pressure).or(Unit::find(pressure)),
            _ => None,
        };
        RecordColumns((0..opening.len()).map(|index| column(index).map(RecordColumn::from)).collect())
    }

    /// Gauge pressures are counted from `ambient`.
    pub fn read(&self, columns: &RecordColumns, ambient: f64, notes: &mut Vec<String>) -> Result<Record, InputError> {
        let channels = self.channels(columns, ambient).map_err(|error| error.within(&self.source.name))?;
        if channels.iter().any(|channel| channel.points[0].y < 0.0) {
            notes.push("the pressure starts below zero, so its unit may be one such as psig, or the ambient pressure may be wrong".to_owned());
        }
        Ok(Record::new(&self.source.name, channels))
    }

    fn channels(&self, columns: &RecordColumns, ambient: f64) -> Result<Vec<Channel>, InputError> {
        columns.validate().map_err(|cause| InputError::new("the columns", cause))?;
        let (named, width) = (columns.0.iter().rposition(Option::is_some).map_or(0, |last| last + 1), self.width());
        if named > width {
            return Err(InputError::new(
                "the columns",
                format!("it has {}, and {named} are named", plural(width, "column")),
            ));
        }
        let (time, pressures) = (columns.of(Dimension::Time)[0], columns.of(Dimension::Pressure));
        let channel = |(_, column): &(usize, RecordColumn)| Channel {
            points: Vec::new(),
            ambient: column.unit.is_gauge().then_some(ambient),
            gauge: column.gauge,
        };
        let (mut channels, mut latest) = (pressures.iter().map(channel).collect::<Vec<_>>(), f64::NEG_INFINITY);
        let (mut has_point, mut has_doubtful_comma) = (false, false);
        for (line, fields) in self.rows() {
            let at_line = |cause: String| InputError::new(format!("line {line}"), cause);
            let mut value = |&(index, column): &(usize, RecordColumn)| {
                let Some(field) = fields.get(index).filter(|field| !field.is_empty()) else { return Ok(None) };
                has_point |= field.contains('.');
                has_doubtful_comma |= thousands(field).is_some();
                let cause = match value_of(field).map(|reading| column.unit.counted_from(ambient).to_si(reading)) {
                    _ if has_point && has_doubtful_comma => "is ambiguous; save it without thousands separators",
                    Some(value) if value.abs() <= 1e50 => return Ok(Some(value)),
                    _ => "is not a finite number",
                };
                Err(at_line(format!("{} in column {} {cause}", quoted(field), index + 1)))
            };
            let Some(now) = value(&time)? else { continue };
            if now < std::mem::replace(&mut latest, now) {
                return Err(at_line("the time goes back; sort the rows by time".to_owned()));
            }
            for (channel, column) in channels.iter_mut().zip(&pressures) {
                channel.points.extend(value(column)?.map(|p| Point::new(now, p)));
            }
        }
        match channels.iter().zip(&pressures).find(|(channel, _)| channel.points.len() < 2) {
            Some((_, (index, _))) => Err(InputError::new(
                format!("column {}", index + 1),
                "a record needs at least two rows of time and pressure",
            )),
            None => Ok(channels),
        }
    }
}
