//! The window, where there is no console to say what has gone wrong.

use std::process::ExitCode;

use clap::Parser;

use super::arguments::Arguments;
use super::commands;
use crate::platform::window::message_box;

/// Opens the window, and says in a message box whatever stops it.
pub fn main_without_console() -> ExitCode {
    let open = || match Arguments::try_parse().map_err(|error| error.to_string())? {
        Arguments { command: None, window } => commands::window(&window).map_err(|failure| failure.to_string()),
        _ => Err("This program only opens the window. shockscope.exe is the command line.".to_owned()),
    };
    let outcome = std::panic::catch_unwind(open).unwrap_or_else(|panic| {
        let cause = panic.downcast_ref::<String>().map(String::as_str).or(panic.downcast_ref::<&str>().copied());
        Err(format!("A fault in shockscope stopped it: {}.", cause.unwrap_or("no cause is given")))
    });
    outcome.inspect_err(|message| message_box(message)).map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
