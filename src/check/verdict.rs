//! How far a profile is from the truth, and what is wrong with it.

use super::fans::expansion_shock;
use super::finding::{Fault, Finding, percent};
use super::jumps::{Comparison, Jump};
use super::lone_shock::misplaced_shock;
use super::ripples::ripples;
use super::samples::Samples;
use super::standard::Standard;
use super::totals::{Totals, doubt, step_at_end};
use crate::gas::{Conserved, Quantity};
use crate::input::number::significant;
use crate::riemann::{Side, Star};
use crate::run::Errors;
use crate::solver::{Boundary, Cells};

/// End states further than this from a problem's are not its own.
const OTHER_STATE: f64 = 2e-3;

/// A step of this size between the two outermost cells is a wave's.
const TOUCHED: f64 = 1e-4;

#[derive(Clone, Debug)]
pub(crate) struct Verdict {
    /// "the exact solution of its end states", and the like.
    pub against: String,
    pub errors: Errors,
    /// Whether the waves are known exactly, which most findings need.
    pub is_exact: bool,
    /// The exact star state, where there is one packet.
    pub star: Option<Star>,
    pub jumps: Vec<Jump>,
    /// From left to right, and then those of the whole tube.
    pub findings: Vec<Finding>,
    /// What is worth knowing, and may be no fault of the code.
    pub remarks: Vec<String>,
    /// What had to be guessed about the file, if there are findings that may rest on it.
    pub assumed: Option<String>,
    /// Whether the file has all of ρ, u and p.
    is_whole: bool,
}

impl Verdict {
    pub(super) fn new(samples: &Samples, cells: &Cells, standard: &Standard, whose: &str) -> Option<Self> {
        let (time, errors) = (standard.problem.time, standard.errors(samples, cells)?);
        let against = match &standard.reference {
            Some(finer) => format!("a run of {whose} on {} cells", finer.grid().cells),
            None => format!("the {} solution of {whose}", standard.exact.label()),
        };
        let (is_exact, lone) = (
            standard.exact.train(time).is_some(),
            standard.exact.packets.first().filter(|_| standard.exact.packets.len() == 1),
        );
        let star = lone.filter(|_| is_exact).map(|(_, profile)| profile.star);
        let mut verdict = Self {
            against,
            errors,
            is_exact,
            star,
            jumps: Vec::new(),
            findings: Vec::new(),
            remarks: Vec::new(),
            assumed: None,
            is_whole: samples.is_whole(),
        };
        if let Some(train) = standard.exact.train(time) {
            let comparison = Comparison { samples, train, time };
            verdict.jumps = comparison.jumps();
            for (index, front) in comparison.waves() {
                let shock = front.is_fan().then(|| expansion_shock(&comparison, index)).flatten();
                verdict.findings.extend(shock.or_else(|| comparison.misplaced(index)));
            }
            verdict.findings.extend(ripples(&comparison));
            verdict.findings.sort_by(|a, b| a.x.total_cmp(&b.x));
        }
        verdict.findings.extend(misplaced_shock(samples, standard));
        let (problem, is_at_rest) = (&standard.problem, standard.exact.motion.is_at_rest());
        if star.is_some() && samples.is_whole() && is_at_rest && problem.ring().is_none() {
            verdict.check_packet(samples, standard);
        } else if !problem.boundaries.into_iter().any(Boundary::is_open) {
            verdict.check_closed_tube(samples, standard);
        } else if star.is_some() && samples.has(Quantity::Density) {
            verdict.check_mass(samples, standard);
        }
        Some(verdict)
    }

    fn check_packet(&mut self, samples: &Samples, standard: &Standard) {
        let (gas, time) = (standard.gas(), standard.problem.time);
        let (totals, doubt) = (Totals::new(samples, gas), doubt(samples, gas));
        if totals.imbalance() > doubt {
            let seen = format!(
                "No origin and time account for the mass, momentum and energy together: they are off by {} of their totals.",
                percent(totals.imbalance())
            );
            self.not_conserved(samples, &seen, "a wrong γ, or a wave that has reached an end");
        } else if let Some(start) = totals.solve(None, None) {
            let fastest = standard.exact.fastest();
            if (start.time - time).abs() * fastest
                > samples.grid.dx().min(2e-3 * time * fastest).max(10.0 * doubt * samples.extent().width())
            {
                let [found, assumed] = [start.time, time].map(|time| significant(time, 5));
                self.remarks
                    .push(format!("By its totals the profile is at t = {found}, and it is measured at t = {assumed}."));
            }
        }
        if let Some(side) = Side::BOTH.into_iter().find(|&side| step_at_end(samples, gas, side) > TOUCHED) {
            self.remarks.push(format!("A wave has reached the {} end, so the totals tell less exactly.", side.name()));
        }
        let Some(train) = standard.exact.train(time) else { return };
        for side in Side::BOTH {
            let (found, true_end) = (samples.ends()[side], train.parcel_at(time, samples.extent()[side]).state);
            if (gas.conserved(found) - gas.conserved(true_end)).relative_to(samples.size(gas)) > OTHER_STATE {
                let [found, true_end] =
                    [found, true_end].map(|it| [it.rho, it.u, it.p].map(|value| significant(value, 4)).join(", "));
                self.remarks
                    .push(format!("At the {} end (ρ, u, p) is ({found}), and should be ({true_end}).", side.name()));
            }
        }
    }

    /// Of the three totals, ρ alone gives only the mass.
    fn check_mass(&mut self, samples: &Samples, standard: &Standard) {
        let (gas, ends) = (standard.gas(), samples.ends());
        let Some(truths) = standard.truths(samples) else { return };
        let [found, true_mass] =
            [samples, &Samples { states: truths, ..samples.clone() }].map(|it| it.integral(gas, |value| value).mass);
        // A code may put the interface on the nearest face or point.
        let slack =
            (ends.left.rho - ends.right.rho).abs() * samples.grid.dx() + (1e-4 + doubt(samples, gas)) * true_mass;
        if (found - true_mass).abs() > slack {
            let way = if found > true_mass { "more" } else { "less" };
            let seen =
                format!("The tube holds {} {way} mass than it should.", percent((found / true_mass - 1.0).abs()));
            self.not_conserved(samples, &seen, "or a wrong time, origin or initial state");
        }
    }

    /// A closed tube keeps its mass, its energy too unless a piston works on it, and a ring its momentum as well.
    fn check_closed_tube(&mut self, samples: &Samples, standard: &Standard) {
        let (gas, problem, dx) = (standard.gas(), &standard.problem, samples.grid.dx());
        let areas = standard.exact.area.as_ref().map(|area| area.of_cells(samples.grid));
        let in_duct = |areas: &Vec<f64>| {
            samples
                .states
                .iter()
                .zip(areas)
                .fold(Conserved::default(), |sum, (&state, area)| sum + gas.conserved(state) * (area * dx))
        };
        let (first, last) = (
            problem.initial_cells().totals(),
            areas.as_ref().map_or_else(|| samples.integral(gas, |value| value), in_duct),
        );
        let dx = dx * areas.iter().flatten().copied().reduce(f64::max).unwrap_or(1.0);
        // A code may put each interface on the nearest face, and its outermost points on the walls.
        let mut states: Vec<_> = problem.initial_states().into_iter().map(|state| gas.conserved(state)).collect();
        states.extend(problem.ring().map(|_| states[0]));
        let tube = standard.exact.extent(problem.time);
        let jumps = states.windows(2).map(|pair| pair[0].zip(pair[1], |a, b| (a - b).abs()) * dx);
        let overhang = Side::BOTH
            .map(|side| gas.conserved(samples.ends()[side]).size() * (samples.extent()[side] - tube[side]).abs());
        let slack = jumps.chain(overhang).fold(first.size() * (1e-4 + 2.0 * samples.rounding), |sum, part| sum + part);
        let change = last - first;
        let parts = [
            ("mass", change.mass, slack.mass, first.mass),
            ("energy", change.energy, slack.energy, first.energy),
            ("momentum", change.momentum, slack.momentum, first.size().momentum),
        ];
        let is_off = |(_, change, slack, _): &(&str, f64, f64, f64)| samples.is_even && change.abs() > *slack;
        let kept = if standard.exact.motion.is_at_rest() {
            2 + usize::from(problem.ring().is_some() && areas.is_none())
        } else {
            1
        };
        let known = if samples.is_whole() { kept } else { usize::from(samples.has(Quantity::Density)) };
        if let Some((name, change, _, total)) = parts.into_iter().take(known).find(is_off) {
            let way = if change > 0.0 { "gained" } else { "lost" };
            let (tube, cause) = match problem.ring() {
                Some(_) => ("ring", "or ghost cells that do not repeat the other end"),
                None => ("closed tube", "or a wall that leaks"),
            };
            self.not_conserved(
                samples,
                &format!("The {tube} has {way} {} of its {name}.", percent(change.abs() / total)),
                cause,
            );
        }
    }

    fn not_conserved(&mut self, samples: &Samples, seen: &str, other_causes: &str) {
        self.findings.push(Finding {
            kind: Fault::NotConserved,
            x: samples.extent().middle(),
            message: format!("{seen} The usual cause is an update that is no difference of fluxes, {other_causes}."),
            span: None,
            quantity: Quantity::Pressure,
        });
    }

    /// "No findings: …", or how many there are.
    pub fn summary(&self) -> String {
        match self.findings.len() {
            0 if self.is_exact && !self.is_whole => "No findings, in what the file has.".to_owned(),
            0 if self.is_exact => {
                "No findings: no ripples, expansion shock, misplaced wave or loss from the totals.".to_owned()
            }
            0 => "No findings. Ripples are looked for only between exact shocks and fans.".to_owned(),
            1 => "1 finding".to_owned(),
            count => format!("{count} findings"),
        }
    }

    /// "contact 9, shock 2", if there is a jump.
    pub fn widths(&self) -> Option<String> {
        let widths: Vec<_> = self.jumps.iter().map(|jump| format!("{} {}", jump.kind.name(), jump.width)).collect();
        (!widths.is_empty()).then(|| widths.join(", "))
    }
}
