//! From the bytes of a file to what it holds. Nothing here knows a disk.

mod binary;
mod delimiter;
pub(super) mod profile;
pub(super) mod record;
pub(super) mod table_file;
#[cfg(test)]
mod tests;
pub(super) mod text;

use std::path::Path;

use serde_json::Value;

use super::{Format, Lesson, ProblemFile, handout, link};
use crate::input::{InputError, json};
use table_file::TableFile;

/// What a file turned out to hold.
#[derive(Debug)]
pub(crate) enum Content {
    Problem(Box<ProblemFile>),
    /// With the index of the page to open.
    Lesson {
        lesson: Lesson,
        page: usize,
    },
    /// A profile or a record.
    Table(TableFile),
}

/// Reads any file that shockscope can open. `path` only names it. The notes tell of what had to be assumed.
pub(super) fn content(path: &Path, bytes: &[u8]) -> Result<(Content, Vec<String>), InputError> {
    let (text, notes) = text::decode(bytes).map_err(|cause| InputError::new(path.display(), cause))?;
    let is_json = json::is_object(&text) || Format::of(path).is_ok_and(|format| format == Format::Json);
    let content = if is_json {
        json::parse(&text).and_then(|value| json_content(&value))
    } else if let Some(built_in) = handout::link_in(&text) {
        let plain = || InputError::new("this is the page itself", "open it in a browser");
        Some(built_in).filter(|it| !it.is_empty()).ok_or_else(plain).and_then(|it| link::read(&it))
    } else {
        Ok(Content::Table(TableFile::new(&path.file_name().unwrap_or_default().to_string_lossy(), &text)))
    };
    // A wrong guess at the encoding may be the real cause of an error.
    let guessed = if is_json && !notes.is_empty() { " (not UTF-8, so its encoding was guessed)" } else { "" };
    Ok((content.map_err(|error| error.within(format!("{}{guessed}", path.display())))?, notes))
}

pub(super) fn json_content(value: &Value) -> Result<Content, InputError> {
    match json::member(value, "pages") {
        Some(_) => Lesson::read(value).map(|lesson| Content::Lesson { lesson, page: 0 }),
        None => ProblemFile::read(value).map(|document| Content::Problem(Box::new(document))),
    }
}
