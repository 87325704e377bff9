//! Figures at awkward moments and sizes.

mod choosing;
mod laboratory;
mod lessons;
mod misleading;
mod reasons;
mod values;

use std::sync::{Arc, Mutex};

use pollster::FutureExt;

use super::view_file::axis_keys;
use super::*;
use crate::gas::{Primitive, Quantity};
use crate::playback::{Frame, Point, Request, Runner, Target};
use crate::problem::Problem;
use crate::study::Trace;
use crate::study::sweep::{Plan, Sweep};

const STYLE: Style = Style { dark: false, em: 13.5, line: 1.0, caption: true };

fn subject(problem: &Problem, target: Target) -> Subject {
    let request =
        Request { target, uncorrected: true, workings: true, ..Request::new(Arc::new(problem.clone()), None) };
    Subject::Run(Arc::new(Runner::default().frame(&request, &|_| true).block_on().unwrap()))
}

fn swept(plan: Plan) -> Subject {
    let runs = Mutex::new(Vec::new());
    plan.run(&|| true, &|outcome| runs.lock().unwrap().push(outcome)).block_on();
    Subject::Sweep(Arc::new(Sweep { runs: runs.into_inner().unwrap(), ..Sweep::new(plan) }))
}

fn panel<'a>(figure: &'a Figure, y_key: &str) -> &'a Panel {
    figure.panels().into_iter().find(|panel| panel.y.key == Some(y_key)).unwrap()
}

fn views(problem: &Problem) -> Vec<View> {
    let everything = View { show: Show::NAMED.iter().map(|named| named.1).collect(), ..View::of_problem(problem) };
    let mut views = vec![
        View { errors: Quantity::ALL.into(), ..everything.clone() },
        View { plateau: true, log: Quantity::ALL.into(), ..everything.clone() },
        View {
            zoom: axis_keys().into_iter().map(|key| (key.to_owned(), [0.5, 0.5 + 1e-13].into())).collect(),
            ..everything.clone()
        },
        View {
            zoom: axis_keys().into_iter().map(|key| (key.to_owned(), [-1e140, 1e140].into())).collect(),
            tab: Tab::Xt,
            ..everything.clone()
        },
        View { tab: Tab::Xt, field: MapField::Spikes, ..everything.clone() },
        View { tab: Tab::Phase, packet: 7, ..everything.clone() },
        View { tab: Tab::Gauges, gauged: Quantity::ALL[2..5].to_vec(), ..everything.clone() },
    ];
    views.extend((0..5).map(|stage| View { tab: Tab::Correction, stage, ..everything.clone() }));
    views
}

#[test]
fn every_view_of_every_problem_stays_on_the_sheet() {
    let sod = Problem::preset("sod").unwrap();
    let odd = [
        Problem { states: vec![sod.states[0]; 2], ..sod.clone() },
        Problem { states: vec![sod.states[0]], interfaces: Vec::new(), ..sod.clone() },
        Problem { states: vec![Primitive::default(), sod.states[0]], every: 0, ..sod.clone() },
        Problem {
            states: vec![Primitive::new(1e-24, 0.0, 1e-12), Primitive::new(1e-26, 0.0, 1e-15)],
            domain: [0.0, 3e18],
            interfaces: vec![1e18],
            time: 1e11,
            ..sod
        },
    ];
    for problem in Problem::presets().map(|preset| preset.1).chain(odd).map(|problem| Problem { cells: 120, ..problem })
    {
        for subject in
            [Target::Step(0), Target::Step(1), Target::Time(problem.time)].map(|target| subject(&problem, target))
        {
            for (view, size) in
                views(&problem).into_iter().zip([[1000.0, 600.0], [1000.0, 600.0], [90.0, 70.0]].into_iter().cycle())
            {
                let figure = Figure::new(&subject, &view);
                assert!(
                    figure
                        .panels()
                        .iter()
                        .flat_map(|panel| panel.x.key.into_iter().chain(panel.y.key))
                        .all(|key| axis_keys().contains(&key))
                );
                let scene = Scene::new(&figure, size, STYLE);
                for item in scene.items.iter().filter(|_| size[0] > 100.0) {
                    let points = match item {
                        Item::Path { points, .. } | Item::Polygon { points, .. } => points.clone(),
                        Item::Circle { centre: at, .. } | Item::Text { at, .. } => vec![*at],
                        Item::Band { upper, lower, .. } => [&upper[..], lower].concat(),
                        Item::Rect { rect, .. } | Item::Image { rect, .. } => {
                            vec![[rect.left, rect.top], [rect.right, rect.bottom]]
                        }
                    };
                    assert!(
                        points.iter().all(|point| (0..2).all(|axis| (0.0..=size[axis]).contains(&point[axis]))),
                        "{}: {item:?}",
                        problem.name
                    );
                    assert!(
                        !matches!(item, Item::Text { text, .. } if text.contains("NaN") || text.contains("inf")),
                        "{}: {item:?}",
                        problem.name
                    );
                }
                scene.areas.iter().for_each(|area| {
                    assert!(!readout(&subject, &view, area, Point::new(0.5, 0.5)).to_text().contains("NaN"))
                });
            }
        }
    }
}

#[test]
fn axes_hold_still_and_vacuum_is_a_gap() {
    let problem = Problem::preset("vacuum").unwrap();
    let mut view = View::default();
    view.set(Show::Uncorrected, false);
    let [early, late] = [0.002, 0.03].map(|time| Figure::new(&subject(&problem, Target::Time(time)), &view));
    assert!(early.panels().iter().zip(late.panels()).all(|(a, b)| (&a.x, &a.y) == (&b.x, &b.y)));
    let velocity = late.panels().into_iter().find(|panel| panel.y.key == Some("u")).unwrap();
    let Some(Mark::Line(points, _)) = velocity.marks.last() else { panic!("no curve") };
    assert!(points[200].y.is_nan() && points[0].y == -10.0);
}

#[test]
fn a_scene_does_not_grow_with_n() {
    let points = |cells: usize| {
        let problem = Problem { cells, ..Problem::preset("sod").unwrap() };
        let scene =
            Scene::new(&Figure::new(&subject(&problem, Target::Step(30)), &View::default()), [1000.0, 600.0], STYLE);
        scene
            .items
            .iter()
            .map(|item| if let Item::Path { points, .. } = item { points.len() } else { 1 })
            .sum::<usize>()
    };
    assert!(points(100_000) <= points(1000));
}
