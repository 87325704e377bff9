//! What a window and the program in it know of each other.

use std::path::PathBuf;

use eframe::egui::Ui;

use super::file_dialog::SystemDialog;
use super::storage::Storage;

/// What the system has to offer.
#[derive(Default)]
pub(crate) struct Environment {
    pub dark: bool,
    /// Without it nothing is remembered.
    pub storage: Option<Storage>,
    pub dialog: SystemDialog,
    /// A page's own address, and the link that it has there or built in.
    pub address: Option<String>,
    pub link: Option<String>,
    /// Whether it is a figure within another page.
    pub is_embedded: bool,
}

/// What comes from the system, beside keys and the pointer.
#[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "only a browser answers later"))]
pub(crate) enum Arrival {
    /// A file that was picked or dropped, and can now be read.
    File(PathBuf),
    /// Something that the system was asked to do has failed, in a sentence.
    Failure(String),
    /// The page's address has a new link.
    Link(String),
    LeftFullScreen,
}

pub(crate) trait Program {
    fn ui(&mut self, ui: &mut Ui);

    #[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "only a browser answers later"))]
    fn hear(&mut self, arrival: Arrival);

    /// Holds the window open, if it is asked to close and that would lose work.
    fn hear_close_request(&mut self);

    /// A page cannot be held open. It says beforehand whether the browser is to ask.
    #[cfg_attr(not(target_family = "wasm"), expect(dead_code, reason = "a window is held open"))]
    fn would_lose_work(&self) -> bool;

    fn is_dark(&self) -> bool;
}
