//! Editing the tube: its gas, states, ends, end time, scheme and gauges, and the words about it.

mod gas;
mod number_fields;
mod scheme;
mod states;

use eframe::egui::{Button, TextEdit, Ui};

use super::field::{FieldRow, TextField};
use super::widgets::{label_ui, named};
use crate::app::state::{Action, Document};
use crate::input::Dimension;
use crate::problem::{Given, MOST_GAUGES};
use crate::riemann::{PerSide, Side};
use crate::solver::Boundary;
use number_fields::{Entries, LABEL};

pub(super) fn editor_ui(ui: &mut Ui, document: &Document) -> Vec<Action> {
    let before = document.edited();
    let (mut edited, mut given) = (before.clone(), before.given());
    let mut entries = Entries {
        fault: document.draft.as_ref().and_then(|_| before.validate().err()),
        has_units: before.has_units(),
        is_wide: !states::is_plain(&given),
    };
    ui.spacing_mut().item_spacing = [4.0, 3.0].into();
    text_ui(ui, "name", "Name", &mut edited.name);
    gas::tube_gas_ui(ui, &mut given, &mut entries);
    states::states_ui(ui, &mut given, &mut entries);
    tube_ui(ui, &mut given, &mut edited.boundaries, &mut entries);
    scheme::scheme_ui(ui, &mut edited);
    gauges_ui(ui, &mut given, &mut entries);
    let description = TextEdit::multiline(&mut edited.description).hint_text("What to look for").desired_rows(2);
    named(ui.add(description.desired_width(f32::INFINITY)), "description");
    text_ui(ui, "source", "Where it comes from", &mut edited.source);
    entries.finish(ui);

    let is_retyped = given != before.given();
    if is_retyped {
        given.drop_unused_gas();
        edited.set_given(given);
    }
    (is_retyped || edited != before).then(|| Action::Edit(Box::new(edited))).into_iter().collect()
}

fn text_ui(ui: &mut Ui, name: &str, hint: &'static str, text: &mut String) {
    let field = TextField::text(name, text, ui.available_width()).hinted(hint);
    field.ui(ui, |typed| Ok(typed.to_owned())).value.into_iter().for_each(|typed| *text = typed);
}

fn tube_ui(ui: &mut Ui, given: &mut Given, boundaries: &mut [Boundary; 2], entries: &mut Entries) {
    let mut ends = PerSide::from(*boundaries);
    for side in Side::BOTH {
        FieldRow::ui(ui, |ui, row| {
            label_ui(ui, format!("{} end", side.name()), LABEL);
            let key = side.pick("domain[0]", "domain[1]");
            entries.given_ui(ui, row, key, Some(Dimension::Length), &mut given.ends[side]);
            let mut is_wall = ends[side] == Boundary::Wall;
            named(ui.checkbox(&mut is_wall, "wall"), &format!("{} wall", side.name()))
                .on_hover_text("Waves reflect from a wall, and otherwise leave");
            ends[side] = if is_wall { Boundary::Wall } else { Boundary::Outflow };
        });
    }
    *boundaries = [ends.left, ends.right];
    for (label, key, dimension, typed) in
        [("end time", "time", Some(Dimension::Time), &mut given.time), ("CFL", "cfl", None, &mut given.cfl)]
    {
        FieldRow::ui(ui, |ui, row| {
            label_ui(ui, label, LABEL);
            entries.given_ui(ui, row, key, dimension, typed);
        });
    }
}

/// A plain tube without gauges says nothing of them.
fn gauges_ui(ui: &mut Ui, given: &mut Given, entries: &mut Entries) {
    let mut removed = None;
    for (index, gauge) in given.gauges.iter_mut().enumerate() {
        FieldRow::ui(ui, |ui, row| {
            label_ui(ui, format!("gauge {}", index + 1), LABEL);
            entries.given_ui(ui, row, &format!("gauges[{index}]"), Some(Dimension::Length), gauge);
            let remove = named(ui.small_button("×"), &format!("Remove gauge {}", index + 1));
            if remove.on_hover_text("Remove this gauge").clicked() {
                removed = Some(index);
            }
        });
    }
    if let Some(index) = removed {
        given.gauges.remove(index);
    }
    if (entries.is_wide || !given.gauges.is_empty())
        && ui.add_enabled(given.gauges.len() < MOST_GAUGES, Button::new("Add a gauge")).clicked()
    {
        given.add_gauge();
    }
}
