//! The editor's number fields. Each is known by its key in a file, which is how a fault finds it.

use eframe::egui::{Response, RichText, Ui};

use crate::app::panels::field::{self, FieldRow, TextField};
use crate::app::panels::widgets::{error_ui, label_ui};
use crate::input::error::key_in_words;
use crate::input::{Dimension, InputError, Typed, number};
use crate::problem::Variable;

/// Three of these fit in a row of the sidebar, or two wide ones with their symbols.
pub(super) const NARROW: f32 = 71.0;
const WIDE: f32 = 102.0;
const SYMBOL: f32 = 12.0;

/// The width of a label beside a field.
pub(in crate::app) const LABEL: f32 = NARROW;

/// What a field holds.
pub(super) enum Held<'a> {
    Given(&'a Typed),
    /// A value that follows from the others, if it has one. Typing over it makes it a given one.
    Derived(Option<f64>),
}

pub(super) struct Entries {
    /// Why the edits are no valid problem yet, until that has been said beside its field.
    pub fault: Option<InputError>,
    /// Whether plain numbers are SI, and are shown with their unit.
    pub has_units: bool,
    /// Whether fields have room for a unit.
    pub is_wide: bool,
}

impl Entries {
    /// The field for the value that has this key, and what has just been typed into it.
    pub fn ui(
        &mut self,
        ui: &mut Ui,
        row: &mut FieldRow,
        key: &str,
        dimension: Option<Dimension>,
        held: Held,
    ) -> Option<Typed> {
        let (name, width) = (key_in_words(key), if self.is_wide { WIDE } else { NARROW });
        let unit = dimension.filter(|_| self.has_units).map(Dimension::si_symbol);
        let plain = |value: f64| TextField::measure(&name, value, unit, width);
        let (field, help) = match held {
            Held::Given(typed) => match typed.text() {
                Some(text) if typed.is_formula() => {
                    (TextField::text(&name, text, ui.available_width() - 6.0), text.to_owned())
                }
                Some(text) => {
                    let value = number::significant(typed.value, 9);
                    (TextField::count(&name, text, width), format!("{text} = {value} {}", unit.unwrap_or_default()))
                }
                None => (plain(typed.value), String::new()),
            },
            Held::Derived(value) => {
                let field = value.map_or_else(|| TextField::count(&name, "", width), plain);
                (field.greyed(), "This follows from the others. Type here to give it instead.".to_owned())
            }
        };
        let of_state = dimension.filter(|&it| Variable::ALL.iter().any(|variable| variable.dimension() == it));
        let field = if of_state.is_some() { field.live(|text| text.contains(['x', 'X'])) } else { field };
        let read = |text: &str| {
            let number = || number::parse_typed_in(text, dimension).map(|value| Typed::new(value, text));
            of_state.and_then(|dimension| Typed::formula(text, dimension)).unwrap_or_else(number).map(Some)
        };
        let mut typed = None;
        let response = row.take(field.ui(ui, read), &mut typed);
        self.blame(ui, row, key, &response);
        if !help.is_empty() && !response.has_focus() {
            response.on_hover_text(help);
        }
        typed
    }

    pub fn given_ui(
        &mut self,
        ui: &mut Ui,
        row: &mut FieldRow,
        key: &str,
        dimension: Option<Dimension>,
        typed: &mut Typed,
    ) {
        if let Some(new) = self.ui(ui, row, key, dimension, Held::Given(typed)) {
            *typed = new;
        }
    }

    /// A fault of a whole list goes to its last entry.
    fn blame(&mut self, ui: &Ui, row: &mut FieldRow, key: &str, field: &Response) {
        let is_here = |at: &str| at == key || (at, key) == ("domain", "domain[1]");
        if let Some(fault) = self.fault.take_if(|fault| fault.key().is_some_and(is_here)) {
            field::mark(ui, field);
            row.0.push(format!("{}.", fault.in_words()));
        }
    }

    /// Says a fault that belongs to no field.
    pub fn finish(self, ui: &mut Ui) {
        self.fault.into_iter().for_each(|fault| error_ui(ui, &format!("{}.", fault.in_words())));
    }
}

/// The letter before a wide field.
pub(super) fn symbol_ui(ui: &mut Ui, symbol: &str) {
    label_ui(ui, RichText::new(symbol).weak(), SYMBOL);
}
