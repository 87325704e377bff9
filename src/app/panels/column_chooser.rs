//! Some rows of a profile's or a record's file, with a chooser over each column.

use eframe::egui::{ComboBox, Grid, RichText, ScrollArea, Ui};

use super::widgets::{close_after_key, error_ui, named};
use crate::app::state::{Action, Assumptions, Imported, OpenRecord, RecordChange, Selection};
use crate::files::{ColumnKind, RecordColumn, RecordColumns};
use crate::input::unit::{Dimension, Unit};

/// The rows are spread over the file, since its first ones all hold the same state.
const ROWS: usize = 5;
const MOST_COLUMNS: usize = 64;
const LONGEST_FIELD: usize = 24;
/// These come first, so that they need no scrolling.
const USUAL_UNITS: [&str; 12] = ["s", "ms", "µs", "Pa", "kPa", "MPa", "bar", "atm", "psi", "psig", "barg", "kPag"];
const UNUSED: &str = "not used";

pub(super) fn profile_ui(ui: &mut Ui, imported: &Imported) -> Vec<Action> {
    let (profile, mut actions) = (imported.profile(), Vec::new());
    let chosen = imported.assumptions.columns.as_ref();
    let before = chosen.unwrap_or(&imported.outcome().columns);
    let choose = |columns| Action::Assume(Assumptions { columns, ..imported.assumptions.clone() });
    ui.add_space(4.0);
    ui.horizontal_wrapped(|ui| {
        ui.label("What does each column hold?");
        if chosen.is_some() && ui.button("Guess again").clicked() {
            actions.push(choose(None));
        }
        if ui.button("Done").clicked() {
            // An order that was only offered has now been accepted.
            actions.extend((chosen.is_none() && imported.analysis().is_none()).then(|| choose(Some(before.clone()))));
            actions.push(Action::ShowProfile(Selection { columns: false, ..imported.selection }));
        }
        if profile.source.is_some() && !profile.has_header() && ui.button("It is a record in time").clicked() {
            actions.push(Action::ProfileAsRecord);
        }
    });
    let mut columns = before.clone();
    let kinds: Vec<_> = ColumnKind::ALL.map(|kind| (Some(kind), kind.label().to_owned())).into();
    table_ui(ui, profile.width(), &profile.headings(), &profile.excerpt(ROWS), |ui, index| {
        let chosen = choice_ui(ui, index, before.0.get(index).copied().flatten(), &kinds);
        chosen.into_iter().for_each(|kind| columns.assign(index, kind));
    });
    actions.extend((columns != *before).then(|| choose(Some(columns))));
    actions
}

pub(super) fn record_ui(ui: &mut Ui, open: &OpenRecord) -> Option<Action> {
    let mut change = None;
    ui.add_space(4.0);
    ui.horizontal_wrapped(|ui| {
        ui.label("What does each column hold, and in which unit?");
        if ui.button("Done").clicked() {
            change = Some(RecordChange::Choose(false));
        }
        if open.file.headings().is_empty() && ui.button("It is a profile along the tube").clicked() {
            change = Some(RecordChange::AsProfile);
        }
    });
    let mut units: Vec<_> = [Dimension::Time, Dimension::Pressure].into_iter().flat_map(Unit::all_of).collect();
    units.sort_by_key(|unit| !USUAL_UNITS.contains(&unit.symbol));
    let units: Vec<_> =
        units.into_iter().map(|unit| (Some(unit), format!("{} ({})", unit.dimension.name(), unit.symbol))).collect();
    let width = open.excerpt.iter().map(Vec::len).fold(open.columns.0.len(), usize::max);
    table_ui(ui, width, &open.file.headings(), &open.excerpt, |ui, index| {
        if let Some(unit) = choice_ui(ui, index, open.columns.0.get(index).copied().flatten().map(|it| it.unit), &units)
        {
            change = Some(RecordChange::Columns(with_unit(&open.columns, index, unit)));
        }
    });
    open.complaint.iter().for_each(|complaint| error_ui(ui, complaint));
    change.map(Action::Record)
}

/// There is one time. Transducers are as a rule alike, so the later ones that had this one's unit follow it.
fn with_unit(columns: &RecordColumns, index: usize, unit: Option<Unit>) -> RecordColumns {
    let (mut columns, is_time) =
        (columns.0.clone(), |unit: Option<Unit>| unit.is_some_and(|it| it.dimension == Dimension::Time));
    columns.resize(columns.len().max(index + 1), None);
    let old = columns[index].map(|column| column.unit);
    for (other, column) in columns.iter_mut().enumerate() {
        let own = column.map(|column| column.unit);
        if other == index || (other > index && own.is_some() && own == old && unit.is_some() && !is_time(unit)) {
            *column = unit.map(RecordColumn::from);
        } else if is_time(unit) && is_time(own) {
            *column = None;
        }
    }
    RecordColumns(columns)
}

/// What has just been chosen for a column.
fn choice_ui<T: Copy + PartialEq>(
    ui: &mut Ui,
    index: usize,
    held: Option<T>,
    choices: &[(Option<T>, String)],
) -> Option<Option<T>> {
    let entries =
        || [(None, UNUSED)].into_iter().chain(choices.iter().map(|(choice, label)| (*choice, label.as_str())));
    let (label, mut chosen) = (entries().find(|entry| entry.0 == held).map_or(UNUSED, |entry| entry.1), None);
    let shown = ComboBox::from_id_salt(index).selected_text(label).height(560.0).show_ui(ui, |ui| {
        for (choice, label) in entries() {
            if ui.selectable_label(held == choice, label).clicked() {
                chosen = Some(choice);
            }
        }
    });
    close_after_key(&named(shown.response, &format!("Column {}", index + 1)), chosen.is_some());
    chosen
}

fn table_ui(
    ui: &mut Ui,
    width: usize,
    headings: &[&str],
    rows: &[Vec<String>],
    mut chooser_ui: impl FnMut(&mut Ui, usize),
) {
    let (width, short) = (width.min(MOST_COLUMNS), |field: &str| field.chars().take(LONGEST_FIELD).collect::<String>());
    ScrollArea::horizontal().show(ui, |ui| {
        Grid::new("excerpt").striped(true).show(ui, |ui| {
            (0..width).for_each(|index| chooser_ui(ui, index));
            ui.end_row();
            if !headings.is_empty() {
                headings.iter().take(width).for_each(|heading| drop(ui.weak(short(heading))));
                ui.end_row();
            }
            for row in rows {
                row.iter().take(width).for_each(|field| drop(ui.label(RichText::new(short(field)).monospace())));
                ui.end_row();
            }
        });
        ui.add_space(4.0);
    });
}
