//! Errors against time, for the current run and the pinned ones.

use std::sync::Arc;

use super::{NO_PLATEAU, error_axis};
use crate::figure::{Axis, Figure, Ink, Layout, Mark, Panel, Pen, Scale, Symbol, View};
use crate::playback::Point;
use crate::riemann::{Interval, Side};
use crate::study::{Trace, part_of_run};

/// With more corrections in view than this, their teeth would run together.
const MOST_TEETH: usize = 60;
/// A band is made of this many pieces at most, and each spans at least two teeth.
const BAND_PIECES: usize = 100;

/// A line, or a band where the line would be a solid wall.
fn marks(points: &[Point], times: Interval, pen: Pen) -> Vec<Mark> {
    let in_view: Vec<_> = points.iter().copied().filter(|point| times.contains(point.x)).collect();
    let teeth = in_view.windows(2).filter(|pair| pair[0].x == pair[1].x).count();
    if teeth <= MOST_TEETH {
        return vec![Mark::Line(points.to_vec(), pen)];
    }
    let piece = |points: &[Point]| {
        let (times, errors) = (points.iter().map(|point| point.x), points.iter().map(|point| point.y));
        (Interval::around(times).middle(), Interval::around(errors))
    };
    let pieces = in_view.chunks(in_view.len().div_ceil(BAND_PIECES.min(teeth / 2))).map(piece);
    let band: Vec<_> = pieces.filter(|(_, errors)| errors.width() >= 0.0).collect();
    let edge =
        |side: Side| Mark::Line(band.iter().map(|&(time, errors)| Point::new(time, errors[side])).collect(), pen);
    vec![Mark::Band(band.clone(), pen.0), edge(Side::Left), edge(Side::Right)]
}

pub(in crate::figure) fn figure(traces: &[Arc<Trace>], view: &View) -> Figure {
    let end = traces.first().map_or(1.0, |trace| trace.problem.time);
    let x = Axis::new("t", Interval::new(0.0, end), Scale::Linear).zoomable("trace_t", &view.zoom);
    let largest = traces.iter().flat_map(|trace| &trace.l1_rho).map(|point| point.y).fold(0.0, f64::max);
    let l1_axis = Axis::new("L1 error of ρ", Interval::new(1e-15 * largest, 5.0 * largest), Scale::Error)
        .zoomable("trace_l1_rho", &view.zoom);
    let mut plateau = Panel::new(x.clone().unlabelled(), error_axis().zoomable("plateau_error", &view.zoom));
    let mut l1 = Panel::new(x, l1_axis);
    let mut legend = Vec::new();
    for (index, trace) in traces.iter().enumerate().rev() {
        let pen = index.checked_sub(1).map_or(Pen(Pen::MAIN.0, 1.1, Pen::MAIN.2), Pen::pin);
        for (panel, points) in [(&mut plateau, &trace.plateau), (&mut l1, &trace.l1_rho)] {
            panel.marks.extend(marks(points, panel.x.range, pen));
        }
        let label = trace.problem.settings_text_among(traces.iter().map(|other| &*other.problem));
        legend.insert(0, (label, Symbol::Line(pen)));
    }
    let mut lead = "Errors grow between corrections and drop at each.".to_owned();
    if l1.marks.iter().any(|mark| matches!(mark, Mark::Band(..))) {
        lead += " Where corrections are too many to tell apart, a band runs from the least error to the greatest.";
    }
    if let Some(first) = traces.first()
        && let Some(exact_end) = first.exact_end
    {
        lead += &format!(
            " They are known only up to {}, where the exact solution ends. Against K, “fine grid” gives L1 at the end time.",
            part_of_run(exact_end, &first.problem)
        );
        for panel in [&mut plateau, &mut l1] {
            panel.marks.insert(0, Mark::Fill(Interval::new(exact_end, f64::INFINITY), Interval::ALL, Ink::Grid));
            let middle = Point::new(exact_end.midpoint(end), panel.y.value(0.5));
            panel.marks.push(Mark::Label(middle, "no exact solution".to_owned(), Ink::Muted));
        }
    }
    if traces.iter().flat_map(|trace| &trace.plateau).all(|point| point.y.is_nan()) {
        plateau.note(NO_PLATEAU);
    }
    if traces.iter().flat_map(|trace| &trace.l1_rho).all(|point| point.y.is_nan()) {
        l1.note("No step has been measured.");
    }
    Figure::of(
        traces.first().map_or(String::new(), |trace| {
            format!("{}:  errors against time,  {}", trace.problem.title(), trace.problem.settings_text())
        }),
        lead,
        legend,
        Layout::Rows(vec![plateau.weighted(1.0), l1.weighted(1.0)]),
    )
}
