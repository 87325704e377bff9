//! The strip in which a lesson is written.

use eframe::egui::{Button, Id, ScrollArea, TextEdit, Ui};

use super::theme::Appearance;
use super::widgets::{follow_focus, named};
use crate::app::state::{Action, Direction, LessonEdit, OwnLesson, Shared, Writing};
use crate::files::{Lesson, Page};

const FIRST_HINT: &str = "Set up a tube, a view and a moment below. Then add the screen as the first page.";

pub(super) fn writer_ui(ui: &mut Ui, own: &OwnLesson, appearance: Appearance) -> Vec<Action> {
    let (mut actions, mut edits) = (Vec::new(), Vec::new());
    let most = 0.36 * ui.ctx().content_rect().height();
    ui.add_space(4.0);
    ScrollArea::vertical().max_height(most).min_scrolled_height(most).auto_shrink([false, true]).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            let mut title = own.lesson.title.clone();
            let field = TextEdit::singleline(&mut title).hint_text("The lesson's title").desired_width(300.0);
            edits.extend(named(ui.add(field), "Title of the lesson").changed().then_some(LessonEdit::Title(title)));
            let has_pages = own.page().is_some();
            let buttons = [
                ("Try it", has_pages, Action::Write(Writing::Try)),
                ("Save the lesson", has_pages, Action::Save),
                ("Share it", has_pages, Action::Share(Shared::Lesson)),
                ("Stop writing", true, Action::Write(Writing::Close)),
            ];
            for (label, enabled, action) in buttons {
                actions.extend(ui.add_enabled(enabled, Button::new(label)).clicked().then_some(action));
            }
        });
        ui.horizontal_wrapped(|ui| edits.extend(pages_ui(ui, own)));
        match own.page() {
            Some(page) => edits.extend(words_ui(ui, page, own.page, appearance)),
            None => drop(ui.weak(FIRST_HINT)),
        }
        follow_focus(ui);
    });
    ui.add_space(4.0);
    edits.into_iter().map(|edit| Action::Write(Writing::Edit(edit))).chain(actions).collect()
}

fn pages_ui(ui: &mut Ui, own: &OwnLesson) -> Option<LessonEdit> {
    let (count, mut edit) = (own.lesson.pages.len(), None);
    let mut button_ui = |ui: &mut Ui, button: Button, enabled: bool, help: &str, chosen: LessonEdit| {
        if ui.add_enabled(enabled, button).on_hover_text(help).clicked() {
            edit = Some(chosen);
        }
    };
    let help = "Its tube, settings, pins, view and moment become a new page, after the one in hand";
    button_ui(
        ui,
        Button::new("Add this screen").selected(count == 0),
        count < Lesson::MOST_PAGES,
        help,
        LessonEdit::AddScreen,
    );
    let page = own.page();
    if let Some(page) = page {
        let plays = page.screen.moment.plays;
        let buttons = [
            (
                "Use this screen",
                true,
                "The page keeps its words, and takes what is on screen now",
                LessonEdit::UseScreen,
            ),
            ("Move up", own.page > 0, "Before the previous page", LessonEdit::Move(Direction::Back)),
            ("Move down", own.page + 1 < count, "After the next page", LessonEdit::Move(Direction::Forward)),
            ("Delete", true, "Undo brings it back", LessonEdit::Delete),
        ];
        for (label, enabled, help, chosen) in buttons {
            button_ui(ui, Button::new(label), enabled, help, chosen);
        }
        let help = "Whether the page plays its run from the start";
        button_ui(ui, Button::new("Plays").selected(plays), true, help, LessonEdit::Plays(!plays));
        ui.add_space(8.0);
        ui.label("Page");
    }
    for (index, page) in own.lesson.pages.iter().enumerate() {
        let button = Button::new((index + 1).to_string()).selected(index == own.page);
        button_ui(ui, button, true, page.screen.problem.title(), LessonEdit::Select(index));
    }
    edit
}

fn words_ui(ui: &mut Ui, page: &Page, index: usize, appearance: Appearance) -> Option<LessonEdit> {
    let mut words = page.words.clone();
    let fields = [
        ("Text", "What to look at", &mut words.text),
        ("Question", "A question, if any", &mut words.question),
        ("Its answer", "Its answer, hidden until it is asked for", &mut words.answer),
    ];
    let count = if appearance.narrow { 1 } else { fields.len() };
    ui.columns(count, |columns| {
        for (place, (name, hint, text)) in fields.into_iter().enumerate() {
            // Each page has fields of its own, so that undo within one cannot bring in another page's words.
            let field = TextEdit::multiline(text).id(Id::unique((name, index))).hint_text(hint).desired_rows(3);
            named(columns[place % count].add(field.desired_width(f32::INFINITY)), name);
        }
    });
    (words != page.words).then_some(LessonEdit::Words(words))
}
