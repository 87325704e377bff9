//! Results as text or JSON on stdout, and everything else on stderr.

use std::io::{self, Write};

use serde_json::{Value, json};

use super::failure::Failure;
use crate::check::{Analysis, Convergence, Verdict};
use crate::figure::{
    PanelKind, Show, Table, View, measured_table, order_table, region_table, speed_table, tunnel_summary,
    verdict_table, wave_table,
};
use crate::files::{analysis_json, convergence_json, sweep_json};
use crate::gas::Quantity;
use crate::input::number::{self, significant};
use crate::playback::{Frame, Role, Still};
use crate::problem::Problem;
use crate::study::sweep::Sweep;
use crate::study::{ShockComparison, paper, published};

/// Text that cannot steer the terminal, whatever name a file gave.
fn harmless(text: &str) -> String {
    text.replace(|character: char| character.is_control() && character != '\n', " ")
}

/// A reader that stops early, such as `head`, is no failure.
pub(super) fn emit(text: &str) -> Result<(), Failure> {
    match writeln!(io::stdout().lock(), "{}", harmless(text.trim_end())) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::Other(format!("cannot write to stdout: {error}")))
        }
        _ => Ok(()),
    }
}

pub(super) fn aside(kind: &str, text: &str) {
    // With stderr gone there is nowhere left to say so.
    let _ = writeln!(io::stderr().lock(), "{kind}: {}", harmless(text));
}

/// Rows in columns. A row with one cell spans them all.
fn columns(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        rows.iter().filter(|row| row.len() > 1).filter_map(|row| row.get(column)).map(|cell| cell.chars().count()).max()
    };
    let widths: Vec<_> = (0..).map_while(width).collect();
    let line = |row: &Vec<String>| {
        let cells = row
            .iter()
            .enumerate()
            .map(|(column, cell)| format!("{cell:0$}  ", widths.get(column).copied().unwrap_or(0)));
        cells.collect::<String>().trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

fn table(Table(rows): Table) -> String {
    columns(&rows.into_iter().map(|row| row.1).collect::<Vec<_>>())
}

fn waves(still: &Still) -> String {
    table(wave_table(still))
}

pub(super) fn presets() -> Result<(), Failure> {
    emit(&columns(
        &Problem::presets().map(|(name, problem)| vec![name.to_owned(), problem.description]).collect::<Vec<_>>(),
    ))
}

pub(super) fn run(frame: &Frame, view: &View, as_json: bool) -> Result<(), Failure> {
    let report = &frame.report;
    if as_json {
        let mut value = json!(report);
        if let Some(l1_rho) = frame.still.layers[0].reference_error {
            let uncorrected = frame.still.layer(Role::Uncorrected).and_then(|layer| layer.reference_error);
            value["reference"] = json!({ "l1_rho": l1_rho, "uncorrected_l1_rho": uncorrected });
        }
        value["tunnel"] = json!(frame.exact.tunnel(&frame.problem));
        if let Some(gauges) = view.measured.as_ref().map(|measured| measured.against_ideal(frame)) {
            value["measured"] = json!(gauges);
            value["measured_shock"] = json!(ShockComparison::of(&gauges));
        }
        return emit(&format!("{value:#}"));
    }
    let mut text = format!("{}\n", frame.still.caption.replace('\n', " "));
    let milliseconds = significant(1e3 * report.seconds, 3);
    text += &format!(
        "{} steps, {} corrections, {} skipped, {milliseconds} ms\n\n",
        report.steps, report.corrections, report.skipped
    );
    if report.meeting_corrections > 0 {
        let more = number::plural(report.meeting_corrections, "more correction");
        text.insert_str(text.len() - 1, &format!("{more} while waves met, which goes beyond the paper\n"));
    }
    text += &waves(&frame.still);
    text.extend(frame.regime().map(|regime| regime + "\n"));
    if let Some(defect) = frame.still.defect {
        text += &format!("The last correction changed the totals by {} of their size.\n", number::error(defect));
    }
    if let Some(skipped) = frame.last_correction.and_then(|last| last.skip_reason) {
        text += &format!("The last correction did not write: {}\n", skipped.reason());
    }
    let (still, is_wanted) = (&frame.still, |kind| view.shows(Show::Regions) || view.panels().contains(&kind));
    text.extend(is_wanted(PanelKind::Speeds).then(|| format!("\n{}", table(speed_table(still)))));
    text.extend(is_wanted(PanelKind::Regions).then(|| format!("\n{}", table(region_table(still, Some(frame))))));
    text.extend(tunnel_summary(frame).map(|summary| format!("\n{}\n", summary.replacen(". ", ".\n", 1))));
    if let Some(measured) = &view.measured {
        let (name, shift) = (&measured.record.name, still.text(measured.shift, "s", 4));
        text += &format!("\n{name}, shifted by {shift}\n{}", table(measured_table(frame, measured)));
    }
    for event in &report.events {
        text +=
            &format!("\nt = {}, x = {}: {}", still.text(event.t, "s", 4), still.text(event.x, "m", 4), event.message);
    }
    emit(&text)
}

pub(super) fn analysis(analysis: &Analysis, as_json: bool) -> Result<(), Failure> {
    if as_json {
        return emit(&format!("{:#}", analysis_json(analysis)));
    }
    let mut text = format!("{}\n\n{}", analysis.still.caption.replace('\n', " "), table(verdict_table(analysis)));
    if let Some(verdict) = &analysis.verdict {
        let l1 = |quantity: Quantity| {
            format!("{} in {}", number::error(Convergence::l1(analysis, quantity)), quantity.symbol())
        };
        let mut errors = analysis.samples.quantities.iter().copied().map(l1).collect::<Vec<_>>().join(", ");
        errors.rfind(", ").into_iter().for_each(|last| errors.replace_range(last..last + 1, " and"));
        text += &format!("\nAgainst {}, L1 is {errors}.\n", verdict.against);
        text += &findings(verdict);
    }
    emit(&text)
}

fn findings(verdict: &Verdict) -> String {
    let remarks = verdict.remarks.iter().map(|remark| format!("{remark}\n"));
    let findings = verdict.findings.iter().zip(1..).map(|(finding, number)| format!("{number}. {}\n", finding.message));
    remarks.chain([format!("{}\n", verdict.summary())]).chain(findings).collect()
}

pub(super) fn convergence(study: &Convergence, as_json: bool) -> Result<(), Failure> {
    if as_json {
        return emit(&format!("{:#}", convergence_json(study)));
    }
    let mut text = format!("{}\n{}\n", table(order_table(study)), study.summary());
    for analysis in study.coarsest_first() {
        let noteworthy = analysis.verdict.as_ref().filter(|it| !(it.findings.is_empty() && it.remarks.is_empty()));
        text.extend(noteworthy.map(|verdict| format!("\n{}: {}", analysis.samples.name, findings(verdict))));
    }
    emit(&text)
}

pub(super) fn sweep(sweep: &Sweep, tolerance: f64, as_json: bool) -> Result<(), Failure> {
    if as_json {
        return emit(&format!("{:#}", sweep_json(sweep, tolerance)));
    }
    let mut text = sweep_text(sweep, tolerance);
    for (index, pin) in sweep.pins.iter().enumerate() {
        text += &format!("\n\nPinned: {}\n{}", sweep.pin_name(index), sweep_text(&pin.sweep, tolerance));
    }
    emit(&text)
}

fn sweep_text(sweep: &Sweep, tolerance: f64) -> String {
    let mut rows = vec![
        ["N", "K", "Newton", "steps", "corrections", "ms", "L1 of ρ", "mean L1", "plateau error", "outcome"]
            .map(String::from)
            .to_vec(),
    ];
    if sweep.plan.has_reference {
        rows[0].push("L1 against the fine grid".to_owned());
    }
    for run in sweep.in_order() {
        let counts = [run.cells, run.every, run.newton, run.steps, run.corrections].map(|count| count.to_string());
        let rest = [
            significant(1e3 * run.seconds, 3),
            number::error(run.l1_rho),
            number::error(run.mean_l1_rho),
            number::error(run.plateau_error),
            run.ending(&sweep.plan.problem),
        ];
        let reference = sweep.plan.has_reference.then(|| number::error(run.reference_l1_rho));
        rows.push(counts.into_iter().chain(rest).chain(reference).collect());
    }
    let mut text = columns(&rows);
    for (&cells, &newton) in
        sweep.plan.cells.iter().flat_map(|cells| sweep.plan.newton.iter().map(move |newton| (cells, newton)))
    {
        let line = if sweep.plan.is_over_k_alone() { String::new() } else { format!("N = {cells}, Newton {newton}: ") };
        text += &format!("\n{line}{}", sweep.verdict(cells, newton, tolerance));
    }
    for series in sweep.series().iter().filter(|series| !series.is_repeat(sweep)) {
        let measure = if series.every == 0 || sweep.plan.has_reference { "L1" } else { "mean L1" };
        let order = |order: f64| format!("\nThe order of the {measure} of ρ in N, {}: {order:.2}", series.name(sweep));
        text.extend(series.fit.map(|fit| order(fit.order)));
    }
    let reference = sweep.plan.reference().map(|finer| format!("The fine grid has N = {}.", finer.cells));
    let notes = [sweep.plan.scope(), sweep.missing_l1().map(str::to_owned).or(reference)];
    text.extend(notes.into_iter().flatten().map(|note| format!("\n{note}")));
    text
}

pub(super) fn paper(as_json: bool) -> Result<(), Failure> {
    let tables = paper::tables()?;
    if as_json {
        let tables: serde_json::Map<_, _> = tables.iter().map(|table| (table.name.to_owned(), json!(table))).collect();
        return emit(&format!("{:#}", json!({ "source": published::SOURCE, "tables": tables })));
    }
    let figure = |value: &Value| match value {
        Value::Bool(yes) => (if *yes { "yes" } else { "no" }).to_owned(),
        Value::Number(number) if number.is_u64() => number.to_string(),
        _ => value.as_f64().map_or("–".to_owned(), |value| {
            if value == 0.0 || value >= 0.06 { significant(value, 3) } else { format!("{value:.2e}") }
        }),
    };
    let mut text = format!("Published: {}. Ours: computed now.\n", published::SOURCE);
    for table in tables {
        let names = || table.rows.iter().take(1).flat_map(|row| row.ours.keys());
        let mut rows = vec![
            [String::new(), String::new()]
                .into_iter()
                .chain(names().flat_map(|name| [name.clone(), String::new()]))
                .collect(),
            ["problem", "K"].into_iter().chain(names().flat_map(|_| ["published", "ours"])).map(String::from).collect(),
        ];
        for row in &table.rows {
            let pairs = row
                .published
                .values()
                .zip(row.ours.values())
                .flat_map(|(published, ours)| [figure(published), figure(ours)]);
            rows.push([row.preset.to_owned(), row.every.to_string()].into_iter().chain(pairs).collect());
        }
        text += &format!("\n{}\n{}{}\n", table.title, columns(&rows), table.note);
    }
    emit(&text)
}
