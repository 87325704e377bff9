//! The correction does no harm at any moment of a run, and not only at its end.

use std::sync::Arc;

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;

use super::{Errors, Run};
use crate::exact::Exact;
use crate::gas::Primitive;
use crate::problem::Problem;

/// log₁₀ ρ, u over the larger sound speed, log₁₀ p, and the shift of the interface.
type Drawn = (f64, f64, f64, f64);

/// The two-state tubes of `tests/integration/numerics/random.rs`, each at its own end time and at a tenth of it.
fn random_tubes(count: usize) -> Vec<Problem> {
    let state = (-2.0..2.0, -1.5..1.5, -3.0..3.0, -0.2..0.2);
    let strategy = (1.1..2.0, prop::collection::vec(state, 2), 0.1..0.7);
    let mut runner = TestRunner::deterministic();
    let tubes = |_| {
        let (gamma, drawn, reach): (f64, Vec<Drawn>, f64) = strategy.new_tree(&mut runner).unwrap().current();
        let sounds = [0, 1].map(|side| f64::sqrt(gamma * 10f64.powf(drawn[side].2 - drawn[side].0)));
        let state =
            |&(rho, u, p, _): &Drawn| Primitive::new(10f64.powf(rho), u * sounds[0].max(sounds[1]), 10f64.powf(p));
        let states: Vec<_> = drawn.iter().map(state).collect();
        let time = reach / (states[0].u.abs() + sounds[0]).max(states[1].u.abs() + sounds[1]);
        [time, 0.1 * time].map(|time| Problem {
            cells: 300,
            ..Problem::new(gamma, [0.0, 1.0], vec![0.5 + 0.5 * drawn[1].3], states.clone(), time)
        })
    };
    (0..count).flat_map(tubes).collect()
}

/// The corrected over the uncorrected L1 density error after each step, as the window shows them.
fn ratios(problem: &Problem) -> Vec<f64> {
    let exact = Exact::new(problem);
    let [mut run, mut twin] = [problem.clone(), problem.uncorrected()].map(|it| Run::of_valid(Arc::new(it), None));
    let mut ratios = Vec::new();
    while !run.is_over() {
        run.step();
        let mut before = twin.state.clone();
        while twin.time() < run.time() && !twin.is_over() {
            before = twin.state.clone();
            twin.step();
        }
        let plain = if twin.time() > run.time() {
            twin.state = before;
            twin.state_ahead(run.time()).unwrap()
        } else {
            twin.state.clone()
        };
        let truth = exact.cells(problem.grid(), run.time()).unwrap();
        let error = |cells| Errors::between(problem.gas(), cells, &truth).l1_rho;
        ratios.push(error(run.cells()) / error(&plain.cells));
    }
    ratios
}

fn worst_ratio(problem: &Problem) -> f64 {
    ratios(problem).into_iter().fold(0.0, f64::max)
}

/// Returns the tubes that are over 1.05 at some moment, by their worst ratio, and how many are so at their end.
fn harm(count: usize) -> (Vec<f64>, usize) {
    let all: Vec<_> = random_tubes(count).par_iter().map(ratios).collect();
    let worst = all.iter().map(|ratios| ratios.iter().copied().fold(0.0, f64::max));
    let (moments, over) = (all.iter().flatten().count(), all.iter().flatten().filter(|&&ratio| ratio > 1.05).count());
    let (mut worst, at_end): (Vec<_>, _) =
        (worst.filter(|&ratio| ratio > 1.05).collect(), all.iter().filter(|it| it[it.len() - 1] > 1.05).count());
    worst.sort_by(f64::total_cmp);
    println!("{over} of {moments} steps are over 1.05, in {} of {} runs: {worst:.2?}", worst.len(), all.len());
    (worst, at_end)
}

#[test]
fn a_young_dense_shell_is_no_worse_for_the_correction() {
    let states = vec![Primitive::new(71.78985, 3.013276, 0.02082646), Primitive::new(53.72627, -6.622905, 776.1201)];
    let tube = Problem { cells: 300, ..Problem::new(1.4014328, [0.0, 1.0], vec![0.4506627], states, 0.00268286) };
    assert!(worst_ratio(&tube) <= 1.05);
    // Once the waves have parted, it is corrected.
    let longer = ratios(&Problem { time: 0.03, ..tube });
    assert!(longer.iter().all(|&ratio| ratio <= 1.05) && longer[longer.len() - 1] < 0.5, "{longer:?}");
}

#[test]
fn the_presets_of_one_packet_are_no_worse_at_any_step() {
    for name in ["sod", "lax", "toro-1", "toro-3", "toro-4", "noh", "two-shock"] {
        let preset = Problem::preset(name).unwrap();
        let worst = worst_ratio(&Problem { time: 0.25 * preset.time, ..preset });
        assert!(worst <= 1.05, "{name}: {worst}");
    }
}

#[test]
fn random_tubes_are_hardly_ever_worse_at_any_step() {
    let (worse, at_end) = harm(150);
    assert!(worse.len() <= 3 && at_end == 0, "{worse:?} {at_end}");
}

#[test]
#[ignore = "the long form of the test above"]
fn two_thousand_tubes_at_every_step() {
    let (worse, at_end) = harm(2000);
    assert!(worse.len() <= 40, "{at_end}");
    println!("{at_end} end over 1.05");
}
