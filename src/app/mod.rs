//! The window. Each frame, `panels` draw the `state` and return what the user did, which it then does.

mod panels;
mod state;
#[cfg(test)]
mod tests;

use eframe::egui::{Context, Ui};

use crate::platform::{Arrival, Environment, Program, window};
pub(crate) use state::Launch;
use state::{Action, AppState};

struct App {
    state: AppState,
    figure: panels::FigurePanel,
}

pub(crate) fn open_window(launch: Launch) -> Result<(), String> {
    window::open(|context, environment| App::new(context, launch, environment))
}

impl App {
    fn new(context: &Context, launch: Launch, environment: Environment) -> Self {
        panels::install_theme(context, environment.dark);
        Self { state: AppState::new(context, launch, environment), figure: panels::FigurePanel::default() }
    }
}

impl Program for App {
    fn ui(&mut self, ui: &mut Ui) {
        self.state.receive();
        for action in panels::window_ui(ui, &self.state, &mut self.figure) {
            self.state.act(action);
            ui.request_repaint();
        }
        panels::choose_theme(ui.ctx(), self.state.dark);
        self.state.send();
    }

    fn hear(&mut self, arrival: Arrival) {
        match arrival {
            Arrival::File(path) => self.state.act(Action::Open(path)),
            Arrival::Failure(sentence) => self.state.act(Action::Refuse(sentence)),
            Arrival::Link(link) => self.state.follow_link(&link),
            Arrival::LeftFullScreen => self.state.lecture = false,
        }
    }

    fn hear_close_request(&mut self) {
        self.state.hear_close_request();
    }

    fn would_lose_work(&self) -> bool {
        self.state.unfinished().is_any()
    }

    fn is_dark(&self) -> bool {
        self.state.dark
    }
}
