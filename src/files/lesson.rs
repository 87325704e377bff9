//! Lessons: pages that each set a problem, a moment and a view, and ask a question.

use serde_json::{Map, Value, json};

use super::screen::{self, Screen};
use crate::input::InputError;
use crate::input::json::{self, Field};

const BUILT_IN: [&str; 16] = [
    include_str!("../../assets/lessons/1-three-waves.json"),
    include_str!("../../assets/lessons/2-four-patterns.json"),
    include_str!("../../assets/lessons/3-spikes.json"),
    include_str!("../../assets/lessons/4-smearing.json"),
    include_str!("../../assets/lessons/5-correction.json"),
    include_str!("../../assets/lessons/6-one-cell.json"),
    include_str!("../../assets/lessons/7-threshold.json"),
    include_str!("../../assets/lessons/8-reflected-shock.json"),
    include_str!("../../assets/lessons/9-light-driver.json"),
    include_str!("../../assets/lessons/10-shock-tunnel.json"),
    include_str!("../../assets/lessons/11-schemes.json"),
    include_str!("../../assets/lessons/12-small-disturbance.json"),
    include_str!("../../assets/lessons/13-breaking.json"),
    include_str!("../../assets/lessons/14-pistons.json"),
    include_str!("../../assets/lessons/15-nozzle.json"),
    include_str!("../../assets/lessons/16-blast-wave.json"),
];

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Lesson {
    pub title: String,
    /// Empty only while the lesson is being written.
    pub pages: Vec<Page>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Page {
    pub words: Words,
    pub screen: Screen,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Words {
    pub text: String,
    pub question: String,
    pub answer: String,
}

impl Lesson {
    pub const MOST_PAGES: usize = 200;

    pub fn built_in() -> Vec<Self> {
        BUILT_IN.into_iter().filter_map(Self::of_asset).collect()
    }

    /// One page on which the corrected and the uncorrected run plainly differ.
    pub fn at_a_glance() -> Option<Self> {
        Self::of_asset(include_str!("../../assets/lessons/at-a-glance.json"))
    }

    fn of_asset(text: &str) -> Option<Self> {
        Self::read(&json::parse(text).ok()?).ok()
    }

    pub(super) fn read(value: &Value) -> Result<Self, InputError> {
        let lesson = Self::read_unfinished(value)?;
        if lesson.pages.is_empty() {
            return Err(InputError::at_key("pages", "a lesson needs at least one page"));
        }
        Ok(lesson)
    }

    /// It may have no pages yet.
    pub fn read_unfinished(value: &Value) -> Result<Self, InputError> {
        let lesson = Field::root(value).object(&["format", "title", "pages"])?;
        let pages = lesson.required("pages")?.list(Self::MOST_PAGES, Page::read)?;
        Ok(Self { title: lesson.required("title")?.text()?, pages })
    }

    pub fn to_value(&self) -> Value {
        json!({
        "format": self.pages.iter().map(|page| page.screen.format()).max().unwrap_or(1),
        "title": self.title,
        "pages": self.pages.iter().map(Page::to_value).collect::<Value>(),
        })
    }

    pub fn name(&self) -> &str {
        if self.title.trim().is_empty() { "Untitled lesson" } else { &self.title }
    }
}

impl Page {
    fn read(field: &Field) -> Result<Self, InputError> {
        let page = field.object(&[&["text", "question", "answer"], &screen::KEYS[..]].concat())?;
        let screen = Screen::read(&page)?;
        let mut words = Words { text: page.required("text")?.text()?, ..Words::default() };
        page.update("question", &mut words.question, Field::text)?;
        page.update("answer", &mut words.answer, Field::text)?;
        Ok(Self { words, screen })
    }

    fn to_value(&self) -> Value {
        let Words { text, question, answer } = &self.words;
        let optional = [("question", question), ("answer", answer)].into_iter().filter(|(_, words)| !words.is_empty());
        let words = [("text", text)].into_iter().chain(optional).map(|(key, words)| (key.to_owned(), json!(words)));
        words.chain(self.screen.members()).collect::<Map<_, _>>().into()
    }
}
