//! Sweeps and traces against plain runs.

mod comparing;
mod thresholds;

use std::sync::{Arc, Mutex};

use pollster::FutureExt;

use super::Trace;
use super::sweep::{Plan, Sweep, SweepRun, parse_list};
use crate::playback::tests::{fresh, preset};
use crate::playback::{Request, Runner, Target};
use crate::problem::Problem;
use crate::run::{Status, reference};
use crate::solver::Reconstruction;

fn swept(plan: Plan, threads: usize) -> Sweep {
    let runs = Mutex::new(Vec::new());
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| {
        plan.run(&|| true, &|outcome| runs.lock().unwrap().push(SweepRun { seconds: 0.0, ..outcome })).block_on()
    });
    Sweep { runs: runs.into_inner().unwrap(), ..Sweep::new(plan) }
}

#[test]
fn sweep_rows_are_the_single_runs_on_any_number_of_threads() {
    let plan = Plan::new(preset("sod"), vec![0, 1, 7, 50, 300], None, None).unwrap();
    let (one, five) = (swept(plan.clone(), 1), swept(plan.clone(), 5));
    assert_eq!(one.line(400, 1), five.line(400, 1));
    for row in one.line(400, 1) {
        let report = fresh(&plan.problem_with(row.settings()), 1000).report();
        assert_eq!(
            (row.steps, row.corrections, row.l1_rho),
            (report.steps, report.corrections, report.errors.map(|errors| errors.l1_rho))
        );
    }
}

#[test]
fn leblanc_leaves_round_off_near_k_100() {
    let sweep = swept(Plan::new(preset("leblanc"), vec![3, 30, 100, 200, 400], None, None).unwrap(), 2);
    assert_eq!(sweep.threshold(800, 1, 1e-10), Some(100));
    assert_eq!(sweep.threshold(800, 1, 1e-13), Some(30));
    assert!(sweep.runs.iter().all(|run| run.status == Status::Completed));
}

#[test]
fn lists_are_read_or_refused_by_cause() {
    assert_eq!(parse_list("every", "0, 3..5,4,10").unwrap(), [0, 3, 4, 5, 10]);
    for (text, cause) in [
        (" ", "empty"),
        ("9..3", "reversed"),
        ("1..99999999999", "limit"),
        ("1,,2", "whole number"),
        ("-1", "whole number"),
    ] {
        assert!(parse_list("every", text).unwrap_err().to_string().contains(cause), "{text}");
    }
}

#[test]
fn the_error_grows_between_corrections_and_drops_at_each() {
    let trace =
        Trace::new(Arc::new(Problem { every: 100, ..Problem::preset("sod").unwrap() }), &|| true).block_on().unwrap();
    let drops: Vec<_> = trace.l1_rho.windows(2).filter(|pair| pair[0].x == pair[1].x).collect();
    assert_eq!(drops.len(), 7);
    assert!(drops.iter().all(|pair| pair[1].y < 0.01 * pair[0].y));
}

#[test]
fn one_reference_serves_sweeps_and_frames_of_every_scheme() {
    let problem = Problem { cells: 61, time: 0.0213, ..Problem::preset("blast-waves").unwrap() };
    let plan = Plan::new(Arc::new(problem.clone()), vec![0], None, None).unwrap().with_reference(true);
    let from_sweep = swept(plan, 1).runs[0].reference_l1_rho;

    // A run that is told to stop at once can only give cells that were kept.
    let other = Problem { scheme: Reconstruction::Muscl, cfl: 0.5, ..problem.clone() };
    let kept = reference::final_cells(reference::refined(&other).unwrap(), &|_| false).block_on().unwrap();
    let finer = reference::refined(&problem).unwrap();
    assert_eq!(&kept, fresh(&finer, 10_000).cells());

    let (mut runner, end) = (Runner::default(), Request::new(Arc::new(problem.uncorrected()), None));
    let frame = runner.frame(&Request { reference: true, ..end.clone() }, &|_| true).block_on().unwrap();
    assert!(from_sweep.is_some() && frame.still.layers[0].reference_error == from_sweep);
    let earlier = Request { reference: true, target: Target::Time(0.01), ..end };
    let [after_the_end, alone] =
        [runner, Runner::default()].map(|mut runner| runner.frame(&earlier, &|_| true).block_on().unwrap());
    assert_eq!(after_the_end.still.layers[1].cells, alone.still.layers[1].cells);
    assert_ne!(alone.still.layers[1].cells, kept);
}
