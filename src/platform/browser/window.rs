//! The page's canvas, as the program's window.

use std::cell::RefCell;

use eframe::egui::{Context, Event, OutputCommand, Ui, Vec2};
use wasm_bindgen::prelude::wasm_bindgen;

use super::host;
use super::storage::Storage;
use crate::platform::{Arrival, Environment, Program};

const THEME_KEY: &str = "dark";

thread_local! {
    static ARRIVALS: RefCell<Vec<Arrival>> = RefCell::default();
    static CONTEXT: RefCell<Option<Context>> = RefCell::default();
}

/// Starts the program, and returns at once. The page itself says what goes wrong.
pub(crate) fn open<P: Program + 'static>(
    create: impl FnOnce(&Context, Environment) -> P + 'static,
) -> Result<(), String> {
    std::panic::set_hook(Box::new(|panic| host::report_panic(panic.payload_as_str().unwrap_or("no cause is given"))));
    let create = |creation: &eframe::CreationContext| {
        let context = &creation.egui_ctx;
        // eframe asks for frames without end. The page holds them back until one is wanted.
        context.set_repaint_observer(|wish| host::ask_for_frame(wish.delay.as_secs_f64()));
        CONTEXT.set(Some(context.clone()));
        let is_embedded = host::is_embedded();
        let storage = (!is_embedded).then_some(Storage);
        let dark = storage.as_ref().and_then(|storage| storage.read(THEME_KEY)).is_some_and(|text| text == "true");
        let (address, link) = (Some(host::address()), host::link());
        let program =
            create(context, Environment { dark, storage, address, link, is_embedded, ..Environment::default() });
        Ok(Box::new(Page { program, dark, size: Vec2::ZERO }) as Box<dyn eframe::App>)
    };
    wasm_bindgen_futures::spawn_local(async {
        // A finger on an embedded figure may be scrolling the page around it.
        let is_embedded = host::is_embedded();
        let should_prevent_default = Box::new(move |event: &Event| {
            !(is_embedded && matches!(event, Event::PointerButton { .. } | Event::PointerMoved(_) | Event::PointerGone))
        });
        let options = eframe::WebOptions { dithering: false, should_prevent_default, ..Default::default() };
        if let Err(error) = eframe::WebRunner::new().start(host::canvas(), options, Box::new(create)).await {
            host::report_no_graphics(&error.as_string().unwrap_or_default());
        }
    });
    Ok(())
}

pub(crate) fn set_title(_: &Context, title: String) {
    host::set_title(&title);
}

pub(crate) fn set_full_screen(_: &Context, is_full: bool) {
    host::set_full_screen(is_full);
}

/// The HTML of the page that the program runs in.
pub(crate) fn own_page() -> Option<String> {
    Some(host::source())
}

pub(crate) fn show_licences() {
    host::show_licences();
}

fn arrive(arrival: Arrival) {
    ARRIVALS.with_borrow_mut(|arrivals| arrivals.push(arrival));
    CONTEXT.with_borrow(|context| context.iter().for_each(Context::request_repaint));
}

/// The page has been given a file.
#[wasm_bindgen(js_name = hearFile)]
pub fn hear_file(name: String) {
    arrive(Arrival::File(name.into()));
}

/// The part of the address after the `#` has changed.
#[wasm_bindgen(js_name = hearLink)]
pub fn hear_link(link: String) {
    arrive(Arrival::Link(link));
}

/// The browser has refused something.
#[wasm_bindgen(js_name = hearFailure)]
pub fn hear_failure(sentence: String) {
    arrive(Arrival::Failure(sentence));
}

/// The browser keeps to itself the Esc that ends full screen.
#[wasm_bindgen(js_name = hearLeftFullScreen)]
pub fn hear_left_full_screen() {
    arrive(Arrival::LeftFullScreen);
}

struct Page<P> {
    program: P,
    /// The theme that is stored.
    dark: bool,
    size: Vec2,
}

impl<P: Program> eframe::App for Page<P> {
    fn ui(&mut self, ui: &mut Ui, _: &mut eframe::Frame) {
        ARRIVALS.take().into_iter().for_each(|arrival| self.program.hear(arrival));
        self.program.ui(ui);
        // A dialog is placed by the size that it had in the frame before.
        if std::mem::replace(&mut self.size, ui.ctx().content_rect().size()) != self.size {
            ui.request_repaint();
        }
        if std::mem::replace(&mut self.dark, self.program.is_dark()) != self.dark {
            Storage.write(THEME_KEY, &self.dark.to_string());
        }
        // eframe's own copying fails without a word, and always does on a host without HTTPS.
        for command in ui.ctx().output_mut(|output| std::mem::take(&mut output.commands)) {
            match command {
                OutputCommand::CopyText(text) => host::copy_text(&text),
                OutputCommand::CopyImage(image) => host::copy_image(image.width(), image.as_raw()),
                _ => {}
            }
        }
        host::note_frame(self.program.would_lose_work());
    }
}
