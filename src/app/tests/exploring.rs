//! The K sweep view.

use super::*;

fn finished_runs(window: &Window) -> usize {
    window.app().sweeps.sweep().unwrap().runs.len()
}

#[test]
fn a_sweep_starts_gives_a_threshold_and_loads_a_run() {
    let mut window = Window::on("leblanc");
    window.click("K sweep");
    window.until(|app| !app.sweeps.is_busy());
    assert!(window.says("30 of 30 runs"));
    let lead = window.figure().lead;
    assert!(lead.starts_with("The threshold is K = 100") && lead.contains("published"), "{lead}");

    let (line, lower) = (window.place("plateau_error", [5.0, 1e-10]), window.place("plateau_error", [5.0, 1e-13]));
    window.drag(&[line, line.lerp(lower, 0.5), lower]);
    assert!(window.app().workspace.view.tolerance == 1e-13 && !window.figure().lead.contains("K = 100"));

    window.drag(&[window.place("plateau_error", [200.0, 1e-8])]);
    assert_eq!((window.frame().problem.every, finished_runs(&window)), (200, 30));
    window.assert_is_fresh_run();
}

#[test]
fn a_sweep_can_be_cancelled_and_never_shows_another_problems_points() {
    let mut window = Window::on("sod");
    window.click("K sweep");
    window.fill("List of K", "1..1000");
    window.until(|app| app.sweeps.sweep().is_some_and(|sweep| !sweep.runs.is_empty()));
    window.click("Cancel");
    let done = finished_runs(&window);
    window.0.run_steps(20);
    assert!(done < 1000 && finished_runs(&window) == done);

    window.click("Start again");
    window.key(Key::P);
    window.until(|app| app.sweeps.sweep().is_some_and(|sweep| sweep.runs.len() > 2));
    assert!(window.app().sweeps.sweep().unwrap().runs.iter().all(|run| (run.cells, run.time) == (900, 0.4)));

    window.fill("List of K", "50..1");
    assert!(window.says("reversed") && window.app().sweeps.lists.every == "1..1000");
}

#[test]
fn a_map_draws_its_threshold_and_loads_a_tile() {
    let mut window = Window::on("sod");
    window.click("K sweep");
    window.fill("List of K", "3,30,300");
    window.click("Map of K × N");
    window.until(|app| !app.sweeps.is_busy());
    let map = window.figure().panels()[0].clone();
    let threshold = lines(&map)[0];
    assert!(threshold.is_sorted_by_key(|point| point.x) && threshold[0].x < 30.0 && threshold[9].x > 300.0);
    let area = window.figure_panel().canvas.areas()[0].clone();
    window.drag(&[pointer::place(&area, window.figure_panel().canvas.on_screen(area.rect), Point::new(30.0, 200.0))]);
    assert_eq!((window.frame().problem.cells, window.frame().problem.every, finished_runs(&window)), (200, 30, 15));
}

#[test]
fn up_to_four_pinned_runs_show_in_the_profiles_and_against_time() {
    let mut window = Window::on("sod");
    for _ in 0..5 {
        window.key(Key::B);
        window.key(Key::K);
    }
    assert_eq!(lines(&window.panel("rho")).len(), 3 + 4);
    window.click("K sweep");
    window.click("Against time");
    window.until(|app| !app.sweeps.is_busy());
    assert_eq!(window.figure().legend[1].0, "N = 400, K = 10, Newton 1");
    // The two runs with the most corrections are bands, with a line at each edge.
    assert_eq!(lines(&window.panel("plateau_error")).len(), 1 + 4 + 2);
    window.key(Key::P);
    assert!(window.app().workspace.document.current.pins.runs().is_empty());
}

#[test]
fn the_fine_grid_gives_an_l1_where_the_exact_solution_ends() {
    let mut window = Window::on("closed-tube");
    window.fill("Cells N", "100");
    window.click("K sweep");
    window.fill("List of K", "5,10");
    for has_l1 in [false, true] {
        window.until(|app| !app.sweeps.is_busy());
        let sweep = window.app().sweeps.sweep().unwrap();
        assert!(sweep.runs.len() == 3 && sweep.runs.iter().all(|run| sweep.l1_rho(run).is_some() == has_l1));
        window.click("fine grid");
    }
}
