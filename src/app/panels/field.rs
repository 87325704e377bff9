//! A field that takes its whole text or keeps its old value. It is read on Enter or on leaving it,
//! and a formula also while it is typed.

use eframe::egui::text::CCursorRange;
use eframe::egui::{Align, Align2, Id, Key, Response, StrokeKind, TextEdit, Ui};

use super::widgets::{error_ui, named};
use crate::input::error::capitalised;
use crate::input::number;

/// The width that a field needs for each letter of a number and its unit.
const LETTER: f32 = 8.0;

/// Text that is being typed, or that has been refused.
#[derive(Clone, Default)]
struct Typing {
    text: String,
    /// What the field held before.
    original: String,
    has_focus: bool,
    /// Until the click that gave the focus is over, which would otherwise place the cursor.
    selects_all: bool,
    /// Whether the field has taken some of it already.
    was_taken: bool,
    refusal: Option<String>,
}

pub(super) struct TextField {
    /// What it holds, in the user's words.
    name: String,
    /// What identifies it, if its name may change while it is typed in.
    id: Option<Id>,
    /// The text whose unit a bare number keeps.
    unit_of: String,
    /// The value as it is shown at rest, and with all its digits.
    short: String,
    full: String,
    width: f32,
    align: Align,
    hint: &'static str,
    is_greyed: bool,
    /// Whether some text is to be taken while it is being typed.
    is_live: fn(&str) -> bool,
}

/// What became of a field in this frame.
pub(super) struct FieldResponse<T> {
    pub value: Option<T>,
    pub complaint: Option<String>,
    pub response: Response,
}

impl TextField {
    pub fn text(name: &str, text: &str, width: f32) -> Self {
        let (name, text) = (name.to_owned(), text.to_owned());
        Self {
            name,
            id: None,
            unit_of: String::new(),
            short: text.clone(),
            full: text,
            width,
            align: Align::LEFT,
            hint: "",
            is_greyed: false,
            is_live: |_| false,
        }
    }

    pub fn count(name: &str, text: &str, width: f32) -> Self {
        Self { align: Align::RIGHT, ..Self::text(name, text, width) }
    }

    pub fn number(name: &str, value: f64, width: f32) -> Self {
        let fitting = (2..=6).rev().map(|digits| number::significant(value, digits)).find(|text| text.len() <= 8);
        let short = fitting.unwrap_or_else(|| number::significant(value, 1));
        Self { short, ..Self::count(name, &number::exact(value), width) }
    }

    /// A number with its unit after it while it is at rest, if that leaves room for three digits.
    pub fn measure(name: &str, value: f64, unit: Option<&str>, width: f32) -> Self {
        let plain = Self::number(name, value, width);
        let with_unit = |digits| Some(format!("{} {}", number::significant(value, digits), unit?));
        let fitting = (3..=6).rev().filter_map(with_unit).find(|text| LETTER * text.chars().count() as f32 <= width);
        Self { short: fitting.unwrap_or(plain.short), ..plain }
    }

    pub fn with_id(self, id: Id) -> Self {
        Self { id: Some(id), ..self }
    }

    /// A number that is typed without a unit gets that of `text`.
    pub fn in_unit_of(self, text: &str) -> Self {
        Self { unit_of: text.to_owned(), ..self }
    }

    pub fn left_aligned(self) -> Self {
        Self { align: Align::LEFT, ..self }
    }

    pub fn greyed(self) -> Self {
        Self { is_greyed: true, ..self }
    }

    pub fn live(self, is_live: fn(&str) -> bool) -> Self {
        Self { is_live, ..self }
    }

    pub fn hinted(self, hint: &'static str) -> Self {
        Self { hint, ..self }
    }

    pub fn ui<T>(self, ui: &mut Ui, read: impl Fn(&str) -> Result<T, String>) -> FieldResponse<T> {
        let id = self.id.unwrap_or_else(|| ui.make_persistent_id(&self.name));
        let read = |text: &str| read(&number::in_unit_of(&self.unit_of, text));
        // A refusal lapses when the value changes by other means.
        let is_current = |typing: &Typing| typing.has_focus || typing.original == self.full;
        let mut typing = ui.data_mut(|data| data.remove_temp::<Typing>(id)).filter(is_current);
        let mut text = typing.as_ref().map_or(&self.short, |typing| &typing.text).clone();
        let edit =
            TextEdit::singleline(&mut text).id(id).align(Align2([self.align, Align::Center])).hint_text(self.hint);
        let grey = (self.is_greyed && typing.is_none()).then(|| ui.visuals().weak_text_color());
        let edit = edit.text_color_opt(grey);
        let response = named(ui.add_sized([self.width, ui.spacing().interact_size.y], edit), &self.name);

        let (has_focus, mut value) = (ui.memory(|memory| memory.has_focus(id)), None);
        if has_focus || response.changed() {
            let fresh = || Typing { text: self.full.clone(), original: self.full.clone(), ..Typing::default() };
            let typing = typing.get_or_insert_with(fresh);
            typing.selects_all |= !std::mem::replace(&mut typing.has_focus, true);
            if response.changed() {
                value = (self.is_live)(&text).then(|| read(&text).ok()).flatten();
                typing.was_taken |= value.is_some();
                (typing.text, typing.selects_all) = (text, false);
            }
            if typing.selects_all {
                let mut state = TextEdit::load_state(ui.ctx(), id).unwrap_or_default();
                state.cursor.set_char_range(Some(CCursorRange::select_all_str(&typing.text)));
                state.store(ui.ctx(), id);
                typing.selects_all = ui.input(|input| input.pointer.any_down());
                ui.request_repaint();
            }
        }
        if let Some(mut left) = typing.take_if(|typing| typing.has_focus && !has_focus) {
            // Text that was taken on the way is given back.
            if ui.input(|input| input.key_pressed(Key::Escape)) {
                left.text = left.original.clone();
            }
            if left.was_taken {
                left.original = self.full.clone();
            }
            match read(&left.text) {
                _ if left.text == left.original => {}
                Ok(read) => value = Some(read),
                Err(cause) => typing = Some(Typing { has_focus: false, refusal: Some(cause), ..left }),
            }
        }

        let refusal = typing.as_ref().and_then(|typing| typing.refusal.as_ref());
        let kept = if self.short.is_empty() { "empty" } else { &self.short };
        let complaint = refusal.map(|cause| {
            let stop = if cause.ends_with('?') { "" } else { "." };
            format!("{}: {cause}{stop} It stays {kept}.", capitalised(&self.name))
        });
        if complaint.is_some() {
            mark(ui, &response);
        }
        if let Some(typing) = typing {
            ui.data_mut(|data| data.insert_temp(id, typing));
        }
        FieldResponse { value, complaint, response }
    }
}

pub(super) fn mark(ui: &Ui, field: &Response) {
    ui.painter().rect_stroke(field.rect, 2.0, (1.5, ui.visuals().error_fg_color), StrokeKind::Inside);
}

/// The complaints of one row of fields.
#[derive(Default)]
pub(super) struct FieldRow(pub Vec<String>);

impl FieldRow {
    /// Lays out a row, with the complaints of its fields right below it.
    pub fn ui(ui: &mut Ui, fields: impl FnOnce(&mut Ui, &mut Self)) {
        let mut row = Self::default();
        ui.horizontal(|ui| fields(ui, &mut row));
        row.0.iter().for_each(|complaint| error_ui(ui, complaint));
    }

    /// Keeps a field's complaint, and gives `target` any new value.
    pub fn take<T>(&mut self, outcome: FieldResponse<T>, target: &mut T) -> Response {
        self.0.extend(outcome.complaint);
        outcome.value.into_iter().for_each(|value| *target = value);
        outcome.response
    }

    pub fn number_ui(&mut self, ui: &mut Ui, name: &str, value: &mut f64, width: f32) -> Response {
        self.take(TextField::number(name, *value, width).ui(ui, number::parse_typed), value)
    }
}
