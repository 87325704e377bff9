//! Seeded random tubes: the correction makes most runs much better, and none worse.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;
use shockscope::Boundary;
use shockscope::Reconstruction::WenoZ;

use super::*;

/// log₁₀ ρ, u over the largest sound speed, log₁₀ p, and the shift of the interface before it.
type Drawn = (f64, f64, f64, f64);

/// A problem, and the γ of each of its states.
struct Tube {
    problem: Problem,
    gammas: Vec<f64>,
}

#[derive(Clone, Copy, PartialEq)]
enum Gases {
    One,
    OneForEachState,
}

/// ρ over 4 decades, p over 6, |u| to 1.5 times the largest sound speed, and γ from 1.1 to 2. The
/// fastest initial signal crosses a share `reach` of the tube.
fn draw_tubes(count: usize, states: usize, reach: std::ops::Range<f64>, gases: Gases) -> Vec<Tube> {
    let state = (-2.0..2.0, -1.5..1.5, -3.0..3.0, -0.2..0.2);
    let strategy = (1.1..2.0, prop::collection::vec(state, states), reach);
    let mut runner = TestRunner::deterministic();
    let tube = |_| {
        let (gamma, drawn, reach): (f64, Vec<Drawn>, f64) = strategy.new_tree(&mut runner).unwrap().current();
        let mut gammas = vec![gamma; states];
        if gases == Gases::OneForEachState {
            gammas.fill_with(|| (1.1..2.0_f64).new_tree(&mut runner).unwrap().current());
        }
        let sound = |index: usize| f64::sqrt(gammas[index] * 10f64.powf(drawn[index].2 - drawn[index].0));
        let largest = (0..states).map(sound).fold(0.0, f64::max);
        let fastest = (0..states).map(|index| drawn[index].1.abs() * largest + sound(index)).fold(0.0, f64::max);
        let interfaces: Vec<_> = (1..states).map(|index| (index as f64 + drawn[index].3) / states as f64).collect();
        let states = drawn.iter().map(|&(rho, u, p, _)| Primitive::new(10f64.powf(rho), u * largest, 10f64.powf(p)));
        let states: Vec<_> = gammas.iter().copied().zip(states).collect();
        let problem = with(&tube_of_gases(&states, &interfaces, reach / fastest), |problem| problem.cells = 300);
        Tube { problem, gammas }
    };
    (0..count).map(tube).collect()
}

fn tubes(count: usize, states: usize, reach: std::ops::Range<f64>, gases: Gases) -> Vec<Problem> {
    draw_tubes(count, states, reach, gases).into_iter().map(|tube| tube.problem).collect()
}

/// Tubes that start at rest. Where two gases part and leave vacuum, the solver alone puts their edges in the wrong
/// place even on thousands of cells, and is no reference.
fn calm_tubes(count: usize, states: usize, gases: Gases) -> Vec<Problem> {
    let calm = |tube: &Problem| with(tube, |tube| tube.states.iter_mut().for_each(|state| state.u = 0.0));
    tubes(count, states, 0.4..1.6, gases).iter().map(calm).collect()
}

/// The median tube must keep at most a share `gain` of its uncorrected error, and none over 1.05.
#[track_caller]
fn assert_gain(problems: &[Problem], ratios: Vec<f64>, gain: f64) {
    let mut results: Vec<_> = ratios.into_iter().zip(problems).collect();
    results.sort_by(|a, b| b.0.total_cmp(&a.0));
    let (worst, median) = (results[0].0, results[results.len() / 2].0);
    let worse = results.iter().filter(|result| result.0 > 1.05);
    let worse: Vec<_> = worse.map(|(ratio, problem)| format!("{ratio:.3} in {}", problem.to_json())).collect();
    println!("corrected over uncorrected L1 density error in {} tubes:", results.len());
    println!("median {median:.3}, worst {worst:.3}, {} over 1.05", worse.len());
    assert_eq!(worse, [""; 0]);
    assert!(median <= gain, "{median}");
}

fn check_two_states(count: usize, gases: Gases) {
    let tubes = draw_tubes(count, 2, 0.1..0.7, gases);
    let measure = |Tube { problem, gammas }: &Tube| {
        let (corrected, plain) = (solve(problem).0, solve(&uncorrected(problem)).0);
        let (left, right) = (problem.states[0], problem.states[1]);
        let truth = truth::riemann_of_gases((gammas[0], left), (gammas[1], right));
        let error = (corrected.reading.packets[0].star.p - truth.p).abs();
        (corrected.errors.unwrap().l1_rho / plain.errors.unwrap().l1_rho, error <= 1e-6 * left.p.max(right.p))
    };
    let (ratios, right): (Vec<_>, Vec<_>) = tubes.par_iter().map(measure).unzip();
    let problems: Vec<_> = tubes.into_iter().map(|tube| tube.problem).collect();
    let right = right.into_iter().filter(|&right| right).count();
    println!("p* right to 1e-6 in {right} of {count}");
    assert_gain(&problems, ratios, 0.2);
    assert!(right as f64 >= 0.95 * count as f64);
}

fn check_several_states(count: usize, refinement: usize, gases: Gases) {
    let mut problems = [tubes(count / 2, 3, 0.2..0.8, gases), tubes(count / 2, 4, 0.2..0.8, gases)].concat();
    for (index, problem) in problems.iter_mut().enumerate() {
        (problem.cells, problem.every) = (800, [10, 20][index / 2 % 2]);
        problem.boundaries = [[Boundary::Wall, Boundary::Outflow][index % 2]; 2];
    }
    let ratios = problems.par_iter().map(|problem| error_ratio_against_fine_grid(problem, refinement)).collect();
    assert_gain(&problems, ratios, 0.7);
}

#[test]
fn two_states() {
    check_two_states(300, Gases::One);
}

#[test]
fn two_gases() {
    check_two_states(300, Gases::OneForEachState);
}

#[test]
fn every_scheme_finishes_or_stops_clearly() {
    let two = [Gases::One, Gases::OneForEachState].map(|gases| tubes(8, 2, 0.1..0.7, gases));
    let three = [Gases::One, Gases::OneForEachState].map(|gases| tubes(2, 3, 0.3..1.0, gases));
    let closed = three.concat().into_iter().map(|tube| with(&tube, |tube| tube.boundaries = [Boundary::Wall; 2]));
    let drawn = two.concat().into_iter().chain(closed).flat_map(|tube| [uncorrected(&tube), tube]);
    let problems: Vec<_> = drawn.flat_map(|tube| schemes::with_every_scheme(&tube)).collect();
    let collapses = |problem: &&Problem| {
        let mut run = Run::new(Problem::clone(problem)).unwrap();
        let start = run.cells().totals();
        run.finish();
        let (report, end) = (run.report(), run.cells().totals());
        assert!(run.cells().iter().all(|cell| cell.mass >= 0.0 && cell.energy.is_finite()), "{}", problem.to_json());
        assert_eq!(report.status == Status::Collapsed, report.collapse.is_some_and(|it| !it.cause.is_empty()));
        if problem.boundaries == [Boundary::Wall; 2] {
            assert_close(end.mass / start.mass, 1.0, 1e-9);
            assert_close(end.energy / start.energy, 1.0, 1e-9);
        }
        report.status == Status::Collapsed
    };
    let collapsed: Vec<_> = problems.par_iter().filter(collapses).map(Problem::to_json).collect();
    assert_eq!(collapsed, [""; 0]);
}

#[test]
fn three_and_four_states() {
    check_several_states(16, 4, Gases::One);
}

#[test]
fn three_and_four_gases() {
    check_several_states(8, 4, Gases::OneForEachState);
}

#[test]
fn rings() {
    let drawn = [tubes(8, 2, 0.2..1.2, Gases::One), tubes(4, 3, 0.2..1.2, Gases::OneForEachState)].concat();
    let problems: Vec<_> =
        drawn.iter().map(|tube| with(tube, |tube| tube.boundaries = [Boundary::Periodic; 2])).collect();
    problems.par_iter().for_each(rings::assert_keeps_totals);
    assert_gain(&problems, problems.par_iter().map(|problem| error_ratio_against_fine_grid(problem, 4)).collect(), 0.7);
}

#[test]
fn pistons() {
    let mut runner = TestRunner::deterministic();
    let drive = |(index, tube): (usize, &Problem)| {
        let speed = (-0.5..0.3_f64).new_tree(&mut runner).unwrap().current() / tube.time;
        let speed = if index % 3 == 2 { json!(format!("{speed}*t/{}", tube.time)) } else { json!(speed) };
        let mut file: serde_json::Value = serde_json::from_str(&tube.to_json()).unwrap();
        file["boundaries"] = json!([{"piston": speed}, "wall"]);
        from_json(file)
    };
    let drawn = [tubes(6, 1, 0.2..1.2, Gases::One), calm_tubes(6, 2, Gases::OneForEachState)].concat();
    let problems: Vec<_> = drawn.iter().enumerate().map(drive).collect();
    assert_gain(&problems, problems.par_iter().map(|problem| error_ratio_against(problem, 8, WenoZ)).collect(), 0.9);
}

#[test]
fn ducts() {
    let shape = |(index, tube): (usize, &Problem)| {
        let mut file: serde_json::Value = serde_json::from_str(&tube.to_json()).unwrap();
        file["boundaries"] = json!(["wall", "wall"]);
        match index % 4 {
            0 => file["geometry"] = json!("cylindrical"),
            1 => file["geometry"] = json!("spherical"),
            2 => file["area"] = json!(format!("1 + 0.8*sin({index}*x)")),
            _ => file["area"] = json!("1 + min(max(20*x - 15, 0), 2)"),
        }
        from_json(file)
    };
    let shaped = |tubes: Vec<Problem>| tubes.iter().enumerate().map(shape).collect::<Vec<_>>();
    shaped(tubes(24, 3, 0.3..1.0, Gases::OneForEachState)).par_iter().for_each(|problem| drop(solve(problem)));
    let problems = shaped([calm_tubes(8, 2, Gases::One), calm_tubes(4, 2, Gases::OneForEachState)].concat());
    assert_gain(&problems, problems.par_iter().map(|problem| error_ratio_against(problem, 8, WenoZ)).collect(), 0.9);
}

#[test]
fn walls_conserve_whatever_meets() {
    [tubes(120, 3, 0.3..1.0, Gases::One), tubes(60, 3, 0.3..1.0, Gases::OneForEachState)].concat().par_iter().for_each(
        |problem| {
            let problem = with(problem, |problem| problem.boundaries = [Boundary::Wall; 2]);
            let (start, end) = (Run::new(problem.clone()).unwrap().cells().totals(), solve(&problem).2.totals());
            assert_close(end.mass / start.mass, 1.0, 1e-9);
            assert_close(end.energy / start.energy, 1.0, 1e-9);
        },
    );
}

#[test]
#[ignore = "the long form of two_states"]
fn five_thousand_tubes() {
    check_two_states(5000, Gases::One);
}

#[test]
#[ignore = "the long form of two_gases"]
fn five_thousand_tubes_of_two_gases() {
    check_two_states(5000, Gases::OneForEachState);
}

#[test]
#[ignore = "the long form of three_and_four_states, which takes ten minutes"]
fn the_gain_on_two_hundred_tubes_with_several_states() {
    check_several_states(200, 8, Gases::One);
}
