//! Running the program, with no display.

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const FIXTURES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures");

pub struct Output {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Output {
    /// What a command that succeeded has printed.
    #[track_caller]
    pub fn json(self) -> Value {
        assert_eq!(self.status, 0, "{}", self.stderr);
        serde_json::from_str(&self.stdout).unwrap()
    }
}

pub fn shockscope_with_input(folder: &Path, arguments: &str, input: &str) -> Output {
    // `.ci/platforms` puts the program of another system in its place.
    let program = std::env::var_os("SHOCKSCOPE_PROGRAM").unwrap_or_else(|| env!("CARGO_BIN_EXE_shockscope").into());
    let mut command = Command::new(program);
    command.args(arguments.split_whitespace()).current_dir(folder).env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let (output, text) = (child.wait_with_output().unwrap(), |bytes| String::from_utf8(bytes).unwrap());
    Output { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
}

pub fn shockscope_in(folder: &Path, arguments: &str) -> Output {
    shockscope_with_input(folder, arguments, "")
}

/// Runs among the fixtures, for commands that write no file.
pub fn shockscope(arguments: &str) -> Output {
    shockscope_in(Path::new(FIXTURES), arguments)
}

/// A folder of its own to run commands in.
pub struct Folder(pub TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn write(&self, name: &str, text: &str) {
        std::fs::write(self.0.path().join(name), text).unwrap();
    }

    /// The exit status, and what was said on stderr.
    pub fn attempt(&self, arguments: &str) -> (i32, String) {
        let output = shockscope_in(self.0.path(), arguments);
        (output.status, output.stderr)
    }

    /// The file that a command writes without a word.
    #[track_caller]
    pub fn made(&self, arguments: &str, name: &str) -> Vec<u8> {
        assert_eq!(self.attempt(&format!("{arguments} --out {name}")), (0, String::new()));
        std::fs::read(self.0.path().join(name)).unwrap()
    }

    #[track_caller]
    pub fn text(&self, arguments: &str, name: &str) -> String {
        String::from_utf8(self.made(arguments, name)).unwrap()
    }

    #[track_caller]
    pub fn json(&self, arguments: &str, name: &str) -> Value {
        serde_json::from_str(&self.text(arguments, name)).unwrap()
    }
}
