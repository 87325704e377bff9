//! shockscope's own speed figures: `cargo bench --no-default-features`.
//!
//! The things compared are timed in turn, and each figure is the best of several rounds, so that a
//! ratio holds on a busy machine too.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use shockscope::{Problem, Run, probes};

const BENCHMARKS: [&str; 4] = ["severe-expansion", "leblanc", "two-shock", "two-rarefaction"];
const THIRTY_K: &str = "1..8,10,13,16,20,25,32,40,50,63,80,100,125,160,200,250,320,400,500,630,800,1000,1250";

fn problem(name: &str, change: impl FnOnce(&mut Problem)) -> Problem {
    let mut problem = Problem::preset(name).expect("a preset's name");
    change(&mut problem);
    problem
}

/// Runs a problem, and returns its number of steps.
fn solve(problem: &Problem) -> usize {
    let mut run = Run::new(problem.clone()).expect("a valid problem");
    std::iter::from_fn(|| (!run.is_over()).then(|| run.step())).count()
}

/// The least time that each job takes, in milliseconds.
fn best<const N: usize>(rounds: usize, mut jobs: [&mut dyn FnMut() -> usize; N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..rounds {
        for (best, job) in best.iter_mut().zip(&mut jobs) {
            let started = Instant::now();
            black_box(job());
            *best = best.min(1e3 * started.elapsed().as_secs_f64());
        }
    }
    best
}

fn main() {
    println!("Uncorrected Sod");
    let [small, large] = [800, 8000].map(|cells| problem("sod", |sod| (sod.cells, sod.every) = (cells, 0)));
    let times = best(7, [&mut || solve(&small), &mut || solve(&large)]);
    for (sod, time) in [&small, &large].into_iter().zip(times) {
        println!(
            "  N = {:<6}{time:8.1} ms{:7.1} ns per cell per step",
            sod.cells,
            1e6 * time / (sod.cells * solve(sod)) as f64
        );
    }
    println!("  ten times the cells take {:.0} times as long", times[1] / times[0]);

    println!("The cost of the correction");
    for name in BENCHMARKS {
        let (plain, corrected) = (problem(name, |plain| plain.every = 0), problem(name, |_| {}));
        let [off, on] = best(25, [&mut || solve(&plain), &mut || solve(&corrected)]);
        println!("  {name:18}{off:6.1} ms off{on:6.1} ms at K = {:<4}{:.2}×", corrected.every, on / off);
    }

    println!("From a slider move to the laid-out end-time profiles, corrected and uncorrected");
    for name in BENCHMARKS.into_iter().chain(["double-sod", "hyperbolic-degeneracy"]) {
        println!("  {name:23}{:6.1} ms", best(15, [&mut probes::slider_move(problem(name, |_| {}))])[0]);
    }

    println!("Laying out one frame of Sod");
    for cells in [200, 2000, 20_000] {
        println!(
            "  N = {cells:<7}{:6.2} ms",
            best(100, [&mut probes::redraw(problem("sod", |sod| sod.cells = cells), 0.1)])[0]
        );
    }

    let leblanc = problem("leblanc", |_| {});
    let mut sweep = || {
        let output =
            Command::new(env!("CARGO_BIN_EXE_shockscope")).args(["sweep", "leblanc", "--every", THIRTY_K]).output();
        output.expect("the program starts").stdout.len()
    };
    let [one, thirty] = best(7, [&mut || solve(&leblanc), &mut sweep]);
    println!(
        "A sweep of 30 values of K on LeBlanc\n  {thirty:.0} ms, which is {:.1} times one corrected run",
        thirty / one
    );
}
