//! What each view shows. Sod's star state is ExactPack's, as in `exact`, and its wave speeds follow.

use super::*;
use crate::figure::Scale;
use crate::files::Lesson;
use crate::riemann::Interval;

const STAR: [f64; 2] = [0.92745, 0.30313];
const SPEEDS: [&[f64]; 3] = [&[-1.18322, -0.07027], &[0.92745], &[1.75216]];

#[test]
fn profiles_zoom_together_and_show_cells_as_cells() {
    let mut window = Window::on("sod");
    assert_eq!(lines(&window.panel("rho")).len(), 3);
    window.click("uncorrected");
    window.click("Log scale for density");
    assert_eq!((lines(&window.panel("rho")).len(), window.panel("rho").y.scale), (2, Scale::Log));

    window.0.hover_at(window.place("p", [0.85, 0.5]));
    window.0.run_steps(2);
    assert!(window.says("x = 0.8"));
    window.0.event(Event::Zoom(20.0));
    window.settle();
    let [left, right] = window.panel("u").x.range.ends();
    assert!(left < 0.85 && 0.85 < right && (right - left - 0.05).abs() < 1e-3);
    assert!(
        lines(&window.panel("u"))[1]
            .chunks(2)
            .all(|step| step[0].y == step[1].y && (step[1].x - step[0].x - 0.0025).abs() < 1e-12)
    );
    window.click("Reset zoom");
    assert_eq!(window.panel("drv_s").x.range, Interval::UNIT);
}

#[test]
fn errors_and_the_plateau_zoom_show_the_drift() {
    let mut window = Window::on("severe-expansion");
    window.click("Star plateau");
    let velocity = window.panel("u");
    assert!(velocity.x.range.low > 0.9 && velocity.y.range.width() < 0.3);
    window.click("Error in velocity");
    let errors = window.panel("u_error");
    let at_plateau = |line: &&Vec<Point>| line.iter().find(|point| point.x > 1.12).unwrap().y;
    let [uncorrected, corrected] = lines(&errors).iter().map(at_plateau).collect::<Vec<_>>()[..] else {
        panic!("not two runs")
    };
    assert!(uncorrected > 1e-2 && corrected < 1e-12);
}

#[test]
fn tracks_follow_the_exact_waves_and_a_click_sets_the_time() {
    let mut window = Window::on("sod");
    window.click("x–t");
    for (track, speeds) in point_sets(&window.panel("t")).into_iter().zip(SPEEDS) {
        assert!(track.len() >= 75 * speeds.len());
        assert!(
            track.iter().all(|Point { x, y: t }| speeds.iter().any(|speed| (x - 0.5 - speed * t).abs() < 2.0 / 400.0)),
            "{speeds:?}"
        );
    }
    window.click("uncorrected beside it");
    assert_eq!(
        window.figure().panels().iter().map(|panel| &panel.title).collect::<Vec<_>>(),
        ["corrected", "uncorrected"]
    );
    window.drag(&[window.place("t", [0.3, 0.05])]);
    assert!((window.frame().report.time - 0.05).abs() < 1e-3);
}

#[test]
fn births_and_the_solvers_share_are_marked() {
    let mut window = Window::on("closed-tube");
    window.key(Key::Num2);
    assert!(
        point_sets(&window.panel("t"))
            .iter()
            .any(|set| set.len() == 1 && set[0].x == 1.0 && (set[0].y - 0.5 / 1.75216).abs() < 1e-5)
    );
    let row = window.frame().history.rows.iter().find(|row| row.time > 0.45).unwrap().clone();
    let [Interval { low: border, high: 1.0 }] = row.corrector.followed_spans(row.cells.grid().extent()).unwrap()[..]
    else {
        panic!("not one span up to the wall")
    };
    assert!((0.03..0.1).contains(&border));
}

#[test]
fn the_curves_cross_at_the_star_state_and_states_can_be_dragged() {
    let mut window = Window::on("sod");
    window.click("p–u");
    let panel = window.panel("phase_p");
    let at_star = |line: &&Vec<Point>| {
        let pair = line.windows(2).find(|pair| pair[0].y <= STAR[1] && STAR[1] < pair[1].y)?;
        Some(pair[0].x + (STAR[1] - pair[0].y) / (pair[1].y - pair[0].y) * (pair[1].x - pair[0].x))
    };
    let crossings: Vec<_> = lines(&panel).iter().filter_map(at_star).collect();
    assert!(crossings.len() == 2 && crossings.iter().all(|u| (u - STAR[0]).abs() < 1e-3), "{crossings:?}");

    let moves = [
        (1, [-2.5, 0.5], "shock · contact · shock"),
        (1, [0.0, 1.7], "shock · contact · rarefaction"),
        (1, [4.5, 0.05], "rarefaction · contact · rarefaction"),
        (0, [-3.5, 0.1], "rarefaction · vacuum · rarefaction"),
    ];
    for (index, goal, pattern) in moves {
        let state = window.problem().states[index];
        let (from, to) = (window.place("phase_p", [state.u, state.p]), window.place("phase_p", goal));
        window.drag(&[from, from.lerp(to, 0.5), to]);
        assert!(window.figure().lead.contains(pattern), "{}", window.figure().lead);
    }
}

#[test]
fn the_correction_view_walks_through_a_real_correction() {
    let mut window = Window::on("sod");
    window.click("Correction");
    window.click("Go to the first correction");
    window.click("4.  Close");
    let workings = window.frame().workings.clone().unwrap();
    assert_eq!(
        (workings.number, &workings.after[crate::gas::Quantity::Density].values),
        (1, &window.frame().still.cells().mass)
    );
    let [seed, update] = workings.packets[0].1.closure.iterates[..] else { panic!("not one update") };
    let newton = window.panel("newton_f");
    let [Point { x: p0, y: f0 }, Point { x: p1, y: f1 }] = lines(&newton)[1][..] else { panic!("no tangent") };
    assert!(
        (p0 - f0 * (p1 - p0) / (f1 - f0) - update).abs() < 1e-12
            && (update - STAR[1]).abs() < 0.1 * (seed - STAR[1]).abs()
    );

    let errors = point_sets(&window.panel("star_error"))[0].clone();
    assert!(errors[0].y > 1e-6 && errors[1].y < 1e-2 * errors[0].y && errors[4].y < 1e-14);
    window.key(Key::ArrowDown);
    assert!(window.figure().lead.starts_with("Step 5 of 5"));
}

#[test]
fn every_lesson_page_loads() {
    let mut window = Window::on("sod");
    for page in Lesson::built_in().into_iter().flat_map(|lesson| lesson.pages) {
        window.key(Key::PageDown);
        window.until(|app| {
            app.frame().is_some_and(|frame| *frame.problem == page.screen.problem) && app.subject().is_some()
        });
        assert!(window.says(&page.words.text) && window.says(&page.words.question) && !window.says(&page.words.answer));
        assert!(window.app().workspace.view == page.screen.view && !window.figure_panel().canvas.areas().is_empty());
        assert!(page.screen.moment.plays || window.frame().report.time >= page.screen.moment.time);
        window.key(Key::A);
        assert!(window.says(&page.words.answer));
    }
}

#[test]
fn lecture_mode_puts_the_controls_away_and_help_lists_the_keys() {
    let mut window = Window::on("sod");
    let style = |window: &Window| window.figure_panel().canvas.scene().unwrap().style;
    let usual = style(&window);
    window.key(Key::L);
    window.key(Key::T);
    let style = style(&window);
    assert!(!window.says("Cells N") && style.dark && style.em > 1.3 * usual.em && style.line > 1.5 * usual.line);
    window.key(Key::H);
    assert!(window.says("zoom to the star plateau"));
    (0..2).for_each(|_| window.key(Key::Escape));
    assert!(window.says("Cells N") && !window.says("zoom to the star plateau"));
}
