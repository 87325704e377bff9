//! The record that lies over the gauges. It belongs to the tube, so it is undone, saved and remembered with it.

use std::sync::Arc;

use super::Workspace;
use super::document::version::Version;
use crate::figure::Tab;
use crate::files::{RecordColumns, RecordFile, TableKind};
use crate::input::InputError;
use crate::problem::Problem;
use crate::study::Measured;

/// The rows that the column chooser shows.
const EXCERPT_ROWS: usize = 3;

pub(in crate::app) struct OpenRecord {
    pub file: RecordFile,
    pub excerpt: Vec<Vec<String>>,
    pub columns: RecordColumns,
    /// Whether the column chooser is on show.
    pub is_choosing: bool,
    /// Why these columns give no record.
    pub complaint: Option<String>,
    /// What the tube had before it, and has again if the file turns out to be a profile.
    before: Arc<Version>,
}

#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) enum RecordChange {
    /// Another shift or other gauges, or no record at all.
    To(Option<Measured>),
    Columns(RecordColumns),
    Choose(bool),
    AsProfile,
}

impl Workspace {
    pub(super) fn open_record(&mut self, file: RecordFile, notes: &mut Vec<String>) -> Result<(), InputError> {
        let named = file.named_columns(notes).ok();
        let is_choosing = named.is_none() || file.headings().is_empty();
        if is_choosing {
            notes.clear();
        }
        let columns = named.unwrap_or_else(|| file.offered_columns());
        let measured = match file.read(&columns, self.problem().ambient(), notes) {
            Err(error) if file.width() <= 2 || !is_choosing => return Err(error),
            outcome => outcome.map(Measured::new),
        };
        self.close_profile();
        (self.view.tab, self.view.enlarged) = (Tab::Gauges, None);
        let (before, excerpt) = (Arc::new(self.document.current.clone()), file.excerpt(EXCERPT_ROWS));
        // Most records are taken at the end wall.
        if self.problem().gauges.is_empty() {
            self.edit(Problem { gauges: vec![self.problem().extent().high], ..Problem::clone(self.problem()) });
        }
        let complaint = measured.as_ref().err().map(InputError::in_words);
        self.document.current.measured = measured.ok();
        self.record = Some(OpenRecord { file, excerpt, columns, is_choosing, complaint, before });
        Ok(())
    }

    /// Returns what had to be assumed.
    pub fn change_record(&mut self, change: RecordChange) -> Result<Vec<String>, InputError> {
        let (mut notes, current) = (Vec::new(), &mut self.document.current);
        match (change, &mut self.record) {
            (RecordChange::To(measured), record) => {
                record.take_if(|_| measured.is_none());
                current.measured = measured;
            }
            (RecordChange::Columns(columns), Some(open)) => {
                let read = open.file.read(&columns, current.problem.ambient(), &mut notes).map(Measured::new);
                (open.columns, open.complaint) = (columns, read.as_ref().err().map(InputError::in_words));
                current.measured = match (read, current.measured.take()) {
                    (Ok(new), Some(old)) if new.record.channels.len() == old.record.channels.len() => {
                        Some(Measured { record: new.record, ..old })
                    }
                    (Ok(new), old) => Some(Measured { shift: old.map_or(0.0, |old| old.shift), ..new }),
                    (Err(_), old) => old,
                };
            }
            (RecordChange::Choose(is_choosing), Some(open)) => open.is_choosing = is_choosing,
            (RecordChange::AsProfile, Some(open)) => {
                let (table, before) = (open.file.source.clone(), open.before.clone());
                notes = self.load_table(&table, TableKind::Profile)?;
                self.document.show(Version::clone(&before));
                self.record = None;
            }
            (_, None) => {}
        }
        Ok(notes)
    }

    /// Figures draw the view's record, so that is kept the tube's.
    pub fn show_record(&mut self) {
        let measured = &self.document.current.measured;
        if self.imported.is_none() {
            self.view.measured.clone_from(measured);
        }
        // Undo may have taken it away.
        let is_gone = |open: &mut OpenRecord| {
            open.complaint.is_none() && measured.as_ref().is_none_or(|it| it.record.name != open.file.source.name)
        };
        self.record.take_if(is_gone);
    }
}
