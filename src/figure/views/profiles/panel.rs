//! One panel of a quantity or a spike along the tube, and the legend for such panels.

use crate::figure::views::common::*;
use crate::figure::{Axis, Dash, Ink, Mark, Marker, Panel, Pen, Scale, Shape, Show, Symbol, View};
use crate::gas::{Parcel, Quantity};

use crate::playback::{Curve, Layer, Point, Role, Still};
use crate::riemann::{Family, Interval, Kind};
use crate::track::WaveReading;

/// Every entry that such panels may need. The figure lists those that are in view.
pub(in crate::figure) fn legend(still: &Still, view: &View) -> Vec<(String, Symbol)> {
    let shown = still.layers.iter().filter(|layer| is_shown(still, layer.role, view));
    let mut legend: Vec<_> = shown.map(|layer| (layer.label.clone(), symbol(still, layer, view))).collect();
    if view.shows(Show::Sharp) {
        legend.push(("sharp reconstruction".to_owned(), Symbol::Line(Pen::SHARP)));
    }
    if view.shows(Show::Exact) && still.has_exact() {
        legend.push((
            still.exact.as_ref().map_or("exact", |exact| exact.label()).to_owned(),
            Symbol::Line(exact_pen(view)),
        ));
    }
    if view.shows(Show::Markers) {
        legend.extend(family_legend());
        legend.push(("reconstructed".to_owned(), Symbol::Point(Marker(Shape::Pointer, 3.5, Ink::Muted))));
    }
    legend
}

fn exact_pen(view: &View) -> Pen {
    if view.shows(Show::Cells) { Pen::EXACT_AMONG_MARKERS } else { Pen::EXACT }
}

/// How a run is drawn.
fn symbol(still: &Still, layer: &Layer, view: &View) -> Symbol {
    let pen = run_pen(still, layer.role);
    let marker = |shape, radius| Symbol::Point(Marker(shape, radius, pen.0));
    match layer.role {
        Role::Corrected | Role::Imported if view.shows(Show::Cells) => marker(Shape::Disc, 1.9),
        Role::Uncorrected if view.shows(Show::Cells) => marker(Shape::Ring, 2.7),
        Role::Pinned(index) if view.shows(Show::Cells) => marker(
            [Shape::Cross, Shape::Square, Shape::Pointer, Shape::Ring][index % 4],
            [2.2, 2.0, 2.4, 3.8][index % 4],
        ),
        _ => Symbol::Line(pen),
    }
}

fn curve_mark(curve: &Curve, symbol: Symbol, x: &Axis) -> Option<Mark> {
    match symbol {
        Symbol::Line(pen) => Some(Mark::Line(curve.points(x.range), pen)),
        Symbol::Point(marker) => Some(Mark::Cells(curve.centres(x.range), marker)),
        Symbol::Patch(_) => None,
    }
}

/// What is computed lies under what the cells hold, so that it never covers them.
pub(in crate::figure) fn profile_panel(still: &Still, quantity: Quantity, x: Axis, view: &View) -> Panel {
    let shows_error = view.errors.contains(&quantity);
    let y = if shows_error {
        let size = still.ranges.size(quantity);
        Axis::new(format!("error in {}", quantity.symbol()), Interval::new(1e-17 * size, 3.0 * size), Scale::Error)
            .zoomable(quantity.error_key(), &view.zoom)
    } else {
        value_axis(&still.ranges, quantity, view).padded(0.07).steady().zoomable(quantity.axis_key(), &view.zoom)
    };
    let mut panel = Panel::new(x, y);
    mark_waves(&mut panel, still, view, None);
    let (exact, visible) = (still.exact_parts(), panel.x.range);
    let line =
        |train, span: Interval, pen| Mark::Line(train_points(still, train, span.overlap(visible), quantity), pen);
    if !shows_error {
        let parts = exact.iter().filter(|_| view.shows(Show::Exact));
        panel.marks.extend(parts.map(|&(train, span)| line(train, span, exact_pen(view))));
        panel.marks.extend(smooth_line(still, quantity, visible, view));
        let sharp = still.reading.sharp.iter().filter(|_| view.shows(Show::Sharp));
        panel.marks.extend(sharp.map(|(train, span)| line(train, *span, Pen::SHARP)));
        let point = |(x, parcel)| Point::new(x, still.value(quantity, parcel, x));
        let fitted = still.reading.fitted.iter().filter(|_| view.shows(Show::Sharp));
        panel.marks.extend(fitted.map(|profile| Mark::Line(profile.map(point).to_vec(), Pen::SHARP)));
    }
    for layer in still.layers.iter().rev().filter(|layer| is_shown(still, layer.role, view)) {
        let curve = if shows_error { layer.error_curve(quantity) } else { Some(&layer.curves[quantity]) };
        panel.marks.extend(curve.and_then(|curve| curve_mark(curve, symbol(still, layer, view), &panel.x)));
    }
    if quantity == Quantity::Temperature && !still.has_units() {
        panel.y = Axis { label: panel.y.label, ..Axis::blank() };
        panel.note(NO_TEMPERATURE);
    } else if shows_error && still.layers[0].truth.is_none() {
        panel.note(&match still.exact.as_ref().and_then(|exact| exact.end).filter(|end| end.t > 0.0) {
            Some(end) => format!(
                "The exact solution ends at t = {}. “fine grid”, or --reference, gives a run to compare with.",
                still.text(end.t, "s", 4)
            ),
            None => "No exact solution is known here.".to_owned(),
        });
    } else if !panel.marks.iter().any(|mark| matches!(mark, Mark::Line(..) | Mark::Cells(..))) {
        panel.note("Every run is switched off.");
    }
    panel
}

/// The exact solution, if that is known point by point.
fn smooth_line(still: &Still, quantity: Quantity, places: Interval, view: &View) -> Option<Mark> {
    const POINTS: usize = 600;
    let exact = still.exact.as_ref().filter(|exact| view.shows(Show::Exact) && exact.is_curve(still.time))?;
    let places = (0..=POINTS).map(|point| places.overlap(exact.domain).at(point as f64 / POINTS as f64));
    let beside_shock = exact.shock(still.time).map(|x| Interval::point(x).widened(1e-9 * exact.domain.width()));
    let mut places: Vec<_> = places.chain(beside_shock.into_iter().flat_map(Interval::ends)).collect();
    places.sort_by(f64::total_cmp);
    // The core of a blast is hot without bound, where no cell is so thin.
    let thinnest = 0.5 * still.cells().mass.iter().copied().fold(f64::INFINITY, f64::min);
    let is_shown =
        |gas: &Parcel| Quantity::PRIMITIVE.contains(&quantity) || !exact.is_self_similar() || gas.state.rho > thinnest;
    let point =
        |x: f64| Some(Point::new(x, still.value(quantity, exact.parcel_at(still.time, x).filter(is_shown)?, x)));
    let points = places.into_iter().filter_map(point);
    Some(Mark::Line(points.collect(), exact_pen(view)))
}

pub(super) fn spike_panel(still: &Still, family: Family, x: Axis, view: &View) -> Panel {
    let mut panel = Panel::new(x, spike_axis(still, family, view));
    mark_waves(&mut panel, still, view, Some(family));
    let points = still.spikes[family.index()].points(panel.x.range);
    panel.marks.push(Mark::Line(points, Pen(Ink::Family(family), 1.6, Dash::Solid)));
    panel
}

/// The detected waves as lines and bands, and the reconstructed ones as pointers along the top.
/// A spike's lane has pointers only for its own family.
fn mark_waves(panel: &mut Panel, still: &Still, view: &View, lane: Option<Family>) {
    panel.marks.extend(piston_marks(still));
    // Bands that lie over each other only muddy a plot, so a fan that another runs through keeps to its lane.
    let is_crossed = |family: Family, fan: Interval| {
        let others = waves(&still.reading).filter(|other| other.family != family).filter_map(|other| other.detected);
        others.map(Interval::from).any(|other| other.overlap(fan).width() > 0.1 * fan.width())
    };
    for wave in waves(&still.reading).filter(|_| view.shows(Show::Markers)) {
        let is_clear = |edges: &[f64; 2]| lane == Some(wave.family) || !is_crossed(wave.family, (*edges).into());
        for edges in wave.detected.filter(is_clear).into_iter().flat_map(|edges| pieces(still, edges.into())) {
            panel.marks.extend(wave_marks(wave.family, edges, &panel.x));
        }
        if let Some(edges) = wave.reconstructed.filter(|_| lane.is_none_or(|family| family == wave.family)) {
            let places = edges.map(|x| still.ring.map_or(x, |ring| ring.wrap(x)));
            panel.marks.push(Mark::Pointers(places.to_vec(), Marker(Shape::Pointer, 3.5, Ink::Family(wave.family))));
        }
    }
}

/// "fan", "contact" or "shock" over the middle of what is in view of each wave.
pub(super) fn wave_names(still: &Still, in_view: Interval) -> Mark {
    let name = |wave: &WaveReading| {
        let edges = Interval::from(wave.detected.or(wave.reconstructed)?).overlap(in_view);
        let name = if wave.kind == Kind::Rarefaction { "fan" } else { wave.kind.name() };
        (edges.width() >= 0.0).then_some((edges.middle(), name, Ink::Family(wave.family)))
    };
    Mark::Names(waves(&still.reading).filter_map(name).collect())
}
