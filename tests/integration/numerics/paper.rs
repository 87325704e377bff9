//! The paper's benchmarks. Published values are from Shkoller 2026, arXiv:2603.22084.

use super::*;

const BENCHMARKS: [&str; 5] = ["severe-expansion", "leblanc", "two-shock", "two-rarefaction", "double-sod"];

#[test]
fn uncorrected_plateau_errors_match_the_published_ones() {
    let published = [[5.74e-2, 2.39e-4], [3.23e-4, 2.52e-6], [1.57e-2, 2.97], [3.40e-2, 4.89e-4], [1.62e-4, 5.98e-5]];
    for (name, published) in BENCHMARKS.into_iter().zip(published) {
        let errors = solve(&uncorrected(&preset(name))).0.errors.unwrap();
        let allowed = if name == "leblanc" { 0.5..2.0 } else { 0.9..1.1 };
        for (ours, published) in [errors.plateau_u, errors.plateau_p].into_iter().zip(published) {
            assert!(allowed.contains(&(ours.unwrap() / published)), "{name}: {ours:?} against {published}");
        }
    }
}

#[test]
fn corrected_plateaus_and_positions_reach_round_off() {
    for name in BENCHMARKS {
        let problem = preset(name);
        let (report, states, cells) = solve(&problem);
        assert_eq!(report.reading.packets.len(), problem.interfaces.len());
        assert_eq!(report.corrections + report.skipped, (report.steps - 1) / problem.every);
        assert!(!stood_down(&report));
        for (index, packet) in report.reading.packets.iter().enumerate() {
            let truth = truth::riemann(problem.gamma, problem.states[index], problem.states[index + 1]);
            let place = |speed: f64| problem.interfaces[index] + speed * problem.time;
            let scale = Primitive::new(problem.states[0].rho, truth.fastest(), problem.states[0].p);
            let plateau = [place(truth.speeds[0][1]), place(truth.u)];
            let [_, u, p] = truth::plateau_errors(&states, problem.domain, plateau, truth.star[0], scale);
            assert!(u < 1e-12 && p < 1e-12, "{name}: {u:e}, {p:e}");
            assert!(report.errors.unwrap().plateau_u.unwrap() < 1e-12 * scale.u, "{name}");
            for (wave, speeds) in packet.waves.iter().zip(truth.speeds) {
                if (name, wave.kind) == ("two-rarefaction", Kind::None) {
                    assert_eq!(speeds[0], speeds[1]);
                    continue;
                }
                for (edge, speed) in speeds.into_iter().enumerate() {
                    assert_close(wave.reconstructed.unwrap()[edge], place(speed), 1e-12);
                    assert_close(wave.detected.unwrap()[edge], place(speed), 2.0 * cells.grid().dx());
                }
            }
        }
    }
}

#[test]
fn all_four_patterns_are_named() {
    use Kind::{Contact, Rarefaction, Shock};
    assert_eq!(kinds(&solve(&preset("sod")).0), [Rarefaction, Contact, Shock]);
    assert_eq!(kinds(&solve(&tube([1.0, 0.0, 0.01], [1.0, 0.0, 100.0], 0.035)).0), [Shock, Contact, Rarefaction]);
    assert_eq!(kinds(&solve(&preset("two-shock")).0), [Shock, Contact, Shock]);
    assert_eq!(kinds(&solve(&tube([1.0, -1.0, 1.0], [0.5, 1.0, 1.0], 0.1)).0), [Rarefaction, Contact, Rarefaction]);
}

#[test]
fn without_newton_the_severe_expansion_is_not_exact() {
    let report = solve(&with(&preset("severe-expansion"), |problem| problem.newton = 0)).0;
    assert!(report.corrections > 0);
    assert!(report.errors.unwrap().plateau_u.unwrap() > 1e-3);
}

#[test]
fn leblanc_completes_for_every_published_k() {
    for every in [4, 5, 10, 20, 50] {
        let report = solve(&with(&preset("leblanc"), |problem| problem.every = every)).0;
        assert!(report.errors.unwrap().plateau_u.unwrap() < 1e-12, "K = {every}");
    }
}

#[test]
fn the_final_time_only_reconstruction_is_close_but_not_exact() {
    let problem = uncorrected(&preset("leblanc"));
    let truth = truth::riemann(problem.gamma, problem.states[0], problem.states[1]);
    let shock = solve(&problem).0.reading.packets[0].waves[2].reconstructed.unwrap()[0];
    assert!((1e-12..1e-4).contains(&(shock - problem.interfaces[0] - truth.speeds[2][0]).abs()));
}
