//! The parts of the window's state together: what comes in, and what goes out.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use eframe::egui::Context;

use super::dialogs::closing::{Closing, Unfinished};
use super::dialogs::file_actions::FileActions;
use super::dialogs::share::Sharing;
use super::document::autosave::{Autosave, Remembered};
use super::document::version::Version;
use super::jobs::fault;
use super::jobs::worker::Worker;
use super::{Dialog, Document, Notice, Numbering, Sweeps, Workspace};
use crate::figure::{Show, Subject, SweepMode, Tab};
use crate::files::{Content, Export, ExportOptions, Lesson};
use crate::platform::storage::Storage;
use crate::platform::{Environment, IS_PAGE, window};
use crate::playback::{Frame, Request};
use crate::problem::{Problem, Settings};

/// The name under which a tab stores the link that it has opened.
const FOLLOWED_LINK: &str = "link";

/// What the command line asks the window to show. With no content, that is the last tube.
#[derive(Debug, Default)]
pub(crate) struct Launch {
    pub content: Option<Content>,
    pub file: Option<PathBuf>,
    pub settings: Settings,
}

pub(in crate::app) struct AppState {
    pub(super) context: Context,
    pub workspace: Workspace,
    pub worker: Worker,
    pub sweeps: Sweeps,
    pub files: FileActions,
    pub sharing: Sharing,
    pub autosave: Autosave,
    pub closing: Closing,
    pub notice: Option<Notice>,
    pub dark: bool,
    pub lecture: bool,
    /// Whether it is only a figure within another page.
    pub is_embedded: bool,
    pub help: bool,
    pub editor: bool,
    pub drawer: bool,
    /// Whether the offers of the very first start are on show.
    pub welcome: bool,
    pub numbering: Numbering,
    /// Since when the figure has lagged the controls with no new frame.
    pub(super) lagging_since: Option<f64>,
    title: String,
    storage: Option<Storage>,
}

impl AppState {
    pub fn new(context: &Context, launch: Launch, environment: Environment) -> Self {
        let presets: Vec<_> = Problem::presets().map(|preset| preset.1).collect();
        let Environment { dark, storage, dialog, address, link, is_embedded } = environment;
        let (autosave, remembered) = Autosave::open(storage.clone());
        let welcome = remembered.is_none() && launch.content.is_none() && !is_embedded;
        let first =
            || Remembered { last: Version::new(presets[0].clone(), None), lesson: None, recent: Default::default() };
        let Remembered { last, lesson, recent } = remembered.unwrap_or_else(first);
        let is_back = launch.content.is_none() && last.is_unsaved();
        let mut workspace = Workspace::new(Document::new(last, lesson, recent), presets);
        // A tab that is reloaded keeps what was made of its link.
        let followed = storage.as_ref().and_then(|storage| storage.read_own(FOLLOWED_LINK));
        let link = link.filter(|link| followed.as_ref() != Some(link) || !workspace.has_unsaved_edits());
        let loaded = launch.content.map_or(Ok(Vec::new()), |content| workspace.load(content, launch.file.as_deref()));
        let opening = loaded.and_then(|notes| workspace.apply(launch.settings).map(|()| notes));

        let greeting =
            || is_back.then(|| Notice::Info("This is the tube from last time. Its edits are in no file yet.".into()));
        let mut state = Self {
            context: context.clone(),
            editor: false,
            drawer: false,
            welcome,
            numbering: Numbering::default(),
            workspace,
            worker: Worker::new(context),
            sweeps: Sweeps::default(),
            files: FileActions::new(context, dialog, storage.clone()),
            sharing: Sharing::new(address, storage.clone()),
            storage,
            is_embedded,
            autosave,
            closing: Closing::No,
            notice: Notice::of_opening(opening).or_else(greeting),
            dark,
            lecture: false,
            help: false,
            lagging_since: None,
            title: String::new(),
        };
        link.iter().for_each(|link| state.follow_link(link));
        state.editor = state.workspace.document.current.draft.is_some();
        state.workspace.document.forget_past();
        state
    }

    /// Opens the link in the page's address.
    pub fn follow_link(&mut self, link: &str) {
        self.storage.iter().for_each(|storage| storage.write_own(FOLLOWED_LINK, link));
        self.open_link(link);
    }

    /// A browser's tab is named for what it shows, and a window for its file.
    fn title(&self) -> String {
        let name = self.workspace.lesson().map_or(self.workspace.problem().title(), Lesson::name);
        match IS_PAGE {
            true => format!("{}{name} – shockscope", if self.workspace.has_unsaved_edits() { "• " } else { "" }),
            false => self.workspace.document.current.title(),
        }
    }

    pub fn frame(&self) -> Option<&Arc<Frame>> {
        self.worker.shown.as_ref().map(|shown| &shown.frame)
    }

    /// The data behind the figure that is on show.
    pub fn subject(&self) -> Option<Subject> {
        let view = &self.workspace.view;
        match (&self.workspace.imported, view.tab) {
            (Some(imported), _) => imported.subject(),
            (None, Tab::Sweep) if view.sweep == SweepMode::Time => self.sweeps.traces().map(Subject::Traces),
            (None, Tab::Sweep) => self.sweeps.sweep().map(Subject::Sweep),
            (None, _) => self.frame().cloned().map(Subject::Run),
        }
    }

    pub(super) fn request(&self) -> Request {
        let (view, Version { problem, pins, saved, .. }) = (&self.workspace.view, &self.workspace.document.current);
        let has_profiles = matches!(view.tab, Tab::Profiles | Tab::Phase | Tab::Gauges);
        Request {
            target: self.workspace.player.target(),
            uncorrected: view.needs_twin(),
            reference: has_profiles && view.shows(Show::Reference),
            pins: if has_profiles { pins.runs().to_vec() } else { Vec::new() },
            workings: view.tab == Tab::Correction,
            ..Request::new(problem.clone(), saved.clone())
        }
    }

    /// What is on show, ready to be written. A snapshot keeps the pins whatever the view.
    pub(super) fn on_show(&self) -> Option<Export> {
        let pins = self.workspace.document.current.pins.runs().to_vec();
        let request = self.worker.shown.as_ref().map(|shown| Request { pins, ..shown.request.clone() });
        Some(Export {
            with_curves: true,
            request,
            ..Export::new(self.subject()?, self.workspace.view.clone(), ExportOptions::USUAL)
        })
    }

    /// The same, unless it is an earlier result, which must not go out under the new one's name.
    pub(super) fn answer_on_show(&self) -> Option<Export> {
        self.on_show().filter(|_| !self.lags())
    }

    /// Why the unfinished edit has not taken effect, as a sentence.
    pub fn fault(&self) -> Option<String> {
        self.workspace
            .document
            .current
            .fault()
            .filter(|_| self.workspace.imported.is_none())
            .map(|fault| self.numbering.sentence(&fault))
    }

    /// The share that is done of a computation that takes a while, and about how many seconds the run still needs.
    pub fn computing(&self) -> Option<(f32, f64)> {
        let (share, elapsed) = self.worker.slow_progress().filter(|_| !self.is_current() && !self.has_failed())?;
        let whole = elapsed / f64::from(share.max(1e-9));
        Some((share, whole - elapsed + whole * self.workspace.player.ticks_left(self.workspace.problem().time)))
    }

    pub fn unfinished(&self) -> Unfinished {
        let is_browsing = self.files.dialog.as_ref().is_some_and(Dialog::is_browsing);
        Unfinished {
            typing: self.context.text_edit_focused(),
            edits: self.workspace.has_unsaved_edits(),
            export: self.files.export.is_some() || is_browsing,
        }
    }

    pub fn hear_close_request(&mut self) {
        let unfinished = self.unfinished();
        if self.closing.hear_request(&self.context, unfinished) {
            self.files.cancel_dialog();
        }
    }

    /// Takes in what the background threads have to say.
    pub fn receive(&mut self) {
        if let Some(shown) = self.worker.receive() {
            self.workspace.player.note_frame(&shown.request, &shown.frame);
            self.lagging_since = None;
        }
        if let Some(fault) = fault::take(&self.context) {
            (self.notice, self.closing, self.workspace.player.playing) =
                (Some(Notice::Error(fault)), Closing::No, false);
        }
        if let Some(notice) = self.files.finished_export() {
            // A failure must not vanish with the window.
            if matches!(notice, Notice::Error(_)) {
                self.closing = Closing::No;
            }
            self.notice = Some(notice);
        }
        if let Some(path) = self.files.dialog.as_mut().and_then(Dialog::browsed) {
            self.carry_out(&path);
        }
    }

    /// Asks the background threads for whatever the controls now describe.
    pub fn send(&mut self) {
        // The clock waits for the worker, so that a slow run plays slowly and is not called off.
        if self.is_current() && self.workspace.imported.is_none() {
            let end = self.workspace.problem().time;
            self.workspace.player.advance(self.context.input(|input| input.time), end);
        }
        self.workspace.imported.iter_mut().for_each(|imported| imported.update(&self.context));
        self.workspace.suit_view_to_profile();
        self.workspace.show_record();
        self.worker.send(self.request());
        let Version { problem, draft, .. } = &self.workspace.document.current;
        if self.editor || draft.is_some() {
            self.numbering.update(
                self.worker.shown.as_ref().map(|shown| &*shown.frame),
                draft.as_ref().unwrap_or(problem).states.len(),
            );
        }
        if self.files.dialog.is_some() {
            self.files.update_preview(self.on_show());
        }
        let (Workspace { view, imported, document, .. }, context) = (&self.workspace, &self.context);
        let wanted = (view.tab == Tab::Sweep && imported.is_none()).then_some(view);
        if self.sweeps.update(context, &document.current.problem, document.current.pins.runs(), wanted) {
            context.request_repaint();
        }
        if !context.egui_is_using_pointer() {
            if !context.text_edit_focused() {
                self.workspace.document.settle();
            }
            let Document { lesson, recent, .. } = &self.workspace.document;
            self.autosave.keep(self.workspace.own_tube(), lesson, recent);
        }
        self.lagging_since = self.lags().then(|| self.lagging_since.unwrap_or(context.input(|input| input.time)));
        if ((!self.is_current() || self.lags()) && !self.has_failed()) || self.files.export.is_some() {
            context.request_repaint_after(Duration::from_millis(60));
        }
        let title = self.title();
        if std::mem::replace(&mut self.title, title.clone()) != title {
            window::set_title(context, title);
        }
        let unfinished = self.unfinished();
        self.closing.advance(&self.context, unfinished);
    }
}
