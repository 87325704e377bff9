//! The pointer on a figure: zoom, pan, the linked cursor and hover values.

use eframe::egui::scroll_area::ScrollSource;
use eframe::egui::style::ScrollAnimation;
use eframe::egui::{
    CursorIcon, Grid, PointerButton, PopupAnchor, Pos2, Rect, Response, RichText, Role, ScrollArea, Sense, Shape,
    Stroke, TextWrapMode, Tooltip, Ui, UiBuilder, Vec2,
};
use egui_plot::{Plot, PlotBounds};

use super::canvas::Canvas;
use super::showing::{Grab, Showing};
use crate::app::panels::theme;
use crate::app::panels::widgets::describe;
use crate::app::state::{Action, ViewChange};
use crate::figure::{PlotArea, Style, Table, View, readout};

use crate::playback::Point;

use crate::riemann::Interval;

fn shares(rect: Rect, point: Pos2) -> Point {
    let share = (point - rect.left_bottom()) / rect.size();
    Point::new(share.x.into(), (-share.y).into())
}

pub(in crate::app) fn place(area: &PlotArea, rect: Rect, Point { x, y }: Point) -> Pos2 {
    rect.left_bottom() + Vec2::new(area.x.share(x) as f32, -area.y.share(y) as f32) * rect.size()
}

/// The figure in the middle of the window.
#[derive(Default)]
pub(in crate::app) struct FigurePanel {
    pub canvas: Canvas,
    grab: Option<Grab>,
    touched: Option<usize>,
}

impl FigurePanel {
    pub(in crate::app) fn empty_ui(&mut self, ui: &mut Ui, reason: &str) {
        self.canvas.clear();
        ui.centered_and_justified(|ui| ui.weak(reason));
    }

    pub(in crate::app) fn ui(&mut self, ui: &mut Ui, showing: &Showing) -> Vec<Action> {
        let height = ui.available_height();
        // The wheel zooms, so only the bar and a drag scroll.
        let area = ScrollArea::new([false, showing.is_compact])
            .scroll_source(ScrollSource::SCROLL_BAR | ScrollSource::DRAG)
            .min_scrolled_height(0.0);
        let shown = area.auto_shrink(false).show(ui, |ui| {
            let room = Vec2::new(ui.available_width(), height.floor());
            let size = self.canvas.lay_out(ui, room, showing.is_compact, showing.subject, showing.view, showing.style);
            let (rect, _) = ui.allocate_exact_size(size, Sense::hover());
            self.canvas.paint(ui, rect);
            self.pointer_ui(ui, showing)
        });
        shown.inner
    }

    fn pointer_ui(&mut self, ui: &mut Ui, showing: &Showing) -> Vec<Action> {
        let (mut view, mut actions) = (showing.view.clone(), Vec::new());
        for (index, area) in self.canvas.areas().to_vec().iter().enumerate() {
            let rect = self.canvas.on_screen(area.rect);
            let response = self.gestures_ui(ui, index, area, &mut view);
            if response.drag_started_by(PointerButton::Primary) {
                let origin = ui.input(|input| input.pointer.press_origin());
                self.grab = origin.and_then(|origin| showing.grab_at(area, rect, origin));
            }
            let pointer = response.interact_pointer_pos().map(|pointer| shares(rect, rect.clamp(pointer)));
            match (self.grab, pointer.map(|at| Point::new(area.x.value(at.x), area.y.value(at.y)))) {
                (Some(grab), Some(values)) => {
                    view = showing.view.clone();
                    actions.extend(showing.drag(grab, area, values, &mut view));
                }
                (None, _) if response.double_clicked() => view.reset_zoom(),
                (None, Some(values)) if response.clicked() && showing.is_tube(area) => {
                    let under = showing.grab_at(area, rect, place(area, rect, values));
                    actions.push(showing.click_tube(area, values.x, under));
                }
                (None, Some(values)) if response.clicked() => actions.extend(showing.click(area, values)),
                _ => {}
            }
            let is_enlarged = showing.view.enlarged == Some(area.number);
            // A finger cannot hover, so it finds the button on the panel that it last touched.
            if response.is_pointer_button_down_on() && ui.input(|input| input.any_touches()) {
                self.touched = Some(area.number);
            }
            let is_pointed_at = ui.rect_contains_pointer(rect) || self.touched == Some(area.number);
            if is_enlarged || (self.canvas.areas().len() > 1 && is_pointed_at && !showing.is_tube(area)) {
                let change = enlarge_ui(ui, rect, is_enlarged).then_some(ViewChange::Enlarge(area.number));
                actions.extend(change.map(Action::View));
            }
            if let Some(pointer) = response.hover_pos().filter(|_| !response.dragged()) {
                self.hover_ui(ui, &response, area, pointer, showing);
            }
        }
        self.grab.take_if(|_| !ui.input(|input| input.pointer.primary_down()));
        actions.extend((view != *showing.view).then(|| Action::View(ViewChange::To(Box::new(view)))));
        actions
    }

    /// The number of the panel under the pointer.
    pub(in crate::app) fn pointed_at(&self, ui: &Ui) -> Option<usize> {
        let mut areas = self.canvas.areas().iter();
        areas.find(|area| ui.rect_contains_pointer(self.canvas.on_screen(area.rect))).map(|area| area.number)
    }

    fn hover_ui(&self, ui: &Ui, response: &Response, area: &PlotArea, pointer: Pos2, showing: &Showing) {
        let rect = self.canvas.on_screen(area.rect);
        let share = shares(rect, pointer);
        for linked in self.canvas.areas().iter().filter(|other| other.x.key.is_some() && other.x.key == area.x.key) {
            let (rect, stroke) = (self.canvas.on_screen(linked.rect), Stroke::new(1.0, ui.visuals().weak_text_color()));
            ui.painter().vline(rect.left() + share.x as f32 * rect.width(), rect.y_range(), stroke);
        }
        let values = readout(showing.subject, showing.view, area, share);
        if showing.grab_at(area, rect, pointer).is_some() {
            ui.set_cursor_icon(CursorIcon::Grab);
        } else if !values.0.is_empty() && area.x.key.is_some() {
            Tooltip::always_open(ui.ctx().clone(), ui.layer_id(), response.id, PopupAnchor::Pointer)
                .gap(18.0)
                .show(|ui| table_ui(ui, &values, showing.style));
        }
    }

    /// egui_plot turns the gestures on a panel into a window on the unit square. The figure's own
    /// axes take it from there, which keeps log scales and ranges near round-off out of its way.
    fn gestures_ui(&self, ui: &mut Ui, index: usize, area: &PlotArea, view: &mut View) -> Response {
        let rect = self.canvas.on_screen(area.rect);
        // A profile's y axis holds still under a drag, unless it has been zoomed.
        let moves_y = area.x.key != Some("x") || area.y.key.is_some_and(|key| view.zoom.contains_key(key));
        let plot = Plot::new(index)
            .width(rect.width())
            .height(rect.height())
            .min_size(Vec2::splat(1.0))
            .show_axes(false)
            .show_grid(false)
            .show_background(false)
            .show_x(false)
            .show_y(false)
            .allow_scroll(false)
            .allow_double_click_reset(false)
            .allow_drag([self.grab.is_none(), self.grab.is_none() && moves_y]);
        let shown = plot.show(&mut ui.new_child(UiBuilder::new().max_rect(rect).id_salt(index)), |plot| {
            plot.set_plot_bounds(PlotBounds::from_min_max([0.0; 2], [1.0; 2]));
            if let Some(pointer) = plot.response().hover_pos() {
                let (wheel, Point { x, y }) =
                    (plot.ctx().input(|input| input.smooth_scroll_delta), shares(rect, pointer));
                plot.zoom_bounds(Vec2::new((wheel.y / 200.0).exp(), 1.0), [x, y].into());
                plot.translate_bounds(Vec2::new(-wheel.x / rect.width(), 0.0));
            }
        });
        if self.grab.is_none() && !moves_y && ui.input(|input| input.multi_touch().is_none()) {
            ui.scroll_with_delta_animation(Vec2::new(0.0, shown.response.drag_delta().y), ScrollAnimation::none());
        }
        let bounds = shown.transform.bounds();
        for (index, axis) in [&area.x, &area.y].into_iter().enumerate() {
            let window = Interval::new(bounds.min()[index], bounds.max()[index]);
            if window.low.abs().max((window.high - 1.0).abs()) > 1e-6 {
                view.zoom_to(axis, window);
            }
        }
        shown.response
    }
}

/// A button in a panel's corner, with two angles that point outward, or back in. Returns whether it was clicked.
fn enlarge_ui(ui: &Ui, panel: Rect, is_enlarged: bool) -> bool {
    let rect = Rect::from_center_size(panel.right_top() + Vec2::new(-13.0, 13.0), Vec2::splat(20.0));
    let response = ui.interact(rect, ui.make_persistent_id("enlarge"), Sense::CLICK);
    let name = if is_enlarged { "Back to all panels" } else { "Enlarge this panel" };
    describe(&response, Role::Button, name);
    let visuals = ui.style().interact(&response);
    ui.painter().rect_filled(rect, 4.0, visuals.weak_bg_fill);
    let (tip, arm) = if is_enlarged { (1.5, 6.0) } else { (5.5, 0.5) };
    for sign in [-1.0, 1.0] {
        let corners = [Vec2::new(arm, -tip), Vec2::new(tip, -tip), Vec2::new(tip, -arm)];
        let points = corners.map(|corner| rect.center() + sign * corner).to_vec();
        ui.painter().add(Shape::line(points, Stroke::new(1.5, visuals.fg_stroke.color)));
    }
    response.on_hover_text(format!("{name} (F)")).clicked()
}

/// In the figure's type, or smaller if it would not fit the window.
fn table_ui(ui: &mut Ui, table: &Table, style: Style) {
    let letters = |cells: &Vec<String>| cells.iter().map(|cell| cell.chars().count() + 3).sum::<usize>();
    let widest = table.0.iter().map(|row| letters(&row.1)).max().unwrap_or(1);
    let size = (0.95 * style.em).max(13.0).min(1.55 * ui.ctx().content_rect().width() / widest as f32).round();
    ui.style_mut().wrap_mode = Some(TextWrapMode::Extend);
    Grid::new("values").spacing([12.0, 2.0]).min_row_height(size).show(ui, |ui| {
        for (ink, cells) in &table.0 {
            for cell in cells {
                ui.label(RichText::new(cell).size(size).color(theme::colour(ink.colour(style.dark))));
            }
            ui.end_row();
        }
    });
}
