//! Nothing that was typed or made is lost.

use eframe::egui::{ViewportCommand, ViewportEvent, ViewportId};

use super::state::jobs::job::Job;
use super::state::{Action, Closing, RecentEntry};
use super::*;
use crate::figure::Tab;

/// Sod with a right pressure of 0.2, in a window that remembers in a folder.
fn edited(autosave: Option<&Path>) -> Window {
    let mut window = Window::open(builder(), preset("sod"), autosave);
    window.key(Key::End);
    window.click("Edit the tube");
    window.0.run_steps(10);
    window.fill("pressure of state #2", "0.2");
    window
}

fn ask_to_close(window: &mut Window) {
    window.0.input_mut().viewports.entry(ViewportId::ROOT).or_default().events.push(ViewportEvent::Close);
    window.0.run_steps(3);
}

fn problem_in(path: &Path) -> Problem {
    Problem::from_json(&std::fs::read_to_string(path).unwrap()).unwrap()
}

#[test]
fn closing_asks_only_about_edits_and_can_save_them() {
    let mut looked_at = Window::on("sod");
    looked_at.key(Key::K);
    ask_to_close(&mut looked_at);
    assert_eq!(looked_at.app().closing, Closing::No);

    let (mut window, folder) = (edited(None), tempfile::tempdir().unwrap());
    ask_to_close(&mut window);
    assert!(window.says("Save “Sod (edited)”?") && window.says("will be lost"));
    window.click("Keep working");
    assert_eq!(window.app().closing, Closing::No);

    window.type_in("density of state #1", "3");
    ask_to_close(&mut window);
    window.click("Save");
    window.give_path(&folder.path().join("mach-1.5"));
    assert_eq!(window.app().closing, Closing::Now);
    assert_eq!(problem_in(&folder.path().join("mach-1.5.json")).states[0].rho, 3.0);
}

#[test]
fn the_key_for_quitting_asks_to_close() {
    let mut window = edited(None);
    window.0.event(Event::Key {
        key: Key::Q,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: Modifiers::COMMAND,
    });
    let asks = |window: &Window| {
        window.0.output().viewport_output[&ViewportId::ROOT].commands.contains(&ViewportCommand::Close)
    };
    window.0.step();
    assert!(asks(&window) && window.app().sharing.dialog.is_none());
}

#[test]
fn closing_waits_for_an_export() {
    let (mut window, (finish, gate)) = (Window::on("sod"), std::sync::mpsc::channel());
    let job = Job::spawn(&window.0.ctx, async move |link| link.send(Ok(gate.recv().unwrap())));
    window.app_mut().files.export = Some(job);
    ask_to_close(&mut window);
    assert!(window.says("The window closes when it is done.") && window.app().closing == Closing::WaitingForExport);
    finish.send("Exported.".to_owned()).unwrap();
    window.until(|app| app.closing == Closing::Now);
}

#[test]
fn the_last_tube_comes_back_even_after_a_crash() {
    let folder = tempfile::tempdir().unwrap();
    let mut crashed = edited(Some(folder.path()));
    crashed.key(Key::B);
    let (file, tube) = (folder.path().join("tubes.json"), crashed.problem());
    crashed.until(|_| std::fs::read_to_string(&file).is_ok_and(|text| !text.contains("\"pins\": []")));
    std::mem::forget(crashed);

    let window = Window::open(builder(), Launch::default(), Some(folder.path()));
    assert!(window.problem() == tube && window.says("from last time") && window.says("Unpin run 1"));
    drop(window);

    // A start on something else sets it aside.
    drop(Window::open(builder(), preset("lax"), Some(folder.path())));
    let mut window = Window::open(builder(), Launch::default(), Some(folder.path()));
    assert_eq!(window.problem().name, "Lax");
    window.click("File");
    window.0.get_by_label_contains("Recent").click();
    window.settle();
    window.click("Sod (edited) not saved");
    assert!(window.problem() == tube && window.app().workspace.document.recent.0.is_empty());
    drop(window);

    std::fs::write(&file, "{\"last\": 1").unwrap();
    assert_eq!(Window::open(builder(), Launch::default(), Some(folder.path())).problem().name, "Sod");
}

#[test]
fn two_windows_keep_each_others_unsaved_tubes() {
    let folder = tempfile::tempdir().unwrap();
    let is_stored =
        |text: &str| std::fs::read_to_string(folder.path().join("tubes.json")).is_ok_and(|it| it.contains(text));
    let mut windows = [edited(Some(folder.path())), edited(Some(folder.path()))];
    for (index, pressure) in [(0, "0.311"), (1, "0.312"), (0, "0.313"), (1, "0.314")] {
        windows[index].fill("pressure of state #2", pressure);
        windows[index].until(|_| is_stored(pressure));
    }
    assert!(is_stored("0.313") && !is_stored("0.311") && !is_stored("0.312"));
    let tubes = windows.map(|window| window.problem());
    let mut window = Window::open(builder(), Launch::default(), Some(folder.path()));
    assert_eq!(window.problem(), tubes[1]);
    let recent = &window.app().workspace.document.recent.0;
    let is_other = |entry: &RecentEntry| matches!(entry, RecentEntry::Unsaved(version) if version.problem == tubes[0]);
    let index = recent.iter().position(is_other).unwrap();
    window.app_mut().act(Action::Recent(index));
    assert_eq!(window.problem(), tubes[0]);
}

#[test]
fn save_writes_the_open_file_unless_that_would_lose_something() {
    let (mut window, folder) = (edited(None), tempfile::tempdir().unwrap());
    let path = folder.path().join("Röhre.json");
    window.key_with(Modifiers::COMMAND, Key::S);
    window.give_path(&folder.path().join("missing/a.json"));
    assert!(window.says("does not exist"));
    window.give_path(&path);

    window.type_in("γ", "5/3");
    window.key_with(Modifiers::COMMAND, Key::S);
    assert!(window.app().files.dialog.is_none() && problem_in(&path).gamma == 5.0 / 3.0);
    window.key(Key::P);
    window.app_mut().act(Action::Recent(0));
    assert_eq!(*window.problem(), problem_in(&path));

    let saved = std::fs::read_to_string(&path).unwrap();
    for (text, warning) in
        [(format!("// mine\n{saved}"), "drops its comments"), (saved.replace("400", "500"), "has changed")]
    {
        std::fs::write(&path, &text).unwrap();
        window.key_with(Modifiers::COMMAND, Key::S);
        assert!(window.says(warning) && std::fs::read_to_string(&path).unwrap() == text);
        window.key(Key::Escape);
    }
}

#[test]
fn a_click_on_the_window_does_not_drop_what_the_systems_dialog_picks() {
    let (mut window, folder) = (Window::on("sod"), tempfile::tempdir().unwrap());
    let (pick, picked) = std::sync::mpsc::channel();
    window.click("Export");
    let context = window.0.ctx.clone();
    window.app_mut().files.dialog.as_mut().unwrap().wait_for(&context, move || picked.recv().ok());
    window.drag(&[Pos2::new(1200.0, 600.0)]);
    window.key(Key::Escape);
    pick.send(folder.path().join("picked")).unwrap();
    window.until(|app| app.files.dialog.is_none() && app.files.export.is_none());
    assert!(folder.path().join("picked.png").is_file());
    assert_eq!(crate::platform::file_dialog::existing_folder(&folder.path().join("no/such/a.png")), folder.path());
}

#[test]
fn pinned_runs_outlast_an_edit_and_a_snapshot_from_any_view() {
    let (mut window, folder) = (edited(None), tempfile::tempdir().unwrap());
    let path = folder.path().join("moment.json");
    [Key::B, Key::N, Key::B, Key::K].into_iter().for_each(|key| window.key(key));
    window.fill("γ", "1.3");
    window.key(Key::Num2);
    window.click("Export");
    window.give_path(&path);
    window.key(Key::P);
    window.app_mut().act(Action::Open(path.clone()));
    window.key(Key::Num1);
    let labels: Vec<_> = window.frame().still.layers[2..].iter().map(|layer| layer.label.clone()).collect();
    assert_eq!(labels, ["N = 400, K = 10, Newton 1", "N = 800, K = 10, Newton 1"]);

    window.app_mut().act(Action::Unpin(0));
    window.key_with(Modifiers::COMMAND, Key::S);
    let Content::Problem(document) = crate::files::open(&path).unwrap().0 else { panic!("not a problem") };
    assert!(document.saved.is_some() && document.pins.runs().len() == 1 && document.pins.runs()[0].gamma == 1.3);
}

#[test]
fn closing_a_lesson_brings_back_the_tube_and_the_view() {
    let mut window = edited(None);
    [Key::B, Key::G, Key::I, Key::Num2, Key::ArrowLeft].into_iter().for_each(|key| window.key(key));
    let before = (
        window.app().workspace.document.current.clone(),
        window.app().workspace.view.clone(),
        window.frame().report.time,
    );
    (0..6).for_each(|_| window.key(Key::PageDown));
    assert_eq!(window.app().workspace.view.tab, Tab::Phase);
    ask_to_close(&mut window);
    window.click("Keep working");
    window.click("Close lesson");
    let workspace = &window.app().workspace;
    assert_eq!((workspace.document.current.clone(), workspace.view.clone(), window.frame().report.time), before);
    assert!(workspace.document.recent.0.is_empty());
}
