//! Old and unfinished results look so, and a thread that panics leaves the window working.

use super::*;
use crate::app::state::jobs::job::Job;
use crate::app::state::jobs::worker::Worker;
use crate::app::state::{Action, ViewChange};
use crate::figure::{Subject, SweepMode, Tab, View};
use crate::problem::Settings;
use crate::solver::Reconstruction;

#[test]
fn another_tube_dims_the_old_one_at_once_and_nothing_of_it_is_copied() {
    let mut window = Window::on("sod");
    let mut worker = Worker::accepting(&window.0.ctx, |_| false);
    worker.shown = window.app_mut().worker.shown.take();
    window.app_mut().worker = worker;
    assert!(!window.says("earlier result"));
    window.0.key_press(Key::P);
    window.0.run_steps(2);
    assert!(window.says("This is the earlier result") && !window.says("Correcting 3 waves"));
    window.0.event(Event::Copy);
    window.0.run_steps(2);
    assert!(window.says("has not been computed yet"));
}

#[test]
fn a_panic_in_the_solver_is_said_and_the_next_run_works() {
    let mut window = Window::on("sod");
    window.app_mut().worker = Worker::accepting(&window.0.ctx, |request| {
        assert!(request.problem.cells != 800, "eight hundred");
        true
    });
    window.settle();
    window.0.key_press(Key::N);
    window.until(AppState::has_failed);
    assert!(
        window.says("A fault in shockscope stopped this work: eight hundred") && window.says("could not be computed")
    );
    assert_eq!(window.problem().cells, 800);
    window.key(Key::N);
    window.assert_is_fresh_run();
    assert!(!window.says("A fault") && !window.says("earlier result"));
}

#[test]
fn a_panic_in_an_export_ends_it() {
    let mut window = Window::on("sod");
    window.app_mut().files.export = Some(Job::spawn(&window.0.ctx, async |_| panic!("no ink")));
    window.until(|app| app.files.export.is_none());
    assert!(window.says("no ink"));
}

fn sweep_legend(window: &mut Window, sweep: SweepMode) -> Vec<String> {
    window.app_mut().act(Action::View(ViewChange::To(Box::new(View { tab: Tab::Sweep, sweep, ..View::default() }))));
    window.0.run_steps(2);
    window.until(|app| !app.sweeps.is_busy());
    window.figure().drawn_legend().into_iter().map(|entry| entry.0).collect()
}

#[test]
fn sweeps_follow_the_slider_and_draw_the_pinned_schemes() {
    let mut window = Window::on("sod");
    (window.app_mut().sweeps.lists.every, window.app_mut().sweeps.lists.cells) = ("5,40,400".into(), "50,100".into());
    let muscl = Settings { scheme: Some(Reconstruction::Muscl), every: Some(40), ..Settings::default() };
    for action in
        [Action::Set(muscl), Action::Pin, Action::Set(Settings { scheme: Some(Reconstruction::WenoJs), ..muscl })]
    {
        window.app_mut().act(action);
    }
    let against_k = sweep_legend(&mut window, SweepMode::Every);
    assert!(
        against_k.iter().any(|name| name.starts_with("MUSCL") && name.ends_with(": threshold 40")),
        "{against_k:?}"
    );
    let against_n = sweep_legend(&mut window, SweepMode::Order);
    assert_eq!(against_n.iter().filter(|name| name.contains("K = 40: order")).count(), 2, "{against_n:?}");
    assert!(against_n.iter().all(|name| !name.contains("K = 10")));
}

#[test]
fn against_n_takes_the_fine_grid_where_nothing_is_exact() {
    let mut window = Window::on("blast-waves");
    window.app_mut().sweeps.lists.cells = "50,100".into();
    assert!(sweep_legend(&mut window, SweepMode::Order)[0].starts_with("uncorrected: order"));
    assert!(matches!(window.app().subject(), Some(Subject::Sweep(sweep)) if sweep.plan.has_reference));
}
