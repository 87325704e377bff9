//! Files by their paths: the readers and the exporters, joined to the disk.

use std::fmt::Display;
use std::io;
use std::path::Path;

use super::error::ExportFailure;
use super::read::{self, text};
use super::{Content, Export, FileError, Format, TableFile};
use crate::input::{InputError, json};
use crate::platform::disk;
use crate::run::Progress;

/// One byte more than a file may have, which is enough to know that it has too many.
const READ_BYTES: usize = text::MOST_BYTES + 1;

/// Reads any file that shockscope can open. The notes tell of what had to be assumed.
pub(crate) fn open(path: &Path) -> Result<(Content, Vec<String>), InputError> {
    read::content(path, &disk::read(path, READ_BYTES).map_err(|error| cannot_read(path.display(), &error))?)
}

pub(crate) fn read_text(path: &Path) -> Result<String, InputError> {
    let bytes = disk::read(path, READ_BYTES).map_err(|error| cannot_read(path.display(), &error))?;
    text::decode(&bytes).map(|(text, _)| text).map_err(|cause| InputError::new(path.display(), cause))
}

/// Reads a table that is piped in.
pub(crate) fn table_from_stdin() -> Result<(TableFile, Vec<String>), InputError> {
    const NAME: &str = "standard input";
    let bytes = disk::read_stdin(READ_BYTES).map_err(|error| cannot_read(NAME, &error))?;
    let (text, notes) = text::decode(&bytes).map_err(|cause| InputError::new(NAME, cause))?;
    Ok((TableFile::new(NAME, &text), notes))
}

/// Whether a file has comments, which writing it again would drop.
pub(crate) fn has_comments(path: &Path) -> bool {
    disk::read(path, READ_BYTES)
        .is_ok_and(|bytes| text::decode(&bytes).is_ok_and(|(text, _)| json::has_comments(&text)))
}

/// Writes a file whole or not at all.
pub(crate) fn write_whole(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    disk::write(path, bytes).map_err(|error| cannot_write(path, &error))
}

/// Finds what plainly stands in the way of writing a file, before any work goes into it.
pub(crate) fn check_writable(path: &Path) -> Result<(), FileError> {
    disk::check_writable(path).map_err(|error| cannot_write(path, &error))
}

impl Export {
    /// Writes the file, and returns any warning about it.
    pub async fn write(&self, path: &Path, progress: Progress<'_>) -> Result<Option<String>, FileError> {
        let format = Format::of(path)?;
        match self.bytes(format, progress).await {
            Ok(_) if !progress(1.0) => Err(FileError::Cancelled),
            Ok(bytes) => write_whole(path, &bytes).map(|()| format.is_picture().then(|| self.warning()).flatten()),
            Err(ExportFailure::Cancelled) => Err(FileError::Cancelled),
            Err(ExportFailure::Other(cause)) => Err(FileError::Write { path: path.to_owned(), cause }),
        }
    }
}

fn cannot_read(name: impl Display, error: &io::Error) -> InputError {
    InputError::new(name, format!("cannot be read: {error}"))
}

fn cannot_write(path: &Path, error: &io::Error) -> FileError {
    // The temporary file's name would only confuse.
    let cause = error.to_string().split(" at path ").next().unwrap_or_default().to_owned();
    FileError::Write { path: path.to_owned(), cause }
}
