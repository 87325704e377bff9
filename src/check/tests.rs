//! Verdicts on sound and faulty solvers.

pub(crate) mod solvers;

use std::sync::Arc;

use pollster::FutureExt;

use super::finding::Fault;
use super::*;
use crate::gas::{Gas, Primitive, Quantity};
use crate::problem::Problem;
use crate::run::Run;
use solvers::{ForeignScheme, solve};

const SOUND: [ForeignScheme; 4] =
    [ForeignScheme::Rusanov, ForeignScheme::Hll, ForeignScheme::RoeFixed, ForeignScheme::Muscl];

/// Sod's star pressure, and the speeds of its contact and its shock (Toro, table 4.3).
const SOD_STAR_PRESSURE: f64 = 0.30313;
const SOD_CONTACT_SPEED: f64 = 0.92745;
const SOD_SHOCK_SPEED: f64 = 1.75216;

fn preset(name: &str) -> Problem {
    Problem::preset(name).unwrap()
}

fn asking(problem: &Problem) -> Question {
    Question { newton: 8, ..Question::new(problem.gas().into()) }
}

fn against(problem: &Problem) -> Question {
    Question { against: Some(Arc::new(problem.clone())), ..asking(problem) }
}

fn analysis(samples: &Samples, question: &Question) -> Analysis {
    Analysis::new(samples.clone(), question, &|_| true).block_on().unwrap()
}

fn verdict(samples: &Samples, question: &Question) -> Verdict {
    let analysis = analysis(samples, question);
    analysis.verdict.unwrap_or_else(|| panic!("{:?}", analysis.warning))
}

fn faults(verdict: &Verdict) -> Vec<Fault> {
    verdict.findings.iter().map(|finding| finding.kind).collect()
}

fn own_run(problem: &Problem) -> (Samples, Run) {
    let mut run = Run::new(problem.clone()).unwrap();
    run.finish();
    (Samples::on_grid("run", problem.grid(), run.cells().primitives(problem.gas())).unwrap(), run)
}

#[test]
fn the_totals_date_a_conservative_run_however_smeared() {
    for name in ["sod", "toro-1", "lax", "two-shock"] {
        let problem = preset(name);
        for method in [ForeignScheme::Hll, ForeignScheme::Muscl] {
            let found = analysis(&solve(method, &problem, 200), &asking(&problem));
            assert_eq!(found.source, OriginSource::Totals);
            assert!((found.still.time / problem.time - 1.0).abs() < 1e-5, "{name} {method:?} {}", found.still.time);
            assert!((found.origin - problem.interfaces[0]).abs() < 1e-5, "{name} {method:?} {}", found.origin);
        }
    }
}

#[test]
fn sound_solvers_have_no_findings() {
    for name in ["sod", "toro-1", "lax", "two-rarefaction", "two-shock", "toro-5"] {
        let problem = preset(name);
        let methods =
            SOUND.into_iter().filter(|&method| name != "two-rarefaction" || method != ForeignScheme::RoeFixed);
        for (method, cells) in methods.flat_map(|method| [100, 400].map(|cells| (method, cells))) {
            let samples = solve(method, &problem, cells);
            for question in [asking(&problem), against(&problem)] {
                assert_eq!(verdict(&samples, &question).findings, [], "{name} {method:?} {cells}");
            }
        }
    }
}

#[test]
fn one_overshoot_is_a_finding_and_wall_heating_is_none() {
    let (sod, noh) = (preset("sod"), preset("noh"));
    let mut samples = solve(ForeignScheme::Muscl, &sod, 400);
    samples.states[((0.5 + 0.2 * SOD_SHOCK_SPEED) * 400.0) as usize - 4].rho += 0.015;
    assert!(faults(&verdict(&samples, &against(&sod))).contains(&Fault::Oscillation));
    assert_eq!(verdict(&solve(ForeignScheme::Rusanov, &noh, 100), &against(&noh)).findings, []);
}

#[test]
fn lax_wendroff_ripples_behind_the_shock() {
    let sod = preset("sod");
    let found = verdict(&solve(ForeignScheme::LaxWendroff, &sod, 200), &asking(&sod));
    let shock = 0.5 + 0.2 * SOD_SHOCK_SPEED;
    assert!(found.findings.iter().any(|it| it.kind == Fault::Oscillation && (shock - 0.03..shock).contains(&it.x)));
    assert!(!faults(&found).contains(&Fault::NotConserved) && !faults(&found).contains(&Fault::WrongPosition));
}

#[test]
fn roe_without_a_fix_has_an_expansion_shock_only_in_a_sonic_fan() {
    let (sonic, sod) = (preset("toro-1"), preset("sod"));
    for cells in [100, 400] {
        let found = verdict(&solve(ForeignScheme::RoeUnfixed, &sonic, cells), &asking(&sonic));
        assert_eq!(faults(&found), [Fault::ExpansionShock], "{cells}");
        assert!((found.findings[0].x - sonic.interfaces[0]).abs() < 1.0 / cells as f64);
    }
    assert_eq!(verdict(&solve(ForeignScheme::RoeUnfixed, &sod, 100), &asking(&sod)).findings, []);
}

#[test]
fn a_non_conservative_scheme_loses_its_totals_and_its_shock() {
    let sod = preset("sod");
    let samples = solve(ForeignScheme::NonConservative, &sod, 1000);
    assert!(faults(&verdict(&samples, &asking(&sod))).contains(&Fault::NotConserved));
    let found = verdict(&samples, &against(&sod));
    assert_eq!(faults(&found), [Fault::WrongPosition, Fault::NotConserved]);
    assert!(found.findings[0].message.contains("3-shock") && found.findings[0].message.contains("left of"));
}

#[test]
fn a_run_that_stops_late_is_told_its_time() {
    let sod = preset("sod");
    let found = verdict(&solve(ForeignScheme::Muscl, &Problem { time: 0.23, ..sod.clone() }, 200), &against(&sod));
    assert!(!found.findings.is_empty() && faults(&found).iter().all(|&fault| fault == Fault::WrongPosition));
    assert!(found.remarks[0].contains("at t = 0.23,"), "{:?}", found.remarks);
}

#[test]
fn errors_are_those_of_a_run_and_jumps_are_measured() {
    let sod = preset("sod").uncorrected();
    let (samples, run) = own_run(&sod);
    let found = analysis(&samples, &Question { compare: true, ..against(&sod) });
    let (expected, found_verdict) = (run.report().errors.unwrap(), found.verdict.unwrap());
    assert!((found_verdict.errors.l1_rho / expected.l1_rho - 1.0).abs() < 1e-12);
    assert_eq!(found.compared[0].errors, Some(expected));

    // Ramps of a known width, at the exact places.
    let ramp = |x: f64, speed: f64, cells: f64| ((x - 0.5 - 0.2 * speed) * 400.0 / cells + 0.5).clamp(0.0, 1.0);
    let mut ramped = samples.clone();
    for (state, &x) in ramped.states.iter_mut().zip(&samples.x).filter(|(_, x)| **x > 0.55) {
        state.rho = 0.42632 - 0.16075 * ramp(x, SOD_CONTACT_SPEED, 20.0) - 0.14057 * ramp(x, SOD_SHOCK_SPEED, 5.0);
    }
    let jumps = verdict(&ramped, &against(&sod)).jumps;
    assert_eq!(jumps.iter().map(|jump| jump.width).collect::<Vec<_>>(), [16, 4]);
    assert!(jumps.iter().all(|jump| (jump.x - jump.x_exact).abs() < 1e-5));
}

#[test]
fn a_badly_smeared_profile_still_closes() {
    for (name, cells) in [("sod", 60), ("severe-expansion", 200), ("toro-1", 100)] {
        let problem = preset(name);
        let found = analysis(&solve(ForeignScheme::Rusanov, &problem, cells), &asking(&problem));
        let (packet, exact) = (&found.still.reading.packets[0], found.verdict.unwrap().star.unwrap());
        assert!(packet.closed && (packet.star.p / exact.p - 1.0).abs() < 1e-5, "{name}");
        assert!(name != "sod" || (packet.star.p - SOD_STAR_PRESSURE).abs() < 1e-3);
    }
}

#[test]
fn a_lone_wave_needs_its_time_or_its_origin() {
    let states = vec![Primitive::new(1.0, 1.0, 1.0), Primitive::new(0.5, 1.0, 1.0)];
    let contact = Problem::new(1.4, [0.0, 1.0], vec![0.3], states, 0.25);
    let samples = solve(ForeignScheme::Muscl, &contact, 100);
    assert!(matches!(
        Analysis::new(samples.clone(), &asking(&contact), &|_| true).block_on(),
        Err(Refusal::NeedsTime(_))
    ));
    assert!((analysis(&samples, &Question { time: Some(0.25), ..asking(&contact) }).origin - 0.3).abs() < 1e-9);
    let dated = analysis(&samples, &Question { origin: Some(0.3), ..asking(&contact) });
    assert!((dated.still.time - 0.25).abs() < 1e-9 && dated.verdict.unwrap().findings.is_empty());
    assert_eq!(
        faults(&verdict(&solve(ForeignScheme::LaxWendroff, &contact, 100), &against(&contact))),
        [Fault::Oscillation]
    );
}

#[test]
fn other_flows_are_measured_against_a_fine_grid() {
    let blast = Problem { cells: 100, ..preset("blast-waves").uncorrected() };
    let (mut samples, _) = own_run(&blast);
    let alone = Analysis::new(samples.clone(), &asking(&blast), &|_| true).block_on();
    assert!(alone.map_or_else(|refusal| matches!(refusal, Refusal::NeedsProblem(_)), |it| it.verdict.is_none()));
    let found = verdict(&samples, &against(&blast));
    assert!(!found.is_exact && found.findings.is_empty() && (0.05..0.5).contains(&found.errors.l1_rho));
    samples.states.iter_mut().for_each(|state| state.rho *= 0.98);
    assert!(verdict(&samples, &against(&blast)).findings[0].message.contains("lost 2% of its mass"));
}

#[test]
fn uneven_points_keep_their_totals_on_cells() {
    let gas = Gas { gamma: 1.4 };
    let x: Vec<_> = (0..=30).map(|index| (f64::from(index) / 30.0).powi(2)).collect();
    let states = x.iter().map(|x| Primitive::new(1.0 + x, 0.0, 1.0)).collect();
    let cells = Samples::at_points("line", x, states).unwrap().cells(gas);
    assert!(cells.iter().enumerate().all(|(index, cell)| (cell.mass - 1.0 - cells.grid().centre(index)).abs() < 1e-12));
}

#[test]
fn a_smeared_contact_converges_at_its_known_order() {
    // A first-order scheme spreads a contact over √N cells.
    let states = vec![Primitive::new(1.0, 1.0, 1.0), Primitive::new(0.5, 1.0, 1.0)];
    let contact = Problem::new(1.4, [0.0, 1.0], vec![0.3], states, 0.25);
    let of = |cells: usize| Arc::new(analysis(&solve(ForeignScheme::RoeFixed, &contact, cells), &against(&contact)));
    let study = Convergence { analyses: [400, 100, 200].map(of).to_vec() };
    assert!((study.order(Quantity::Density).unwrap() - 0.5).abs() < 0.02 && study.warning().is_none());
    assert_eq!(Convergence { analyses: [100, 100].map(of).to_vec() }.orders().l1_rho, None);
}
