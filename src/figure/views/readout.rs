//! The values under the pointer.

use std::collections::BTreeSet;

use super::common::{is_shown, role_pen};
use super::gauges::MEASURED;
use super::profiles::tube::TUBE;
use super::sweep::{self, order};
use crate::figure::choices::SPIKE_NAMES;
use crate::figure::{Ink, MapField, PlotArea, Subject, Tab, Table, View};
use crate::gas::{Parcel, Quantity};
use crate::input::measure;
use crate::input::number::{self, significant};
use crate::playback::{Frame, Point, Role, Still};
use crate::riemann::Interval;
use crate::study::sweep::{Sweep, SweepRun};

/// What there is to say about the point at these shares of a panel's axes.
pub(crate) fn readout(subject: &Subject, view: &View, area: &PlotArea, shares: Point) -> Table {
    let (x, y) = (area.x.value(shares.x), area.y.value(shares.y));
    let line = |text: String| (Ink::Text, vec![text]);
    match (subject, subject.still(), [area.x.key, area.y.key]) {
        (Subject::Run(frame), _, [Some("x"), Some("t")]) => {
            let row =
                frame.history.rows.iter().find(|row| row.time >= y).filter(|row| row.cells.grid().extent().contains(x));
            let (still, parcel) = (&frame.still, row.map(|row| row.parcels()[row.cells.grid().cell_at(x)]));
            let values = |parcel: Parcel| {
                let text =
                    |it: Quantity| format!("{} = {}", it.symbol(), value(still, it, still.value(it, parcel, x), 4));
                columns(view).map(text).collect::<Vec<_>>().join(",  ")
            };
            let exact = frame.exact.parcel_at(y, x).filter(|_| (0.0..=frame.problem.time).contains(&y));
            let exact = exact.map(|parcel| (Ink::Muted, vec![format!("exact:  {}", values(parcel))]));
            let place = format!("x = {},  t = {}", still.text(x, "m", 4), still.text(y, "s", 4));
            Table([line(place)].into_iter().chain(parcel.map(values).map(line)).chain(exact).collect())
        }
        (Subject::Run(frame), _, [Some("t"), _]) => gauge_values(frame, view, x),
        (Subject::Run(frame), _, [Some("x"), None]) if area.y.label == TUBE => {
            let hint = "Click to place a gauge, or to take one away.".to_owned();
            Table(vec![line(format!("x = {}.  {hint}", frame.still.text(x, "m", 4)))])
        }
        (_, Some(still), [Some("x"), _]) => cell_values(still, view, x),
        (Subject::Sweep(sweep), ..) => {
            Table(run_at(sweep, area, Point::new(x, y)).map_or(Vec::new(), |(sweep, run)| {
                let when = run
                    .measured_at
                    .map_or(String::new(), |time| format!(" at t = {}", sweep.plan.problem.time_text(time, 4)));
                let against = if sweep.plan.has_reference { "L1 against the fine grid" } else { "mean L1" };
                let errors = format!(
                    "plateau error {}{when},  {against} {}",
                    number::error(run.plateau_error),
                    number::error(sweep.l1_rho(run))
                );
                let problem = sweep.plan.problem_with(run.settings());
                vec![line(format!("{}: {}", problem.settings_text(), run.ending(&problem))), line(errors)]
            }))
        }
        _ => Table(
            [(&area.x, x), (&area.y, y)]
                .map(|(axis, at)| line(format!("{} = {}", axis.label, measure::text(at, axis.unit, 5))))
                .to_vec(),
        ),
    }
}

/// The run that is drawn nearest to a point of a panel, and the sweep or pinned sweep that it belongs to.
pub(crate) fn run_at<'a>(sweep: &'a Sweep, area: &PlotArea, at: Point) -> Option<(&'a Sweep, &'a SweepRun)> {
    match area.x.key {
        Some("cells") => order::nearest(sweep, area, at),
        _ => sweep::nearest(sweep, area, at),
    }
}

/// The quantities that the hover box has: those on show, and at least the state itself.
fn columns(view: &View) -> impl Iterator<Item = Quantity> {
    let mut quantities = BTreeSet::from([Quantity::Density, Quantity::Velocity, Quantity::Pressure]);
    match (view.tab, view.field) {
        (Tab::Xt, MapField::Value(quantity)) => quantities.extend([quantity]),
        (Tab::Gauges, _) => {
            quantities.extend(view.gauged.iter().copied().chain(view.has_units.then_some(Quantity::Temperature)))
        }
        _ => quantities.extend(view.quantities()),
    }
    quantities.into_iter()
}

fn value(still: &Still, quantity: Quantity, value: f64, digits: usize) -> String {
    match value.is_nan() {
        true if quantity == Quantity::Temperature && !still.has_units() => "–".to_owned(),
        true if still.layers[0].role == Role::Imported => "–".to_owned(),
        true => "vacuum".to_owned(),
        false => still.text(value, quantity.unit(), digits),
    }
}

/// What every gauge read at the last step before a time, and what was measured then.
fn gauge_values(frame: &Frame, view: &View, time: f64) -> Table {
    let still = &frame.still;
    let Some(sample) = frame.history.gauges.until(time.min(still.time)).last() else { return Table::default() };
    let measured = |gauge: usize| {
        let points = view.measured.as_ref()?.over(gauge, &frame.problem)?;
        let [before, after] =
            points.array_windows().find(|[before, after]| before.x <= sample.time && sample.time < after.x)?;
        Some(Interval::new(before.y, after.y).at((sample.time - before.x) / (after.x - before.x)))
    };
    let header = [format!("t = {}", still.text(sample.time, "s", 5))];
    let header = header.into_iter().chain(columns(view).map(|quantity| quantity.symbol().to_owned()));
    let mut rows = vec![(Ink::Muted, header.collect())];
    for (gauge, &parcel) in sample.parcels.iter().enumerate() {
        let text = |it: Quantity| {
            if parcel.state.rho.is_nan() {
                "–".to_owned()
            } else {
                value(still, it, still.value(it, parcel, frame.problem.gauges[gauge]), 6)
            }
        };
        let values = columns(view).map(text);
        rows.push((Ink::Text, [format!("gauge {}", gauge + 1)].into_iter().chain(values).collect()));
        if let Some(p) = measured(gauge) {
            let values =
                columns(view).map(|it| if it == Quantity::Pressure { value(still, it, p, 6) } else { String::new() });
            rows.push((MEASURED.0, ["measured".to_owned()].into_iter().chain(values).collect()));
        }
    }
    Table(rows)
}

/// The exact solution at `x`, and where it differs its average over that cell, which is what a run should hold.
fn exact_rows(still: &Still, view: &View, x: f64) -> Vec<(Ink, Vec<String>)> {
    let Some(exact) = still.exact.as_ref().and_then(|exact| exact.parcel_at(still.time, x)) else { return Vec::new() };
    let average = still.layers[0].truth.as_ref().map(|truth| truth.parcel_at(x)).filter(|it| !it.state.rho.is_nan());
    let texts = |parcel: Parcel| {
        columns(view)
            .map(|quantity| {
                let text = value(still, quantity, still.value(quantity, parcel, x), 7);
                // Under the heading of an error, a value must say that it is none.
                if view.errors.contains(&quantity) { format!("{} = {text}", quantity.symbol()) } else { text }
            })
            .collect::<Vec<_>>()
    };
    let (at_point, of_cell) = (texts(exact), texts(average.unwrap_or(exact)));
    let of_cell = (of_cell != at_point).then_some(("exact, cell average", of_cell));
    let rows = [("exact", at_point)].into_iter().chain(of_cell);
    rows.map(|(name, texts)| (Ink::Muted, [name.to_owned()].into_iter().chain(texts).collect())).collect()
}

fn cell_values(still: &Still, view: &View, x: f64) -> Table {
    let grid = still.cells().grid();
    let x = grid.extent().clamp(x);
    let header = [format!("x = {}", still.text(x, "m", 6))].into_iter().chain(columns(view).map(|quantity| {
        format!("{}{}", if view.errors.contains(&quantity) { "error in " } else { "" }, quantity.symbol())
    }));
    let mut rows = vec![(Ink::Muted, header.collect())];
    for layer in still.layers.iter().filter(|layer| is_shown(still, layer.role, view)) {
        let values = columns(view).map(|quantity| match view.errors.contains(&quantity) {
            true => number::error(layer.error_curve(quantity).map(|curve| curve.at(x)).filter(|error| !error.is_nan())),
            false => value(still, quantity, layer.curves[quantity].at(x), 7),
        });
        rows.push((role_pen(layer.role).0, [layer.label.clone()].into_iter().chain(values).collect()));
    }
    rows.extend(exact_rows(still, view, x));
    let spikes =
        SPIKE_NAMES.iter().zip(&still.spikes).map(|(name, curve)| format!("{name} = {}", significant(curve.at(x), 3)));
    rows.push((Ink::Muted, ["spikes".to_owned()].into_iter().chain(spikes).collect()));
    Table(rows)
}
