//! Choosing the reconstruction and the flux.

use eframe::egui::{ComboBox, Ui};

use super::number_fields::LABEL;
use crate::app::panels::widgets::{label_ui, named};
use crate::problem::Problem;
use crate::solver::{Flux, Reconstruction};

const CHOOSER: f32 = 146.0;

struct MenuItem<T> {
    value: T,
    label: &'static str,
    help: &'static str,
}

pub(super) fn scheme_ui(ui: &mut Ui, problem: &mut Problem) {
    let scheme = |(_, value): (_, Reconstruction)| MenuItem { value, label: value.label(), help: scheme_help(value) };
    chooser_ui(ui, "scheme", &Reconstruction::NAMED.map(scheme), &mut problem.scheme);
    let flux = |(_, value): (_, Flux)| MenuItem { value, label: value.label(), help: flux_help(value) };
    chooser_ui(ui, "flux", &Flux::NAMED.map(flux), &mut problem.flux);
}

fn chooser_ui<T: Copy + PartialEq>(ui: &mut Ui, name: &str, entries: &[MenuItem<T>], chosen: &mut T) {
    ui.horizontal(|ui| {
        label_ui(ui, name, LABEL);
        let current = entries.iter().find(|entry| entry.value == *chosen).map_or("", |entry| entry.label);
        let shown = ComboBox::from_id_salt(name).selected_text(current).width(CHOOSER).show_ui(ui, |ui| {
            for entry in entries {
                ui.selectable_value(chosen, entry.value, entry.label).on_hover_text(entry.help);
            }
        });
        named(shown.response, name);
    });
}

fn scheme_help(scheme: Reconstruction) -> &'static str {
    match scheme {
        Reconstruction::Constant => "Each cell is flat. It smears the most",
        Reconstruction::Muscl => "Second order: each cell has a limited slope",
        Reconstruction::WenoJs => "Fifth order, as in the paper. It rings behind strong shocks",
        Reconstruction::WenoZ => "Fifth order, wave by wave. It is sharper, and rings less",
    }
}

fn flux_help(flux: Flux) -> &'static str {
    match flux {
        Flux::Hllc => "Three waves at each face, as in the paper. A contact at rest stays sharp",
        Flux::Hll => "The two outer waves alone, so contacts smear more",
        Flux::Rusanov => "The fastest speed both ways. It smears the most",
    }
}
