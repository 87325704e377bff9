//! The editor's number fields. Each is known by its key in a file, which is how a fault finds it.

use eframe::egui::{Id, Response, Ui};

use crate::app::panels::field::{self, FieldRow, TextField};
use crate::app::state::Numbering;
use crate::input::{Argument, Dimension, InputError, Typed, number};
use crate::problem::Variable;

/// Room for a number and its unit.
pub(super) const WIDTH: f32 = 88.0;
/// An editor that opens this long after the last click was opened by a key.
const CLICK_SECONDS: f32 = 0.5;

/// What a field holds.
pub(super) enum Held<'a> {
    Given(&'a Typed),
    /// A value that follows from the others, if it has one. Typing over it makes it a given one.
    Derived(Option<f64>),
}

pub(super) struct Entries<'a> {
    tube: Id,
    pub numbering: &'a Numbering,
    /// Why the edits are no valid problem yet, and whether that is news.
    fault: Option<InputError>,
    is_new_fault: bool,
    /// Whether the next field is to get the focus, as the first does when a key has opened the editor.
    gives_focus: bool,
    /// Whether plain numbers are SI, and are shown with their unit.
    pub has_units: bool,
    /// The width of the next fields.
    pub width: f32,
    pub complaints: FieldRow,
}

/// The editor as it last was.
#[derive(Clone)]
struct LastShown {
    pass: u64,
    fault: Option<InputError>,
}

impl<'a> Entries<'a> {
    pub fn new(ui: &Ui, tube: Id, numbering: &'a Numbering, fault: Option<InputError>, has_units: bool) -> Self {
        let (key, pass) = (Id::unique("editor as last shown"), ui.ctx().cumulative_pass_nr());
        let last = ui
            .data_mut(|data| data.remove_temp::<Option<LastShown>>(key))
            .flatten()
            .filter(|last| last.pass + 1 == pass);
        ui.data_mut(|data| data.insert_temp(key, Some(LastShown { pass, fault: fault.clone() })));
        let gives_focus = last.is_none() && ui.input(|input| input.pointer.time_since_last_click() > CLICK_SECONDS);
        let is_new_fault = last.is_none_or(|last| last.fault != fault);
        Self {
            tube,
            numbering,
            fault,
            is_new_fault,
            gives_focus,
            has_units,
            width: WIDTH,
            complaints: FieldRow::default(),
        }
    }

    /// The field for the value that has this key, and what has just been typed into it.
    pub fn ui(&mut self, ui: &mut Ui, key: &str, dimension: Option<Dimension>, held: Held) -> Option<Typed> {
        let (name, width) = (self.numbering.name(key), self.width);
        let unit = dimension.filter(|_| self.has_units).map(Dimension::si_symbol);
        let plain = |value: f64| TextField::measure(&name, value, unit, width);
        let (field, help) = match held {
            Held::Given(typed) => match typed.text() {
                Some(text) if typed.is_formula() => {
                    (TextField::text(&name, text, width).in_unit_of(text), text.to_owned())
                }
                Some(text) => {
                    let value = number::significant(typed.value, 9);
                    (
                        TextField::count(&name, text, width).in_unit_of(text),
                        format!("{text} = {value} {}", unit.unwrap_or_default()),
                    )
                }
                None => (plain(typed.value), String::new()),
            },
            Held::Derived(value) => {
                let field = value.map_or_else(|| TextField::count(&name, "", width), plain);
                (field.greyed(), "This follows from the others. Type here to give it instead.".to_owned())
            }
        };
        let is_of_state = |it: Dimension| {
            key == "area"
                || (key.starts_with("states") && Variable::ALL.iter().any(|variable| variable.dimension() == it))
        };
        let (argument, field) = match dimension {
            _ if key.ends_with(".piston") => (Some(Argument::Time), field.live(|text| text.contains('t'))),
            Some(it) if is_of_state(it) => (Some(Argument::Place), field.live(|text| text.contains(['x', 'X']))),
            _ => (None, field),
        };
        let read = |text: &str| {
            let number = || number::parse_typed_in(text, dimension).map(|value| Typed::new(value, text));
            let formula =
                argument.zip(dimension).and_then(|(argument, dimension)| Typed::formula(text, argument, dimension));
            formula.unwrap_or_else(number).map(Some)
        };
        let mut typed = None;
        let response = self.complaints.take(field.left_aligned().with_id(self.tube.with(key)).ui(ui, read), &mut typed);
        if std::mem::take(&mut self.gives_focus) {
            response.request_focus();
        }
        self.blame(ui, key, &response);
        if !help.is_empty() && !response.has_focus() {
            response.on_hover_text(help);
        }
        typed
    }

    pub fn given_ui(&mut self, ui: &mut Ui, key: &str, dimension: Option<Dimension>, typed: &mut Typed) {
        if let Some(new) = self.ui(ui, key, dimension, Held::Given(typed)) {
            *typed = new;
        }
    }

    /// Marks the field that is at fault, and brings it into view. A fault of the tube's length is both ends'.
    fn blame(&self, ui: &Ui, key: &str, field: &Response) {
        let is_here = |at: &str| at == key || ((at == "domain" || at.ends_with("reservoir")) && key.starts_with(at));
        if self.fault.as_ref().and_then(InputError::key).is_some_and(is_here) {
            field::mark(ui, field);
            if self.is_new_fault && !ui.memory(|memory| memory.focused().is_some()) {
                field.scroll_to_me(None);
            }
        }
    }
}
