//! Pinning a run, and the list of the pinned ones with their labels.

use eframe::egui::{Button, RichText, Ui};

use crate::app::panels::field::TextField;
use crate::app::panels::theme::Appearance;
use crate::app::panels::widgets::named;
use crate::app::state::Action;
use crate::figure::Ink;
use crate::files::Pins;
use crate::problem::Problem;

pub(super) fn button_ui(ui: &mut Ui, pins: &Pins, problem: &Problem) -> Option<Action> {
    let help = format!("Keep this run to compare with, in the profiles, gauges and sweeps. Up to {} (B)", Pins::MOST);
    ui.add_enabled(pins.has_room_for(problem), Button::new("Pin this run"))
        .on_hover_text(help)
        .clicked()
        .then_some(Action::Pin)
}

pub(super) fn list_ui(ui: &mut Ui, pins: &Pins, problem: &Problem, appearance: Appearance) -> Vec<Action> {
    let mut actions = Vec::new();
    for (index, pin) in pins.runs().iter().enumerate() {
        let unlabelled = Problem { label: String::new(), ..Problem::clone(pin) };
        let settings = unlabelled.settings_text_among(pins.runs().iter().map(|pin| &**pin).chain([problem]));
        ui.label(RichText::new(settings).size(12.0).color(appearance.colour(Ink::Pin(index))));
        ui.horizontal(|ui| {
            let unpin = named(ui.button("×"), &format!("Unpin run {}", index + 1));
            actions.extend(unpin.clicked().then_some(Action::Unpin(index)));
            let field = TextField::text(&format!("Label of run {}", index + 1), &pin.label, ui.available_width());
            let label = field.hinted("its label in the legend").ui(ui, |typed| Ok(typed.to_owned())).value;
            actions.extend(label.map(|label| Action::LabelPin(index, label)));
        });
    }
    actions
}
