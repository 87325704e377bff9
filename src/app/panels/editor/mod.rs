//! Editing the tube as a picture of itself, with each field beside the thing that it sets.

mod ends;
mod gas;
mod number_fields;
mod picture;
mod states;
mod toolbar;

use eframe::egui::{Align, Id, Label, Layout, RichText, ScrollArea, Ui};

use super::theme::Appearance;
use super::widgets::follow_focus;
use crate::app::state::{Action, Document, Notice, Numbering};
use crate::input::measure;
use crate::problem::{Given, Problem};
use number_fields::Entries;

const HINT: &str = "Drag an end, a diaphragm or a gauge.";
/// In a small window the fields scroll beyond this share of the height, so that some of the view stays.
const MOST_HEIGHT: f32 = 0.33;

/// What the editor is shown.
pub(super) struct Editing<'a> {
    pub document: &'a Document,
    pub numbering: &'a Numbering,
    pub notice: Option<&'a Notice>,
    pub appearance: Appearance,
}

pub(super) struct EditorResponse {
    pub actions: Vec<Action>,
    /// Why a field has not taken its text.
    pub complaint: Option<String>,
}

pub(super) fn editor_ui(ui: &mut Ui, editing: &Editing) -> EditorResponse {
    let (version, appearance) = (&editing.document.current, editing.appearance);
    let before = version.edited();
    let given_before = before.given();
    let (mut edited, mut given, fault) = (before.clone(), given_before.clone(), version.fault());
    // What was typed into one tube's fields is not shown in another's.
    let tube = Id::unique(("editor", &version.source.problem.name));
    let mut entries = Entries::new(ui, tube, editing.numbering, fault.clone(), before.has_units());
    let mut actions = Vec::new();

    ui.spacing_mut().item_spacing = [5.0, 4.0].into();
    let pointed = picture::picture_ui(ui, &mut given, before.boundaries.into(), &entries, appearance);
    let origin = pointed.dragged_from.as_ref().unwrap_or(&given_before);
    let mut fields_ui = |ui: &mut Ui| {
        states::states_ui(ui, &mut given, &mut edited.boundaries, &mut entries, pointed.state, appearance);
        actions.extend(toolbar::toolbar_ui(ui, &mut given, &mut edited, &mut entries));
    };
    if appearance.compact {
        let height = MOST_HEIGHT * ui.ctx().content_rect().height();
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            fields_ui(ui);
            follow_focus(ui);
        });
    } else {
        fields_ui(ui);
    }
    let complaint = entries.complaints.0.pop();
    let error = complaint.clone().or(fault.map(|fault| editing.numbering.sentence(&fault)));
    actions.extend(message_ui(ui, error, editing.notice));

    let is_retyped = given != given_before;
    let changes = if is_retyped { follow(&mut edited, given, origin) } else { Vec::new() };
    if edited != before || edited.given() != given_before {
        actions.insert(0, Action::Edit(Box::new(edited)));
        actions.extend((!changes.is_empty()).then(|| Action::Explain(changes.join(" "))));
    }
    EditorResponse { actions, complaint }
}

/// Gives the problem its new tube, in which whatever hangs on the edit follows it. Returns sentences that say what did.
fn follow(problem: &mut Problem, mut given: Given, before: &Given) -> Vec<String> {
    let is_scaled = !before.has_a_gas_constant() && given.has_a_gas_constant() && given.adopt_units();
    let moved = given.take_gauges_along(before);
    given.drop_unused_gas();
    problem.set_given(given);
    let gauge = |index: usize| {
        let place = measure::text(problem.gauges[index], problem.unit("m"), 6);
        format!("Gauge {} was left outside, and is now at {place}.", index + 1)
    };
    let scaled = "The tube now has units. Its states and end time are scaled to a laboratory's, with the same ratios.";
    moved.into_iter().map(gauge).chain(is_scaled.then(|| scaled.to_owned())).collect()
}

/// The last line, which never scrolls away.
fn message_ui(ui: &mut Ui, error: Option<String>, notice: Option<&Notice>) -> Option<Action> {
    let text = match (error, notice) {
        (Some(error), _) => RichText::new(error).color(ui.visuals().error_fg_color),
        (None, Some(Notice::Edit(change))) => RichText::new(change).color(ui.visuals().hyperlink_color),
        _ => RichText::new(HINT).weak(),
    };
    let row = ui.horizontal(|ui| {
        let row = ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let done = ui.button("Done").on_hover_text("Close the editor (F2)");
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(text).wrap()));
            done.clicked()
        });
        row.inner
    });
    ui.add_space(2.0);
    row.inner.then_some(Action::Editor)
}
