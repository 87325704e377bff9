//! The lessons, and the place in the one that is open.

use std::path::PathBuf;

use super::Direction;
use crate::files::{Lesson, Page};

pub(in crate::app) struct OpenLesson {
    pub lesson: Lesson,
    pub page: usize,
    pub shows_answer: bool,
    pub file: Option<PathBuf>,
}

pub(in crate::app) struct Lessons {
    pub built_in: Vec<Lesson>,
    pub at_a_glance: Option<Lesson>,
    pub open: Option<OpenLesson>,
}

impl OpenLesson {
    pub fn page(&self) -> &Page {
        &self.lesson.pages[self.page]
    }

    pub fn is_on_last_page(&self) -> bool {
        self.page + 1 == self.lesson.pages.len()
    }
}

impl Lessons {
    pub fn new() -> Self {
        Self { built_in: Lesson::built_in(), at_a_glance: Lesson::at_a_glance(), open: None }
    }

    /// Opens a lesson at the page with this index, and returns that page.
    pub fn begin(&mut self, lesson: Lesson, page: usize, file: Option<PathBuf>) -> Page {
        self.open.insert(OpenLesson { lesson, page, shows_answer: false, file }).page().clone()
    }

    /// Turns the page. With no lesson open, or past the end of a built-in one, it opens the next.
    pub fn turn(&mut self, direction: Direction) -> Option<Page> {
        if direction == Direction::Forward && self.open.as_ref().is_none_or(OpenLesson::is_on_last_page) {
            return Some(self.begin(self.next_lesson()?.clone(), 0, None));
        }
        let open = self.open.as_mut()?;
        open.page = if direction == Direction::Forward { open.page + 1 } else { open.page.saturating_sub(1) };
        open.shows_answer = false;
        Some(open.page().clone())
    }

    pub fn next_lesson(&self) -> Option<&Lesson> {
        let Some(open) = &self.open else { return self.built_in.first() };
        self.at_a_glance.iter().chain(&self.built_in).skip_while(|lesson| **lesson != open.lesson).nth(1)
    }
}
