//! Where a profile has the one shock of a nozzle, a blast or an implosion.

use super::finding::{Fault, Finding};
use super::samples::Samples;
use super::standard::Standard;
use crate::gas::Quantity;
use crate::input::number::significant;
use crate::riemann::Interval;

/// It may be off by some cells, and by a share of the tube.
const SLACK_CELLS: f64 = 3.0;
const SLACK_SHARE: f64 = 0.01;

/// The finding, if the profile's steepest step is well away from the exact shock.
pub(super) fn misplaced_shock(samples: &Samples, standard: &Standard) -> Option<Finding> {
    let expected = standard.exact.shock(standard.problem.time).filter(|_| samples.has(Quantity::Pressure))?;
    let step = |point: usize| (samples.states[point + 1].p - samples.states[point].p).abs();
    let steepest = (0..samples.count() - 1).max_by(|&a, &b| step(a).total_cmp(&step(b)))?;
    let x = samples.x[steepest].midpoint(samples.x[steepest + 1]);
    let slack = SLACK_CELLS * samples.grid.dx() + SLACK_SHARE * samples.extent().width();
    let cause = match standard.exact.regime() {
        Some(_) => {
            "a flow that is not steady yet, a wrong source term or exit, or a scheme that is not in conservation form"
        }
        None => "a wrong energy, time or source term, or a scheme that is not in conservation form",
    };
    ((x - expected).abs() > slack).then(|| Finding {
        kind: Fault::WrongPosition,
        x,
        message: format!(
            "The pressure is steepest at x = {}, and the shock should be at {}. The usual cause is {cause}.",
            significant(x, 4),
            significant(expected, 4)
        ),
        span: Some(Interval::around([x, expected])),
        quantity: Quantity::Pressure,
    })
}
