//! What a sweep may claim where the exact solution ends early, and its L1 against the fine grid.

use std::sync::atomic::{AtomicUsize, Ordering};

use pollster::FutureExt;

use super::*;

fn plan(name: &str, cells: usize, every: &[usize]) -> Plan {
    Plan::new(preset(name), every.to_vec(), Some(vec![cells]), None).unwrap()
}

#[test]
fn a_measure_of_less_than_half_the_run_gives_no_threshold() {
    let sweep = swept(plan("blast-waves", 400, &[0, 1, 3]), 2);
    // The left fan's head runs 0.1 to the wall at the speed of sound.
    let end = 0.1 / 1400_f64.sqrt();
    assert!((sweep.plan.measured_until() - end).abs() < 1e-15);
    assert!(sweep.runs.iter().all(|run| run.measured_at.is_some_and(|time| 0.9 * end < time && time <= end)));
    assert_eq!(sweep.threshold(400, 1, 1.0), None);
    assert!(sweep.verdict(400, 1, 1.0).contains("less than half"));
    assert!(sweep.plan.scope().unwrap().contains("t = 0.002673, 7% of the run"));
}

#[test]
fn a_run_that_completes_is_never_said_not_to() {
    let sweep = swept(plan("closed-tube", 800, &[1, 10]), 2);
    assert!(sweep.runs.iter().all(|run| run.status == Status::Completed));
    let (verdict, error) = (sweep.verdict(800, 1, 1e-10), sweep.line(800, 1)[0].plateau_error.unwrap());
    assert!(verdict.ends_with(&format!("K = 1 the error is {error:.1e}.")), "{verdict}");
    assert!(sweep.plan.scope().unwrap().contains("t = 0.4226, 70% of the run"));
    assert_eq!(sweep.threshold(800, 1, 1.0), Some(10));
}

#[test]
fn the_fine_grid_gives_the_l1_of_a_single_run_and_changes_nothing_else() {
    let plain = plan("closed-tube", 50, &[0, 10]);
    let (without, with) = (swept(plain.clone(), 2), swept(plain.with_reference(true), 2));
    assert!(without.missing_l1().unwrap().contains("--reference") && with.missing_l1().is_none());
    for (old, new) in without.in_order().into_iter().zip(with.in_order()) {
        let problem = Arc::new(with.plan.problem_with(new.settings()));
        let frame =
            Runner::default().frame(&Request { reference: true, ..Request::new(problem, None) }, &|_| true).block_on();
        assert_eq!(new.reference_l1_rho, frame.unwrap().still.layers[0].reference_error);
        assert_eq!(old, &SweepRun { reference_l1_rho: None, ..new.clone() });
    }
}

#[test]
fn the_fine_grid_runs_once_and_can_be_called_off() {
    // References are kept, so this one must be no other test's.
    let problem = Arc::new(Problem { time: 0.5873, ..Problem::clone(&preset("closed-tube")) });
    let plan = Plan::new(problem, vec![0, 5, 10], Some(vec![25, 50]), None).unwrap().with_reference(true);
    let (asked, steps) = (AtomicUsize::new(0), AtomicUsize::new(0));
    plan.run(&|| asked.fetch_add(1, Ordering::Relaxed) < usize::MAX, &|run| {
        steps.fetch_add(run.steps, Ordering::Relaxed);
    })
    .block_on();
    let fine = fresh(&plan.reference().unwrap(), 10_000);
    assert_eq!((fine.cells().grid().cells, asked.into_inner()), (400, steps.into_inner() + fine.state.step));

    let asked = AtomicUsize::new(0);
    plan.run(&|| asked.fetch_add(1, Ordering::Relaxed) < 20, &|run| panic!("{run:?} ran")).block_on();
    assert!(asked.into_inner() < 30);
}
