//! Contacts that are kept sharp in the solver's region.

use std::f64::consts::TAU;

use rayon::prelude::*;
use shockscope::{Boundary, Corrector, Gas, Grid, Origin, WaveReading};

use super::*;

const GAS: Gas = Gas { gamma: 1.4 };
const GRID: Grid = Grid { domain: [0.0, 1.0], cells: 200 };

/// SplitMix64, so that a tube is known by its seed.
struct Dice(u64);

impl Dice {
    fn between(&mut self, low: f64, high: f64) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        low + (high - low) * ((mixed ^ (mixed >> 31)) >> 11) as f64 / 2f64.powi(53)
    }
}

/// Two to four states between walls, with ρ and p over two decades. For an odd seed they move at up
/// to half their sound speed. Sound in the mean state crosses the tube once or twice.
fn closed_tube(seed: u64) -> Problem {
    seeded_tube(seed, false)
}

fn closed_tube_of_gases(seed: u64) -> Problem {
    seeded_tube(seed, true)
}

fn seeded_tube(seed: u64, has_gases: bool) -> Problem {
    let (mut dice, count) = (Dice(seed), 2 + seed % 3);
    let gamma = dice.between(1.2, 1.7);
    let state = |_| {
        let (rho, p) = (10f64.powf(dice.between(-1.0, 1.0)), 10f64.powf(dice.between(-1.0, 1.0)));
        let u = dice.between(-0.5, 0.5) * (gamma * p / rho).sqrt();
        Primitive::new(rho, if seed % 2 == 1 { u } else { 0.0 }, p)
    };
    let states: Vec<_> = (0..count).map(state).collect();
    let interfaces: Vec<_> = (1..count).map(|index| (index as f64 + dice.between(-0.3, 0.3)) / count as f64).collect();
    let edges = [&[0.0], &interfaces[..], &[1.0]].concat();
    let mean = |of: fn(&Primitive) -> f64| -> f64 {
        states.iter().zip(edges.windows(2)).map(|(state, ends)| of(state) * (ends[1] - ends[0])).sum()
    };
    let time = dice.between(1.0, 2.0) / (gamma * mean(|state| state.p) / mean(|state| state.rho)).sqrt();
    let with_gas = |state| (if has_gases { dice.between(1.2, 1.7) } else { gamma }, state);
    let states: Vec<_> = states.into_iter().map(with_gas).collect();
    with(&tube_of_gases(&states, &interfaces, time), |tube| tube.boundaries = [Boundary::Wall; 2])
}

fn coarse(problem: &Problem) -> Problem {
    with(problem, |problem| problem.cells = 150)
}

fn sharpened(report: &Report) -> Vec<WaveReading> {
    let waves = report.reading.packets.iter().flat_map(|packet| &packet.waves).chain(&report.reading.other_waves);
    waves.filter(|wave| wave.sharpened).copied().collect()
}

/// The median and the worst error over the uncorrected.
fn gain(tubes: Vec<Problem>, refinement: usize) -> (f64, f64) {
    let mut ratios: Vec<_> = tubes.par_iter().map(|tube| error_ratio_against_fine_grid(tube, refinement)).collect();
    ratios.sort_by(f64::total_cmp);
    let (median, worst) = (ratios[ratios.len() / 2], ratios[ratios.len() - 1]);
    println!("corrected over uncorrected in {} tubes: median {median:.3}, worst {worst:.3}", ratios.len());
    (median, worst)
}

/// Cells with a density given for each x, in a flow that is nowhere constant.
fn in_smooth_flow(rho: impl Fn(f64) -> f64) -> Cells {
    Cells::from_fn(GRID, |cell| {
        let (x, parts) = (GRID.centre(cell), 1000);
        let p = 1.0 + 0.5 * x;
        let at = |part: i32| rho(x + GRID.dx() * ((f64::from(part) + 0.5) / f64::from(parts) - 0.5));
        let average = (0..parts).map(at).sum::<f64>() / f64::from(parts);
        GAS.conserved(Primitive::new(average * p.powf(1.0 / GAS.gamma), 0.3 - x, p))
    })
}

fn corrector() -> Corrector {
    Corrector::new(GAS, [Boundary::Outflow; 2], &[Origin { x: 0.5, t: 0.0 }], 1).sharpening(true)
}

#[test]
fn a_smeared_contact_in_smooth_flow_is_put_back_where_it_was() {
    for (place, right) in [(0.4012, 0.2), (0.6338, 1.3), (0.25, 8.0)] {
        let sharp = in_smooth_flow(|x| if x < place { 1.0 } else { right });
        let mut cells = in_smooth_flow(|x| 1.0 + (right - 1.0) * 0.5 * (1.0 + ((x - place) / GRID.dx()).tanh()));
        let error = |cells: &Cells| cells.iter().zip(sharp.iter()).map(|(a, b)| (a.mass - b.mass).abs()).sum::<f64>();
        let (before, mut corrector) = (cells.clone(), corrector());
        assert!(corrector.correct(&mut cells, 0.1).written);
        // A clean cell still holds up to 1% of this jump, which moves the step by 4% of a cell.
        assert!(error(&cells) < 0.15 * error(&before), "{} of {}", error(&cells), error(&before));

        let (old, new) = (before.totals(), cells.totals());
        for change in [new.mass - old.mass, new.momentum - old.momentum, new.energy - old.energy] {
            assert_close(change, 0.0, 1e-14);
        }
        let reading = corrector.read(&cells, 0.1);
        let mut waves = reading.packets.iter().flat_map(|packet| &packet.waves).chain(&reading.other_waves);
        let contact = waves.find(|wave| wave.sharpened).unwrap();
        assert_close(contact.reconstructed.unwrap()[0], place, 0.05 * GRID.dx());
    }
}

#[test]
fn two_contacts_close_together_are_not_made_one() {
    let step = |x: f64, place: f64| 0.5 * (1.0 + ((x - place) / (1.2 * GRID.dx())).tanh());
    let mut cells = in_smooth_flow(|x| 1.0 + step(x, 0.4) + 1.5 * step(x, 0.425));
    let shelf = |cells: &Cells| cells.primitives(GAS)[82].rho;
    let before = shelf(&cells);
    corrector().correct(&mut cells, 0.1);
    assert_close(shelf(&cells) / before, 1.0, 0.05);
}

#[test]
fn smooth_entropy_waves_are_left_alone() {
    let mut flows = Vec::new();
    for size in [0.03, 0.2, 0.6, 0.9] {
        for cells in [5.0, 7.3, 10.0, 13.7, 16.0, 20.0, 26.0, 40.0, 100.0] {
            flows.push((cells, in_smooth_flow(|x| 1.0 + size * (TAU * x / (cells * GRID.dx())).sin())));
        }
        for cells in [4.0, 6.0, 10.0, 30.0] {
            let distance = |x: f64| (x - 0.43) / (cells * GRID.dx());
            flows.push((cells, in_smooth_flow(|x| 1.0 + size * distance(x).tanh())));
            flows.push((cells, in_smooth_flow(|x| 1.0 + size * (-0.5 * distance(x).powi(2)).exp())));
        }
    }
    for (index, (width, before)) in flows.into_iter().enumerate() {
        let mut cells = before.clone();
        assert!(!corrector().correct(&mut cells, 0.1).written && cells == before, "flow {index}, of {width} cells");
    }
}

/// How far the nearest sharpened contact is from the place with this mass on its left, in cells of its light gas.
/// It is taken just after the last correction, since the steps that follow smear dense gas across that place.
fn cells_from_mass(problem: &Problem, mass: impl Fn(f64) -> f64) -> f64 {
    let (mut run, count) = (Run::new(problem.clone()).unwrap(), problem.cells as f64);
    for _ in 0..solve(problem).0.steps / problem.every * problem.every {
        run.step();
    }
    let rho: Vec<_> = run.cells().iter().map(|cell| cell.mass).collect();
    let miss = |wave: &WaveReading| {
        let place = count * wave.reconstructed.unwrap()[0];
        let (left, right) = (rho[place as usize - 1], rho[place as usize + 1]);
        let found = rho[..place as usize].iter().sum::<f64>() + place.fract() * left;
        (found - mass(run.time()) * count).abs() / left.min(right)
    };
    sharpened(&run.report()).iter().map(miss).fold(f64::INFINITY, f64::min)
}

#[test]
fn contacts_that_are_squeezed_together_and_let_go_keep_their_masses() {
    // In both tubes a dense layer is pressed into a few cells at a wall, and then grows tenfold.
    for problem in [1052, 1073].map(closed_tube) {
        let (mut from, mut mass) = (0.0, 0.0);
        for (&interface, state) in problem.interfaces.iter().zip(&problem.states) {
            mass += state.rho * (interface - std::mem::replace(&mut from, interface));
            let miss = cells_from_mass(&problem, |_| mass);
            assert!(miss < 1.0, "the contact from {interface} is {miss} cells off in {}", problem.to_json());
        }
    }
}

#[test]
fn gas_that_flows_in_at_an_open_end_counts_toward_a_contacts_mass() {
    // A fan crosses the first contact and leaves on the right. Nothing reaches the supersonic inflow.
    let states = [(4.0, 1.0, 1.0), (1.0, 1.0, 1.0), (1.0, 2.0, 0.3)].map(|(rho, u, p)| Primitive::new(rho, u, p));
    let problem = Problem::new(1.4, [0.0, 1.0], vec![0.2, 0.5], states.to_vec(), 0.5);
    assert!(cells_from_mass(&problem, |time| 4.0 * (0.2 + 1.0 * time)) < 0.1);
}

#[test]
fn a_contact_keeps_the_mass_on_its_left_through_many_reflections() {
    // Half of Sod's tube holds a mass of 0.5, and no gas ever crosses the contact.
    let problem = with(&preset("closed-tube"), |tube| (tube.cells, tube.time) = (200, 2.0));
    assert!(cells_from_mass(&problem, |_| 0.5) < 0.1);

    let (report, states, _) = solve(&problem);
    let place = sharpened(&report).iter().map(|wave| 200.0 * wave.reconstructed.unwrap()[0]).fold(f64::NAN, f64::min);
    let (cell, dx) = (place as usize, 1.0 / 200.0);
    let mass = states[..cell].iter().map(|state| state.rho).sum::<f64>() + place.fract() * states[cell - 1].rho;
    assert_close(mass * dx, 0.5, 0.5 * dx * states[cell - 1].rho);

    let steepest = |problem: &Problem| {
        let states = solve(problem).1;
        states[cell - 6..cell + 6].windows(2).map(|pair| (pair[1].rho - pair[0].rho).abs()).fold(0.0, f64::max)
    };
    let paper_alone = with(&problem, |tube| tube.sharpen = false);
    assert!(steepest(&problem) > 2.0 * steepest(&paper_alone));
    assert_eq!(sharpened(&solve(&paper_alone).0), []);
    assert_eq!(sharpened(&solve(&uncorrected(&problem)).0), []);
}

#[test]
fn a_contact_that_is_born_in_the_solvers_region_is_made_sharp() {
    // With no Newton update no new packet begins, so the solver alone has the collision.
    let states = [(1.0, 2.0, 1.0), (1.0, 0.0, 1.0), (1.0, 0.0, 30.0)].map(|(rho, u, p)| Primitive::new(rho, u, p));
    let problem = with(&Problem::new(1.4, [0.0, 1.0], vec![0.2, 0.8], states.to_vec(), 0.14), |tube| tube.newton = 0);
    let first = [0, 1].map(|index| truth::riemann(1.4, states[index], states[index + 1]));
    let (right, left) = (first[0].speeds[2][0], first[1].speeds[0][0]);
    let (met, born) = (0.6 / (right - left), truth::riemann(1.4, first[0].star[1], first[1].star[0]));
    let time = met + 0.012;
    let place = 0.2 + right * met + born.speeds[1][0] * (time - met);
    let report = solve(&with(&problem, |tube| (tube.cells, tube.time) = (1600, time))).0;
    let is_it = |wave: &WaveReading| (wave.reconstructed.unwrap()[0] - place).abs() < 1.0 / 1600.0;
    assert!(sharpened(&report).iter().any(is_it), "{place} in {:?}", sharpened(&report));
}

#[test]
fn totals_hold_and_a_mirrored_tube_gives_the_mirror_image() {
    (0..40).into_par_iter().for_each(|seed| {
        let problem = coarse(&closed_tube(seed));
        let image = with(&problem, |tube| {
            tube.interfaces = tube.interfaces.iter().rev().map(|x| 1.0 - x).collect();
            tube.states = tube.states.iter().rev().map(|state| Primitive { u: -state.u, ..*state }).collect();
        });
        let ((_, states, cells), images) = (solve(&problem), solve(&image).1);
        let (start, end) = (Run::new(problem).unwrap().cells().totals(), cells.totals());
        assert_close(end.mass / start.mass, 1.0, 1e-9);
        assert_close(end.energy / start.energy, 1.0, 1e-9);
        for (state, image) in states.iter().zip(images.iter().rev()) {
            assert_close(state.rho / image.rho, 1.0, 1e-6);
        }
    });
}

#[test]
fn closed_tubes_gain() {
    for tube in [closed_tube, closed_tube_of_gases] {
        let (median, worst) = gain((0..6).map(|seed| coarse(&tube(seed))).collect(), 8);
        assert!(median <= 0.6 && worst <= 1.05);
    }
}

#[test]
#[ignore = "the long form of closed_tubes_gain, which takes twenty minutes"]
fn the_gain_on_closed_tubes_and_the_blast_waves() {
    let (median, worst) = gain((1100..1300).map(closed_tube).collect(), 16);
    assert!(median <= 0.6 && worst <= 1.05);
    assert!(gain(vec![preset("blast-waves")], 16).0 <= 0.7);
}
