//! The fields of the tube in its own order: an end, each state with a diaphragm after it, and the other end.

use eframe::egui::{Align, Button, Frame, Id, Layout, RichText, ScrollArea, Ui, vec2};

use super::ends::end_ui;
use super::gas::{self, Constant};
use super::number_fields::{Entries, Held, WIDTH};
use crate::app::panels::theme::Appearance;
use crate::app::panels::widgets::{follow_focus, label_ui, named};
use crate::figure::Ink;
use crate::input::Dimension;
use crate::problem::{Form, Given, GivenGas, Variable};
use crate::riemann::{PerSide, Side};
use crate::solver::Boundary;

/// The widths of an end's column, of that with the longest names, of the letter before a field, and of the narrowest card of a state.
const END: f32 = 122.0;
const WIDE_END: f32 = 138.0;
const SYMBOL: f32 = 12.0;
const LEAST_CARD: f32 = 256.0;
const CARD_MARGIN: f32 = 5.0;

/// The card of the `wanted` state is brought into view.
pub(super) fn states_ui(
    ui: &mut Ui,
    given: &mut Given,
    boundaries: &mut [Boundary; 2],
    entries: &mut Entries,
    wanted: Option<usize>,
    appearance: Appearance,
) {
    let (count, room, gap) = (given.states.len(), ui.available_width(), ui.spacing().item_spacing.x);
    let (mut ends, mut removed, is_stacked) = (PerSide::from(*boundaries), None, appearance.compact);
    let end = if boundaries.iter().any(|end| end.has_pressure()) { WIDE_END } else { END };
    let beside = 2.0 * end + (count - 1) as f32 * WIDTH + (2 * count) as f32 * gap;
    let card = if is_stacked { room } else { ((room - beside) / count as f32 - 1.0).max(LEAST_CARD) };
    // A place has its name above it in the row, and beside it in the stack.
    let place_ui = |ui: &mut Ui, width: f32, fields: &mut dyn FnMut(&mut Ui)| match is_stacked {
        true => drop(ui.horizontal_wrapped(fields)),
        false => drop(ui.allocate_ui_with_layout(vec2(width, 0.0), Layout::top_down(Align::Min), |ui| {
            ui.set_width(width);
            ui.add_space(CARD_MARGIN);
            fields(ui);
        })),
    };
    let mut all_ui = |ui: &mut Ui| {
        place_ui(ui, end, &mut |ui| end_ui(ui, given, Side::Left, &mut ends, entries));
        for index in 0..count {
            let shown = ui.allocate_ui_with_layout(vec2(card, 0.0), Layout::top_down(Align::Min), |ui| {
                let frame =
                    Frame::new().inner_margin(CARD_MARGIN - 1.0).corner_radius(4.0).fill(appearance.colour(Ink::Grid));
                let frame = frame.stroke((1.0, appearance.colour(Ink::Exact)));
                frame.show(ui, |ui| card_ui(ui, given, index, card - 2.0 * CARD_MARGIN, entries)).inner
            });
            removed = removed.or(shown.inner.then_some(index));
            if wanted == Some(index) {
                shown.response.scroll_to_me(Some(Align::Center));
            }
            if let Some(interface) = given.interfaces.get_mut(index) {
                place_ui(ui, WIDTH, &mut |ui| {
                    label_ui(ui, RichText::new("diaphragm").weak(), WIDTH);
                    entries.given_ui(ui, &format!("interfaces[{index}]"), Some(Dimension::Length), interface);
                });
            }
        }
        place_ui(ui, end, &mut |ui| end_ui(ui, given, Side::Right, &mut ends, entries));
    };
    if is_stacked {
        all_ui(ui);
    } else {
        ScrollArea::horizontal().show(ui, |ui| {
            ui.horizontal_top(all_ui);
            follow_focus(ui);
        });
    }
    *boundaries = [ends.left, ends.right];
    removed.into_iter().for_each(|index| given.remove_state(index));
}

/// Returns whether the state is to be removed.
fn card_ui(ui: &mut Ui, given: &mut Given, index: usize, width: f32, entries: &mut Entries) -> bool {
    let name = format!("state {}", entries.numbering.number(index));
    ui.set_width(width);
    let heading = ui.horizontal(|ui| {
        label_ui(ui, RichText::new(&name).strong(), 68.0);
        gas::state_chooser_ui(ui, given, index, &name);
        let remove = ui.add_enabled(given.states.len() > 1, Button::new("×"));
        named(remove, &format!("Remove {name}")).on_hover_text("Remove this state").clicked()
    });

    let state = &given.states[index];
    let variables: &[_] = match given.gas_of(state).medium().constant {
        Some(_) => &[Variable::Pressure, Variable::Temperature, Variable::Density, Variable::Velocity],
        None => &[Variable::Density, Variable::Velocity, Variable::Pressure],
    };
    let around = SYMBOL + 2.0 * ui.spacing().item_spacing.x;
    let in_a_row = match state.formulas() {
        Some(_) => 1,
        None if width / variables.len() as f32 >= WIDTH + SYMBOL => variables.len(),
        None => 2,
    };
    entries.width = (width + ui.spacing().item_spacing.x) / in_a_row as f32 - around;
    for row in variables.chunks(in_a_row) {
        ui.horizontal(|ui| row.iter().for_each(|&variable| value_ui(ui, given, index, variable, entries)));
    }
    entries.width = WIDTH;
    if let Some(energy) = &mut given.states[index].energy {
        ui.horizontal(|ui| {
            ui.weak("energy").on_hover_text("The whole internal energy of this state, which gives its pressure");
            entries.given_ui(ui, &format!("states[{index}].energy"), Some(Dimension::Energy), energy);
        });
    }
    shock_or_gas_ui(ui, given, index, entries);
    heading.inner
}

/// The Mach number of a state behind a shock, or the constants of its own gas.
fn shock_or_gas_ui(ui: &mut Ui, given: &mut Given, index: usize, entries: &mut Entries) {
    let state = &mut given.states[index];
    match (&mut state.form, &mut state.gas) {
        (Form::Mach(mach), _) => drop(ui.horizontal(|ui| {
            ui.weak("Mach");
            entries.given_ui(ui, &format!("states[{index}].mach"), None, mach);
            ui.weak(if mach.value < 0.0 { "runs left" } else { "runs right" })
                .on_hover_text("A negative Mach number runs left, into the state before");
        })),
        (Form::Values(_), Some(gas @ GivenGas::Unnamed { .. })) => drop(ui.horizontal(|ui| {
            for Constant { symbol, key, dimension, typed } in gas::constants(gas) {
                label_ui(ui, RichText::new(symbol).weak(), SYMBOL);
                entries.given_ui(ui, &format!("states[{index}].{key}"), dimension, typed);
            }
        })),
        (Form::Values(_), _) => {}
    }
}

fn value_ui(ui: &mut Ui, given: &mut Given, index: usize, variable: Variable, entries: &mut Entries) {
    let state = &given.states[index];
    let held = match &state.form {
        _ if variable == Variable::Pressure && state.energy.is_some() => Held::Derived(Some(state.state.p)),
        Form::Values(values) if values.contains_key(&variable) => Held::Given(&values[&variable]),
        // A state that is at fault comes to nothing.
        _ if state.state.is_vacuum() => Held::Derived(None),
        _ => Held::Derived(variable.of(state.state, given.gas_of(state).medium())),
    };
    label_ui(ui, RichText::new(variable.symbol()).weak(), SYMBOL);
    if let Some(typed) =
        entries.ui(ui, &format!("states[{index}].{}", variable.key()), Some(variable.dimension()), held)
    {
        let latest = Id::unique(("latest typed", index));
        given.set_value(index, variable, typed, ui.data(|data| data.get_temp(latest)));
        if variable != Variable::Velocity {
            ui.data_mut(|data| data.insert_temp(latest, variable));
        }
    }
}
