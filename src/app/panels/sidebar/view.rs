//! The sidebar's switches for the view on show.

use std::collections::BTreeSet;

use eframe::egui::{Button, Grid, Ui};

use super::gauges::gauges_ui;
use super::panel_chooser::chooser_ui;
use super::pins;
use crate::app::panels::theme::Appearance;
use crate::app::panels::widgets::{fold_ui, label_ui, named};
use crate::app::state::{Action, ViewChange, Workspace};
use crate::figure::{STAGES, Show, SweepMode, Tab, View, phase_packets};

use crate::gas::Quantity;
use crate::playback::Frame;

pub(in crate::app) fn view_ui(
    ui: &mut Ui,
    workspace: &Workspace,
    frame: Option<&Frame>,
    appearance: Appearance,
) -> Vec<Action> {
    use Show::*;
    let (mut view, problem, mut actions) = (workspace.view.clone(), workspace.problem(), Vec::new());
    let pins = &workspace.document.current.pins;
    match view.tab {
        _ if let Some(imported) = &workspace.imported => {
            if imported.analysis().is_none() || imported.selection.convergence {
                return actions;
            }
            fold_ui(ui, "Show", |ui| {
                switches_ui(ui, &mut view, &[Exact, Sharp, Markers, Spikes, Cells]);
                chooser_ui(ui, &mut view);
                scales_ui(ui, &mut view, &workspace.view.quantities());
                actions.extend(zoom_ui(ui, &view));
            });
        }
        Tab::Profiles => fold_ui(ui, "Show", |ui| {
            switches_ui(ui, &mut view, &[Corrected, Sharp, Markers, Tube, Spikes, Cells]);
            chooser_ui(ui, &mut view);
            scales_ui(ui, &mut view, &workspace.view.quantities());
            actions.extend(zoom_ui(ui, &view));
            if view.plateau {
                packet_ui(ui, &mut view, frame.map_or(0, |frame| frame.exact.packets.len()));
            }
        }),
        Tab::Xt => {
            ui.weak("Click the map to go to that time.");
            ui.horizontal_wrapped(|ui| {
                for field in view.fields() {
                    ui.selectable_value(&mut view.field, field, field.label());
                }
            });
            fold_ui(ui, "Show", |ui| {
                switches_ui(ui, &mut view, &[Markers, Exact, LeftCharacteristics, RightCharacteristics, Paths]);
                [Regions, Steepest, SideBySide].into_iter().for_each(|what| switches_ui(ui, &mut view, &[what]));
                ui.checkbox(&mut view.solver_region, "what is left to the solver")
                    .on_hover_text("Its edge, with strokes on the solver's side");
                ui.horizontal(|ui| log_ui(ui, &mut view, &[Quantity::Density, Quantity::Pressure, Quantity::Energy]));
            });
        }
        Tab::Phase => {
            ui.weak(if view.packet < problem.interfaces.len() {
                "Drag the left or the right state."
            } else {
                "This packet's states follow from the tube's."
            });
            packet_ui(ui, &mut view, frame.map_or(0, |frame| phase_packets(frame).len()));
            fold_ui(ui, "Show", |ui| {
                switches_ui(ui, &mut view, &[Corrected, Uncorrected, Exact, Markers]);
                ui.horizontal(|ui| log_ui(ui, &mut view, &[Quantity::Density, Quantity::Pressure]));
            });
        }
        Tab::Correction => {
            ui.weak("The latest correction, step by step");
            for (index, stage) in STAGES.into_iter().enumerate() {
                ui.radio_value(&mut view.stage, index, format!("{}.  {stage}", index + 1));
            }
            let first = frame.and_then(|frame| frame.next_correction(0));
            let button = ui.add_enabled(first.is_some(), Button::new("Go to the first correction"));
            actions.extend(first.filter(|_| button.clicked()).map(Action::GoToStep));
            packet_ui(
                ui,
                &mut view,
                frame.and_then(|frame| frame.workings.as_ref()).map_or(0, |workings| workings.packets.len()),
            );
        }
        Tab::Gauges => actions.extend(gauges_ui(ui, &mut view, workspace, frame)),
        Tab::Sweep => {}
    }
    let others: Option<&[_]> = match view.tab {
        _ if workspace.imported.is_some() => None,
        Tab::Profiles => Some(&[Uncorrected, Exact, Reference]),
        Tab::Gauges => Some(&[Corrected, Uncorrected, Exact, Reference]),
        Tab::Sweep if view.sweep == SweepMode::Time => Some(&[]),
        Tab::Sweep => Some(&[Reference]),
        Tab::Xt | Tab::Phase | Tab::Correction => None,
    };
    if let Some(others) = others {
        fold_ui(ui, "Compare", |ui| {
            switches_ui(ui, &mut view, others);
            actions.extend(pins::button_ui(ui, pins, problem));
        });
        actions.extend(pins::list_ui(ui, pins, problem, appearance));
    }
    (view != workspace.view).then(|| Action::View(ViewChange::To(Box::new(view)))).into_iter().chain(actions).collect()
}

fn switches_ui(ui: &mut Ui, view: &mut View, switches: &[Show]) {
    let Some(first) = switches.first() else { return };
    Grid::new(first.key()).min_col_width(100.0).show(ui, |ui| {
        for (index, &what) in switches.iter().enumerate() {
            let mut is_shown = view.shows(what);
            ui.checkbox(&mut is_shown, what.label()).on_hover_text(help(what));
            view.set(what, is_shown);
            if index % 2 == 1 {
                ui.end_row();
            }
        }
    });
}

fn log_ui(ui: &mut Ui, view: &mut View, quantities: &[Quantity]) {
    label_ui(ui, "Log", 32.0);
    for &quantity in quantities {
        let name = format!("Log scale for {}", quantity.name());
        if member_ui(ui, &mut view.log, quantity, &name) {
            view.zoom.retain(|key, _| key != quantity.axis_key() && key != "phase_p");
        }
    }
}

/// The switches for log scales, and for the errors of those quantities that can show one.
fn scales_ui(ui: &mut Ui, view: &mut View, with_errors: &[Quantity]) {
    ui.add_space(2.0);
    ui.horizontal_wrapped(|ui| {
        log_ui(ui, view, &view.quantities());
        switch_ui(ui, &mut view.log_spikes, "spikes", "Log scale for the spikes");
    });
    if !with_errors.is_empty() {
        ui.horizontal_wrapped(|ui| {
            label_ui(ui, "Error", 32.0);
            for &quantity in with_errors {
                member_ui(ui, &mut view.errors, quantity, &format!("Error in {}", quantity.name()));
            }
        });
    }
}

fn zoom_ui(ui: &mut Ui, view: &View) -> Option<Action> {
    let row = ui.horizontal(|ui| {
        let plateau = ui.add(Button::new("Star plateau").selected(view.plateau));
        let plateau = plateau.on_hover_text("Zoom to the star region, where the uncorrected run drifts (Z)");
        let fit = ui.button("Fit").on_hover_text("Fit the axes to this moment. Otherwise they hold the whole run (V)");
        let reset = ui.add_enabled(view.plateau || !view.zoom.is_empty(), Button::new("Reset zoom"));
        let buttons = [(plateau, ViewChange::Plateau), (fit, ViewChange::Fit), (reset, ViewChange::ResetZoom)];
        buttons.into_iter().find(|button| button.0.clicked()).map(|button| button.1)
    });
    row.inner.map(Action::View)
}

fn packet_ui(ui: &mut Ui, view: &mut View, count: usize) {
    if count > 1 {
        ui.horizontal_wrapped(|ui| {
            ui.label("Packet");
            for index in 0..count.min(64) {
                if ui.selectable_value(&mut view.packet, index, (index + 1).to_string()).changed() {
                    view.zoom.clear();
                }
            }
        });
    }
}

/// A switch that puts a quantity into a set, or takes it out. Returns whether it was clicked.
fn member_ui(ui: &mut Ui, set: &mut BTreeSet<Quantity>, quantity: Quantity, name: &str) -> bool {
    switch_ui(ui, &mut set.contains(&quantity), quantity.symbol(), name)
        && (set.remove(&quantity) || set.insert(quantity))
}

/// A small button that stays down. Returns whether it was clicked.
fn switch_ui(ui: &mut Ui, value: &mut bool, label: &str, name: &str) -> bool {
    let clicked = named(ui.add(Button::new(label).selected(*value).min_size([26.0, 0.0].into())), name)
        .on_hover_text(name)
        .clicked();
    *value ^= clicked;
    clicked
}

fn help(what: Show) -> &'static str {
    match what {
        Show::Corrected => "The run with the correction (C)",
        Show::Uncorrected => "The solver alone, at the same time (U)",
        Show::Sharp => "The sharp profile that the correction reads from these cells (S)",
        Show::Exact => "The exact solution, wherever only jumps have met (X)",
        Show::Reference => "The solver alone on up to 8 times the cells. It is not exact, and takes a while",
        Show::Markers => "Where the spikes put the waves (W)",
        Show::Cells => "A marker for each cell, over the exact line",
        Show::Tube => "The gas shaded by density, with dots of equal mass that move with it",
        Show::Spikes => "z̊, s̊ and ẘ, and the table of waves (D)",
        Show::LeftCharacteristics => "The characteristics of the 1-family",
        Show::Paths => "The paths of particles, which are the characteristics of the 2-family",
        Show::RightCharacteristics => "The characteristics of the 3-family",
        Show::Regions => "The uniform regions by number, and the speeds and strengths of the waves",
        Show::Steepest => "The deepest trough of z̊ or ẘ against time, which foretells the birth of a shock",
        Show::SideBySide => "The same view of the solver alone",
    }
}
