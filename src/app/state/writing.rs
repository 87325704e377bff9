//! Writing a lesson: its pages are taken from the screen, and shown on it.

use super::document::own_lesson::{LessonEdit, OwnLesson};
use super::{AppState, Notice, Workspace};
use crate::files::{Lesson, Screen};

/// What the menu and the strip can do with a lesson.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) enum Writing {
    New,
    /// Starts from the lesson that is open.
    FromOpen,
    Edit(LessonEdit),
    Try,
    Close,
}

impl Workspace {
    /// The lesson in hand, unless another is being read.
    pub fn written_lesson(&self) -> Option<&OwnLesson> {
        self.document.lesson.as_ref().filter(|_| self.lessons.open.is_none() && self.imported.is_none())
    }

    /// The lesson that is being read or written, if it has pages.
    pub fn lesson(&self) -> Option<&Lesson> {
        let read = self.lessons.open.as_ref().map(|open| &open.lesson);
        read.or(self.written_lesson().map(|own| &*own.lesson)).filter(|lesson| !lesson.pages.is_empty())
    }

    pub(super) fn write_lesson(&mut self, lesson: OwnLesson) {
        self.close_lesson();
        self.close_profile();
        self.document.replace_lesson(Some(lesson));
        self.show_page_in_hand();
    }

    pub(super) fn show_page_in_hand(&mut self) {
        if let Some(page) = self.written_lesson().and_then(OwnLesson::page) {
            self.show_screen(page.screen.clone());
        }
    }
}

impl AppState {
    pub(super) fn screen(&self) -> Screen {
        let (workspace, frame) = (&self.workspace, self.frame().filter(|_| self.is_current()));
        Screen {
            problem: (**workspace.problem()).clone(),
            pins: workspace.document.current.pins.clone(),
            view: workspace.view.clone(),
            moment: workspace.player.moment(frame.map(AsRef::as_ref)),
        }
    }

    pub(super) fn write(&mut self, writing: Writing) {
        let (screen, workspace) = (self.screen(), &mut self.workspace);
        let was_unsaved = workspace.document.lesson.as_ref().is_some_and(OwnLesson::is_unsaved);
        let kept = was_unsaved.then(|| Notice::Info("The unsaved lesson is kept under File ▸ Recent.".to_owned()));
        match (writing, &workspace.lessons.open, &mut workspace.document.lesson) {
            (Writing::New, ..) => {
                workspace.write_lesson(OwnLesson::new(Lesson::default(), 0, None));
                self.notice = kept;
            }
            // It was being tried.
            (Writing::FromOpen, Some(open), Some(own)) if open.lesson == *own.lesson => {
                own.page = open.page;
                workspace.close_lesson();
                workspace.show_page_in_hand();
            }
            (Writing::FromOpen, Some(open), _) => {
                workspace.write_lesson(OwnLesson::new(open.lesson.clone(), open.page, open.file.clone()));
                self.notice = kept;
            }
            (Writing::Edit(edit), _, Some(own)) => {
                let shows_page = matches!(edit, LessonEdit::Select(_) | LessonEdit::Delete | LessonEdit::Plays(_));
                own.edit(edit, screen);
                if shows_page {
                    workspace.show_page_in_hand();
                }
            }
            (Writing::Try, _, Some(own)) if own.page().is_some() => {
                let lesson = Lesson::clone(&own.lesson);
                workspace.begin_lesson(lesson);
            }
            (Writing::Close, ..) => {
                workspace.document.replace_lesson(None);
                self.notice = kept;
            }
            _ => {}
        }
    }
}
