//! The lines of a text table: their comments, and what parts their fields.

use crate::input::number::decimal;

/// A byte that parts fields, or `None` for runs of white space.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Delimiter(pub Option<u8>);

pub(super) const DELIMITERS: [Delimiter; 5] =
    [Delimiter(Some(b';')), Delimiter(Some(b'\t')), Delimiter(Some(b',')), Delimiter(Some(b'|')), Delimiter(None)];

/// A line without its comment. A spreadsheet's error value and Visual C's `1.#INF` have a `#` too, and are none.
pub(in crate::files) fn content(line: &str) -> &str {
    const ERRORS: [&str; 11] =
        ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!", "#INF", "#IND", "#QNAN", "#SNAN"];
    if ["%", "!", "```"].iter().any(|mark| line.trim_start().starts_with(mark)) {
        return "";
    }
    let mut marks = line.match_indices('#').map(|found| found.0);
    marks
        .find(|&start| !ERRORS.iter().any(|error| line[start..].starts_with(error)))
        .map_or(line, |start| &line[..start])
}

/// The number in a field, with a decimal point or comma. What compilers print for NaN and overflow is NaN.
pub(super) fn value_of(field: &str) -> Option<f64> {
    decimal(&field.replace(',', ".")).or_else(|| {
        let unsigned = field.trim_start_matches(['-', '+']).to_lowercase();
        ["nan(", "1.#", "***"].iter().any(|start| unsigned.starts_with(start)).then_some(f64::NAN)
    })
}

impl Delimiter {
    /// The index of the first line with at least this many numbers, and what parts them.
    pub fn first_row(lines: &[&str], least: usize) -> Option<(usize, Self)> {
        lines.iter().enumerate().find_map(|(index, line)| {
            let best = DELIMITERS.into_iter().rev().max_by_key(|delimiter| delimiter.numbers(content(line)))?;
            (best.numbers(content(line)) >= least).then_some((index, best))
        })
    }

    /// The fields of a line, trimmed and unquoted, without empty ones at the end.
    pub fn split(self, line: &str) -> Vec<String> {
        let clean = |field: &str| field.trim().trim_matches(['"', '\'']).trim().to_owned();
        let mut fields: Vec<_> = match self.0 {
            None => line.split_whitespace().map(clean).collect(),
            Some(byte) if !line.contains('"') => line.split(char::from(byte)).map(clean).collect(),
            Some(byte) => {
                let mut reader = csv::ReaderBuilder::new()
                    .has_headers(false)
                    .delimiter(byte)
                    .buffer_capacity(line.len() + 1)
                    .from_reader(line.as_bytes());
                reader.records().next().and_then(Result::ok).iter().flatten().map(clean).collect()
            }
        };
        while fields.last().is_some_and(String::is_empty) {
            fields.pop();
        }
        fields
    }

    /// How many of a line's fields are numbers, if at least half of those with content are.
    fn numbers(self, line: &str) -> usize {
        let fields = self.split(line);
        let numbers = fields.iter().filter(|field| value_of(field).is_some()).count();
        if 2 * numbers >= fields.iter().filter(|field| !field.is_empty()).count() { numbers } else { 0 }
    }
}
