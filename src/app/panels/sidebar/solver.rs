//! The solver's settings: its reconstruction, flux and CFL number, and what goes beyond the paper.

use eframe::egui::{ComboBox, RichText, Ui};

use crate::app::panels::field::{FieldRow, TextField};
use crate::app::panels::widgets::{close_after_key, fold_ui, label_ui, named};
use crate::app::state::Action;
use crate::input::number;
use crate::problem::{Problem, Settings};
use crate::solver::{Flux, Reconstruction};

const LABEL: f32 = 60.0;
const CHOOSER: f32 = 146.0;
const SHARPEN_HELP: &str = "Where the flow is no longer waves between constant states, each correction still makes the contacts sharp, which is not exact. While waves meet, every step is corrected. Both go beyond the paper. Switch it off to see the paper's method alone.";

struct MenuItem<T> {
    value: T,
    label: &'static str,
    help: &'static str,
}

pub(in crate::app) fn solver_ui(ui: &mut Ui, before: &Problem) -> Option<Action> {
    let mut problem = before.clone();
    fold_ui(ui, "Solver", |ui| settings_ui(ui, &mut problem));
    if !problem.scheme_suffix().is_empty() {
        ui.label(RichText::new(problem.scheme_suffix().trim_start_matches(", ")).size(12.0).weak());
    }
    let Settings { sharpen, cfl, scheme, flux, .. } = Settings::of_run(&problem);
    (problem != *before).then(|| Action::Set(Settings { sharpen, cfl, scheme, flux, ..Settings::default() }))
}

fn settings_ui(ui: &mut Ui, problem: &mut Problem) {
    let scheme = |(_, value): (_, Reconstruction)| MenuItem { value, label: value.label(), help: scheme_help(value) };
    chooser_ui(ui, "scheme", &Reconstruction::NAMED.map(scheme), &mut problem.scheme);
    let flux = |(_, value): (_, Flux)| MenuItem { value, label: value.label(), help: flux_help(value) };
    chooser_ui(ui, "flux", &Flux::NAMED.map(flux), &mut problem.flux);
    FieldRow::ui(ui, |ui, row| {
        label_ui(ui, "CFL", LABEL);
        let read = |text: &str| {
            let settings = Settings { cfl: Some(number::parse_typed(text)?), ..Settings::default() };
            settings.applied_to(problem).map(|valid| valid.cfl).map_err(|error| error.cause().to_owned())
        };
        row.take(TextField::number("CFL number", problem.cfl, 70.0).ui(ui, read), &mut problem.cfl);
    });
    if problem.has_meetings() {
        ui.checkbox(&mut problem.sharpen, "Sharpen contacts and meetings").on_hover_text(SHARPEN_HELP);
    }
}

fn chooser_ui<T: Copy + PartialEq>(ui: &mut Ui, name: &str, entries: &[MenuItem<T>], chosen: &mut T) {
    ui.horizontal(|ui| {
        label_ui(ui, name, LABEL);
        let before = *chosen;
        let current = entries.iter().find(|entry| entry.value == *chosen).map_or("", |entry| entry.label);
        let shown = ComboBox::from_id_salt(name).selected_text(current).width(CHOOSER).show_ui(ui, |ui| {
            for entry in entries {
                ui.selectable_value(chosen, entry.value, entry.label).on_hover_text(entry.help);
            }
        });
        close_after_key(&named(shown.response, name), *chosen != before);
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
