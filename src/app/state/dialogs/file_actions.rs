//! Opening, saving and exporting.

use std::path::{Path, PathBuf};

use eframe::egui::Context;

use super::path::{Dialog, DialogForm, Purpose, file_stem, typed_path};
use super::preview::Preview;
use super::share::{Shared, Titled};
use crate::app::state::jobs::job::Job;
use crate::app::state::notice::Notice;
use crate::app::state::workspace::Workspace;
use crate::figure::Tab;
use crate::files::{self, Content, Export, FileError, Format, Lesson, handout, link};
use crate::input::InputError;
use crate::platform::file_dialog::SystemDialog;
use crate::platform::storage::Storage;
use crate::platform::{IS_PAGE, disk, window};

pub(in crate::app::state) const NOT_READY: &str = "This view has not been computed yet.";

const DROPS_COMMENTS: &str = "Replacing this file drops its comments.";
const HAS_CHANGED: &str = "This file has changed since it was opened.";
const NO_PAGES: &str = "A lesson needs a page. Add this screen as one.";

/// The name under which the path of the page is stored.
const PAGE_KEY: &str = "page-file.txt";

pub(in crate::app) struct FileActions {
    pub dialog: Option<Dialog>,
    pub export: Option<Job<Result<String, FileError>>>,
    /// What was last chosen, which the next dialog starts from.
    form: DialogForm,
    folder: PathBuf,
    context: Context,
    pub system_dialog: SystemDialog,
    storage: Option<Storage>,
}

impl FileActions {
    pub fn new(context: &Context, system_dialog: SystemDialog, storage: Option<Storage>) -> Self {
        let page = storage.as_ref().and_then(|storage| storage.read(PAGE_KEY)).unwrap_or_default();
        let (form, folder) = (DialogForm { page, ..DialogForm::default() }, disk::current_folder());
        Self { dialog: None, export: None, form, folder, context: context.clone(), system_dialog, storage }
    }

    /// Sets what the next export starts from.
    pub fn prefer(&mut self, format: Format, shared: Shared) {
        (self.form.format, self.form.shared) = (format, shared);
    }

    pub fn ask(&mut self, purpose: Purpose, workspace: &Workspace) -> &mut Dialog {
        let stem = file_stem(workspace.problem().title());
        let lesson_stem = workspace.lesson().map(|lesson| file_stem(lesson.name()));
        let path = match (purpose, &workspace.document.current.source.file) {
            (Purpose::Open, _) => self.folder.join(""),
            (Purpose::OpenLink, _) => PathBuf::new(),
            (Purpose::SaveLesson, _) => {
                let file = workspace.written_lesson().and_then(|own| own.file.clone());
                file.unwrap_or_else(|| self.folder.join(format!("{}.json", lesson_stem.unwrap_or(stem))))
            }
            (Purpose::Export, _) if self.form.format == Format::Html => self
                .folder
                .join(format!("{}.html", lesson_stem.filter(|_| self.form.shared == Shared::Lesson).unwrap_or(stem))),
            (Purpose::Save, Some(file)) => file.clone(),
            (Purpose::Save, None) => self.folder.join(format!("{stem}.json")),
            (Purpose::Export, _) => {
                let stem = if workspace.imported.is_some() { "analysis" } else { &stem };
                self.folder.join(format!("{stem}-{}.{}", workspace.view.tab.key(), self.form.format.extension()))
            }
        };
        let folder = path
            .parent()
            .filter(|_| purpose != Purpose::Open)
            .map_or(path.clone(), |folder| folder.join(""))
            .display()
            .to_string();
        let is_of_run = workspace.imported.is_none() && workspace.view.tab != Tab::Sweep;
        let form = DialogForm { path: path.display().to_string(), ..self.form.clone() };
        self.dialog.insert(Dialog {
            purpose,
            folder,
            is_of_run,
            has_lesson: workspace.lesson().is_some(),
            form,
            message: None,
            preview: Preview::default(),
            browsing: None,
        })
    }

    pub fn fill_in(&mut self, mut form: DialogForm) {
        if let Some(dialog) = &mut self.dialog {
            // The cursor is at the end there, so the folder can go while the rest is being typed.
            if dialog.purpose == Purpose::Open {
                form.path = dialog.without_folder(&form.path).to_owned();
            }
            form.format = Format::of(Path::new(form.path.trim())).unwrap_or(form.format);
            (dialog.form, dialog.message) = (form, None);
        }
    }

    pub fn update_preview(&mut self, on_show: Option<Export>) {
        if let Some(Dialog { purpose: Purpose::Export, form, preview, .. }) = &mut self.dialog
            && let (Ok(options), Some(export)) = (form.options(), on_show)
        {
            preview.update(&self.context, Export { options, ..export }, form.format);
        }
    }

    pub fn browse(&mut self) {
        if let Some(dialog) = &mut self.dialog {
            dialog.browse(&self.context, &self.system_dialog);
        }
    }

    /// While the system's dialog is up ours stays, since it is what acts on the answer.
    pub fn cancel_dialog(&mut self) {
        self.dialog.take_if(|dialog| !dialog.is_browsing());
    }

    /// Does what the dialog is for. If that fails it stays, with what was typed, and says why.
    pub fn carry_out(
        &mut self,
        path: &Path,
        workspace: &mut Workspace,
        on_show: Option<Export>,
        link: Titled,
    ) -> Option<Notice> {
        let mut dialog = self.dialog.take()?;
        let outcome = match dialog.purpose {
            Purpose::Open | Purpose::OpenLink
                if dialog.purpose == Purpose::OpenLink || link::is_link(&dialog.form.path) =>
            {
                let content = link::read(&dialog.form.path);
                content
                    .and_then(|content| workspace.load(content, None))
                    .map(|()| None)
                    .map_err(|error| error.in_words())
            }
            Purpose::Open | Purpose::OpenLink => {
                workspace.open(path).map(Notice::of_notes).map_err(|error| error.in_words())
            }
            Purpose::Save => save_problem(path, workspace).map(Some),
            Purpose::SaveLesson => save_lesson(path, workspace).map(Some),
            Purpose::Export if Format::of(path).is_ok_and(|format| format == Format::Html) => {
                self.write_handout(path, &dialog.form.page, link).map(Some).map_err(|error| error.to_string())
            }
            Purpose::Export => self.start_export(path, &dialog.form, on_show).map(|()| None),
        };
        match outcome {
            Ok(notice) => {
                self.folder = path.parent().filter(|folder| disk::is_folder(folder)).unwrap_or(&self.folder).to_owned();
                if dialog.purpose == Purpose::Export {
                    self.form = dialog.form;
                }
                notice
            }
            Err(message) => {
                dialog.message = Some(message);
                self.dialog = Some(dialog);
                None
            }
        }
    }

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

    fn write_handout(&self, path: &Path, page_file: &str, Titled { title, link }: Titled) -> Result<Notice, FileError> {
        let page = match window::own_page() {
            Some(page) => page,
            None if page_file.trim().is_empty() => {
                return Err(
                    InputError::new("A handout is a copy of the page", "give the path of shockscope.html").into()
                );
            }
            None => files::read_text(&typed_path(page_file))?,
        };
        files::write_whole(path, handout::make(&page, &title, &link?)?.as_bytes())?;
        let page_file = disk::absolute(&typed_path(page_file));
        self.storage.iter().for_each(|storage| _ = storage.write(PAGE_KEY, &page_file.to_string_lossy()));
        Ok(Notice::Info(format!("{}.", written_as("Exported", path))))
    }

    fn start_export(&mut self, path: &Path, form: &DialogForm, on_show: Option<Export>) -> Result<(), String> {
        if self.export.is_some() {
            return Err("Another export is still being written.".to_owned());
        }
        let format = Format::of(path).map_err(|error| error.to_string())?;
        let options = DialogForm { format, ..form.clone() }.options()?;
        files::check_writable(path).map_err(|error| error.to_string())?;
        let (export, path) = (Export { options, ..on_show.ok_or(NOT_READY)? }, path.to_owned());
        self.export = Some(Job::spawn(&self.context, async move |link| {
            let written = export.write(&path, &|share| link.progress(share)).await;
            let said = |warning: Option<String>| warning.map_or(String::new(), |warning| format!(", but {warning}"));
            link.send(written.map(|warning| format!("{}{}.", written_as("Exported", &path), said(warning))));
        }));
        Ok(())
    }

    /// How the export ended, if it just has.
    pub fn finished_export(&mut self) -> Option<Notice> {
        let outcome = self.export.as_mut()?.take();
        self.export.take_if(|job| job.is_over || outcome.is_some());
        Some(outcome?.map_or_else(|error| Notice::Error(error.to_string()), Notice::Info))
    }
}

fn save_problem(path: &Path, workspace: &mut Workspace) -> Result<Notice, String> {
    files::write_whole(path, workspace.problem().to_json().as_bytes()).map_err(|error| error.to_string())?;
    Ok(saved(path, workspace))
}

fn save_lesson(path: &Path, workspace: &mut Workspace) -> Result<Notice, String> {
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

fn written_as(verb: &str, path: &Path) -> String {
    format!("{} {}", if IS_PAGE { "Downloaded" } else { verb }, path.display())
}
