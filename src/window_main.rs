//! The window alone, for Windows. There a program has a console either always or never.

#![windows_subsystem = "windows"]

fn main() -> std::process::ExitCode {
    shockscope::cli::main_without_console()
}
