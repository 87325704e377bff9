//! Sweeps and traces as CSV and JSON. Numbers read back to the same bits.

use std::sync::Arc;

use serde::Serialize;
use serde_json::{Value, json};

use crate::input::number::exact;
use crate::study::sweep::{Sweep, SweepRun};
use crate::study::{Series, Trace};

/// A number, or an empty field where there is none.
pub(in crate::files) fn field(value: f64) -> String {
    if value.is_finite() { exact(value) } else { String::new() }
}

pub(super) fn to_csv(header: Vec<String>, rows: impl Iterator<Item = Vec<String>>) -> Result<Vec<u8>, csv::Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    std::iter::once(header).chain(rows).try_for_each(|row| writer.write_record(row))?;
    writer.into_inner().map_err(|error| error.into_error().into())
}

/// The runs in the order of the lists, the threshold if K alone is swept, up to when that holds, and the orders.
pub(crate) fn sweep_json(sweep: &Sweep, tolerance: f64) -> Value {
    let plan = &sweep.plan;
    let threshold = plan.is_over_k_alone().then(|| sweep.threshold(plan.cells[0], plan.newton[0], tolerance)).flatten();
    let row = |run: &SweepRun| {
        let mut row = json!(run);
        row["measured_at"] = json!(run.measured_at);
        if plan.has_reference {
            row["reference_l1_rho"] = json!(run.reference_l1_rho);
        }
        row
    };
    let runs: Vec<_> = sweep.in_order().into_iter().map(row).collect();
    let mut value = json!({ "runs": runs, "threshold": threshold, "measured_until": plan.measured_until() });
    let order = |series: &Series| json!({ "every": series.every, "newton": series.newton, "l1_rho": series.fit.map(|fit| fit.order) });
    value["orders"] = sweep.series().iter().map(order).collect();
    if plan.has_reference {
        value["reference_cells"] = json!(plan.reference().map(|finer| finer.cells));
    }
    value
}

/// The column that the fine grid adds after the others.
#[derive(Serialize)]
struct ReferenceColumn {
    reference_l1_rho: Option<f64>,
}

pub(super) fn sweep_csv(sweep: &Sweep) -> Result<Vec<u8>, csv::Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for run in sweep.in_order() {
        if sweep.plan.has_reference {
            writer.serialize((run, ReferenceColumn { reference_l1_rho: run.reference_l1_rho }))?;
        } else {
            writer.serialize(run)?;
        }
    }
    writer.into_inner().map_err(|error| error.into_error().into())
}

pub(super) fn traces_csv(traces: &[Arc<Trace>]) -> Result<Vec<u8>, csv::Error> {
    let rows = traces.iter().flat_map(|trace| {
        let settings = [trace.problem.cells, trace.problem.every, trace.problem.newton].map(|count| count.to_string());
        trace
            .plateau
            .iter()
            .zip(&trace.l1_rho)
            .map(move |(plateau, l1)| [settings.clone(), [plateau.x, plateau.y, l1.y].map(field)].concat())
    });
    to_csv(["cells", "every", "newton", "time", "plateau_error", "l1_rho"].map(String::from).to_vec(), rows)
}
