//! The export dialog's choices, under a picture of what they give.

use std::path::Path;

use eframe::egui::{Direction, Image, Label, Layout, Rect, RichText, StrokeKind, TextEdit, Ui, Vec2};

use super::share::choice_ui;
use crate::app::panels::field::FieldRow;
use crate::app::panels::widgets::named;
use crate::app::state::dialogs::preview::{ROOM, Thumbnail};
use crate::app::state::{Dialog, DialogForm};
use crate::files::{Format, Sheet};
use crate::input::error::capitalised;
use crate::platform::IS_PAGE;

const SNAPSHOT: &str = "A JSON file that reopens at this moment, with the tube, the view and the pinned runs.";

const HANDOUT: &str =
    "One file that runs in any browser, with this tube or lesson built in. Mail it, or put it on a course site.";

/// Returns why the choices are not sound, if they are not. Every format takes the same room.
pub(in crate::app) fn export_ui(
    ui: &mut Ui,
    form: &mut DialogForm,
    dialog: &Dialog,
    thumbnail: Option<&Thumbnail>,
) -> Option<String> {
    let is_of_run = dialog.is_of_run;
    ui.horizontal_wrapped(|ui| {
        for format in Format::ALL {
            let name = match format {
                Format::Json if is_of_run => "Snapshot".to_owned(),
                Format::Html => "Handout".to_owned(),
                _ => format.extension().to_uppercase(),
            };
            if ui.selectable_value(&mut form.format, format, name).clicked()
                && Format::of(Path::new(&form.path)).is_ok()
            {
                form.path = Path::new(&form.path).with_extension(format.extension()).display().to_string();
            }
        }
    });
    preview_ui(ui, form.format, is_of_run, thumbnail);
    let facts = thumbnail.filter(|it| it.picture.is_some()).map_or(" ", |thumbnail| &thumbnail.facts);
    ui.add(Label::new(RichText::new(facts).weak()).truncate());
    if form.format == Format::Html {
        handout_ui(ui, form, dialog.has_lesson);
        return None;
    }
    let mut row = FieldRow::default();
    ui.add_enabled_ui(form.format.is_picture(), |ui| {
        ui.horizontal_wrapped(|ui| size_ui(ui, &mut form.size));
        ui.horizontal(|ui| {
            ui.checkbox(&mut form.caption, "caption");
            ui.checkbox(&mut form.dark, "dark");
        });
        ui.horizontal(|ui| {
            ui.set_height(ui.spacing().interact_size.y + 4.0);
            if form.format == Format::Gif {
                row.number_ui(ui, "length", &mut form.animation.seconds, 48.0);
                ui.label("seconds at");
                row.number_ui(ui, "rate", &mut form.animation.rate, 48.0);
                ui.label("frames a second");
            } else {
                ui.checkbox(&mut form.letters, "letters (a), (b)");
                ui.checkbox(&mut form.fits_axes, "fit the axes to this moment");
            }
        });
    });
    row.0.pop().or_else(|| form.options().err().map(|refusal| format!("{}.", capitalised(&refusal))))
}

/// Three rows, as a figure has.
fn handout_ui(ui: &mut Ui, form: &mut DialogForm, has_lesson: bool) {
    ui.horizontal(|ui| has_lesson.then(|| choice_ui(ui, &mut form.shared)));
    ui.horizontal(|ui| (!IS_PAGE).then(|| ui.label("It is a copy of this page:")));
    ui.horizontal(|ui| {
        ui.set_height(ui.spacing().interact_size.y + 4.0);
        let field = TextEdit::singleline(&mut form.page).hint_text("the path of shockscope.html");
        (!IS_PAGE).then(|| named(ui.add(field.desired_width(f32::INFINITY)), "Page file"));
    });
}

/// Its room stays the same, so that nothing moves under the pointer.
fn preview_ui(ui: &mut Ui, format: Format, is_of_run: bool, thumbnail: Option<&Thumbnail>) {
    let room = Vec2::from(ROOM)
        .min(Vec2::new(ui.available_width(), ui.ctx().content_rect().height() - 350.0).max(Vec2::splat(60.0)));
    ui.allocate_ui_with_layout(room, Layout::centered_and_justified(Direction::TopDown), |ui| {
        ui.set_min_size(room);
        match (format, thumbnail) {
            (Format::Html, _) => drop(ui.weak(HANDOUT)),
            (Format::Json, _) => drop(ui.weak(if is_of_run { SNAPSHOT } else { "All the results, as JSON." })),
            (_, Some(Thumbnail { picture: Some(picture), .. })) => {
                let size = picture.size_vec2() * (room / picture.size_vec2()).min_elem();
                let rect = named(ui.add(Image::new(picture).fit_to_exact_size(size)), "Preview").rect;
                let edge = ui.visuals().widgets.noninteractive.bg_stroke;
                ui.painter().rect_stroke(Rect::from_center_size(rect.center(), size), 0.0, edge, StrokeKind::Outside);
            }
            (_, thumbnail) => drop(ui.weak(thumbnail.map_or("", |thumbnail| &thumbnail.facts))),
        }
    });
}

fn size_ui(ui: &mut Ui, size: &mut String) {
    ui.label("Size");
    for (name, _) in Sheet::NAMED {
        ui.selectable_value(size, name.to_owned(), name);
    }
    ui.label("or pixels");
    let mut pixels = if Sheet::NAMED.iter().any(|named| named.0 == size) { String::new() } else { size.clone() };
    if named(ui.add(TextEdit::singleline(&mut pixels).hint_text("1600x900").desired_width(90.0)), "Pixels").changed() {
        *size = if pixels.is_empty() { "slide".to_owned() } else { pixels };
    }
}
