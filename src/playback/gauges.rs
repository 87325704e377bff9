//! What the gauges read at every step that matters, in bounded memory.

use std::sync::Arc;

use super::Point;
use crate::gas::{Medium, Parcel, Primitive, Quantity};
use crate::problem::Problem;
use crate::run::State;

/// Every step is kept until there are this many. Then the samples that say least make room.
pub(super) const MOST_SAMPLES: usize = 4096;

/// The gas at each gauge, at one time. It is NaN at a gauge that a piston has passed.
#[derive(Debug)]
pub(crate) struct GaugeSample {
    pub time: f64,
    pub parcels: Vec<Parcel>,
}

/// The samples of a run, in order of time.
#[derive(Clone, Debug, Default)]
pub(crate) struct GaugeLog {
    samples: Vec<Arc<GaugeSample>>,
    uniform: Option<Medium>,
    /// The area at each gauge.
    areas: Vec<f64>,
}

impl GaugeSample {
    fn new(problem: &Problem, uniform: Medium, state: &State) -> Self {
        let (grid, gap) =
            (state.cells.grid(), Parcel { state: Primitive::new(f64::NAN, f64::NAN, f64::NAN), medium: uniform });
        let parcel =
            |&x: &f64| if grid.extent().contains(x) { state.cells.parcel(grid.cell_at(x), uniform) } else { gap };
        Self { time: state.time, parcels: problem.gauges.iter().map(parcel).collect() }
    }

    /// How far it lies from the straight line between its neighbours, in its own ρ, c and p.
    fn surprise(&self, before: &Self, after: &Self) -> f64 {
        let share = (self.time - before.time) / (after.time - before.time);
        let of_gauge = |(gauge, own): (usize, &Parcel)| {
            let (early, late, state) = (before.parcels[gauge].state, after.parcels[gauge].state, own.state);
            let miss = |early: f64, late: f64, own: f64| (early + share * (late - early) - own).abs();
            (miss(early.rho, late.rho, state.rho) / (early.rho + late.rho + state.rho))
                .max(miss(early.p, late.p, state.p) / (early.p + late.p + state.p))
                .max(miss(early.u, late.u, state.u) / (3.0 * own.sound_speed()))
        };
        self.parcels.iter().enumerate().map(of_gauge).fold(0.0, f64::max)
    }
}

impl GaugeLog {
    pub(super) fn note(&mut self, problem: &Problem, state: &State) {
        if problem.gauges.is_empty() {
            return;
        }
        if self.samples.len() >= MOST_SAMPLES {
            self.thin();
        }
        if self.areas.is_empty() {
            self.areas = problem.gauges.iter().map(|&x| problem.area().map_or(1.0, |area| area.at(x))).collect();
        }
        let uniform = *self.uniform.get_or_insert_with(|| problem.uniform_medium());
        self.samples.push(Arc::new(GaugeSample::new(problem, uniform, state)));
    }

    /// Drops the quarter of the samples that their neighbours predict best, and never two side by
    /// side. Jumps and peaks so stay to the step.
    fn thin(&mut self) {
        let samples = &self.samples;
        let surprise = |index: usize| samples[index].surprise(&samples[index - 1], &samples[index + 1]);
        let mut candidates: Vec<_> = (1..samples.len() - 1).map(|index| (surprise(index), index)).collect();
        candidates.sort_by(|a, b| a.0.total_cmp(&b.0));
        let (mut is_dropped, mut left) = (vec![false; samples.len()], samples.len() / 4);
        for (_, index) in candidates {
            if left > 0 && !is_dropped[index - 1] && !is_dropped[index + 1] {
                (is_dropped[index], left) = (true, left - 1);
            }
        }
        let mut is_dropped = is_dropped.into_iter();
        self.samples.retain(|_| is_dropped.next() == Some(false));
    }

    /// The samples up to a time.
    pub fn until(&self, time: f64) -> &[Arc<GaugeSample>] {
        &self.samples[..self.samples.partition_point(|sample| sample.time <= time)]
    }

    /// What one gauge reads in a sample.
    pub fn value(&self, sample: &GaugeSample, gauge: usize, quantity: Quantity) -> Option<f64> {
        Some(quantity.across(*sample.parcels.get(gauge)?, self.areas[gauge]))
    }

    /// One quantity at one gauge against time, up to `until`.
    pub fn points(&self, gauge: usize, quantity: Quantity, until: f64) -> Vec<Point> {
        let point = |sample: &Arc<GaugeSample>| Some(Point::new(sample.time, self.value(sample, gauge, quantity)?));
        self.until(until).iter().filter_map(point).collect()
    }
}
