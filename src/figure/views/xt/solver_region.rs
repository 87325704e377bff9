//! The part of the x–t plane that is left to the solver: its edge, and short strokes that point into it.

use std::sync::Arc;

use crate::figure::{Dash, Ink, Mark, Panel, Pen};
use crate::playback::{History, Point, Row};
use crate::riemann::{Interval, Side};

pub(super) const EDGE: Pen = Pen(Ink::Fixed([96, 100, 112, 255]), 0.9, Dash::Solid);

/// The plane is divided into this many squares a side. Each stroke is the diagonal of one.
const SQUARES: usize = 90;

/// The strokes reach this many squares from the edge.
const REACH: usize = 2;

/// The parts of the tube that are followed at a time.
struct Followed {
    time: f64,
    tube: Interval,
    spans: Vec<Interval>,
}

pub(in crate::figure) fn marks(history: &History, panel: &Panel) -> [Mark; 2] {
    let followed = |row: &_| {
        let Row { time, corrector, cells, .. } = Arc::as_ref(row);
        let tube = cells.grid().extent();
        Followed { time: *time, tube, spans: corrector.followed_spans(tube).unwrap_or(vec![tube]) }
    };
    let rows: Vec<_> = history.rows.iter().map(followed).collect();
    [Mark::Line(strokes(&rows, panel), Pen(EDGE.0, 0.5, Dash::Solid)), Mark::Line(edge(&rows), EDGE)]
}

const GAP: Point = Point::new(f64::NAN, f64::NAN);

/// Borders only move inward, so each span lies within one of the row before, and the edge joins their ends.
fn edge(rows: &[Followed]) -> Vec<Point> {
    let mut points = Vec::new();
    for (before, now) in rows.iter().zip(rows.iter().skip(1)) {
        for &old in &before.spans {
            let within = now.spans.iter().filter(|span| old.contains(span.middle()));
            // From the old span's left end over the top of each gap to its right end.
            points.extend([GAP, Point::new(old.low, before.time)]);
            points
                .extend(within.flat_map(|span| [Point::new(span.low, now.time), GAP, Point::new(span.high, now.time)]));
            points.push(Point::new(old.high, before.time));
        }
    }
    // An end of the tube is no border.
    let is_at = |side: Side, point: &Point| rows[rows.partition_point(|row| row.time < point.y)].tube[side] == point.x;
    let is_along_end = |pair: &[Point]| Side::BOTH.into_iter().any(|side| pair.iter().all(|point| is_at(side, point)));
    let is_drawn = |pair: &&[Point]| !is_along_end(pair) && pair.iter().all(|point| point.x.is_finite());
    points.windows(2).filter(is_drawn).flat_map(|pair| [pair[0], pair[1], GAP]).collect()
}

fn strokes(rows: &[Followed], panel: &Panel) -> Vec<Point> {
    let at =
        |column: f64, row: f64| Point::new(panel.x.value(column / SQUARES as f64), panel.y.value(row / SQUARES as f64));
    let is_followed = |point: Point| {
        let row = rows.get(rows.partition_point(|row| row.time < point.y))?;
        row.tube.contains(point.x).then(|| row.spans.iter().any(|span| span.contains(point.x)))
    };
    let mut points = Vec::new();
    for (column, row) in (0..SQUARES * SQUARES).map(|square| ((square % SQUARES) as f64, (square / SQUARES) as f64)) {
        let (from, to, reach) = (at(column, row), at(column + 1.0, row + 1.0), REACH as f64);
        let around = [(-reach, 0.0), (reach, 0.0), (0.0, -reach)];
        let is_near =
            || around.iter().any(|(right, up)| is_followed(at(column + 0.5 + right, row + 0.5 + up)) == Some(true));
        if [from, to].map(is_followed) == [Some(false); 2] && is_near() {
            points.extend([from, to, GAP]);
        }
    }
    points
}
