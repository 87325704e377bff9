//! The program as a page, which has no arguments and prints nothing.

use std::process::ExitCode;

use wasm_bindgen::prelude::wasm_bindgen;

use crate::app::{Launch, open_window};
use crate::probes;
use crate::problem::Problem;

/// Starts the program in the page's canvas.
pub fn main() -> ExitCode {
    open_window(Launch::default()).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}

/// For the benchmark: takes the solver alone through a problem file, and returns the steps.
#[wasm_bindgen]
pub fn solve(json: &str) -> Option<usize> {
    let problem = Problem::from_json(json).ok()?;
    probes::kernels(&problem).first_mut().map(|(_, solve)| solve())
}
