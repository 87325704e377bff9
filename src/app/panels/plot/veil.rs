//! What lies over a figure that is not the answer to the present question.

use eframe::egui::{Align, FontId, Frame, Layout, RichText, Ui, UiBuilder};

use crate::app::panels::theme::colour;
use crate::figure::{Ink, Style};

/// Dims all of `ui`, and says why.
pub(in crate::app) fn veil_ui(ui: &mut Ui, reason: &str, style: Style) {
    let rect = ui.max_rect();
    ui.painter().rect_filled(rect, 0.0, colour(Ink::Veil.colour(style.dark)));
    let middle = rect.with_min_y(rect.center().y - 2.0 * style.em).shrink2([0.1 * rect.width(), 0.0].into());
    let mut ui = ui.new_child(UiBuilder::new().max_rect(middle).layout(Layout::top_down(Align::Center)));
    let text = RichText::new(reason).size(1.15 * style.em).color(colour(Ink::Text.colour(style.dark)));
    let galley = ui.painter().layout(
        text.text().to_owned(),
        FontId::proportional(1.15 * style.em),
        Default::default(),
        middle.width(),
    );
    ui.allocate_ui(galley.size() + [24.0; 2].into(), |ui| Frame::popup(ui.style()).show(ui, |ui| ui.label(text)));
}
