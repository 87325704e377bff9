//! The command line: arguments, printing and exit status.

mod analyze;
mod arguments;
mod commands;
mod failure;
mod figure_flags;
mod link;
mod print;
mod progress;
mod record;
mod sweep;

use std::process::ExitCode;

use clap::Parser;

use arguments::{Arguments, Command};

/// Runs the `shockscope` program with the process's arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let outcome = match arguments.command {
        None => commands::window(&arguments.window),
        Some(Command::Presets) => print::presets(),
        Some(Command::Run(run)) => commands::run(&run),
        Some(Command::Sweep(sweep)) => sweep::sweep(&sweep),
        Some(Command::Analyze(analyze)) => analyze::analyze(&analyze),
        Some(Command::Link(link)) => link::link(&link),
        Some(Command::Paper { json }) => print::paper(json),
    };
    outcome.map_or_else(
        |failure| {
            print::aside("error", &failure.to_string());
            ExitCode::from(failure.exit_status())
        },
        |()| ExitCode::SUCCESS,
    )
}
