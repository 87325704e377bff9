//! The tube on show, with its unfinished edits, undo and redo.

pub(super) mod autosave;
pub(super) mod recent;
pub(super) mod version;

use std::path::Path;

use super::Direction;
use crate::platform::disk::absolute;

use recent::Recent;
use version::{Source, Version};

const MOST_UNDOS: usize = 200;

#[derive(Debug)]
pub(in crate::app) struct Document {
    pub current: Version,

    pub recent: Recent,
    /// The version at the end of the last gesture. A whole drag is one step of undo.
    settled: Version,
    past: Vec<Version>,
    future: Vec<Version>,
}

impl Document {
    pub fn new(current: Version, mut recent: Recent) -> Self {
        recent.take_back(&current);
        Self { settled: current.clone(), current, recent, past: Vec::new(), future: Vec::new() }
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
        let new = Source { problem: self.current.problem.clone(), file: Some(absolute(file)) };
        let versions = self.past.iter_mut().chain(&mut self.future).chain([&mut self.settled, &mut self.current]);
        versions.filter(|version| version.source == old).for_each(|version| version.source = new.clone());
        self.recent.add_file(file);
    }

    pub fn forget_past(&mut self) {
        self.settle();
        self.past.clear();
    }

    /// Ends a gesture.
    pub fn settle(&mut self) {
        if self.current != self.settled {
            self.past.push(std::mem::replace(&mut self.settled, self.current.clone()));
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
        if let Some(version) = from.pop() {
            to.push(std::mem::replace(&mut self.settled, version.clone()));
            self.show(version);
        }
    }
}
