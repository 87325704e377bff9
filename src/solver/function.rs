//! A given function of the place or the time, such as an area or a piston's speed.

use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::riemann::Interval;

/// Three-point Gauss–Legendre quadrature, which is of sixth order: its outer nodes as shares of an
/// interval, and the weight of each.
pub(crate) const OUTER_NODES: [f64; 2] = [0.112_701_665_379_258_3, 0.887_298_334_620_741_7];
pub(crate) const OUTER_WEIGHT: f64 = 5.0 / 18.0;

/// It has the traits that a `Run` promises.
pub(crate) trait Function: Fn(f64) -> f64 + Send + Sync + UnwindSafe + RefUnwindSafe {}
impl<T: Fn(f64) -> f64 + Send + Sync + UnwindSafe + RefUnwindSafe> Function for T {}

/// As differences from the middle, so that a constant comes out to the bit.
pub(crate) fn mean(function: &dyn Fn(f64) -> f64, span: Interval) -> f64 {
    let (middle, [left, right]) = (function(span.middle()), OUTER_NODES.map(|node| function(span.at(node))));
    middle + OUTER_WEIGHT * ((left - middle) + (right - middle))
}
