//! The picture of the tube, in which its ends, diaphragms and gauges are dragged.

use std::f32::consts::PI;

use eframe::egui::{
    Align2, CursorIcon, FontId, Mesh, Pos2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, Vec2, pos2, vec2,
};

use super::number_fields::Entries;
use crate::app::panels::theme::Appearance;
use crate::app::panels::widgets::describe;
use crate::figure::Ink;
use crate::gas::Medium;
use crate::input::number;
use crate::problem::{Geometry, Given};
use crate::riemann::{Interval, PerSide, Side};
use crate::solver::Boundary;

/// The height of the tube, and that of the row of gauges below it.
const TUBE: f32 = 32.0;
const GAUGES: f32 = 24.0;
/// The room beyond each end into which it can be dragged, as a share of the tube.
const MARGIN: f64 = 0.06;
/// How close the pointer must come to take hold of something, in points.
const REACH: f32 = 16.0;
/// A drag leaves a state at least this share of the picture, which is more than rounding the place can take.
const THINNEST: f64 = 0.006;
/// A gauge within this share of an end goes onto it.
const SNAP: f64 = 0.008;

/// The outline of a duct has so many straight pieces.
const OUTLINE: u32 = 160;

#[derive(Clone, Copy, PartialEq)]
enum Handle {
    End(Side),
    Diaphragm(usize),
    Gauge(usize),
}

/// A drag works from the tube as it was, at the scale that it had, or the picture would run away under the pointer.
#[derive(Clone)]
struct Drag {
    handle: Handle,
    from: Given,
    in_view: Interval,
}

/// What the pointer did, besides changing the tube.
pub(super) struct Pointed {
    /// The state that was clicked.
    pub state: Option<usize>,
    pub dragged_from: Option<Given>,
}

/// Where the tube is on the screen.
struct Picture {
    tube: Rect,
    in_view: Interval,
}

pub(super) fn picture_ui(
    ui: &mut Ui,
    given: &mut Given,
    ends: PerSide<Boundary>,
    entries: &Entries,
    appearance: Appearance,
) -> Pointed {
    ui.add_space(4.0);
    let height = TUBE + if given.gauges.is_empty() { 6.0 } else { GAUGES };
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), height), Sense::CLICK | Sense::DRAG);
    describe(&response, Role::Image, "The tube");
    let mut drag =
        ui.data_mut(|data| data.remove_temp::<Option<Drag>>(response.id)).flatten().filter(|_| response.dragged());
    let in_view = drag.as_ref().map_or_else(|| whole(given), |drag| drag.in_view);
    let picture = Picture { tube: rect.with_max_y(rect.top() + TUBE), in_view };
    if response.drag_started() {
        let handle = ui.input(|input| input.pointer.press_origin()).and_then(|origin| picture.handle_at(given, origin));
        drag = handle.map(|handle| Drag { handle, from: given.clone(), in_view });
    }
    if let Some((drag, pointer)) = drag.as_ref().zip(response.interact_pointer_pos()) {
        *given = drag.moved_to(picture.place_at(pointer.x));
    }
    let active = drag.as_ref().map(|drag| drag.handle).or_else(|| picture.handle_at(given, response.hover_pos()?));
    if active.is_some() {
        ui.set_cursor_icon(CursorIcon::ResizeHorizontal);
    }
    picture.paint_states(ui, given, entries, appearance);
    picture.paint_handles(ui, given, ends, active, appearance);
    let pointed = Pointed {
        state: picture.clicked_state(given, &response),
        dragged_from: drag.as_ref().map(|drag| drag.from.clone()),
    };
    ui.data_mut(|data| data.insert_temp(response.id, drag));
    pointed
}

/// The places that hold the tube, and in an unfinished edit whatever lies outside it.
fn whole(given: &Given) -> Interval {
    let places = Interval::around(handles(given).map(|(_, x)| x));
    places.widened(if places.width() > 0.0 { MARGIN * places.width() } else { 1.0 })
}

fn handles(given: &Given) -> impl Iterator<Item = (Handle, f64)> {
    let diaphragms = given.interfaces.iter().enumerate().map(|(index, x)| (Handle::Diaphragm(index), x.value));
    let gauges = given.gauges.iter().enumerate().map(|(index, x)| (Handle::Gauge(index), x.value));
    Side::BOTH.map(|side| (Handle::End(side), given.ends[side].value)).into_iter().chain(diaphragms).chain(gauges)
}

impl Drag {
    /// Nothing passes its neighbour, and a gauge near an end goes onto it.
    fn moved_to(&self, x: f64) -> Given {
        let (mut given, width) = (self.from.clone(), self.in_view.width());
        let (tube, last) = (given.extent(), given.states.len() - 1);
        let (room, typed) = match self.handle {
            Handle::End(Side::Left) => (Interval::new(f64::NEG_INFINITY, given.span(0).high), &mut given.ends.left),
            Handle::End(Side::Right) => (Interval::new(given.span(last).low, f64::INFINITY), &mut given.ends.right),
            Handle::Diaphragm(index) => {
                (Interval::new(given.span(index).low, given.span(index + 1).high), &mut given.interfaces[index])
            }
            Handle::Gauge(index) => {
                let end = Side::BOTH.into_iter().find(|&side| side.sign() * (x - tube[side]) > -SNAP * width);
                given.gauges[index] =
                    end.map_or_else(|| number::dragged(x, width).into(), |side| given.ends[side].clone());
                return given;
            }
        };
        let place = number::dragged(room.widened(-THINNEST * width).clamp(x), width);
        if room.low < place && place < room.high {
            *typed = typed.updated(place);
        }
        given
    }
}

impl Picture {
    fn x(&self, place: f64) -> f32 {
        self.tube.left() + ((place - self.in_view.low) / self.in_view.width()) as f32 * self.tube.width()
    }

    fn place_at(&self, x: f32) -> f64 {
        self.in_view.at(f64::from((x - self.tube.left()) / self.tube.width()))
    }

    /// The upper and the lower wall, at even places along a span.
    fn outline(&self, given: &Given, span: Interval) -> Vec<[Pos2; 2]> {
        let (width, steps) =
            (given.geometry.outline(given.extent()), if given.geometry == Geometry::Planar { 1 } else { OUTLINE });
        let walls = |place: f64| {
            [-0.5, 0.5].map(|side| pos2(self.x(place), self.tube.center().y + side * TUBE * width(place) as f32))
        };
        (0..=steps).map(|step| walls(span.at(f64::from(step) / f64::from(steps)))).collect()
    }

    /// Gauges are taken by their numbers below the tube.
    fn handle_at(&self, given: &Given, pointer: Pos2) -> Option<Handle> {
        let is_below = pointer.y > self.tube.bottom() && !given.gauges.is_empty();
        let distances = handles(given).map(|(handle, place)| (handle, (self.x(place) - pointer.x).abs()));
        let near =
            distances.filter(|&(handle, distance)| distance < REACH && matches!(handle, Handle::Gauge(_)) == is_below);
        near.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(handle, _)| handle)
    }

    fn clicked_state(&self, given: &Given, response: &Response) -> Option<usize> {
        let place = self.place_at(response.interact_pointer_pos().filter(|_| response.clicked())?.x);
        (0..given.states.len()).find(|&index| given.span(index).contains(place))
    }

    /// Each gas has its hue, which is deeper the higher the pressure.
    fn paint_states(&self, ui: &Ui, given: &Given, entries: &Entries, appearance: Appearance) {
        let gas = || given.states.iter().filter(|given| !given.state.is_vacuum());
        let (pressures, mut media) = (Interval::around(gas().map(|given| given.state.p.ln())), Vec::<Medium>::new());
        for (index, state) in given.states.iter().enumerate() {
            let (span, gas) = (given.span(index), given.gas_of(state));
            let rect = Rect::from_x_y_ranges(self.x(span.low)..=self.x(span.high), self.tube.y_range());
            let hue = media.iter().position(|&known| known == gas.medium()).unwrap_or(media.len());
            media.extend((hue == media.len()).then(|| gas.medium()));
            let depth =
                if pressures.width() > 0.0 { (state.state.p.ln() - pressures.low) / pressures.width() } else { 0.0 };
            let strength = if state.state.is_vacuum() { 0.0 } else { 0.28 + 0.42 * depth as f32 };
            let fill = appearance.colour(Ink::Background).lerp_to_gamma(appearance.colour(Ink::gas(hue)), strength);
            let mut mesh = Mesh::default();
            for (step, [top, bottom]) in self.outline(given, span).into_iter().enumerate() {
                [top, bottom].into_iter().for_each(|corner| mesh.colored_vertex(corner, fill));
                if let Some(first) = (2 * step as u32).checked_sub(2) {
                    mesh.indices.extend([0, 1, 2, 1, 2, 3].map(|corner| first + corner));
                }
            }
            ui.painter().add(mesh);

            let (number, ink) = (entries.numbering.number(index), appearance.colour(Ink::Text));
            let named = entries.has_units.then(|| format!("state {number}:  {}", gas.label()));
            let texts = named.into_iter().chain([format!("state {number}"), number]);
            let mut galleys = texts.map(|text| ui.painter().layout_no_wrap(text, FontId::proportional(13.0), ink));
            if let Some(galley) = galleys.find(|galley| galley.size().x + 4.0 < rect.width()) {
                // A duct's throat has no room for it.
                let places = [0.85, 0.15, 0.5].map(|share| span.at(share));
                let widest =
                    places.into_iter().max_by(|&a, &b| given.geometry.width(a).total_cmp(&given.geometry.width(b)));
                let x = rect.x_range().shrink(0.5 * galley.size().x).clamp(self.x(widest.unwrap_or(span.middle())));
                ui.painter().galley(pos2(x, rect.center().y) - 0.5 * galley.size(), galley, ink);
            }
        }
    }

    fn paint_handles(
        &self,
        ui: &Ui,
        given: &Given,
        ends: PerSide<Boundary>,
        active: Option<Handle>,
        appearance: Appearance,
    ) {
        let (painter, text, rows) = (ui.painter(), appearance.colour(Ink::Text), self.tube.y_range());
        let (top, bottom) = self.outline(given, given.extent()).into_iter().map(|[top, bottom]| (top, bottom)).unzip();
        for wall in [top, bottom] {
            painter.line(wall, Stroke::new(1.5, text));
        }
        for (handle, place) in handles(given) {
            let (x, ink) = (self.x(place), if active == Some(handle) { ui.visuals().hyperlink_color } else { text });
            let bar = |width: f32, ink| {
                painter.rect_filled(
                    Rect::from_x_y_ranges(x - 0.5 * width..=x + 0.5 * width, rows.expand(3.0)),
                    1.5,
                    ink,
                );
            };
            match handle {
                Handle::End(side) => {
                    let (centre, outward) = (pos2(x, rows.center()), vec2(16.0 * side.sign() as f32, 0.0));
                    match ends[side] {
                        Boundary::Wall => bar(7.0, ink),
                        Boundary::Outflow => {
                            bar(2.0, ink.gamma_multiply(0.35));
                            painter.arrow(centre, outward, Stroke::new(1.5, ink));
                        }
                        Boundary::Reservoir => {
                            let vessel = Rect::from_two_pos(
                                centre - vec2(0.0, 0.6 * TUBE),
                                centre + outward + vec2(0.0, 0.6 * TUBE),
                            );
                            painter.rect(
                                vessel,
                                5.0,
                                appearance.colour(Ink::Grid),
                                Stroke::new(1.5, ink),
                                StrokeKind::Middle,
                            );
                        }
                        Boundary::Pressure => {
                            bar(2.0, ink.gamma_multiply(0.35));
                            painter.text(
                                centre + 0.7 * outward,
                                Align2::CENTER_CENTER,
                                "p",
                                FontId::proportional(14.0),
                                ink,
                            );
                        }
                        // The tube bends back, toward its other end.
                        Boundary::Periodic => {
                            bar(2.0, ink.gamma_multiply(0.35));
                            let on_bend = |step: u8| {
                                centre + Vec2::angled((f32::from(step) / 12.0 - 0.5) * PI) * vec2(outward.x, 0.5 * TUBE)
                            };
                            painter.line((0..=12).map(on_bend).collect(), Stroke::new(1.5, ink));
                        }
                        Boundary::Piston => {
                            bar(9.0, ink);
                            painter.line_segment([centre, centre + 1.2 * outward], Stroke::new(6.0, ink));
                            let way = given.pistons[side].at(0.5 * given.time.value);
                            if way.abs() > 0.0 {
                                let along = vec2(18.0 * way.signum() as f32, 0.0);
                                painter.arrow(centre - 1.2 * outward - 0.5 * along, along, Stroke::new(1.5, ink));
                            }
                        }
                    }
                }
                Handle::Diaphragm(_) => {
                    bar(if given.states.len() > 16 && active != Some(handle) { 1.5 } else { 3.5 }, ink)
                }
                Handle::Gauge(index) => {
                    let centre = pos2(x, rows.max + 0.6 * GAUGES);
                    painter.vline(x, rows.max - 7.0..=centre.y, Stroke::new(1.5, ink));
                    painter.circle(centre, 8.5, appearance.colour(Ink::Background), Stroke::new(1.5, ink));
                    painter.text(centre, Align2::CENTER_CENTER, index + 1, FontId::proportional(11.0), ink);
                }
            }
        }
    }
}
