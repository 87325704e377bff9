//! The analysis of one profile or of several, as JSON and CSV.

use serde_json::{Value, json};

use super::tables::{field, to_csv};
use crate::check::{Analysis, Convergence, OriginSource};
use crate::gas::Quantity;

pub(crate) fn analysis_json(analysis: &Analysis) -> Value {
    let verdict = analysis.verdict.as_ref();
    let fit = match analysis.source {
        OriginSource::Totals | OriginSource::Standing => Some("totals"),
        OriginSource::Edges => Some("edges"),
        OriginSource::Given | OriginSource::Unknown => None,
    };
    json!({
        "time": analysis.time(),
        "fitted": fit.is_some(),
        "packets": analysis.still.reading.packets,
        "name": analysis.samples.name,
        "cells": analysis.samples.count(),
        "fit": fit,
        "against": verdict.map(|verdict| &verdict.against),
        "errors": verdict.map(|verdict| verdict.errors),
        "exact_star": verdict.and_then(|verdict| verdict.star),
        "jumps": verdict.map_or(&[][..], |verdict| &verdict.jumps),
        "findings": verdict.map_or(&[][..], |verdict| &verdict.findings),
        "remarks": verdict.iter().flat_map(|verdict| &verdict.remarks).chain(&analysis.warning).collect::<Vec<_>>(),
        "compared": analysis.compared,
        "diverged": diverged(analysis),
    })
}

fn diverged(analysis: &Analysis) -> Option<Value> {
    let (divergence, span) = (analysis.samples.divergence.as_ref()?, analysis.samples.diverged_span()?);
    Some(
        json!({ "cells": divergence.points.len(), "first": span.low, "last": span.high, "message": divergence.error.to_string() }),
    )
}

pub(crate) fn convergence_json(study: &Convergence) -> Value {
    let profiles: Vec<_> = study.analyses.iter().map(|analysis| analysis_json(analysis)).collect();
    json!({ "profiles": profiles, "orders": study.orders() })
}

pub(super) fn convergence_csv(study: &Convergence) -> Result<Vec<u8>, csv::Error> {
    let row = |analysis: &Analysis| {
        let l1 = Quantity::PRIMITIVE.map(|quantity| Convergence::l1(analysis, quantity).unwrap_or(f64::NAN));
        let findings = analysis.verdict.as_ref().map_or(String::new(), |verdict| verdict.findings.len().to_string());
        let start = [as_text(&analysis.samples.name), analysis.samples.count().to_string(), field(analysis.still.time)];
        start.into_iter().chain(l1.map(field)).chain([findings]).collect()
    };
    let header = ["name", "cells", "time", "l1_rho", "l1_u", "l1_p", "findings"];
    to_csv(header.map(String::from).to_vec(), study.coarsest_first().into_iter().map(row))
}

/// A name that no spreadsheet takes for a formula.
fn as_text(name: &str) -> String {
    let is_formula = name.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{name}", if is_formula { "'" } else { "" })
}
