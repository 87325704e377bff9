//! The file dialog: what it starts from, and what is done when it is confirmed.

use std::path::{Path, PathBuf};

use eframe::egui::Context;

use super::path::{Dialog, DialogForm, Purpose, file_stem, typed_path};
use super::preview::Preview;
use super::saving::{save_lesson, save_problem, written_as};
use super::share::{Shared, Titled};
use crate::app::state::jobs::job::Job;
use crate::app::state::notice::Notice;
use crate::app::state::workspace::Workspace;
use crate::figure::Tab;
use crate::files::{self, Export, FileError, Format, handout, link};
use crate::input::InputError;
use crate::platform::file_dialog::SystemDialog;
use crate::platform::storage::Storage;
use crate::platform::{disk, window};

pub(in crate::app::state) const NOT_READY: &str = "This view has not been computed yet.";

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
                    .map(Notice::of_notes)
                    .map_err(|error| error.in_words())
            }
            Purpose::Open | Purpose::OpenLink => {
                workspace.open(path).map(Notice::of_notes).map_err(|error| error.in_words())
            }
            Purpose::Save => save_problem(path, workspace).map(Some),
            Purpose::SaveLesson => save_lesson(path, workspace).map(Some),
            Purpose::Export if Format::is_handout(path) => {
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
