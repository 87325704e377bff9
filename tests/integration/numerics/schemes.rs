//! Every reconstruction with every flux, corrected and not.

use shockscope::{Boundary, Flux, Reconstruction};

use super::*;

/// The problem with each of the twelve pairs.
pub fn with_every_scheme(problem: &Problem) -> Vec<Problem> {
    let schemes = [Reconstruction::Constant, Reconstruction::Muscl, Reconstruction::WenoJs, Reconstruction::WenoZ];
    let pairs =
        schemes.into_iter().flat_map(|scheme| [Flux::Hllc, Flux::Hll, Flux::Rusanov].map(|flux| (scheme, flux)));
    pairs.map(|pair| with(problem, |problem| (problem.scheme, problem.flux) = pair)).collect()
}

fn plain(name: &str, scheme: Reconstruction, cells: usize) -> Problem {
    with(&preset(name), |problem| (problem.scheme, problem.cells, problem.every) = (scheme, cells, 0))
}

#[test]
fn first_order_converges_on_sod_at_about_two_thirds() {
    let error = |cells| solve(&plain("sod", Reconstruction::Constant, cells)).0.errors.unwrap().l1_rho;
    assert_close((error(100) / error(1600)).log2() / 4.0, 0.65, 0.03);
}

#[test]
fn weno_z_keeps_the_plateau_of_noh_within_two_percent() {
    // The shocks are at 0.3 and 0.7, and the gas between has p = 4/3.
    let ringing = |scheme| {
        let states = solve(&plain("noh", scheme, 400)).1;
        states[125..275].iter().map(|state| (0.75 * state.p - 1.0).abs()).fold(0.0, f64::max)
    };
    let (z, js) = (ringing(Reconstruction::WenoZ), ringing(Reconstruction::WenoJs));
    println!("largest error of p on Noh's plateau: {z:.4} with WENO-Z, {js:.4} with WENO-JS");
    assert!(z < 0.02 && js > 0.04);
}

#[test]
fn every_pair_reaches_round_off_plateaus_on_sod_when_corrected() {
    for problem in with_every_scheme(&preset("sod")) {
        let (report, states, _) = solve(&problem);
        let truth = truth::riemann(1.4, problem.states[0], problem.states[1]);
        let name = (problem.scheme, problem.flux);
        assert!(!stood_down(&report) && report.skipped == 0, "{name:?}");
        assert_close(report.reading.packets[0].star.p, truth.p, 1e-14);
        // The middle of each star plateau.
        for state in [states[235], states[307]] {
            assert!((state.p - truth.p).abs().max((state.u - truth.u).abs()) < 1e-14, "{name:?}: {state:?}");
        }
    }
}

#[test]
fn every_pair_is_corrected_on_the_four_benchmarks() {
    for name in ["severe-expansion", "leblanc", "two-shock", "two-rarefaction"] {
        for problem in with_every_scheme(&with(&preset(name), |problem| problem.every = 5)) {
            let (report, truth) =
                (solve(&problem).0, truth::riemann(problem.gamma, problem.states[0], problem.states[1]));
            assert!(!stood_down(&report), "{name} with {:?} and {:?}", problem.scheme, problem.flux);
            assert_close(report.reading.packets[0].star.p / truth.p, 1.0, 1e-12);
        }
    }
}

#[test]
fn every_pair_gives_a_mirrored_tube_the_mirrored_flow() {
    let walled = |left, right| {
        let problem = uncorrected(&tube(left, right, 0.4));
        with_every_scheme(&with(&problem, |problem| (problem.cells, problem.boundaries) = (100, [Boundary::Wall; 2])))
    };
    let mirrored = walled([0.2, 0.1, 0.1], [1.0, -0.5, 1.0]);
    for (problem, mirrored) in walled([1.0, 0.5, 1.0], [0.2, -0.1, 0.1]).iter().zip(&mirrored) {
        for (state, image) in solve(problem).1.iter().zip(solve(mirrored).1.iter().rev()) {
            assert_close(state.rho, image.rho, 1e-9);
            assert_close(state.u, -image.u, 1e-9);
        }
    }
}

#[test]
fn every_pair_runs_into_vacuum_and_through_cold_collisions() {
    for name in ["vacuum", "noh", "toro-2", "toro-5", "blast-waves", "helium-air"] {
        for problem in with_every_scheme(&plain(name, Reconstruction::WenoJs, 100)) {
            solve(&problem);
        }
    }
}

#[test]
fn only_hllc_keeps_a_contact_at_rest_sharp() {
    for problem in with_every_scheme(&uncorrected(&tube([1.0, 0.0, 1.0], [0.25, 0.0, 1.0], 0.1))) {
        let error = solve(&problem).0.errors.unwrap().l1_rho;
        assert!(if problem.flux == Flux::Hllc { error < 1e-14 } else { error > 1e-4 }, "{}", problem.to_json());
    }
}

#[test]
#[cfg(target_arch = "aarch64")]
fn on_arm_the_kernels_are_neon() {
    assert_eq!(shockscope::probes::kernels(&Problem::preset("sod").unwrap())[0].0, "NEON");
}
