//! What the window asks before it closes.

use eframe::egui::{Context, Id, ProgressBar, Ui};

use crate::app::panels::widgets::dialog_frame_ui;
use crate::app::state::{Action, Purpose, Workspace};

/// It asks about the tube, and then about the lesson.
pub(in crate::app) fn unsaved_ui(context: &Context, workspace: &Workspace, is_remembered: bool) -> Vec<Action> {
    let (title, save) = match &workspace.document.lesson {
        Some(own) if !workspace.has_unsaved_tube() => (own.lesson.name(), vec![Action::CloseProfile, Action::Save]),
        Some(_) => (workspace.own_tube().problem.title(), vec![Action::Dialog(Purpose::Save)]),
        None => (workspace.own_tube().problem.title(), vec![Action::Save]),
    };
    let title: String = title.chars().take(60).collect();
    let answers = [
        ("Save", [vec![Action::CloseLesson], save].concat()),
        ("Close without saving", vec![Action::CloseWithoutSaving]),
    ];
    question_ui(context, &format!("Save “{title}”?"), answers, |ui| {
        ui.label(match is_remembered {
            true => "Its edits are in no file. They come back at the next start in any case.",
            false => "Its edits are in no file, and will be lost.",
        });
    })
}

pub(in crate::app) fn export_ui(context: &Context, progress: f32) -> Vec<Action> {
    question_ui(context, "An export is being written", [("Cancel it and close", vec![Action::CancelExport])], |ui| {
        ui.label("The window closes when it is done.");
        ui.add(ProgressBar::new(progress).show_percentage());
    })
}

fn question_ui<const N: usize>(
    context: &Context,
    heading: &str,
    answers: [(&str, Vec<Action>); N],
    body: impl FnOnce(&mut Ui),
) -> Vec<Action> {
    let (chosen, is_dismissed) = dialog_frame_ui(context, Id::unique("closing"), 400.0, |ui| {
        ui.heading(heading);
        body(ui);
        let answers = answers.into_iter().chain([("Keep working", vec![Action::KeepWorking])]);
        ui.horizontal_wrapped(|ui| {
            answers.filter(|answer| ui.button(answer.0).clicked()).flat_map(|answer| answer.1).collect()
        })
        .inner
    });
    if is_dismissed { vec![Action::KeepWorking] } else { chosen }
}
