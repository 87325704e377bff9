//! The threshold in K, and the sentences that say what a sweep has and has not measured.

use super::sweep::{Plan, Sliders, Sweep, SweepRun};
use crate::input::number::{self, significant};
use crate::problem::Problem;
use crate::run::Status;

/// A measure that covers less than this share of the run says too little of it to give a threshold.
const LEAST_SHARE: f64 = 0.5;

/// "t = 0.4226, 70% of the run". It rounds down, so that less than half never reads as 50%.
pub(crate) fn part_of_run(time: f64, problem: &Problem) -> String {
    format!("t = {}, {}% of the run", problem.time_text(time, 4), (100.0 * time / problem.time).floor())
}

impl Plan {
    /// Whether the exact solution holds for long enough to give a threshold.
    pub fn can_have_threshold(&self) -> bool {
        self.measured_until() >= LEAST_SHARE * self.problem.time
    }

    /// Up to when the plateau error holds, as a sentence. `None` if that is the whole run.
    pub fn scope(&self) -> Option<String> {
        let end = part_of_run(self.exact_end?, &self.problem);
        Some(format!("The plateau error holds only up to {end}, where the exact solution ends."))
    }
}

impl Sweep {
    /// The runs from the least K ≥ 1 on, for as long as they complete within the tolerance.
    fn passing(&self, cells: usize, newton: usize, tolerance: f64) -> Vec<&SweepRun> {
        let passes = |run: &&SweepRun| {
            run.status == Status::Completed && run.plateau_error.is_some_and(|error| error <= tolerance)
        };
        self.line(cells, newton).into_iter().filter(|run| run.every > 0).take_while(passes).collect()
    }

    /// Whether the runs that are still to come can no longer move the threshold.
    pub fn is_decided(&self, cells: usize, newton: usize, tolerance: f64) -> bool {
        let corrected = self.line(cells, newton).into_iter().filter(|run| run.every > 0);
        let first_failure = corrected.map(|run| run.every).nth(self.passing(cells, newton, tolerance).len());
        let matters = |&&every: &&usize| (1..first_failure.unwrap_or(usize::MAX)).contains(&every);
        self.plan.every.iter().filter(matters).all(|&every| self.has_run(Sliders { cells, every, newton }))
    }

    /// That some runs are missing, as a sentence.
    pub fn unfinished(&self) -> Option<String> {
        let (done, total) = self.progress();
        (done < total).then(|| format!("Unfinished: {done} of {total} runs are done."))
    }

    /// The largest K such that every swept K from 1 up to it completes within the tolerance.
    /// There is none until that is decided, or unless the measure reaches half-way through the run.
    pub fn threshold(&self, cells: usize, newton: usize, tolerance: f64) -> Option<usize> {
        let passing = self.passing(cells, newton, tolerance);
        let reaches_far = latest_measure(&passing)? >= LEAST_SHARE * self.plan.problem.time;
        passing.last().filter(|_| reaches_far && self.is_decided(cells, newton, tolerance)).map(|run| run.every)
    }

    /// The threshold as a sentence, or why there is none.
    pub fn verdict(&self, cells: usize, newton: usize, tolerance: f64) -> String {
        if !self.plan.can_have_threshold() {
            return "There is no threshold: less than half of the run can be measured.".to_owned();
        }
        if !self.is_decided(cells, newton, tolerance) {
            return "The threshold is not known yet.".to_owned();
        }
        let (passing, limit) = (self.passing(cells, newton, tolerance), significant(tolerance, 2));
        let failing = self.line(cells, newton).into_iter().filter(|run| run.every > 0).nth(passing.len());
        match (self.threshold(cells, newton, tolerance), latest_measure(&passing), failing) {
            (Some(k), _, Some(next)) => format!(
                "The threshold is K = {k}: up to there the plateau error stays within {limit}, and at K = {} {}.",
                next.every,
                failure(next, &self.plan.problem)
            ),
            (Some(k), _, None) => format!(
                "The plateau error stays within {limit} for every K tried, so the threshold is at least K = {k}."
            ),
            (None, Some(time), _) => format!(
                "There is no threshold: the runs within {limit} were last measured at {}.",
                part_of_run(time, &self.plan.problem)
            ),
            (None, None, Some(first)) => {
                format!(
                    "There is no threshold within {limit}: already at K = {} {}.",
                    first.every,
                    failure(first, &self.plan.problem)
                )
            }
            (None, None, None) => "There is no corrected run to take a threshold from.".to_owned(),
        }
    }

    /// Why no run has an L1 of the kind that the plan asks for. `None` if one has, or none has finished.
    pub fn missing_l1(&self) -> Option<&'static str> {
        let is_missing = !self.runs.is_empty() && self.runs.iter().all(|run| self.l1_rho(run).is_none());
        is_missing.then(|| match self.plan.reference() {
            _ if !self.plan.has_reference => {
                "There is no exact solution at the end time. “fine grid”, or --reference, gives L1 against a finer run."
            }
            None => "There is no L1: a finer grid than this one is beyond the limits of a run.",
            Some(_) if self.runs.iter().all(|run| run.status == Status::Collapsed) => {
                "There is no L1: every run collapsed before the end time."
            }
            Some(_) => "There is no L1: the fine grid's run collapsed before the end time.",
        })
    }

    /// The L1 of ρ that figures show: against the fine grid if the plan asks for that, or else the mean against
    /// the exact solution.
    pub fn l1_rho(&self, run: &SweepRun) -> Option<f64> {
        if self.plan.has_reference { run.reference_l1_rho } else { run.mean_l1_rho }
    }
}

fn latest_measure(runs: &[&SweepRun]) -> Option<f64> {
    runs.iter().filter_map(|run| run.measured_at).reduce(f64::max)
}

/// Why a run does not count toward the threshold.
fn failure(run: &SweepRun, problem: &Problem) -> String {
    match (run.status, run.plateau_error) {
        (Status::Collapsed, _) => format!("the run {}", run.ending(problem)),
        (_, None) => "no exact star plateau holds a cell to measure".to_owned(),
        (_, error) => format!("the error is {}", number::error(error)),
    }
}
