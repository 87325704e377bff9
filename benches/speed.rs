//! shockscope's own speed figures: `cargo bench --profile dev`.
//!
//! A time is the best of several rounds. Things that are compared are timed in turn, and their ratio
//! is the median over the rounds, so that it holds on a busy machine too. Work on one thread is timed by
//! that thread's CPU time.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;

use cpu_time::ThreadTime;
use shockscope::{Flux, Problem, Reconstruction, Run, probes};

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

fn cpu_milliseconds(job: impl FnOnce()) -> f64 {
    let (wall, cpu) = (Instant::now(), ThreadTime::now());
    job();
    // On Windows a thread's clock ticks only every 15.6 ms.
    1e3 * if cfg!(windows) { wall.elapsed() } else { cpu.elapsed() }.as_secs_f64()
}

fn best(rounds: usize, mut job: impl FnMut() -> usize) -> f64 {
    (0..rounds).map(|_| milliseconds(&mut job)).fold(f64::INFINITY, f64::min)
}

fn compare_runs(rounds: usize, first: &Problem, second: &Problem) -> ([f64; 2], f64) {
    let time = |problem: &Problem| cpu_milliseconds(|| _ = black_box(solve(problem)));
    compare(rounds, || time(first), || time(second))
}

/// The best of each of two times, and the median ratio of the second to the first.
fn compare(rounds: usize, mut first: impl FnMut() -> f64, mut second: impl FnMut() -> f64) -> ([f64; 2], f64) {
    let mut times: Vec<_> = (0..rounds).map(|_| [first(), second()]).collect();
    times.sort_by(|a, b| (a[1] / a[0]).total_cmp(&(b[1] / b[0])));
    let best = [0, 1].map(|job| times.iter().map(|round| round[job]).fold(f64::INFINITY, f64::min));
    (best, times[rounds / 2][1] / times[rounds / 2][0])
}

/// `cargo bench -- kernels` runs only the parts that it names.
fn main() {
    let parts: [(&str, fn()); 5] =
        [("kernels", kernels), ("solver", solver), ("ducts", ducts), ("correction", correction), ("window", window)];
    let named: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    for (name, part) in parts {
        if named.is_empty() || named.iter().any(|word| word == name) {
            part();
        }
    }
}

fn kernels() {
    println!("Each kernel on uncorrected tubes of 800 cells, in ns per cell per step");
    let cases =
        [("sod", Reconstruction::WenoJs), ("sod", Reconstruction::WenoZ), ("helium-air", Reconstruction::WenoJs)];
    for (name, scheme) in cases {
        let tube = problem(name, |tube| (tube.cells, tube.scheme) = (800, scheme));
        let mut kernels = probes::kernels(&tube);
        let mut costs = vec![f64::INFINITY; kernels.len()];
        for _ in 0..15 {
            for ((_, solve), cost) in kernels.iter_mut().zip(&mut costs) {
                let mut steps = 0;
                let time = cpu_milliseconds(|| steps = solve());
                *cost = cost.min(1e6 * time / (tube.cells * steps) as f64);
            }
        }
        let listed: Vec<_> = kernels.iter().zip(costs).map(|((set, _), cost)| format!("{set} {cost:.1}")).collect();
        println!("  {:20}{}", format!("{name}, {scheme:?}"), listed.join(", "));
    }
}

fn solver() {
    println!("Uncorrected Sod");
    let [small, large] = [800, 8000].map(|cells| problem("sod", |sod| (sod.cells, sod.every) = (cells, 0)));
    let (times, ratio) = compare_runs(7, &small, &large);
    for (sod, time) in [&small, &large].into_iter().zip(times) {
        println!(
            "  N = {:<6}{time:8.1} ms{:7.1} ns per cell per step",
            sod.cells,
            1e6 * time / (sod.cells * solve(sod)) as f64
        );
    }
    println!("  ten times the cells take {ratio:.0} times as long");

    println!("Each scheme against the paper's, on uncorrected Sod and blast waves at N = 800");
    let blast = problem("blast-waves", |blast| blast.every = 0);
    let with_hllc = [Reconstruction::Constant, Reconstruction::Muscl, Reconstruction::WenoZ].map(|it| (it, Flux::Hllc));
    let with_weno_js = [Flux::Hll, Flux::Rusanov].map(|it| (Reconstruction::WenoJs, it));
    for (scheme, flux) in with_hllc.into_iter().chain(with_weno_js) {
        let [on_sod, on_blast] = [(&small, 25), (&blast, 11)].map(|(paper, rounds)| {
            let mut other = paper.clone();
            (other.scheme, other.flux) = (scheme, flux);
            compare_runs(rounds, paper, &other).1
        });
        println!("  {:18}{on_sod:6.2}×{on_blast:6.2}×", format!("{scheme:?}, {flux:?}"));
    }

    let finer = probes::reference(&blast).expect("a reference within the limits");
    let ([_, time], ratio) = compare_runs(3, &blast, &finer);
    println!("The reference of the blast waves\n  {time:.0} ms, which is {ratio:.1} plain runs");
}

fn ducts() {
    println!("A step in a duct, on 800 cells that all move, over one in a closed tube and one with the same ends");
    let tube = |ends: &str, area: &str| {
        let flow =
            r#""gamma": 1.4, "domain": [0, 1], "states": [{"rho": "1 + 0.3*sin(9*x)", "p": "1 + 0.5*sin(7*x)"}]"#;
        let text = format!(r#"{{{flow}, {area} "boundaries": {ends}, "time": 0.1, "cells": 800, "every": 0}}"#);
        Problem::from_json(&text).expect("a valid problem")
    };
    let step = |problem: &Problem| {
        let mut run = Run::new(problem.clone()).expect("a valid problem");
        let mut steps = 0;
        let time = cpu_milliseconds(|| steps = std::iter::from_fn(|| (!run.is_over()).then(|| run.step())).count());
        time / steps as f64
    };
    let walls = r#"["wall", "wall"]"#;
    let reservoir = r#"[{"reservoir": {"rho": 1, "p": 2}}, {"pressure": 1}]"#;
    for (name, ends) in [("walls", walls), ("reservoir", reservoir), ("piston", r#"[{"piston": 0.1}, "wall"]"#)] {
        let duct = tube(ends, r#""area": "1 + x^2","#);
        let [closed, same] =
            [walls, ends].map(|ends| tube(ends, "")).map(|plain| compare(51, || step(&plain), || step(&duct)).1);
        println!("  {name:18}{closed:6.2}×{same:6.2}×");
    }
}

fn correction() {
    println!("The cost of the correction");
    for name in BENCHMARKS {
        let (plain, corrected) = (problem(name, |plain| plain.every = 0), problem(name, |_| {}));
        let ([off, on], ratio) = compare_runs(101, &plain, &corrected);
        println!("  {name:18}{off:6.1} ms off{on:6.1} ms at K = {:<4}{ratio:.2}×", corrected.every);
    }

    let [paper_alone, sharpened] = [false, true].map(|on| problem("blast-waves", |blast| blast.sharpen = on));
    let ratio = compare_runs(11, &paper_alone, &sharpened).1;
    println!("The cost of sharpening contacts in the blast waves\n  {ratio:.2}×");
}

fn window() {
    println!("From a slider move to the laid-out end-time profiles, corrected and uncorrected");
    for name in BENCHMARKS.into_iter().chain(["double-sod", "hyperbolic-degeneracy"]) {
        println!("  {name:23}{:6.1} ms", best(25, probes::slider_move(problem(name, |_| {}))));
    }

    println!("Laying out one frame of Sod");
    for cells in [200, 2000, 20_000] {
        println!("  N = {cells:<7}{:6.2} ms", best(100, probes::redraw(problem("sod", |sod| sod.cells = cells), 0.1)));
    }

    let leblanc = problem("leblanc", |_| {});
    let mut sweep = || {
        let output =
            Command::new(env!("CARGO_BIN_EXE_shockscope")).args(["sweep", "leblanc", "--every", THIRTY_K]).output();
        output.expect("the program starts").stdout.len()
    };
    let ([_, thirty], ratio) = compare(7, || milliseconds(&mut || solve(&leblanc)), || milliseconds(&mut sweep));
    println!("A sweep of 30 values of K on LeBlanc\n  {thirty:.0} ms, which is {ratio:.1} times one corrected run");
}
