//! From the bytes of a file to what it holds. Nothing here knows a disk.

mod delimiter;
pub(super) mod lesson;
pub(super) mod profile;
mod record;
pub(super) mod text;

use std::path::Path;

use super::{Format, ProblemFile};
use crate::input::{InputError, json};
use crate::study::Record;
use lesson::Lesson;
use profile::ProfileFile;

/// What a file turned out to hold.
#[derive(Debug)]
pub(crate) enum Content {
    Problem(Box<ProblemFile>),
    Lesson(Lesson),
    Profile(ProfileFile),
    Record(Record),
}

/// Reads any file that shockscope can open. `path` only names it. The notes tell of what had to be assumed.
pub(super) fn content(path: &Path, bytes: &[u8]) -> Result<(Content, Vec<String>), InputError> {
    let (text, mut notes) = text::decode(bytes).map_err(|cause| InputError::new(path.display(), cause))?;
    let is_json = json::is_object(&text) || Format::of(path).is_ok_and(|format| format == Format::Json);
    let content = if is_json {
        json::parse(&text).and_then(|value| match json::member(&value, "pages") {
            Some(_) => Lesson::read(&value).map(Content::Lesson),
            None => ProblemFile::read(&value).map(|document| Content::Problem(Box::new(document))),
        })
    } else {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        match record::Outline::find(&text) {
            Some(outline) => outline.read(&name, &text, &mut notes).map(Content::Record),
            None => ProfileFile::read(&name, &text, &mut notes).map(Content::Profile),
        }
    };
    // A wrong guess at the encoding may be the real cause of an error.
    let guessed = if is_json && !notes.is_empty() { " (not UTF-8, so read as Windows-1252)" } else { "" };
    Ok((content.map_err(|error| error.within(format!("{}{guessed}", path.display())))?, notes))
}

/// Reads bytes that can only be a profile.
pub(super) fn profile(name: &str, bytes: &[u8]) -> Result<(ProfileFile, Vec<String>), InputError> {
    let (text, mut notes) = text::decode(bytes).map_err(|cause| InputError::new(name, cause))?;
    Ok((ProfileFile::read(name, &text, &mut notes).map_err(|error| error.within(name))?, notes))
}
