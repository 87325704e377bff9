//! The dialog that asks for a path. It can always be typed, as a system dialog may not exist.

use std::path::{Path, PathBuf};
use std::time::Duration;

use eframe::egui::Context;

use super::preview::Preview;
use super::share::Shared;
use crate::app::state::jobs::job::Job;
use crate::files::{Animation, ExportOptions, Format, Sheet, link};
use crate::platform::clock::Instant;
use crate::platform::disk;
use crate::platform::file_dialog::SystemDialog;

/// A system dialog that returns sooner than this has never been shown.
const INSTANT: Duration = Duration::from_millis(350);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Purpose {
    Open,
    /// The field is for a link, and not for a path.
    OpenLink,
    Save,
    SaveLesson,
    Export,
}

/// What is typed and chosen in the dialog. The choices carry over to the next.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct DialogForm {
    pub path: String,
    pub format: Format,
    pub size: String,
    pub dark: bool,
    pub caption: bool,
    pub fits_axes: bool,
    pub letters: bool,
    pub animation: Animation,
    /// What a handout holds, and on the desktop the path of the page that it is a copy of.
    pub shared: Shared,
    pub page: String,
}

pub(in crate::app) struct Dialog {
    pub purpose: Purpose,
    /// The folder that the path began with, up to its last separator.
    pub(super) folder: String,
    /// Whether the JSON of what is on show is a snapshot.
    pub is_of_run: bool,
    /// Whether there is a lesson that a handout could hold.
    pub has_lesson: bool,
    pub form: DialogForm,
    pub message: Option<String>,
    pub preview: Preview,
    pub(super) browsing: Option<(Job<Option<PathBuf>>, Instant)>,
}

impl Default for DialogForm {
    fn default() -> Self {
        Self {
            path: String::new(),
            format: Format::Png,
            size: "slide".to_owned(),
            dark: false,
            caption: true,
            fits_axes: true,
            letters: false,
            animation: Animation::USUAL,
            shared: Shared::Lesson,
            page: String::new(),
        }
    }
}

impl DialogForm {
    pub fn options(&self) -> Result<ExportOptions, String> {
        let mut sheet = if self.format.is_picture() { self.size.parse()? } else { Sheet::SLIDE };
        (sheet.style.dark, sheet.style.caption) = (self.dark, self.caption);
        match self.format {
            Format::Gif => {
                Ok(ExportOptions { sheet, fits_axes: false, letters: false, animation: self.animation.checked()? })
            }
            _ => Ok(ExportOptions { sheet, fits_axes: self.fits_axes, letters: self.letters, ..ExportOptions::USUAL }),
        }
    }
}

/// A file name made of a title's letters and digits, so that a title cannot steer a path.
pub(in crate::app) fn file_stem(title: &str) -> String {
    let words = title.split(|character: char| !character.is_alphanumeric()).filter(|word| !word.is_empty());
    let stem: String = words.collect::<Vec<_>>().join("-").to_lowercase().chars().take(60).collect();
    if stem.is_empty() { "shockscope".to_owned() } else { stem }
}

pub(super) fn typed_path(typed: &str) -> PathBuf {
    let typed = typed.trim().trim_matches('"');
    let in_home = typed.strip_prefix("~/").zip(disk::home_folder());
    in_home.map_or_else(|| typed.into(), |(rest, home)| home.join(rest))
}

impl Dialog {
    /// The file that is meant. A name to be written gets its extension if it has none.
    pub fn path(&self) -> PathBuf {
        self.completed(typed_path(self.without_folder(&self.form.path)))
    }

    /// A whole path that is typed or pasted after the folder takes its place.
    pub(super) fn without_folder<'a>(&self, path: &'a str) -> &'a str {
        let is_whole = |rest: &&str| {
            let rest = rest.trim().trim_start_matches('"');
            Path::new(rest).has_root() || rest.starts_with("~/") || link::is_link(rest)
        };
        path.strip_prefix(&self.folder).filter(is_whole).unwrap_or(path)
    }

    fn written_format(&self) -> Option<Format> {
        match self.purpose {
            Purpose::Open | Purpose::OpenLink => None,
            Purpose::Save | Purpose::SaveLesson => Some(Format::Json),
            Purpose::Export => Some(self.form.format),
        }
    }

    fn completed(&self, path: PathBuf) -> PathBuf {
        // In "mach-1.5" the last part is no extension.
        let is_letter = |byte: &u8| byte.is_ascii_alphabetic();
        let has_extension = path.extension().is_some_and(|end| end.as_encoded_bytes().first().is_some_and(is_letter));
        match self.written_format() {
            Some(format) if !has_extension && !disk::is_folder(&path) => path.with_added_extension(format.extension()),
            _ => path,
        }
    }

    pub fn replaces_a_file(&self) -> bool {
        self.written_format().is_some() && disk::is_file(&self.path())
    }

    pub fn is_browsing(&self) -> bool {
        self.browsing.is_some()
    }

    pub(in crate::app) fn browse(&mut self, context: &Context, system: &SystemDialog) {
        self.wait_for(context, system.prepare(self.path(), self.written_format().map(Format::extension)));
    }

    /// The system's dialog blocks, so it gets a thread.
    pub fn wait_for(&mut self, context: &Context, pick: impl FnOnce() -> Option<PathBuf> + Send + 'static) {
        let job = Job::spawn(context, async move |link| link.send(pick()));
        (self.browsing, self.message) = (Some((job, Instant::now())), None);
    }

    /// The path that the system's dialog has returned, if it just has and there is no more to ask.
    pub(in crate::app) fn browsed(&mut self) -> Option<PathBuf> {
        let (job, _) = self.browsing.as_mut()?;
        let picked = job.take().or(job.is_over.then_some(None))?;
        if self.browsing.take()?.1.elapsed() < INSTANT && picked.is_none() {
            self.message = Some("This system has no file dialog. Type the path instead.".to_owned());
        }
        let path = self.completed(picked.clone()?);
        self.form.path = path.display().to_string();
        // The system has asked about replacing the name as it was picked, and not about a longer one.
        (Some(&path) == picked.as_ref() || !disk::is_file(&path)).then_some(path)
    }
}
