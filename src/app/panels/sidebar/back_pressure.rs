//! The slider for the back pressure, in a tube that has one.

use eframe::egui::{Slider, SliderClamping, Ui};

use crate::app::panels::widgets::{label_ui, named};
use crate::app::state::Action;
use crate::input::{Dimension, Typed, measure, number};
use crate::problem::Problem;

const HELP: &str = "The pressure that the tube opens into. The editor has a field to type it in.";

/// The rail runs up to the highest pressure there is, in steps of this share of it.
const STEP: f64 = 0.005;

/// With its label above it, or else in one row.
pub(in crate::app) fn slider_ui(ui: &mut Ui, problem: &Problem, is_row: bool) -> Option<Action> {
    let (side, p) = problem.back_pressure()?;
    let initial = || problem.states.iter().map(|state| state.p).fold(0.0, f64::max);
    let highest = problem.outside()[side.opposite()].map_or_else(initial, |gas| gas.state.p);
    let (label, mut share) = (format!("Back pressure {}", measure::text(p, problem.unit("Pa"), 4)), p / highest);
    let mut row_ui = |ui: &mut Ui| {
        label_ui(ui, &label, if is_row { 0.4 } else { 1.0 } * ui.available_width());
        ui.spacing_mut().slider_width = ui.available_width();
        let slider =
            Slider::new(&mut share, STEP..=1.0).step_by(STEP).clamping(SliderClamping::Edits).show_value(false);
        named(ui.add(slider), "back pressure slider").on_hover_text(HELP).changed()
    };
    let is_moved = if is_row { ui.horizontal(row_ui).inner } else { row_ui(ui) };
    let text = measure::text(share * highest, problem.unit("Pa"), 4);
    let typed = Typed::new(number::parse_in(&text, Dimension::Pressure).ok().filter(|_| is_moved)?, &text);
    Some(Action::Edit(Box::new(problem.with_back_pressure(side, typed))))
}
