//! Many runs of one problem, over K and perhaps N or the Newton count.

use std::sync::Arc;

pub(crate) use super::pinned::PinnedSweep;
pub(crate) use super::sweep_run::{Sliders, SweepRun};
use crate::exact::Exact;
use crate::input::InputError;
use crate::input::number::quoted;
use crate::platform::work;
use crate::problem::Problem;
use crate::run::reference;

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
    /// When the exact solution ends, if that is before the run does. Nothing is measured against it later.
    pub exact_end: Option<f64>,
    /// Whether each run is compared with the fine grid too.
    pub has_reference: bool,
    /// The N that the fine grid refines: the largest of this plan and of those beside it.
    pub finest: usize,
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
        let finest = cells.iter().copied().max().unwrap_or(problem.cells);
        let mut plan = Self { problem, every, cells, newton, exact_end: None, has_reference: false, finest };
        plan.settings().try_for_each(|settings| plan.problem_with(settings).validate())?;
        plan.exact_end = Exact::new(&plan.problem).end.map(|end| end.t);
        Ok(plan)
    }

    /// The same runs, with or without their L1 against the fine grid.
    pub fn with_reference(self, has_reference: bool) -> Self {
        Self { has_reference, ..self }
    }

    /// The one fine-grid run that serves every N, if it is wanted and within the limits of a problem.
    pub fn reference(&self) -> Option<Problem> {
        if !self.has_reference {
            return None;
        }
        reference::refined(&Problem { cells: self.finest, ..Problem::clone(&self.problem) })
    }

    /// The time up to which the plateau error is known.
    pub fn measured_until(&self) -> f64 {
        self.exact_end.unwrap_or(self.problem.time)
    }

    /// The sliders of each run, in the order of the lists.
    pub fn settings(&self) -> impl Iterator<Item = Sliders> {
        let with_cells = move |&cells: &usize| {
            self.newton
                .iter()
                .flat_map(move |&newton| self.every.iter().map(move |&every| Sliders { cells, every, newton }))
        };
        self.cells.iter().flat_map(with_cells)
    }

    pub fn problem_with(&self, Sliders { cells, every, newton }: Sliders) -> Problem {
        Problem { cells, every, newton, ..Problem::clone(&self.problem) }
    }

    pub fn is_over_k_alone(&self) -> bool {
        self.cells.len() == 1 && self.newton.len() == 1
    }

    /// Makes the runs on all cores, a coarse choice of K first and then the K between. It gives
    /// `finished` each outcome as it comes, and stops soon after `go_on` says no. The fine
    /// grid, if it is wanted, runs before them all.
    pub async fn run(&self, go_on: &(dyn Fn() -> bool + Sync), finished: &(dyn Fn(SweepRun) + Sync)) {
        let exact = Exact::new(&self.problem);
        let fine = match self.reference() {
            Some(finer) => reference::final_cells(finer, &|_| go_on()).await,
            None => None,
        };
        let mut settings: Vec<_> = self.settings().enumerate().collect();
        settings.sort_by_key(|(index, _)| std::cmp::Reverse((index % self.every.len()).trailing_zeros()));
        let run = async |(_, settings)| {
            if let Some(outcome) = SweepRun::measure(self.problem_with(settings), &exact, fine.as_ref(), go_on).await {
                finished(outcome);
            }
        };
        work::for_each(settings, run).await;
    }
}

/// A plan, and the outcomes so far.
#[derive(Clone, Debug)]
pub(crate) struct Sweep {
    pub plan: Plan,
    pub runs: Vec<SweepRun>,
    pub pins: Vec<PinnedSweep>,
}

impl Sweep {
    pub fn new(plan: Plan) -> Self {
        Self { plan, runs: Vec::new(), pins: Vec::new() }
    }

    pub fn has_run(&self, settings: Sliders) -> bool {
        self.runs.iter().any(|run| run.settings() == settings)
    }

    /// How many of the planned runs have finished, the pinned ones included, and how many there are.
    pub fn progress(&self) -> (usize, usize) {
        let planned = |sweep: &Self| sweep.plan.settings().count();
        (self.all().map(|sweep| sweep.runs.len().min(planned(sweep))).sum(), self.all().map(planned).sum())
    }
    /// The finished runs in the order of the plan's lists.
    pub fn in_order(&self) -> Vec<&SweepRun> {
        self.plan.settings().filter_map(|settings| self.runs.iter().find(|run| run.settings() == settings)).collect()
    }

    /// The finished runs at one N and Newton count, by increasing K.
    pub fn line(&self, cells: usize, newton: usize) -> Vec<&SweepRun> {
        let mut line: Vec<_> = self.runs.iter().filter(|run| (run.cells, run.newton) == (cells, newton)).collect();
        line.sort_by_key(|run| run.every);
        line
    }
}
