//! Choosing a gas, for the whole tube or for one state.

use eframe::egui::{ComboBox, Ui};

use super::number_fields::Entries;
use crate::app::panels::widgets::{close_after_key, group_ui, named};
use crate::input::{Dimension, Typed};
use crate::problem::{Form, Given, GivenGas, Species};

const CHOOSER: f32 = 128.0;
const GAMMA_ONLY: &str = "γ only";
const GAMMA_AND_R: &str = "γ and R";
const PER_STATE: &str = "per state";
const SHOCK: &str = "behind a shock";

enum Choice {
    Gas(GivenGas),
    /// The entry below the gases.
    Other,
}

/// The last entry of a chooser, which is no gas.
struct Other {
    label: &'static str,
    help: &'static str,
    is_chosen: bool,
}

pub(super) fn tube_gas_ui(ui: &mut Ui, given: &mut Given, entries: &mut Entries) {
    let help = "Give each state its own gas, or the Mach number of a shock";
    let other = Other { label: PER_STATE, help, is_chosen: given.has_own_gases() };
    ui.weak("gas");
    match chooser_ui(ui, "gas", "gas", &given.gas, &other) {
        Some(Choice::Gas(gas)) => given.fill_with(gas),
        Some(Choice::Other) => given.part_gases(),
        None => {}
    }
    if given.states.iter().any(|state| state.gas.is_none()) {
        for Constant { symbol, key, dimension, typed } in constants(&mut given.gas) {
            group_ui(ui, entries.width + 20.0, |ui| {
                ui.weak(symbol);
                entries.given_ui(ui, key, dimension, typed);
            });
        }
    }
}

pub(super) fn state_chooser_ui(ui: &mut Ui, given: &mut Given, index: usize, name: &str) {
    let state = &given.states[index];
    let help = "The gas behind a shock that runs into a neighbouring state, by its Mach number";
    let other = Other { label: SHOCK, help, is_chosen: matches!(state.form, Form::Mach(_)) };
    match chooser_ui(ui, &format!("gas {index}"), &format!("gas of {name}"), given.gas_of(state), &other) {
        Some(Choice::Gas(gas)) => given.set_gas(index, gas),
        Some(Choice::Other) => given.set_shock(index),
        None => {}
    }
}

/// The γ or the R of a gas without a name.
pub(super) struct Constant<'a> {
    pub symbol: &'static str,
    /// Its key in whatever has this gas.
    pub key: &'static str,
    pub dimension: Option<Dimension>,
    pub typed: &'a mut Typed,
}

pub(super) fn constants(gas: &mut GivenGas) -> Vec<Constant<'_>> {
    let GivenGas::Unnamed { gamma, constant } = gas else { return Vec::new() };
    let gamma = Constant {
        symbol: "γ",
        key: if constant.is_some() { "gas.gamma" } else { "gamma" },
        dimension: None,
        typed: gamma,
    };
    let constant = constant.as_mut().map(|typed| Constant {
        symbol: "R",
        key: "gas.R",
        dimension: Some(Dimension::GasConstant),
        typed,
    });
    [gamma].into_iter().chain(constant).collect()
}

fn chooser_ui(ui: &mut Ui, key: &str, name: &str, gas: &GivenGas, other: &Other) -> Option<Choice> {
    let (current, mut chosen) = (if other.is_chosen { other.label } else { kind(gas) }, None);
    let chooser = ComboBox::from_id_salt(key).selected_text(current).width(CHOOSER).height(400.0);
    let shown = chooser.show_ui(ui, |ui| {
        let mut entry_ui = |ui: &mut Ui, label: &str, help: &str, choice: Choice| {
            if ui.selectable_label(label == current, label).on_hover_text(help).clicked() && label != current {
                chosen = Some(choice);
            }
        };
        entry_ui(ui, GAMMA_ONLY, "Any consistent units, and no temperature", Choice::Gas(gas.without_constant()));
        for species in Species::ALL {
            let named = GivenGas::Named(species);
            entry_ui(ui, species.label, &named.with_constant().label(), Choice::Gas(named));
        }
        entry_ui(ui, GAMMA_AND_R, "Any other ideal gas, in SI units", Choice::Gas(gas.with_constant()));
        ui.separator();
        entry_ui(ui, other.label, other.help, Choice::Other);
    });
    close_after_key(&named(shown.response, name), chosen.is_some());
    chosen
}

fn kind(gas: &GivenGas) -> &'static str {
    match gas {
        GivenGas::Named(species) => species.label,
        GivenGas::Unnamed { constant: None, .. } => GAMMA_ONLY,
        GivenGas::Unnamed { constant: Some(_), .. } => GAMMA_AND_R,
    }
}
