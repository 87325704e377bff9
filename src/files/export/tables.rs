//! Sweeps and traces as CSV and JSON. Numbers read back to the same bits.

use std::sync::Arc;

use serde::Serialize;
use serde_json::{Value, json};

use crate::input::number::exact;
use crate::problem::Settings;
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
        row["mean_l1_rho"] = json!(run.mean_l1_rho);
        if plan.has_reference {
            row["reference_l1_rho"] = json!(run.reference_l1_rho);
        }
        row
    };
    let runs: Vec<_> = sweep.in_order().into_iter().map(row).collect();
    let mut value = json!({ "runs": runs, "threshold": threshold, "measured_until": plan.measured_until() });
    let order = |series: &Series| {
        let at_end = series.fit_to(|run| if plan.has_reference { run.reference_l1_rho } else { run.l1_rho });
        let [at_end, mean] = [at_end, series.fit_to(|run| run.mean_l1_rho)].map(|fit| fit.map(|fit| fit.order));
        json!({ "every": series.every, "newton": series.newton, "l1_rho": at_end, "mean_l1_rho": mean })
    };
    value["orders"] = sweep.series().iter().map(order).collect();
    if plan.has_reference {
        value["reference_cells"] = json!(plan.reference().map(|finer| finer.cells));
    }
    let mut pins = Vec::new();
    for pin in &sweep.pins {
        let mut pinned = sweep_json(&pin.sweep, tolerance);
        pinned["settings"] = Settings::of_run(&pin.run).to_value();
        pins.push(pinned);
    }
    if !pins.is_empty() {
        value["pins"] = pins.into();
    }
    value
}

/// The columns after those of every release. Each is left out where its `Option` is `None`.
#[derive(Serialize)]
struct LaterColumns {
    #[serde(skip_serializing_if = "Option::is_none")]
    reference_l1_rho: Option<Option<f64>>,
    mean_l1_rho: Option<f64>,
    /// 0 for the sweep itself, and from 1 for those of the pinned runs.
    #[serde(skip_serializing_if = "Option::is_none")]
    pin: Option<usize>,
}

pub(super) fn sweep_csv(sweep: &Sweep) -> Result<Vec<u8>, csv::Error> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for (number, each) in sweep.all().enumerate() {
        for run in each.in_order() {
            let later = LaterColumns {
                reference_l1_rho: sweep.plan.has_reference.then_some(run.reference_l1_rho),
                mean_l1_rho: run.mean_l1_rho,
                pin: (!sweep.pins.is_empty()).then_some(number),
            };
            writer.serialize((run, later))?;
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
