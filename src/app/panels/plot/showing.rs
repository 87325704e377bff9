//! What a click or a drag means in the figure on show.

use eframe::egui::{Pos2, Rect};

use super::pointer::place;
use crate::app::state::Action;
use crate::figure::{PlotArea, Style, Subject, TUBE, View, run_at};
use crate::input::number::{dragged, rounded};
use crate::playback::Point;
use crate::problem::{MOST_GAUGES, Problem, Settings};

/// How close the pointer must come to take hold of something, in points.
const REACH: f32 = 14.0;

/// Something in a plot that can be dragged.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Grab {
    /// The state with this index, in the p–u view.
    State(usize),
    Gauge(usize),
    Tolerance,
}

/// What a figure is made from, and what a drag in it starts from.
pub(in crate::app) struct Showing<'a> {
    pub subject: &'a Subject,
    pub view: &'a View,
    pub problem: &'a Problem,
    pub style: Style,
    /// Whether the window is a small one, which may be worked by touch. The figure then scrolls if it must.
    pub is_compact: bool,
}

impl Showing<'_> {
    pub(super) fn is_tube(&self, area: &PlotArea) -> bool {
        matches!((self.subject, area.x.key, area.y.key), (Subject::Run(_), Some("x"), None)) && area.y.label == TUBE
    }

    /// A round place for a gauge. Near an end of the tube it is that end.
    fn gauge_place(&self, area: &PlotArea, x: f64) -> f64 {
        let (tube, in_view) = (self.problem.extent(), area.x.range.width());
        let round = dragged(x, in_view);
        tube.ends().into_iter().find(|end| (end - x).abs() < 0.012 * in_view).unwrap_or(tube.clamp(round))
    }

    /// A click on the tube takes away the gauge under it, or else places one.
    pub(super) fn click_tube(&self, area: &PlotArea, x: f64, under: Option<Grab>) -> Action {
        let mut edited = self.problem.clone();
        match under {
            Some(Grab::Gauge(gauge)) => drop(edited.gauges.remove(gauge)),
            _ if edited.gauges.len() == MOST_GAUGES => {
                return Action::Refuse(format!("A tube has at most {MOST_GAUGES} gauges. Click one to take it away."));
            }
            _ => edited.gauges.push(self.gauge_place(area, x)),
        }
        Action::Edit(Box::new(edited))
    }

    pub(super) fn grab_at(&self, area: &PlotArea, rect: Rect, pointer: Pos2) -> Option<Grab> {
        if self.is_tube(area) {
            let distance =
                |gauge: &usize| (place(area, rect, Point::new(self.problem.gauges[*gauge], 0.5)).x - pointer.x).abs();
            let near = (0..self.problem.gauges.len()).filter(|gauge| distance(gauge) < 0.7 * REACH);
            return near.min_by(|a, b| distance(a).total_cmp(&distance(b))).map(Grab::Gauge);
        }
        match (self.subject, area.y.key?) {
            (Subject::Run(_), "phase_p") if self.view.packet < self.problem.interfaces.len() => {
                let states = &self.problem.states;
                let distance =
                    |index: usize| place(area, rect, Point::new(states[index].u, states[index].p)).distance(pointer);
                let pair = self.problem.neighbours(self.view.packet).into_iter();
                let near = pair.filter(|&index| distance(index) < REACH && !states[index].is_vacuum());
                near.min_by(|&a, &b| distance(a).total_cmp(&distance(b))).map(Grab::State)
            }
            (Subject::Sweep(_), "plateau_error") => {
                let line = place(area, rect, Point::new(1.0, self.view.tolerance)).y;
                ((line - pointer.y).abs() < 0.6 * REACH).then_some(Grab::Tolerance)
            }
            _ => None,
        }
    }

    /// Dragged values are rounded, so that they read well in the editor.
    pub(super) fn drag(&self, grab: Grab, area: &PlotArea, Point { x, y }: Point, view: &mut View) -> Option<Action> {
        let mut edited = self.problem.clone();
        let index = match grab {
            Grab::State(index) => index,
            Grab::Gauge(gauge) => {
                *edited.gauges.get_mut(gauge)? = self.gauge_place(area, x);
                return Some(Action::Edit(Box::new(edited)));
            }
            Grab::Tolerance => {
                view.tolerance = rounded(y.max(area.y.range.low), 1);
                return None;
            }
        };
        // The axes follow the states, and must not run away under the pointer.
        view.zoom.extend([("phase_u".to_owned(), area.x.range), ("phase_p".to_owned(), area.y.range)]);
        let state = edited.states.get_mut(index)?;
        (state.u, state.p) = (rounded(x, 3), rounded(if y > 0.0 { y } else { 1e-3 * area.y.range.high }, 3));
        Some(Action::Edit(Box::new(edited)))
    }

    pub(super) fn click(&self, area: &PlotArea, Point { x, y }: Point) -> Option<Action> {
        match (self.subject, area.x.key, area.y.key) {
            (Subject::Run(_), _, Some("t")) => Some(Action::Seek(y)),
            (Subject::Run(frame), Some("correction"), _) => {
                let due = (x.round() as usize).max(1).saturating_mul(self.problem.every);
                frame
                    .next_correction(due.checked_sub(1)?)
                    .or_else(|| frame.previous_correction(due))
                    .map(Action::GoToStep)
            }
            (Subject::Traces(_), ..) | (Subject::Run(_), Some("t"), _) => Some(Action::Seek(x)),
            (Subject::Sweep(sweep), ..) => {
                let (sweep, run) = run_at(sweep, area, Point::new(x, y))?;
                Some(Action::LoadRun(Settings::of_run(&sweep.plan.problem_with(run.settings()))))
            }
            _ => None,
        }
    }
}
