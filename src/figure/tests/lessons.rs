//! What the built-in lessons say, against the data on their pages.

use pollster::FutureExt;

use super::*;
use crate::exact::{Exact, solve};
use crate::files::Lesson;
use crate::gas::Parcel;
use crate::playback::Curve;
use crate::riemann::{Interval, Kind, Riemann};
use crate::run::Status;
use crate::track::EventKind;

/// A page as it opens, or at its end if it plays.
struct Shown {
    problem: Problem,
    view: View,
    frame: Arc<Frame>,
}

/// The page with these numbers from 1. It must still say `claim`, so that no test outlives its sentence.
#[track_caller]
fn page(lesson: usize, number: usize, claim: &str) -> Shown {
    let page = Lesson::built_in().swap_remove(lesson - 1).pages.swap_remove(number - 1);
    assert!(
        [&page.words.text, &page.words.question, &page.words.answer].iter().any(|text| text.contains(claim)),
        "{claim}"
    );
    let frame = frame(
        &page.screen.problem,
        if page.screen.moment.plays { page.screen.problem.time } else { page.screen.moment.time },
    );
    Shown { problem: page.screen.problem, view: page.screen.view, frame }
}

fn frame(problem: &Problem, time: f64) -> Arc<Frame> {
    let Subject::Run(frame) = subject(problem, Target::Time(time)) else { panic!("not a run") };
    frame
}

fn curve(frame: &Frame, quantity: Quantity) -> &Curve {
    &frame.still.layers[0].curves[quantity]
}

impl Shown {
    fn figure(&self) -> Figure {
        Figure::new(&Subject::Run(self.frame.clone()), &self.view)
    }
}

#[test]
fn the_four_patterns_are_on_show_and_vacuum_is_within_the_axis() {
    for (number, claim, pattern) in [
        (1, "only on the right", "rarefaction · contact · shock"),
        (2, "both waves are shocks", "shock · contact · shock"),
        (3, "below both states", "rarefaction · contact · rarefaction"),
        (4, "mirror image", "shock · contact · rarefaction"),
    ] {
        assert!(page(2, number, claim).figure().lead.contains(pattern));
    }
    let parting = page(2, 3, "beyond u = 13");
    let axis = panel(&parting.figure(), "phase_p").x.clone();
    let [left, right] = parting.problem.states[..] else { panic!("not two states") };
    let dragged = {
        let parcel = |state| Parcel { state, medium: parting.problem.uniform_medium() };
        solve(Riemann::new(parcel(left), parcel(Primitive { u: 13.0, ..right })))
    };
    assert!(axis.share(13.0) < 0.9 && dragged.riemann.opens_vacuum());
    // The right fan's tail, which ends the vacuum, is still in the tube.
    assert!(0.5 + dragged.waves[2].speeds.low * parting.problem.time < 1.0);
}

#[test]
fn each_spike_sees_its_family() {
    let [z, s, w] = page(3, 1, "ẘ flat across the blue fan").frame.still.spikes.each_ref().map(|spike| spike.at(0.37));
    let shelf = 4.0 / (2.4 * page(3, 4, "4/((γ + 1)t)").problem.time);
    assert!((z / shelf - 1.0).abs() < 1e-3 && w.abs() < 1e-3 * z && s.abs() < 1e-3 * z);
    let [z, s, w] = page(3, 2, "s̊ alone").frame.still.spikes.each_ref().map(|spike| spike.at(0.8));
    assert!(s > 10.0 && z.abs().max(w.abs()) < 1e-9);
    let blast = page(3, 3, "negative spike").frame;
    let [z, s, w] = &blast.still.spikes;
    assert!(z.at(0.239) < -100.0 && s.at(0.239) > 10.0 && w.at(0.8) > 0.0);
}

#[test]
fn the_contact_is_smeared_over_more_cells_than_the_shock() {
    let sod = page(4, 1, "the contact the wider").frame;
    let cells_within = |low: f64, high: f64| {
        let inner = low + 0.1 * (high - low)..high - 0.1 * (high - low);
        curve(&sod, Quantity::Density).values.iter().filter(|rho| inner.contains(rho)).count()
    };
    assert!(cells_within(0.26557, 0.42632) > cells_within(0.125, 0.26557));
}

#[test]
fn noh_has_a_dip_that_a_finer_grid_only_narrows() {
    let noh = page(4, 2, "u and p are flat, but at x = 0.5 e is too high and ρ has a deep dip");
    let axis = panel(&noh.figure(), "rho").y.clone();
    assert!(noh.view.zoom.contains_key("rho"), "the axis must hold still while N is raised");
    let dip = |frame: &Frame| {
        let rho = curve(frame, Quantity::Density);
        let middle = rho.grid.cells_between([0.4, 0.6].into());
        assert!(curve(frame, Quantity::Pressure).values[middle.clone()].iter().all(|p| (0.75 * p - 1.0).abs() < 5e-3));
        assert!(axis.share(rho.at(0.5)) > 0.0 && curve(frame, Quantity::Energy).at(0.5) > 0.6);
        (rho.values[middle].iter().filter(|&&rho| rho < 3.95).count() as f64 * rho.grid.dx(), 4.0 - rho.at(0.5))
    };
    let (width, depth) = dip(&noh.frame);
    let (finer_width, finer_depth) = dip(&frame(&Problem { cells: 200, ..noh.problem.clone() }, noh.problem.time));
    assert!(depth > 0.8 && finer_width < 0.6 * width && finer_depth > 0.99 * depth);
}

#[test]
fn parting_streams_overheat_and_a_fan_overshoots_at_its_tail() {
    let parting = page(4, 3, "The solver makes a peak").frame;
    let energy = curve(&parting, Quantity::Energy);
    assert!(energy.at(0.0) > 1.5 * energy.at(0.1).max(energy.at(-0.1)));
    let severe = page(4, 4, "Near x = 1.1").frame;
    let u = &severe.still.layers[1].curves[Quantity::Velocity];
    let fastest = (0..u.grid.cells).max_by(|&a, &b| u.values[a].total_cmp(&u.values[b])).unwrap();
    assert!((u.grid.centre(fastest) - 1.1).abs() < 0.05);
}

#[test]
fn the_five_pages_are_the_five_steps_of_one_correction() {
    let (first, pages) = (page(5, 1, "all in the first correction of one run"), &Lesson::built_in()[4].pages);
    assert_eq!(pages.len(), STAGES.len());
    for (index, page) in pages.iter().enumerate() {
        assert_eq!(
            (&page.screen.problem, page.screen.moment.time, page.screen.view.tab, page.screen.view.stage),
            (&first.problem, pages[0].screen.moment.time, Tab::Correction, index)
        );
    }
    let workings = first.frame.workings.as_ref().unwrap();
    let geometry = &workings.packets[0].1.geometry;
    assert!(workings.number == 1 && workings.correction.written && geometry.detected.iter().all(Option::is_some));
    assert!(
        pages[2].words.text.contains("a single cell")
            && geometry.star_cells.clone().into_iter().all(|cells| cells.len() == 1)
    );

    let newton = page(5, 4, "doubles the correct digits").frame;
    let error = |index: usize| (newton.history.records[index].stars[0].1 - newton.exact.packets[0].1.star.p).abs();
    assert!(error(0) < 1e-3 && error(1) < 10.0 * error(0).powi(2) && error(2) < 1e-15);
}

#[test]
fn the_shell_within_one_cell_has_the_stated_figures() {
    let shown = page(6, 1, "Mach number of 153,000");
    let (problem, profile) = (&shown.problem, shown.frame.exact.packets[0].1);
    let mach = profile.waves[2].speeds.low / problem.gas().sound_speed(problem.states[1]);
    assert_eq!(((mach / 1e3).round(), problem.states[1].rho / problem.states[0].rho), (153.0, 9000.0));
    let [_, contact, shock] = page(6, 2, "0.196 of a cell").frame.report.reading.packets[0].waves;
    let gap = (shock.reconstructed.unwrap()[0] - contact.reconstructed.unwrap()[0]) / problem.grid().dx();
    assert!((gap - 0.196).abs() < 5e-4);
    let shell = page(6, 3, "density of 54,000").frame;
    assert_eq!(shell.report.reading.packets[0].star.rho_right.round(), 54_000.0);
    assert!(shell.still.cells().mass.iter().all(|&rho| rho < 27_000.0));
}

#[test]
fn the_median_climbs_at_once_and_each_time_less_far() {
    let problem = page(7, 1, "From the third on, each takes it down to round-off, and it climbs again at once").problem;
    let points = Trace::new(Arc::new(problem), &|| true).block_on().unwrap().plateau;
    let corrections: Vec<_> = (1..points.len()).filter(|&index| points[index].x == points[index - 1].x).collect();
    assert_eq!(corrections.len(), 9);
    assert!(corrections.windows(2).all(|pair| points[pair[1] - 1].y < points[pair[0] - 1].y));
    for pair in corrections[2..].windows(2) {
        let a_third_on = pair[0] + (pair[1] - pair[0]) / 3;
        assert!(points[pair[0]].y < 1e-13 && points[a_third_on].y > 1e-13, "{:?}", &points[pair[0]..=a_third_on]);
    }
}

#[test]
fn the_threshold_is_where_the_lesson_puts_it() {
    let problem = Arc::new(page(7, 2, "leaves beyond K = 30 and passes 1e-10 just after K = 100").problem);
    let plan = Plan::new(problem, vec![4, 25, 63, 100, 125], Some(vec![400, 800]), None).unwrap();
    let Subject::Sweep(sweep) = swept(plan) else { panic!("not a sweep") };
    assert_eq!([1e-14, 1e-10].map(|tolerance| sweep.threshold(800, 1, tolerance)), [Some(25), Some(100)]);
    assert!(sweep.runs.iter().all(|run| run.status == Status::Completed));
    assert_eq!(sweep.threshold(400, 1, 1e-10), Some(4));
}

#[test]
fn the_three_waves_of_the_second_meeting_are_far_enough_apart_to_count() {
    assert!(curve(&page(8, 1, "Zero").frame, Quantity::Velocity).at(0.95).abs() < 1e-9);
    let meeting = page(8, 2, "Three. One shock goes on");
    let events = &meeting.frame.report.events;
    let births: Vec<_> = events.iter().filter(|event| event.kind != EventKind::StandDown).collect();
    assert_eq!(births.iter().map(|event| event.kind).collect::<Vec<_>>(), [EventKind::Reflection, EventKind::Birth]);
    let packet = meeting.frame.report.reading.packets.iter().find(|packet| packet.origin.t == births[1].t).unwrap();
    assert_eq!(packet.waves.map(|wave| wave.kind), [Kind::Shock, Kind::Contact, Kind::Shock]);
    let axis = panel(&meeting.figure(), "t").x.clone();
    let [left, middle, right] = packet.waves.map(|wave| axis.share(wave.detected.unwrap()[0]));
    assert!(0.0 < left && left + 0.15 < middle && middle + 0.15 < right && right < 1.0);

    let later = page(8, 3, "At t = 0.42 the fan reaches the left wall");
    assert!(Exact::new(&later.problem).end.is_some_and(|end| end.x == 0.0 && (end.t - 0.42).abs() < 5e-3));
    let activity = page(8, 4, "contacts are still kept sharp").frame.activity();
    assert!(activity.starts_with("No wave is followed any more. Sharpening"), "{activity}");
}

/// The last frame of a page's run, and then of each of its pins.
fn with_pins(lesson: usize, number: usize, claim: &str) -> Vec<Arc<Frame>> {
    let pins = Lesson::built_in()[lesson - 1].pages[number - 1].screen.pins.clone();
    let pinned = pins.runs().iter().map(|pin| frame(pin, pin.time));
    [page(lesson, number, claim).frame].into_iter().chain(pinned).collect()
}

#[test]
fn the_schemes_smear_and_ring_as_the_lesson_says() {
    let inner = 0.26557 + 0.016075..0.42632 - 0.016075;
    let width =
        |frame: &Arc<Frame>| curve(frame, Quantity::Density).values.iter().filter(|&rho| inner.contains(rho)).count();
    let sod = with_pins(11, 1, "12 cells at first order, 4 at second and 3 at fifth");
    assert_eq!(sod.iter().map(width).collect::<Vec<_>>(), [3, 12, 4]);

    let noh = with_pins(11, 4, "rings by over 5%, and the one listed as WENO-Z lies on the exact line");
    let ringing = |frame| {
        curve(frame, Quantity::Pressure).values[125..275].iter().map(|p| (0.75 * p - 1.0).abs()).fold(0.0, f64::max)
    };
    assert!(ringing(&noh[0]) < 1e-3 && ringing(&noh[1]) > 0.05);

    let at_rest = with_pins(11, 5, "HLL and Rusanov lie on each other");
    let [hllc, hll, rusanov] = [0, 1, 2].map(|run| at_rest[run].report.errors.unwrap().l1_rho);
    assert!(hllc < 1e-14 && hll > 0.01 && (hll / rusanov - 1.0).abs() < 1e-9);
    assert!(page(11, 6, "right to round-off").frame.report.errors.unwrap().plateau_p.unwrap() < 1e-15);
}

#[test]
fn the_orders_are_those_of_the_lesson() {
    let [first, fifth] = [(2, "0.66, and not 1"), (3, "7 to 14 times")].map(|(number, claim)| {
        let problem = Arc::new(page(11, number, claim).problem);
        let plan = Plan::new(problem, vec![0], Some(vec![100, 200, 400, 800, 1600]), None).unwrap();
        let Subject::Sweep(sweep) = swept(plan) else { panic!("not a sweep") };
        sweep
    });
    let (first, fifth) = (first.series_of(0, 1), fifth.series_of(0, 1));
    assert!((first.fit.unwrap().order - 0.66).abs() < 0.005 && (0.9..1.0).contains(&fifth.fit.unwrap().order));
    let gain = |grid: usize| (first.runs[grid].l1_rho.unwrap() / fifth.runs[grid].l1_rho.unwrap()).round();
    assert_eq!([gain(0), gain(4)], [7.0, 14.0]);
}

#[test]
fn the_newton_step_can_be_seen_and_the_birth_is_not_given_away() {
    let figure = page(5, 4, "how little that misses the root").figure();
    let [whole, magnified, _] = figure.panels()[..] else { panic!("not three panels") };
    let [Mark::Line(curve, _), Mark::Line(tangent, _)] = &whole.marks[1..3] else { panic!("no curve and tangent") };
    assert!((whole.y.share(curve[0].y) - whole.y.share(tangent[0].y)).abs() > 0.1);
    let [.., Mark::Points(update, _), Mark::Points(root, _)] = &magnified.marks[..] else {
        panic!("no update and root")
    };
    assert!((magnified.x.share(update[0].x) - magnified.x.share(root[0].x)).abs() > 0.3);

    let paused = page(13, 3, "When will the shock be born?");
    let figure = paused.figure();
    for mark in &figure.panels()[2].marks {
        let (Mark::Line(points, _) | Mark::Points(points, _)) = mark else { continue };
        assert!(points.iter().all(|point| point.x <= paused.frame.still.time));
    }
}

#[test]
fn a_slow_squeeze_is_adiabatic_and_a_fast_one_is_not() {
    let pressures = |shown: Shown| Interval::around(curve(&shown.frame, Quantity::Pressure).values.iter().copied());
    assert!((pressures(page(14, 1, "2.93 times")).high - 2.93).abs() < 0.02);
    assert!((pressures(page(14, 2, "leaves 0.27")).low - 0.27).abs() < 0.005);
    assert!(Interval::new(2.625, 2.655).contains(pressures(page(14, 4, "which is 2.64")).middle()));
    assert!(Interval::new(3.45, 3.55).contains(pressures(page(14, 5, "about 3.5")).middle()));
    let birth = page(14, 3, "at t = 0.99").frame.report.events.last().unwrap().clone();
    assert!(birth.kind == EventKind::Formation && (birth.t - 0.99).abs() < 0.005);
}

#[test]
fn the_nozzle_and_the_blasts_have_the_figures_of_their_lessons() {
    let at = |shown: &Shown, quantity: Quantity, x: f64| curve(&shown.frame, quantity).at(x);
    let pages = [(1, "Mach 0.44"), (2, "reached Mach 1"), (3, "mass flow of 0.685"), (4, "it is 1.85")]
        .map(|(number, claim)| page(15, number, claim));
    assert!(pages.iter().all(|shown| shown.frame.regime().unwrap().contains("has been steady")));
    assert!(
        (at(&pages[0], Quantity::Mach, 1.0) - 0.44).abs() < 0.005
            && (at(&pages[3], Quantity::Mach, 2.0) - 1.85).abs() < 0.01
    );
    assert!(pages[1..].iter().all(|shown| (at(shown, Quantity::MassFlow, 0.5) - 0.685).abs() < 1e-3));
    assert!(
        pages[1].frame.exact.shock(1.0) < pages[2].frame.exact.shock(1.0)
            && pages[3].frame.regime().unwrap().starts_with("At its design")
    );
    let has_shock = |p: f64| {
        Exact::new(&pages[3].problem.with_back_pressure(crate::riemann::Side::Right, p.into())).shock(1.0).is_some()
    };
    assert!(has_shock(0.62) && !has_shock(0.61));
    for (shown, speed) in [(page(16, 2, "power 2/5"), 0.4), (page(16, 3, "its speed is 0.67"), 0.67)] {
        let reading = &shown.frame.report.reading;
        let shock = reading
            .packets
            .iter()
            .flat_map(|it| &it.waves)
            .chain(&reading.other_waves)
            .find(|wave| wave.fitted)
            .unwrap();
        assert!((shock.speed.unwrap()[0] - speed).abs() < 0.01 && (shock.reconstructed.unwrap()[0] - 1.0).abs() < 0.01);
    }
}
