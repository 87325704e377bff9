//! The strip that shows a lesson's page.

use eframe::egui::{Align, Button, Label, Layout, RichText, ScrollArea, Ui};

use super::theme::Appearance;
use crate::app::state::{Action, Direction, Lessons};

pub(super) fn lesson_ui(ui: &mut Ui, lessons: &Lessons, appearance: Appearance) -> Vec<Action> {
    let Some(open) = &lessons.open else { return Vec::new() };
    let (page, size, mut actions) = (open.page(), 14.0 * appearance.scale.min(1.9), Vec::new());
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let is_last = open.is_on_last_page();
            let next = if is_last { "Next lesson" } else { "Next" };
            let buttons = [
                ("Close lesson", true, Action::CloseLesson),
                (next, !is_last || lessons.next_lesson().is_some(), Action::Page(Direction::Forward)),
                ("Back", open.page > 0, Action::Page(Direction::Back)),
                ("Answer", !page.answer.is_empty(), Action::Answer),
            ];
            for (label, enabled, action) in buttons {
                let button = Button::new(label).selected(action == Action::Answer && open.shows_answer);
                actions.extend(ui.add_enabled(enabled, button).clicked().then_some(action));
            }
            let title = format!("{}  ·  page {} of {}", open.lesson.title, open.page + 1, open.lesson.pages.len());
            let title = Label::new(RichText::new(title).size(size).weak()).truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title));
        });
    });
    let most = 0.4 * ui.ctx().content_rect().height();
    ScrollArea::vertical().max_height(most).min_scrolled_height(most).auto_shrink([false, true]).show(ui, |ui| {
        ui.label(RichText::new(&page.text).size(size));
        ui.label(RichText::new(&page.question).size(size).color(ui.visuals().hyperlink_color));
        if open.shows_answer {
            ui.label(RichText::new(&page.answer).size(size));
        }
    });
    ui.add_space(4.0);
    actions
}
