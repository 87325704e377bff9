//! The sweeps of pinned runs, beside a sweep.

use std::sync::Arc;

use super::sweep::{Plan, Sliders, Sweep};
use crate::input::number::significant;
use crate::problem::Problem;

/// The same sweep with the settings of a pinned run.
#[derive(Clone, Debug)]
pub(crate) struct PinnedSweep {
    pub run: Arc<Problem>,
    pub sweep: Sweep,
}

impl Sweep {
    /// Sets a pinned run's sweep beside this one. All of them share one fine grid.
    pub fn pin(&mut self, run: Arc<Problem>, plan: Plan) {
        self.plan.finest = self.plan.finest.max(plan.finest);
        self.pins.push(PinnedSweep { run, sweep: Self::new(plan.with_reference(self.plan.has_reference)) });
        self.pins.iter_mut().for_each(|pin| pin.sweep.plan.finest = self.plan.finest);
    }

    /// This sweep, and then the pinned ones.
    pub fn all(&self) -> impl Iterator<Item = &Self> {
        std::iter::once(self).chain(self.pins.iter().map(|pin| &pin.sweep))
    }

    /// Changes this sweep, and then each pinned one.
    pub fn change_all(&mut self, mut change: impl FnMut(&mut Self)) {
        change(self);
        self.pins.iter_mut().for_each(|pin| change(&mut pin.sweep));
    }

    /// What tells a pinned sweep from this one: "MUSCL, HLL". Of the same sweep, the pinned run's settings.
    pub fn pin_name(&self, index: usize) -> String {
        let (PinnedSweep { run, sweep: Self { plan, .. } }, own) = (&self.pins[index], &self.plan);
        let parts = [
            (plan.cells != own.cells).then(|| format!("N = {}", run.cells)),
            (plan.newton != own.newton).then(|| format!("Newton {}", run.newton)),
            (run.scheme != own.problem.scheme).then(|| run.scheme.label().to_owned()),
            (run.flux != own.problem.flux).then(|| run.flux.label().to_owned()),
            (run.cfl != own.problem.cfl).then(|| format!("CFL {}", significant(run.cfl, 4))),
            (run.sharpen != own.problem.sharpen)
                .then(|| (if run.sharpen { "sharpening" } else { "no sharpening" }).to_owned()),
        ];
        let name = parts.into_iter().flatten().collect::<Vec<_>>().join(", ");
        if name.is_empty() || !run.label.is_empty() { run.settings_text() } else { name }
    }

    /// Whether a pinned sweep differs from this one in more than its values of K.
    pub fn differs_from_pin(&self, index: usize) -> bool {
        let (own, other) = (&self.plan, &self.pins[index].sweep.plan);
        let sliders = Sliders { cells: own.cells[0], every: 1, newton: own.newton[0] };
        (&own.cells, &own.newton) != (&other.cells, &other.newton)
            || !own.problem_with(sliders).is_same_run(&other.problem_with(sliders))
    }
}
