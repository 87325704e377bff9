//! Opening, saving and exporting.

use std::path::{Path, PathBuf};

use eframe::egui::Context;

use super::path::{Dialog, DialogForm, Purpose, file_stem};
use super::preview::Preview;
use crate::app::state::jobs::job::Job;
use crate::app::state::notice::Notice;
use crate::app::state::workspace::Workspace;
use crate::figure::Tab;
use crate::files::{self, Content, Export, FileError, Format};
use crate::platform::file_dialog::SystemDialog;
use crate::platform::{IS_PAGE, disk};

pub(in crate::app::state) const NOT_READY: &str = "This view has not been computed yet.";

pub(in crate::app) struct FileActions {
    pub dialog: Option<Dialog>,
    pub export: Option<Job<Result<String, FileError>>>,
    /// What was last chosen, which the next dialog starts from.
    form: DialogForm,
    folder: PathBuf,
    context: Context,
    pub system_dialog: SystemDialog,
}

impl FileActions {
    pub fn new(context: &Context, system_dialog: SystemDialog) -> Self {
        let folder = disk::current_folder();
        Self {
            dialog: None,
            export: None,
            form: DialogForm::default(),
            folder,
            context: context.clone(),
            system_dialog,
        }
    }

    pub fn ask(&mut self, purpose: Purpose, workspace: &Workspace) -> &mut Dialog {
        let stem = file_stem(workspace.problem().title());
        let path = match (purpose, &workspace.document.current.source.file) {
            (Purpose::Open, _) => self.folder.join(""),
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
    pub fn carry_out(&mut self, path: &Path, workspace: &mut Workspace, on_show: Option<Export>) -> Option<Notice> {
        let mut dialog = self.dialog.take()?;
        let outcome = match dialog.purpose {
            Purpose::Open => workspace.open(path).map(Notice::of_notes).map_err(|error| error.in_words()),
            Purpose::Save => save_problem(path, workspace).map(Some),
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
            _ if files::has_comments(&path) => Err("Replacing this file drops its comments.".to_owned()),
            Ok(Content::Problem(old)) if old.problem == *source.problem => match old.saved {
                Some(_) => save_snapshot(&path, workspace, on_show),
                None => save_problem(&path, workspace),
            },
            _ => Err("This file has changed since it was opened.".to_owned()),
        };
        outcome.map_err(|message| self.ask(Purpose::Save, workspace).message = Some(message)).ok()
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
