//! The last tube, the lesson that is being written and the recent ones, stored as they change so that a crash loses none.

use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use serde_json::{Value, json};

use super::own_lesson::OwnLesson;
use super::recent::{Recent, RecentEntry};
use super::version::Version;
use crate::files::{self, Content, Pins};
use crate::input::InputError;
use crate::input::json::{self, Field};
use crate::platform::storage::{Storage, Writer};
use crate::problem::Problem;
use crate::study::Measured;

const NAME: &str = "tubes.json";

/// Room for the recent entries of two windows.
const MOST_STORED: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct Remembered {
    pub last: Version,
    pub lesson: Option<OwnLesson>,
    pub recent: Recent,
}

/// The same as it is stored, where entries may come from other windows and other releases.
#[derive(Clone, Default)]
struct Stored {
    last: Value,
    recent: Vec<Value>,
}

pub(in crate::app) struct Autosave {
    writer: Option<Writer<Remembered>>,
    sent: Option<Remembered>,
    has_failed: Arc<AtomicBool>,
}

impl Autosave {
    /// The autosave, and what it holds. A tab that is reloaded gets its own last tube back.
    pub(in crate::app) fn open(storage: Option<Storage>) -> (Self, Option<Remembered>) {
        let has_failed = Arc::<AtomicBool>::default();
        let Some(storage) = storage else { return (Self { writer: None, sent: None, has_failed }, None) };
        let mut known = Stored::read(&storage);
        if let Some(last) = storage.read_own(NAME).and_then(|text| json::parse(&text).ok()) {
            let own = Stored { last, recent: Vec::new() };
            known = own.merged_with(known, &own);
        }
        let (remembered, failure) = (known.remembered(), has_failed.clone());
        storage.write_own(NAME, &known.last.to_string());
        let writer = Writer::new(move |remembered: Remembered| {
            let own = Stored::of(&remembered);
            storage.write_own(NAME, &own.last.to_string());
            let Stored { last, recent } = own.merged_with(Stored::read(&storage), &known);
            let is_written = storage.write(NAME, &format!("{}\n", json!({ "last": last, "recent": recent })));
            failure.store(!is_written, Ordering::Relaxed);
            known = own;
        });
        (Self { writer: Some(writer), sent: remembered.clone(), has_failed }, remembered)
    }

    pub fn works(&self) -> bool {
        self.writer.is_some() && !self.has_failed.load(Ordering::Relaxed)
    }

    pub(in crate::app) fn keep(&mut self, last: &Version, lesson: &Option<OwnLesson>, recent: &Recent) {
        if let Some(writer) = &mut self.writer
            && self.sent.as_ref().is_none_or(|sent| (&sent.last, &sent.lesson, &sent.recent) != (last, lesson, recent))
        {
            writer.send(
                self.sent
                    .insert(Remembered { last: last.clone(), lesson: lesson.clone(), recent: recent.clone() })
                    .clone(),
            );
        }
    }
}

impl Stored {
    fn of(Remembered { last, lesson, recent }: &Remembered) -> Self {
        let entry = |entry: &RecentEntry| match entry {
            RecentEntry::File(path) => path.to_str().map(Value::from),
            RecentEntry::Unsaved(version) => Some(version_value(version)),
            RecentEntry::UnsavedLesson(lesson) => Some(json!({ "writing": lesson.to_value() })),
        };
        let mut last = version_value(last);
        lesson.iter().for_each(|lesson| last["writing"] = lesson.to_value());
        Self { last, recent: recent.0.iter().filter_map(entry).collect() }
    }

    fn read(storage: &Storage) -> Self {
        let file = storage.read(NAME).and_then(|text| json::parse(&text).ok()).unwrap_or_default();
        Self { last: file["last"].clone(), recent: file["recent"].as_array().cloned().unwrap_or_default() }
    }

    fn has(&self, entry: &Value) -> bool {
        self.last == *entry || self.recent.contains(entry)
    }

    /// Adds what other windows have `stored` beyond what this one has `known`. Their unsaved work becomes recent.
    fn merged_with(&self, stored: Self, known: &Self) -> Self {
        let unsaved = Some(stored.last).filter(|last| entries(last).next().is_some());
        let theirs = unsaved.into_iter().chain(stored.recent).filter(|entry| !known.has(entry) && !self.has(entry));
        Self { last: self.last.clone(), recent: self.recent.iter().cloned().chain(theirs).take(MOST_STORED).collect() }
    }

    fn remembered(&self) -> Option<Remembered> {
        let (lesson, recent) = (OwnLesson::read(&self.last["writing"]), self.recent.iter().flat_map(entries).collect());
        Some(Remembered { last: up_to_date(version(&self.last).ok()?), lesson, recent: Recent(recent) })
    }
}

/// The recent entries in a stored one. What cannot be read is passed over, so that it does not take the rest with it.
fn entries(value: &Value) -> impl Iterator<Item = RecentEntry> + use<> {
    let file = value.as_str().map(|path| RecentEntry::File(path.into()));
    let tube = version(value).ok().filter(Version::is_unsaved).map(RecentEntry::Unsaved);
    let lesson = OwnLesson::read(&value["writing"]).filter(OwnLesson::is_unsaved).map(RecentEntry::UnsavedLesson);
    [file, tube, lesson].into_iter().flatten()
}

fn version_value(Version { problem, pins, measured, source, draft, .. }: &Version) -> Value {
    let mut value = json!({
        "problem": problem.to_value(),
        "pins": pins.to_value(),
        "source": source.problem.to_value(),
        "file": source.file.as_deref().and_then(Path::to_str),
    });
    if let Some(draft) = draft {
        value["draft"] = draft.to_value();
    }
    if let Some(record) = measured {
        value["measured"] = record.to_value();
        value["measured_is_saved"] = (*measured == source.measured).into();
    }
    value
}

fn version(value: &Value) -> Result<Version, InputError> {
    let entry = Field::root(value).object(&[
        "problem",
        "pins",
        "source",
        "file",
        "draft",
        "writing",
        "measured",
        "measured_is_saved",
    ])?;
    let file = entry.get("file").map(|file| file.text()).transpose()?;
    let source = Version::new(Problem::from_field(&entry.required("source")?)?, file.as_deref().map(Path::new));
    let measured = entry.get("measured").and_then(|measured| Measured::read(&measured).ok());
    let source = source.with_record(measured.clone().filter(|_| value["measured_is_saved"] == true));
    let version = source.revised(Problem::from_field(&entry.required("problem")?)?);
    let draft = entry.get("draft").and_then(|draft| Problem::draft_from_field(&draft).ok()).map(Arc::new);
    Ok(Version { draft, measured, pins: Pins::read(&entry.required("pins")?, &version.problem)?, ..version })
}

/// A tube without edits of its own follows its file, if that has been changed in the meantime.
fn up_to_date(version: Version) -> Version {
    let file = version.source.file.as_deref().filter(|_| !version.is_unsaved());
    match file.map(files::open) {
        Some(Ok((Content::Problem(document), _)))
            if (&document.problem, &document.view.measured) != (&version.source.problem, &version.source.measured) =>
        {
            Version::new(document.problem, file).with_record(document.view.measured)
        }
        _ => version,
    }
}
