//! The window. Each frame, `panels` draw the `state` and return what the user did, which it then does.

mod native;
mod panels;
mod state;
#[cfg(test)]
mod tests;

use eframe::egui::{Context, Ui};

pub(crate) use native::open_window;
pub(crate) use state::Launch;
use state::{AppState, Environment};

struct App {
    state: AppState,
    figure: panels::FigurePanel,
    /// Whether the window has been held against the size of its screen.
    fits_screen: bool,
}

impl App {
    fn new(context: &Context, launch: Launch, environment: Environment) -> Self {
        panels::install_theme(context, environment.dark);
        Self {
            state: AppState::new(context, launch, environment),
            figure: panels::FigurePanel::default(),
            fits_screen: false,
        }
    }

    fn ui(&mut self, ui: &mut Ui) {
        self.state.receive();
        for action in panels::window_ui(ui, &self.state, &mut self.figure) {
            self.state.act(action);
            ui.request_repaint();
        }
        panels::choose_theme(ui.ctx(), self.state.dark);
        self.state.send();
    }
}
