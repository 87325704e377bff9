//! The transport: its buttons, the clock and the speed, around the timeline.

pub(super) mod status;
mod timeline;

use eframe::egui::{Align, ComboBox, Layout, Rect, Response, Role, Sense, Shape, Stroke, Tooltip, Ui, vec2};

use super::field::TextField;
use super::theme::Appearance;
use super::widgets::{describe, error_ui, group_ui, label_ui, named};
use crate::app::state::Direction::{self, Back, Forward};
use crate::app::state::{Action, SPEEDS, Workspace};
use crate::input::{Dimension, number};
use crate::playback::Frame;
use crate::problem::Problem;
use timeline::timeline_ui;

/// Transport icons are painted, as fonts draw them unevenly. A part is a triangle that points left
/// or right, or a bar, and has its place along the button from −1 to 1.
#[derive(Clone, Copy)]
enum IconPart {
    Left(f32),
    Right(f32),
    Bar(f32),
    Dot(f32),
}

pub(super) fn transport_ui(
    ui: &mut Ui,
    workspace: &Workspace,
    frame: Option<&Frame>,
    appearance: Appearance,
) -> Vec<Action> {
    let (player, problem, mut actions) = (&workspace.player, workspace.problem(), Vec::new());
    let (time, step) = frame.map_or((0.0, 0), |frame| (frame.report.time, frame.report.steps));
    let can_correct = |way: Direction| frame.is_some_and(|frame| way.correction_from(frame, step).is_some());
    let timeline_ui =
        |ui: &mut Ui| timeline_ui(ui, player.clock, problem, frame.map(|frame| &frame.history), appearance);
    let has_two_rows = appearance.narrow && !appearance.lecture;
    ui.horizontal(|ui| {
        if !appearance.lecture && !has_two_rows {
            actions.extend(buttons_ui(ui, player.playing, can_correct));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            if appearance.lecture {
                appearance.enlarge(ui);
                actions.extend(
                    ui.button("Leave").on_hover_text("Leave lecture mode (Esc)").clicked().then_some(Action::Lecture),
                );
                // A lesson takes the place of the caption, which has the time.
                if workspace.lessons.open.is_some() {
                    label_ui(ui, format!("t = {}", problem.time_text(time, 4)), 104.0 * appearance.scale);
                }
            } else if has_two_rows {
                group_ui(ui, 108.0, |ui| actions.extend(clock_ui(ui, time, problem)));
            } else {
                actions.extend(speed_ui(ui, player.speed));
                group_ui(ui, 200.0, |ui| {
                    actions.extend(clock_ui(ui, time, problem));
                    ui.with_layout(Layout::right_to_left(Align::Center), |ui| ui.label(format!("step {step}")));
                });
            }
            actions.extend(timeline_ui(ui));
        });
    });
    if has_two_rows {
        ui.horizontal(|ui| {
            actions.extend(buttons_ui(ui, player.playing, can_correct));
            actions.extend(speed_ui(ui, player.speed));
        });
    }
    ui.add_space(1.0);
    actions
}

fn clock_ui(ui: &mut Ui, time: f64, problem: &Problem) -> Option<Action> {
    let end = problem.time;
    let read = |text: &str| {
        let time = number::parse_typed_in(text, Dimension::Time)?;
        let outside = || format!("the run goes from 0 to its end time, {}", problem.clock_text(end, 9));
        (0.0..=end).contains(&time).then_some(time).ok_or_else(outside)
    };
    ui.spacing_mut().item_spacing.x = 4.0;
    ui.label("t =");
    let text = problem.clock_text(time, 4);
    let outcome = TextField::text("time on show", &text, 82.0).in_unit_of(&text).ui(ui, read);
    if let Some(complaint) = &outcome.complaint {
        let (field, id) = (outcome.response.rect, outcome.response.id.with("complaint"));
        Tooltip::always_open(ui.ctx().clone(), ui.layer_id(), id, field).show(|ui| error_ui(ui, complaint));
    }
    outcome.value.map(Action::Land)
}

/// `can_correct` tells whether there is a correction to go to in a direction.
fn buttons_ui(ui: &mut Ui, is_playing: bool, can_correct: impl Fn(Direction) -> bool) -> Option<Action> {
    use IconPart::{Bar, Dot, Left, Right};
    let play: (_, &[IconPart]) = if is_playing { ("Pause", &[Bar(-0.3), Bar(0.3)]) } else { ("Play", &[Right(0.1)]) };
    let buttons: [((_, &[IconPart]), _, _); 7] = [
        (("Restart", &[Bar(-1.0), Left(-0.3), Left(0.6)]), "Home", Action::Restart),
        (("Previous correction", &[Dot(-0.7), Left(0.4)]), "Shift ←", Action::Correction(Back)),
        (("Step back", &[Bar(-0.55), Left(0.3)]), "←", Action::Step(Back)),
        (play, "Space", Action::PlayPause),
        (("Step", &[Right(-0.3), Bar(0.55)]), "→", Action::Step(Forward)),
        (("Next correction", &[Right(-0.4), Dot(0.7)]), "Shift →", Action::Correction(Forward)),
        (("End", &[Right(-0.6), Right(0.3), Bar(1.0)]), "End", Action::End),
    ];
    let mut clicked = None;
    ui.spacing_mut().item_spacing.x = 3.0;
    for ((name, parts), keys, action) in buttons {
        let enabled = if let Action::Correction(direction) = action { can_correct(direction) } else { true };
        let width = if action == Action::PlayPause { 50.0 } else { 31.0 };
        let button = ui.add_enabled_ui(enabled, |ui| icon_button_ui(ui, name, parts, width)).inner;
        if button.on_hover_text(format!("{name} ({keys})")).clicked() {
            clicked = Some(action);
        }
    }
    ui.spacing_mut().item_spacing.x = 10.0;
    clicked
}

fn speed_ui(ui: &mut Ui, speed: f64) -> Option<Action> {
    let mut chosen = speed;
    let chooser = ComboBox::from_id_salt("speed").selected_text(format!("{speed}×")).width(64.0).show_ui(ui, |ui| {
        for speed in SPEEDS {
            ui.selectable_value(&mut chosen, speed, format!("{speed}×"));
        }
    });
    named(chooser.response, "Speed").on_hover_text("Playback speed (− and +). At 1× a run lasts 8 seconds.");
    (chosen != speed).then_some(Action::SetSpeed(chosen))
}

fn icon_button_ui(ui: &mut Ui, name: &str, parts: &[IconPart], width: f32) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(width, ui.spacing().interact_size.y.max(26.0)), Sense::click());
    describe(&response, Role::Button, name);
    let (visuals, painter) = (ui.style().interact(&response), ui.painter());
    painter.rect_filled(rect, 4.0, visuals.weak_bg_fill);
    let (at, colour) = (|along: f32| rect.center() + vec2(8.0 * along, 0.0), visuals.fg_stroke.color);
    let triangle = |along: f32, sign: f32| {
        [vec2(-4.0, -6.0), vec2(4.5, 0.0), vec2(-4.0, 6.0)].map(|corner| at(along) + sign * corner).to_vec()
    };
    for &part in parts {
        painter.add(match part {
            IconPart::Left(along) => Shape::convex_polygon(triangle(along, -1.0), colour, Stroke::NONE),
            IconPart::Right(along) => Shape::convex_polygon(triangle(along, 1.0), colour, Stroke::NONE),
            IconPart::Bar(along) => Shape::rect_filled(Rect::from_center_size(at(along), vec2(2.5, 12.0)), 0.0, colour),
            IconPart::Dot(along) => Shape::circle_filled(at(along), 2.8, colour),
        });
    }
    response
}
