//! The timeline. Ticks below its rail are corrections, and pointers above it are events.

use eframe::egui::{Role, Sense, Shape, Stroke, Ui, pos2, vec2};

use crate::app::panels::theme::Appearance;
use crate::app::panels::widgets::describe;
use crate::app::state::Action;
use crate::figure::Ink;
use crate::playback::History;
use crate::problem::Problem;
use crate::track::EventKind;

pub(super) fn timeline_ui(
    ui: &mut Ui,
    clock: f64,
    problem: &Problem,
    history: Option<&History>,
    appearance: Appearance,
) -> Option<Action> {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 26.0), Sense::CLICK | Sense::DRAG);
    describe(&response, Role::Slider, "Timeline");
    let (rail, end) = (rect.shrink2(vec2(10.0, 11.0)), problem.time);
    let time_at = |x: f32| f64::from(((x - rail.left()) / rail.width().max(1.0)).clamp(0.0, 1.0)) * end;
    let sought = response.interact_pointer_pos().map(|pointer| time_at(pointer.x));
    let x = |time: f64| rail.left() + (time / end).min(1.0) as f32 * rail.width();
    let (painter, visuals, now) = (ui.painter(), ui.visuals(), x(sought.unwrap_or(clock)));
    painter.rect_filled(rail, 2.0, visuals.widgets.inactive.bg_fill);
    painter.rect_filled(rail.with_max_x(now), 2.0, appearance.colour(Ink::Muted));

    let mut free_from = f32::NEG_INFINITY;
    for record in history.iter().flat_map(|history| &history.records).filter(|record| record.correction.written) {
        if x(record.time) >= free_from {
            let tick = rail.bottom() + 2.0..=rail.bottom() + 7.0;
            painter.vline(x(record.time), tick, Stroke::new(1.0, appearance.colour(Ink::Muted)));
            free_from = x(record.time) + 2.5;
        }
    }
    let mut hints = Vec::new();
    // A lesson asks when a shock will be born, so a birth is marked only once it has happened.
    let events = history.iter().flat_map(|history| &history.events);
    for event in events.filter(|event| event.kind != EventKind::Formation || event.t <= clock) {
        let place = pos2(x(event.t), rail.top() - 5.0);
        let colour = appearance.colour(match event.kind {
            EventKind::StandDown => Ink::Sharp,
            EventKind::Formation => Ink::Uncorrected,
            _ => Ink::Text,
        });
        let corners = [vec2(-4.5, -4.0), vec2(4.5, -4.0), vec2(0.0, 4.0)].map(|corner| place + corner);
        painter.add(Shape::convex_polygon(corners.to_vec(), colour, Stroke::NONE));
        if response.hover_pos().is_some_and(|pointer| (pointer.x - place.x).abs() < 6.0) {
            hints.push(format!("t = {}: {}", problem.time_text(event.t, 4), event.message));
        }
    }
    painter.circle(
        pos2(now, rail.center().y),
        6.5,
        visuals.window_fill,
        Stroke::new(2.0, appearance.colour(Ink::Text)),
    );
    let hint = if hints.is_empty() { "Drag to any time. The ticks are corrections.".into() } else { hints.join("\n") };
    response.on_hover_text_at_pointer(hint);
    sought.map(Action::Seek)
}
