//! Other keyboards, systems and screens, and what a newcomer needs.

use eframe::egui::os::OperatingSystem;
use eframe::egui::{Rect, pos2};

use super::*;
use crate::figure::Tab;

fn press(window: &mut Window, key: Key, place: Key, modifiers: Modifiers, pressed: bool) {
    window.0.event(Event::Key { key, physical_key: Some(place), pressed, repeat: false, modifiers });
    window.settle();
}

#[test]
fn digits_go_by_their_place_on_the_keyboard() {
    let mut window = Window::on("sod");
    let presses = [
        (Key::Quote, Key::Num4, Modifiers::NONE, Tab::Correction),
        (Key::Num2, Key::Num2, Modifiers::SHIFT, Tab::Xt),
        (Key::End, Key::Num1, Modifiers::NONE, Tab::Xt),
    ];
    for (key, place, modifiers, tab) in presses {
        [true, false].into_iter().for_each(|pressed| press(&mut window, key, place, modifiers, pressed));
        assert_eq!(window.app().workspace.view.tab, tab);
    }
}

#[test]
fn a_held_key_steps_on_but_switches_once() {
    let mut window = Window::on("sod");
    for key in [Key::L, Key::ArrowLeft] {
        (0..4).for_each(|_| press(&mut window, key, key, Modifiers::NONE, true));
    }
    assert!(window.app().lecture && window.frame().report.steps == 696);
}

#[test]
fn labels_say_cmd_on_a_mac() {
    let mut window = Window::open(builder().with_os(OperatingSystem::Mac), preset("sod"), None);
    window.click("File");
    assert!(window.says("Cmd+O") && !window.says("Ctrl"));
    window.key(Key::Escape);
    window.key(Key::H);
    assert!(window.says("Cmd Z") && !window.says("Ctrl"));
}

#[test]
fn everything_is_in_reach_in_a_small_window() {
    let screen = Rect::from_min_max(Pos2::ZERO, pos2(800.0, 600.0));
    let mut window = Window::open(builder().with_size(screen.size()), preset("sod"), None);
    window.click("Problem");
    let last = window.app().workspace.presets.last().unwrap().name.clone();
    window.drag(&[window.0.get_by_label(&last).rect().center()]);
    assert_eq!(window.problem().name, last);

    window.click("Edit the tube");
    window.0.run_steps(10);
    let rect = |label: &str| window.0.get_all_by_label(label).next().unwrap().rect();
    assert!(rect("Newton slider").bottom() < rect("Timeline").top() - 25.0);
    assert!(rect("K sweep").right() <= rect("Export").left() && rect("Timeline").width() > 150.0);
    window.key(Key::H);
    assert!(screen.contains_rect(window.0.get_by_label("Close").rect()));
}

#[test]
fn help_explains_the_terms_and_a_lecture_has_its_clock() {
    let mut window = Window::on("sod");
    window.key(Key::H);
    assert!(["z̊", "s̊", "ẘ", "K", "packet", "defect"].iter().all(|term| window.0.query_all_by_label(term).count() > 0));
    [Key::Escape, Key::PageDown, Key::PageDown, Key::L].into_iter().for_each(|key| window.key(key));
    assert!(window.says("t = 0.2"));
}
