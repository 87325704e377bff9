//! One panel as shapes: grid, marks, frame, ticks, labels and colour bar.

use super::shapes::LINE_HEIGHT;
use super::{Align, Item, PlotArea, Rect, Scene, clip, labels, text};
use crate::figure::axis::{LOG_START, ZERO_SHARE};
use crate::figure::style::with_alpha;
use crate::figure::ticks::Ticks;
use crate::figure::{Axis, Bitmap, Dash, Ink, Mark, Panel, Pen, Scale};
use crate::playback::Point;
use crate::riemann::Interval;

/// Margins in ems.
pub(super) const GAP: f32 = 0.55;
pub(super) const TICK_ROOM: f32 = 3.3;
const Y_LABEL: f32 = 1.7;
const RIGHT: f32 = 1.1;
const TITLE: f32 = 1.25;
const X_LABELS: f32 = 2.55;
const COLOUR_BAR: f32 = 5.6;

const TICK_TYPE: f32 = 0.88;
const BAND_OPACITY: u8 = 46;
const FRAME: Pen = Pen(Ink::Muted, 0.7, Dash::Solid);
const GRID: Pen = Pen(Ink::Grid, 0.7, Dash::Solid);

/// The room above and below a panel's axes, in ems.
pub(super) fn vertical_margins(panel: &Panel) -> [f32; 2] {
    let has_names = panel.marks.iter().any(|mark| matches!(mark, Mark::Names(_)));
    [
        GAP + if panel.title.is_empty() && panel.letter.is_empty() && !has_names { 0.0 } else { TITLE },
        if panel.x.labelled { X_LABELS } else { 0.0 },
    ]
}

fn place(rect: Rect, Point { x, y }: Point) -> [f32; 2] {
    [rect.left + x as f32 * rect.width(), rect.bottom - y as f32 * rect.height()]
}

pub(super) fn plot(scene: &mut Scene, panel: &Panel, slot: Rect) {
    let (em, [above, below]) = (scene.style.em, vertical_margins(panel));
    let right = RIGHT + if panel.colour_bar.is_some() { COLOUR_BAR } else { 0.0 };
    let rect = Rect {
        left: slot.left + (Y_LABEL + scene.tick_room) * em,
        top: slot.top + above * em,
        right: slot.right - right * em,
        bottom: slot.bottom - below * em,
    };
    if rect.width() < 4.0 || rect.height() < 4.0 {
        return;
    }
    let x_ticks = Ticks::new(&panel.x, f64::from(rect.width() / (4.6 * em)), true);
    let y_ticks = Ticks::new(&panel.y, f64::from(rect.height() / (1.8 * em)), false);
    for (value, _) in &x_ticks.marks {
        mark(scene, panel, rect, &Mark::Vertical(*value, GRID));
    }
    for (value, _) in &y_ticks.marks {
        mark(scene, panel, rect, &Mark::Horizontal(*value, GRID));
    }
    if panel.y.scale == Scale::Error {
        let share = 0.5 * (ZERO_SHARE + LOG_START);
        scene.path(
            vec![place(rect, Point::new(0.0, share)), place(rect, Point::new(1.0, share))],
            Pen(Ink::Muted, 0.7, Dash::Dotted),
        );
    }
    for each in &panel.marks {
        mark(scene, panel, rect, each);
    }
    frame(scene, rect);
    x_labels(scene, &panel.x, x_ticks, rect);
    y_labels(scene, &panel.y, y_ticks, rect, -1.0);
    let title_size = text::fitting_size(&panel.title, 0.95 * em, slot.right - rect.left);
    scene.text([rect.left, rect.top - 0.75 * em], panel.title.clone(), title_size, Ink::Text, Align::Start);
    scene.text([slot.left + 0.2 * em, rect.top - 0.9 * em], panel.letter.clone(), em, Ink::Text, Align::Start);
    if let Some((axis, bitmap)) = &panel.colour_bar {
        colour_bar(scene, axis, bitmap, Rect { left: rect.right + 0.8 * em, right: rect.right + 1.9 * em, ..rect });
    }
    scene.areas.push(PlotArea { number: panel.number, rect, x: panel.x.clone(), y: panel.y.clone() });
}

fn mark(scene: &mut Scene, panel: &Panel, rect: Rect, mark: &Mark) {
    let (x_share, y_share) = (panel.x.mapping(), panel.y.mapping());
    let shares = |at: &Point| Point::new(x_share(at.x), y_share(at.y));
    let is_inside = |at: &Point| [at.x, at.y].into_iter().all(|share| Interval::UNIT.widened(1e-9).contains(share));
    let mut line = |shares: &mut dyn Iterator<Item = Point>, pen: Pen| {
        for piece in clip::visible_pieces(shares) {
            let points =
                clip::simplified(&clip::thinned(piece.into_iter().map(|point| place(rect, point)).collect(), 0.5));
            if points.len() > 1 {
                scene.path(points, pen);
            }
        }
    };
    match mark {
        Mark::Line(points, pen) => line(&mut points.iter().map(shares), *pen),
        Mark::Vertical(x, pen) => line(&mut [0.0, 1.0].into_iter().map(|y| Point::new(x_share(*x), y)), *pen),
        Mark::Horizontal(y, pen) => line(&mut [0.0, 1.0].into_iter().map(|x| Point::new(x, y_share(*y))), *pen),
        Mark::Points(points, marker) | Mark::Cells(points, marker) => {
            let spacing = if matches!(mark, Mark::Cells(..)) { 2.4 * marker.1 * scene.style.line } else { 0.5 };
            let mut places: Vec<_> =
                points.iter().map(shares).filter(is_inside).map(|point| place(rect, point)).collect();
            places.dedup_by(|a, b| (a[0] - b[0]).hypot(a[1] - b[1]) < spacing);
            places.into_iter().for_each(|at| scene.marker(at, *marker));
        }
        Mark::Pointers(places, marker) => {
            for at in places.iter().map(|&x| Point::new(x_share(x), 1.0)).filter(is_inside) {
                scene.marker(place(rect, at), *marker);
            }
        }
        Mark::Fill(x, y, ink) => {
            let corner = |x: f64, y: f64| place(rect, shares(&Point::new(x, y)).map(|share| share.clamp(0.0, 1.0)));
            let ([left, bottom], [right, top]) = (corner(x.low, y.low), corner(x.high, y.high));
            if left < right && top < bottom {
                scene.fill(Rect { left, top, right, bottom }, *ink);
            }
        }
        Mark::Band(ranges, ink) => {
            let point = |x: f64, y: f64| place(rect, shares(&Point::new(x, y)).map(|share| share.clamp(0.0, 1.0)));
            let (upper, lower) = ranges.iter().map(|&(x, y)| (point(x, y.high), point(x, y.low))).unzip();
            let colour = with_alpha(ink.colour(scene.style.dark), BAND_OPACITY);
            scene.items.push(Item::Band { upper, lower, colour });
        }
        Mark::Label(at, label, ink) if is_inside(&shares(at)) => {
            let size = text::fitting_size(label, 0.9 * scene.style.em, 0.94 * rect.width());
            let ([x, y], half) = (place(rect, shares(at)), 0.5 * text::width(label, size) + 0.2 * size);
            let y = if y - 1.6 * size < rect.top { y + size } else { y - size };
            scene.text([x.max(rect.left + half).min(rect.right - half), y], label.clone(), size, *ink, Align::Middle);
        }
        Mark::Badge(at, number) if is_inside(&shares(at)) => {
            labels::badge(scene, number, place(rect, shares(at)), rect)
        }
        Mark::Names(names) => labels::names(scene, names, &panel.x, rect),
        Mark::Label(..) | Mark::Badge(..) => {}
        Mark::Note(text) => note(scene, text, rect),
        Mark::Image(bitmap) => scene.items.push(Item::Image { rect, bitmap: bitmap.clone() }),
    }
}

/// Wrapped text in the middle of `rect`, in smaller type if it would not fit.
fn note(scene: &mut Scene, note: &str, rect: Rect) {
    let (usual, room) = (0.9 * scene.style.em, 0.94 * rect.width());
    let size = usual.min(rect.height() / (LINE_HEIGHT * text::wrap(note, usual, room).len() as f32));
    let lines = text::wrap(note, size, room);
    let top = 0.5 * (rect.top + rect.bottom - LINE_HEIGHT * size * lines.len() as f32);
    for (index, line) in lines.into_iter().enumerate() {
        let at = [0.5 * (rect.left + rect.right), top + LINE_HEIGHT * size * (index as f32 + 0.5)];
        let size = text::fitting_size(&line, size, room);
        scene.text(at, line, size, Ink::Muted, Align::Middle);
    }
}

fn frame(scene: &mut Scene, rect: Rect) {
    scene.path(
        [[0.0, 0.0], [0.0, 1.0], [1.0, 1.0], [1.0, 0.0], [0.0, 0.0]]
            .map(|[x, y]| place(rect, Point::new(x, y)))
            .to_vec(),
        FRAME,
    );
}

fn x_labels(scene: &mut Scene, axis: &Axis, ticks: Ticks, rect: Rect) {
    let (em, mut free_from) = (scene.style.em, f32::NEG_INFINITY);
    for (value, label) in ticks.marks.into_iter().filter(|_| axis.labelled) {
        let ([x, y], half) =
            (place(rect, Point::new(axis.share(value), 0.0)), 0.5 * text::width(&label, TICK_TYPE * em));
        if (rect.left - 0.5..=rect.right + 0.5).contains(&x) {
            scene.path(vec![[x, y], [x, y + 0.25 * em]], FRAME);
            if x - half >= free_from && x + half <= scene.size[0] {
                free_from = x + half + 0.5 * em;
                scene.text([x, y + 0.95 * em], label, TICK_TYPE * em, Ink::Muted, Align::Middle);
            }
        }
    }
    if axis.labelled {
        let size = text::fitting_size(&ticks.label, em, rect.width() + 2.0 * RIGHT * em);
        scene.text(
            [0.5 * (rect.left + rect.right), rect.bottom + 2.0 * em],
            ticks.label,
            size,
            Ink::Text,
            Align::Middle,
        );
    }
}

/// Ticks and label on the left (`side` = −1) or the right (+1).
fn y_labels(scene: &mut Scene, axis: &Axis, ticks: Ticks, rect: Rect, side: f32) {
    let em = scene.style.em;
    let has_ticks = !ticks.marks.is_empty();
    let (edge, align) = if side < 0.0 { (rect.left, Align::End) } else { (rect.right, Align::Start) };
    for (value, label) in ticks.marks {
        let y = place(rect, Point::new(0.0, axis.share(value)))[1];
        if (rect.top - 0.5..=rect.bottom + 0.5).contains(&y) {
            scene.path(vec![[edge, y], [edge + side * 0.25 * em, y]], FRAME);
            let size = text::fitting_size(&label, TICK_TYPE * em, TICK_ROOM * em);
            scene.widest_tick = scene.widest_tick.max(text::width(&label, size) / em);
            scene.text([edge + side * 0.45 * em, y], label, size, Ink::Muted, align);
        }
    }
    let at = [edge + side * (Y_LABEL + scene.tick_room - 0.7) * em, 0.5 * (rect.top + rect.bottom)];
    if !has_ticks {
        scene.widest_tick = scene.widest_tick.max(text::width(&ticks.label, TICK_TYPE) + 0.45 - Y_LABEL);
        scene.text([edge + side * 0.45 * em, at[1]], ticks.label, TICK_TYPE * em, Ink::Muted, align);
    } else if text::width(&ticks.label, 1.0) < 1.2 {
        scene.text(at, ticks.label, 1.35 * em, Ink::Text, Align::Middle);
    } else {
        // In a low panel the symbol stands for the name.
        let is_cramped = text::fitting_size(&ticks.label, em, rect.height()) < 0.8 * em;
        let label = if is_cramped { ticks.short_label } else { ticks.label };
        let size = text::fitting_size(&label, em, rect.height());
        scene.text(at, label, size, Ink::Text, Align::Upright);
    }
}

fn colour_bar(scene: &mut Scene, axis: &Axis, bitmap: &Bitmap, rect: Rect) {
    scene.items.push(Item::Image { rect, bitmap: bitmap.clone() });
    frame(scene, rect);
    y_labels(scene, axis, Ticks::new(axis, f64::from(rect.height() / (2.5 * scene.style.em)), false), rect, 1.0);
}
