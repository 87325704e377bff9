//! Saving a tube or a lesson to its own file, which asks first wherever something would be lost.

use std::path::Path;

use super::file_actions::FileActions;
use super::path::Purpose;
use crate::app::state::{Notice, Workspace};
use crate::files::{self, Content, Export, Lesson};
use crate::platform::{IS_PAGE, disk};

const DROPS_COMMENTS: &str = "Replacing this file drops its comments.";
const HAS_CHANGED: &str = "This file has changed since it was opened.";
const NO_PAGES: &str = "A lesson needs a page. Add this screen as one.";

impl FileActions {
    /// Writes the tube to its own file, unless it has none or something in that file would be lost.
    pub fn save(&mut self, workspace: &mut Workspace, on_show: Option<Export>) -> Option<Notice> {
        let source = workspace.document.current.source.clone();
        let Some(path) = source.file else {
            self.ask(Purpose::Save, workspace);
            return None;
        };
        let outcome = match files::open(&path).map(|opened| opened.0) {
            _ if !disk::is_file(&path) => save_problem(&path, workspace),
            _ if files::has_comments(&path) => Err(DROPS_COMMENTS.to_owned()),
            Ok(Content::Problem(old)) if old.problem == *source.problem => match old.saved {
                Some(_) => save_snapshot(&path, workspace, on_show),
                None => save_problem(&path, workspace),
            },
            _ => Err(HAS_CHANGED.to_owned()),
        };
        outcome.map_err(|message| self.ask(Purpose::Save, workspace).message = Some(message)).ok()
    }

    /// The same for the lesson that is being written.
    pub fn save_lesson(&mut self, workspace: &mut Workspace) -> Option<Notice> {
        let own = workspace.written_lesson()?.clone();
        let is_source =
            |content| matches!(content, Content::Lesson { lesson, .. } if lesson.to_value() == own.source.to_value());
        let outcome = match &own.file {
            _ if own.lesson.pages.is_empty() => return Some(Notice::Error(NO_PAGES.to_owned())),
            None => Err(None),
            Some(path) if !disk::is_file(path) => save_lesson(path, workspace).map_err(Some),
            Some(path) if files::has_comments(path) => Err(Some(DROPS_COMMENTS.to_owned())),
            Some(path) if files::open(path).is_ok_and(|(content, _)| is_source(content)) => {
                save_lesson(path, workspace).map_err(Some)
            }
            Some(_) => Err(Some(HAS_CHANGED.to_owned())),
        };
        outcome.map_err(|message| self.ask(Purpose::SaveLesson, workspace).message = message).ok()
    }
}

pub(super) fn save_problem(path: &Path, workspace: &mut Workspace) -> Result<Notice, String> {
    let text = files::problem_json(workspace.problem(), workspace.document.current.measured.as_ref());
    files::write_whole(path, text.as_bytes()).map_err(|error| error.to_string())?;
    Ok(saved(path, workspace))
}

pub(super) fn save_lesson(path: &Path, workspace: &mut Workspace) -> Result<Notice, String> {
    let lesson = workspace.lesson().ok_or(NO_PAGES)?;
    files::write_whole(path, format!("{:#}\n", lesson.to_value()).as_bytes()).map_err(|error| error.to_string())?;
    if workspace.document.lesson.as_ref().is_some_and(|own| Lesson::eq(&own.lesson, lesson)) {
        workspace.document.mark_lesson_saved(path);
    }
    Ok(Notice::Info(format!("{}.", written_as("Saved", path))))
}

fn save_snapshot(path: &Path, workspace: &mut Workspace, on_show: Option<Export>) -> Result<Notice, String> {
    let snapshot = on_show.and_then(|export| export.snapshot_of(workspace.problem()));
    let text =
        snapshot.ok_or("This file is a snapshot, and its run is not on show. Replacing it keeps only the tube.")?;
    files::write_whole(path, text.as_bytes()).map_err(|error| error.to_string())?;
    Ok(saved(path, workspace))
}

fn saved(path: &Path, workspace: &mut Workspace) -> Notice {
    workspace.document.mark_saved(path);
    Notice::Info(format!("{}.", written_as("Saved", path)))
}

pub(super) fn written_as(verb: &str, path: &Path) -> String {
    format!("{} {}", if IS_PAGE { "Downloaded" } else { verb }, path.display())
}
