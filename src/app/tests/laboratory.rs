//! Typing a tube as a laboratory gives it.

use super::*;
use crate::figure::Tab;
use crate::gas::{Primitive, Quantity};

pub(super) fn editing(name: &str) -> Window {
    let mut window = Window::on(name);
    // At t = 0 no edit has to wait for a run.
    window.app_mut().workspace.player.seek(0.0);
    window.click("Edit the tube");
    window.0.run_steps(10);
    window
}

impl Window {
    pub(super) fn choose(&mut self, chooser: &str, entry: &str) {
        let chooser = self.numbered(chooser);
        self.unfold_to(&chooser);
        self.0.get_by_role_and_label(Role::ComboBox, &chooser).click();
        self.0.run_steps(3);
        self.click(entry);
    }

    pub(super) fn shown(&self, label: &str) -> String {
        self.field(label).value().unwrap()
    }

    fn saved_state(&self, index: usize) -> String {
        self.problem().to_value()["states"][index].to_string()
    }
}

#[test]
fn the_helium_tube_can_be_typed_starting_from_sod() {
    let mut window = editing("sod");
    assert!(!window.says("temperature of state") && !window.says("gauge 1"));
    window.choose("gas", "air");
    window.choose("gas of state #1", "helium");
    for (field, text) in [
        ("pressure of state #1", "10 bar"),
        ("temperature of state #1", "300"),
        ("temperature of state #2", "300 K"),
        ("pressure of state #2", "1 bar"),
        ("diaphragm 1", "0"),
        ("left end", "-3 m"),
        ("right end", "600 cm"),
        ("end time", "12 ms"),
    ] {
        window.fill(field, text);
    }
    window.choose("left boundary", "wall");
    window.choose("right boundary", "wall");
    let typed = r#"{"domain": [-3, 6], "interfaces": [0], "boundaries": ["wall", "wall"], "time": 0.012,
        "states": [{"gas": "helium", "p": 1e6, "T": 300}, {"gas": "air", "p": 1e5, "T": 300}], "gas": "air"}"#;
    assert!(window.problem().is_same_flow(&Problem::from_json(typed).unwrap()));
    let fields = ["pressure of state #1", "temperature of state #1", "density of state #1", "right end"];
    assert_eq!(fields.map(|field| window.shown(field)), ["10 bar", "300 K", "1.605 kg/m³", "600 cm"]);
    assert!(window.0.get_by_label("Newton slider").rect().bottom() < window.0.get_by_label("Restart").rect().top());

    window.fill("time on show", "20 µs");
    assert_eq!(window.frame().report.time, 2e-5);
}

#[test]
fn the_last_two_values_typed_give_the_state() {
    let mut window = editing("air-air");
    window.fill("density of state #2", "2");
    assert_eq!(window.saved_state(1), r#"{"gas":"air","rho":2.0,"u":0.0,"p":"1 bar"}"#);
    window.fill("temperature of state #2", "20 °C");
    assert_eq!(window.saved_state(1), r#"{"gas":"air","rho":2.0,"u":0.0,"T":"20 °C"}"#);
    window.fill("pressure of state #2", "1 atm");
    assert_eq!(window.saved_state(1), r#"{"gas":"air","u":0.0,"p":"1 atm","T":"20 °C"}"#);

    // Without R there is no temperature, and the states stay what they were.
    let states = window.problem().states.clone();
    window.choose("gas", "γ only");
    assert!(window.problem().states == states && window.app().workspace.document.current.draft.is_none());
    assert!(!window.says("temperature of state") && window.shown("pressure of state #2") == "1 atm");
}

#[test]
fn a_state_can_be_a_shock_and_follows_the_gas_ahead() {
    let mut window = editing("sod");
    window.choose("gas", "per state");
    window.choose("gas of state #1", "behind a shock");
    window.fill("pressure of state #2", "2");
    assert_eq!((window.saved_state(0), window.shown("pressure of state #1")), (r#"{"mach":2.0}"#.into(), "9".into()));
    for (mach, cause) in [("0.5", ": must be above 1"), ("-2", "no state on its left")] {
        window.fill("Mach number of state #1", mach);
        assert!(window.says(cause) && window.saved_state(0) == r#"{"mach":2.0}"#, "{mach}");
    }
    window.choose("gas of state #1", "γ only");
    assert_eq!(window.problem().states, [Primitive::new(0.125, 0.0, 2.0); 2]);
}

#[test]
fn mistakes_are_explained_beside_their_field() {
    let mut window = editing("helium-air");
    for (field, text, cause) in [
        ("pressure of state #1", "300 K", "Pressure of state 4: \"K\" is a unit of temperature"),
        ("temperature of state #2", "-300 C", "Temperature of state 1: must be above absolute zero"),
    ] {
        window.fill(field, text);
        let below = window
            .0
            .get_all_by_label_contains(cause)
            .map(|said| said.rect().top() - window.field(field).rect().bottom());
        assert!((0.0..90.0).contains(&below.fold(f32::INFINITY, f32::min)), "{text}");
        window.fill("pressure of state #1", "10.0 bar");
    }
    assert_eq!(window.shown("density of state #2"), "");
    window.click("Undo the edit");
    assert_eq!(window.shown("density of state #2"), "1.161 kg/m³");
    window.fill("gauge 2", "7");
    assert!(window.says("Gauge 2: 7 is not in the tube"));
    window.click("Remove gauge 2");
    assert_eq!(window.problem().gauges, [5.5]);
}

#[test]
fn what_was_typed_reaches_the_frame_and_is_remembered() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(builder(), preset("air-air"), Some(folder.path()));
    window.key(Key::End);
    window.click("Edit the tube");
    window.0.run_steps(10);
    window.fill("pressure of state #1", "1 MPa");
    assert!(window.app().workspace.has_unsaved_edits() && window.frame().problem.to_json().contains("1 MPa"));
    let problem = window.problem();
    drop(window);
    let window = Window::open(builder(), Launch::default(), Some(folder.path()));
    assert_eq!(window.problem().to_json(), problem.to_json());
}

#[test]
fn every_preset_shows_under_its_kind_in_a_small_window() {
    let mut window = Window::open(builder().with_size([800.0, 600.0]), preset("sod"), None);
    window.0.get_by_label("Problem").click();
    window.0.run_steps(5);
    for (_, preset) in Problem::presets() {
        let rect = window.0.get_by_role_and_label(Role::Button, &preset.name).rect();
        assert!(rect.right() < 800.0 && rect.bottom() < 600.0, "{}", preset.name);
    }
    let (title, first) =
        (window.0.get_by_label("In the laboratory").rect(), window.0.get_by_label("Air drives air").rect());
    assert!((title.left() - first.left()).abs() < 10.0 && (0.0..15.0).contains(&(first.top() - title.bottom())));
    window.click("Tailored contact");
    assert_eq!(window.problem().gas_names(), ["helium", "air"]);
}

#[test]
fn gauges_are_placed_moved_and_taken_away_with_the_pointer() {
    let mut window = Window::on("sod");
    window.key(Key::Num6);
    let on_tube = |window: &Window, x: f64| {
        let canvas = &window.figure_panel().canvas;
        pointer::place(&canvas.areas()[0], canvas.on_screen(canvas.areas()[0].rect), Point::new(x, 0.5))
    };
    let click = |window: &mut Window, x: f64| {
        window.0.run_steps(40);
        window.drag(&[on_tube(window, x)]);
    };
    click(&mut window, 0.6);
    click(&mut window, 0.995);
    window.drag(&[0.6, 0.65, 0.75].map(|x| on_tube(&window, x)));
    assert_eq!(window.problem().gauges, [0.75, 1.0]);
    let history = window.frame().history.gauges.points(0, Quantity::Pressure, 0.2);
    assert!(history.len() == 701 && history[0].y == 0.1 && (history[700].y - 0.303_130_178).abs() < 1e-8);
    click(&mut window, 0.75);
    assert_eq!(window.problem().gauges, [1.0]);
}

#[test]
fn a_dropped_record_lies_over_the_end_wall_and_is_shifted() {
    let (mut window, folder) = (Window::on("closed-tube"), tempfile::tempdir().unwrap());
    let path = folder.path().join("wall.csv");
    std::fs::write(&path, "time,p\n0,0.1\n0.1,0.1\n0.101,0.8\n0.3,0.8\n").unwrap();
    window.key_with(Modifiers::COMMAND, Key::O);
    window.give_path(&path);
    assert_eq!((window.app().workspace.view.tab, &window.problem().gauges[..]), (Tab::Gauges, &[1.0][..]));
    let shift = |window: &Window| window.app().workspace.view.measured.as_ref().unwrap().shift;
    window.fill("time shift", "50 ms");
    assert_eq!(shift(&window), 0.05);
    // Sod's shock has the speed 1.75216.
    window.click("Align");
    assert!((shift(&window) - (0.5 / 1.752_16 - 0.1)).abs() < 3e-3);
    window.click("Remove the measurement");
    assert!(window.app().workspace.view.measured.is_none());
}

#[test]
fn the_plot_follows_a_formula_as_it_is_typed_and_escape_takes_it_back() {
    let mut window = editing("sod");
    let last_density = |window: &Window| window.frame().still.cells().mass[399];
    window.fill("density of state #2", "0.25");
    window.field("density of state #2").focus();
    window.0.run_steps(3);
    for (letters, density) in [("x", 0.99875), (" +", 0.99875), (" 2", 2.99875)] {
        window.0.event(eframe::egui::Event::Text(letters.to_owned()));
        window.0.run_steps(3);
        window.settle();
        assert!((last_density(&window) - density).abs() < 1e-12, "{letters}");
    }
    window.key(Key::Escape);
    assert_eq!(last_density(&window), 0.25);

    window.fill("density of state #2", "0.75 - x");
    assert!(window.says("must be positive, but is 0 at x = 0.75") && last_density(&window) == 0.25);
}

#[test]
fn a_record_gets_its_columns_and_is_never_lost() {
    let folder = tempfile::tempdir().unwrap();
    let (record, saved) = (folder.path().join("scope.tsv"), folder.path().join("tube.json"));
    let row = |row: u32| {
        let noise = f64::from(row * row % 7) / 1e3;
        format!("{}\t{}\t{noise}\n", f64::from(row) / 40.0, noise + if row < 200 { 0.0 } else { 6.0 })
    };
    std::fs::write(&record, (0..400).map(row).collect::<String>()).unwrap();
    let start = |launch| Window::open(builder(), launch, Some(folder.path()));
    let measured = |window: &Window| window.app().workspace.view.measured.clone();

    let mut window = start(preset("air-air"));
    window.act(Action::Open(record));
    window.choose("Column 1", "time (ms)");
    window.choose("Column 3", "not used");
    window.choose("Column 2", "pressure (barg)");
    window.fill("ambient pressure of the record", "0.9 bar");
    window.click("Align");
    let aligned = measured(&window).unwrap();
    let wall = aligned.over(window.problem().gauges.len() - 1, &window.problem()).unwrap();
    // The shock of Mach 1.607525 reaches the wall at 10.75 ms.
    assert!((wall[0].y - 9e4).abs() < 1e-6 && (aligned.shift - (10.75e-3 - 5e-3)).abs() < 3e-5, "{}", aligned.shift);

    window.click("Remove the measurement");
    window.key_with(Modifiers::COMMAND, Key::Z);
    assert_eq!(measured(&window).as_ref(), Some(&aligned));
    window.act(Action::Preset(0));
    window.act(Action::Recent(0));
    drop(window);

    let mut window = start(Launch::default());
    assert!(measured(&window).as_ref() == Some(&aligned) && window.app().workspace.has_unsaved_edits());
    window.key_with(Modifiers::COMMAND, Key::S);
    window.give_path(&saved);
    drop(window);
    let window = start(Launch::default());
    assert!(measured(&window).as_ref() == Some(&aligned) && !window.app().workspace.has_unsaved_edits());

    let mut window = Window::on("sod");
    window.act(Action::Open(saved));
    assert_eq!((measured(&window), window.problem().ambient()), (Some(aligned), 9e4));
}

#[test]
fn a_remembered_record_comes_back_unsaved() {
    let (folder, text) =
        (tempfile::tempdir().unwrap(), include_str!("../../../tests/fixtures/format-3/tubes-record.json"));
    std::fs::write(folder.path().join("tubes.json"), text).unwrap();
    let window = Window::open(builder(), Launch::default(), Some(folder.path()));
    let (workspace, stored) = (&window.app().workspace, crate::input::json::parse(text).unwrap());
    assert_eq!(workspace.view.measured.as_ref().unwrap().to_value(), stored["last"]["measured"]);
    assert!(workspace.has_unsaved_edits() && workspace.view.tab == Tab::Gauges);
}
