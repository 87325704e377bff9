//! The p–u view: the wave curves through two states, which cross at the star state.

mod own_cells;

use super::common::*;
use super::profiles::panel::profile_panel;
use crate::exact::solve;
use crate::figure::{Axis, Dash, Figure, Ink, Layout, Mark, Marker, Panel, Pen, Scale, Shape, Show, Symbol, View};
use crate::gas::Quantity;
use own_cells::own_cells;

use crate::playback::{Frame, Point, Role, Still};
use crate::riemann::{Family, Interval, Kind, Origin, PerSide, Profile, Riemann, Side};

const CURVE_POINTS: usize = 160;

/// Cells closer than this share of the panel are drawn as one, or they would hide the curves.
const CELL_SPACING: f64 = 0.03;

/// At most this many cells of a run are drawn as points.
const MOST_CELLS: usize = 1500;

/// The packets that the view can show: that of each interface, and then those born at walls and in meetings.
pub(crate) fn phase_packets(frame: &Frame) -> Vec<(Origin, Profile)> {
    let (problem, parcels, flow) = (&frame.problem, frame.problem.initial_parcels(), frame.problem.flow());
    let of_interface = |index: usize| {
        let (pair, x) = (problem.neighbours(index), problem.interfaces.get(index));
        let origin = Origin { x: x.copied().unwrap_or(problem.extent().middle()), t: 0.0 };
        let beside = pair.map(|state| flow.as_ref().map_or(parcels[state], |flow| flow.of_state(state, origin.x)));
        (origin, solve(Riemann::new(beside.left, beside.right)))
    };
    let is_other = |(origin, _): &(Origin, Profile)| origin.t > 0.0 || !problem.interfaces.contains(&origin.x);
    let others = frame.exact.packets.iter().copied().filter(is_other);
    let packets: Vec<_> = (0..problem.interfaces.len()).map(of_interface).chain(others).collect();
    if packets.is_empty() { vec![of_interface(0)] } else { packets }
}

pub(super) fn figure(frame: &Frame, view: &View) -> Figure {
    let (problem, still, packets) = (&frame.problem, &frame.still, phase_packets(frame));
    let (origin, profile) = packets[view.packet.min(packets.len() - 1)];
    let wall = frame.exact.wall_at(origin);
    let mut panel = axes(&profile, view);

    let (mut legend, mut lead) = (Vec::new(), pattern(still, &profile));
    if origin.t > 0.0 || wall.is_some() {
        let (x, t) = (still.text(origin.x, "m", 4), still.text(origin.t, "s", 4));
        let how = match wall.map(|side| problem.end_speeds()[side]) {
            Some(Some(0.0)) => "at the wall, where the gas meets its mirror image",
            Some(_) => "at the piston, where the gas meets its mirror image",
            None => "where waves meet",
        };
        lead = format!("Born at x = {x}, t = {t}, {how}.  {lead}");
    }
    for layer in
        still.layers.iter().rev().filter(|layer| {
            matches!(layer.role, Role::Corrected | Role::Uncorrected) && is_shown(still, layer.role, view)
        })
    {
        let [u, p] = [Quantity::Velocity, Quantity::Pressure].map(|quantity| &layer.curves[quantity].values);
        let unrolled = still.ring.map(|_| layer.cells.unrolled());
        let own = own_cells(problem, origin, &profile, unrolled.as_ref().unwrap_or(&layer.cells), still.time);
        if own.is_empty() && origin.t <= still.time {
            lead += &format!("  No {} cell holds this packet's gas any longer.", layer.label);
        }
        let stride = own.len().div_ceil(MOST_CELLS).max(1);
        let mut points: Vec<_> =
            own.step_by(stride).map(|cell| Point::new(u[cell % u.len()], p[cell % u.len()])).collect();
        let (across, up) = (panel.x.mapping(), panel.y.mapping());
        points.dedup_by(|a, b| (across(a.x) - across(b.x)).hypot(up(a.y) - up(b.y)) < CELL_SPACING);
        let marker = Marker(Shape::Disc, if layer.role == Role::Corrected { 2.2 } else { 3.2 }, role_pen(layer.role).0);
        panel.marks.push(Mark::Points(points, marker));
        legend.insert(0, (format!("{} cells", layer.label), Symbol::Point(marker)));
    }
    for side in Side::BOTH {
        let curves = wave_curve(&profile.riemann, side, &panel.y);
        panel.marks.splice(0..0, curves);
        let (state, ink) = (profile.riemann.outer(side).state, Ink::Family(side.family()));
        panel.marks.push(Mark::Points(vec![Point::new(state.u, state.p)], Marker(Shape::Disc, 6.0, ink)));
        // Each curve leans away from the side on which its label stands.
        let beside = Point::new(panel.x.value(panel.x.share(state.u) - 0.05 * side.sign()), state.p);
        panel.marks.push(Mark::Label(beside, if wall == Some(side) { "image" } else { side.name() }.to_owned(), ink));
        legend.push((format!("{}-wave curve", side.family().index() + 1), Symbol::Patch(ink)));
    }
    let star = Marker(Shape::Ring, 6.0, Ink::Family(Family::Contact));
    if !profile.riemann.opens_vacuum() {
        panel.marks.push(Mark::Points(vec![Point::new(profile.star.u, profile.star.p)], star));
    }
    legend.push(("shock".to_owned(), Symbol::Line(Pen(Ink::Muted, 2.0, Dash::Solid))));
    legend.push(("rarefaction".to_owned(), Symbol::Line(Pen(Ink::Muted, 2.0, Dash::Short))));
    legend.push(("star state".to_owned(), Symbol::Point(star)));

    let mut plain = view.clone();
    plain.errors.clear();
    plain.set(Show::Sharp, false);
    let profiles = [Quantity::Density, Quantity::Velocity, Quantity::Pressure].map(|quantity| {
        let x = Axis { labelled: quantity == Quantity::Pressure, ..x_axis(still.places, view) };
        profile_panel(still, quantity, x, &plain).weighted(1.0)
    });
    let layout = Layout::Columns(vec![panel.weighted(1.6), (1.0, Layout::Rows(profiles.to_vec()))]);
    Figure::of(still.caption.clone(), lead, legend, layout)
}

fn pattern(still: &Still, profile: &Profile) -> String {
    let kinds = profile.kinds(0.0).map(|kind| if kind == Kind::None { "no wave" } else { kind.name() }).join(" · ");
    if profile.riemann.opens_vacuum() {
        return format!("Pattern: {kinds}.  The curves reach p = 0 without crossing.");
    }
    let u = if profile.star.u.abs() < 1e-13 * profile.riemann.curves.left.sound_speed { 0.0 } else { profile.star.u };
    format!(
        "Pattern: {kinds}.  The curves cross at p* = {}, u* = {}.",
        still.text(profile.star.p, "Pa", 6),
        still.text(u, "m/s", 6)
    )
}

/// Wide enough that a state can be dragged through all four patterns. Vacuum may lie further out.
fn axes(profile: &Profile, view: &View) -> Panel {
    let PerSide { left, right } = profile.riemann.curves;
    let sound = left.sound_speed.max(right.sound_speed);
    let speeds =
        [left.outer.u, right.outer.u, profile.star.u].into_iter().flat_map(|u| [u - 2.8 * sound, u + 2.8 * sound]);
    let u = Axis::around("velocity u", speeds, Scale::Linear).padded(0.08);
    let pressures = [left.outer.p, right.outer.p, profile.star.p];
    let p = if view.log.contains(&Quantity::Pressure) {
        Axis::around("pressure p", pressures.into_iter().flat_map(|p| [0.1 * p, 10.0 * p]), Scale::Log)
    } else {
        let top = 1.8 * pressures.into_iter().fold(0.0, f64::max);
        Axis::new("pressure p", Interval::new(-0.03 * top, top), Scale::Linear)
    };
    Panel::new(u.zoomable("phase_u", &view.zoom), p.zoomable("phase_p", &view.zoom))
}

/// The states u = u_outer ± f(p): the rarefaction branch below the outer pressure, the shock above.
fn wave_curve(riemann: &Riemann, side: Side, axis: &Axis) -> Vec<Mark> {
    let curve = riemann.curves[side];
    if curve.outer.is_vacuum() {
        return Vec::new();
    }
    let branch = |range: Interval, dash: Dash| {
        let (Interval { low, high }, shares) = (range, range.map(axis.mapping()));
        // The points crowd toward low p, where the curve turns sharply toward vacuum.
        let pressures =
            (1..CURVE_POINTS).map(|point| axis.value(shares.at((point as f64 / CURVE_POINTS as f64).powi(4))));
        let pressures = std::iter::once(low).chain(pressures.map(|p| p.max(low))).chain([high]);
        let points =
            pressures.filter(|_| low < high).map(|p| Point::new(curve.outer.u + side.sign() * curve.function(p).0, p));
        Mark::Line(points.collect(), Pen(Ink::Family(side.family()), 2.0, dash))
    };

    vec![
        branch(Interval::new(0.0, curve.outer.p).overlap(axis.range), Dash::Short),
        branch(Interval::new(curve.outer.p, f64::INFINITY).overlap(axis.range), Dash::Solid),
    ]
}
