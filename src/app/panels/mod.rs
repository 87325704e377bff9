//! The drawing. Each panel is handed what it shows, and returns what the user did.

mod column_chooser;
mod dialogs;
mod editor;
mod field;
mod keys;
mod layout;
mod lesson;
mod menu;
pub(super) mod plot;
mod sidebar;
pub(super) mod theme;
mod transport;
mod widgets;
mod writer;

pub(super) use layout::window_ui;
pub(super) use plot::pointer::FigurePanel;
pub(super) use theme::{choose as choose_theme, install as install_theme};
