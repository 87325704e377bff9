//! Profiles of one flow on several grids, and the order at which their errors fall.

use std::sync::Arc;

use serde::Serialize;

use super::analysis::Analysis;
use crate::gas::Quantity;
use crate::input::number::significant;
use crate::run::Errors;
use crate::study::PowerLaw;

/// The slope of each L1 error against N on log scales, positive when it falls.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Orders {
    pub l1_rho: Option<f64>,
    pub l1_u: Option<f64>,
    pub l1_p: Option<f64>,
}

#[derive(Clone, Debug)]
pub(crate) struct Convergence {
    /// In the order in which they were given.
    pub analyses: Vec<Arc<Analysis>>,
}

impl Convergence {
    pub fn l1(analysis: &Analysis, quantity: Quantity) -> Option<f64> {
        Some(Self::l1_of(analysis.verdict.as_ref()?.errors, quantity)).filter(|l1| !l1.is_nan())
    }

    pub fn l1_of(errors: Errors, quantity: Quantity) -> f64 {
        match quantity {
            Quantity::Velocity => errors.l1_u,
            Quantity::Pressure => errors.l1_p,
            _ => errors.l1_rho,
        }
    }

    pub fn coarsest_first(&self) -> Vec<&Analysis> {
        let mut sorted: Vec<_> = self.analyses.iter().map(Arc::as_ref).collect();
        sorted.sort_by_key(|analysis| analysis.samples.count());
        sorted
    }

    /// The order among some of the profiles, by least squares. It takes two grids.
    pub fn order_among(analyses: &[&Analysis], quantity: Quantity) -> Option<f64> {
        let point = |analysis: &&Analysis| Some((analysis.samples.count(), Self::l1(analysis, quantity)?));
        PowerLaw::fit(analyses.iter().filter_map(point)).map(|law| law.order)
    }

    pub fn order(&self, quantity: Quantity) -> Option<f64> {
        Self::order_among(&self.coarsest_first(), quantity)
    }

    pub fn orders(&self) -> Orders {
        let [l1_rho, l1_u, l1_p] = Quantity::PRIMITIVE.map(|quantity| self.order(quantity));
        Orders { l1_rho, l1_u, l1_p }
    }

    /// The order in words, and what to expect of it.
    pub fn summary(&self) -> String {
        match Quantity::PRIMITIVE.into_iter().find_map(|quantity| Some((quantity.symbol(), self.order(quantity)?))) {
            Some((symbol, order)) => format!(
                "The L1 error of {symbol} falls at order {order:.2}. A jump holds any scheme to order 1, and a contact to \
                 about 1/2 for a first-order scheme and 2/3 for a second-order one."
            ),
            None => "An order takes the errors of two profiles with different N.".to_owned(),
        }
    }

    /// Why the order may mean nothing.
    pub fn warning(&self) -> Option<String> {
        let first = self.analyses.first()?;
        let other = self.analyses.iter().find(|other| !first.is_same_flow(other))?;
        let named = |it: &Analysis| format!("{} (t = {})", it.samples.name, significant(it.still.time, 4));
        Some(format!(
            "{} and {} differ in their end states or their time, so they are not one flow.",
            named(first),
            named(other)
        ))
    }
}
