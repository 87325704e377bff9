//! The library's results against truth that it has no part in.

mod awkward;
mod contacts;
mod ducts;
mod fitting;
mod foreign_cells;
mod gases;
mod interactions;
mod paper;
mod pistons;
mod random;
mod reading;
mod rings;
mod schemes;
mod smooth;
mod truth;

use serde_json::json;
use shockscope::{Cells, EventKind, Kind, Primitive, Problem, Report, Run, Status};

/// A fine grid needs no short steps to be the better answer.
const REFERENCE_CFL: f64 = 0.8;

fn preset(name: &str) -> Problem {
    Problem::preset(name).unwrap()
}

fn tube(left: [f64; 3], right: [f64; 3], time: f64) -> Problem {
    let states = [left, right].map(|[rho, u, p]| Primitive::new(rho, u, p));
    Problem::new(1.4, [0.0, 1.0], vec![0.5], states.to_vec(), time)
}

/// A tube on [0, 1] in which each state has its own γ.
fn tube_of_gases(states: &[(f64, Primitive)], interfaces: &[f64], time: f64) -> Problem {
    let state =
        |&(gamma, Primitive { rho, u, p }): &(f64, Primitive)| json!({"gamma": gamma, "rho": rho, "u": u, "p": p});
    let states: Vec<_> = states.iter().map(state).collect();
    from_json(json!({"domain": [0, 1], "interfaces": interfaces, "states": states, "time": time}))
}

fn from_json(file: serde_json::Value) -> Problem {
    Problem::from_json(&file.to_string()).unwrap()
}

fn with(problem: &Problem, change: impl FnOnce(&mut Problem)) -> Problem {
    let mut problem = problem.clone();
    change(&mut problem);
    problem
}

fn uncorrected(problem: &Problem) -> Problem {
    with(problem, |problem| problem.every = 0)
}

/// Runs to the end, which must be reached with ρ, p ≥ 0.
fn solve(problem: &Problem) -> (Report, Vec<Primitive>, Cells) {
    let mut run = Run::new(problem.clone()).unwrap();
    run.finish();
    let (report, states) = (run.report(), run.cells().primitives(shockscope::Gas { gamma: problem.gamma }));
    assert_eq!(report.status, Status::Completed, "{:?} in {}", report.collapse, problem.to_json());
    assert!(run.cells().iter().all(|cell| cell.mass >= 0.0));
    assert!(states.iter().all(|state| state.p >= 0.0 && state.u.is_finite()));
    (report, states, run.cells().clone())
}

fn kinds(report: &Report) -> [Kind; 3] {
    report.reading.packets[0].waves.map(|wave| wave.kind)
}

fn stood_down(report: &Report) -> bool {
    report.events.iter().any(|event| event.kind == EventKind::StandDown)
}

/// The corrected over the uncorrected L1 density error, against the solver on a finer grid.
/// The tube must be [0, 1], with two ends of one kind.
fn error_ratio_against_fine_grid(problem: &Problem, refinement: usize) -> f64 {
    error_ratio_against(problem, refinement, problem.scheme)
}

/// The same, with a finer run of this scheme. One of the problem's own shares some of the uncorrected run's error.
fn error_ratio_against(problem: &Problem, refinement: usize, scheme: shockscope::Reconstruction) -> f64 {
    // An outflow boundary reflects a little however fine the grid, so the reference has it far away.
    let padding = usize::from(problem.boundaries[0] == shockscope::Boundary::Outflow);
    let reference = with(&uncorrected(problem), |fine| {
        fine.domain = [-(padding as f64), 1.0 + padding as f64];
        fine.cells *= refinement * (1 + 2 * padding);
        (fine.cfl, fine.scheme) = (REFERENCE_CFL, scheme);
    });
    let fine = &solve(&reference).1[padding * refinement * problem.cells..];
    let error = |problem: &Problem| {
        let average = |fine: &[Primitive]| fine.iter().map(|state| state.rho).sum::<f64>() / refinement as f64;
        solve(problem)
            .1
            .iter()
            .zip(fine.chunks(refinement))
            .map(|(cell, fine)| (cell.rho - average(fine)).abs())
            .sum::<f64>()
    };
    error(problem) / error(&uncorrected(problem))
}

#[track_caller]
fn assert_close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "{found:e} is not within {tolerance:e} of {expected:e}");
}
