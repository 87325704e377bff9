//! What is typed is taken whole, or not at all.

use super::*;

fn editing() -> Window {
    let mut window = Window::on("sod");
    window.click("Edit the tube");
    window.0.run_steps(10);
    window
}

fn text_of(window: &Window, label: &str) -> String {
    window.field(label).value().unwrap()
}

#[test]
fn a_field_takes_its_whole_text_or_keeps_its_value() {
    let mut window = editing();
    for (text, cause) in
        [("2 K", "a unit of temperature, not of pressure"), ("100,000", "ambiguous"), ("3*(", "is missing")]
    {
        window.fill("pressure of state #2", text);
        assert_eq!((window.problem().states[1].p, text_of(&window, "pressure of state #2")), (0.1, text.to_owned()));
        let complaint = window.0.get_by_label_contains("It stays 0.1.");
        let below = complaint.rect().top() - window.field("pressure of state #2").rect().bottom();
        assert!(window.says(cause) && (0.0..90.0).contains(&below), "{text}");
    }
    window.fill("pressure of state #2", "1e5/(287*300)");
    assert!(window.problem().states[1].p == 1e5 / 86_100.0 && !window.says("It stays"));

    window.type_in("γ", "2");
    assert_eq!(window.problem().gamma, 1.4);
    window.key(Key::Escape);
    assert_eq!((window.problem().gamma, text_of(&window, "γ")), (1.4, "1.4".to_owned()));
}

#[test]
fn a_click_or_tab_selects_the_text_and_passing_through_keeps_every_digit() {
    let mut window = editing();
    window.fill("pressure of state #1", "1/3");
    window.drag(&[window.field("density of state #1").rect().center()]);
    for text in ["1e6", "2"] {
        window.0.event(Event::Text(text.to_owned()));
        window.key(Key::Tab);
    }
    window.key(Key::Enter);
    assert_eq!(window.problem().states[0], crate::gas::Primitive::new(1e6, 2.0, 1.0 / 3.0));
    window.key_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.problem().states[0], crate::gas::Primitive::new(1e6, 0.0, 1.0 / 3.0));
}

#[test]
fn a_tube_can_be_moved_one_end_at_a_time() {
    let mut window = editing();
    window.fill("left end", "2");
    assert!(window.says("the left end 2 must be less than the right end 1"));
    window.key(Key::N);
    window.fill("right end", "4");
    assert!(window.says("Diaphragm 1: 0.5 is not inside") && window.problem().domain == [0.0, 1.0]);
    window.fill("diaphragm 1", "3");
    assert_eq!((window.problem().domain, window.problem().cells), ([2.0, 4.0], 800));
}

#[test]
fn the_time_can_be_typed() {
    let mut window = Window::on("sod");
    window.fill("time on show", "0.3/3");
    assert_eq!(window.frame().report.time, 0.3 / 3.0);
    window.fill("time on show", "7");
    assert!(window.says("from 0 to its end time, 0.2") && window.frame().report.time == 0.3 / 3.0);
}

#[test]
fn an_edited_tube_drops_the_presets_words_and_takes_its_own() {
    let mut window = editing();
    window.fill("end time", "0.15");
    assert!(window.problem().source.starts_with("Sod 1978"));
    window.fill("γ", "5/3");
    let problem = window.problem();
    assert_eq!([&problem.name, &problem.description, &problem.source], ["Sod (edited)", "", ""]);

    window.click("Name and notes");
    window.0.get_by_label("description").focus();
    window.0.run_steps(2);
    window.0.event(Event::Text("Argon".to_owned()));
    window.fill("source", "My notes");
    window.fill("density of state #1", "2");
    assert_eq!([&window.problem().description, &window.problem().source], ["Argon", "My notes"]);
}
