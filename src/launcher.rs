//! What a double click starts on Windows, where a program has a console either always or never.
//! It runs `shockscope.exe` without one, and says in a message box whatever stops that.

#![windows_subsystem = "windows"]

use std::env;
use std::io;
use std::process::{Command, ExitCode, Output, Stdio};

fn run() -> io::Result<Output> {
    let mut command = Command::new(env::current_exe()?.with_file_name("shockscope.exe"));
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    command.args(env::args_os().skip(1)).stdout(Stdio::null()).output()
}

fn main() -> ExitCode {
    let message = match run() {
        Ok(output) if output.status.success() => return ExitCode::SUCCESS,
        Ok(output) if output.stderr.is_empty() => format!("shockscope stopped, with {}.", output.status),
        Ok(output) => String::from_utf8_lossy(&output.stderr).into_owned(),
        Err(error) => format!("shockscope.exe must be beside this program, so unpack the whole zip. {error}"),
    };
    rfd::MessageDialog::new()
        .set_title("shockscope")
        .set_level(rfd::MessageLevel::Error)
        .set_description(message)
        .show();
    ExitCode::FAILURE
}
