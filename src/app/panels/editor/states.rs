//! Editing the states and the interfaces between them.

use eframe::egui::{Button, Id, RichText, Ui};

use super::gas;
use super::number_fields::{self, Entries, Held, LABEL, NARROW};
use crate::app::panels::field::FieldRow;
use crate::app::panels::widgets::{label_ui, named};
use crate::input::Dimension;
use crate::problem::{Form, Given, MOST_STATES, Variable};

/// Whether every state is just a constant ρ, u and p of one gas without units, and so fits in one row.
pub(super) fn is_plain(given: &Given) -> bool {
    given.gas.medium().constant.is_none()
        && !given.has_own_gases()
        && given.states.iter().all(|state| matches!(state.form, Form::Values(_)) && state.formulas().is_none())
}

pub(super) fn states_ui(ui: &mut Ui, given: &mut Given, entries: &mut Entries) {
    let (count, is_plain, mut removed) = (given.states.len(), is_plain(given), None);
    if is_plain {
        ui.horizontal(|ui| {
            for name in ["density ρ", "velocity u", "pressure p"] {
                label_ui(ui, RichText::new(name).weak(), NARROW);
            }
        });
    }
    for index in 0..count {
        FieldRow::ui(ui, |ui, row| {
            if is_plain {
                for variable in [Variable::Density, Variable::Velocity, Variable::Pressure] {
                    value_ui(ui, row, given, index, variable, entries);
                }
            } else {
                label_ui(ui, RichText::new(format!("state {}", index + 1)).strong(), LABEL);
                gas::state_chooser_ui(ui, given, index);
            }
            let remove = ui.add_enabled(count > 1, Button::new("×").small());
            if named(remove, &format!("Remove state {}", index + 1)).on_hover_text("Remove this state").clicked() {
                removed = Some(index);
            }
        });
        if !is_plain {
            details_ui(ui, given, index, entries);
        }
        if let Some(interface) = given.interfaces.get_mut(index) {
            FieldRow::ui(ui, |ui, row| {
                label_ui(ui, RichText::new("up to x =").weak(), LABEL);
                entries.given_ui(ui, row, &format!("interfaces[{index}]"), Some(Dimension::Length), interface);
            });
        }
    }
    if let Some(index) = removed {
        given.remove_state(index);
    }
    if ui.add_enabled(count < MOST_STATES, Button::new("Add a state")).clicked() {
        given.add_state();
    }
}

/// The rows below a state's chooser.
fn details_ui(ui: &mut Ui, given: &mut Given, index: usize, entries: &mut Entries) {
    let state = &mut given.states[index];
    match (&mut state.form, &mut state.gas) {
        (Form::Mach(mach), _) => FieldRow::ui(ui, |ui, row| {
            label_ui(ui, "Mach", LABEL);
            entries.given_ui(ui, row, &format!("states[{index}].mach"), None, mach);
            ui.weak(if mach.value < 0.0 { "runs left" } else { "runs right" })
                .on_hover_text("A negative Mach number runs left, into the state before");
        }),
        (Form::Values(_), Some(gas)) => gas::constants_ui(ui, &format!("states[{index}]."), gas, entries),
        (Form::Values(_), None) => {}
    }
    let has_temperature = given.gas_of(&given.states[index]).medium().constant.is_some();
    let variables = [Variable::Pressure, Variable::Temperature, Variable::Density, Variable::Velocity];
    // A formula needs a whole row.
    let in_a_row = if given.states[index].formulas().is_some() { 1 } else { 2 };
    let is_offered = |variable: &Variable| *variable != Variable::Temperature || has_temperature;
    for group in variables.chunks(in_a_row).filter(|group| group.iter().any(is_offered)) {
        FieldRow::ui(ui, |ui, row| {
            for variable in group.iter().copied().filter(is_offered) {
                number_fields::symbol_ui(ui, variable.symbol());
                value_ui(ui, row, given, index, variable, entries);
            }
        });
    }
}

fn value_ui(
    ui: &mut Ui,
    row: &mut FieldRow,
    given: &mut Given,
    index: usize,
    variable: Variable,
    entries: &mut Entries,
) {
    let state = &given.states[index];
    let held = match &state.form {
        Form::Values(values) if values.contains_key(&variable) => Held::Given(&values[&variable]),
        // A state that is at fault comes to nothing.
        _ if state.state.is_vacuum() => Held::Derived(None),
        _ => Held::Derived(variable.of(state.state, given.gas_of(state).medium())),
    };
    let key = format!("states[{index}].{}", variable.key());
    if let Some(typed) = entries.ui(ui, row, &key, Some(variable.dimension()), held) {
        let latest = Id::unique(("latest typed", index));
        given.set_value(index, variable, typed, ui.data(|data| data.get_temp(latest)));
        if variable != Variable::Velocity {
            ui.data_mut(|data| data.insert_temp(latest, variable));
        }
    }
}
