//! The steepest compression against time. Its reciprocal falls in a straight line to the birth of a shock.

use crate::figure::choices::SPIKE_NAMES;
use crate::figure::{Axis, Dash, Ink, Layout, Mark, Marker, Panel, Pen, Scale, Shape, Symbol, View};
use crate::playback::{Frame, Point};
use crate::riemann::{Interval, Side};
use crate::track::EventKind;

pub(super) const BIRTH: Marker = Marker(Shape::Square, 3.6, Ink::Text);
const THEORY: Pen = Pen(Ink::Muted, 1.0, Dash::Dotted);

/// A family whose compression stays under this share of the other's is only the solver's echo of it.
const ECHO: f64 = 0.2;

fn pen(side: Side) -> Pen {
    Pen(Ink::Family(side.family()), 1.8, side.pick(Dash::Long, Dash::Solid))
}

pub(in crate::figure) fn legend() -> Vec<(String, Symbol)> {
    let spike = |side: Side| (format!("steepest {}", SPIKE_NAMES[side.family().index()]), Symbol::Line(pen(side)));
    [Side::BOTH.map(spike).to_vec(), vec![("simple wave".to_owned(), Symbol::Line(THEORY))]].concat()
}

pub(in crate::figure) fn panels(frame: &Frame, view: &View) -> Layout {
    let (problem, now) = (&frame.problem, frame.still.time);
    let rows = &frame.history.rows;
    let peak = |side: Side| rows.iter().map(|row| row.steepest()[side]).fold(0.0, f64::max);
    let curve = |side: Side| {
        let so_far = rows.iter().filter(|row| row.time <= now);
        so_far.map(|row| Point::new(row.time, row.steepest()[side])).collect::<Vec<_>>()
    };
    // Under this depth, a trough would need a thousand runs to break.
    let (least, highest) = (1e-3 / problem.time, peak(Side::Left).max(peak(Side::Right)));
    let sides: Vec<_> = Side::BOTH.into_iter().filter(|&side| peak(side) > least.max(ECHO * highest)).collect();
    let slope = 0.25 * (frame.still.uniform.gamma + 1.0);
    let at_first = rows.first().map_or(0.0, |row| row.steepest().left.max(row.steepest().right));
    let top = if at_first > ECHO * ECHO * highest { 1.0 / at_first } else { slope * problem.time + 1.0 / highest };

    let time = Axis::new("t", Interval::new(0.0, problem.time), Scale::Linear).zoomable("t", &view.zoom);
    let axis = |label: &str, unit, top: f64| Axis {
        unit: problem.unit(unit),
        ..Axis::new(label, Interval::new(0.0, 1.1 * top), Scale::Linear)
    };
    let mut depth =
        Panel::new(time.clone().unlabelled(), axis("depth of the spike", "1/s", highest.max(4.0 * at_first)));
    let mut reciprocal = Panel::new(time, axis("1 / depth", "s", top));
    for &side in &sides {
        depth.marks.push(Mark::Line(curve(side), pen(side)));
        let points = curve(side).into_iter().map(|point| Point::new(point.x, 1.0 / point.y));
        reciprocal.marks.push(Mark::Line(points.collect(), pen(side)));
    }
    // A wave of one family breaks when its first slope says. Others first have to part.
    if sides.len() == 1 && frame.exact.is_simple_wave() {
        let reached = now.min(top / slope);
        reciprocal
            .marks
            .insert(0, Mark::Line(vec![Point::new(0.0, top), Point::new(reached, top - slope * reached)], THEORY));
    }
    let births = frame.history.events.iter().filter(|event| event.kind == EventKind::Formation && event.t <= now);
    reciprocal.marks.push(Mark::Points(births.map(|event| Point::new(event.t, 0.0)).collect(), BIRTH));
    if sides.is_empty() {
        for panel in [&mut depth, &mut reciprocal] {
            panel.y = Axis::blank();
            panel.note("No gas is being compressed.");
        }
    }
    Layout::Rows(vec![depth.titled("steepest compression").weighted(1.0), reciprocal.weighted(1.0)])
}
