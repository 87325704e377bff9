//! Writing a lesson in the window.

use super::*;
use crate::app::state::{Action, Writing};
use crate::figure::Tab;
use crate::files::Lesson;

impl Window {
    fn write_in(&mut self, label: &str, text: &str) {
        self.0.get_by_label(label).focus();
        self.0.run_steps(2);
        self.0.event(Event::Text(text.to_owned()));
        self.0.run_steps(2);
        self.key(Key::Escape);
    }

    fn own_lesson(&self) -> Arc<Lesson> {
        self.app().workspace.document.lesson.clone().unwrap().lesson
    }

    fn texts(&self) -> String {
        self.own_lesson().pages.iter().map(|page| &*page.words.text).collect()
    }
}

/// Pages a, b and c: Sod's profiles, its x–t view, and the next preset playing.
fn with_three_pages(storage: Option<&Path>) -> Window {
    let mut window = Window::open(builder(), preset("sod"), storage);
    window.click("Lessons");
    window.click("Write a lesson");
    window.write_in("Title of the lesson", "Mine");
    for (key, text) in [(Key::End, "a"), (Key::Num2, "b"), (Key::P, "c")] {
        window.key(key);
        window.click("Add this screen");
        window.write_in("Text", text);
    }
    window
}

#[test]
fn a_lesson_is_written_tried_and_saved() {
    let (mut window, folder) = (with_three_pages(None), tempfile::tempdir().unwrap());
    window.click("1");
    assert_eq!((&*window.problem().name, window.app().workspace.view.tab), ("Sod", Tab::Profiles));
    window.write_in("Question", "Why?");
    window.write_in("Its answer", "Because.");
    window.key(Key::K);
    window.click("Use this screen");
    window.click("Try it");
    window.key(Key::A);
    assert!(window.says("Mine  ·  page 1 of 3") && window.says("Why?") && window.says("Because."));
    window.click("Close lesson");

    assert!(window.app().workspace.has_unsaved_edits());
    window.key_with(Modifiers::COMMAND, Key::S);
    window.give_path(&folder.path().join("mine"));
    assert!(!window.app().workspace.has_unsaved_edits());
    let saved = || {
        serde_json::from_slice::<serde_json::Value>(&std::fs::read(folder.path().join("mine.json")).unwrap()).unwrap()
    };
    let pages = serde_json::json!([
        { "text": "a", "question": "Why?", "answer": "Because.", "problem": "sod", "settings": { "every": 11 } },
        { "text": "b", "problem": "sod", "view": { "tab": "xt" } },
        { "text": "c", "problem": "severe-expansion", "play": true, "view": { "tab": "xt" } },
    ]);
    assert_eq!(saved(), serde_json::json!({ "format": 1, "title": "Mine", "pages": pages }));
    window.click("Delete");
    window.click("Save the lesson");
    assert_eq!(saved()["pages"][0], pages[1]);
}

#[test]
fn undo_covers_each_change_of_a_lesson() {
    let mut window = with_three_pages(None);
    for button in ["Move up", "Delete", "Stop writing"] {
        window.click(button);
    }
    for texts in ["ab", "acb", "abc", "ab"] {
        window.key_with(Modifiers::COMMAND, Key::Z);
        assert_eq!(window.texts(), texts);
    }
    window.key_with(Modifiers::COMMAND, Key::Y);
    assert!(window.texts() == "abc" && window.app().workspace.document.recent.0.is_empty());
}

#[test]
fn a_lesson_outlives_a_crash_and_the_start_of_another() {
    let folder = tempfile::tempdir().unwrap();
    let mut crashed = with_three_pages(Some(folder.path()));
    crashed.0.get_by_label("Question").focus();
    crashed.0.run_steps(2);
    crashed.0.event(Event::Text("half a wo".to_owned()));
    crashed.until(|_| std::fs::read_to_string(folder.path().join("tubes.json")).unwrap().contains("half a wo"));
    let lesson = crashed.own_lesson();
    std::mem::forget(crashed);

    let mut window = Window::open(builder(), Launch::default(), Some(folder.path()));
    assert_eq!(window.own_lesson(), lesson);
    window.act(Action::Lesson(2));
    window.act(Action::Write(Writing::FromOpen));
    assert!(*window.own_lesson() == Lesson::built_in()[2] && window.says("kept under File ▸ Recent"));
    drop(window);

    let mut window = Window::open(builder(), Launch::default(), Some(folder.path()));
    window.act(Action::Recent(0));
    assert_eq!(window.own_lesson(), lesson);
}

#[test]
fn a_remembered_lesson_of_format_3_comes_back_whole() {
    let (folder, text) = (tempfile::tempdir().unwrap(), include_str!("../../../tests/fixtures/format-3/tubes.json"));
    std::fs::write(folder.path().join("tubes.json"), text).unwrap();
    let window = Window::open(builder(), Launch::default(), Some(folder.path()));
    let stored: serde_json::Value = serde_json::from_str(text).unwrap();
    assert_eq!(window.own_lesson().to_value(), stored["last"]["writing"]["lesson"]);
    assert!(window.app().workspace.has_unsaved_edits());
}
