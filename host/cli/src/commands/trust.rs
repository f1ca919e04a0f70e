//! `perllint trust`.

use std::path::PathBuf;

use anyhow::{Context, Result};
use perllint_engine::paths;

use crate::console::{Stream, safe};
use crate::workspace::Workspace;
use crate::{plugin_sources, trust};

#[derive(clap::Args)]
pub struct Args {
    /// A folder of the project
    #[arg(default_value = ".")]
    folder: PathBuf,
    /// Take the trust back
    #[arg(long)]
    revoke: bool,
}

pub fn run(args: &Args, workspace: &mut Workspace) -> Result<()> {
    let config = workspace.config_in(&args.folder)?;
    let path = (config.path.as_deref()).with_context(|| {
        format!("there is no perllint.toml at or above {}", args.folder.display())
    })?;
    let name = paths::shown(path).display().to_string();
    let lines = if args.revoke {
        let state = if trust::revoke(path)? { "is no longer" } else { "was not" };
        vec![format!("{name} {state} trusted")]
    } else if config.plugins.is_empty() {
        vec![format!("{name} names no plugin, so there is nothing to trust")]
    } else {
        let plugins = plugin_sources::named_by(&config)?;
        trust::grant(path, &plugins)?;
        let line =
            |plugin: &PathBuf| format!("{name} may now load {}", paths::shown(plugin).display());
        plugins.iter().map(line).collect()
    };
    Stream::Stdout.write(|out| lines.iter().try_for_each(|line| writeln!(out, "{}", safe(line))))
}
