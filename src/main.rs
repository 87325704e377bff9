//! The `shockscope` program.

#[cfg(all(windows, target_env = "gnu"))]
mod mingw_math;

fn main() -> std::process::ExitCode {
    shockscope::cli::main()
}
