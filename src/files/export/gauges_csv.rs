//! The gauges' histories as CSV, with one row for each step that is kept.

use super::tables::{field, to_csv};
use crate::figure::View;
use crate::gas::Quantity;
use crate::playback::Frame;

/// The pressure at each gauge comes first, and then the other quantities on show.
pub(super) fn gauges_csv(frame: &Frame, view: &View) -> Result<Vec<u8>, csv::Error> {
    let others = view.gauged.iter().copied().filter(|&quantity| quantity != Quantity::Pressure);
    let quantities: Vec<_> = [Quantity::Pressure].into_iter().chain(others).collect();
    let gauges = 1..=frame.problem.gauges.len();
    let names = quantities.iter().flat_map(|it| gauges.clone().map(|gauge| format!("{}_{gauge}", it.key())));
    let rows = frame.history.gauges.until(frame.still.time).iter().map(|sample| {
        let values = quantities.iter().flat_map(|&it| {
            (0..sample.parcels.len()).filter_map(move |gauge| frame.history.gauges.value(sample, gauge, it))
        });
        [sample.time].into_iter().chain(values).map(field).collect()
    });
    to_csv(["time".to_owned()].into_iter().chain(names).collect(), rows)
}
