//! What belongs to the whole tube: its gas, shape, end time and gauges, more states, and the words about it.

use eframe::egui::{Button, ComboBox, RichText, ScrollArea, TextEdit, Ui};

use super::gas;
use super::number_fields::{Entries, Held, WIDTH};
use crate::app::panels::field::TextField;
use crate::app::panels::widgets::{close_after_key, group_ui, label_ui, named};
use crate::app::state::Action;
use crate::input::{Dimension, Typed};
use crate::problem::{Geometry, Given, MOST_GAUGES, MOST_STATES, Problem};

const LABEL: f32 = 58.0;
const SHAPE: f32 = 92.0;
const AREA: f32 = 230.0;

pub(super) fn toolbar_ui(
    ui: &mut Ui,
    given: &mut Given,
    problem: &mut Problem,
    entries: &mut Entries,
) -> Option<Action> {
    let key = ui.make_persistent_id("words");
    let mut shows_words = ui.data(|data| data.get_temp(key)).unwrap_or(false);
    let row = ui.horizontal_wrapped(|ui| {
        gas::tube_gas_ui(ui, given, entries);
        shape_ui(ui, given, problem, entries);
        group_ui(ui, LABEL + WIDTH + 10.0, |ui| {
            label_ui(ui, RichText::new("end time").weak(), LABEL);
            entries.given_ui(ui, "time", Some(Dimension::Time), &mut given.time);
        });
        if given.uses_ambient() {
            group_ui(ui, LABEL + WIDTH + 10.0, |ui| {
                label_ui(ui, RichText::new("ambient").weak(), LABEL);
                let ambient = Typed::new(given.ambient_pressure(), &given.ambient_text());
                let typed = entries.ui(ui, "ambient", Some(Dimension::Pressure), Held::Given(&ambient));
                given.ambient = typed.or(given.ambient.take());
            });
        }
        if ui.add_enabled(given.states.len() < MOST_STATES, Button::new("Add a state")).clicked() {
            given.add_state();
        }
        if ui.add_enabled(given.gauges.len() < MOST_GAUGES, Button::new("Add a gauge")).clicked() {
            given.add_gauge();
        }
        gauges_ui(ui, given, entries);
        shows_words ^= ui.add(Button::new("Name and notes").selected(shows_words)).clicked();
        ui.button("New tube").on_hover_text("Start from still air").clicked()
    });
    ui.data_mut(|data| data.insert_temp(key, shows_words));
    if shows_words {
        words_ui(ui, problem);
    }
    row.inner.then_some(Action::NewTube)
}

fn shape_ui(ui: &mut Ui, given: &mut Given, problem: &mut Problem, entries: &mut Entries) {
    let label = |geometry: &Geometry| match geometry {
        Geometry::Planar => "plain tube",
        Geometry::Duct(_) => "duct",
        Geometry::Cylindrical => "cylinder",
        Geometry::Spherical => "sphere",
    };
    let (present, mut chosen) = (label(&given.geometry), None);
    group_ui(ui, SHAPE + 10.0, |ui| {
        let shown = ComboBox::from_id_salt("shape").selected_text(present).width(SHAPE).show_ui(ui, |ui| {
            for geometry in [Geometry::Planar, given.first_duct(), Geometry::Cylindrical, Geometry::Spherical] {
                let is_present = label(&geometry) == present;
                if ui.selectable_label(is_present, label(&geometry)).clicked() && !is_present {
                    chosen = Some(geometry);
                }
            }
        });
        close_after_key(&named(shown.response, "shape"), chosen.is_some());
    });
    if let Some(geometry) = chosen {
        let mut ends = problem.boundaries.into();
        given.choose_geometry(&mut ends, geometry);
        problem.boundaries = [ends.left, ends.right];
    }
    if let Geometry::Duct(area) = &mut given.geometry {
        group_ui(ui, AREA + 45.0, |ui| {
            ui.weak("area");
            entries.width = AREA;
            entries.given_ui(ui, "area", Some(Dimension::Area), area);
            entries.width = WIDTH;
        });
    }
}

fn gauges_ui(ui: &mut Ui, given: &mut Given, entries: &mut Entries) {
    let mut removed = None;
    for (index, gauge) in given.gauges.iter_mut().enumerate() {
        group_ui(ui, LABEL + WIDTH + 40.0, |ui| {
            label_ui(ui, RichText::new(format!("gauge {}", index + 1)).weak(), LABEL);
            entries.given_ui(ui, &format!("gauges[{index}]"), Some(Dimension::Length), gauge);
            let remove = named(ui.button("×"), &format!("Remove gauge {}", index + 1));
            removed = removed.or(remove.on_hover_text("Remove this gauge").clicked().then_some(index));
        });
    }
    removed.into_iter().for_each(|index| drop(given.gauges.remove(index)));
}

fn words_ui(ui: &mut Ui, problem: &mut Problem) {
    ui.horizontal(|ui| {
        let width = 0.5 * (ui.available_width() - ui.spacing().item_spacing.x);
        for (name, hint, text) in
            [("name", "Name", &mut problem.name), ("source", "Where it comes from", &mut problem.source)]
        {
            let field = TextField::text(name, text, width).hinted(hint);
            field.ui(ui, |typed| Ok(typed.to_owned())).value.into_iter().for_each(|typed| *text = typed);
        }
    });
    ScrollArea::vertical().max_height(52.0).show(ui, |ui| {
        let description = TextEdit::multiline(&mut problem.description).hint_text("What to look for").desired_rows(1);
        named(ui.add(description.desired_width(f32::INFINITY)), "description");
    });
}
