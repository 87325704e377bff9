//! The window, driven as a user would drive it.

mod checking;
mod editing;
mod exploring;
mod figures;
mod keeping;
mod laboratory;
mod machines;
mod outdated;
mod running;
mod schemes;
mod screens;
mod sharing;
mod typing;
mod views;
mod writing;

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use eframe::egui::{Event, Key, Modifiers, PointerButton, Pos2, Role};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, HarnessBuilder, Node};

use super::panels::plot::pointer;
use super::*;
use crate::figure::{Figure, Mark, Panel as Plot};
use crate::files::{Content, ProblemFile};
use crate::platform::storage::Storage;
use crate::playback::{Frame, Point};
use crate::problem::Problem;
use crate::run::Run;

struct Window(Harness<'static, Option<App>>);

fn preset(name: &str) -> Launch {
    let document = ProblemFile::new(Problem::preset(name).unwrap());
    Launch { content: Some(Content::Problem(Box::new(document))), ..Launch::default() }
}

fn builder() -> HarnessBuilder<Option<App>> {
    Harness::builder().with_size([1280.0, 720.0]).with_step_dt(0.05)
}

impl Window {
    /// The window on a preset, at its end time.
    fn on(name: &str) -> Self {
        let mut window = Self::playing(name);
        window.key(Key::End);
        window
    }

    fn playing(name: &str) -> Self {
        Self::open(builder(), preset(name), None)
    }

    fn open(builder: HarnessBuilder<Option<App>>, launch: Launch, autosave: Option<&Path>) -> Self {
        let environment =
            Environment { storage: autosave.map(|folder| Storage(folder.to_owned())), ..Environment::default() };
        let mut start = Some((launch, environment));
        let show = move |ui: &mut Ui, app: &mut Option<App>| match (start.take(), app.as_mut()) {
            (Some((launch, environment)), _) => *app = Some(App::new(ui.ctx(), launch, environment)),
            (None, app) => {
                let app = app.unwrap();
                app.state.hear_close_request();
                app.ui(ui);
            }
        };
        let mut window = Self(builder.build_ui_state(show, None));
        window.until(|app| app.frame().is_some());
        window
    }

    fn app(&self) -> &AppState {
        &self.0.state().as_ref().unwrap().state
    }

    fn app_mut(&mut self) -> &mut AppState {
        &mut self.0.state_mut().as_mut().unwrap().state
    }

    fn figure_panel(&self) -> &panels::FigurePanel {
        &self.0.state().as_ref().unwrap().figure
    }

    fn problem(&self) -> Arc<Problem> {
        self.app().workspace.problem().clone()
    }

    fn frame(&self) -> Arc<Frame> {
        self.app().frame().unwrap().clone()
    }

    /// Draws frames until the background threads have brought something about.
    fn until(&mut self, is_done: impl Fn(&AppState) -> bool) {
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
        self.until(|app| app.is_current() || app.workspace.player.playing);
    }

    fn act(&mut self, action: Action) {
        self.app_mut().act(action);
        self.settle();
        self.0.run_steps(8);
    }

    fn key(&mut self, key: Key) {
        self.key_with(Modifiers::NONE, key);
    }

    fn key_with(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.settle();
    }

    /// A label with "#1" for the number that the leftmost state has now, and so on.
    fn numbered(&self, label: &str) -> String {
        let Some((start, place)) = label.split_once('#') else { return label.to_owned() };
        format!("{start}{}", self.app().numbering.number(place.parse::<usize>().unwrap() - 1))
    }

    fn field(&self, label: &str) -> Node<'_> {
        let label = self.numbered(label);
        let mut fields = self.0.query_all_by_role(Role::TextInput);
        fields.find(|field| field.accesskit_node().label().as_ref() == Some(&label)).expect(&label)
    }

    /// Opens the fold of the sidebar that has a control, if it is not on show.
    fn unfold_to(&mut self, label: &str) {
        for fold in ["Show", "Show", "Compare", "Compare", "Solver", "Solver"] {
            if self.0.query_all_by_label(label).next().is_none()
                && let Some(header) = self.0.query_by_label(fold)
            {
                header.click_accesskit();
                self.0.run_steps(8);
            }
        }
    }

    fn click(&mut self, label: &str) {
        self.unfold_to(label);
        self.0.get_by_label(label).click();
        self.settle();
    }

    /// Gives a field the focus, which selects its text, and types over that.
    fn type_in(&mut self, label: &str, text: &str) {
        if !label.contains('#') {
            self.unfold_to(label);
        }
        self.field(label).focus();
        self.0.run_steps(2);
        self.0.event(Event::Text(text.to_owned()));
        self.0.run_steps(2);
    }

    fn fill(&mut self, label: &str, text: &str) {
        self.type_in(label, text);
        self.key(Key::Enter);
    }

    /// Replaces the whole path in the dialog, and goes ahead.
    fn give_path(&mut self, path: &Path) {
        self.0.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.fill("Path", path.to_str().unwrap());
        self.until(|app| app.files.export.is_none());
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
    fn place(&self, key: &str, [x, y]: [f64; 2]) -> Pos2 {
        let area = self.figure_panel().canvas.areas().iter().find(|area| area.y.key == Some(key)).unwrap();
        pointer::place(area, self.figure_panel().canvas.on_screen(area.rect), Point::new(x, y))
    }

    fn figure(&self) -> Figure {
        Figure::new(&self.app().subject().unwrap(), &self.app().workspace.view)
    }

    fn panel(&self, key: &str) -> Plot {
        self.figure().panels().into_iter().find(|panel| panel.y.key == Some(key)).unwrap().clone()
    }

    fn says(&self, text: &str) -> bool {
        self.0.query_all_by_label_contains(text).next().is_some()
    }

    /// Checks that the cells on show are those of a new run of the problem on show.
    fn assert_is_fresh_run(&self) {
        let (frame, mut run) = (self.frame(), Run::new(Problem::clone(&self.problem())).unwrap());
        (0..frame.report.steps).for_each(|_| run.step());
        assert_eq!((frame.still.cells(), frame.report.time), (run.cells(), run.time()));
    }
}

fn lines(panel: &Plot) -> Vec<&Vec<Point>> {
    panel.marks.iter().filter_map(|mark| if let Mark::Line(points, _) = mark { Some(points) } else { None }).collect()
}

fn point_sets(panel: &Plot) -> Vec<&Vec<Point>> {
    panel.marks.iter().filter_map(|mark| if let Mark::Points(points, _) = mark { Some(points) } else { None }).collect()
}
