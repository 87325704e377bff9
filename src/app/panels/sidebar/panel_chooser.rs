//! The menu in which the panels of the profiles view, and their order, are chosen.

use eframe::egui::containers::menu::{MenuButton, MenuConfig};
use eframe::egui::{Button, Checkbox, PopupCloseBehavior, ScrollArea, Ui};

use crate::app::panels::widgets::named;
use crate::figure::{PanelKind, Show, View};

pub(in crate::app) fn chooser_ui(ui: &mut Ui, view: &mut View) {
    let stays_open = MenuConfig::new().close_behavior(PopupCloseBehavior::CloseOnClickOutside);
    MenuButton::new("Panels…").config(stays_open).ui(ui, |ui| {
        ScrollArea::vertical().max_height(ui.ctx().content_rect().height() - 40.0).show(ui, |ui| {
            let before = view.panels();
            let mut panels = before.clone();
            ui.spacing_mut().item_spacing.y = 2.0;
            for (index, kind) in before.iter().enumerate() {
                ui.horizontal(|ui| {
                    let label = kind.label();
                    let later = Some(index + 1).filter(|&later| later < before.len());
                    for (arrow, way, other) in [("▲", "up", index.checked_sub(1)), ("▼", "down", later)] {
                        let button = named(
                            ui.add_enabled(other.is_some(), Button::new(arrow).small()),
                            &format!("Move {label} {way}"),
                        );
                        other.filter(|_| button.clicked()).into_iter().for_each(|other| panels.swap(index, other));
                    }
                    let shown = ui.add_enabled(before.len() > 1, Checkbox::new(&mut true, &label));
                    if named(shown, &format!("Panel of {label}")).changed() {
                        panels.remove(index);
                    }
                });
            }
            ui.separator();
            for kind in PanelKind::all().into_iter().filter(|kind| !before.contains(kind)) {
                if named(ui.checkbox(&mut false, kind.label()), &format!("Panel of {}", kind.label())).changed() {
                    panels.push(kind);
                }
            }
            if panels != before {
                view.chosen_panels = Some(panels);
            }
            if view.chosen_panels.is_some() && ui.button("The usual panels").clicked() {
                view.chosen_panels = None;
                view.show.extend([Show::Tube, Show::Spikes]);
            }
        })
    });
}
