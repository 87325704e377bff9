//! The tube itself: gas shaded by density, with particles that move with the flow.

use super::particles::{Particle, by_mass, particles};
use crate::figure::style::Ramp;
use crate::figure::views::common::{piston_marks, value_axis};
use crate::figure::{Axis, Bitmap, Dash, Ink, Mark, Marker, Panel, Pen, Shape, Symbol, View};
use crate::gas::{Medium, Quantity};
use crate::playback::{Frame, History, Layer, Point, Role};
use crate::problem::Problem;
use crate::riemann::{Family, Interval};

/// The label that marks a panel as the tube.
pub(crate) const TUBE: &str = "tube";

const PIXELS: usize = 900;
const DUCT_ROWS: usize = 64;
const WALL: Pen = Pen(Ink::Text, 1.2, Dash::Solid);
const LIGHT: Marker = Marker(Shape::Ring, 2.0, Ink::Muted);

/// The run's strip, and that of its uncorrected twin if that is on show.
pub(super) fn strips(frame: &Frame, x: &Axis, view: &View) -> Vec<Panel> {
    let main = strip(frame, &frame.still.layers[0], &frame.history, x, view);
    let twin =
        frame.still.layers[1..].iter().find(|layer| layer.role == Role::Uncorrected).zip(frame.twin_history.as_ref());
    [main].into_iter().chain(twin.map(|(layer, history)| strip(frame, layer, history, x, view))).collect()
}

/// A gas of a tube that has several.
struct Filling {
    name: String,
    medium: Medium,
    ink: Ink,
}

fn fillings(problem: &Problem) -> Vec<Filling> {
    let mut fillings = Vec::<Filling>::new();
    for (parcel, name) in problem.initial_parcels().into_iter().zip(problem.gas_names()) {
        if !parcel.state.is_vacuum() && fillings.iter().all(|known| known.medium != parcel.medium) {
            fillings.push(Filling { name, medium: parcel.medium, ink: Ink::gas(fillings.len()) });
        }
    }
    if fillings.len() > 1 { fillings } else { Vec::new() }
}

pub(in crate::figure) fn legend(frame: &Frame) -> Vec<(String, Symbol)> {
    let gases = fillings(&frame.problem).into_iter().map(|gas| (gas.name, Symbol::Patch(gas.ink)));
    let has_light = particles(&frame.problem, &frame.history).iter().any(|particle| particle.is_light);
    gases.chain(has_light.then(|| ("less mass than a dot".to_owned(), Symbol::Point(LIGHT)))).collect()
}

pub(in crate::figure) fn strip(frame: &Frame, layer: &Layer, history: &History, x: &Axis, view: &View) -> Panel {
    let (tube, gases) = (layer.cells.grid().extent(), fillings(&frame.problem));
    let shade = value_axis(&frame.still.ranges, Quantity::Density, view).mapping();
    let (plain, tints): (_, Vec<_>) =
        (Ramp::shades(1.0), gases.iter().map(|gas| Ramp::tint(gas.ink.colour(false))).collect());
    let gas_at = |place: f64| {
        let distance = |gas: &usize| gases[*gas].medium.distance(layer.curves.parcel_at(place).medium);
        (0..gases.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)))
    };
    let colour = |place: f64| {
        let depth = Some(layer.curves[Quantity::Density].at(place)).filter(|&rho| rho > 0.0).map_or(f64::NAN, &shade);
        match gas_at(place) {
            _ if !tube.contains(place) => [0; 4],
            // Even the thinnest gas keeps enough of its hue to be told by it.
            Some(gas) => tints[gas].at(0.35 + 0.65 * depth),
            None => plain.at(depth),
        }
    };
    let (geometry, is_duct) = (frame.problem.geometry(), frame.problem.has_varying_area());
    let (width, place) =
        (geometry.outline(frame.still.places), |column: usize| x.value((column as f64 + 0.5) / PIXELS as f64));
    let columns: Vec<_> = (0..PIXELS).map(|column| (colour(place(column)), width(place(column)))).collect();
    let gas = Bitmap::from_fn(PIXELS, if is_duct { DUCT_ROWS } else { 1 }, |across, up| {
        let (colour, width) = columns[(across * PIXELS as f64) as usize];
        if (2.0 * up - 1.0).abs() <= width { colour } else { [0; 4] }
    });
    let wall = |side: f64| {
        let columns =
            columns.iter().enumerate().step_by(3).filter(|&(column, _)| frame.still.places.contains(place(column)));
        Mark::Line(
            columns.map(|(column, (_, width))| Point::new(place(column), 0.5 + 0.5 * side * width)).collect(),
            WALL,
        )
    };
    let point = |&Particle { number, start, .. }: &Particle| {
        let piston = frame.exact.motion.moving_sides().next().filter(|_| start.t == 0.0);
        let weighed = piston.and_then(|side| by_mass(start.x, &history.rows[0].cells, &layer.cells, side));
        let Point { x: place, y: time } = match weighed {
            Some(place) => Point::new(place, frame.still.time),
            None => *history.path(start, Family::Contact, frame.still.time).last()?,
        };
        let is_in_gas =
            time == frame.still.time && tube.contains(place) && layer.curves[Quantity::Density].at(place) > 0.0;
        is_in_gas.then_some(Point::new(place, 0.5 + width(place) * [-0.25, 0.0, 0.25][number.rem_euclid(3) as usize]))
    };
    let (light, whole): (Vec<_>, Vec<_>) = particles(&frame.problem, history).into_iter().partition(|it| it.is_light);
    let [light, whole] = [light, whole].map(|particles| particles.iter().filter_map(point).collect::<Vec<_>>());
    let ink = if layer.role == Role::Uncorrected { Ink::Uncorrected } else { Ink::Text };
    let mut panel = Panel::new(x.clone().unlabelled(), Axis { label: TUBE.to_owned(), ..Axis::blank() });
    // An empty mark in each gas's colour keeps that gas in the legend.
    panel.marks.extend(gases.iter().map(|gas| Mark::Fill(tube, Interval::point(0.0), gas.ink)));
    panel.marks.extend([
        Mark::Image(gas),
        Mark::Points([&whole[..], &light].concat(), Marker(Shape::Disc, 2.4, Ink::Background.on_map())),
        Mark::Points(whole, Marker(Shape::Disc, 1.7, ink.on_map())),
        Mark::Points(light, Marker(LIGHT.0, LIGHT.1, ink.on_map())),
    ]);
    panel.marks.extend([-1.0, 1.0].into_iter().filter(|_| is_duct).map(wall));
    panel.marks.extend(piston_marks(&frame.still));
    for (index, &place) in frame.problem.gauges.iter().enumerate() {
        panel.marks.push(Mark::Vertical(place, Pen(Ink::Text.on_map(), 1.2, Dash::Solid)));
        // Neighbours are at different heights, so that both numbers have room.
        let height = if frame.problem.gauges.len() == 1 { 0.5 } else { [0.78, 0.22][index % 2] };
        panel.marks.push(Mark::Badge(Point::new(place, height), (index + 1).to_string()));
    }
    panel
}
