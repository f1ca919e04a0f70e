//! Plugins to load into the binary.

use std::env::consts::{DLL_PREFIX, DLL_SUFFIX};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use anyhow::{Result, anyhow};

use crate::perllint;

/// The plugin of `tests/probe`, built once with the binary's profile.
pub fn probe() -> Result<&'static Path> {
    static PROBE: OnceLock<Result<PathBuf>> = OnceLock::new();
    PROBE.get_or_init(build).as_deref().map_err(|error| anyhow!("{error:#}"))
}

fn build() -> Result<PathBuf> {
    // With the binary in the same build, both share one build of their dependencies.
    let binary = perllint::build_with(&["-p", "probe", "-p", "perllint"])?;
    Ok(binary.with_file_name(format!("{DLL_PREFIX}probe{DLL_SUFFIX}")))
}
