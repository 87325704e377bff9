//! The top of the sidebar: the problem, and the way into the editor.

use std::cmp::Reverse;
use std::ops::Range;

use eframe::egui::{Button, ComboBox, Label, RichText, Ui};

use crate::app::panels::theme::Appearance;
use crate::app::panels::widgets::{close_after_key, named};
use crate::app::state::{Action, Workspace};
use crate::problem::{PresetGroup, Problem};

/// The width of a window that has room for four columns of presets.
const FOUR_COLUMNS: f32 = 700.0;

pub(in crate::app) fn problem_ui(
    ui: &mut Ui,
    workspace: &Workspace,
    is_editing: bool,
    appearance: Appearance,
) -> Vec<Action> {
    let problem = workspace.problem();
    let mut actions: Vec<_> = chooser_ui(ui, problem, &workspace.presets).into_iter().collect();
    // A lesson says for itself what to look for, and the editor and a drawer need the room.
    if !problem.description.is_empty() && workspace.lessons.open.is_none() && !is_editing && !appearance.compact {
        let description: String = problem.description.chars().take(600).collect();
        let response = ui.add(Label::new(RichText::new(description).size(12.0).weak()).wrap());
        if !problem.source.is_empty() {
            response.on_hover_text(format!("Source: {}", problem.source));
        }
    }
    let edit = ui
        .add(Button::new("Edit the tube").selected(is_editing))
        .on_hover_text("Its gases, states, ends and gauges (F2)");
    actions.extend(edit.clicked().then_some(Action::Editor));
    actions
}

/// The groups of presets stand in columns, so that all of them show in a small window.
fn chooser_ui(ui: &mut Ui, problem: &Problem, presets: &[Problem]) -> Option<Action> {
    let title = RichText::new(problem.title()).size(15.0);
    let chooser = ComboBox::from_id_salt("preset").selected_text(title).width(ui.available_width()).height(600.0);
    let count = if ui.ctx().content_rect().width() < FOUR_COLUMNS { 2 } else { 4 };
    let (mut columns, mut chosen) = (vec![Vec::new(); count], None);
    let mut groups: Vec<_> = PresetGroup::all().collect();
    groups.sort_by_key(|(_, indices)| Reverse(indices.len()));
    for group in groups {
        let rows = |column: &&mut Vec<(_, Range<usize>)>| column.iter().map(|group| 1 + group.1.len()).sum::<usize>();
        columns.iter_mut().min_by_key(rows).into_iter().for_each(|shorter| shorter.push(group.clone()));
    }
    columns.iter_mut().for_each(|column| column.sort_by_key(|(_, indices)| indices.start));
    columns.sort_by_key(|column| column.first().map(|(_, indices)| indices.start));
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
    close_after_key(&named(shown.response, "Problem"), chosen.is_some());
    chosen
}
