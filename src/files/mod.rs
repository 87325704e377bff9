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

pub(crate) use by_path::{check_writable, has_comments, open, read_text, table_from_stdin, write_whole};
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
pub(crate) use read::profile::{CheckedFile, ColumnKind, Columns, Hints, MissingHint, ProfileError, ProfileFile};
pub(crate) use read::record::{RecordColumn, RecordColumns, RecordFile};
pub(crate) use read::table_file::{TableFile, TableKind};
pub(crate) use screen::{Moment, Screen};
pub(crate) use snapshot::{ProblemFile, problem_json};
