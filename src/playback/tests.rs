//! History and frames against plain runs.

mod corrections;

use std::sync::Arc;

use pollster::FutureExt;

use super::timeline::Timeline;
use super::*;
use crate::gas::Quantity;
use crate::problem::Problem;
use crate::riemann::{Family, Interval, Origin};
use crate::run::{Run, Saved, Status};
use crate::solver::Grid;

pub(crate) fn preset(name: &str) -> Arc<Problem> {
    Arc::new(Problem::preset(name).unwrap())
}

pub(crate) fn fresh(problem: &Problem, steps: usize) -> Run {
    let mut run = Run::new(problem.clone()).unwrap();
    (0..steps).for_each(|_| run.step());
    run
}

#[test]
fn scrubbing_gives_what_a_fresh_run_gives() {
    let problem = Arc::new(Problem { cells: 300, ..Problem::preset("closed-tube").unwrap() });
    let mut timeline = Timeline::new(problem.clone(), None);
    for step in [1400, 3, 1399, 1398, 0, 770, 1200, 10] {
        timeline.seek(Target::Step(step), &|_| true).block_on().unwrap();
        let run = fresh(&problem, step);
        assert_eq!((timeline.run.cells(), timeline.run.time()), (run.cells(), run.time()));
        assert_eq!(timeline.run.report().reading, run.report().reading);
        timeline.seek(Target::Time(0.6), &|_| true).block_on().unwrap();
        timeline.seek(Target::Time(run.time()), &|_| true).block_on().unwrap();
        assert_eq!(timeline.run.state.step, step);
    }
}

#[test]
fn history_stays_within_its_budget() {
    let problem = Arc::new(Problem { cells: 32, every: 1, time: 150.0, ..Problem::preset("closed-tube").unwrap() });
    let mut timeline = Timeline::new(problem, None);
    timeline.seek(Target::Time(150.0), &|_| true).block_on().unwrap();
    assert!(timeline.run.state.step > 20_000);
    assert!(
        timeline.checkpoint_count() <= 64
            && timeline.history.rows.len() <= 241
            && timeline.history.records.len() <= 2048
    );
}

#[test]
fn the_twin_is_the_uncorrected_run_at_the_same_time() {
    let request = Request { target: Target::Time(0.123), uncorrected: true, ..Request::new(preset("sod"), None) };
    let frame = Runner::default().frame(&request, &|_| true).block_on().unwrap();
    let twin = fresh(&Problem { time: frame.report.time, ..request.problem.uncorrected() }, 1000);
    assert_eq!(&frame.still.layers[1].cells, twin.cells());
}

#[test]
fn a_twin_that_was_hidden_is_not_computed_again() {
    let (mut runner, alone) = (Runner::default(), Request::new(preset("sod"), None));
    let both = Request { uncorrected: true, ..alone.clone() };
    [&both, &alone].into_iter().for_each(|request| drop(runner.frame(request, &|_| true).block_on()));
    assert!(runner.frame(&both, &|_| false).block_on().is_some());
}

#[test]
fn a_request_can_be_called_off_and_taken_up_again() {
    let (mut runner, request) = (Runner::default(), Request { uncorrected: true, ..Request::new(preset("sod"), None) });
    assert!(runner.frame(&request, &|share| share < 0.4).block_on().is_none());
    assert_eq!(
        runner.frame(&request, &|_| true).block_on().unwrap().still.cells(),
        fresh(&request.problem, 1000).cells()
    );
}

#[test]
fn a_collapsing_time_step_stops_the_run_at_its_cause() {
    let problem = preset("sod");
    let mut cells = problem.initial_cells();
    cells.energy[300] = 1e12;
    let mut run = Run::of_valid(problem.clone(), Some(Arc::new(Saved { time: 0.0, step: 0, cells })));
    run.finish();
    let report = run.report();
    assert_eq!(report.status, Status::Collapsed);
    assert!((report.collapse.unwrap().x - 0.75).abs() < 0.02 && report.time < 1e-6);
    assert!(run.cells().primitives(problem.gas()).iter().all(|state| state.p > 0.0));
}

#[test]
fn thinning_keeps_spikes_and_does_not_grow_with_n() {
    for count in [1025, 20_000, 199_999] {
        let mut values = vec![0.0; count];
        (values[count / 3], values[count / 3 + 1], values[count - 1]) = (7.0, -5.0, 3.0);
        let points = Curve::new(Grid { domain: [0.0, 1.0], cells: count }, values).points(Interval::UNIT);
        assert!(points.len() <= 2052);
        assert!([7.0, -5.0, 3.0].iter().all(|&spike| points.iter().any(|point| point.y == spike)));
    }
}

#[test]
fn particles_keep_the_mass_on_their_left() {
    let frame = Runner::default().frame(&Request::new(preset("sod"), None), &|_| true).block_on().unwrap();
    for (start, mass) in [(0.3, 0.3), (0.45, 0.45), (0.7, 0.525)] {
        let x = frame.history.path(Origin { x: start, t: 0.0 }, Family::Contact, 0.2).last().unwrap().x;
        let on_left: f64 = frame.still.cells().mass[..(x * 400.0).round() as usize].iter().sum();
        assert!((on_left / 400.0 - mass).abs() < 2e-3, "{start}");
    }
}

#[test]
fn gauges_keep_jumps_and_peaks_within_their_memory() {
    let sod = Problem::preset("closed-tube").unwrap();
    let problem = Problem { cells: 100, every: 0, time: 12.0, gauges: vec![0.3, 1.0], ..sod };
    let mut run = crate::Run::new(problem.clone()).unwrap();
    let frame = Runner::default().frame(&Request::new(Arc::new(problem), None), &|_| true).block_on().unwrap();
    let kept = frame.history.gauges.points(1, Quantity::Pressure, 12.0);
    assert!(kept.len() <= super::gauges::MOST_SAMPLES && frame.report.steps > 3 * kept.len() / 2);
    while !run.is_over() {
        run.step();
        let (time, p) = (run.time(), run.cells().primitives(run.problem.gas())[99].p);
        let [before, after] = [1, 0].map(|back| kept[kept.partition_point(|point| point.x < time) - back]);
        let drawn = before.y + (after.y - before.y) * (time - before.x) / (after.x - before.x);
        assert!((drawn / p - 1.0).abs() < 1e-3, "{drawn} for {p} at {time}");
    }
}
