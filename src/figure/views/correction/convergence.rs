//! The convergence of one packet's p* over the corrections of a run.

use crate::figure::{Axis, Dash, Ink, Mark, Marker, Panel, Pen, Scale, Shape, View};

use crate::playback::{CorrectionWorkings, Frame, Point};
use crate::riemann::{Interval, Origin, Ring};

/// |p* − exact| at each correction: the paper's distributed Newton iteration.
pub(super) fn convergence(frame: &Frame, workings: &CorrectionWorkings, origin: Option<Origin>, view: &View) -> Panel {
    let truth =
        origin.and_then(|origin| frame.exact.packet_at(origin)).map(|index| frame.exact.packets[index].1.star.p);
    let is_same = |a: Origin, b: Origin| {
        a.t == b.t && Ring::distance(frame.still.ring, a.x, b.x) < 1e-9 * frame.still.places.width()
    };
    let records = frame.history.records.iter();
    let error = |stars: &[(Origin, f64)]| {
        Some((stars.iter().find(|star| origin.is_some_and(|origin| is_same(star.0, origin)))?.1 - truth?).abs())
    };
    let points: Vec<_> =
        records.filter_map(|record| Some(Point::new(record.number as f64, error(&record.stars)?))).collect();
    let last = (frame.problem.estimated_steps() / frame.problem.every as f64)
        .max(points.last().map_or(0.0, |point| point.x))
        .max(10.0);
    let size = truth.filter(|&p| p > 0.0).unwrap_or(1.0);
    let x =
        Axis::new("correction number", Interval::new(0.8, 2.0 * last), Scale::Log).zoomable("correction", &view.zoom);
    let y = Axis::new("|p* − exact|", Interval::new(3e-17 * size, 30.0 * size), Scale::Error)
        .zoomable("star_error", &view.zoom);
    let title = match origin.filter(|_| frame.exact.packets.len() > 1) {
        Some(origin) => format!("Newton iteration of the packet from x = {}", frame.still.text(origin.x, "m", 4)),
        None => "One Newton iteration, spread over the run".to_owned(),
    };
    let mut panel = Panel::new(x, y).titled(title);
    if points.is_empty() {
        panel.note(if truth.is_some() {
            "No correction has closed this packet."
        } else {
            "No exact p* is known for this packet."
        });
    }
    panel.marks.push(Mark::Vertical(workings.number as f64, Pen(Ink::Sharp, 1.5, Dash::Short)));
    panel.marks.push(Mark::Line(points.iter().copied().take(12).collect(), Pen(Ink::Muted, 1.0, Dash::Solid)));
    panel.marks.push(Mark::Points(points, Marker(Shape::Disc, 2.8, Ink::Text)));
    panel
}
