//! The status line: a notice, or what the correction is doing, and any work that takes a while.

use eframe::egui::{Align, Label, Layout, ProgressBar, RichText, Ui};

use crate::app::panels::theme::Appearance;
use crate::app::state::{Action, Notice};
use crate::input::number;
use crate::playback::Frame;

pub(in crate::app) enum StatusLine<'a> {
    Notice(&'a Notice),
    Text(&'a str),
    Run(&'a Frame),
}

/// With the share that is done.
#[derive(Clone, Copy)]
pub(in crate::app) enum Work {
    Exporting(f32),
    Computing(f32),
}

pub(in crate::app) fn status_ui(
    ui: &mut Ui,
    status: &StatusLine,
    work: Option<Work>,
    appearance: Appearance,
) -> Vec<Action> {
    let size = 13.0 * appearance.scale.max(1.0).powf(if appearance.lecture { 0.7 } else { 0.5 });
    let (error, mut actions) = (ui.visuals().error_fg_color, Vec::new());
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            actions.extend(work.and_then(|work| work_ui(ui, work)));
            if matches!(status, StatusLine::Notice(_)) && ui.button("Dismiss").clicked() {
                actions.push(Action::Dismiss);
            }
            let text = match status {
                StatusLine::Notice(Notice::Error(text)) => RichText::new(text).color(error),
                StatusLine::Notice(Notice::Info(text)) => RichText::new(text),
                StatusLine::Text(text) => RichText::new(*text),
                StatusLine::Run(frame) => {
                    if let Some(defect) = frame.still.defect.filter(|_| !appearance.lecture) {
                        let help = "How much the latest correction changed the total mass, momentum or energy, against its size";
                        ui.weak(format!("defect {}", number::error(defect))).on_hover_text(help);
                    }
                    let text = RichText::new(frame.activity());
                    if frame.report.collapse.is_some() { text.color(error) } else { text }
                }
            };
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(Label::new(text.size(size)).wrap()));
        });
    });
    actions
}

fn work_ui(ui: &mut Ui, work: Work) -> Option<Action> {
    let (what, share, is_cancelled) = match work {
        Work::Exporting(share) => ("Exporting", share, ui.button("Cancel export").clicked()),
        Work::Computing(share) => ("Computing", share, false),
    };
    ui.add(ProgressBar::new(share).text(format!("{what} {:.0}%", 100.0 * share)).desired_width(170.0));
    is_cancelled.then_some(Action::CancelExport)
}
