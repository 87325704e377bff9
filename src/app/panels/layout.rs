//! Where each panel goes, and which part of the state it is shown.

use eframe::egui::{self, CentralPanel, Panel, ScrollArea, Ui};

use super::dialogs::{closing, help, path};
use super::plot::pointer::{FigurePanel, Showing};
use super::plot::veil::veil_ui;
use super::sidebar::{imported, problem, sweep, view};
use super::theme::{Appearance, SIDEBAR_WIDTH};
use super::transport::status::{self, StatusLine, Work};
use super::transport::{self};
use super::widgets::section_ui;
use super::{column_chooser, keys, lesson, menu};
use crate::app::state::{Action, AppState, Closing, ViewChange};
use crate::figure::Tab;

pub(in crate::app) fn window_ui(ui: &mut Ui, state: &AppState, figure: &mut FigurePanel) -> Vec<Action> {
    let (workspace, appearance) = (&state.workspace, Appearance::new(ui.ctx(), state.dark, state.lecture));
    let is_modal = state.files.dialog.is_some() || state.closing != Closing::No;
    let pressed = if is_modal { Vec::new() } else { keys::pressed(ui.ctx(), state.help) };
    let mut actions = Vec::new();
    if !appearance.lecture {
        actions.extend(Panel::top("menu").show(ui, |ui| menu::menu_ui(ui, workspace, appearance)).inner);
    }
    actions.extend(Panel::bottom("transport").show(ui, |ui| bottom_ui(ui, state, appearance)).inner);
    if !appearance.lecture {
        Panel::left("controls").exact_size(SIDEBAR_WIDTH).resizable(false).show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| actions.extend(sidebar_ui(ui, state, appearance)));
        });
    }
    if workspace.lessons.open.is_some() {
        actions.extend(Panel::top("lesson").show(ui, |ui| lesson::lesson_ui(ui, &workspace.lessons, appearance)).inner);
    }
    if let Some(imported) = workspace.imported.as_ref().filter(|imported| imported.selection.columns) {
        actions.extend(Panel::top("columns").show(ui, |ui| column_chooser::chooser_ui(ui, imported)).inner);
    }
    CentralPanel::default().frame(egui::Frame::NONE).show(ui, |ui| {
        let style = appearance.style(workspace.lessons.open.is_some());
        match state.subject() {
            Some(subject) => {
                let showing = Showing { subject: &subject, view: &workspace.view, problem: workspace.problem(), style };
                actions.extend(figure.ui(ui, &showing));
                state.outdated().into_iter().for_each(|why| veil_ui(ui, why.label(), style));
            }
            None if let Some(imported) = &workspace.imported => figure.empty_ui(ui, imported.status(), style),
            None => {
                let refusal = state.sweeps.refusal.as_ref().filter(|_| workspace.view.tab == Tab::Sweep);
                let is_waiting = state.sweeps.is_busy() || !(state.is_current() || state.has_failed());
                let waiting = if is_waiting { "Computing…" } else { "" };
                figure.empty_ui(ui, &refusal.map_or(waiting.to_owned(), |refusal| refusal.in_words()), style);
            }
        }
    });
    actions.extend(modal_ui(ui, state));
    // Keys come last, so that Ctrl+S saves what a field has just given up.
    actions.extend(pressed.into_iter().map(|action| match (action, figure.pointed_at(ui)) {
        (Action::View(ViewChange::Enlarge(_)), Some(number)) => Action::View(ViewChange::Enlarge(number)),
        (action, _) => action,
    }));
    actions.extend(ui.input(|input| {
        input.raw.dropped_files.iter().map(|file| Action::Open(file.path().to_owned())).collect::<Vec<_>>()
    }));
    actions
}

fn bottom_ui(ui: &mut Ui, state: &AppState, appearance: Appearance) -> Vec<Action> {
    let (workspace, frame) = (&state.workspace, state.frame().map(AsRef::as_ref));
    let status = match (&state.notice, &workspace.imported, frame) {
        (Some(notice), ..) => StatusLine::Notice(notice),
        (None, Some(imported), _) => StatusLine::Text(imported.status()),
        (None, None, _) if state.outdated().is_some() => StatusLine::Text(""),
        (None, None, Some(frame)) => StatusLine::Run(frame),
        (None, None, None) => StatusLine::Text("Starting…"),
    };
    let computing =
        || state.worker.slow_progress().filter(|_| !state.is_current() && !state.has_failed()).map(Work::Computing);
    let work = state.files.export.as_ref().map(|job| Work::Exporting(job.progress())).or_else(computing);
    ui.add_space(3.0);
    let mut actions = status::status_ui(ui, &status, work, appearance);
    if workspace.imported.is_none() {
        actions.extend(transport::transport_ui(ui, workspace, frame, appearance));
    }
    actions
}

fn sidebar_ui(ui: &mut Ui, state: &AppState, appearance: Appearance) -> Vec<Action> {
    let workspace = &state.workspace;
    ui.add_space(6.0);
    let mut actions = match &workspace.imported {
        Some(imported) => imported::imported_ui(ui, imported, workspace),
        None => problem::controls_ui(ui, workspace),
    };
    section_ui(ui);
    if workspace.view.tab == Tab::Sweep {
        actions.extend(sweep::sweep_ui(ui, &workspace.view, &state.sweeps));
    }
    actions.extend(view::view_ui(ui, workspace, state.frame().map(AsRef::as_ref), appearance));
    actions
}

fn modal_ui(ui: &Ui, state: &AppState) -> Vec<Action> {
    let context = ui.ctx();
    match (&state.files.dialog, state.closing, &state.files.export) {
        (Some(dialog), ..) => path::dialog_ui(context, dialog),
        (None, Closing::AskingToSave, _) if state.workspace.has_unsaved_edits() => {
            closing::unsaved_ui(context, state.workspace.own_tube().problem.title(), state.autosave.works())
        }
        (None, Closing::WaitingForExport, Some(export)) => closing::export_ui(context, export.progress()),
        _ if state.help => help::help_ui(context),
        _ => Vec::new(),
    }
}
