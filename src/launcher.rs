//! What a double click starts on Windows, where a program has a console either always or never.
//! It runs `shockscope.exe` without one, and says in a message box whatever stops that.

#![windows_subsystem = "windows"]

use std::env;
use std::io::{self, Read, Seek};
use std::process::{Command, ExitCode, Output, Stdio};

fn run() -> io::Result<Output> {
    let mut command = Command::new(env::current_exe()?.with_file_name("shockscope.exe"));
    #[cfg(windows)]
    {
        const CREATE_NO_WINDOW: u32 = 0x0800_0000;
        std::os::windows::process::CommandExt::creation_flags(&mut command, CREATE_NO_WINDOW);
    }
    // A pipe would stay open for as long as any process lives that has inherited it.
    let (mut log, mut stderr) = (tempfile::tempfile()?, Vec::new());
    let status = command
        .args(env::args_os().skip(1))
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(log.try_clone()?)
        .status()?;
    log.rewind()?;
    log.read_to_end(&mut stderr)?;
    Ok(Output { status, stdout: Vec::new(), stderr })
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
