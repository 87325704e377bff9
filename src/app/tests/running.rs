//! The transport, the sliders, the editor and files.

use super::*;

#[test]
fn it_plays_on_opening_for_eight_seconds_and_then_rests() {
    let mut window = Window::playing("sod");
    assert!(window.app().workspace.player.playing);
    window.key(Key::Home);
    // Every frame here waits for the worker, and is 0.05 s on the harness's clock.
    let (start, mut frames) = (window.app().workspace.player.clock, 0.0);
    while window.app().workspace.player.playing {
        let app = window.app_mut();
        while !app.is_current() {
            app.receive();
            std::thread::yield_now();
        }
        window.0.step();
        frames += 1.0;
    }
    assert!((frames * 0.05 / (1.0 - start / 0.2) - 8.0).abs() < 0.3, "{frames}");
    window.settle();
    assert_eq!(window.frame().report.time, 0.2);
    window.0.run();
    assert_eq!(
        window.0.output().viewport_output.values().map(|output| output.repaint_delay).min(),
        Some(Duration::MAX)
    );
}

#[test]
fn the_transport_steps_both_ways() {
    let mut window = Window::playing("sod");
    window.click("Pause");
    for (button, step) in [
        ("Restart", 0),
        ("Step", 1),
        ("Next correction", 10),
        ("Next correction", 20),
        ("Step back", 19),
        ("Previous correction", 10),
        ("End", 700),
        ("Step", 700),
        ("Step back", 699),
    ] {
        window.click(button);
        assert_eq!(window.frame().report.steps, step, "{button}");
    }
    window.key_with(Modifiers::SHIFT, Key::ArrowLeft);
    assert_eq!(window.frame().report.steps, 690);
    window.assert_is_fresh_run();
}

#[test]
fn scrubbing_equals_a_fresh_run() {
    let mut window = Window::on("closed-tube");
    let rail = window.0.get_by_label("Timeline").rect();
    for share in [0.8, 0.1, 0.5] {
        window.drag(&[rail.center(), rail.lerp_inside([share, 0.5])]);
        assert!((window.frame().report.time - 0.6 * f64::from(share)).abs() < 0.01);
        window.assert_is_fresh_run();
    }
}

#[test]
fn a_slider_recomputes_up_to_the_time_on_show() {
    let mut window = Window::on("sod");
    let middle = window.0.get_by_label("Timeline").rect().center();
    window.drag(&[middle]);
    for (slider, share) in [("N slider", 0.2), ("K slider", 0.13), ("Newton slider", 1.0)] {
        let rail = window.0.get_by_role_and_label(Role::Slider, slider).rect();
        window.drag(&[rail.center(), rail.lerp_inside([share, 0.5])]);
        assert!((window.frame().report.time - 0.1).abs() < 2e-3);
        window.assert_is_fresh_run();
    }
    let problem = window.frame().problem.clone();
    assert!((120..200).contains(&problem.cells) && (problem.every, problem.newton) == (3, 8), "{problem:?}");

    window.fill("Cells N", "777");
    window.fill("Correct every K steps", "off");
    assert_eq!((window.frame().problem.cells, window.frame().report.corrections), (777, 0));
    window.fill("Cells N", "3");
    assert!(window.says("Cells N: must be from 16") && window.frame().problem.cells == 777);
}

#[test]
fn edits_follow_at_once_and_can_be_undone() {
    let mut window = Window::on("leblanc");
    window.click("Edit the tube");
    window.fill("velocity of state #2", "-1/4");
    let edited = window.frame().problem.clone();
    assert_eq!(edited.states[1], crate::gas::Primitive { u: -0.25, ..window.app().workspace.presets[2].states[1] });
    assert_eq!(edited.gamma, 5.0 / 3.0);

    window.fill("pressure of state #1", "-1");
    assert!(window.says("Pressure of state 4: cannot be negative"));
    assert_eq!(window.frame().problem, edited);
    window.click("Undo the edit");

    window.click("Add a state");
    assert_eq!(window.frame().problem.states.len(), 3);
    window.click(&window.numbered("Remove state #1"));
    window.choose("right boundary", "wall");
    window.assert_is_fresh_run();
    (0..3).for_each(|_| window.key_with(Modifiers::COMMAND, Key::Z));
    assert_eq!(window.frame().problem, edited);
    window.key_with(Modifiers::COMMAND, Key::Y);
    assert_eq!(window.frame().problem.states.len(), 3);
}

#[test]
fn the_window_says_why_the_correction_stood_down() {
    let mut window = Window::on("blast-waves");
    assert!(window.says("contacts in the solver's region") && window.says("flow that is not constant"));
    window.click("Sharpen contacts and meetings");
    window.assert_is_fresh_run();
    assert!(window.says("The correction has stood down") && window.says("flow that is not constant"));
    assert!(!window.figure().legend.iter().any(|entry| entry.0 == "exact"));

    window.key_with(Modifiers::SHIFT, Key::ArrowRight);
    assert_eq!(window.frame().report.time, window.problem().time);
    window.click("Previous correction");
    assert!(window.frame().last_correction.unwrap().written && window.frame().report.time < 0.018);
}

#[derive(Debug)]
struct Dropped(std::path::PathBuf);

impl eframe::egui::DroppedFile for Dropped {
    fn path(&self) -> &std::path::Path {
        &self.0
    }

    fn bytes(&self) -> Result<Vec<u8>, String> {
        std::fs::read(&self.0).map_err(|error| error.to_string())
    }
}

#[test]
fn exports_reopen_by_a_drop_and_a_bad_file_changes_nothing() {
    let (mut window, folder) = (Window::on("sod"), tempfile::tempdir().unwrap());
    window.key_with(Modifiers::SHIFT, Key::ArrowLeft);
    let saved = window.frame();
    for name in ["a.png", "a.csv", "a.json"] {
        window.click("Export");
        window.give_path(&folder.path().join(name));
        assert!(window.says("Exported"), "{:?}", window.app().notice);
    }
    let picture = resvg::tiny_skia::Pixmap::load_png(folder.path().join("a.png")).unwrap();
    assert_eq!((picture.width(), picture.height()), (1920, 1080));

    std::fs::write(folder.path().join("bad.json"), "{\"gama\": 1}").unwrap();
    let drop_file = |window: &mut Window, name: &str| {
        window.0.input_mut().dropped_files.push(Arc::new(Dropped(folder.path().join(name))));
        window.settle();
    };
    drop_file(&mut window, "bad.json");
    assert!(window.says("did you mean \"gamma\"") && Arc::ptr_eq(&window.frame(), &saved));

    drop_file(&mut window, "a.csv");
    let still = window.app().workspace.imported.as_ref().unwrap().analysis().unwrap().still.clone();
    assert!(
        (still.reading.packets[0].star.p - 0.303_130_178).abs() < 1e-9 && (still.time - saved.report.time).abs() < 2e-3
    );

    window.key(Key::P);
    drop_file(&mut window, "a.json");
    assert_eq!((window.frame().still.cells(), window.frame().report.time), (saved.still.cells(), saved.report.time));
}

#[test]
fn a_problem_is_saved_and_opened_through_the_path_field() {
    let (mut window, folder) = (Window::on("lax"), tempfile::tempdir().unwrap());
    let path = folder.path().join("mine.json");
    window.key(Key::K);
    let problem = window.problem();
    window.key_with(Modifiers::COMMAND, Key::S);
    window.give_path(&path);
    window.key(Key::P);
    window.key_with(Modifiers::COMMAND, Key::O);
    window.give_path(&path);
    assert_eq!(window.problem(), problem);
    assert_eq!(state::dialogs::path::file_stem("../../etc/Pass wd"), "etc-pass-wd");
}

#[test]
fn the_figure_and_the_table_go_to_the_clipboard() {
    use eframe::egui::OutputCommand::{CopyImage, CopyText};
    let mut window = Window::on("sod");
    for label in ["Copy the table", "Copy the figure Ctrl+C"] {
        window.click("Edit");
        window.0.get_by_label(label).click_accesskit();
        window.0.step();
        match &window.0.output().platform_output.commands[..] {
            [CopyText(text)] => assert!(text.contains("3 shock\t") && label == "Copy the table"),
            [CopyImage(image)] => assert_eq!(image.size, [1920, 1080]),
            other => panic!("{other:?}"),
        }
        window.key(Key::Escape);
    }
}
