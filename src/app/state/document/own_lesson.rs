//! The lesson that is being written, and the changes to it.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use serde_json::{Value, json};

use crate::app::state::Direction;
use crate::files::{Lesson, Moment, Page, Screen, Words};

#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct OwnLesson {
    pub lesson: Arc<Lesson>,
    /// The index of the page in hand, if there are any.
    pub page: usize,
    /// The lesson as it was begun, opened or last saved, and its file if it has one.
    pub source: Arc<Lesson>,
    pub file: Option<PathBuf>,
}

/// All but the first two are about the page in hand.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) enum LessonEdit {
    Title(String),
    Select(usize),
    /// Adds the screen as a page after it.
    AddScreen,
    UseScreen,
    Words(Words),
    Plays(bool),
    Move(Direction),
    Delete,
}

impl OwnLesson {
    pub fn new(lesson: Lesson, page: usize, file: Option<PathBuf>) -> Self {
        let lesson = Arc::new(lesson);
        Self { source: lesson.clone(), lesson, page, file }
    }

    pub fn is_unsaved(&self) -> bool {
        self.lesson != self.source
    }

    pub fn page(&self) -> Option<&Page> {
        self.lesson.pages.get(self.page)
    }

    pub fn edit(&mut self, edit: LessonEdit, screen: Screen) {
        let (Lesson { title, pages }, index) = (Arc::make_mut(&mut self.lesson), self.page);
        match (edit, pages.get_mut(index)) {
            (LessonEdit::Title(new), _) => *title = new,
            (LessonEdit::Select(page), _) => self.page = page,
            (LessonEdit::AddScreen, _) => {
                if pages.len() < Lesson::MOST_PAGES {
                    self.page = pages.len().min(index + 1);
                    pages.insert(self.page, Page { words: Words::default(), screen });
                }
            }
            (LessonEdit::UseScreen, Some(page)) => page.screen = screen,
            (LessonEdit::Words(words), Some(page)) => page.words = words,
            (LessonEdit::Plays(true), Some(page)) => page.screen.moment = Moment::PLAYING,
            (LessonEdit::Plays(false), Some(page)) => page.screen.moment = Moment::paused(page.screen.problem.time),
            (LessonEdit::Move(direction), Some(_)) => {
                self.page = if direction == Direction::Back {
                    index.saturating_sub(1)
                } else {
                    (index + 1).min(pages.len() - 1)
                };
                pages.swap(index, self.page);
            }
            (LessonEdit::Delete, Some(_)) => drop(pages.remove(index)),
            (_, None) => {}
        }
        self.page = self.page.min(pages.len().saturating_sub(1));
    }

    pub(super) fn to_value(&self) -> Value {
        let (lesson, source) = (self.lesson.to_value(), self.source.to_value());
        json!({ "lesson": lesson, "page": self.page + 1, "source": source, "file": self.file.as_deref().and_then(Path::to_str) })
    }

    pub(super) fn read(value: &Value) -> Option<Self> {
        let [lesson, source] = ["lesson", "source"].map(|key| Lesson::read_unfinished(&value[key]).ok().map(Arc::new));
        let (lesson, number) = (lesson?, value["page"].as_u64().unwrap_or(1) as usize);
        let page = number.min(lesson.pages.len()).saturating_sub(1);
        Some(Self { lesson, page, source: source.unwrap_or_default(), file: value["file"].as_str().map(PathBuf::from) })
    }
}
