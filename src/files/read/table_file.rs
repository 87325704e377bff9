//! A text file of numbers, and whether they are a profile along the tube or a record in time.

use std::sync::Arc;

use super::profile::ProfileFile;
use super::record::RecordFile;
use crate::input::InputError;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct TableFile {
    pub name: String,
    pub(super) text: Arc<str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TableKind {
    Profile,
    Record,
}

impl TableFile {
    pub(in crate::files) fn new(name: &str, text: &str) -> Self {
        Self { name: name.to_owned(), text: text.into() }
    }

    /// The notes tell of what had to be assumed.
    pub fn profile(&self, notes: &mut Vec<String>) -> Result<ProfileFile, InputError> {
        ProfileFile::read(self, notes).map_err(|error| error.within(&self.name))
    }

    pub fn record(&self) -> Result<RecordFile, InputError> {
        RecordFile::find(self).map_err(|error| error.within(&self.name))
    }

    /// Whether a header says that it is a record.
    pub fn has_column_of_time(&self) -> bool {
        self.record().is_ok_and(|record| !record.headings().is_empty())
    }

    /// What it most likely is, for where no command says so.
    pub fn kind(&self) -> TableKind {
        let Ok(record) = self.record() else { return TableKind::Profile };
        let is_record = !record.headings().is_empty()
            || match self.profile(&mut Vec::new()) {
                Ok(profile) if profile.has_header() => false,
                _ if record.begins_with_noise() => true,
                Ok(profile) if !profile.headings().is_empty() => false,
                _ => record.width() == 2,
            };
        if is_record { TableKind::Record } else { TableKind::Profile }
    }
}
