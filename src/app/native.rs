//! The operating system's window: opening it, its icon, and what it remembers.

use eframe::egui::{self, IconData, ViewportBuilder, ViewportCommand};
use resvg::{tiny_skia, usvg};

use super::App;
use crate::files::Content;

const THEME_KEY: &str = "dark";

/// Opens the window, and returns when it is closed.
pub(crate) fn open_window(content: Content) -> Result<(), String> {
    let viewport = ViewportBuilder::default()
        .with_title("shockscope")
        .with_app_id("shockscope")
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([860.0, 520.0])
        .with_icon(icon().unwrap_or_default());
    let options = eframe::NativeOptions { viewport, renderer: eframe::Renderer::Glow, ..Default::default() };
    let create = |creation: &eframe::CreationContext| {
        let dark = creation.storage.and_then(|storage| eframe::get_value(storage, THEME_KEY)).unwrap_or(false);
        // A window that was closed in lecture mode comes back as a plain one.
        creation.egui_ctx.send_viewport_cmd(ViewportCommand::Fullscreen(false));
        Ok(Box::new(App::new(&creation.egui_ctx, content, dark)) as Box<dyn eframe::App>)
    };
    eframe::run_native("shockscope", options, Box::new(create)).map_err(|error| {
        // These two carry a source path of the windowing library, which says nothing to a user.
        let cause = match error {
            eframe::Error::WinitEventLoop(_) | eframe::Error::Winit(_) => {
                "there is no display, or its libraries are missing".to_owned()
            }
            other => other.to_string(),
        };
        format!("cannot open the window: {cause}. shockscope run needs no display.")
    })
}

fn icon() -> Option<IconData> {
    let tree = usvg::Tree::from_str(include_str!("../../assets/icon.svg"), &usvg::Options::default()).ok()?;
    let mut pixmap = tiny_skia::Pixmap::new(128, 128)?;
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    Some(IconData { width: pixmap.width(), height: pixmap.height(), rgba: pixmap.take_demultiplied() })
}

impl eframe::App for App {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        App::ui(self, ui);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, THEME_KEY, &self.dark);
    }

    fn persist_egui_memory(&self) -> bool {
        false
    }
}
