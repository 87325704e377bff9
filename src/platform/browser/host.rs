//! What the page's script does for the program. See `packaging/page/`.

use wasm_bindgen::prelude::wasm_bindgen;

#[wasm_bindgen(js_namespace = host)]
extern "C" {
    #[wasm_bindgen(js_name = askForSlice)]
    pub(super) fn ask_for_slice();
    #[wasm_bindgen(js_name = askForFrame)]
    pub(super) fn ask_for_frame(after_seconds: f64);

    #[wasm_bindgen(js_name = pickFiles)]
    pub(super) fn pick_files();
    #[wasm_bindgen(js_name = readFile)]
    pub(super) fn read_file(name: &str) -> Option<Vec<u8>>;
    pub(super) fn download(name: &str, bytes: &[u8]);

    pub(super) fn stored(name: &str, of_tab: bool) -> Option<String>;
    pub(super) fn store(name: &str, of_tab: bool, text: &str) -> bool;

    #[wasm_bindgen(js_name = copyText)]
    pub(super) fn copy_text(text: &str);
    #[wasm_bindgen(js_name = copyImage)]
    pub(super) fn copy_image(width: usize, rgba: &[u8]);

    pub(super) fn address() -> String;
    pub(super) fn link() -> Option<String>;
    #[wasm_bindgen(js_name = isEmbedded)]
    pub(super) fn is_embedded() -> bool;
    pub(super) fn source() -> String;

    pub(super) fn canvas() -> eframe::web_sys::HtmlCanvasElement;
    #[wasm_bindgen(js_name = setTitle)]
    pub(super) fn set_title(title: &str);
    #[wasm_bindgen(js_name = setFullScreen)]
    pub(super) fn set_full_screen(is_full: bool);
    #[wasm_bindgen(js_name = showLicences)]
    pub(super) fn show_licences();
    #[wasm_bindgen(js_name = noteFrame)]
    pub(super) fn note_frame(would_lose_work: bool);
    #[wasm_bindgen(js_name = reportNoGraphics)]
    pub(super) fn report_no_graphics(cause: &str);
    #[wasm_bindgen(js_name = reportPanic)]
    pub(super) fn report_panic(cause: &str);
}
