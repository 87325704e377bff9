//! What is on show: a tube or another code's profile, the view of it, the clock, and any lesson.

use std::path::Path;
use std::sync::Arc;

use super::Direction;
use super::document::Document;
use super::document::recent::RecentEntry;
use super::document::version::Version;
use super::jobs::imported::Imported;
use super::lessons::Lessons;
use super::player::Player;
use super::record::OpenRecord;
use crate::figure::{Tab, View};
use crate::files::{self, Content, Format, Lesson, Screen, TableFile, TableKind};
use crate::input::InputError;
use crate::platform::disk;
use crate::problem::{Problem, Settings};

/// All that a lesson has pushed aside, and that closing it brings back.
struct BeforeLesson {
    version: Version,
    view: View,
    player: Player,
    imported: Option<Imported>,
}

pub(in crate::app) struct Workspace {
    pub document: Document,
    pub view: View,
    pub player: Player,
    pub presets: Vec<Problem>,
    pub lessons: Lessons,
    /// Another code's profile, which is on show in place of the run.
    pub imported: Option<Imported>,
    /// The file of the record that was opened last, while its columns can be changed.
    pub record: Option<OpenRecord>,
    /// The run's view, while a profile has its own.
    view_of_run: View,
    before_lesson: Option<BeforeLesson>,
}

impl Workspace {
    pub fn new(document: Document, presets: Vec<Problem>) -> Self {
        let (mut view, mut player) = (View::of_problem(&document.current.problem), Player::default());
        view.measured = document.current.measured.clone();
        view.tab = if view.measured.is_some() { Tab::Gauges } else { view.tab };
        player.play_from(0.0);
        let view_of_run = view.clone();
        Self {
            document,
            view,
            player,
            presets,
            lessons: Lessons::new(),
            imported: None,
            record: None,
            view_of_run,
            before_lesson: None,
        }
    }

    pub fn problem(&self) -> &Arc<Problem> {
        &self.document.current.problem
    }

    /// The user's tube. During a lesson that is the one from before it.
    pub fn own_tube(&self) -> &Version {
        self.before_lesson.as_ref().map_or(&self.document.current, |before| &before.version)
    }

    /// A tube that is a page of the lesson in hand is saved with that.
    pub fn has_unsaved_tube(&self) -> bool {
        let (tube, mut pages) = (self.own_tube(), self.document.lesson.iter().flat_map(|own| &own.lesson.pages));
        tube.is_unsaved()
            && !pages.any(|page| {
                tube.draft.is_none()
                    && page.screen.problem == *tube.problem
                    && page.screen.view.measured == tube.measured
            })
    }

    pub fn has_unsaved_edits(&self) -> bool {
        self.has_unsaved_tube() || self.document.lesson.as_ref().is_some_and(|own| own.is_unsaved())
    }

    /// Changes the document. The run is recomputed up to the time on show.
    fn change(&mut self, change: impl FnOnce(&mut Document)) {
        let old_end = self.problem().time;
        change(&mut self.document);
        self.player.carry_over(old_end, self.problem().time);
        if self.imported.is_none() {
            self.view.follow(&self.document.current.problem);
        }
    }

    pub fn apply(&mut self, settings: Settings) -> Result<(), InputError> {
        let problem = settings.applied_to(self.problem())?;
        self.change(|document| document.current = document.current.revised(problem));
        // Fewer cells may be all that the unfinished edits were waiting for.
        if self.document.current.draft.is_some() {
            self.edit(self.document.current.edited());
        }
        Ok(())
    }

    /// Shows an edited problem if it is valid, and otherwise keeps it as a draft.
    pub fn edit(&mut self, mut problem: Problem) {
        if problem.validate().is_err() {
            self.document.current.draft = Some(Arc::new(problem));
            return;
        }
        if !problem.is_same_tube(self.problem()) {
            problem.disown(&self.presets);
        }
        self.change(|document| document.show(Version { draft: None, ..document.current.revised(problem) }));
    }

    pub fn go(&mut self, direction: Direction) {
        let source = self.document.current.source.clone();
        let page_in_hand =
            |workspace: &Self| workspace.written_lesson().and_then(|own| own.page()).map(|page| page.screen.clone());
        let page = page_in_hand(self);
        self.change(|document| document.go(direction));
        if self.document.current.source != source && self.imported.is_none() {
            self.view.fit(&self.document.current.problem);
        }
        // Undo holds no view and no moment, but a lesson's page does.
        if let Some(screen) =
            page_in_hand(self).filter(|it| Some(it) != page.as_ref() && it.problem == **self.problem())
        {
            self.view = screen.view;
            self.player.go_to(screen.moment);
        }
    }

    /// Shows another tube altogether, at its snapshot's moment or playing from the start.
    fn replace(&mut self, version: Version) {
        self.close_profile();
        self.record = None;
        self.view.fit(&version.problem);
        match &version.saved {
            Some(saved) => self.player.seek(saved.time),
            None => self.player.play_from(0.0),
        }
        self.document.replace(version);
    }

    pub(super) fn show_screen(&mut self, Screen { problem, pins, view, moment }: Screen) {
        self.replace(Version { pins, ..Version::new(problem, None).with_record(view.measured.clone()) });
        self.view = view;
        self.player.go_to(moment);
    }

    /// The user has gone on to something else, so there is nothing to bring back.
    fn leave_lesson(&mut self) {
        (self.lessons.open, self.before_lesson) = (None, None);
    }

    pub fn choose_preset(&mut self, index: usize) {
        self.start_from(self.presets[index].clone());
    }

    pub fn start_from(&mut self, problem: Problem) {
        self.leave_lesson();
        self.replace(Version::new(problem, None));
    }

    pub fn next_preset(&mut self, direction: Direction) {
        let chosen = &self.document.current.source.problem.name;
        let current = self.presets.iter().position(|preset| preset.name == *chosen);
        self.choose_preset(current.map_or(0, |index| direction.cycled(index, self.presets.len())));
    }

    /// Opens any file that shockscope reads, and returns what had to be assumed about it.
    pub fn open(&mut self, path: &Path) -> Result<Vec<String>, InputError> {
        let (content, notes) = files::open(path)?;
        // Save writes JSON, which must not take a handout's place.
        let is_handout = Format::is_handout(path);
        self.load(content, (!is_handout).then_some(path)).map(|more| [notes, more].concat())
    }

    pub fn open_recent(&mut self, index: usize) -> Result<Vec<String>, InputError> {
        match self.document.recent.0.get(index).cloned() {
            Some(RecentEntry::File(path)) => return self.open(&path),
            Some(RecentEntry::Unsaved(version)) => {
                self.leave_lesson();
                self.replace(version);
            }
            Some(RecentEntry::UnsavedLesson(lesson)) => self.write_lesson(lesson),
            None => {}
        }
        Ok(Vec::new())
    }

    /// Returns what had to be assumed. If this fails, what is on show stays.
    pub fn load(&mut self, content: Content, file: Option<&Path>) -> Result<Vec<String>, InputError> {
        let mut notes = Vec::new();
        match content {
            Content::Problem(document) => {
                let files::ProblemFile { problem, saved, view, pins, moment } = *document;
                self.leave_lesson();
                self.replace(Version { saved, pins, ..Version::new(problem, file).with_record(view.measured.clone()) });
                self.view = view;
                moment.into_iter().for_each(|moment| self.player.go_to(moment));
            }
            Content::Lesson { lesson, page } => {
                let page = self.lessons.begin(lesson, page, file.map(disk::absolute));
                self.enter(page.screen);
            }
            Content::Table(table) => {
                // A bare table of x and p looks like a record, but not beside the files that it completes.
                let imported = self.imported.as_ref().filter(|_| !table.has_column_of_time());
                let is_part = imported
                    .is_some_and(|imported| table.profile(&mut Vec::new()).is_ok_and(|it| imported.is_joined_by(&it)));
                notes = self.load_table(&table, if is_part { TableKind::Profile } else { table.kind() })?;
            }
        }
        file.into_iter().for_each(|file| self.document.recent.add_file(file));
        Ok(notes)
    }

    pub fn load_table(&mut self, table: &TableFile, kind: TableKind) -> Result<Vec<String>, InputError> {
        let mut notes = Vec::new();
        match kind {
            TableKind::Record => self.open_record(table.record()?, &mut notes)?,
            TableKind::Profile => {
                let imported =
                    Imported::new(table.profile(&mut notes)?, self.own_tube().problem.gamma, self.imported.as_ref())?;
                self.close_lesson();
                self.close_profile();
                self.view_of_run = std::mem::take(&mut self.view);
                (self.imported, self.player.playing) = (Some(imported), false);
                self.suit_view_to_profile();
            }
        }
        Ok(notes)
    }

    /// Lays out the view for a profile, once it has been understood.
    pub fn suit_view_to_profile(&mut self) {
        if let Some(analysis) = self.imported.as_mut().and_then(Imported::newly_parsed) {
            self.view = View::of_analysis(&analysis);
        }
    }

    pub fn close_profile(&mut self) {
        if self.imported.take().is_some() {
            self.view = self.view_of_run.clone();
        }
    }

    pub fn begin_lesson(&mut self, lesson: Lesson) {
        let page = self.lessons.begin(lesson, 0, None);
        self.enter(page.screen);
    }

    pub fn turn_page(&mut self, direction: Direction) {
        if let Some(page) = self.lessons.turn(direction) {
            self.enter(page.screen);
        }
    }

    fn enter(&mut self, screen: Screen) {
        self.before_lesson.get_or_insert_with(|| BeforeLesson {
            version: self.document.current.clone(),
            view: self.view.clone(),
            player: self.player.clone(),
            imported: self.imported.take(),
        });
        self.show_screen(screen);
    }

    pub fn close_lesson(&mut self) {
        self.lessons.open = None;
        if let Some(BeforeLesson { version, view, player, imported }) = self.before_lesson.take() {
            self.document.show(version);
            (self.view, self.player, self.imported) = (view, player, imported);
        }
    }
}
