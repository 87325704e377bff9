//! The background work behind the K sweep view.

use std::sync::Arc;

use eframe::egui::Context;

use super::job::Job;
use crate::figure::{Show, SweepMode, View};
use crate::input::InputError;
use crate::problem::Problem;
use crate::study::Trace;
use crate::study::sweep::{Plan, Sweep, SweepRun, parse_list};

/// The values to sweep, as typed.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct Lists {
    pub every: String,
    /// Against N each K is a curve. These are drawn beside the slider's, and may be none.
    pub every_against_cells: String,
    pub cells: String,
    pub newton: String,
}

impl Default for Lists {
    fn default() -> Self {
        Self {
            every: "1..8,10,13,16,20,25,32,40,50,63,80,100,125,160,200,250,320,400,500,630,800,1000".to_owned(),
            every_against_cells: String::new(),
            cells: "100,200,400,800,1600".to_owned(),
            newton: "0..4".to_owned(),
        }
    }
}

/// What a sweep is planned from.
#[derive(PartialEq)]
struct Basis {
    problem: Arc<Problem>,
    pins: Vec<Arc<Problem>>,
    lists: Lists,
    kind: SweepKind,
}

#[derive(Clone, Copy, PartialEq)]
struct SweepKind {
    mode: SweepMode,
    has_reference: bool,
}

#[derive(Default)]
pub(in crate::app) struct Sweeps {
    pub lists: Lists,
    /// What the sweep was last planned from, and why that failed.
    planned: Option<Basis>,
    pub refusal: Option<InputError>,
    sweep: Option<Arc<Sweep>>,
    sweeping: Option<Job<(Arc<Plan>, SweepRun)>>,
    /// The traces that are wanted, and those of them that are ready.
    traced: Vec<Arc<Problem>>,
    traces: Vec<Arc<Trace>>,
    tracing: Option<Job<Trace>>,
}

impl Sweeps {
    pub fn sweep(&self) -> Option<Arc<Sweep>> {
        self.sweep.clone()
    }

    pub fn traces(&self) -> Option<Vec<Arc<Trace>>> {
        let ready = |problem: &Arc<Problem>| self.traces.iter().find(|trace| trace.problem == *problem).cloned();
        Some(self.traced.iter().map_while(ready).collect::<Vec<_>>()).filter(|traces| !traces.is_empty())
    }

    pub fn is_busy(&self) -> bool {
        self.sweeping.is_some() || self.tracing.is_some()
    }

    pub fn is_sweeping(&self) -> bool {
        self.sweeping.is_some()
    }

    pub fn cancel(&mut self) {
        self.sweeping = None;
    }

    pub fn start_again(&mut self, context: &Context) {
        if let Some(mut sweep) = self.sweep.take().map(Arc::unwrap_or_clone) {
            sweep.change_all(|sweep| sweep.runs.clear());
            self.start(context, sweep);
        }
    }

    /// Takes in finished runs, drops what belongs to another problem, and starts what `wanted`
    /// needs. Returns whether what there is to show has changed.
    pub fn update(
        &mut self,
        context: &Context,
        problem: &Arc<Problem>,
        pins: &[Arc<Problem>],
        wanted: Option<&View>,
    ) -> bool {
        let mut changed = self.collect();
        let wanted = wanted.map(|view| SweepKind { mode: view.sweep, has_reference: view.shows(Show::Reference) });
        let kind = wanted.filter(|kind| kind.mode != SweepMode::Time);
        let last_kind = kind.or(self.planned.as_ref().map(|planned| planned.kind));
        let basis = last_kind.map(|kind| Basis {
            problem: problem.clone(),
            pins: pins.to_vec(),
            lists: self.lists.clone(),
            kind,
        });
        if let Some(basis) = basis.filter(|basis| self.planned.as_ref() != Some(basis)) {
            self.replan(context, basis, kind.is_some());
            changed = true;
        }

        let traced: Vec<_> =
            std::iter::once(problem).chain(pins).filter(|_| wanted.is_some() && kind.is_none()).cloned().collect();
        if traced != self.traced {
            self.traces.retain(|trace| traced.contains(&trace.problem));
            let missing: Vec<_> = traced
                .iter()
                .filter(|problem| !self.traces.iter().any(|trace| trace.problem == **problem))
                .cloned()
                .collect();
            self.tracing = (!missing.is_empty()).then(|| {
                Job::spawn(context, async move |link| {
                    for problem in missing {
                        let Some(trace) = Trace::new(problem, &|| link.go_on()).await else { break };
                        link.send(trace);
                    }
                })
            });
            (self.traced, changed) = (traced, true);
        }
        changed
    }

    /// Keeps the runs of every plan that stays. A sweep that is not on show is not begun.
    fn replan(&mut self, context: &Context, basis: Basis, is_on_show: bool) {
        let (planned, old) = (basis.sweep(), self.sweep.take());
        self.refusal = planned.as_ref().err().cloned();
        let job = self.sweeping.take();
        if let Ok(mut sweep) = planned {
            let olds = || old.iter().flat_map(|old| old.all());
            let is_unchanged = olds().map(|old| &old.plan).eq(sweep.all().map(|new| &new.plan));
            sweep.change_all(|new| {
                new.runs = olds().find(|old| old.plan == new.plan).map_or(Vec::new(), |old| old.runs.clone())
            });
            if is_unchanged {
                (self.sweep, self.sweeping) = (Some(Arc::new(sweep)), job);
            } else if is_on_show {
                self.start(context, sweep);
            }
        }
        self.planned = (is_on_show || self.sweep.is_some()).then_some(basis);
    }

    fn collect(&mut self) -> bool {
        let mut changed = false;
        while let Some(((plan, run), sweep)) = self.sweeping.as_mut().and_then(Job::take).zip(self.sweep.as_mut()) {
            Arc::make_mut(sweep).change_all(|sweep| {
                if sweep.plan == *plan && !sweep.has_run(run.settings()) {
                    sweep.runs.push(run.clone());
                }
            });
            changed = true;
        }
        while let Some(trace) = self.tracing.as_mut().and_then(Job::take) {
            self.traces.push(Arc::new(trace));
            changed = true;
        }
        changed | self.sweeping.take_if(|job| job.is_over).is_some() | self.tracing.take_if(|job| job.is_over).is_some()
    }

    /// Runs each plan that is not finished, once.
    fn start(&mut self, context: &Context, sweep: Sweep) {
        let mut plans = Vec::<Arc<Plan>>::new();
        for Sweep { plan, runs, .. } in sweep.all() {
            if runs.len() < plan.settings().count() && plans.iter().all(|other| **other != *plan) {
                plans.push(Arc::new(plan.clone()));
            }
        }
        self.sweep = Some(Arc::new(sweep));
        self.sweeping = Some(Job::spawn(context, async move |link| {
            for plan in plans {
                plan.run(&|| link.go_on(), &|run| link.send((plan.clone(), run))).await;
            }
        }));
    }
}

impl Basis {
    fn sweep(&self) -> Result<Sweep, InputError> {
        let plan = self.plan(&self.problem)?;
        // Without an exact solution at the end, Against N would have nothing to show.
        let needs_reference = self.kind.mode == SweepMode::Order && plan.exact_end.is_some();
        let mut sweep = Sweep::new(plan.with_reference(self.kind.has_reference || needs_reference));
        for pin in &self.pins {
            sweep.pin(pin.clone(), self.plan(pin)?);
        }
        Ok(sweep)
    }

    /// The settings that are swept are taken out of the problem, so that loading one of the runs
    /// leaves the plan as it is.
    fn plan(&self, problem: &Problem) -> Result<Plan, InputError> {
        let (mode, lists) = (self.kind.mode, &self.lists);
        let every = match mode {
            SweepMode::Every => format!("0,{}", lists.every),
            SweepMode::Order => format!("0,{},{}", problem.every, lists.every_against_cells.trim()),
            _ => lists.every.clone(),
        };
        let cells =
            matches!(mode, SweepMode::Cells | SweepMode::Order).then(|| parse_list("N", &lists.cells)).transpose()?;
        let newton = (mode == SweepMode::Newton).then(|| parse_list("Newton counts", &lists.newton)).transpose()?;
        let first = |list: &Option<Vec<usize>>, own: usize| list.as_ref().map_or(own, |list| list[0]);
        let basis = Problem {
            cells: first(&cells, problem.cells),
            newton: first(&newton, problem.newton),
            label: String::new(),
            ..problem.uncorrected()
        };
        Plan::new(Arc::new(basis), parse_list("K", every.trim_end_matches(','))?, cells, newton)
    }
}
