//! Lessons: pages that each set a problem, a moment and a view, and ask a question.

use serde_json::Value;

use crate::figure::View;
use crate::files::Pins;
use crate::input::json::{self, Field};
use crate::input::unit::Dimension;
use crate::input::{InputError, number};
use crate::problem::{Problem, Settings};

const MOST_PAGES: usize = 200;

const BUILT_IN: [&str; 13] = [
    include_str!("../../../assets/lessons/1-three-waves.json"),
    include_str!("../../../assets/lessons/2-four-patterns.json"),
    include_str!("../../../assets/lessons/3-spikes.json"),
    include_str!("../../../assets/lessons/4-smearing.json"),
    include_str!("../../../assets/lessons/5-correction.json"),
    include_str!("../../../assets/lessons/6-one-cell.json"),
    include_str!("../../../assets/lessons/7-threshold.json"),
    include_str!("../../../assets/lessons/8-reflected-shock.json"),
    include_str!("../../../assets/lessons/9-light-driver.json"),
    include_str!("../../../assets/lessons/10-shock-tunnel.json"),
    include_str!("../../../assets/lessons/11-schemes.json"),
    include_str!("../../../assets/lessons/12-small-disturbance.json"),
    include_str!("../../../assets/lessons/13-breaking.json"),
];

#[derive(Clone, Debug)]
pub(crate) struct Lesson {
    pub title: String,
    /// Never empty.
    pub pages: Vec<Page>,
}

#[derive(Clone, Debug)]
pub(crate) struct Page {
    pub text: String,
    pub question: String,
    pub answer: String,
    pub problem: Problem,
    pub pins: Pins,
    /// The time on show when the page opens.
    pub at: f64,
    pub play: bool,
    pub view: View,
}

impl Lesson {
    pub fn built_in() -> Vec<Self> {
        BUILT_IN.into_iter().filter_map(Self::of_asset).collect()
    }

    /// One page on which the corrected and the uncorrected run plainly differ.
    pub fn at_a_glance() -> Option<Self> {
        Self::of_asset(include_str!("../../../assets/lessons/at-a-glance.json"))
    }

    fn of_asset(text: &str) -> Option<Self> {
        Self::read(&json::parse(text).ok()?).ok()
    }

    pub(in crate::files) fn read(value: &Value) -> Result<Self, InputError> {
        let lesson = Field::root(value).object(&["format", "title", "pages"])?;
        let field = lesson.required("pages")?;
        let pages = field.list(MOST_PAGES, Page::read)?;
        if pages.is_empty() {
            return Err(field.error("a lesson needs at least one page"));
        }
        Ok(Self { title: lesson.required("title")?.text()?, pages })
    }
}

impl Page {
    fn read(field: &Field) -> Result<Self, InputError> {
        let page =
            field.object(&["text", "question", "answer", "problem", "settings", "pins", "at", "play", "view"])?;
        let source = page.required("problem")?;
        let mut problem = match source.value.as_str() {
            Some(name) => Problem::named(name).map_err(|cause| source.error(cause))?,
            None => Problem::from_field(&Field::root(source.value)).map_err(|error| source.holding(error))?,
        };
        if let Some(settings) = page.get("settings") {
            problem = Settings::read(&settings)?.applied_to(&problem).map_err(|error| settings.holding(error))?;
        }
        let (mut question, mut answer, mut play) = (String::new(), String::new(), false);
        page.update("question", &mut question, Field::text)?;
        page.update("answer", &mut answer, Field::text)?;
        page.update("play", &mut play, Field::flag)?;
        let mut at = if play { 0.0 } else { problem.time };
        page.update("at", &mut at, |field| {
            let outside = || field.error(format!("must be from 0 to the end time {}", number::exact(problem.time)));
            Some(field.real_in(Dimension::Time)?).filter(|at| (0.0..=problem.time).contains(at)).ok_or_else(outside)
        })?;
        let mut pins = Pins::default();
        page.update("pins", &mut pins, |field| Pins::read(field, &problem))?;
        let view = View::of_problem(&problem);
        let view = page.get("view").map_or(Ok(view.clone()), |field| view.read(&field))?;
        Ok(Self { text: page.required("text")?.text()?, question, answer, problem, pins, at, play, view })
    }
}
