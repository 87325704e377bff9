//! All that the window knows, and what each action does to it. Nothing here draws.

mod action;
mod clipboard;
pub(super) mod dialogs;
mod document;
pub(super) mod jobs;
mod lessons;
mod notice;
mod outdated;
mod player;
mod viewing;
mod window;
mod workspace;

pub(super) use action::{Action, CopyContent, Direction, ViewChange};
pub(super) use dialogs::closing::Closing;
pub(super) use dialogs::path::{Dialog, DialogForm, Purpose};
pub(super) use document::Document;
pub(super) use document::recent::RecentEntry;
pub(super) use jobs::imported::{Assumptions, Imported, Selection};
pub(super) use jobs::sweeps::{Lists, Sweeps};
pub(super) use lessons::Lessons;
pub(super) use notice::Notice;
pub(super) use player::SPEEDS;
pub(crate) use window::Launch;
pub(super) use window::{AppState, EVERY_STOPS, Environment, NEWTON_STOPS};
pub(super) use workspace::Workspace;
