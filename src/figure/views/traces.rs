//! Errors against time, for the current run and the pinned ones.

use std::sync::Arc;

use super::sweep::error_axis;
use crate::figure::{Axis, Figure, Layout, Mark, Panel, Pen, Scale, Symbol, View};
use crate::run::Trace;

pub(super) fn figure(traces: &[Arc<Trace>], view: &View) -> Figure {
    let end = traces.first().map_or(1.0, |trace| trace.problem.time);
    let x = Axis::new("t", [0.0, end], Scale::Linear).zoomable("trace_t", view);
    let largest = traces.iter().flat_map(|trace| &trace.l1_rho).map(|point| point[1]).fold(0.0, f64::max);
    let l1_axis =
        Axis::new("L1 error of ρ", [1e-15 * largest, 5.0 * largest], Scale::Error).zoomable("trace_l1_rho", view);
    let mut plateau = Panel::new(x.clone().unlabelled(), error_axis().zoomable("plateau_error", view));
    let mut l1 = Panel::new(x, l1_axis);
    let mut legend = Vec::new();
    for (index, trace) in traces.iter().enumerate().rev() {
        let pen = index.checked_sub(1).map_or(Pen(Pen::MAIN.0, 1.1, Pen::MAIN.2), Pen::pin);
        plateau.marks.push(Mark::Line(trace.plateau.clone(), pen));
        l1.marks.push(Mark::Line(trace.l1_rho.clone(), pen));
        legend.insert(0, (trace.problem.settings_text(), Symbol::Line(pen)));
    }
    Figure {
        caption: traces.first().map_or(String::new(), |trace| {
            format!("{}:  errors against time,  {}", trace.problem.title(), trace.problem.settings_text())
        }),
        lead: "Errors grow between corrections and drop at each. They are known for as long as the exact solution is."
            .to_owned(),
        legend,
        layout: Layout::Rows(vec![plateau.weighted(1.0), l1.weighted(1.0)]),
    }
}
