//! The files used lately, and the edited tubes and lessons that gave way to others before they were saved.

use std::path::{Path, PathBuf};

use super::own_lesson::OwnLesson;
use super::version::Version;
use crate::platform::disk::absolute;

/// Of each sort, so that opening files never pushes out an unsaved tube.
const MOST_ENTRIES: usize = 8;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) enum RecentEntry {
    File(PathBuf),
    Unsaved(Version),
    UnsavedLesson(OwnLesson),
}

/// The newest comes first.
#[derive(Clone, Debug, Default, PartialEq)]
pub(in crate::app) struct Recent(pub Vec<RecentEntry>);

impl Recent {
    pub fn add_file(&mut self, path: &Path) {
        self.add(RecentEntry::File(absolute(path)));
    }

    pub fn set_aside(&mut self, version: &Version) {
        self.take_back(version);
        self.add(RecentEntry::Unsaved(Version { saved: None, ..version.clone() }));
    }

    /// Forgets a tube that is on show again.
    pub fn take_back(&mut self, version: &Version) {
        self.0.retain(|entry| !matches!(entry, RecentEntry::Unsaved(old) if (&old.problem, &old.draft, &old.measured) == (&version.problem, &version.draft, &version.measured)));
    }

    pub fn set_aside_lesson(&mut self, lesson: OwnLesson) {
        self.take_back_lesson(&lesson);
        self.add(RecentEntry::UnsavedLesson(lesson));
    }

    pub fn take_back_lesson(&mut self, own: &OwnLesson) {
        self.0.retain(|entry| !matches!(entry, RecentEntry::UnsavedLesson(old) if old.lesson == own.lesson));
    }

    fn add(&mut self, entry: RecentEntry) {
        let (sort, mut alike) = (std::mem::discriminant(&entry), 1);
        self.0.retain(|old| *old != entry);
        self.0.retain(|old| {
            let is_alike = std::mem::discriminant(old) == sort;
            alike += usize::from(is_alike);
            !is_alike || alike <= MOST_ENTRIES
        });
        self.0.insert(0, entry);
    }
}
