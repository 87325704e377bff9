//! The top of the sidebar: the problem, and the sliders for N, K and the Newton count.

use std::ops::Range;

use eframe::egui::{
    Align, CollapsingHeader, ComboBox, Label, Layout, RichText, ScrollArea, Slider, SliderClamping, Ui,
};

use crate::app::panels::editor::editor_ui;
use crate::app::panels::field::{FieldRow, TextField};
use crate::app::panels::theme::TRANSPORT_HEIGHT;
use crate::app::panels::widgets::{named, section_ui};
use crate::app::state::{Action, EVERY_STOPS, NEWTON_STOPS, Workspace};
use crate::input::{InputError, number};
use crate::problem::{PresetGroup, Problem, Settings};

const CELLS_HELP: &str =
    "The number of cells. Twice as many smear each wave half as far, and take four times as long. Type up to 200,000.";
const EVERY_HELP: &str =
    "The solver takes K steps, and then the correction writes a sharp profile back. At 0 it is off.";
const NEWTON_HELP: &str = "The Newton updates of p* in each correction. One is enough, since the next correction goes on from there. With 0 the sampled pressure is used as it is.";
const SHARPEN_HELP: &str = "Where the flow is no longer waves between constant states, each correction still makes the contacts sharp, which is not exact. While waves meet, every step is corrected. Both go beyond the paper. Switch it off to see the paper's method alone.";

/// The room that the open editor leaves for the sliders. Beyond that it scrolls.
const SLIDERS_HEIGHT: f32 = 172.0;

/// The room that the switch for sharpening takes below them.
const SWITCH_HEIGHT: f32 = 24.0;

pub(in crate::app) fn controls_ui(ui: &mut Ui, workspace: &Workspace) -> Vec<Action> {
    let (problem, editor) = (workspace.problem(), ui.make_persistent_id("editor"));
    let mut actions: Vec<_> = chooser_ui(ui, problem, &workspace.presets).into_iter().collect();
    let is_editing = ui.data(|data| data.get_temp(editor)).unwrap_or(false);
    // A lesson says for itself what to look for, and the editor has the words in its fields.
    if !problem.description.is_empty() && workspace.lessons.open.is_none() && !is_editing {
        let description: String = problem.description.chars().take(600).collect();
        let response = ui.add(Label::new(RichText::new(description).size(12.0).weak()).wrap());
        if !problem.source.is_empty() {
            response.on_hover_text(format!("Source: {}", problem.source));
        }
    }
    let indent = std::mem::replace(&mut ui.spacing_mut().indent, 14.0);
    let header = CollapsingHeader::new("Edit the tube").show_unindented(ui, |ui| {
        let footer = SLIDERS_HEIGHT + if workspace.document.draft.is_some() { 26.0 } else { 0.0 };
        let footer = footer + if problem.has_meetings() { SWITCH_HEIGHT } else { 0.0 };
        let room = (ui.ctx().content_rect().bottom() - TRANSPORT_HEIGHT - footer - ui.cursor().top()).max(120.0);
        let area = ScrollArea::vertical().max_height(room).min_scrolled_height(room);
        // What was typed into one tube's fields is not shown in another's.
        let tube = &workspace.document.current.source.problem.name;
        area.show(ui, |ui| ui.push_id(tube, |ui| editor_ui(ui, &workspace.document)).inner).inner
    });
    ui.spacing_mut().indent = indent;
    ui.data_mut(|data| data.insert_temp(editor, header.body_returned.is_some()));
    actions.extend(header.body_returned.into_iter().flatten());
    if workspace.document.draft.is_some() && ui.button("Back to the run on show").clicked() {
        actions.push(Action::DropDraft);
    }
    section_ui(ui);
    actions.extend(sliders_ui(ui, problem));
    if !problem.scheme_suffix().is_empty() {
        let scheme = format!("Solver: {} with {}", problem.scheme.label(), problem.flux.label());
        ui.label(RichText::new(scheme).size(12.0).weak()).on_hover_text("Choose another under Edit the tube");
    }
    actions
}

/// The groups of presets stand in two columns, so that all of them show in a small window.
fn chooser_ui(ui: &mut Ui, problem: &Problem, presets: &[Problem]) -> Option<Action> {
    let title = RichText::new(problem.title()).size(15.0);
    let chooser = ComboBox::from_id_salt("preset").selected_text(title).width(ui.available_width()).height(600.0);
    let (mut columns, mut chosen) = ([Vec::new(), Vec::new()], None);
    for group in PresetGroup::all() {
        let rows = |column: &&mut Vec<(_, Range<usize>)>| column.iter().map(|group| 1 + group.1.len()).sum::<usize>();
        columns.iter_mut().min_by_key(rows).into_iter().for_each(|shorter| shorter.push(group.clone()));
    }
    let mut group_ui = |ui: &mut Ui, (group, indices): (&PresetGroup, Range<usize>)| {
        ui.label(RichText::new(group.title).size(12.0).weak());
        for (index, preset) in presets.iter().enumerate().filter(|(index, _)| indices.contains(index)) {
            if ui.selectable_label(preset.name == problem.name, &preset.name).clicked() {
                chosen = Some(Action::Preset(index));
            }
        }
    };
    let shown = chooser.truncate().show_ui(ui, |ui| {
        ui.horizontal_top(|ui| {
            for column in columns {
                ui.vertical(|ui| column.into_iter().for_each(|group| group_ui(ui, group)));
            }
        });
    });
    named(shown.response, "Problem");
    chosen
}

fn sliders_ui(ui: &mut Ui, problem: &Problem) -> Option<Action> {
    let Problem { mut cells, mut every, mut newton, mut sharpen, .. } = *problem;
    let check = |settings: Settings| settings.applied_to(problem).map(drop);
    ui.spacing_mut().slider_width = ui.available_width();

    let count = Count { label: "Cells N", help: CELLS_HELP, zero: "0" };
    count.ui(ui, &mut cells, |cells| check(Settings { cells: Some(cells), ..Settings::default() }));
    let mut on_rail = cells;
    let slider = Slider::new(&mut on_rail, 50..=20_000).logarithmic(true).clamping(SliderClamping::Edits);
    if named(ui.add(slider.show_value(false)), "N slider").on_hover_text(CELLS_HELP).changed() {
        cells = on_rail;
    }
    Count { label: "Correct every K steps", help: EVERY_HELP, zero: "off" }.ui(ui, &mut every, |_| Ok(()));
    stops_ui(ui, "K slider", EVERY_HELP, &EVERY_STOPS, &mut every);
    Count { label: "Newton updates", help: NEWTON_HELP, zero: "0" }.ui(ui, &mut newton, Problem::validate_newton);
    stops_ui(ui, "Newton slider", NEWTON_HELP, &NEWTON_STOPS, &mut newton);
    if problem.has_meetings() {
        ui.checkbox(&mut sharpen, "Sharpen contacts and meetings").on_hover_text(SHARPEN_HELP);
    }

    let changed = |new: usize, old: usize| (new != old).then_some(new);
    let settings = Settings {
        cells: changed(cells, problem.cells),
        every: changed(every, problem.every),
        newton: changed(newton, problem.newton),
        sharpen: (sharpen != problem.sharpen).then_some(sharpen),
        ..Settings::default()
    };
    (settings != Settings::default()).then_some(Action::Set(settings))
}

/// A label, and a count as a field to type in.
pub(super) struct Count {
    pub label: &'static str,
    pub help: &'static str,
    /// The word for 0.
    pub zero: &'static str,
}

impl Count {
    pub fn ui(&self, ui: &mut Ui, value: &mut usize, check: impl Fn(usize) -> Result<(), InputError>) {
        let read = |text: &str| {
            let count = if text.trim().eq_ignore_ascii_case(self.zero) { 0 } else { number::parse_count(text)? };
            check(count).map(|()| count).map_err(|error| error.cause().to_owned())
        };
        FieldRow::ui(ui, |ui, row| {
            ui.label(self.label).on_hover_text(self.help);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                let text = if *value == 0 { self.zero.to_owned() } else { value.to_string() };
                row.take(TextField::count(self.label, &text, 60.0).ui(ui, read), value).on_hover_text(self.help);
            });
        });
    }
}

/// A slider that stops at each of `stops`. A typed value between two stays until it is moved.
fn stops_ui(ui: &mut Ui, name: &str, help: &str, stops: &[usize], value: &mut usize) {
    let mut index = stops.partition_point(|stop| stop < value).min(stops.len() - 1);
    let slider = Slider::new(&mut index, 0..=stops.len() - 1).smart_aim(false).show_value(false);
    if named(ui.add(slider), name).on_hover_text(help).changed() {
        *value = stops[index];
    }
}
