//! Writes the JavaScript that joins a module to a page: `glue MODULE FOLDER`.

use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { return Err("give a module and a folder".into()) };
    let mut glue = wasm_bindgen_cli_support::Bindgen::new();
    Ok(glue.input_path(module).no_modules(true)?.remove_name_section(true).generate(folder)?)
}
