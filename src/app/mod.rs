//! The window. It sends the worker a request for what the controls describe, and draws the newest
//! frame that it has.

mod actions;
mod canvas;
mod controls;
mod dialog;
mod document;
mod editor;
mod explorer;
mod imported;
mod job;
mod keys;
mod lessons;
mod menu;
mod native;
mod player;
mod pointer;
#[cfg(test)]
mod tests;
mod theme;
mod transport;
mod view_controls;
mod widgets;
mod worker;

use std::sync::Arc;

use eframe::egui::{self, CentralPanel, Context, Panel, ScrollArea, Ui};

use crate::figure::{Show, Style, Subject, SweepMode, Tab, View};
use crate::files::{Content, FileError, Lesson};
use crate::problem::Problem;
use crate::run::{Frame, Request};
pub(crate) use native::open_window;

const SIDEBAR_WIDTH: f32 = 272.0;

/// A message in place of the status line. An error stays until it is dismissed or the problem changes.
#[derive(Clone, Debug, PartialEq)]
enum Notice {
    Info(String),
    Error(String),
}

struct App {
    context: Context,
    document: document::Document,
    view: View,
    player: player::Player,
    worker: worker::Worker,
    /// The newest frame, and the request that it answers.
    shown: Option<(Request, Arc<Frame>)>,
    pins: Vec<Arc<Problem>>,
    explorer: explorer::Explorer,
    /// Another code's profile, which is on show in place of the run.
    imported: Option<imported::Imported>,
    editor: editor::Editor,
    canvas: canvas::Canvas,
    grab: Option<pointer::Grab>,
    presets: Vec<Problem>,
    lessons: Vec<Lesson>,
    lesson: Option<lessons::OpenLesson>,
    dialog: Option<dialog::Dialog>,
    last_export: dialog::Choices,
    export: Option<job::Job<Result<String, FileError>>>,
    notice: Option<Notice>,
    dark: bool,
    lecture: bool,
    help: bool,
}

impl App {
    fn new(context: &Context, content: Content, dark: bool) -> Self {
        theme::install(context, dark);
        let presets: Vec<_> = Problem::presets().map(|preset| preset.1).collect();
        let first = presets[0].clone();
        let mut app = Self {
            context: context.clone(),
            view: View::of_problem(&first),
            player: player::Player::default(),
            editor: editor::Editor::default(),
            document: document::Document::new(first),
            worker: worker::Worker::new(context),
            shown: None,
            pins: Vec::new(),
            explorer: explorer::Explorer::default(),
            imported: None,
            canvas: canvas::Canvas::default(),
            grab: None,
            presets,
            lessons: Lesson::built_in(),
            lesson: None,
            dialog: None,
            last_export: dialog::Choices::default(),
            export: None,
            notice: None,
            dark,
            lecture: false,
            help: false,
        };
        app.load(content);
        app.document.forget_past();
        app
    }

    fn problem(&self) -> &Arc<Problem> {
        &self.document.current.problem
    }

    fn frame(&self) -> Option<&Arc<Frame>> {
        self.shown.as_ref().map(|shown| &shown.1)
    }

    /// The data behind the figure that is on show.
    fn subject(&self) -> Option<Subject> {
        match (&self.imported, self.view.tab) {
            (Some(imported), _) => Some(Subject::Analysis(imported.analysis.clone())),
            (None, Tab::Sweep) if self.view.sweep == SweepMode::Time => self.explorer.traces().map(Subject::Traces),
            (None, Tab::Sweep) => self.explorer.sweep().map(Subject::Sweep),
            (None, _) => self.frame().cloned().map(Subject::Run),
        }
    }

    fn request(&self) -> Request {
        let has_profiles = matches!(self.view.tab, Tab::Profiles | Tab::Phase);
        Request {
            target: self.player.target(),
            uncorrected: self.view.needs_twin(),
            reference: has_profiles && self.view.shows(Show::Reference),
            pins: if has_profiles { self.pins.clone() } else { Vec::new() },
            walk: self.view.tab == Tab::Correction,
            ..Request::new(self.problem().clone(), self.document.current.saved.clone())
        }
    }

    /// Whether the frame on show is the one that the controls describe.
    fn is_current(&self) -> bool {
        self.shown.as_ref().is_some_and(|shown| shown.0 == self.request())
    }

    /// How much larger than usual the type is: with the window, and more so in lecture mode.
    fn type_scale(&self) -> f32 {
        let size = self.context.content_rect().size();
        let room = (size.y / 720.0).min(size.x / 1280.0);
        if self.lecture { 1.36 * room.max(0.75) } else { room.clamp(1.0, 2.0).powf(0.7) }
    }

    fn style(&self) -> Style {
        let scale = self.type_scale();
        Style {
            dark: self.dark,
            em: 13.5 * scale,
            line: scale * if self.lecture { 1.45 } else { 1.15 },
            caption: self.lecture && self.lesson.is_none(),
        }
    }

    fn ui(&mut self, ui: &mut Ui) {
        self.receive();
        if !self.lecture {
            Panel::top("menu").show(ui, |ui| self.menu_ui(ui));
        }
        Panel::bottom("transport").show(ui, |ui| self.transport_ui(ui));
        if !self.lecture {
            Panel::left("controls").exact_size(SIDEBAR_WIDTH).resizable(false).show(ui, |ui| {
                ScrollArea::vertical().auto_shrink(false).show(ui, |ui| self.controls_ui(ui));
            });
        }
        if self.lesson.is_some() {
            Panel::top("lesson").show(ui, |ui| self.lesson_ui(ui));
        }
        CentralPanel::default().frame(egui::Frame::NONE).show(ui, |ui| self.figure_ui(ui));
        self.dialog_ui();
        self.help_ui();
        self.send();
    }

    fn receive_frame(&mut self) {
        if let Some(shown) = self.worker.take_frame() {
            self.player.note_frame(&shown.0, &shown.1);
            self.shown = Some(shown);
        }
    }

    /// Takes in what the background threads and the keyboard have to say.
    fn receive(&mut self) {
        self.receive_frame();
        if let Some(outcome) = self.export.as_mut().and_then(job::Job::take) {
            self.export = None;
            self.notice = Some(outcome.map_or_else(|error| Notice::Error(error.to_string()), Notice::Info));
        }
        if let Some(file) = self.context.input(|input| input.raw.dropped_files.last().cloned()) {
            self.open(file.path());
        }
        self.handle_keys();
    }

    /// Asks the background threads for whatever the controls now describe.
    fn send(&mut self) {
        // The clock waits for the worker, so that a slow run plays slowly and is not called off.
        if self.is_current() && self.imported.is_none() {
            self.player.advance(self.context.input(|input| input.time), self.document.current.problem.time);
        }
        self.worker.send(self.request());
        let wanted = (self.view.tab == Tab::Sweep && self.imported.is_none()).then_some(self.view.sweep);
        if self.explorer.update(&self.context, &self.document.current.problem, &self.pins, wanted) {
            self.context.request_repaint();
        }
        if !self.context.egui_is_using_pointer() && !self.context.text_edit_focused() {
            self.document.settle();
        }
        if !self.is_current() || self.export.is_some() {
            self.context.request_repaint_after(std::time::Duration::from_millis(60));
        }
    }
}
