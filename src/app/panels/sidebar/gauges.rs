//! The sidebar of the gauges view: its quantities, and the measured record.

use eframe::egui::{Button, Label, Ui};

use crate::app::panels::field::{FieldRow, TextField};
use crate::app::panels::widgets::{label_ui, named};
use crate::app::state::{Action, Purpose, ViewChange};
use crate::figure::View;
use crate::input::number::{parse_typed_in, rounded};
use crate::input::unit::Dimension;
use crate::playback::Frame;
use crate::problem::Problem;
use crate::study::Measured;

pub(in crate::app) fn gauges_ui(ui: &mut Ui, view: &mut View, problem: &Problem, frame: Option<&Frame>) -> Vec<Action> {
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
    match &mut view.measured {
        None => {
            let open = ui.button("Lay a measurement over it…").on_hover_text("A CSV of time and pressure");
            actions.extend(open.clicked().then_some(Action::Dialog(Purpose::Open)));
        }
        Some(measured) => {
            if !measured_ui(ui, measured, problem, frame) {
                view.measured = None;
            }
        }
    }
    actions
}

/// Returns whether the record is to stay.
fn measured_ui(ui: &mut Ui, measured: &mut Measured, problem: &Problem, frame: Option<&Frame>) -> bool {
    let heading = ui.horizontal(|ui| {
        let remove = named(ui.small_button("×"), "Remove the measurement");
        ui.add(Label::new(&measured.record.name).truncate());
        !remove.clicked()
    });
    FieldRow::ui(ui, |ui, row| {
        label_ui(ui, "shift", 40.0);
        let text = problem.clock_text(measured.shift, 6);
        let outcome = TextField::text("time shift", &text, 90.0)
            .in_unit_of(&text)
            .ui(ui, |text| parse_typed_in(text, Dimension::Time));
        row.take(outcome, &mut measured.shift);
        let aligning = frame.and_then(|frame| measured.aligning_shift(frame));
        let align = ui.add_enabled(aligning.is_some(), Button::new("Align"));
        let align = align.on_hover_text("Shift the record so that its first wave arrives with the run's");
        if align.on_disabled_hover_text("No wave has reached this gauge yet").clicked() {
            measured.shift = aligning.map_or(measured.shift, |shift| rounded(shift, 4));
        }
    });
    if problem.gauges.len() > 1 {
        ui.horizontal_wrapped(|ui| {
            label_ui(ui, "gauge", 40.0);
            for gauge in 0..problem.gauges.len() {
                let is_chosen = measured.first_gauge(problem.gauges.len()) == gauge;
                if ui.selectable_label(is_chosen, (gauge + 1).to_string()).clicked() {
                    measured.gauge = Some(gauge);
                }
            }
        });
    }
    heading.inner
}
