//! Many runs of one problem, over K and perhaps N or the Newton count, and the threshold in K.

use std::sync::Arc;

use cpu_time::ThreadTime;
use rayon::prelude::*;
use serde::Serialize;

use super::metrics::plateau_error;
use super::{Errors, Run, Status};
use crate::drv::EventKind;
use crate::exact::Exact;
use crate::problem::number::{quoted, significant};
use crate::problem::{InputError, Problem};

const MOST_VALUES: usize = 1001;
const MOST_RUNS: usize = 5000;

pub(crate) const DEFAULT_TOLERANCE: f64 = 1e-10;

/// Reads `0,1,3,10`, `1..50`, or a mix of the two. A range includes both its ends.
pub(crate) fn parse_list(name: &str, text: &str) -> Result<Vec<usize>, InputError> {
    let refuse = |cause: String| InputError::new(name, cause);
    let whole = |text: &str| {
        text.trim().parse::<usize>().map_err(|_| {
            refuse(format!("{} is not a whole number in range; a list is 0,1,3,10 or 1..50", quoted(text.trim())))
        })
    };
    if text.trim().is_empty() {
        return Err(refuse("the list is empty; a list is 0,1,3,10 or 1..50".to_owned()));
    }
    let mut values = Vec::new();
    for part in text.split(',') {
        let (first, last) =
            part.split_once("..").map_or((part, part), |(first, last)| (first, last.trim_start_matches('=')));
        let (first, last) = (whole(first)?, whole(last)?);
        if first > last {
            return Err(refuse(format!("the range {first}..{last} is reversed; write {last}..{first}")));
        }
        for value in first..=last {
            if values.len() == MOST_VALUES {
                return Err(refuse(format!("the list has more than the limit of {MOST_VALUES} values")));
            }
            if !values.contains(&value) {
                values.push(value);
            }
        }
    }
    Ok(values)
}

/// The runs to make: every combination of the three lists.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Plan {
    pub problem: Arc<Problem>,
    pub every: Vec<usize>,
    pub cells: Vec<usize>,
    pub newton: Vec<usize>,
}

/// The result of one run.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct Outcome {
    pub cells: usize,
    pub every: usize,
    pub newton: usize,
    pub status: Status,
    pub time: f64,
    pub steps: usize,
    pub corrections: usize,
    pub seconds: f64,
    pub l1_rho: Option<f64>,
    /// med|u − u*| over the fastest wave speed, just before the last correction.
    pub plateau_error: Option<f64>,
    /// When the correction first stood down, if it did.
    pub stood_down: Option<f64>,
}

impl Plan {
    /// A list that is `None` holds the problem's own value.
    pub fn new(
        problem: Arc<Problem>,
        every: Vec<usize>,
        cells: Option<Vec<usize>>,
        newton: Option<Vec<usize>>,
    ) -> Result<Self, InputError> {
        let (cells, newton) = (cells.unwrap_or(vec![problem.cells]), newton.unwrap_or(vec![problem.newton]));
        let runs = every.len() * cells.len() * newton.len();
        if runs > MOST_RUNS {
            return Err(InputError::new("the sweep", format!("{runs} runs are more than the limit of {MOST_RUNS}")));
        }
        let plan = Self { problem, every, cells, newton };
        plan.settings().try_for_each(|settings| plan.problem_with(settings).validate())?;
        Ok(plan)
    }

    /// [N, K, Newton count] of each run, in the order of the lists.
    pub fn settings(&self) -> impl Iterator<Item = [usize; 3]> {
        let with_cells = move |&cells: &usize| {
            self.newton.iter().flat_map(move |&newton| self.every.iter().map(move |&every| [cells, every, newton]))
        };
        self.cells.iter().flat_map(with_cells)
    }

    pub fn problem_with(&self, [cells, every, newton]: [usize; 3]) -> Problem {
        Problem { cells, every, newton, ..Problem::clone(&self.problem) }
    }

    pub fn is_over_k_alone(&self) -> bool {
        self.cells.len() == 1 && self.newton.len() == 1
    }

    /// Makes the runs on all cores, a coarse choice of K first and then the K between. It gives
    /// `finished` each outcome as it comes, and stops soon after `go_on` says no.
    pub fn run(&self, go_on: &(dyn Fn() -> bool + Sync), finished: &(dyn Fn(Outcome) + Sync)) {
        let exact = Exact::new(&self.problem);
        let mut settings: Vec<_> = self.settings().enumerate().collect();
        settings.sort_by_key(|(index, _)| std::cmp::Reverse((index % self.every.len()).trailing_zeros()));
        settings.into_iter().par_bridge().for_each(|(_, settings)| {
            if let Some(outcome) = Outcome::measure(self.problem_with(settings), &exact, go_on) {
                finished(outcome);
            }
        });
    }
}

impl Outcome {
    pub fn measure(problem: Problem, exact: &Exact, go_on: &dyn Fn() -> bool) -> Option<Self> {
        let mut run = Run::of_valid(Arc::new(problem), None);
        let (mut candidate, mut before_last) = (None, None);
        // The runs share the cores with each other and the window, so their cost is in CPU time.
        let started = ThreadTime::try_now();
        while !run.is_over() {
            if !go_on() {
                return None;
            }
            let correction = run
                .step_watching(|state| candidate = exact.train(state.time).map(|_| (state.time, state.cells.clone())));
            if correction.is_some_and(|correction| correction.written) {
                before_last = candidate.take().or(before_last);
            }
        }
        let (state, problem) = (&run.state, &run.problem);
        let seconds =
            started.and_then(|started| started.try_elapsed()).map_or(state.seconds, |spent| spent.as_secs_f64());
        let (time, cells) = before_last.as_ref().map_or((state.time, &state.cells), |(time, cells)| (*time, cells));
        let stand_downs = state.corrector.events().iter().filter(|event| event.kind == EventKind::StandDown);
        Some(Self {
            cells: problem.cells,
            every: problem.every,
            newton: problem.newton,
            status: run.status(),
            time: state.time,
            steps: state.step,
            corrections: state.corrections,
            seconds,
            l1_rho: Errors::against_exact(exact, &state.cells, state.time).map(|errors| errors.l1_rho),
            plateau_error: plateau_error(exact, cells, time),
            stood_down: stand_downs.map(|event| event.t).reduce(f64::min),
        })
    }

    pub fn settings(&self) -> [usize; 3] {
        [self.cells, self.every, self.newton]
    }

    /// How the run ended, in words.
    pub fn ending(&self) -> String {
        match (self.status, self.stood_down) {
            (Status::Collapsed, _) => format!("collapsed at t = {}", significant(self.time, 4)),
            (_, Some(time)) => format!("stood down at t = {}", significant(time, 4)),
            _ => "completed".to_owned(),
        }
    }

    fn is_within(&self, tolerance: f64) -> bool {
        self.status == Status::Completed && self.plateau_error.is_some_and(|error| error <= tolerance)
    }
}

/// A plan, and the outcomes so far.
#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    pub plan: Plan,
    pub outcomes: Vec<Outcome>,
}

impl Sweep {
    /// The finished runs in the order of the plan's lists.
    pub fn in_order(&self) -> Vec<&Outcome> {
        self.plan
            .settings()
            .filter_map(|settings| self.outcomes.iter().find(|run| run.settings() == settings))
            .collect()
    }

    /// The finished runs at one N and Newton count, by increasing K.
    pub fn line(&self, cells: usize, newton: usize) -> Vec<&Outcome> {
        let mut line: Vec<_> = self.outcomes.iter().filter(|run| (run.cells, run.newton) == (cells, newton)).collect();
        line.sort_by_key(|run| run.every);
        line
    }

    /// The largest K such that every swept K from 1 up to it completes within the tolerance.
    pub fn threshold(&self, cells: usize, newton: usize, tolerance: f64) -> Option<usize> {
        let corrected = self.line(cells, newton).into_iter().filter(|run| run.every > 0);
        corrected.take_while(|run| run.is_within(tolerance)).last().map(|run| run.every)
    }

    /// The corrected run nearest to a K, and on a map also to a value of the other swept setting.
    pub fn nearest(&self, every: f64, other: Option<f64>) -> Option<&Outcome> {
        let distance = |run: &Outcome| {
            let across = match other {
                Some(cells) if self.plan.cells.len() > 1 => (run.cells as f64 / cells).ln(),
                Some(newton) if self.plan.newton.len() > 1 => run.newton as f64 - newton,
                _ => 0.0,
            };
            (run.every as f64 / every).ln().abs() + across.abs()
        };
        self.outcomes.iter().filter(|run| run.every > 0).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    }

    /// The threshold as a sentence.
    pub fn verdict(&self, cells: usize, newton: usize, tolerance: f64) -> String {
        let (line, limit) = (self.line(cells, newton), significant(tolerance, 2));
        let threshold = self.threshold(cells, newton, tolerance);
        match (threshold, line.iter().find(|run| run.every > threshold.unwrap_or(0))) {
            (Some(k), Some(next)) => format!(
                "The threshold is K = {k}: up to there the plateau error stays within {limit}, and at K = {} it does not.",
                next.every
            ),
            (Some(k), None) => format!(
                "The plateau error stays within {limit} for every K tried, so the threshold is at least K = {k}."
            ),
            (None, Some(first)) if first.plateau_error.is_none() => {
                "There is no threshold: this problem has no exact star plateau to measure.".to_owned()
            }
            (None, Some(first)) => {
                format!("There is no threshold: already K = {} does not complete within {limit}.", first.every)
            }
            (None, None) => "There is no corrected run to take a threshold from.".to_owned(),
        }
    }
}
