//! Where each panel goes, and which part of the state it is shown.

use eframe::egui::{self, CentralPanel, Panel, ScrollArea, Ui};

use super::dialogs::{closing, help, path, share};
use super::editor::{Editing, editor_ui};
use super::plot::pointer::FigurePanel;
use super::plot::showing::Showing;
use super::plot::veil::veil_ui;
use super::sidebar::{back_pressure, imported, problem, sliders, solver, sweep, view};
use super::theme::{Appearance, SIDEBAR_WIDTH};
use super::transport::status::{self, StatusLine, Work};
use super::transport::{self};
use super::widgets::{follow_focus, section_ui};
use super::{column_chooser, keys, lesson, menu, writer};
use crate::app::state::{Action, AppState, Closing, Direction, Notice, Purpose, ViewChange};
use crate::figure::{Ink, Tab};

/// The share of a narrow window that the open drawer takes.
const DRAWER_SHARE: f32 = 0.48;

pub(in crate::app) fn window_ui(ui: &mut Ui, state: &AppState, figure: &mut FigurePanel) -> Vec<Action> {
    let (workspace, appearance) = (
        &state.workspace,
        Appearance { embedded: state.is_embedded, ..Appearance::new(ui.ctx(), state.dark, state.lecture) },
    );
    let is_modal = state.files.dialog.is_some() || state.sharing.dialog.is_some() || state.closing != Closing::No;
    let pressed = if is_modal { Vec::new() } else { keys::pressed(ui.ctx(), state.help) };
    let (mut actions, mut complaint) = (Vec::new(), None);
    appearance.size_controls(ui);
    if !appearance.is_bare() {
        let menu_ui = |ui: &mut Ui| match appearance.compact {
            true => menu::compact_ui(ui, workspace, state.drawer, appearance),
            false => menu::menu_ui(ui, workspace, appearance),
        };
        actions.extend(Panel::top("menu").show(ui, menu_ui).inner);
    }

    if state.editor && workspace.imported.is_none() && !appearance.is_bare() {
        let editing = Editing {
            document: &workspace.document,
            numbering: &state.numbering,
            notice: state.notice.as_ref(),
            appearance,
        };
        let editor = Panel::top("editor").show(ui, |ui| editor_ui(ui, &editing)).inner;
        actions.extend(editor.actions);
        complaint = editor.complaint;
    }
    actions.extend(Panel::bottom("transport").show(ui, |ui| bottom_ui(ui, state, appearance)).inner);
    if !appearance.is_bare() && (state.drawer || !appearance.compact) {
        let panel = match appearance.narrow {
            true => Panel::bottom("drawer").exact_size(DRAWER_SHARE * ui.available_height()),
            false => Panel::left("controls").exact_size(SIDEBAR_WIDTH),
        };
        panel.resizable(false).show(ui, |ui| {
            ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
                actions.extend(sidebar_ui(ui, state, appearance));
                follow_focus(ui);
            });
        });
    }
    if state.welcome {
        actions.extend(Panel::top("welcome").show(ui, lesson::welcome_ui).inner);
    }
    if workspace.lessons.open.is_some() {
        actions.extend(Panel::top("lesson").show(ui, |ui| lesson::lesson_ui(ui, &workspace.lessons, appearance)).inner);
    }
    if let Some(own) = workspace.written_lesson().filter(|_| !appearance.is_bare()) {
        actions.extend(Panel::top("writer").show(ui, |ui| writer::writer_ui(ui, own, appearance)).inner);
    }
    if let Some(imported) = workspace.imported.as_ref().filter(|imported| imported.selection.columns) {
        actions.extend(Panel::top("columns").show(ui, |ui| column_chooser::profile_ui(ui, imported)).inner);
    }
    if let Some(open) = workspace.record.as_ref().filter(|open| open.is_choosing && workspace.view.tab == Tab::Gauges) {
        actions.extend(Panel::top("record").show(ui, |ui| column_chooser::record_ui(ui, open)).inner);
    }
    let sheet = egui::Frame::NONE.fill(appearance.colour(Ink::Background));
    actions.extend(CentralPanel::default().frame(sheet).show(ui, |ui| figure_ui(ui, state, figure, appearance)).inner);
    actions.extend(modal_ui(ui, state));
    // Keys come last, so that Ctrl+S saves what a field has just given up.
    actions.extend(pressed.into_iter().map(|action| match (action, figure.pointed_at(ui)) {
        (Action::View(ViewChange::Enlarge(_)), Some(number)) => Action::View(ViewChange::Enlarge(number)),
        (action, _) => action,
    }));
    actions.extend(ui.input(|input| {
        input.raw.dropped_files.iter().map(|file| Action::Open(file.path().to_owned())).collect::<Vec<_>>()
    }));
    if appearance.embedded {
        let is_at_end = workspace.lessons.open.as_ref().is_none_or(|open| open.is_on_last_page());
        actions.retain(|action| !(action.leaves_figure() || is_at_end && *action == Action::Page(Direction::Forward)));
    }
    // Only the editor knows of text that a field has refused, and saving must not pass over it.
    for action in actions.iter_mut().filter(|action| matches!(action, Action::Save | Action::Dialog(Purpose::Save))) {
        complaint.iter().for_each(|complaint| {
            *action = Action::Refuse(format!("Not saved. {complaint} Mend it, or press Esc in it."))
        });
    }
    actions
}

fn figure_ui(ui: &mut Ui, state: &AppState, figure: &mut FigurePanel, appearance: Appearance) -> Vec<Action> {
    let (workspace, style) = (&state.workspace, appearance.style(state.workspace.lessons.open.is_some()));
    let Some(subject) = state.subject() else {
        let refusal = state.sweeps.refusal.as_ref().filter(|_| workspace.view.tab == Tab::Sweep);
        let reason = match (&workspace.imported, refusal) {
            (Some(imported), _) => imported.status().to_owned(),
            (None, Some(refusal)) => refusal.in_words(),
            _ if state.sweeps.is_busy() || !(state.is_current() || state.has_failed()) => "Computing…".to_owned(),
            _ => String::new(),
        };
        figure.empty_ui(ui, &reason);
        return Vec::new();
    };
    let showing = Showing {
        subject: &subject,
        view: &workspace.view,
        problem: workspace.problem(),
        style,
        is_compact: appearance.compact,
    };
    let actions = figure.ui(ui, &showing);
    state.outdated().into_iter().for_each(|why| veil_ui(ui, why.label(), style));
    // A drag in the figure edits the tube on show, which would drop an unfinished edit.
    let has_draft = workspace.document.current.draft.is_some();
    actions.into_iter().filter(|action| !(has_draft && matches!(action, Action::Edit(_)))).collect()
}

fn bottom_ui(ui: &mut Ui, state: &AppState, appearance: Appearance) -> Vec<Action> {
    let (workspace, frame) = (&state.workspace, state.frame().map(AsRef::as_ref));
    let fault = state.fault();
    let status = match (&state.notice, &workspace.imported, frame) {
        (Some(notice @ Notice::Error(_)), ..) => StatusLine::Notice(notice),
        _ if let Some(fault) = &fault => StatusLine::Fault(fault),
        (Some(notice), ..) => StatusLine::Notice(notice),
        (None, Some(imported), _) => StatusLine::Text(imported.status()),
        (None, None, _) if state.outdated().is_some() => StatusLine::Text(""),
        (None, None, Some(frame)) => StatusLine::Run(frame),
        (None, None, None) => StatusLine::Text("Starting…"),
    };
    let computing = || state.computing().map(|(share, left)| Work::Computing(share, left));
    let work = state.files.export.as_ref().map(|job| Work::Exporting(job.progress())).or_else(computing);
    ui.add_space(3.0);
    let has_news =
        work.is_some() || state.notice.is_some() || frame.is_some_and(|frame| frame.report.collapse.is_some());
    let mut actions =
        if has_news || !appearance.embedded { status::status_ui(ui, &status, work, appearance) } else { Vec::new() };
    // A low window has no room for the transport as well as the editor.
    let is_crowded = state.editor && appearance.low && !appearance.lecture;
    if workspace.imported.is_none() && !is_crowded {
        if appearance.is_bare() {
            let row = ui.scope(|ui| {
                appearance.enlarge(ui);
                let moved = back_pressure::slider_ui(ui, workspace.problem(), true);
                sliders::row_ui(ui, workspace.problem()).or(moved)
            });
            actions.extend(row.inner);
        }
        actions.extend(transport::transport_ui(ui, workspace, frame, appearance));
    }
    actions
}

fn sidebar_ui(ui: &mut Ui, state: &AppState, appearance: Appearance) -> Vec<Action> {
    let workspace = &state.workspace;
    ui.add_space(6.0);
    let mut actions = match &workspace.imported {
        Some(imported) => imported::imported_ui(ui, imported, workspace),
        None => {
            let mut actions = problem::problem_ui(ui, workspace, state.editor, appearance);
            section_ui(ui);
            actions.extend(back_pressure::slider_ui(ui, workspace.problem(), false));
            actions.extend(sliders::sliders_ui(ui, workspace.problem()));
            actions
        }
    };
    section_ui(ui);
    if workspace.view.tab == Tab::Sweep {
        actions.extend(sweep::sweep_ui(ui, &workspace.view, &state.sweeps));
    }
    actions.extend(view::view_ui(ui, workspace, state.frame().map(AsRef::as_ref), appearance));
    if workspace.imported.is_none() {
        actions.extend(solver::solver_ui(ui, workspace.problem()));
    }
    actions
}

fn modal_ui(ui: &Ui, state: &AppState) -> Vec<Action> {
    let context = ui.ctx();
    match (&state.files.dialog, state.closing, &state.files.export) {
        (Some(dialog), ..) => path::dialog_ui(context, dialog),
        (None, Closing::AskingToSave, _) if state.workspace.has_unsaved_edits() => {
            closing::unsaved_ui(context, &state.workspace, state.autosave.works())
        }
        (None, Closing::WaitingForExport, Some(export)) => closing::export_ui(context, export.progress()),
        _ if let Some(dialog) = &state.sharing.dialog => {
            share::share_ui(context, dialog, &state.sharing.address, state.workspace.lesson().is_some())
        }
        _ if state.help => help::help_ui(context),
        _ => Vec::new(),
    }
}
