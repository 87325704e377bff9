//! The vector solver against a plain statement of the scheme, and against known properties.

mod textbook;

use super::*;
use crate::gas::{Conserved, Gas, Medium, Mixture, Parcel, Primitive};

const GAS: Gas = Gas { gamma: 1.4 };
const EPSILON: f64 = 1e-6;
const OUTFLOW: PerSide<Boundary> = PerSide::both(Boundary::Outflow);
const WALLS: PerSide<Boundary> = PerSide::both(Boundary::Wall);
const RING: PerSide<Boundary> = PerSide::both(Boundary::Periodic);
const SOD: PerSide<Primitive> = PerSide { left: Primitive::new(1.0, 0.0, 1.0), right: Primitive::new(0.125, 0.0, 0.1) };

fn parcel(state: Primitive) -> Parcel {
    Parcel { state, medium: GAS.into() }
}

fn tube(method: Method, states: PerSide<Primitive>, boundaries: PerSide<Boundary>, count: usize) -> (Solver, Cells) {
    let grid = Grid { domain: [0.0, 1.0], cells: count };
    let cells = Cells::from_fn(grid, |cell| GAS.conserved(if cell < count / 2 { states.left } else { states.right }));
    (
        Solver::new(
            Scheme::new(GAS, boundaries, 0.25, &[states.left, states.right].map(parcel), Some(EPSILON))
                .with_method(method),
            count,
        ),
        cells,
    )
}

fn vector_levels() -> impl Iterator<Item = fearless_simd::Level> {
    InstructionSet::available().into_iter().map(|set| set.level)
}

fn methods() -> impl Iterator<Item = Method> {
    let with_each_flux = |(_, reconstruction)| Flux::NAMED.map(|(_, flux)| Method { reconstruction, flux });
    Reconstruction::NAMED.into_iter().flat_map(with_each_flux)
}

/// Each case with each reconstruction and each flux.
fn with_every_method<T: Copy>(cases: impl IntoIterator<Item = T>) -> impl Iterator<Item = (T, Method)> {
    cases.into_iter().flat_map(|case| methods().map(move |method| (case, method)))
}

#[test]
fn the_vector_path_is_the_textbook_scheme() {
    let moving = PerSide { left: Primitive::new(1.0, 1.5, 1.0), right: Primitive::new(0.5, 0.25, 0.4) };
    for ((states, boundaries), method) in
        with_every_method([(SOD, OUTFLOW), (moving, OUTFLOW), (SOD, WALLS), (moving, RING)])
    {
        let (solver, start) = tube(method, states, boundaries, 53);
        let plain = (0..200).fold(start.iter().collect::<Vec<_>>(), |cells, _| textbook::step(&solver.scheme, &cells));
        for simd in vector_levels() {
            let (mut solver, mut cells) = (Solver { simd, ..solver.clone() }, start.clone());
            (0..200).for_each(|_| assert!(solver.step(&mut cells, 0.0, 1.0).is_ok()));
            let worst = cells.iter().zip(&plain).map(|(a, &b)| a.distance(b)).fold(0.0, f64::max);
            assert!(worst < 1e-11, "{method:?}: {worst:e}");
        }
    }
}

#[test]
fn skipping_changes_no_bit() {
    let uniform = PerSide::both(Primitive::new(1.0, 0.3, 1.0));
    let into_vacuum = PerSide { left: SOD.left, right: Primitive::default() };
    for ((states, boundaries), method) in with_every_method([
        (SOD, OUTFLOW),
        (SOD, WALLS),
        (into_vacuum, WALLS),
        (uniform, WALLS),
        (uniform, PerSide { left: Boundary::Wall, right: Boundary::Outflow }),
        (uniform, PerSide { left: Boundary::Outflow, right: Boundary::Wall }),
    ]) {
        let (mut fast, mut cells) = tube(method, states, boundaries, 203);
        let mut plain = fast.clone();
        let mut all = cells.clone();
        for _ in 0..600 {
            assert_eq!(fast.step(&mut cells, 0.0, 1.0), plain.step_within(0..203, &mut all, Interval::UNIT));
        }
        assert_eq!(cells, all, "{method:?}");
    }
}

#[test]
fn walls_conserve_mass_and_energy_to_round_off() {
    for method in methods() {
        let (mut solver, mut cells) = tube(method, SOD, WALLS, 200);
        let before = cells.totals();
        for _ in 0..3000 {
            solver.step(&mut cells, 0.0, 1.0).unwrap();
        }
        let after = cells.totals();
        assert!((after.mass / before.mass - 1.0).abs() < 1e-14, "{method:?}");
        assert!((after.energy / before.energy - 1.0).abs() < 1e-14, "{method:?}");
    }
}

#[test]
fn a_smooth_wave_converges_at_the_design_order() {
    // ρ = 1 + sech²/5 carried at u = 1. Its antiderivative gives exact cell averages.
    let averages = |grid: Grid, time: f64| {
        let primitive = |face: usize| 0.2 * 0.05 * ((grid.x(face as f64) - 0.9 - time) / 0.05).tanh();
        Cells::from_fn(grid, |cell| {
            GAS.conserved(Primitive::new(1.0 + (primitive(cell + 1) - primitive(cell)) / grid.dx(), 1.0, 1.0))
        })
    };
    let error = |method: Method, count: usize| {
        let grid = Grid { domain: [0.0, 2.0], cells: count };
        // Δt ∝ Δx^(5/3) makes RK3's error fifth order in Δx as well.
        let cfl = 0.25 * (400.0 / count as f64).powf(2.0 / 3.0);
        let mut solver = Solver::new(
            Scheme::new(GAS, OUTFLOW, cfl, &[parcel(Primitive::new(1.2, 1.0, 1.0))], None).with_method(method),
            count,
        );
        // At first order a longer run flattens the wave so much that its error is no longer linear in Δx.
        let time = if method.reconstruction == Reconstruction::Constant { 0.02 } else { 0.1 };
        let (mut cells, mut left) = (averages(grid, 0.0), time);
        while left > 0.0 {
            left -= solver.step(&mut cells, 0.0, left).unwrap();
        }
        cells.iter().zip(averages(grid, time).iter()).map(|(a, b)| (a.mass - b.mass).abs()).sum::<f64>() * grid.dx()
    };
    for method in methods() {
        let order = (error(method, 800) / error(method, 1600)).log2();
        let expected = match method.reconstruction {
            Reconstruction::Constant => 0.9..1.1,
            Reconstruction::Muscl => 1.8..2.2,
            Reconstruction::WenoJs | Reconstruction::WenoZ => 4.8..6.0,
        };
        println!("{method:?}: order {order:.2}");
        assert!(expected.contains(&order), "{method:?}: {order}");
    }
}

#[test]
fn a_failed_step_names_the_cell_and_changes_nothing() {
    let (mut solver, mut cells) = tube(Method::default(), SOD, OUTFLOW, 100);
    cells.mass[70] = -50.0;
    let before = cells.clone();
    assert_eq!(solver.step(&mut cells, 0.0, 1.0), Err(Breakdown { cell: 70 }));
    assert_eq!(cells, before);
}

const AIR: Medium = Medium { gamma: 1.4, constant: Some(287.05) };
const HELIUM: Medium = Medium { gamma: 5.0 / 3.0, constant: Some(2077.1) };

fn at_300_kelvin(medium: Medium, u: f64, p: f64) -> Parcel {
    Parcel { state: Primitive::new(p / (300.0 * medium.constant.unwrap()), u, p), medium }
}

fn tube_of_gases(method: Method, gases: [Parcel; 2], boundaries: PerSide<Boundary>) -> (Solver, Cells) {
    let gas = |cell: usize| gases[usize::from(cell >= 100)];
    let mixtures = (0..203).map(|cell| Mixture::new(gas(cell).medium, gas(cell).state.rho));
    let (capacity, rho_r) = mixtures.map(|mixture| (mixture.capacity, mixture.rho_r)).unzip();
    let cells = Cells::from_fn(Grid { domain: [0.0, 1.0], cells: 203 }, |cell| gas(cell).conserved());
    let solver = Solver::new(Scheme::new(GAS, boundaries, 0.25, &gases, None).with_method(method), 203);
    (solver, cells.with_mixture(Mixture { capacity, rho_r }).unwrap())
}

#[test]
fn a_pure_gas_flows_the_same_with_a_mixture_as_without() {
    let gases = [at_300_kelvin(AIR, 50.0, 1e6), at_300_kelvin(AIR, 0.0, 1e5)];
    for (simd, method) in with_every_method(vector_levels()) {
        let (mut alone, mut cells) = tube_of_gases(method, gases, WALLS);
        let mut scheme = alone.scheme;
        scheme.gases = Gases::Several;
        let mut mixed = Solver { simd, ..Solver::new(scheme, 203) };
        let mut plain = cells.clone();
        plain.mixture = None;
        for _ in 0..600 {
            mixed.step(&mut cells, 0.0, 1.0).unwrap();
            alone.step(&mut plain, 0.0, 1.0).unwrap();
        }
        for cell in 0..203 {
            assert!(cells.plateau(cell, HELIUM).distance(plain.plateau(cell, AIR)) < 1e-10, "{method:?}, cell {cell}");
        }
    }
}

#[test]
fn mixing_conserves_rho_r_and_makes_no_new_gas() {
    for method in methods() {
        let (mut solver, mut cells) =
            tube_of_gases(method, [at_300_kelvin(HELIUM, 0.0, 5e6), at_300_kelvin(AIR, 0.0, 1e5)], WALLS);
        let mean =
            |cells: &Cells| cells.mixture.as_ref().unwrap().rho_r.iter().sum::<f64>() / cells.grid().cells as f64;
        let (before, mut all) = (mean(&cells), cells.clone());
        for _ in 0..3000 {
            assert_eq!(solver.step(&mut cells, 0.0, 1.0), solver.step_within(0..203, &mut all, Interval::UNIT));
            for Parcel { medium, .. } in cells.parcels(AIR) {
                let within =
                    |value: f64, low: f64, high: f64| low * (1.0 - 1e-12) < value && value < high * (1.0 + 1e-12);
                assert!(within(medium.gamma, AIR.gamma, HELIUM.gamma), "{method:?}: {medium:?}");
                assert!(within(medium.constant.unwrap(), 287.05, 2077.1), "{method:?}: {medium:?}");
            }
        }
        assert_eq!(cells, all);
        assert!(
            (mean(&cells) / before - 1.0).abs() < 1e-13 && (mean(&cells.coarsened(50)) / before - 1.0).abs() < 1e-13
        );
    }
}

#[test]
fn a_carried_interface_keeps_u_and_p_and_its_temperature_to_a_percent() {
    for (u, method) in with_every_method([-300.0, 300.0]) {
        let (mut solver, mut cells) =
            tube_of_gases(method, [HELIUM, AIR].map(|gas| at_300_kelvin(gas, u, 1e5)), OUTFLOW);
        (0..1000).for_each(|_| assert!(solver.step(&mut cells, 0.0, 1.0).is_ok()));
        for Parcel { state, .. } in cells.parcels(AIR) {
            assert!((state.u / u - 1.0).abs().max((state.p / 1e5 - 1.0).abs()) < 1e-11, "{method:?}: {state:?}");
        }
        let errors = cells.parcels(AIR).into_iter().map(|gas| (gas.temperature().unwrap() / 300.0 - 1.0).abs());
        let worst = errors.fold(0.0, f64::max);
        println!("largest relative error of T at u = {u} with {method:?}: {worst:.1e}");
        assert!(worst < 0.01);
    }
}
