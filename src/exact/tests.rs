//! The exact solution against published values, conservation and the solver on a fine grid.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use rayon::prelude::*;
use serde_json::json;

use super::*;
use crate::gas::{Conserved, Gas, Parcel, Primitive};
use crate::problem::Problem;
use crate::riemann::{Interval, Kind, Riemann};
use crate::run::Run;

/// γ, left, right, then p*, u*, ρ*L and ρ*R.
type Case = (f64, [f64; 3], [f64; 3], [f64; 4]);

/// Star states from the test suite of LANL's ExactPack (lanl/ExactPack@9bacc47,
/// `exactpack/tests/test_riemann.py`).
#[rustfmt::skip]
const EXACTPACK: [Case; 6] = [
    (1.4, [1.0, 0.0, 1.0], [0.125, 0.0, 0.1],
        [0.30313017805042364, 0.9274526200494746, 0.42631942817827095, 0.26557371170518734]),
    (1.4, [1.0, -2.0, 0.4], [1.0, 2.0, 0.4],
        [0.0018938734192488482, 1.0587708487719283e-10, 0.021852118200170755, 0.021852118200170755]),
    (1.4, [1.0, -19.59745, 1000.0], [1.0, -19.59745, 0.01],
        [460.8937874913832, 1.388723067208275e-06, 0.5750622984765552, 5.999240704796234]),
    (1.4, [3.857143, -0.810631, 10.333333333333334], [1.0, -3.44, 1.0],
        [10.333334047951963, -0.8106310956659113, 3.8571431905336095, 3.8571429508974844]),
    (1.4, [1.0, 0.5, 1.0], [1.25, -0.5, 1.0],
        [1.8137499744295837, -0.02786404500006001, 1.5207166706719388, 1.9008958383399235]),
    (1.6666666666666667, [1.0, 0.0, 0.06666666666666667], [0.01, 0.0, 6.666666666666667e-11],
        [0.0028952132330838745, 0.4659838851123562, 0.1522870901867298, 0.03999999654602329]),
];

#[test]
fn star_states_match_exactpack() {
    for (gamma, left, right, [p, u, rho_left, rho_right]) in EXACTPACK {
        let [left, right] =
            [left, right].map(|[rho, u, p]| Parcel { state: Primitive::new(rho, u, p), medium: Gas { gamma }.into() });
        let star = solve(Riemann::new(left, right)).star;
        let errors = [star.p / p - 1.0, star.u - u, star.rho_left / rho_left - 1.0, star.rho_right / rho_right - 1.0];
        assert!(errors.iter().all(|error| error.abs() < 1e-9), "{left:?}: {errors:?}");
    }
}

#[test]
fn cell_averages_conserve_through_fans_vacuum_and_reflections() {
    for (name, time) in [("sod", 0.2), ("leblanc", 1.0), ("vacuum", 0.03), ("two-shock", 0.07), ("closed-tube", 0.42)] {
        let problem = Problem::preset(name).unwrap();
        let flux = |state: &Primitive| problem.uniform_medium().gas().moving_flux(*state, state.u);
        let expected = problem.initial_cells().totals() + (flux(&problem.states[0]) - flux(&problem.states[1])) * time;
        let found = Exact::new(&problem).cells(problem.grid(), time).unwrap().totals();
        // A wall that a shock has reached pushes with another pressure than the initial one.
        let found = if name == "closed-tube" { Conserved { momentum: expected.momentum, ..found } } else { found };
        assert!(found.distance(expected) < 1e-13, "{name}");
    }
}

#[test]
fn the_solution_ends_when_a_fan_reaches_a_wall() {
    let exact = Exact::new(&Problem::preset("closed-tube").unwrap());
    assert!((exact.end.unwrap().t - 0.5 / 1.4_f64.sqrt()).abs() < 1e-14);
    assert_eq!(exact.packets.iter().filter(|(origin, _)| origin.t < 0.42).count(), 3);
    assert!(exact.train(0.42).is_some() && exact.train(0.43).is_none());
}

/// A driver 3 m long, and 6 m of air at 1 bar. All of it is at 300 K.
fn shock_tube(driver: &str, bars: f64, time: f64) -> Problem {
    let file = json!({
        "domain": [-3, 6], "interfaces": [0], "boundaries": ["wall", "wall"], "time": time,
        "states": [{"gas": driver, "p": bars * 1e5, "T": 300}, {"gas": "air", "p": 1e5, "T": 300}],
    });
    Problem::from_json(&file.to_string()).unwrap()
}

#[test]
fn the_shock_reflects_after_the_fan_has_touched_the_driver_s_end() {
    let tubes = [
        ("air", 0.012, 1.607_525, 284_816.0, 701_252.8, 0.05, 552.087),
        ("helium", 0.009, 2.019_155, 458_982.0, 1_548_107.0, 0.5, 760.580),
    ];
    for (driver, time, mach, p2, p5, last_digit, t5) in tubes {
        let exact = Exact::new(&shock_tube(driver, 10.0, time));
        let incident = exact.train(1e-3).unwrap().shock(2).unwrap();
        assert!((incident.mach - mach).abs() < 5e-7 && (1e5 * incident.pressure_ratio - p2).abs() < 0.05);
        assert!(driver != "air" || (300.0 * incident.temperature_ratio - 417.951).abs() < 5e-4);

        assert!(exact.end.unwrap().t < exact.packets[1].0.t && exact.train(time).is_none());
        let [(train, span)] = exact.parts(time)[..] else { panic!("{driver}: not one part") };
        let at_wall = train.parcel_at(time, span.high);
        assert!(span.high == 6.0 && (at_wall.state.p - p5).abs() < last_digit, "{at_wall:?}");
        assert!((at_wall.temperature().unwrap() - t5).abs() < 5e-4);
    }
}

#[test]
fn a_tailored_contact_sends_no_wave_back() {
    let exact = Exact::new(&shock_tube("helium", 76.7633, 0.0065));
    assert!((exact.train(1e-3).unwrap().shock(2).unwrap().mach - 3.408_40).abs() < 5e-6);
    assert_eq!(exact.packets[2].1.kinds(0.0), [Kind::Shock, Kind::Contact, Kind::None]);
}

#[test]
fn a_fan_s_reflection_is_bounded_by_its_characteristic() {
    // In a centred fan x = c (2t − (γ + 1) t₀ (t/t₀)^((3 − γ)/(γ + 1)))/(γ − 1), where it began at t₀.
    let (exact, c) = (Exact::new(&Problem::preset("closed-tube").unwrap()), 1.4_f64.sqrt());
    for time in [0.43, 0.5, 0.55] {
        let start = 0.5 / c;
        let x = 0.5 + c * (2.0 * time - 2.4 * start * (time / start).powf(1.6 / 2.4)) / 0.4;
        assert!((exact.parts(time)[0].1.low - x).abs() < 2e-5, "{x} in {:?}", exact.parts(time)[0].1);
    }
}

#[test]
fn regions_and_tracks_draw_the_x_t_diagram() {
    let exact = Exact::new(&shock_tube("air", 10.0, 0.012));
    let regions = exact.regions();
    let bars: Vec<_> = regions.iter().map(|region| (region.parcel.state.p / 1e3).round() / 100.0).collect();
    assert_eq!(bars, [10.0, 1.0, 2.85, 2.85, 7.01]);
    assert_eq!(regions[0].during, Interval::new(0.0, exact.end.unwrap().t));
    for Region { parcel, label, outline, .. } in &regions {
        let (train, _) = exact.parts(label.t).into_iter().find(|(_, span)| span.contains(label.x)).unwrap();
        assert_eq!(train.parcel_at(label.t, label.x), *parcel);
        assert!(outline.len() >= 3 && outline.iter().all(|corner| exact.domain.contains(corner.x)));
    }

    let tracks = exact.tracks(0.012);
    let headings: Vec<_> = tracks.iter().map(|track| (track.to.x - track.from.x).signum()).collect();
    assert_eq!(headings, [-1.0, -1.0, 1.0, 1.0, -1.0]);
    assert!((tracks[0].to.x + 3.0).abs() < 1e-9 && (tracks[3].to.x - 6.0).abs() < 1e-9);
    assert_eq!((tracks[4].from, tracks[4].to.t), (exact.packets[1].0, 0.012));
}

/// Closed tubes of two to four gases, with ρ and p over two decades, in which fans meet everything.
fn closed_tubes(count: usize) -> Vec<Problem> {
    let state = (1.1..1.9, -1.0..1.0, -0.5..0.5, -1.0..1.0, -0.4..0.4);
    let (strategy, mut runner) = (prop::collection::vec(state, 2..5), TestRunner::deterministic());
    let tube = |index: usize| {
        let drawn: Vec<(f64, f64, f64, f64, f64)> = strategy.new_tree(&mut runner).unwrap().current();
        let stirred = (index % 2) as f64;
        let state = |&(gamma, rho, u, p, _): &(f64, f64, f64, f64, f64)| {
            let (rho, p) = (10f64.powf(rho), 10f64.powf(p));
            json!({"gamma": gamma, "rho": rho, "u": u * stirred, "p": p})
        };
        let interfaces: Vec<_> =
            (1..drawn.len()).map(|index| (index as f64 + drawn[index].4) / drawn.len() as f64).collect();
        let file = json!({
            "domain": [0, 1], "interfaces": interfaces, "states": drawn.iter().map(state).collect::<Vec<_>>(),
            "boundaries": ["wall", "wall"], "time": 3, "cells": 1600, "every": 0,
        });
        Problem::from_json(&file.to_string()).unwrap()
    };
    (0..count).map(tube).collect()
}

/// The solver's relative error of p in the exact parts, clear of the waves that it smears: the
/// largest that eight cells in a row have, and how many cells were compared.
fn worst_error_in_parts(problem: &Problem) -> (f64, usize) {
    let (exact, mut run, grid) = (Exact::new(problem), Run::new(problem.clone()).unwrap(), problem.grid());
    let (mut worst, mut compared) = (0.0, 0);
    while !run.is_over() && !exact.parts(run.time()).is_empty() {
        (0..100).for_each(|_| run.step());
        let (time, found) = (run.time(), run.cells().parcels(exact.uniform));
        let parts = exact.parts(time);
        let edges: Vec<_> =
            parts.iter().flat_map(|(train, _)| &train.fronts).flat_map(|front| front.edges(time).ends()).collect();
        let is_clear = |&cell: &usize| edges.iter().all(|x| (grid.centre(cell) - x).abs() > 10.0 * grid.dx());
        for PartCells { range, cells } in
            exact.part_cells(grid, time).into_iter().filter(|_| exact.train(time).is_none())
        {
            let error = |cell: usize| (found[cell].state.p / cells.parcel(cell, exact.uniform).state.p).ln().abs();
            let errors: Vec<_> = range.filter(is_clear).map(error).collect();
            worst = errors
                .windows(8)
                .map(|errors| errors.iter().copied().fold(f64::INFINITY, f64::min))
                .fold(worst, f64::max);
            compared += errors.len();
        }
    }
    (worst, compared)
}

fn check_parts(count: usize, every: usize) {
    let mut problems = closed_tubes(count);
    problems.push(Problem { cells: 1600, every: 0, ..shock_tube("helium", 10.0, 0.03) });
    problems.iter_mut().for_each(|problem| problem.every = every);
    let results: Vec<_> = problems.par_iter().map(worst_error_in_parts).collect();
    let compared: usize = results.iter().map(|result| result.1).sum();
    let mut errors: Vec<_> = results.iter().map(|result| result.0).zip(&problems).collect();
    errors.sort_by(|a, b| b.0.total_cmp(&a.0));
    println!("error of p in {compared} cells: median tube {:.1e}, worst {:.1e}", errors[count / 2].0, errors[0].0);
    assert!(compared > 5000 * count);
    assert!(errors[0].0 < 0.03, "{} in {}", errors[0].0, errors[0].1.to_json());
}

#[test]
fn the_exact_parts_are_what_a_fine_grid_gives() {
    check_parts(12, 0);
}

#[test]
#[ignore = "the long form of the_exact_parts_are_what_a_fine_grid_gives"]
fn the_exact_parts_of_a_hundred_tubes() {
    // Uncorrected, the start leaves a dip of several percent behind the strongest of these fans.
    check_parts(100, 10);
}

#[test]
fn wild_tubes_have_orderly_parts_and_regions() {
    let state = (-2.0..1.0, -4.0..4.0, -3.0..3.0, -4.0..4.0);
    let (strategy, mut runner) = (prop::collection::vec(state, 2..12), TestRunner::deterministic());
    for index in 0..600 {
        let drawn: Vec<(f64, f64, f64, f64)> = strategy.new_tree(&mut runner).unwrap().current();
        let state = |(place, &(gamma, rho, u, p)): (usize, &(f64, f64, f64, f64))| {
            let gas = if place == 1 && index % 7 == 0 { 0.0 } else { 1.0 };
            json!({"gamma": 1.0 + 10f64.powf(gamma), "rho": gas * 10f64.powf(rho), "u": u, "p": gas * 10f64.powf(p)})
        };
        let file = json!({
            "domain": [0, drawn.len()], "interfaces": (1..drawn.len()).collect::<Vec<_>>(), "time": 2, "cells": 16,
            "states": drawn.iter().enumerate().map(state).collect::<Vec<_>>(),
            "boundaries": ([index % 2, index / 2 % 2].map(|kind| ["wall", "outflow"][kind])),
        });
        let problem = Problem::from_json(&file.to_string()).unwrap();
        let exact = Exact::new(&problem);
        for region in exact.regions() {
            let (label, parts) = (region.label, exact.parts(region.label.t));
            assert!(parts.windows(2).all(|pair| pair[0].1.high <= pair[1].1.low + 1e-9), "{file}");
            let part = parts.iter().find(|(_, span)| span.contains(label.x));
            assert_eq!(part.map(|(train, _)| train.parcel_at(label.t, label.x)), Some(region.parcel), "{file}");
            let averages = exact.part_cells(problem.grid(), label.t);
            assert!(averages.iter().all(|part| part.cells.arrays().flatten().all(|value| value.is_finite())), "{file}");
        }
        assert!(exact.tracks(2.0).iter().all(|track| exact.domain.widened(1e-9).contains(track.to.x)), "{file}");
    }
}

#[test]
fn sedovs_solution_has_the_published_constants() {
    // α as in ExactPack. With E = α, the shock is at 1 at t = 1.
    for (geometry, alpha, centre) in
        [("planar", 0.53874279, 0.390016), ("cylindrical", 0.98407402, 0.372920), ("spherical", 0.85107185, 0.365463)]
    {
        let exact = Exact::new(&blast(geometry, 1.4, alpha));
        let [inner, behind] =
            [0.0, exact.shock(1.0).unwrap() * (1.0 - 1e-12)].map(|x| exact.parcel_at(1.0, x).unwrap().state);
        assert!((exact.shock(1.0).unwrap() - 1.0).abs() < 1e-8, "{geometry}: {:?}", exact.shock(1.0));
        assert!((inner.p / behind.p - centre).abs() < 1e-6 && (behind.rho - 6.0).abs() < 1e-8, "{geometry}");
    }
}

fn blast(geometry: &str, gamma: f64, energy: f64) -> Problem {
    let file = serde_json::json!({"gamma": gamma, "geometry": geometry, "domain": [0, 2], "interfaces": [0.04], "time": 1, "cells": 100,
        "boundaries": ["wall", "wall"], "states": [{"rho": 1, "energy": energy}, {"rho": 1, "p": 1e-12}]});
    Problem::from_json(&file.to_string()).unwrap()
}

#[test]
fn sedovs_solution_holds_the_mass_and_the_energy_for_any_gamma() {
    for geometry in ["planar", "cylindrical", "spherical"] {
        for gamma in [1.1, 5.0 / 3.0, 2.0] {
            let problem = blast(geometry, gamma, 0.5);
            let grid = crate::Grid { cells: 4000, ..problem.grid() };
            let (found, start) =
                (Exact::new(&problem).cells(grid, 1.0).unwrap().totals(), problem.initial_cells().totals());
            assert!(
                (found.mass / start.mass - 1.0).abs() < 1e-4 && (found.energy / 0.5 - 1.0).abs() < 1e-4,
                "{geometry} {gamma}: {found:?}"
            );
        }
    }
}

#[test]
fn the_steady_nozzle_has_each_regime_between_its_pressures() {
    let nozzle = |p: f64| {
        Exact::new(&Problem::preset("nozzle").unwrap().with_back_pressure(crate::riemann::Side::Right, p.into()))
    };
    let mach = |exact: &Exact, x: f64| crate::gas::Quantity::Mach.of(exact.parcel_at(1.0, x).unwrap());
    let Some(Regime::Shock { x, mach: ahead }) = nozzle(0.6784).regime() else { panic!("no shock") };
    let found = [x, ahead, mach(&nozzle(0.6784), x + 1e-9), mach(&nozzle(0.6784), 3.0), mach(&nozzle(0.01), 3.0)];
    assert!(
        found.iter().zip([2.099331, 2.070006, 0.565889, 0.143076, 3.358968]).all(|(a, b)| (a - b).abs() < 1e-6),
        "{found:?}"
    );
    let regimes = [1.0, 0.99334, 0.20853, 0.0160456, 0.01].map(|p| nozzle(p).regime().unwrap());
    assert_eq!(
        regimes,
        [Regime::Subsonic, Regime::Subsonic, Regime::Overexpanded, Regime::Design, Regime::Underexpanded]
    );
    assert!([0.99333, 0.20854].iter().all(|&p| nozzle(p).shock(1.0).is_some()));
    assert!(
        (nozzle(0.996).parcel_at(1.0, 3.0).unwrap().state.p - 0.996).abs() < 1e-12 && mach(&nozzle(1.0), 1.5) < 1e-12
    );
}
