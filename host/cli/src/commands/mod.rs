//! The subcommands, and the check that runs when there is none.

pub mod check;
pub mod explain;
pub mod graph;
mod init;
mod list;
mod new_plugin;
mod ops;
mod settings;
mod shipping;
mod trust;

use anyhow::Result;
use clap::Subcommand;

use crate::args::ProjectArgs;
use crate::workspace::Workspace;
use crate::{Status, server};

#[derive(Subcommand)]
pub enum Command {
    /// List the checks and groups
    List(list::Args),
    /// Show the docs of a check, or the checks of a group
    Explain(explain::Args),
    /// Show the op tree of a file
    Ops(ops::Args),
    /// Show which packages depend on which, with cycles marked
    Graph(graph::Args),
    /// Write a perllint.toml that fits the project in this folder
    Init(init::Args),
    /// Show the settings in force for a file, and where each came from
    Settings(settings::Args),
    /// Print the JSON Schema of perllint.toml
    Schema,
    /// Write a crate for a new plugin
    NewPlugin(new_plugin::Args),
    /// Let this project's config load the plugins that it names
    Trust(trust::Args),
    /// Run the language server on standard input and output
    Server(server::Args),
    /// Print the completion script for a shell
    Completions(shipping::CompletionsArgs),
    /// Print the man page
    ManPage,
}

impl Command {
    pub fn run(self, project: ProjectArgs) -> Result<Status> {
        let workspace = || Workspace::new(project.clone());
        match self {
            Self::List(args) => list::run(&args, &mut workspace()?)?,
            Self::Explain(args) => explain::run(&args, &mut workspace()?)?,
            Self::Ops(args) => return ops::run(&args, &mut workspace()?),
            Self::Graph(args) => return graph::run(&args, &mut workspace()?),
            Self::Init(args) => init::run(&args)?,
            Self::Settings(args) => settings::run(&args, &project, &mut workspace()?)?,
            Self::Schema => shipping::schema(&mut workspace()?)?,
            Self::NewPlugin(args) => new_plugin::run(&args)?,
            Self::Trust(args) => trust::run(&args, &mut workspace()?)?,
            Self::Server(_) => return server::run(project),
            Self::Completions(args) => shipping::completions(&args)?,
            Self::ManPage => shipping::man_page()?,
        }
        Ok(Status::CLEAN)
    }
}
