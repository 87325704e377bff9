//! shockscope's own speed figures: `cargo bench --no-default-features`.
//!
//! A time is the best of several rounds. Things that are compared are timed in turn, and their ratio
//! is the median over the rounds, so that it holds on a busy machine too.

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

fn milliseconds(job: &mut impl FnMut() -> usize) -> f64 {
    let started = Instant::now();
    black_box(job());
    1e3 * started.elapsed().as_secs_f64()
}

fn best(rounds: usize, mut job: impl FnMut() -> usize) -> f64 {
    (0..rounds).map(|_| milliseconds(&mut job)).fold(f64::INFINITY, f64::min)
}

/// The best time of each of two jobs, and the median ratio of the second to the first.
fn compare(rounds: usize, mut first: impl FnMut() -> usize, mut second: impl FnMut() -> usize) -> ([f64; 2], f64) {
    let mut times: Vec<_> = (0..rounds).map(|_| [milliseconds(&mut first), milliseconds(&mut second)]).collect();
    times.sort_by(|a, b| (a[1] / a[0]).total_cmp(&(b[1] / b[0])));
    let best = [0, 1].map(|job| times.iter().map(|round| round[job]).fold(f64::INFINITY, f64::min));
    (best, times[rounds / 2][1] / times[rounds / 2][0])
}

fn main() {
    println!("Uncorrected Sod");
    let [small, large] = [800, 8000].map(|cells| problem("sod", |sod| (sod.cells, sod.every) = (cells, 0)));
    let (times, ratio) = compare(7, || solve(&small), || solve(&large));
    for (sod, time) in [&small, &large].into_iter().zip(times) {
        println!(
            "  N = {:<6}{time:8.1} ms{:7.1} ns per cell per step",
            sod.cells,
            1e6 * time / (sod.cells * solve(sod)) as f64
        );
    }
    println!("  ten times the cells take {ratio:.0} times as long");

    println!("The cost of the correction");
    for name in BENCHMARKS {
        let (plain, corrected) = (problem(name, |plain| plain.every = 0), problem(name, |_| {}));
        let ([off, on], ratio) = compare(25, || solve(&plain), || solve(&corrected));
        println!("  {name:18}{off:6.1} ms off{on:6.1} ms at K = {:<4}{ratio:.2}×", corrected.every);
    }

    println!("From a slider move to the laid-out end-time profiles, corrected and uncorrected");
    for name in BENCHMARKS.into_iter().chain(["double-sod", "hyperbolic-degeneracy"]) {
        println!("  {name:23}{:6.1} ms", best(25, probes::slider_move(problem(name, |_| {}))));
    }

    println!("Laying out one frame of Sod");
    for cells in [200, 2000, 20_000] {
        println!("  N = {cells:<7}{:6.2} ms", best(100, probes::redraw(problem("sod", |sod| sod.cells = cells), 0.1)));
    }

    let leblanc = problem("leblanc", |_| {});
    let sweep = || {
        let output =
            Command::new(env!("CARGO_BIN_EXE_shockscope")).args(["sweep", "leblanc", "--every", THIRTY_K]).output();
        output.expect("the program starts").stdout.len()
    };
    let ([_, thirty], ratio) = compare(7, || solve(&leblanc), sweep);
    println!("A sweep of 30 values of K on LeBlanc\n  {thirty:.0} ms, which is {ratio:.1} times one corrected run");
}
