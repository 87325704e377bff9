//! The sidebar for the K sweep view.

use eframe::egui::{ProgressBar, Ui};

use crate::app::panels::field::{FieldRow, TextField};
use crate::app::panels::widgets::error_ui;
use crate::app::state::{Action, Lists, Sweeps, ViewChange};
use crate::figure::{SweepMode, View};
use crate::input::number;
use crate::study::sweep::parse_list;

pub(in crate::app) fn sweep_ui(ui: &mut Ui, old_view: &View, sweeps: &Sweeps) -> Vec<Action> {
    let (mut view, mut lists, mut actions) = (old_view.clone(), sweeps.lists.clone(), Vec::new());
    for &(_, mode) in SweepMode::NAMED {
        if ui.radio_value(&mut view.sweep, mode, mode.label()).changed() {
            view.zoom.retain(|key, _| !["every", "cells", "l1_rho", "seconds"].contains(&key.as_str()));
        }
    }
    if view.sweep != SweepMode::Time {
        lists_ui(ui, view.sweep, &mut lists);
        FieldRow::ui(ui, |ui, row| {
            ui.label("Tolerance");
            let read = |text: &str| {
                Some(number::parse_typed(text)?).filter(|&it| it >= 0.0).ok_or("cannot be negative".into())
            };
            row.take(TextField::number("tolerance", view.tolerance, 70.0).ui(ui, read), &mut view.tolerance);
        });
        sweeps.refusal.iter().for_each(|refusal| error_ui(ui, &refusal.in_words()));
        actions.extend(progress_ui(ui, sweeps));
    }
    actions.extend((lists != sweeps.lists).then_some(Action::SweepLists(lists)));
    actions.extend((view != *old_view).then(|| Action::View(ViewChange::To(Box::new(view)))));
    actions
}

struct ListField<'a> {
    label: &'static str,
    list: &'a mut String,
    may_be_empty: bool,
}

fn lists_ui(ui: &mut Ui, mode: SweepMode, lists: &mut Lists) {
    let other = match mode {
        SweepMode::Cells | SweepMode::Order => {
            Some(ListField { label: "N", list: &mut lists.cells, may_be_empty: false })
        }
        SweepMode::Newton => Some(ListField { label: "Newton", list: &mut lists.newton, may_be_empty: false }),
        SweepMode::Every | SweepMode::Time => None,
    };
    let every = if mode == SweepMode::Order {
        ListField { label: "more K", list: &mut lists.every_against_cells, may_be_empty: true }
    } else {
        ListField { label: "K", list: &mut lists.every, may_be_empty: false }
    };
    for ListField { label, list, may_be_empty } in [every].into_iter().chain(other) {
        let read = |text: &str| match parse_list("", text) {
            Err(error) if !(may_be_empty && text.trim().is_empty()) => Err(error.cause().to_owned()),
            _ => Ok(text.to_owned()),
        };
        FieldRow::ui(ui, |ui, row| {
            ui.label(label);
            let field = TextField::text(&format!("List of {label}"), list, ui.available_width());
            row.take(field.ui(ui, read), list).on_hover_text("The values to run, as 1,3,10 or 1..50");
        });
    }
}

fn progress_ui(ui: &mut Ui, sweeps: &Sweeps) -> Option<Action> {
    let sweep = sweeps.sweep()?;
    let (label, action) =
        if sweeps.is_sweeping() { ("Cancel", Action::CancelSweep) } else { ("Start again", Action::SweepAgain) };
    let row = ui.horizontal(|ui| {
        let clicked = ui.button(label).clicked();
        let (done, total) = sweep.progress();
        ui.add(ProgressBar::new(done as f32 / total as f32).text(format!("{done} of {total} runs")));
        clicked
    });
    ui.weak("Click a run to load it.");
    row.inner.then_some(action)
}
