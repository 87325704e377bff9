//! The tube as a picture: drags, what follows an edit, and edits that are not finished.

use super::laboratory::editing;
use super::*;
use crate::app::state::Action;
use crate::figure::region_table;

impl Window {
    /// Where a place of the tube is in the editor's picture, in the tube or on the gauges' row.
    fn in_picture(&self, x: f64, is_below: bool) -> Pos2 {
        let (rect, tube) = (self.0.get_by_label("The tube").rect(), self.problem().extent());
        let share = (0.06 + (x - tube.low) / tube.width()) / 1.12;
        Pos2::new(rect.left() + share as f32 * rect.width(), rect.top() + if is_below { 46.0 } else { 16.0 })
    }

    fn drag_in_picture(&mut self, from: f64, to: f64, is_below: bool) {
        self.drag(&[from, from.midpoint(to), to].map(|x| self.in_picture(x, is_below)));
    }
}

#[test]
fn states_have_the_numbers_of_their_regions() {
    let window = editing("helium-air");
    let table = region_table(&window.frame().still, Some(&window.frame())).to_text();
    assert!(table.contains("4  helium\t1000") && table.contains("1  air\t100"), "{table}");
    assert_eq!([window.shown("pressure of state 4"), window.shown("pressure of state 1")], ["10 bar", "1 bar"]);
}

#[test]
fn ends_diaphragms_and_gauges_are_dragged_and_each_drag_is_one_undo() {
    let mut window = editing("helium-air");
    window.drag_in_picture(0.0, -2.0, false);
    window.drag_in_picture(5.5, 3.0, true);
    window.drag_in_picture(6.0, 4.5, false);
    let problem = window.problem();
    assert_eq!(
        (&problem.interfaces[..], &problem.gauges[..], problem.domain),
        (&[-2.0][..], &[3.0, 4.5][..], [-6.0, 4.5])
    );
    window.drag_in_picture(4.5, -4.0, false);
    assert!((-2.0..-1.8).contains(&window.problem().domain[1]));
    window.key_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.problem(), problem);
}

#[test]
fn gauges_follow_an_end_and_that_is_said() {
    let mut window = editing("helium-air");
    window.fill("right end", "4.5");
    assert_eq!((window.frame().problem.domain[1], &window.problem().gauges[..]), (4.5, &[4.0, 4.5][..]));
    assert!(window.says("Gauge 1 was left outside, and is now at 4 m."));
    window.fill("right end", "8");
    assert_eq!(window.problem().gauges, [4.0, 8.0]);
}

#[test]
fn a_bare_number_keeps_the_unit_of_its_field() {
    let mut window = editing("helium-air");
    for (field, first, then) in
        [("pressure of state 4", "20 bar", "25"), ("temperature of state 4", "22 C", "25"), ("end time", "8 ms", "4+3")]
    {
        window.fill(field, first);
        window.fill(field, then);
    }
    let (problem, driver) = (window.problem(), window.problem().states[0]);
    assert!(driver.p == 25e5 && (driver.p / (driver.rho * 2077.1) - 298.15).abs() < 1e-9 && problem.time == 0.007);
    window.fill("end time", "1e-3 s");
    window.fill("time on show", "0.5");
    assert_eq!((window.problem().time, window.frame().report.time), (1e-3, 5e-4));
}

#[test]
fn a_named_gas_makes_sod_a_laboratory_tube_with_the_same_waves() {
    let mut window = editing("sod");
    window.choose("gas", "air");
    window.key(Key::End);
    let fields = ["pressure of state 4", "temperature of state 4", "pressure of state 1", "temperature of state 1"];
    assert_eq!(fields.map(|field| window.shown(field)), ["10 bar", "375 K", "1 bar", "300 K"]);
    let packet = &window.frame().report.reading.packets[0];
    assert!((packet.star.p - 303_130.178).abs() < 1e-2 && (packet.waves[2].detected.unwrap()[0] - 0.85).abs() < 0.01);
}

#[test]
fn every_preset_can_be_given_a_gas() {
    for (name, mut problem) in Problem::presets().filter(|(_, problem)| !problem.has_units()) {
        let mut given = problem.given();
        given.fill_with(given.gas.with_constant());
        given.adopt_units();
        problem.set_given(given);
        let hottest =
            problem.initial_parcels().into_iter().filter_map(|parcel| parcel.temperature()).fold(0.0, f64::max);
        assert!(problem.validate().is_ok() && problem.has_units() && hottest <= 3001.0, "{name}");
    }
}

#[test]
fn an_unfinished_edit_is_never_passed_over_and_survives_a_crash() {
    let folder = tempfile::tempdir().unwrap();
    let (path, memory) = (folder.path().join("tube.json"), folder.path().join("tubes.json"));
    std::fs::write(&path, Problem::preset("helium-air").unwrap().to_json()).unwrap();
    let mut window = Window::open(builder(), preset("sod"), Some(folder.path()));
    window.app_mut().act(Action::Open(path.clone()));
    window.key(Key::Home);
    window.key(Key::F2);
    let saved = std::fs::read_to_string(&path).unwrap();
    window.fill("end time", "9");
    window.type_in("right end", "long");
    window.key_with(Modifiers::COMMAND, Key::S);
    assert!(window.says("Not saved. Right end:"));
    window.type_in("right end", "-1");
    window.key_with(Modifiers::COMMAND, Key::S);
    assert!(window.says("Finish or undo the edit first. Diaphragm 1") && window.says("before the unfinished edit"));
    assert!(
        std::fs::read_to_string(&path).unwrap() == saved
            && window.app().workspace.document.current.title().starts_with('•')
    );
    window.until(|_| std::fs::read_to_string(&memory).is_ok_and(|text| text.contains("draft")));
    std::mem::forget(window);

    let mut window = Window::open(builder(), Launch::default(), Some(folder.path()));
    assert_eq!(window.shown("right end"), "-1 m");
    window.fill("diaphragm 1", "-3");
    assert_eq!((window.problem().domain, window.problem().time), ([-6.0, -1.0], 0.009));
}

#[test]
fn the_remembered_tubes_of_format_3_come_back_whole() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("tubes.json"), include_str!("../../../tests/fixtures/tubes-format-3.json"))
        .unwrap();
    let window = Window::open(builder(), Launch::default(), Some(folder.path()));
    assert_eq!([window.shown("right end"), window.shown("Label of run 1")], ["-1 m", "fine"]);
}

#[test]
fn the_keyboard_reaches_the_last_of_64_states() {
    let mut window = editing("sod");
    let states = (0..64).map(|index| crate::gas::Primitive::new(1.0 + f64::from(index % 2), 0.0, 1.0)).collect();
    let tube = Problem::new(1.4, [0.0, 64.0], (1..64).map(f64::from).collect(), states, 1.0);
    window.app_mut().act(Action::Edit(Box::new(tube)));
    window.settle();
    window.field("right end").focus();
    window.0.run_steps(2);
    (0..2).for_each(|_| window.key_with(Modifiers::SHIFT, Key::Tab));
    window.0.run_steps(20);
    let field = window.field("pressure of state #64");
    assert!(field.is_focused() && (0.0..1280.0).contains(&field.rect().right()));
    window.0.event(Event::Text("3".to_owned()));
    window.key(Key::Enter);
    assert_eq!(window.problem().states[63].p, 3.0);
}

#[test]
fn a_long_run_says_how_long_and_can_be_stopped() {
    let mut window = editing("helium-air");
    window.fill("end time", "8 s");
    window.0.key_press(Key::End);
    window.until(|app| app.computing().is_some_and(|(share, _)| share > 0.0));
    assert!(window.says("%, about "));
    window.click("Stop");
    assert!(window.app().is_current() && window.frame().report.time == 0.0);
}

#[test]
fn a_whole_path_takes_the_place_of_the_folder() {
    let (mut window, folder) = (Window::on("sod"), tempfile::tempdir().unwrap());
    let path = folder.path().join("lax.json");
    std::fs::write(&path, Problem::preset("lax").unwrap().to_json()).unwrap();
    window.key_with(Modifiers::COMMAND, Key::O);
    for letter in path.to_str().unwrap().chars() {
        window.0.event(Event::Text(letter.to_string()));
        window.0.step();
    }
    assert_eq!(window.shown("Path"), path.to_str().unwrap());
    window.key(Key::Enter);
    assert_eq!(window.problem().name, "Lax");
}

#[test]
fn a_helium_tube_is_built_from_nothing_by_keys_alone() {
    let mut window = Window::on("sod");
    window.key_with(Modifiers::COMMAND, Key::N);
    let keys = |window: &mut Window, key: Key, times: usize| (0..times).for_each(|_| window.key(key));
    keys(&mut window, Key::Tab, 11);
    window.key(Key::Enter);
    keys(&mut window, Key::F2, 2);
    window.key(Key::Tab);
    window.key(Key::Enter);
    keys(&mut window, Key::ArrowDown, 4);
    window.key(Key::Enter);
    keys(&mut window, Key::Tab, 2);
    window.0.event(Event::Text("10".to_owned()));
    window.key(Key::Enter);
    let problem = window.problem();
    assert_eq!((problem.gas_names(), problem.states[0].p), (vec!["helium".to_owned(), "air".to_owned()], 1e6));
}

#[test]
fn an_end_becomes_a_piston_or_half_of_a_ring() {
    use crate::Boundary::{Outflow, Periodic, Piston};
    let mut window = editing("sod");
    window.choose("left boundary", "ring");
    assert_eq!(window.frame().problem.boundaries, [Periodic; 2]);
    window.choose("right boundary", "piston");
    assert_eq!(window.frame().problem.boundaries, [Outflow, Piston]);
    assert!(window.problem().end_speeds().right.is_some_and(|speed| speed < 0.0));
    window.fill("speed of the right piston", "-10");
    assert!(window.says("it would reach the other end at t = 0.1,"));
    window.fill("speed of the right piston", "-5*t");
    assert!((window.problem().grid_at(0.2).domain[1] - 0.9).abs() < 1e-14);
    window.assert_is_fresh_run();
}

#[test]
fn a_tube_becomes_a_sphere_or_a_nozzle_whose_back_pressure_is_dragged() {
    let mut window = editing("sod");
    window.choose("shape", "sphere");
    assert!(window.frame().problem.boundaries[0] == crate::Boundary::Wall && window.frame().still.cells().is_duct());
    window.choose("shape", "duct");
    window.fill("area", "x - 2");
    assert!(window.says("must be positive, but is -2 at x = 0"));
    window.fill("area", "1 + 4*(x - 0.5)^2");
    window.choose("left boundary", "reservoir");
    window.choose("right boundary", "pressure");
    assert!(window.says("Overexpanded") || window.says("Underexpanded") || window.says("At its design"));
    let rail = window.0.get_by_label("back pressure slider").rect();
    window.drag(&[0.1, 0.5, 0.8].map(|share| Pos2::new(rail.left() + share * rail.width(), rail.center().y)));
    assert!(window.says("Choked, with a shock") && window.says("not steady yet"));
    window.assert_is_fresh_run();
    window.key_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.problem().back_pressure().unwrap().1, 0.1);
}
