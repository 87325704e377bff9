//! The last tube and the recent ones, kept on disk as they change so that a crash loses neither.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Sender};

use serde_json::{Value, json};

use super::recent::{Recent, RecentEntry};
use super::version::Version;
use crate::files::{self, Content, Pins};
use crate::input::InputError;
use crate::input::json::{self, Field};
use crate::platform::disk;
use crate::platform::threads::{self, JoinHandle};
use crate::problem::Problem;

const FILE_NAME: &str = "tubes.json";

#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct Remembered {
    pub last: Version,
    pub recent: Recent,
}

/// The disk may be slow, so a thread does the writing.
pub(in crate::app) struct Autosave {
    writer: Option<(Sender<Remembered>, JoinHandle<()>)>,
    sent: Option<Remembered>,
    has_failed: Arc<AtomicBool>,
}

impl Autosave {
    /// The autosave in a folder, and what it holds. Without a folder nothing is remembered.
    pub(in crate::app) fn open(folder: Option<PathBuf>) -> (Self, Option<Remembered>) {
        let (path, has_failed) = (folder.map(|folder| folder.join(FILE_NAME)), Arc::<AtomicBool>::default());
        let remembered = path.as_deref().and_then(Remembered::read);
        let writer = path.map(|path| {
            let ((sender, inbox), has_failed) = (mpsc::channel::<Remembered>(), has_failed.clone());
            let write = move || {
                while let Ok(first) = inbox.recv() {
                    let text = inbox.try_iter().last().unwrap_or(first).to_json();
                    has_failed.store(files::write_whole(&path, text.as_bytes()).is_err(), Ordering::Relaxed);
                }
            };
            (sender, threads::spawn(write))
        });
        (Self { writer, sent: remembered.clone(), has_failed }, remembered)
    }

    pub fn works(&self) -> bool {
        self.writer.is_some() && !self.has_failed.load(Ordering::Relaxed)
    }

    pub(in crate::app) fn keep(&mut self, last: &Version, recent: &Recent) {
        if let Some((sender, _)) = &self.writer
            && self.sent.as_ref().is_none_or(|sent| (&sent.last, &sent.recent) != (last, recent))
        {
            let remembered = self.sent.insert(Remembered { last: last.clone(), recent: recent.clone() });
            // The thread lives as long as the sender does.
            let _ = sender.send(remembered.clone());
        }
    }
}

impl Drop for Autosave {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.writer.take() {
            drop(sender);
            // At the very end there is nobody left to tell.
            let _ = thread.join();
        }
    }
}

impl Remembered {
    fn to_json(&self) -> String {
        let entry = |entry: &RecentEntry| match entry {
            RecentEntry::File(path) => path.to_str().map(Value::from),
            RecentEntry::Unsaved(version) => Some(version_value(version)),
        };
        let recent: Vec<_> = self.recent.0.iter().filter_map(entry).collect();
        format!("{:#}\n", json!({ "last": version_value(&self.last), "recent": recent }))
    }

    /// An entry that cannot be read is passed over, so that it does not take the others with it.
    fn read(path: &Path) -> Option<Self> {
        let file = json::parse(str::from_utf8(&disk::read(path, usize::MAX).ok()?).ok()?).ok()?;
        let entry = |value: &Value| match value.as_str() {
            Some(path) => Some(RecentEntry::File(path.into())),
            None => version(value).ok().map(RecentEntry::Unsaved),
        };
        let recent = Recent(file.get("recent")?.as_array()?.iter().filter_map(entry).collect());
        Some(Self { last: up_to_date(version(file.get("last")?).ok()?), recent })
    }
}

fn version_value(Version { problem, pins, source, draft, .. }: &Version) -> Value {
    let mut value = json!({
        "problem": problem.to_value(),
        "pins": pins.to_value(),
        "source": source.problem.to_value(),
        "file": source.file.as_deref().and_then(Path::to_str),
    });
    if let Some(draft) = draft {
        value["draft"] = draft.to_value();
    }
    value
}

fn version(value: &Value) -> Result<Version, InputError> {
    let entry = Field::root(value).object(&["problem", "pins", "source", "file", "draft"])?;
    let file = entry.get("file").map(|file| file.text()).transpose()?;
    let source = Version::new(Problem::from_field(&entry.required("source")?)?, file.as_deref().map(Path::new));
    let version = source.revised(Problem::from_field(&entry.required("problem")?)?);
    let draft = entry.get("draft").and_then(|draft| Problem::draft_from_field(&draft).ok()).map(Arc::new);
    Ok(Version { draft, pins: Pins::read(&entry.required("pins")?, &version.problem)?, ..version })
}

/// A tube without edits of its own follows its file, if that has been changed in the meantime.
fn up_to_date(version: Version) -> Version {
    let file = version.source.file.as_deref().filter(|_| !version.is_unsaved());
    match file.map(files::open) {
        Some(Ok((Content::Problem(document), _))) if document.problem != *version.source.problem => {
            Version::new(document.problem, file)
        }
        _ => version,
    }
}
