//! The tube on show and the lesson that is being written, with undo and redo.

pub(super) mod autosave;
pub(super) mod own_lesson;
pub(super) mod recent;
pub(super) mod version;

use std::path::Path;
use std::sync::Arc;

use super::Direction;
use crate::platform::disk::absolute;
use own_lesson::OwnLesson;
use recent::Recent;
use version::{Source, Version};

const MOST_UNDOS: usize = 200;

/// What undo goes back to.
#[derive(Clone, Debug)]
struct UndoStep {
    version: Version,
    lesson: Option<OwnLesson>,
}

#[derive(Debug)]
pub(in crate::app) struct Document {
    pub current: Version,
    pub lesson: Option<OwnLesson>,
    pub recent: Recent,
    /// Both at the end of the last gesture. A whole drag is one step of undo.
    settled: UndoStep,
    past: Vec<UndoStep>,
    future: Vec<UndoStep>,
}

impl Document {
    pub fn new(current: Version, lesson: Option<OwnLesson>, mut recent: Recent) -> Self {
        recent.take_back(&current);
        lesson.iter().for_each(|lesson| recent.take_back_lesson(lesson));
        let settled = UndoStep { version: current.clone(), lesson: lesson.clone() };
        Self { settled, current, lesson, recent, past: Vec::new(), future: Vec::new() }
    }

    /// Goes on to another tube, or to the same one afresh. Unsaved edits go to the recent ones.
    pub fn replace(&mut self, version: Version) {
        if self.current.is_unsaved() {
            self.recent.set_aside(&self.current);
        }
        self.show(version);
    }

    /// The same for the lesson.
    pub fn replace_lesson(&mut self, lesson: Option<OwnLesson>) {
        if let Some(old) = std::mem::replace(&mut self.lesson, lesson).filter(OwnLesson::is_unsaved) {
            self.recent.set_aside_lesson(old);
        }
        self.lesson.iter().for_each(|lesson| self.recent.take_back_lesson(lesson));
    }

    /// Makes any version current. Another tube's unsaved edits go to the recent ones.
    pub fn show(&mut self, version: Version) {
        if version.source != self.current.source && self.current.is_unsaved() {
            self.recent.set_aside(&self.current);
        }
        self.recent.take_back(&version);
        self.current = version;
    }

    /// Notes that the current version is now in this file, which all versions of its tube belong to.
    pub fn mark_saved(&mut self, file: &Path) {
        let old = self.current.source.clone();
        let new = Source {
            problem: self.current.problem.clone(),
            measured: self.current.measured.clone(),
            file: Some(absolute(file)),
        };
        let steps = self.past.iter_mut().chain(&mut self.future).chain([&mut self.settled]);
        let versions = steps.map(|step| &mut step.version).chain([&mut self.current]);
        versions.filter(|version| version.source == old).for_each(|version| version.source = new.clone());
        self.recent.add_file(file);
    }

    /// The same for the lesson.
    pub fn mark_lesson_saved(&mut self, file: &Path) {
        let Some(saved) = self.lesson.clone() else { return };
        let steps = self.past.iter_mut().chain(&mut self.future).chain([&mut self.settled]);
        let lessons = steps.map(|step| &mut step.lesson).chain([&mut self.lesson]).flatten();
        for lesson in lessons.filter(|lesson| Arc::ptr_eq(&lesson.source, &saved.source)) {
            (lesson.source, lesson.file) = (saved.lesson.clone(), Some(absolute(file)));
        }
        self.recent.add_file(file);
    }

    pub fn forget_past(&mut self) {
        self.settle();
        self.past.clear();
    }

    /// Ends a gesture.
    pub fn settle(&mut self) {
        if (&self.current, &self.lesson) != (&self.settled.version, &self.settled.lesson) {
            let step = UndoStep { version: self.current.clone(), lesson: self.lesson.clone() };
            self.past.push(std::mem::replace(&mut self.settled, step));
            self.past.drain(..self.past.len().saturating_sub(MOST_UNDOS));
            self.future.clear();
        }
    }

    pub fn can_go(&self, direction: Direction) -> bool {
        match direction {
            Direction::Back => !self.past.is_empty(),
            Direction::Forward => !self.future.is_empty(),
        }
    }

    /// Undoes or redoes one step.
    pub fn go(&mut self, direction: Direction) {
        self.settle();
        let (from, to) = match direction {
            Direction::Back => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        if let Some(step) = from.pop() {
            to.push(std::mem::replace(&mut self.settled, step.clone()));
            self.show(step.version);
            match (&mut self.lesson, step.lesson) {
                (Some(now), Some(then)) if Arc::ptr_eq(&now.source, &then.source) => *now = then,
                (_, other) => self.replace_lesson(other),
            }
        }
    }
}
