//! The `perllint` program: arguments, config, reporters, the language server and the dialects.

mod args;
mod baseline;
mod bundled;
mod commands;
pub mod config;
mod console;
mod dialects;
mod discover;
mod fixing;
mod perl_files;
mod plugin_sources;
mod progress;
mod report;
mod server;
mod status;
mod storage;
mod trust;
mod uri;
mod workspace;

use std::ffi::OsString;

use anyhow::Result;
use perllint_plugin_api::abi::guard;

pub use plugin_sources::bundled as bundled_plugins;
pub use status::Status;

/// Does what the command line `arguments` asks for. The first is the program's own name.
pub fn run(arguments: Vec<OsString>) -> Status {
    match guard(|| dispatch(arguments)) {
        Ok(Ok(status)) => return status,
        Ok(Err(error)) => console::error(format_args!("{error:#}")),
        Err(panic) => console::error(format_args!("a fault in perllint itself: it {panic}")),
    }
    Status::FAILED
}

fn dispatch(arguments: Vec<OsString>) -> Result<Status> {
    if let Some((run, arguments)) = dialects::find(&arguments) {
        return run(arguments);
    }
    let (arguments, b_lint) = dialects::b_lint::translate(arguments)?;
    let cli = args::parse(arguments);
    console::start(&cli.console);
    match cli.command {
        Some(command) => command.run(cli.project),
        None => commands::check::run(cli.check, cli.project, b_lint),
    }
}
