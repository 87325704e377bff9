//! The `shockscope` program.

fn main() -> std::process::ExitCode {
    shockscope::cli::main()
}
