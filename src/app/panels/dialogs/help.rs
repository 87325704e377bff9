//! The overlay that explains the terms and lists the keys.

use eframe::egui::{Context, Id, Label, Modal, RichText, ScrollArea, Ui};

use crate::app::panels::keys::KEYS;
use crate::app::panels::widgets::{label_ui, with_local_keys};
use crate::app::state::Action;
use crate::platform::IS_PAGE;

const TERMS: [(&str, &str); 6] = [
    ("z̊", "The spike uₓ − pₓ/ρc, which shows waves that run left through the gas."),
    ("s̊", "The slope of the entropy, which shows contacts, where gases touch."),
    ("ẘ", "The spike uₓ + pₓ/ρc, which shows waves that run right through the gas."),
    ("K", "The number of solver steps from one correction to the next."),
    ("packet", "The waves, up to three, that spread out from one jump or one meeting of jumps."),
    ("defect", "The share by which a correction changed the total mass, momentum or energy."),
];

const MOUSE: &str = "On a plot, the wheel zooms x, and with Ctrl both axes. Drag to pan, right-drag to zoom to a box, and double-click to reset. On a touch screen, pinch to zoom.";

pub(in crate::app) fn help_ui(context: &Context) -> Vec<Action> {
    let room = context.content_rect().size();
    let modal = Modal::new(Id::unique("help")).show(context, |ui| {
        ui.set_width((room.x - 40.0).min(740.0));
        ui.spacing_mut().item_spacing.y = 2.0;
        ui.spacing_mut().interact_size.y = 16.0;
        let height = room.y - 70.0;
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).show(ui, |ui| {
            ui.heading("Terms");
            TERMS.into_iter().for_each(|term| entry_ui(ui, term));
            ui.separator();
            ui.heading("Keys");
            keys_ui(ui);
            ui.separator();
            ui.add(Label::new(with_local_keys(context, MOUSE)).wrap());
        });
        ui.add_space(4.0);
        let row = ui.horizontal(|ui| {
            let closes = ui.button("Close").clicked().then_some(Action::Help);
            let licences = (IS_PAGE && ui.button("Licences").clicked()).then_some(Action::Licences);
            ui.weak(concat!("shockscope ", env!("CARGO_PKG_VERSION")));
            closes.or(licences)
        });
        row.inner
    });
    modal.inner.clone().or(modal.should_close().then_some(Action::Help)).into_iter().collect()
}

fn keys_ui(ui: &mut Ui) {
    let count = if ui.available_width() > 600.0 { 2 } else { 1 };
    ui.columns(count, |columns| {
        for (ui, groups) in columns.iter_mut().zip(KEYS.chunks(KEYS.len() / count)) {
            for (title, entries) in groups {
                ui.weak(*title);
                entries.iter().for_each(|&(keys, meaning, _)| entry_ui(ui, (keys, meaning)));
            }
        }
    });
}

fn entry_ui(ui: &mut Ui, (name, meaning): (&str, &str)) {
    ui.horizontal_top(|ui| {
        label_ui(ui, RichText::new(with_local_keys(ui.ctx(), name)).color(ui.visuals().hyperlink_color), 96.0);
        ui.add(Label::new(meaning).wrap());
    });
}
