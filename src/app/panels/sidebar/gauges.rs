//! The sidebar of the gauges view: its quantities, and the measured record.

use eframe::egui::{Button, Label, Ui};

use crate::app::panels::field::{FieldRow, TextField};
use crate::app::panels::widgets::{label_ui, named};
use crate::app::state::{Action, Purpose, RecordChange, ViewChange, Workspace};
use crate::figure::View;
use crate::input::number::{parse_typed_in, rounded};
use crate::input::{Dimension, Typed};
use crate::playback::Frame;
use crate::problem::Problem;
use crate::study::Measured;

const LABEL: f32 = 54.0;
const FIELD: f32 = 108.0;

pub(in crate::app) fn gauges_ui(
    ui: &mut Ui,
    view: &mut View,
    workspace: &Workspace,
    frame: Option<&Frame>,
) -> Vec<Action> {
    let mut actions = Vec::new();
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        for quantity in view.offered() {
            let is_shown = view.gauged.contains(&quantity);
            let button = ui.add(Button::new(quantity.symbol()).selected(is_shown));
            match named(button, &format!("Gauges of {}", quantity.name())).clicked() {
                true if !is_shown => view.gauged.push(quantity),
                true if view.gauged.len() > 1 => view.gauged.retain(|&other| other != quantity),
                _ => {}
            }
        }
    });
    ui.horizontal(|ui| {
        actions.extend(ui.button("Fit").clicked().then_some(Action::View(ViewChange::Fit)));
        let reset = ui.add_enabled(!view.zoom.is_empty(), Button::new("Reset zoom"));
        actions.extend(reset.clicked().then_some(Action::View(ViewChange::ResetZoom)));
    });
    ui.weak("Click the tube to place a gauge. Drag one to move it, and click it to take it away.");
    let Some(before) = &workspace.document.current.measured else {
        let open = ui.button("Lay a measurement over it…").on_hover_text("A table of time and pressure");
        actions.extend(open.clicked().then_some(Action::Dialog(Purpose::Open)));
        return actions;
    };
    let (mut measured, problem) = (before.clone(), workspace.problem());
    let heading = ui.horizontal(|ui| {
        let remove = named(ui.small_button("×"), "Remove the measurement");
        if let Some(open) = &workspace.record {
            let columns = ui.add(Button::new("Columns…").selected(open.is_choosing));
            actions.extend(columns.clicked().then_some(Action::Record(RecordChange::Choose(!open.is_choosing))));
        }
        ui.add(Label::new(&measured.record.name).truncate());
        !remove.clicked()
    });
    shift_ui(ui, &mut measured, problem, frame);
    if measured.has_gauge_pressure() {
        actions.extend(ambient_ui(ui, workspace.document.current.edited()));
    }
    channels_ui(ui, &mut measured, problem.gauges.len());
    let after = heading.inner.then_some(measured);
    actions.extend((after.as_ref() != Some(before)).then_some(Action::Record(RecordChange::To(after))));
    actions
}

fn shift_ui(ui: &mut Ui, measured: &mut Measured, problem: &Problem, frame: Option<&Frame>) {
    FieldRow::ui(ui, |ui, row| {
        label_ui(ui, "shift", LABEL);
        let text = problem.clock_text(measured.shift, 6);
        let outcome = TextField::text("time shift", &text, FIELD)
            .in_unit_of(&text)
            .ui(ui, |text| parse_typed_in(text, Dimension::Time));
        row.take(outcome, &mut measured.shift);
        let aligning = frame.and_then(|frame| measured.aligning_shift(frame));
        let align = ui.add_enabled(aligning.is_some(), Button::new("Align"));
        let align = align.on_hover_text("Shift the record so that its first shock arrives on time");
        if align.on_disabled_hover_text("No wave has reached this gauge yet").clicked() {
            measured.shift = aligning.map_or(measured.shift, |shift| rounded(shift, 6));
        }
    });
}

fn ambient_ui(ui: &mut Ui, mut problem: Problem) -> Option<Action> {
    let (mut given, mut typed) = (problem.given(), None);
    FieldRow::ui(ui, |ui, row| {
        label_ui(ui, "ambient", LABEL);
        let text = given.ambient_text();
        let read = |text: &str| parse_typed_in(text, Dimension::Pressure).map(|value| Some(Typed::new(value, text)));
        let field = TextField::text("ambient pressure of the record", &text, FIELD).in_unit_of(&text);
        row.take(field.ui(ui, read), &mut typed)
            .on_hover_text("What gauge pressures count from, in the tube and its record");
    });
    given.ambient = Some(typed?);
    problem.set_given(given);
    Some(Action::Edit(Box::new(problem)))
}

/// For each channel, the gauge that it lies over.
fn channels_ui(ui: &mut Ui, measured: &mut Measured, count: usize) {
    let gauges = measured.gauges(count);
    for (channel, &own) in gauges.iter().enumerate().filter(|_| count > 1 || gauges.len() > 1) {
        ui.horizontal_wrapped(|ui| {
            ui.label(if gauges.len() > 1 {
                format!("pressure {} at gauge", channel + 1)
            } else {
                "at gauge".to_owned()
            });
            for gauge in 0..count {
                let button = ui.selectable_label(own == gauge, (gauge + 1).to_string());
                if named(button, &format!("Pressure {} at gauge {}", channel + 1, gauge + 1)).clicked() {
                    measured.place(channel, gauge, count);
                }
            }
        });
    }
    if gauges.iter().any(|&gauge| gauge >= count) {
        ui.weak("Some pressures have no gauge yet.");
    }
}
