//! Reading problems, snapshots, lessons, links, profiles and records, and writing those, tables and figures.

mod by_path;
mod error;
mod export;
pub(crate) mod handout;
mod lesson;
pub(crate) mod link;
mod pins;
mod read;
mod screen;
mod snapshot;
#[cfg(test)]
mod tests;

pub(crate) use by_path::{check_writable, has_comments, open, profile_from_stdin, read_text, write_whole};
pub(crate) use error::FileError;
pub(crate) use export::animation::Animation;
pub(crate) use export::picture::pixmap;
pub(crate) use export::sheet::Sheet;
pub(crate) use export::tables::sweep_json;
pub(crate) use export::verdicts::{analysis_json, convergence_json};
pub(crate) use export::{Export, ExportOptions, Format};
pub(crate) use lesson::{Lesson, Page, Words};
pub(crate) use pins::Pins;
pub(crate) use read::Content;
pub(crate) use read::profile::{ColumnKind, Columns, Hints, MissingHint, ParsedProfile, ProfileError, ProfileFile};
pub(crate) use screen::{Moment, Screen};
pub(crate) use snapshot::ProblemFile;
