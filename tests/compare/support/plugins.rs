//! Plugins to load into the binary.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;

use anyhow::{Context, Result, anyhow};

use crate::{perllint, process};

/// The plugin of `tests/probe`, built once with the binary's profile.
pub fn probe() -> Result<&'static Path> {
    static PROBE: OnceLock<Result<PathBuf>> = OnceLock::new();
    PROBE.get_or_init(build).as_deref().map_err(|error| anyhow!("{error:#}"))
}

fn build() -> Result<PathBuf> {
    // With the binary in the same build, both share one build of their dependencies.
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "-p", "probe", "-p", "perllint", "--profile", &perllint::profile()]);
    process::stdout(cargo.current_dir(crate::workspace()))?;
    let name = format!("{}probe{}", std::env::consts::DLL_PREFIX, std::env::consts::DLL_SUFFIX);
    Ok(perllint::binary()?.parent().context("the binary is in no folder")?.join(name))
}
