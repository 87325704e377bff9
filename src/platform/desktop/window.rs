//! The operating system's window: opening it, its icon, and what it remembers.

use eframe::egui::{self, IconData, Memory, Vec2, ViewportBuilder, ViewportCommand, vec2};
use resvg::{tiny_skia, usvg};
use winit::event_loop::EventLoopBuilder;

use super::file_dialog::SystemDialog;
use super::storage::Storage;
use crate::platform::{Environment, Program};

pub(super) const NAME: &str = "shockscope";
const WITHOUT_WINDOW: &str = "shockscope.html is the same program for a browser, and shockscope run needs no display.";
const THEME_KEY: &str = "dark";
const SMALLEST: Vec2 = vec2(360.0, 320.0);
/// The height that a title bar and a task bar may take of a screen.
const SYSTEM_BARS: f32 = 90.0;

/// Opens the window, and returns when it is closed.
pub(crate) fn open<P: Program + 'static>(
    create: impl FnOnce(&egui::Context, Environment) -> P + 'static,
) -> Result<(), String> {
    let viewport = ViewportBuilder::default()
        .with_title(NAME)
        .with_app_id(NAME)
        .with_inner_size([1280.0, 720.0])
        .with_icon(icon().unwrap_or_default());
    let options = eframe::NativeOptions {
        viewport,
        renderer: eframe::Renderer::Glow,
        event_loop_builder: Some(Box::new(without_default_menu)),
        ..Default::default()
    };
    let create = |creation: &eframe::CreationContext| {
        let context = &creation.egui_ctx;
        // Of egui's memory only the zoom is wanted back. The window's size is stored divided by it.
        let zoom = context.zoom_factor();
        context.memory_mut(|memory| *memory = Memory::default());
        context.options_mut(|options| options.zoom_factor = zoom);
        context.send_viewport_cmd(ViewportCommand::MinInnerSize(SMALLEST / zoom));
        // A window that was closed in lecture mode comes back as a plain one.
        context.send_viewport_cmd(ViewportCommand::Fullscreen(false));
        let environment = Environment {
            dark: creation.storage.and_then(|storage| eframe::get_value(storage, THEME_KEY)).unwrap_or(false),
            storage: Storage::usual(),
            dialog: SystemDialog(creation.winit_window().cloned()),
            ..Environment::default()
        };
        Ok(Box::new(Window { program: create(context, environment), fits_screen: false }) as Box<dyn eframe::App>)
    };
    eframe::run_native(NAME, options, Box::new(create)).map_err(|error| {
        // These two carry a source path of the windowing library, which says nothing to a user.
        let cause = match error {
            eframe::Error::WinitEventLoop(_) | eframe::Error::Winit(_) => {
                "there is no display, or its libraries are missing".to_owned()
            }
            eframe::Error::Glutin(_) | eframe::Error::NoGlutinConfigs(..) | eframe::Error::OpenGL(_) => {
                "it needs OpenGL 2, which a remote desktop or a computer without its graphics driver may lack"
                    .to_owned()
            }
            other => other.to_string(),
        };
        format!("cannot open the window: {cause}. {WITHOUT_WINDOW}")
    })
}

/// The menu that winit gives a Mac has a Cmd-Q which ends the program without asking. egui's own asks to close.
#[cfg(target_os = "macos")]
fn without_default_menu<T>(events: &mut EventLoopBuilder<T>) {
    winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(events, false);
}

#[cfg(not(target_os = "macos"))]
fn without_default_menu<T>(_: &mut EventLoopBuilder<T>) {}

/// A package has them in a file beside the program.
pub(crate) fn show_licences() {}

pub(crate) fn set_title(context: &egui::Context, title: String) {
    context.send_viewport_cmd(ViewportCommand::Title(title));
}

pub(crate) fn set_full_screen(context: &egui::Context, is_full: bool) {
    context.send_viewport_cmd(ViewportCommand::Fullscreen(is_full));
}

/// The HTML of the page that the program runs in.
pub(crate) fn own_page() -> Option<String> {
    None
}

/// A window too large for its screen is maximised, since only the system knows what its bars leave.
/// Returns whether the screen is known yet.
fn fit_to_screen(context: &egui::Context) -> bool {
    let Some(screen) = context.input(|input| input.viewport().monitor_size).filter(|size| size.y > 1.0) else {
        return false;
    };
    let size = context.content_rect().size();
    if size.x > screen.x || size.y > screen.y - SYSTEM_BARS {
        context.send_viewport_cmd(ViewportCommand::InnerSize(size.min(screen)));
        context.send_viewport_cmd(ViewportCommand::Maximized(true));
    }
    true
}

fn icon() -> Option<IconData> {
    let tree = usvg::Tree::from_str(include_str!("../../../assets/icon.svg"), &usvg::Options::default()).ok()?;
    let mut pixmap = tiny_skia::Pixmap::new(128, 128)?;
    resvg::render(&tree, tiny_skia::Transform::identity(), &mut pixmap.as_mut());
    Some(IconData { width: pixmap.width(), height: pixmap.height(), rgba: pixmap.take_demultiplied() })
}

struct Window<P> {
    program: P,
    /// Whether it has been held against the size of its screen.
    fits_screen: bool,
}

impl<P: Program> eframe::App for Window<P> {
    /// Unlike `ui`, this also runs while the window is minimised.
    fn logic(&mut self, _: &egui::Context, _: &mut eframe::Frame) {
        self.program.hear_close_request();
    }

    fn ui(&mut self, ui: &mut egui::Ui, _: &mut eframe::Frame) {
        self.fits_screen = self.fits_screen || fit_to_screen(ui.ctx());
        self.program.ui(ui);
    }

    fn save(&mut self, storage: &mut dyn eframe::Storage) {
        eframe::set_value(storage, THEME_KEY, &self.program.is_dark());
    }
}
