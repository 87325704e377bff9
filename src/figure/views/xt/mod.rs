//! The x–t view: a colour map of the run, with wave tracks, characteristics and particle paths.

mod colouring;
mod solver_region;
mod steepest;

use super::common::*;
use super::tables::numbers;
use crate::exact::{Exact, Region, Track};
use crate::figure::{
    Axis, Dash, Figure, Ink, Layout, MapField, Mark, Marker, Panel, Pen, Scale, Shape, Show, Symbol, View,
};
use crate::gas::Quantity;
use crate::playback::{Frame, History, Point};
use crate::riemann::{Family, Interval, Kind, Origin, Side};
use crate::track::EventKind;
use colouring::{Colouring, colour_map};

/// The characteristics of each family start from this many places.
const CHARACTERISTICS: i32 = 24;

/// The row from which the characteristics inside fans are followed.
const FAN_ROW: usize = 12;

/// Waves are detected in every so-manyth row.
const TRACK_STRIDE: usize = 3;

/// The path of a piston or a blast is drawn through so many points.
const PATH_POINTS: usize = 400;

/// A characteristic leaves a piston in every so-manyth row.
const PISTON_STRIDE: usize = 8;

const GAUGE: Pen = Pen(Ink::Text, 0.9, Dash::Chain);

const SHARPENED: Marker = Marker(Shape::Disc, 2.1, Ink::Family(Family::Contact));

const CHARACTERISTIC_SWITCHES: [Show; 3] = [Show::LeftCharacteristics, Show::Paths, Show::RightCharacteristics];

pub(super) fn figure(frame: &Frame, view: &View) -> Figure {
    let mut panels = vec![panel(frame, &frame.history, view).titled(&frame.still.layers[0].label)];
    if let Some(twin) = frame.twin_history.as_ref().filter(|_| view.shows(Show::SideBySide)) {
        panels[0].colour_bar = None;
        panels.push(panel(frame, twin, view).titled("uncorrected"));
    }
    let mut legend = Vec::new();
    if view.shows(Show::Markers) {
        let names = ["1-wave detected", "contact", "3-wave"];
        legend.extend(Family::ALL.map(|family| {
            (names[family.index()].to_owned(), Symbol::Point(Marker(track_shape(family), 3.0, Ink::Family(family))))
        }));
        if frame.history.records.iter().any(|record| record.correction.sharpened > 0) {
            legend.push(("contact, sharpened".to_owned(), Symbol::Point(Marker(SHARPENED.0, 3.0, SHARPENED.2))));
        }
    }
    if view.shows(Show::Exact) && (!frame.exact.packets.is_empty() || frame.exact.is_self_similar()) {
        legend.push(("exact waves".to_owned(), Symbol::Line(Pen(Ink::Text, 0.9, Dash::Solid))));
    }
    for family in characteristic_families(view) {
        legend.push((CHARACTERISTIC_SWITCHES[family.index()].label().to_owned(), Symbol::Line(Pen::family(family))));
    }
    legend.extend((!frame.problem.gauges.is_empty()).then(|| ("gauge".to_owned(), Symbol::Line(GAUGE))));
    legend.extend((!frame.exact.motion.is_at_rest()).then(|| ("piston".to_owned(), Symbol::Line(PISTON))));
    let has = |kinds: &[EventKind]| frame.history.events.iter().any(|event| kinds.contains(&event.kind));
    if has(&[EventKind::Birth, EventKind::Reflection]) {
        legend.push(("new packet".to_owned(), Symbol::Point(Marker(Shape::Ring, 4.0, Ink::Text))));
    }
    if has(&[EventKind::Formation]) {
        legend.push(("shock born".to_owned(), Symbol::Point(steepest::BIRTH)));
    }
    if has(&[EventKind::StandDown]) {
        legend.push(("stood down".to_owned(), Symbol::Point(Marker(Shape::Cross, 3.5, Ink::Text))));
        let has_edge = !frame.exact.packets.is_empty() || frame.report.corrections > 0;
        legend.extend(
            has_edge.then(|| ("edge of what is left to the solver".to_owned(), Symbol::Line(solver_region::EDGE))),
        );
    }
    // The colour bar takes its room from the last panel, which gets a little more for it.
    let weighted = panels.into_iter().enumerate().map(|(index, panel)| panel.weighted(1.0 + 0.16 * index as f32));
    let mut columns: Vec<_> = weighted.collect();
    if view.shows(Show::Steepest) {
        legend.extend(steepest::legend());
        columns.push((0.65, steepest::panels(frame, view)));
    }
    if view.shows(Show::Regions) {
        let (regions, speeds) = (numbers::region_table(&frame.still, Some(frame)), numbers::speed_table(&frame.still));
        columns.push((0.9, Layout::Rows(vec![(0.0, Layout::Table(regions)), (1.0, Layout::Table(speeds))])));
    }
    Figure::of(frame.still.caption.clone(), String::new(), legend, Layout::Columns(columns))
}

fn track_shape(family: Family) -> Shape {
    if family == Family::Contact { Shape::Ring } else { Shape::Disc }
}

fn panel(frame: &Frame, history: &History, view: &View) -> Panel {
    let (problem, now) = (&frame.problem, frame.still.time);
    let mut panel = Panel::new(
        x_axis(frame.still.places, view),
        Axis::new("t", Interval::new(0.0, problem.time), Scale::Linear).zoomable("t", &view.zoom),
    );
    let colouring = Colouring::new(frame, view);
    panel.marks.push(Mark::Image(colour_map(history, &frame.exact, &panel, &colouring)));
    panel.colour_bar = Some(colouring.bar());
    if view.solver_region && history.events.iter().any(|event| event.kind == EventKind::StandDown) {
        panel.marks.extend(solver_region::marks(history, &panel));
    }
    let motion = &frame.exact.motion;
    let path = |side: Side| motion.times(PATH_POINTS).map(|t| Point::new(motion.extent(t)[side], t)).collect();
    panel.marks.extend(motion.moving_sides().map(|side| Mark::Line(path(side), PISTON)));
    let gauges = problem.gauges.iter().map(|&x| Mark::Vertical(x, Pen(GAUGE.0.on_map(), GAUGE.1, GAUGE.2)));
    panel.marks.extend(gauges);
    let reached = history.rows.last().map_or(0.0, |row| row.time).max(now);

    for family in characteristic_families(view) {
        let pen = Pen(Ink::Family(family).on_map(), 1.1, Pen::family(family).2);
        // A smooth wave needs more of them, for some to start within it.
        let count = CHARACTERISTICS * if problem.has_formulas() { 3 } else { 1 };
        let starts = starting_places(problem, family, count).map(|x| Origin { x, t: 0.0 });
        let paths =
            starts.chain(starts_at_piston(frame, history, family)).map(|start| history.path(start, family, reached));
        panel
            .marks
            .extend(paths.chain(fan_characteristics(history, family, reached)).map(|path| Mark::Line(path, pen)));
    }
    if view.shows(Show::Markers) {
        panel.marks.extend(tracks(history));
        panel.marks.push(sharpened_tracks(history));
    }
    if view.shows(Show::Exact) {
        panel.marks.extend(exact_waves(&frame.exact, reached));
    }
    for event in &history.events {
        let shape = match event.kind {
            EventKind::Birth | EventKind::Reflection => Marker(Shape::Ring, 6.0, Ink::Text.on_map()),
            EventKind::StandDown => Marker(Shape::Cross, 4.0, Ink::Text.on_map()),
            // What is asked about a birth must not be given away before it.
            EventKind::Formation if event.t > now => continue,
            EventKind::Formation => Marker(steepest::BIRTH.0, 5.0, Ink::Text.on_map()),
            EventKind::Exit => continue,
        };
        panel.marks.push(Mark::Points(vec![Point::new(event.x, event.t)], shape));
    }
    if view.shows(Show::Regions) {
        panel.marks.extend(region_numbers(&frame.exact, now, &panel));
    }
    if view.field == MapField::Value(Quantity::Temperature) && !frame.still.has_units() {
        panel.note(NO_TEMPERATURE);
    }
    // After a step back, what lies ahead stays in view, so that it can be clicked.
    panel.marks.push(Mark::Fill(Interval::ALL, Interval::new(now, f64::INFINITY), Ink::Veil));
    panel.marks.push(Mark::Horizontal(now, Pen::MAIN));
    panel
}

fn characteristic_families(view: &View) -> impl Iterator<Item = Family> {
    Family::ALL.into_iter().filter(|family| view.shows(CHARACTERISTIC_SWITCHES[family.index()]))
}

/// Where a family's characteristics leave the face of a piston, at even times.
fn starts_at_piston(frame: &Frame, history: &History, family: Family) -> Vec<Origin> {
    let side = frame.exact.motion.moving_sides().find(|side| side.opposite().family() == family);
    let rows = history.rows.iter().step_by(PISTON_STRIDE);
    rows.filter_map(|row| Some(Origin { x: row.cells.grid().extent()[side?], t: row.time })).collect()
}

/// The characteristics inside a fan all start from its origin. They are picked up a little later,
/// once the fan is some cells wide.
fn fan_characteristics(history: &History, family: Family, until: f64) -> Vec<Vec<Point>> {
    let Some(row) = history.rows.get(FAN_ROW) else { return Vec::new() };
    let mut paths = Vec::new();
    for packet in &row.reading().packets {
        let Some(fan) =
            packet.waves[family.index()].reconstructed.map(Interval::from).filter(|edges| edges.width() > 0.0)
        else {
            continue;
        };
        for share in [0.2, 0.4, 0.6, 0.8].into_iter().filter(|_| family != Family::Contact) {
            let path = history.path(Origin { x: fan.at(share), t: row.time }, family, until);
            // In a ring, the fan may lie across the seam from its origin.
            let laps = row
                .ring
                .map_or(0.0, |ring| ring.length() * ((fan.at(share) - packet.origin.x) / ring.length()).round());
            paths.push([vec![Point::new(packet.origin.x + laps, packet.origin.t)], path].concat());
        }
    }
    paths
}

fn tracks(history: &History) -> [Mark; 3] {
    let mut points: [Vec<Point>; 3] = Default::default();
    for edge in Side::BOTH {
        for row in history.rows.iter().step_by(TRACK_STRIDE) {
            for wave in waves(row.reading()).filter(|wave| !wave.sharpened) {
                let edges = wave.detected.map(Interval::from).filter(|edges| edge == Side::Left || edges.width() > 0.0);
                let edges = edges.map(|edges| edges.map(|x| row.ring.map_or(x, |ring| ring.wrap(x))));
                // Where a fan is no longer centred, it has no edge worth the name.
                let is_followed = |&x: &f64| row.reading().sharp.iter().any(|(_, span)| span.contains(x));
                let place = edges.map(|edges| edges[edge]).filter(|x| wave.kind != Kind::Rarefaction || is_followed(x));
                points[wave.family.index()].extend(place.map(|x| Point::new(x, row.time)));
            }
        }
    }
    Family::ALL.map(|family| {
        Mark::Points(
            std::mem::take(&mut points[family.index()]),
            Marker(track_shape(family), 2.1, Ink::Family(family).on_map()),
        )
    })
}

/// The contacts that are kept sharp in the solver's region, at their reconstructed places.
fn sharpened_tracks(history: &History) -> Mark {
    let points = history.rows.iter().step_by(TRACK_STRIDE).flat_map(|row| {
        let places = waves(row.reading()).filter(|wave| wave.sharpened).filter_map(|wave| wave.reconstructed);
        places.map(|edges| Point::new(Interval::from(edges).middle(), row.time))
    });
    Mark::Points(points.collect(), Marker(SHARPENED.0, SHARPENED.1, SHARPENED.2.on_map()))
}

fn exact_waves(exact: &Exact, until: f64) -> Vec<Mark> {
    let line = |track: Track| {
        let ends = [track.from, track.to].map(|end| Point::new(end.x, end.t));
        Mark::Line(ends.to_vec(), Pen(Ink::Text.on_map(), 0.9, Dash::Solid))
    };
    let times = exact.motion.times(PATH_POINTS).filter(|&time| time <= until && exact.is_self_similar());
    let shock: Vec<_> = times.filter_map(|time| Some(Point::new(exact.shock(time)?, time))).collect();
    let shock = (!shock.is_empty()).then_some(Mark::Line(shock, Pen(Ink::Text.on_map(), 0.9, Dash::Solid)));
    exact.tracks(until).into_iter().map(line).chain(shock).collect()
}

/// The number of each region that is large enough for it, within the part that has appeared.
fn region_numbers(exact: &Exact, now: f64, panel: &Panel) -> Vec<Mark> {
    let badge = |(index, region): (usize, Region)| {
        let times = region.during.overlap(Interval::new(0.0, now)).overlap(panel.y.range);
        let time = if times == region.during { region.label.t } else { times.at(0.6) };
        let places = region.span_at(time).overlap(panel.x.range);
        let has_room = places.map(panel.x.mapping()).width() > 0.012 && times.map(panel.y.mapping()).width() > 0.02;
        has_room.then(|| Mark::Badge(Point::new(places.middle(), time), (index + 1).to_string()))
    };
    numbers::numbered_regions(exact, now).into_iter().enumerate().filter_map(badge).collect()
}
