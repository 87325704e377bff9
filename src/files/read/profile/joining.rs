//! Files with one quantity each, joined into one profile.

use std::sync::Arc;

use super::ProfileFile;
use super::header::Name;
use super::line::Line;
use super::table::{TextTable, at_line};
use crate::files::read::delimiter::value_of;
use crate::input::InputError;

/// Two files have the same x if it differs by less than this share of the tube.
const SAME_PLACE: f64 = 1e-4;

/// What one such file holds.
#[derive(Debug)]
pub(super) struct Part {
    file: String,
    x: Option<TextColumn>,
    values: TextColumn,
}

#[derive(Debug)]
struct TextColumn {
    name: Name,
    fields: Vec<Line>,
}

impl Part {
    /// `None` for a table with more than one quantity.
    pub fn of(file: &str, table: &TextTable) -> Option<Self> {
        let name = |index: usize| table.header.as_ref().map_or(Name::new(""), |header| header.names[index].clone());
        let column = |index: usize| TextColumn { name: name(index), fields: table.column_text(index) };
        let is_beside_exact =
            table.width == 3 && name(0).kind().is_some_and(|it| it.is_place()) && name(2).kind().is_none();
        match table.width {
            1 => Some(Self { file: file.to_owned(), x: None, values: column(0) }),
            _ if table.width == 2 && name(0).kind().is_some_and(|kind| !kind.is_place()) => None,
            _ if table.width == 2 || is_beside_exact => {
                Some(Self { file: file.to_owned(), x: Some(column(0)), values: column(1) })
            }
            _ => None,
        }
    }

    /// Why it does not lie on the same points as another, if it does not.
    fn mismatch(&self, other: &Self) -> Option<InputError> {
        let (own, others) = (self.values.fields.len(), other.values.fields.len());
        if own != others {
            let cause = format!(
                "it has {own} rows, and {} has {others}; files are joined only if they have the same x",
                other.file
            );
            return Some(InputError::new(&self.file, cause));
        }
        let (x, other_x) = (&self.x.as_ref()?.fields, &other.x.as_ref()?.fields);
        let length = (value_of(&x[own - 1].text)? - value_of(&x[0].text)?).abs();
        let differs = |(a, b): &(&Line, &Line)| {
            value_of(&a.text).zip(value_of(&b.text)).is_some_and(|(a, b)| (a - b).abs() > SAME_PLACE * length)
        };
        let (line, theirs) = x.iter().zip(other_x).find(differs)?;
        let cause = format!(
            "x is {}, and in {} it is {}; files are joined only if they have the same x",
            line.text, other.file, theirs.text
        );
        Some(at_line(line.number, cause).within(&self.file))
    }
}

impl ProfileFile {
    /// Whether it is made of files with one quantity each.
    pub fn is_in_parts(&self) -> bool {
        !self.parts.is_empty()
    }

    /// This file joined to the last of `profiles` that has its x and lacks its quantity, with that one's index.
    ///
    /// # Errors
    /// If some lack its quantity, but none of those has its x.
    pub fn joined_to<'a>(
        &self,
        profiles: impl IntoIterator<Item = &'a Self>,
    ) -> Result<Option<(usize, Self)>, InputError> {
        let [part] = &self.parts[..] else { return Ok(None) };
        let kind = part.values.name.kind();
        let lacks_it = |profile: &Self| {
            profile.is_in_parts() && (kind.is_none() || profile.parts.iter().all(|it| it.values.name.kind() != kind))
        };
        let mismatch = |profile: &Self| profile.parts.iter().find_map(|other| part.mismatch(other));
        let open: Vec<_> = profiles.into_iter().enumerate().filter(|(_, profile)| lacks_it(profile)).collect();
        match open.iter().rfind(|(_, profile)| mismatch(profile).is_none()) {
            Some(&(index, profile)) => Ok(Some((index, Self::of_parts([&profile.parts[..], &self.parts].concat())))),
            None => {
                open.last().and_then(|(_, profile)| mismatch(profile)).filter(|_| kind.is_some()).map_or(Ok(None), Err)
            }
        }
    }

    fn of_parts(parts: Vec<Arc<Part>>) -> Self {
        let is_place = |column: &&TextColumn| column.name.kind().is_some_and(|kind| kind.is_place());
        let values = || parts.iter().map(|part| &part.values);
        let x = values().find(is_place).or(parts.iter().find_map(|part| part.x.as_ref()));
        let columns: Vec<_> = x.into_iter().chain(values().filter(|column| !is_place(column))).collect();
        let row = |row: usize| Line {
            number: columns[0].fields[row].number,
            text: columns.iter().map(|column| column.fields[row].text.as_str()).collect::<Vec<_>>().join(";"),
        };
        let names = columns.iter().map(|column| column.name.clone()).collect();
        let table = TextTable::of_rows(names, (0..columns[0].fields.len()).map(row).collect());
        let name = parts.iter().map(|part| part.file.as_str()).collect::<Vec<_>>().join(" + ");
        Self { name, source: None, table, parts }
    }
}
