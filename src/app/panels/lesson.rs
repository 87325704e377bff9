//! The strip that shows a lesson's page, and the one that offers a first lesson.

use eframe::egui::{Align, Button, Label, Layout, RichText, ScrollArea, Ui};

use super::theme::Appearance;
use crate::app::state::{Action, Direction, Lessons};

pub(super) fn lesson_ui(ui: &mut Ui, lessons: &Lessons, appearance: Appearance) -> Vec<Action> {
    let Some(open) = &lessons.open else { return Vec::new() };
    let (words, size, mut actions) = (&open.page().words, 14.0 * appearance.scale.min(1.9), Vec::new());
    let title = format!("{}  ·  page {} of {}", open.lesson.name(), open.page + 1, open.lesson.pages.len());
    let title = || Label::new(RichText::new(&title).size(size).weak()).truncate();
    appearance.enlarge(ui);
    ui.add_space(4.0);
    if appearance.narrow {
        ui.add(title());
    }
    ui.horizontal(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            let is_last = open.is_on_last_page();
            let goes_on = is_last && lessons.next_lesson().is_some() && !appearance.embedded;
            let next = if goes_on { "Next lesson" } else { "Next" };
            let buttons = [
                ("Close lesson", true, Action::CloseLesson),
                (next, !is_last || goes_on, Action::Page(Direction::Forward)),
                ("Back", open.page > 0, Action::Page(Direction::Back)),
                ("Answer", !words.answer.is_empty(), Action::Answer),
            ];
            // An embedded lesson has nothing behind it.
            for (label, enabled, action) in buttons.into_iter().skip(usize::from(appearance.embedded)) {
                let button = Button::new(label).selected(action == Action::Answer && open.shows_answer);
                actions.extend(ui.add_enabled(enabled, button).clicked().then_some(action));
            }
            if !appearance.narrow {
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title()));
            }
        });
    });
    let most = if appearance.compact { 0.22 } else { 0.4 } * ui.ctx().content_rect().height();
    let answer_key = ui.make_persistent_id("answer on show");
    ScrollArea::vertical()
        .id_salt((&open.lesson.title, open.page))
        .max_height(most)
        .min_scrolled_height(most)
        .auto_shrink([false, true])
        .show(ui, |ui| {
            ui.label(RichText::new(&words.text).size(size));
            ui.label(RichText::new(&words.question).size(size).color(ui.visuals().hyperlink_color));
            if open.shows_answer {
                let answer = ui.label(RichText::new(&words.answer).size(size));
                if ui.data(|data| data.get_temp(answer_key)) != Some(true) {
                    answer.scroll_to_me(None);
                }
            }
            ui.data_mut(|data| data.insert_temp(answer_key, open.shows_answer));
        });
    ui.add_space(4.0);
    actions
}

pub(super) fn welcome_ui(ui: &mut Ui) -> Vec<Action> {
    let offers = [
        ("Start lesson 1", Action::Lesson(0)),
        ("See what the correction does", Action::AtAGlance),
        ("No, thanks", Action::CloseWelcome),
    ];
    ui.add_space(4.0);
    let row = ui.horizontal_wrapped(|ui| {
        ui.label("New to shockscope?");
        let button =
            |label: &str, action: &Action| Button::new(label.to_owned()).selected(*action != Action::CloseWelcome);
        offers
            .into_iter()
            .filter(|(label, action)| ui.add(button(label, action)).clicked())
            .map(|offer| offer.1)
            .collect()
    });
    ui.add_space(4.0);
    row.inner
}
