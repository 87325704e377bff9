//! Some rows of a profile's file, with a chooser over each column.

use eframe::egui::{ComboBox, Grid, RichText, ScrollArea, Ui};

use super::widgets::named;
use crate::app::state::{Action, Assumptions, Imported, Selection};
use crate::files::ColumnKind;

/// The rows are spread over the file, since its first ones all hold the same state.
const ROWS: usize = 5;
const MOST_COLUMNS: usize = 64;
const LONGEST_FIELD: usize = 24;
const UNUSED: &str = "not used";

pub(super) fn chooser_ui(ui: &mut Ui, imported: &Imported) -> Vec<Action> {
    let (profile, mut actions) = (imported.profile(), Vec::new());
    let chosen = imported.assumptions.columns.as_ref();
    let before = chosen.unwrap_or(&imported.outcome().columns);
    let choose = |columns| Action::Assume(Assumptions { columns, ..imported.assumptions.clone() });
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        ui.label("What does each column hold?");
        if chosen.is_some() && ui.button("Guess again").clicked() {
            actions.push(choose(None));
        }
        if ui.button("Done").clicked() {
            // An order that was only offered has now been accepted.
            actions.extend((chosen.is_none() && imported.analysis().is_none()).then(|| choose(Some(before.clone()))));
            actions.push(Action::ShowProfile(Selection { columns: false, ..imported.selection }));
        }
    });
    let (mut columns, width) = (before.clone(), profile.width().min(MOST_COLUMNS));
    let short = |field: &str| field.chars().take(LONGEST_FIELD).collect::<String>();
    ScrollArea::horizontal().show(ui, |ui| {
        Grid::new("excerpt").striped(true).show(ui, |ui| {
            for index in 0..width {
                let held = before.0.get(index).copied().flatten();
                let chooser =
                    ComboBox::from_id_salt(index).selected_text(held.map_or(UNUSED, ColumnKind::label)).height(400.0);
                let shown = chooser.show_ui(ui, |ui| {
                    for variable in ColumnKind::ALL.map(Some).into_iter().chain([None]) {
                        if ui.selectable_label(held == variable, variable.map_or(UNUSED, ColumnKind::label)).clicked() {
                            columns.assign(index, variable);
                        }
                    }
                });
                named(shown.response, &format!("Column {}", index + 1));
            }
            ui.end_row();
            if !profile.headings().is_empty() {
                profile.headings().into_iter().take(width).for_each(|heading| drop(ui.weak(short(heading))));
                ui.end_row();
            }
            for row in profile.excerpt(ROWS) {
                row.iter().take(width).for_each(|field| drop(ui.label(RichText::new(short(field)).monospace())));
                ui.end_row();
            }
        });
        ui.add_space(4.0);
    });
    actions.extend((columns != *before).then(|| choose(Some(columns))));
    actions
}
