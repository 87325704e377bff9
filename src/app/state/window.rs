//! The parts of the window's state together: what comes in, what each action does, and what goes out.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{Context, ViewportCommand};
use winit::window::Window;

use super::dialogs::closing::{Closing, Unfinished};
use super::dialogs::file_actions::{FileActions, NOT_READY};
use super::document::autosave::{Autosave, Remembered};
use super::document::version::Version;
use super::jobs::fault;
use super::jobs::worker::Worker;
use super::{Action, Dialog, Direction, Document, Notice, Sweeps, Workspace, clipboard, viewing};
use crate::figure::{Show, Subject, SweepMode, Tab};
use crate::files::{Content, Export, ExportOptions};
use crate::playback::{Frame, Request};
use crate::problem::{Problem, Settings};

/// The values that the keys go through. The sliders for K and the Newton count stop at them too,
/// which gives every small integer the same room.
const CELL_STOPS: [usize; 10] = [50, 100, 200, 400, 800, 1600, 3200, 6400, 12_800, 20_000];
pub(in crate::app) const NEWTON_STOPS: [usize; 9] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
#[rustfmt::skip]
pub(in crate::app) const EVERY_STOPS: [usize; 31] =
    [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 14, 16, 18, 20, 25, 30, 40, 50, 60, 80, 100, 150, 200, 300, 400, 600, 800, 1000];

/// What the command line asks the window to show. With no content, that is the last tube.
#[derive(Debug, Default)]
pub(crate) struct Launch {
    pub content: Option<Content>,
    pub file: Option<PathBuf>,
    pub settings: Settings,
}

/// What the system has to offer.
#[derive(Default)]
pub(in crate::app) struct Environment {
    pub dark: bool,
    pub autosave_folder: Option<PathBuf>,
    pub window: Option<Arc<Window>>,
}

pub(in crate::app) struct AppState {
    pub(super) context: Context,
    pub workspace: Workspace,
    pub worker: Worker,
    pub sweeps: Sweeps,
    pub files: FileActions,
    pub autosave: Autosave,
    pub closing: Closing,
    pub notice: Option<Notice>,
    pub dark: bool,
    pub lecture: bool,
    pub help: bool,
    /// Since when the figure has lagged the controls with no new frame.
    pub(super) lagging_since: Option<f64>,
    title: String,
}

impl AppState {
    pub fn new(context: &Context, launch: Launch, environment: Environment) -> Self {
        let presets: Vec<_> = Problem::presets().map(|preset| preset.1).collect();
        let (autosave, remembered) = Autosave::open(environment.autosave_folder);
        let Remembered { last, recent } = remembered
            .unwrap_or_else(|| Remembered { last: Version::new(presets[0].clone(), None), recent: Default::default() });
        let is_back = launch.content.is_none() && last.is_unsaved();
        let mut workspace = Workspace::new(Document::new(last, recent), presets);
        let loaded = launch.content.map_or(Ok(()), |content| workspace.load(content, launch.file.as_deref()));
        let failure = loaded.and_then(|()| workspace.apply(launch.settings)).err();
        workspace.document.forget_past();
        let welcome =
            || is_back.then(|| Notice::Info("This is the tube from last time. Its edits are in no file yet.".into()));
        Self {
            context: context.clone(),
            workspace,
            worker: Worker::new(context),
            sweeps: Sweeps::default(),
            files: FileActions::new(context, environment.window),
            autosave,
            closing: Closing::No,
            notice: failure.map(Notice::from).or_else(welcome),
            dark: environment.dark,
            lecture: false,
            help: false,
            lagging_since: None,
            title: String::new(),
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
    fn on_show(&self) -> Option<Export> {
        let pins = self.workspace.document.current.pins.runs().to_vec();
        let request = self.worker.shown.as_ref().map(|shown| Request { pins, ..shown.request.clone() });
        Some(Export {
            with_curves: true,
            request,
            ..Export::new(self.subject()?, self.workspace.view.clone(), ExportOptions::USUAL)
        })
    }

    /// The same, unless it is an earlier result, which must not go out under the new one's name.
    fn answer_on_show(&self) -> Option<Export> {
        self.on_show().filter(|_| !self.lags())
    }

    fn unfinished(&self) -> Unfinished {
        let is_browsing = self.files.dialog.as_ref().is_some_and(Dialog::is_browsing);
        Unfinished { edits: self.workspace.has_unsaved_edits(), export: self.files.export.is_some() || is_browsing }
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
            let on_show = self.answer_on_show();
            self.notice = self.files.carry_out(&path, &mut self.workspace, on_show);
        }
    }

    pub fn act(&mut self, action: Action) {
        // Good news has been read by the time of the next action, and the status line is wanted back.
        self.notice.take_if(|notice| matches!(notice, Notice::Info(_)) && action != Action::Escape);
        let (problem, on_show, subject) = (self.workspace.problem().clone(), self.answer_on_show(), self.subject());
        let (frame, old_notice) = (self.frame().cloned(), self.notice.clone());
        let (workspace, step) = (&mut self.workspace, frame.as_ref().map_or(0, |frame| frame.report.steps));
        let mut settings = Settings::default();
        match action {
            Action::PlayPause => workspace.player.play_or_pause(problem.time),
            Action::Step(Direction::Forward) => workspace.player.go_to_step(step, |step| step.checked_add(1)),
            Action::Step(Direction::Back) => workspace.player.go_to_step(step, |step| step.checked_sub(1)),
            Action::Correction(direction) => {
                workspace.player.go_to_step(step, |step| direction.correction_from(frame.as_deref()?, step));
            }
            Action::Restart => workspace.player.restart(),
            Action::End => workspace.player.seek(problem.time),
            Action::Seek(time) => workspace.player.seek(time.clamp(0.0, problem.time)),
            Action::Land(time) => workspace.player.land(time),
            Action::GoToStep(goal) => workspace.player.go_to_step(step, |_| Some(goal)),
            Action::Speed(direction) => workspace.player.change_speed(direction),
            Action::SetSpeed(speed) => workspace.player.speed = speed,

            Action::Cells(direction) => settings.cells = Some(direction.next_stop(&CELL_STOPS, problem.cells)),
            Action::Every(direction) => settings.every = Some(direction.next_stop(&EVERY_STOPS, problem.every)),
            Action::Newton(direction) => settings.newton = Some(direction.next_stop(&NEWTON_STOPS, problem.newton)),
            Action::Set(chosen) => settings = chosen,
            Action::LoadRun(run) => self.load_run(run),
            Action::NextPreset(direction) => workspace.next_preset(direction),
            Action::Preset(index) => workspace.choose_preset(index),
            Action::Edit(edited) => self.edit(*edited),
            Action::DropDraft => workspace.document.draft = None,
            Action::History(direction) => workspace.go(direction),
            Action::Pin => workspace.document.current.pins.add(&problem),
            Action::Unpin(index) => workspace.document.current.pins.remove(index),

            Action::View(change) => viewing::change(&mut workspace.view, change, subject.as_ref()),
            Action::SweepLists(lists) => self.sweeps.lists = lists,
            Action::CancelSweep => self.sweeps.cancel(),
            Action::SweepAgain => self.sweeps.start_again(&self.context),
            Action::Assume(assumptions) => {
                workspace.imported.iter_mut().for_each(|imported| imported.assume(&assumptions))
            }
            Action::ShowProfile(selection) => {
                workspace.imported.iter_mut().for_each(|imported| imported.selection = selection)
            }
            Action::DropProfile(index) => {
                workspace.imported.iter_mut().for_each(|imported| imported.drop_profile(index))
            }
            Action::CloseProfile => workspace.close_profile(),

            Action::Lesson(index) => workspace.begin_lesson(workspace.lessons.built_in[index].clone()),
            Action::Page(direction) => workspace.turn_page(direction),
            Action::Answer => workspace.lessons.open.iter_mut().for_each(|open| open.shows_answer ^= true),
            Action::CloseLesson => workspace.close_lesson(),
            Action::Lecture => self.set_lecture(!self.lecture),
            Action::Theme => self.dark ^= true,
            Action::Help => self.help ^= true,
            Action::Refuse(reason) => self.notice = Some(Notice::Error(reason)),
            Action::Escape if self.notice.is_none() && workspace.view.enlarged.is_some() => {
                workspace.view.enlarged = None
            }
            Action::Escape if self.notice.is_none() => self.set_lecture(false),
            Action::Dismiss | Action::Escape => self.notice = None,
            Action::Copy(what) => {
                let export = on_show.ok_or_else(|| NOT_READY.to_owned());
                let copied = export.and_then(|export| clipboard::copy(&self.context, what, &export));
                self.notice = Some(copied.map_or_else(Notice::Error, |what| Notice::Info(format!("Copied {what}."))));
            }

            Action::Open(path) => self.notice = Notice::of_opening(workspace.open(&path)),
            Action::Recent(index) => self.notice = Notice::of_opening(workspace.open_recent(index)),
            Action::Save => self.save(),
            Action::Dialog(purpose) => {
                workspace.player.playing = false;
                self.files.ask(purpose, workspace);
            }
            Action::FillIn(form) => self.files.fill_in(form),
            Action::Browse => self.files.browse(),
            Action::Confirm => {
                let path = self.files.dialog.as_ref().map(Dialog::path).unwrap_or_default();
                self.notice = self.files.carry_out(&path, workspace, on_show);
            }
            Action::CancelDialog => self.files.cancel_dialog(),
            Action::CancelExport => {
                (self.files.export, self.notice) = (None, Some(Notice::Info("The export was cancelled.".to_owned())));
            }
            Action::CloseWithoutSaving => self.closing = Closing::WaitingForExport,
            Action::KeepWorking => self.closing = Closing::No,
        }
        if settings != Settings::default() {
            self.notice = self.workspace.apply(settings).err().map(Notice::from);
        }
        self.notice.take_if(|notice| Some(&*notice) == old_notice.as_ref() && *self.workspace.problem() != problem);
    }

    fn edit(&mut self, edited: Problem) {
        // Each field is a step of undo, but not each letter of a description or formula, or each move of a drag.
        let is_spelling = edited.description != self.workspace.problem().description
            || (edited.has_formulas() && self.context.text_edit_focused());
        let is_whole = !is_spelling && !self.context.egui_is_using_pointer();
        if is_whole {
            self.workspace.document.settle();
        }
        self.workspace.edit(edited);
    }

    fn save(&mut self) {
        let on_show = self.on_show();
        self.notice = self.files.save(&mut self.workspace, on_show);
    }

    fn load_run(&mut self, settings: Settings) {
        let outcome = self.workspace.apply(settings);
        let problem = self.workspace.problem().clone();
        self.workspace.player.seek(problem.time);
        let shown = || Notice::Info(format!("The other views now show {}.", problem.settings_text()));
        self.notice = Some(outcome.err().map_or_else(shown, Notice::from));
    }

    fn set_lecture(&mut self, lecture: bool) {
        if std::mem::replace(&mut self.lecture, lecture) != lecture {
            self.context.send_viewport_cmd(ViewportCommand::Fullscreen(lecture));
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
        self.worker.send(self.request());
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
            self.autosave.keep(self.workspace.own_tube(), &self.workspace.document.recent);
        }
        self.lagging_since = self.lags().then(|| self.lagging_since.unwrap_or(context.input(|input| input.time)));
        if ((!self.is_current() || self.lags()) && !self.has_failed()) || self.files.export.is_some() {
            context.request_repaint_after(Duration::from_millis(60));
        }
        let title = self.workspace.document.current.title();
        if std::mem::replace(&mut self.title, title.clone()) != title {
            context.send_viewport_cmd(ViewportCommand::Title(title));
        }
        let unfinished = self.unfinished();
        self.closing.advance(&self.context, unfinished);
    }
}
