//! The dialog that shows a link as a QR code, as large as the window allows.

use eframe::egui::{
    Color32, Context, Event, Id, Key, Label, Mesh, Modal, Rect, RichText, Role, ScrollArea, Sense, Ui, Vec2, vec2,
};
use qrcodegen::QrCode;

use crate::app::panels::field::TextField;
use crate::app::panels::widgets::{describe, error_ui};
use crate::app::state::{Action, Share, Shared};
use crate::files::{Format, handout};

/// The white squares that the standard asks for around a code.
const QUIET_ZONE: i32 = 4;
/// The room for the words: beside the code, or under it in an upright window.
const WORDS: Vec2 = vec2(300.0, 330.0);
const SHOWN_CHARACTERS: usize = 160;

const NO_ADDRESS: &str = "Where is shockscope.html hosted? With its address, the link opens in any browser and has a code. Without, only shockscope itself opens it.";
const ON_DISK: &str = "This page is a file, so the link works on this computer alone. Give the address of a hosted copy, or hand out a file.";
const TOO_LONG: &str = "This link is too long for a QR code. Hand out a file instead.";

pub(in crate::app) fn share_ui(context: &Context, share: &Share, address: &str, has_lesson: bool) -> Vec<Action> {
    let room = context.content_rect().size() - Vec2::splat(32.0);
    let code = share.code.as_ref().filter(|_| !address.is_empty());
    let modal = Modal::new(Id::unique("share")).show(context, |ui| {
        let words_ui = |ui: &mut Ui, size: Vec2| {
            ui.set_width(size.x);
            let area = ScrollArea::vertical().max_height(size.y).min_scrolled_height(size.y);
            area.show(ui, |ui| words_ui(ui, share, address, has_lesson)).inner
        };
        match code {
            Some(code) if room.x > room.y => {
                let row = ui.horizontal_top(|ui| {
                    code_ui(ui, code, room.y.min(room.x - WORDS.x - 8.0));
                    ui.vertical(|ui| words_ui(ui, vec2(WORDS.x, room.y))).inner
                });
                row.inner
            }
            Some(code) => {
                let side = room.x.min(room.y - WORDS.y);
                code_ui(ui, code, side);
                words_ui(ui, vec2(room.x, room.y - side - 8.0))
            }
            None => words_ui(ui, vec2(room.x.min(420.0), room.y)),
        }
    });
    // In a browser Esc ends full screen too, so the key that opens it also closes it.
    let is_q = |event: &Event| matches!(event, Event::Key { key: Key::Q, pressed: true, repeat: false, .. });
    let is_dismissed =
        modal.should_close() || !context.text_edit_focused() && context.input(|input| input.events.iter().any(is_q));
    modal.inner.into_iter().chain(is_dismissed.then_some(Action::CloseShare)).collect()
}

fn words_ui(ui: &mut Ui, share: &Share, address: &str, has_lesson: bool) -> Vec<Action> {
    let mut actions = Vec::new();
    ui.spacing_mut().item_spacing.y = 8.0;
    ui.add(Label::new(RichText::new(&share.title).heading()).truncate());
    let mut shared = share.shared;
    if has_lesson {
        ui.horizontal(|ui| choice_ui(ui, &mut shared));
        actions.extend((shared != share.shared).then_some(Action::Share(shared)));
    }
    match &share.link {
        Ok(link) => {
            ui.label(format!("The link is copied. {}", share.caption));
            let is_cut = link.chars().count() > SHOWN_CHARACTERS;
            let shown = link.chars().take(SHOWN_CHARACTERS).chain(is_cut.then_some('…')).collect::<String>();
            // A short link is there to be typed from the back of a room.
            let size = if is_cut { 12.0 } else { 20.0 };
            ui.add(Label::new(RichText::new(shown).size(size).color(ui.visuals().hyperlink_color)).wrap());
            share.code.is_none().then(|| error_ui(ui, TOO_LONG));
        }
        Err(error) => error_ui(ui, &format!("{}.", error.in_words())),
    }
    match address {
        "" => ui.label(NO_ADDRESS),
        _ if address.starts_with("file:") => ui.label(ON_DISK),
        _ => ui.weak("The page is hosted at"),
    };
    let field =
        TextField::text("Address of the page", address, ui.available_width()).hinted("https://…/shockscope.html");
    actions.extend(field.ui(ui, |text| Ok(Action::Address(text.to_owned()))).value);
    let frame = share.link.iter().filter(|_| !address.is_empty()).map(|link| handout::frame(&share.title, link));
    let file = if share.shared == Shared::Lesson { "Lesson file…" } else { "Snapshot file…" };
    let buttons = (frame
        .map(|frame| ("Copy as a frame", "HTML that embeds it in a course page", Action::CopyText(frame))))
    .chain([
        ("Handout…", "A copy of the page with this built in", Action::ShareAs(Format::Html)),
        (file, "JSON, which the page and the desktop program open", Action::ShareAs(Format::Json)),
        ("Close", "Q or Esc", Action::CloseShare),
    ]);
    ui.horizontal_wrapped(|ui| {
        for (label, help, action) in buttons {
            actions.extend(ui.button(label).on_hover_text(help).clicked().then_some(action));
        }
    });
    actions
}

pub(super) fn choice_ui(ui: &mut Ui, shared: &mut Shared) {
    ui.selectable_value(shared, Shared::Lesson, "The whole lesson");
    ui.selectable_value(shared, Shared::Screen, "This screen alone");
}

/// Black on white in either theme, and in whole pixels, so that no edge is grey.
fn code_ui(ui: &mut Ui, code: &QrCode, side: f32) {
    let (scale, squares) = (ui.pixels_per_point(), (code.size() + 2 * QUIET_ZONE) as f32);
    let square = (side * scale / squares).floor().max(1.0) / scale;
    let (rect, response) = ui.allocate_exact_size(Vec2::splat(side), Sense::hover());
    describe(&response, Role::Image, "QR code");
    let corner = ((rect.center() - Vec2::splat(0.5 * square * code.size() as f32)) * scale).round() / scale;
    let mut mesh = Mesh::default();
    mesh.add_colored_rect(rect, Color32::WHITE);
    let places = (0..code.size()).flat_map(|y| (0..code.size()).map(move |x| (x, y)));
    for (x, y) in places.filter(|&(x, y)| code.get_module(x, y)) {
        let place = corner + square * vec2(x as f32, y as f32);
        mesh.add_colored_rect(Rect::from_min_size(place, Vec2::splat(square)), Color32::BLACK);
    }
    ui.painter().add(mesh);
}
