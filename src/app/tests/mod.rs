//! The window, driven as a user would drive it.

mod exploring;
mod running;
mod views;

use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{Event, Key, Modifiers, PointerButton, Pos2, Role};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use super::*;
use crate::figure::{Figure, Mark, Panel as Plot};
use crate::files::Document;
use crate::run::Run;

struct Window(Harness<'static, Option<App>>);

impl Window {
    /// The window on a preset, at its end time.
    fn on(preset: &str) -> Self {
        let mut window = Self::playing(preset);
        window.key(Key::End);
        window
    }

    fn playing(preset: &str) -> Self {
        let mut content = Some(Content::Problem(Box::new(Document::new(Problem::preset(preset).unwrap()))));
        let show = move |ui: &mut Ui, app: &mut Option<App>| match content.take() {
            Some(content) => *app = Some(App::new(ui.ctx(), content, false)),
            None => app.as_mut().unwrap().ui(ui),
        };
        let mut window =
            Self(Harness::builder().with_size([1280.0, 720.0]).with_step_dt(0.05).build_ui_state(show, None));
        window.until(|app| app.shown.is_some());
        window
    }

    fn app(&self) -> &App {
        self.0.state().as_ref().unwrap()
    }

    fn frame(&self) -> Arc<Frame> {
        self.app().frame().unwrap().clone()
    }

    /// Draws frames until the background threads have brought something about.
    fn until(&mut self, is_done: impl Fn(&App) -> bool) {
        for _ in 0..30_000 {
            self.0.step();
            if is_done(self.app()) {
                return self.0.run_steps(2);
            }
            std::thread::sleep(Duration::from_millis(2));
        }
        panic!("it never happened");
    }

    fn settle(&mut self) {
        self.0.run_steps(2);
        self.until(|app| app.is_current() || app.player.playing);
    }

    fn key(&mut self, key: Key) {
        self.key_with(Modifiers::NONE, key);
    }

    fn key_with(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.settle();
    }

    fn click(&mut self, label: &str) {
        self.0.get_by_label(label).click();
        self.settle();
    }

    /// Replaces the text of a field.
    fn fill(&mut self, role: Role, label: &str, text: &str) {
        self.0.get_by_role_and_label(role, label).focus();
        self.0.run_steps(2);
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.0.event(Event::Text(text.to_owned()));
        self.key(Key::Enter);
    }

    /// Presses at the first point, moves through the others, and lets go.
    fn drag(&mut self, points: &[Pos2]) {
        let button = |pos: Pos2, pressed: bool| Event::PointerButton {
            pos,
            button: PointerButton::Primary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        self.0.hover_at(points[0]);
        self.0.event(button(points[0], true));
        points[1..].iter().for_each(|&point| self.0.hover_at(point));
        self.0.event(button(points[points.len() - 1], false));
        self.0.remove_cursor();
        self.settle();
    }

    /// Where some values lie on the screen, in the panel with this y axis.
    fn place(&self, key: &str, values: [f64; 2]) -> Pos2 {
        let area = self.app().canvas.areas().iter().find(|area| area.y.key == Some(key)).unwrap();
        pointer::place(area, self.app().canvas.on_screen(area.rect), values)
    }

    fn figure(&self) -> Figure {
        Figure::new(&self.app().subject().unwrap(), &self.app().view)
    }

    fn panel(&self, key: &str) -> Plot {
        self.figure().panels().into_iter().find(|panel| panel.y.key == Some(key)).unwrap().clone()
    }

    fn says(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    /// Checks that the cells on show are those of a new run of the problem on show.
    fn assert_is_fresh_run(&self) {
        let (frame, mut run) = (self.frame(), Run::new(Problem::clone(self.app().problem())).unwrap());
        (0..frame.report.steps).for_each(|_| run.step());
        assert_eq!((frame.still.cells(), frame.report.time), (run.cells(), run.time()));
    }
}

fn lines(panel: &Plot) -> Vec<&Vec<[f64; 2]>> {
    panel.marks.iter().filter_map(|mark| if let Mark::Line(points, _) = mark { Some(points) } else { None }).collect()
}

fn point_sets(panel: &Plot) -> Vec<&Vec<[f64; 2]>> {
    panel.marks.iter().filter_map(|mark| if let Mark::Points(points, _) = mark { Some(points) } else { None }).collect()
}
