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
    /// Against N each K is a curve, so there are only a few.
    pub every_against_cells: String,
    pub cells: String,
    pub newton: String,
}

impl Default for Lists {
    fn default() -> Self {
        Self {
            every: "1..8,10,13,16,20,25,32,40,50,63,80,100,125,160,200,250,320,400,500,630,800,1000".to_owned(),
            every_against_cells: "0,10".to_owned(),
            cells: "100,200,400,800,1600".to_owned(),
            newton: "0..4".to_owned(),
        }
    }
}

/// What a sweep is planned from.
#[derive(PartialEq)]
struct Basis {
    problem: Arc<Problem>,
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
    sweeping: Option<Job<SweepRun>>,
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
        if let Some(sweep) = self.sweep.take() {
            self.start(context, sweep.plan.clone());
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
        let basis = last_kind.map(|kind| Basis { problem: problem.clone(), lists: self.lists.clone(), kind });
        if let Some(basis) = basis.filter(|basis| self.planned.as_ref() != Some(basis)) {
            let plan = self.plan(problem, basis.kind.mode).map(|plan| plan.with_reference(basis.kind.has_reference));
            if plan.as_ref().ok() != self.sweep.as_ref().map(|sweep| &sweep.plan) {
                (self.sweep, self.sweeping) = (None, None);
            }
            self.planned = (kind.is_some() || self.sweep.is_some()).then_some(basis);
            self.refusal = plan.as_ref().err().cloned();
            if let Some(plan) = plan.ok().filter(|_| kind.is_some() && self.sweep.is_none()) {
                self.start(context, plan);
            }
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
                Job::spawn(context, move |link| {
                    missing
                        .into_iter()
                        .map_while(|problem| Trace::new(problem, &|| link.go_on()))
                        .for_each(|trace| link.send(trace))
                })
            });
            (self.traced, changed) = (traced, true);
        }
        changed
    }

    fn collect(&mut self) -> bool {
        let mut changed = false;
        while let Some((outcome, sweep)) = self.sweeping.as_mut().and_then(Job::take).zip(self.sweep.as_mut()) {
            Arc::make_mut(sweep).runs.push(outcome);
            changed = true;
        }
        while let Some(trace) = self.tracing.as_mut().and_then(Job::take) {
            self.traces.push(Arc::new(trace));
            changed = true;
        }
        changed | self.sweeping.take_if(|job| job.is_over).is_some() | self.tracing.take_if(|job| job.is_over).is_some()
    }

    /// The settings that are swept are taken out of the problem, so that loading one of the runs
    /// leaves the plan as it is.
    fn plan(&self, problem: &Problem, mode: SweepMode) -> Result<Plan, InputError> {
        let is_order = mode == SweepMode::Order;
        let mut every = parse_list("K", if is_order { &self.lists.every_against_cells } else { &self.lists.every })?;
        if (mode == SweepMode::Every || is_order) && !every.contains(&0) {
            every.insert(0, 0);
        }
        let cells = (mode == SweepMode::Cells || is_order).then(|| parse_list("N", &self.lists.cells)).transpose()?;
        let newton =
            (mode == SweepMode::Newton).then(|| parse_list("Newton counts", &self.lists.newton)).transpose()?;
        let first = |list: &Option<Vec<usize>>, own: usize| list.as_ref().map_or(own, |list| list[0]);
        let basis = Problem {
            cells: first(&cells, problem.cells),
            newton: first(&newton, problem.newton),
            ..problem.uncorrected()
        };
        Plan::new(Arc::new(basis), every, cells, newton)
    }

    fn start(&mut self, context: &Context, plan: Plan) {
        self.sweep = Some(Arc::new(Sweep { plan: plan.clone(), runs: Vec::new() }));
        self.sweeping =
            Some(Job::spawn(context, move |link| plan.run(&|| link.go_on(), &|outcome| link.send(outcome))));
    }
}
