//! All that the window knows, and what each action does to it. Nothing here draws.

mod action;
mod clipboard;
pub(super) mod dialogs;
mod dispatch;
mod document;
pub(super) mod jobs;
mod lessons;
mod notice;
mod numbering;
mod outdated;
mod player;
mod record;
mod viewing;
mod window;
mod workspace;
mod writing;

pub(super) use action::{Action, CopyContent, Direction, ViewChange};
pub(super) use dialogs::closing::Closing;
pub(super) use dialogs::path::{Dialog, DialogForm, Purpose};
pub(super) use dialogs::share::{Share, Shared};
pub(super) use dispatch::{EVERY_STOPS, NEWTON_STOPS};
pub(super) use document::Document;
pub(super) use document::own_lesson::{LessonEdit, OwnLesson};
pub(super) use document::recent::RecentEntry;
pub(super) use jobs::imported::{Assumptions, Imported, Selection};
pub(super) use jobs::sweeps::{Lists, Sweeps};
pub(super) use lessons::Lessons;
pub(super) use notice::Notice;
pub(super) use numbering::Numbering;
pub(super) use player::SPEEDS;
pub(super) use record::{OpenRecord, RecordChange};
pub(super) use window::AppState;
pub(crate) use window::Launch;
pub(super) use workspace::Workspace;
pub(super) use writing::Writing;
