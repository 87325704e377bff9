//! The gauges view: what each gauge reads against time, under the tube that they are in.

use super::common::*;
use super::profiles::tube;
use super::tables::laboratory::{measured_table, tunnel_summary};
use crate::exact::Exact;
use crate::figure::{Axis, Dash, Figure, Ink, Layout, Mark, Panel, Pen, Scale, Show, Symbol, View};
use crate::gas::{Parcel, Quantity};
use crate::playback::{Frame, Point};
use crate::riemann::{Family, Interval};

pub(super) const MEASURED: Pen = Pen(Ink::Family(Family::Right), 1.1, Dash::Solid);

/// The exact solution is sampled at so many even times, and on both sides of each wave.
const EXACT_POINTS: usize = 300;

pub(super) fn figure(frame: &Frame, view: &View) -> Figure {
    let (problem, still) = (&frame.problem, &frame.still);
    let mut strip = tube::strip(frame, &still.layers[0], &frame.history, &x_axis(still.places, view), view);
    strip.x.labelled = true;
    let exact: Vec<_> = problem.gauges.iter().map(|&x| exact_history(&frame.exact, x, still.time)).collect();
    let column = |&quantity: &Quantity| {
        let panel = |(gauge, exact): (usize, &Vec<_>)| history_panel(frame, gauge, quantity, exact, view).weighted(1.0);
        (1.0, Layout::Rows(exact.iter().enumerate().map(panel).collect()))
    };
    let histories = if problem.gauges.is_empty() {
        let mut panel = Panel::new(Axis::blank(), Axis::blank());
        panel.note("There is no gauge yet. Click the tube to place one, or give the problem “gauges”.");
        panel.weighted(1.0)
    } else {
        (1.0, Layout::Columns(view.gauged.iter().map(column).collect()))
    };
    let shown = still.layers.iter().filter(|layer| is_shown(still, layer.role, view));
    let mut legend: Vec<_> =
        shown.map(|layer| (layer.label.clone(), Symbol::Line(run_pen(still, layer.role)))).collect();
    legend.extend(view.shows(Show::Exact).then(|| (frame.exact.label().to_owned(), Symbol::Line(Pen::EXACT))));
    if let Some(measured) = &view.measured {
        let shift = format!(", shifted by {}", still.text(measured.shift, "s", 4));
        let name = format!("{}{}", measured.record.name, if measured.shift == 0.0 { "" } else { &shift });
        legend.push((name, Symbol::Line(MEASURED)));
    }
    legend.extend(tube::legend(frame));
    let measured = view.measured.as_ref().filter(|_| !problem.gauges.is_empty());
    let table = measured.map(|measured| (0.0, Layout::Table(measured_table(frame, measured))));
    let layout = Layout::Rows([strip.weighted(0.0), histories].into_iter().chain(table).collect());
    Figure::of(still.caption.clone(), tunnel_summary(frame).unwrap_or_default(), legend, layout)
}

/// The exact gas at a gauge at one time, if that is known.
struct ExactReading {
    time: f64,
    parcel: Option<Parcel>,
}

fn exact_history(exact: &Exact, x: f64, until: f64) -> Vec<ExactReading> {
    let mut times: Vec<_> = (0..=EXACT_POINTS).map(|point| until * point as f64 / EXACT_POINTS as f64).collect();
    for track in exact.tracks(until) {
        let share = (x - track.from.x) / (track.to.x - track.from.x);
        if Interval::UNIT.widened(1e-9).contains(share) {
            let passing = Interval::point(Interval::new(track.from.t, track.to.t).at(share));
            times.extend(passing.widened(1e-7 * until).overlap(Interval::new(0.0, until)).ends());
        }
    }
    times.sort_by(f64::total_cmp);

    times.into_iter().map(|time| ExactReading { time, parcel: exact.parcel_at(time, x) }).collect()
}

fn history_panel(frame: &Frame, gauge: usize, quantity: Quantity, exact: &[ExactReading], view: &View) -> Panel {
    let (problem, still) = (&frame.problem, &frame.still);
    let measured = view.measured.as_ref().filter(|_| quantity == Quantity::Pressure);
    let measured = measured.and_then(|measured| measured.over(gauge, problem));
    let mut time = Axis::new("t", Interval::new(0.0, problem.time), Scale::Linear).zoomable("t", &view.zoom);
    time.labelled = gauge + 1 == problem.gauges.len();
    let y = value_axis(&still.ranges, quantity, view);
    let in_time = measured.iter().flatten().filter(|point| time.home.contains(point.x));
    let reach = Interval::around(in_time.map(|point| point.y)).hull(y.range);
    let y = y.showing(reach).padded(0.07).steady().zoomable(quantity.axis_key(), &view.zoom);
    let place = still.text(problem.gauges[gauge], "m", 6);
    let mut panel = Panel::new(time, y).titled(format!("gauge {}, at x = {place}", gauge + 1));
    if quantity == Quantity::Temperature && !still.has_units() {
        panel.y = Axis { label: panel.y.label, ..Axis::blank() };
        panel.note(NO_TEMPERATURE);
        return panel;
    }
    let visible = panel.x.range;
    let mut line = |points: Vec<Point>, pen: Pen| panel.marks.push(Mark::Line(within(points, visible), pen));
    if view.shows(Show::Exact) {
        let point = |it: &ExactReading| {
            Point::new(
                it.time,
                it.parcel.map_or(f64::NAN, |parcel| still.value(quantity, parcel, problem.gauges[gauge])),
            )
        };
        line(exact.iter().map(point).collect(), Pen::EXACT);
    }
    measured.into_iter().for_each(|points| line(points, MEASURED));
    for layer in still.layers.iter().rev().filter(|layer| is_shown(still, layer.role, view)) {
        line(layer.gauges.points(gauge, quantity, still.time), run_pen(still, layer.role));
    }
    panel
}

/// The points in a span of time, and one more at each end.
fn within(points: Vec<Point>, times: Interval) -> Vec<Point> {
    let after = |time: f64| points.partition_point(|point| point.x < time);
    points[after(times.low).saturating_sub(1)..(after(times.high) + 1).min(points.len())].to_vec()
}
