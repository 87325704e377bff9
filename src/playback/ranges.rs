//! The range of each quantity over a whole run, known before it starts so that axes hold still.

use std::sync::Arc;

use crate::exact::Exact;
use crate::gas::{Parcel, PerQuantity, Quantity, Sign};
use crate::problem::Problem;
use crate::riemann::Interval;
use crate::run::Run;

/// The coarse run that previews the ranges has this many cells, and takes at most this many steps.
const PREVIEW_CELLS: usize = 128;
const PREVIEW_STEPS: usize = 20_000;

/// A solution that is known point by point is looked at in so many places.
const CURVE_PLACES: u32 = 200;

/// The axes of a self-similar flow hold it from this share of the run on, but not gas under that share of the first density.
const SELF_SIMILAR_FROM: f64 = 0.4;
const CORE: f64 = 0.002;

/// The least and greatest value of each quantity.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Ranges {
    spans: PerQuantity<Interval>,
    /// The least positive value of each.
    least_positive: PerQuantity<f64>,
}

impl Ranges {
    /// The ranges of some parcels, each with the area that it flows through.
    pub fn of_parcels(parcels: impl IntoIterator<Item = (Parcel, f64)>) -> Self {
        let mut ranges = Self {
            spans: PerQuantity::from_fn(|_| Interval::EMPTY),
            least_positive: PerQuantity::from_fn(|_| f64::INFINITY),
        };
        ranges.include(parcels);
        ranges
    }

    /// The exact solution's ranges, widened by what a coarse uncorrected run shows.
    pub fn of_problem(problem: &Problem, exact: &Exact) -> Self {
        // A blast begins with pressures that would flatten all the rest.
        let first_time = if exact.is_self_similar() { SELF_SIMILAR_FROM * problem.time } else { 0.0 };
        let mut parcels = problem.sampled_parcels();
        parcels.drain(..usize::from(exact.is_self_similar() && parcels.len() > 1));
        for (_, train) in &exact.epochs {
            parcels.extend(train.plateaus.iter().map(|plateau| plateau.parcel()));
            for fan in (0..train.fronts.len()).filter(|&index| train.fronts[index].is_fan()) {
                parcels.extend([0.02, 0.98].map(|share| train.fan_state(fan, share)));
            }
        }
        let mut certain =
            Self::of_parcels(parcels.into_iter().map(|parcel| (parcel, exact.area_at(exact.domain.high))));
        for time in [first_time, problem.time].into_iter().filter(|&time| exact.is_curve(time)) {
            let places = (1..CURVE_PLACES).map(|place| exact.domain.at(f64::from(place) / f64::from(CURVE_PLACES)));
            let beside_shock = exact
                .shock(time)
                .into_iter()
                .flat_map(|x| Interval::point(x).widened(1e-9 * exact.domain.width()).ends());
            // So does the heat of its core, which is all but empty.
            let is_core = |gas: &Parcel| exact.is_self_similar() && gas.state.rho < CORE * problem.states[0].rho;
            let gas = |x: f64| Some((exact.parcel_at(time, x).filter(|gas| !is_core(gas))?, exact.area_at(x)));
            certain.include(places.chain(beside_shock).filter_map(gas));
        }
        if exact.is_self_similar() {
            certain.spans[Quantity::Density].low = 0.0;
        }

        let mut seen = certain;
        let mut preview =
            Run::of_valid(Arc::new(Problem { cells: PREVIEW_CELLS, cfl: 0.5, ..problem.uncorrected() }), None);
        let stride = (preview.problem.estimated_steps() as usize / 24).clamp(1, PREVIEW_STEPS / 200);
        while !preview.is_over() && preview.state.step < PREVIEW_STEPS {
            (0..stride).for_each(|_| preview.step());
            let parcels =
                preview.cells().parcels(exact.uniform).into_iter().enumerate().filter(|_| preview.time() >= first_time);
            seen.include(parcels.map(|(cell, parcel)| (parcel, preview.cells().area(cell))));
        }
        for quantity in Quantity::ALL {
            let (sure, span) = (certain.spans[quantity], &mut seen.spans[quantity]);
            if exact.end.is_none() && exact.regime().is_none() {
                // Overshoots get some room, but must not squash the solution itself.
                *span = span.overlap(Interval::new(sure.at(-0.1), sure.at(1.35)));
                seen.least_positive[quantity] = certain.least_positive[quantity];
            } else if span.high > sure.high {
                // Finer grids reach higher peaks than the preview.
                span.high = span.at(1.3);
            }
        }
        seen
    }

    fn include(&mut self, parcels: impl IntoIterator<Item = (Parcel, f64)>) {
        for (parcel, area) in parcels {
            for quantity in Quantity::ALL {
                let (span, least) = (&mut self.spans[quantity], &mut self.least_positive[quantity]);
                let Some(value) = Some(quantity.across(parcel, area)).filter(|value| value.is_finite()) else {
                    continue;
                };
                *span = span.hull(Interval::point(value));
                *least = if value > 0.0 { least.min(value) } else { *least };
            }
        }
    }

    pub fn linear(&self, quantity: Quantity) -> Interval {
        self.spans[quantity]
    }

    /// The positive part of the range, at most 16 decades of it.
    pub fn positive(&self, quantity: Quantity) -> Interval {
        let high = self.spans[quantity].high;
        Interval::new(self.least_positive[quantity].max(1e-16 * high), high)
    }

    /// The largest magnitude. Where a quantity is zero throughout, its round-off must not pass for its size.
    pub fn size(&self, quantity: Quantity) -> f64 {
        let Interval { low, high } = self.linear(quantity);
        let least = match quantity {
            Quantity::Velocity => 1e-6 * self.size(Quantity::Energy).sqrt(),
            _ if quantity.sign() == Sign::Either => 1e-6,
            _ => 0.0,
        };
        low.abs().max(high.abs()).max(least)
    }
}
