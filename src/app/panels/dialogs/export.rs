//! The export dialog's choices, under a picture of what they give.

use std::path::Path;

use eframe::egui::{Direction, Image, Layout, Rect, StrokeKind, TextEdit, Ui, Vec2};

use crate::app::panels::field::FieldRow;
use crate::app::panels::widgets::{error_ui, named};
use crate::app::state::DialogForm;
use crate::app::state::dialogs::preview::{ROOM, Thumbnail};
use crate::files::{Format, Sheet};
use crate::input::error::capitalised;

/// Returns whether the choices are sound.
pub(in crate::app) fn export_ui(ui: &mut Ui, form: &mut DialogForm, thumbnail: Option<&Thumbnail>) -> bool {
    ui.horizontal(|ui| {
        for format in Format::ALL {
            let button = ui.selectable_value(&mut form.format, format, format.extension().to_uppercase());
            if button.clicked() && Format::of(Path::new(&form.path)).is_ok() {
                form.path = Path::new(&form.path).with_extension(format.extension()).display().to_string();
            }
        }
        thumbnail.filter(|it| it.picture.is_some()).into_iter().for_each(|thumbnail| drop(ui.weak(&thumbnail.facts)));
    });
    preview_ui(ui, form.format, thumbnail);
    let mut is_typed_well = true;
    ui.add_enabled_ui(form.format.is_picture(), |ui| {
        ui.horizontal(|ui| size_ui(ui, &mut form.size));
        FieldRow::ui(ui, |ui, row| {
            ui.checkbox(&mut form.caption, "caption");
            ui.checkbox(&mut form.dark, "dark");
            if form.format == Format::Gif {
                row.number_ui(ui, "length", &mut form.animation.seconds, 48.0);
                ui.label("seconds at");
                row.number_ui(ui, "rate", &mut form.animation.rate, 48.0);
                ui.label("frames a second");
            } else {
                ui.checkbox(&mut form.fits_axes, "fit the axes to this moment");
            }
            is_typed_well = row.0.is_empty();
        });
    });
    let refusal = form.options().err();
    if let Some(message) = refusal.as_ref().or(thumbnail.and_then(|thumbnail| thumbnail.warning.as_ref())) {
        error_ui(ui, &format!("{}.", capitalised(message)));
    }
    is_typed_well && refusal.is_none()
}

/// Its room stays the same, so that nothing moves under the pointer.
fn preview_ui(ui: &mut Ui, format: Format, thumbnail: Option<&Thumbnail>) {
    let room =
        Vec2::from(ROOM).min(Vec2::new(f32::INFINITY, ui.ctx().content_rect().height() - 290.0).max(Vec2::splat(60.0)));
    ui.allocate_ui_with_layout(room, Layout::centered_and_justified(Direction::TopDown), |ui| {
        ui.set_min_size(room);
        match (format, thumbnail) {
            (Format::Json, _) => {
                drop(ui.weak("A snapshot that reopens at this moment, or the results of a sweep or an analysis."))
            }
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
