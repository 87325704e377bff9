//! The sliders for N, K and the Newton count.

use eframe::egui::{Align, Layout, Slider, SliderClamping, TextStyle, Ui};

use crate::app::panels::field::{FieldRow, TextField};
use crate::app::panels::widgets::{label_ui, named};
use crate::app::state::{Action, EVERY_STOPS, NEWTON_STOPS};
use crate::input::{InputError, number};
use crate::problem::{Problem, Settings};

const CELLS_HELP: &str =
    "The number of cells. Twice as many smear each wave half as far, and take four times as long. Type up to 200,000.";
const EVERY_HELP: &str =
    "The solver takes K steps, and then the correction writes a sharp profile back. At 0 it is off.";
const NEWTON_HELP: &str = "The Newton updates of p* in each correction. One is enough, since the next correction goes on from there. With 0 the sampled pressure is used as it is.";

pub(in crate::app) fn sliders_ui(ui: &mut Ui, problem: &Problem) -> Option<Action> {
    let Problem { mut cells, mut every, mut newton, .. } = *problem;
    let check = |cells| Settings { cells: Some(cells), ..Settings::default() }.applied_to(problem).map(drop);
    ui.spacing_mut().slider_width = ui.available_width();
    Count { label: "Cells N", help: CELLS_HELP, zero: "0" }.ui(ui, &mut cells, check);
    cells_ui(ui, &mut cells);
    Count { label: "Correct every K steps", help: EVERY_HELP, zero: "off" }.ui(ui, &mut every, |_| Ok(()));
    stops_ui(ui, "K slider", EVERY_HELP, &EVERY_STOPS, &mut every);
    Count { label: "Newton updates", help: NEWTON_HELP, zero: "0" }.ui(ui, &mut newton, Problem::validate_newton);
    stops_ui(ui, "Newton slider", NEWTON_HELP, &NEWTON_STOPS, &mut newton);
    change(problem, cells, every, newton)
}

/// The same without fields, for lecture mode and an embedded figure: in one row, or with little room in three.
pub(in crate::app) fn row_ui(ui: &mut Ui, problem: &Problem) -> Option<Action> {
    let Problem { mut cells, mut every, mut newton, .. } = *problem;
    let label = 5.6 * ui.style().text_styles[&TextStyle::Body].size;
    let per_row = if ui.available_width() < 6.5 * label { 1 } else { 3 };
    ui.spacing_mut().slider_width =
        (ui.available_width() / per_row as f32 - label - 2.0 * ui.spacing().item_spacing.x).max(20.0);
    let every_label = if every == 0 { " K off".to_owned() } else { format!(" K = {every}") };
    let labels = [format!(" N = {cells}"), every_label, format!(" Newton {newton}")];
    let sliders: [&mut dyn FnMut(&mut Ui); 3] = [
        &mut |ui| cells_ui(ui, &mut cells),
        &mut |ui| stops_ui(ui, "K slider", EVERY_HELP, &EVERY_STOPS, &mut every),
        &mut |ui| stops_ui(ui, "Newton slider", NEWTON_HELP, &NEWTON_STOPS, &mut newton),
    ];
    let mut controls = labels.into_iter().zip(sliders);
    ui.spacing_mut().interact_size.y = ui.spacing().interact_size.y.min(22.0);
    for _ in 0..3 / per_row {
        ui.horizontal(|ui| {
            for (text, slider_ui) in controls.by_ref().take(per_row) {
                label_ui(ui, text, label);
                slider_ui(ui);
            }
        });
    }
    drop(controls);
    change(problem, cells, every, newton)
}

fn change(problem: &Problem, cells: usize, every: usize, newton: usize) -> Option<Action> {
    let changed = |new: usize, old: usize| (new != old).then_some(new);
    let (cells, every, newton) =
        (changed(cells, problem.cells), changed(every, problem.every), changed(newton, problem.newton));
    let settings = Settings { cells, every, newton, ..Settings::default() };
    (settings != Settings::default()).then_some(Action::Set(settings))
}

/// A typed N beyond the ends of the rail stays until the slider is moved.
fn cells_ui(ui: &mut Ui, cells: &mut usize) {
    let mut on_rail = *cells;
    let slider = Slider::new(&mut on_rail, 50..=20_000).logarithmic(true).clamping(SliderClamping::Edits);
    if named(ui.add(slider.show_value(false)), "N slider").on_hover_text(CELLS_HELP).changed() {
        *cells = on_rail;
    }
}

/// A label, and a count as a field to type in.
pub(super) struct Count {
    pub label: &'static str,
    pub help: &'static str,
    /// The word for 0.
    pub zero: &'static str,
}

impl Count {
    pub fn ui(&self, ui: &mut Ui, value: &mut usize, check: impl Fn(usize) -> Result<(), InputError>) {
        let read = |text: &str| {
            let count = if text.trim().eq_ignore_ascii_case(self.zero) { 0 } else { number::parse_count(text)? };
            check(count).map(|()| count).map_err(|error| error.cause().to_owned())
        };
        FieldRow::ui(ui, |ui, row| {
            ui.label(self.label).on_hover_text(self.help);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let text = if *value == 0 { self.zero.to_owned() } else { value.to_string() };
                row.take(TextField::count(self.label, &text, 60.0).ui(ui, read), value).on_hover_text(self.help);
            });
        });
    }
}

/// A slider that stops at each of `stops`. A typed value between two stays until it is moved.
fn stops_ui(ui: &mut Ui, name: &str, help: &str, stops: &[usize], value: &mut usize) {
    let mut index = stops.partition_point(|stop| stop < value).min(stops.len() - 1);
    let slider = Slider::new(&mut index, 0..=stops.len() - 1).smart_aim(false).show_value(false);
    if named(ui.add(slider), name).on_hover_text(help).changed() {
        *value = stops[index];
    }
}
