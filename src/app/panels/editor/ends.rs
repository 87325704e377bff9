//! The fields of one end of the tube: its kind, its place, and a piston's speed or the gas beyond it.

use eframe::egui::{ComboBox, RichText, Ui};

use super::number_fields::{Entries, WIDTH};
use crate::app::panels::widgets::{close_after_key, group_ui, label_ui, named};
use crate::input::{Dimension, Typed};
use crate::problem::Given;
use crate::riemann::{PerSide, Side};
use crate::solver::Boundary;

const NAME: f32 = 32.0;
const CHOOSER: f32 = 84.0;
const SYMBOL: f32 = 14.0;

fn label(boundary: Boundary) -> &'static str {
    match boundary {
        Boundary::Outflow => "open",
        Boundary::Wall => "wall",
        Boundary::Periodic => "ring",
        Boundary::Piston => "piston",
        Boundary::Reservoir => "reservoir",
        Boundary::Pressure => "pressure",
    }
}

fn help(boundary: Boundary) -> &'static str {
    match boundary {
        Boundary::Outflow => "Waves leave",
        Boundary::Wall => "Waves reflect",
        Boundary::Periodic => "Both ends are periodic: what leaves through one comes in at the other",
        Boundary::Piston => "A wall that moves along +x. Its speed may be a formula in t",
        Boundary::Reservoir => "Gas at rest feeds the tube",
        Boundary::Pressure => "The tube opens into a back pressure",
    }
}

pub(super) fn end_ui(ui: &mut Ui, given: &mut Given, side: Side, ends: &mut PerSide<Boundary>, entries: &mut Entries) {
    let mut chosen = ends[side];
    ui.horizontal(|ui| {
        label_ui(ui, RichText::new(side.name()).weak(), NAME);
        let name = format!("{} boundary", side.name());
        let shown = ComboBox::from_id_salt(&name).selected_text(label(chosen)).width(CHOOSER).show_ui(ui, |ui| {
            for (_, boundary) in Boundary::NAMED {
                ui.selectable_value(&mut chosen, boundary, label(boundary)).on_hover_text(help(boundary));
            }
        });
        close_after_key(&named(shown.response, &name), chosen != ends[side]);
    });
    if chosen != ends[side] {
        given.choose_end(ends, side, chosen);
    }
    entries.given_ui(ui, side.pick("domain[0]", "domain[1]"), Some(Dimension::Length), &mut given.ends[side]);
    let end = side.pick("boundaries[0]", "boundaries[1]");
    let mut value_ui = |symbol: &str, key: String, dimension: Dimension, typed: &mut Typed| {
        group_ui(ui, SYMBOL + WIDTH + 5.0, |ui| {
            label_ui(ui, RichText::new(symbol).weak(), SYMBOL);
            entries.given_ui(ui, &key, Some(dimension), typed);
        });
    };
    if let Boundary::Piston = chosen {
        value_ui("u", format!("{end}.piston"), Dimension::Speed, &mut given.pistons[side]);
    }
    for (variable, typed) in &mut given.outside[side] {
        let key = if let Boundary::Pressure = chosen {
            format!("{end}.pressure")
        } else {
            format!("{end}.reservoir.{}", variable.key())
        };
        value_ui(variable.symbol(), key, variable.dimension(), typed);
    }
}
