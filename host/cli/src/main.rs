//! The `perllint` program.

fn main() -> std::process::ExitCode {
    perllint::run(std::env::args_os().collect()).into()
}
