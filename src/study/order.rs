//! The order of convergence: the slope of the error against N.

use super::sweep::{Sliders, Sweep, SweepRun};
use crate::run::Status;

/// The runs of a sweep that differ in N alone, from the coarsest grid on.
pub(crate) struct Series<'a> {
    pub every: usize,
    pub newton: usize,
    pub runs: Vec<&'a SweepRun>,
    /// Whether every N has been run.
    is_whole: bool,
    /// The fit to the L1 of ρ that figures show.
    pub fit: Option<PowerLaw>,
}

/// error = constant · N^−order.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PowerLaw {
    pub order: f64,
    log_constant: f64,
}

impl PowerLaw {
    /// Least squares in the logarithms of (N, error). It takes a positive error on two grids.
    pub fn fit(errors: impl IntoIterator<Item = (usize, f64)>) -> Option<Self> {
        let usable = errors.into_iter().filter(|&(_, error)| error > 0.0);
        let (x, y): (Vec<_>, Vec<_>) = usable.map(|(cells, error)| ((cells as f64).ln(), error.ln())).unzip();
        let mean = |values: &[f64]| values.iter().sum::<f64>() / values.len() as f64;
        let (mean_x, mean_y) = (mean(&x), mean(&y));
        let variance: f64 = x.iter().map(|x| (x - mean_x).powi(2)).sum();
        let order = x.iter().zip(&y).map(|(x, y)| (x - mean_x) * (mean_y - y)).sum::<f64>() / variance;
        x.iter().any(|&other| other != x[0]).then_some(Self { order, log_constant: mean_y + order * mean_x })
    }

    pub fn error_at(self, cells: usize) -> f64 {
        (self.log_constant - self.order * (cells as f64).ln()).exp()
    }
}

impl Series<'_> {
    /// The fit to an error of the runs that completed. There is none while some N are still to come.
    pub fn fit_to(&self, error: impl Fn(&SweepRun) -> Option<f64>) -> Option<PowerLaw> {
        let completed = self.runs.iter().filter(|run| run.status == Status::Completed);
        PowerLaw::fit(completed.filter_map(|run| Some((run.cells, error(run)?)))).filter(|_| self.is_whole)
    }
    /// "uncorrected", "K = 10", or "K = 10, Newton 2" where the Newton count is swept.
    pub fn name(&self, sweep: &Sweep) -> String {
        match self.every {
            0 => "uncorrected".to_owned(),
            every if sweep.plan.newton.len() > 1 => format!("K = {every}, Newton {}", self.newton),
            every => format!("K = {every}"),
        }
    }

    /// Whether it only repeats an earlier one. The Newton count means nothing to an uncorrected run.
    pub fn is_repeat(&self, sweep: &Sweep) -> bool {
        self.every == 0 && self.newton != sweep.plan.newton[0]
    }
}

impl Sweep {
    /// A series for each K and Newton count, in the order of the lists.
    pub fn series(&self) -> Vec<Series<'_>> {
        let plan = &self.plan;
        let pairs = plan.newton.iter().flat_map(|&newton| plan.every.iter().map(move |&every| (every, newton)));
        pairs.map(|(every, newton)| self.series_of(every, newton)).collect()
    }

    pub fn series_of(&self, every: usize, newton: usize) -> Series<'_> {
        let mut runs: Vec<_> = self.runs.iter().filter(|run| (run.every, run.newton) == (every, newton)).collect();
        runs.sort_by_key(|run| run.cells);
        let is_whole = self.plan.cells.iter().all(|&cells| self.has_run(Sliders { cells, every, newton }));
        let series = Series { every, newton, runs, is_whole, fit: None };
        Series { fit: series.fit_to(|run| self.l1_rho(run)), ..series }
    }

    /// The L1 of a run that completed. That of a collapsed run is from another time, and does not compare.
    pub fn final_l1_rho(&self, run: &SweepRun) -> Option<f64> {
        self.l1_rho(run).filter(|_| run.status == Status::Completed)
    }
}
