//! What is on screen, as a lesson's page and a link hold it: the tube, its pins, the view and the moment.

use serde_json::{Map, Value, json};

use super::{Pins, ProblemFile};
use crate::figure::View;
use crate::input::json::{Field, Object};
use crate::input::unit::Dimension;
use crate::input::{InputError, number};
use crate::playback::Target;
use crate::problem::{Problem, Settings};

pub(super) const KEYS: [&str; 7] = ["problem", "settings", "pins", "at", "exactly", "play", "view"];

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Screen {
    pub problem: Problem,
    pub pins: Pins,
    pub view: View,
    pub moment: Moment,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Moment {
    pub time: f64,
    /// Whether the last step is cut short to land on the time. Otherwise it is the first step that reaches it.
    pub is_exact: bool,
    /// Whether the run plays on from there.
    pub plays: bool,
}

impl Moment {
    pub const PLAYING: Self = Self { time: 0.0, is_exact: false, plays: true };

    pub fn paused(time: f64) -> Self {
        Self { time, is_exact: false, plays: false }
    }

    pub fn exactly(time: f64) -> Self {
        Self { is_exact: true, ..Self::paused(time) }
    }

    /// The step from `before` to `time`, by a short number well within it. On another machine its ends differ by round-off.
    pub fn of_step(before: f64, time: f64, end: f64) -> Self {
        if time <= 0.0 || time >= end {
            return Self::paused(time);
        }
        let (middle, reach) = (before.midpoint(time), 0.45 * (time - before));
        let shortest = (1..17).map(|digits| number::rounded(middle, digits)).find(|it| (it - middle).abs() < reach);
        Self::paused(shortest.unwrap_or(time))
    }

    pub fn target(self) -> Target {
        if self.is_exact { Target::Exactly(self.time) } else { Target::Time(self.time) }
    }
}

impl From<Screen> for ProblemFile {
    fn from(Screen { problem, pins, view, moment }: Screen) -> Self {
        Self { problem, saved: None, view, pins, moment: Some(moment) }
    }
}

impl From<ProblemFile> for Screen {
    fn from(ProblemFile { problem, saved, view, pins, moment }: ProblemFile) -> Self {
        // A snapshot does not tell how long its last step was, but that is more than this share of the mean.
        const SHORT_STEP: f64 = 1e-3;
        let of_snapshot = saved.map(|saved| {
            Moment::of_step(saved.time * (1.0 - SHORT_STEP / saved.step as f64), saved.time, problem.time)
        });
        Self { moment: moment.or(of_snapshot).unwrap_or(Moment::PLAYING), problem, pins, view }
    }
}

impl Screen {
    pub(super) fn read(object: &Object) -> Result<Self, InputError> {
        let source = object.required("problem")?;
        let mut problem = match source.value.as_str() {
            Some(name) => Problem::named(name).map_err(|cause| source.error(cause))?,
            None => Problem::from_field(&Field::root(source.value)).map_err(|error| source.holding(error))?,
        };
        if let Some(settings) = object.get("settings") {
            problem = Settings::read(&settings)?.applied_to(&problem).map_err(|error| settings.holding(error))?;
        }
        let mut moment = Moment::paused(problem.time);
        object.update("play", &mut moment.plays, Field::flag)?;
        object.update("exactly", &mut moment.is_exact, Field::flag)?;
        if moment.plays {
            moment.time = 0.0;
        }
        object.update("at", &mut moment.time, |field| {
            let outside = || field.error(format!("must be from 0 to the end time {}", number::exact(problem.time)));
            Some(field.real_in(Dimension::Time)?).filter(|at| (0.0..=problem.time).contains(at)).ok_or_else(outside)
        })?;
        let mut pins = Pins::default();
        object.update("pins", &mut pins, |field| Pins::read(field, &problem))?;
        let view = View::of_problem(&problem);
        let view = object.get("view").map_or(Ok(view.clone()), |field| view.read(&field))?;
        Ok(Self { problem, pins, view, moment })
    }

    /// Only what differs from the usual, and a preset by its name.
    pub(super) fn members(&self) -> Map<String, Value> {
        let Self { problem, pins, view, moment } = self;
        let settings_of = |problem: &Problem| Settings { time: Some(problem.time), ..Settings::of_run(problem) };
        let is_this = |preset: &Problem| {
            settings_of(problem).applied_to(preset).is_ok_and(|it| it.to_value() == problem.to_value())
        };
        let (source, settings) = match Problem::presets().find(|(_, it)| it.name == problem.name && is_this(it)) {
            Some((name, preset)) => {
                (name.into(), changes(settings_of(problem).to_value(), &settings_of(&preset).to_value()))
            }
            None => (changes(problem.to_value(), &json!({ "description": "", "source": "" })), json!({})),
        };
        let (usual_time, is_within) =
            (if moment.plays { 0.0 } else { problem.time }, 0.0 < moment.time && moment.time < problem.time);
        let all = json!({
            "problem": source,
            "settings": settings,
            "pins": pins.to_value(),
            "at": moment.time,
            "exactly": moment.is_exact && is_within,
            "play": moment.plays,
            "view": changes(view.to_value(), &View::of_problem(problem).to_value()),
        });
        let usual =
            json!({ "settings": {}, "pins": [], "at": usual_time, "exactly": false, "play": false, "view": {} });
        changes(all, &usual).as_object().cloned().unwrap_or_default()
    }

    /// The oldest format that can hold it.
    pub(super) fn format(&self) -> u64 {
        if self.moment.is_exact { 3 } else { lowest_format(&self.problem, &self.view, &self.pins) }
    }
}

/// The oldest format that can hold a tube with its view and its pins.
pub(super) fn lowest_format(problem: &Problem, view: &View, pins: &Pins) -> u64 {
    let of_pins = pins.runs().iter().map(|pin| if pin.label.is_empty() { 2 } else { 3 });
    of_pins.chain(problem.to_value()["format"].as_u64()).fold(view.format(), u64::max)
}

/// An object without the members that `usual` has too.
fn changes(mut object: Value, usual: &Value) -> Value {
    object.as_object_mut().into_iter().for_each(|members| members.retain(|key, value| usual.get(key) != Some(value)));
    object
}
