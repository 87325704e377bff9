//! The status line: a notice, or what the correction is doing, and any work that takes a while.

use eframe::egui::{Align, Label, Layout, ProgressBar, RichText, TextWrapMode, Ui};

use crate::app::panels::theme::Appearance;
use crate::app::state::{Action, Notice};
use crate::input::number;
use crate::playback::Frame;

const DEFECT_HELP: &str = "How much the latest correction changed the total mass, momentum or energy, against its size";

pub(in crate::app) enum StatusLine<'a> {
    Notice(&'a Notice),
    /// Why an unfinished edit has not taken effect.
    Fault(&'a str),
    Text(&'a str),
    Run(&'a Frame),
}

/// With the share that is done.
#[derive(Clone, Copy)]
pub(in crate::app) enum Work {
    Exporting(f32),
    /// And the seconds that are left.
    Computing(f32, f64),
}

pub(in crate::app) fn status_ui(
    ui: &mut Ui,
    status: &StatusLine,
    work: Option<Work>,
    appearance: Appearance,
) -> Vec<Action> {
    let mut actions = Vec::new();
    let row_ui = |ui: &mut Ui| {
        actions.extend(work.and_then(|work| work_ui(ui, work)));
        // A narrow window has no room for both.
        if work.is_none() || !appearance.narrow {
            actions.extend(line_ui(ui, status, appearance));
        }
    };
    ui.scope(|ui| {
        // Without a button it needs no more than a line of text.
        ui.spacing_mut().interact_size.y = 18.0;
        ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row_ui));
    });
    actions
}

fn line_ui(ui: &mut Ui, status: &StatusLine, appearance: Appearance) -> Option<Action> {
    let (error, is_short) = (ui.visuals().error_fg_color, appearance.compact || appearance.lecture);
    let action = match status {
        StatusLine::Notice(_) => ui.button("Dismiss").clicked().then_some(Action::Dismiss),
        StatusLine::Fault(_) => ui.button("Undo the edit").clicked().then_some(Action::DropDraft),
        _ => None,
    };
    let text = match status {
        StatusLine::Notice(Notice::Error(text)) => RichText::new(text).color(error),
        StatusLine::Fault(text) => RichText::new(*text).color(error),
        StatusLine::Notice(Notice::Info(text) | Notice::Edit(text)) => RichText::new(text),
        StatusLine::Text(text) => RichText::new(*text),
        StatusLine::Run(frame) => {
            if let Some(defect) = frame.still.defect.filter(|_| !is_short) {
                ui.weak(format!("defect {}", number::error(defect))).on_hover_text(DEFECT_HELP);
            }
            let text = RichText::new(frame.activity());
            if frame.report.collapse.is_some() { text.color(error) } else { text }
        }
    };
    let size = 13.0 * appearance.scale.max(1.0).powf(if appearance.lecture { 0.7 } else { 0.5 });
    // Where room is short, what the correction is doing gets one line, and the rest under the pointer.
    let is_cut = is_short && matches!(status, StatusLine::Run(_));
    let label = Label::new(text.size(size)).wrap_mode(if is_cut { TextWrapMode::Truncate } else { TextWrapMode::Wrap });
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(label));
    action
}

fn work_ui(ui: &mut Ui, work: Work) -> Option<Action> {
    let (text, share, button, action) = match work {
        Work::Exporting(share) => {
            (format!("Exporting {:.0}%", 100.0 * share), share, "Cancel export", Action::CancelExport)
        }
        Work::Computing(share, left) => {
            (format!("Computing {:.0}%{}", 100.0 * share, time_left(left)), share, "Stop", Action::Stop)
        }
    };
    let is_clicked = ui.button(button).clicked();
    ui.add(ProgressBar::new(share).text(text).desired_width(250.0));
    is_clicked.then_some(action)
}

/// Nothing for a short wait, or before there is any progress to judge by.
fn time_left(seconds: f64) -> String {
    let (amount, unit) = match seconds {
        5.0..90.0 => (seconds, "s"),
        90.0..5400.0 => (seconds / 60.0, "min"),
        5400.0..1e8 => (seconds / 3600.0, "h"),
        _ => return String::new(),
    };
    format!(", about {} {unit} left", number::significant(amount.round(), 2))
}
