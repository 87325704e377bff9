//! The header of a record.

use crate::files::read::delimiter::{Delimiter, value_of};
use crate::input::unit::{Dimension, Unit};

/// A column's heading, as "Pressure (atm)", "t/ms" or "p_2_kPa".
#[derive(Clone, Debug)]
pub(super) struct Heading {
    /// As it was written.
    pub text: String,
    /// Its first word, in lower case.
    name: String,
    pub unit: String,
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
        Self { text: text.to_owned(), name: name.to_lowercase(), unit: unit.trim().to_owned() }
    }

    /// The 2 of "p_2 (kPa)".
    pub fn number(&self) -> Option<usize> {
        self.text.split(|next: char| !next.is_ascii_digit()).find(|digits| !digits.is_empty())?.parse().ok()
    }

    pub fn is_time(&self) -> bool {
        let has_unit_of_time = Unit::find(&self.unit).is_some_and(|unit| unit.dimension == Dimension::Time);
        has_unit_of_time || ["time", "seconds"].contains(&&self.name[..]) || (self.name == "t" && self.unit.is_empty())
    }

    pub fn is_pressure(&self) -> bool {
        let has_unit_of_pressure = Unit::find(&self.unit).is_some_and(|unit| unit.dimension == Dimension::Pressure);
        has_unit_of_pressure || self.name == "p" || self.name.starts_with("pres")
    }
}

/// The headings in a line, if it is the header of a record.
pub(super) fn header(line: &str, delimiter: Delimiter) -> Option<Vec<Heading>> {
    // With spaces between columns, a unit in brackets stays with its name.
    let line = line.trim_start_matches(['#', '%', '!', ' ']).replace(['（', '［'], "(").replace(['）', '］'], ")");
    let fields = delimiter.split(&line.replace(" (", "(").replace(" [", "["));
    let is_of_profile = |field: &String| ["rho", "density", "u", "velocity"].contains(&&field.to_lowercase()[..]);
    let is_other = |field: &String| is_of_profile(field) || value_of(field).is_some() || field.contains('=');
    let headings: Vec<_> = fields.iter().map(|field| Heading::new(field)).collect();
    let is_record = headings.len() > 1
        && headings.iter().any(Heading::is_time)
        && (headings.iter().any(Heading::is_pressure)
            || (delimiter.0.is_some() && (headings.len() == 2 || headings[0].is_time())))
        && !headings.iter().any(|heading| heading.name == "x")
        && !fields.iter().any(is_other);
    is_record.then_some(headings)
}
