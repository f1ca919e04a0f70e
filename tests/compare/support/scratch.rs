//! Copies of this repository, and cheap builds of them.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use tempfile::TempDir;

use crate::{process, workspace};

/// Runs git in `folder`, as a user with no settings.
pub fn git(folder: &Path, arguments: &[&str]) -> Result<String> {
    let mut git = Command::new("git");
    git.args([
        "-c",
        "user.name=test",
        "-c",
        "user.email=test@example.invalid",
        "-c",
        "commit.gpgsign=false",
    ]);
    process::stdout(git.args(arguments).current_dir(folder))
}

/// A new git repository whose one commit holds this checkout as it is now, committed or not.
pub fn repository() -> Result<TempDir> {
    let copy = tempfile::tempdir()?;
    let listed =
        git(&workspace(), &["ls-files", "-z", "--cached", "--others", "--exclude-standard"])?;
    for name in listed.split('\0').filter(|name| workspace().join(name).is_file()) {
        let target = copy.path().join(name);
        fs::create_dir_all(target.parent().unwrap_or(copy.path()))?;
        fs::copy(workspace().join(name), target)?;
    }
    for arguments in [&["init"][..], &["add", "."], &["commit", "-m", "Copy the checkout"]] {
        git(copy.path(), arguments)?;
    }
    Ok(copy)
}

/// The folder that such copies are built in.
pub fn target() -> PathBuf {
    workspace().join("target/scratch")
}

/// Has any release build that `command` starts go unoptimized, and share its dependencies.
pub fn builds_quickly(command: &mut Command) -> &mut Command {
    let settings =
        [("OPT_LEVEL", "0"), ("LTO", "off"), ("CODEGEN_UNITS", "16"), ("DEBUG_ASSERTIONS", "true")];
    let settings = settings.map(|(name, value)| (format!("CARGO_PROFILE_RELEASE_{name}"), value));
    command.envs(settings).env("CARGO_TARGET_DIR", target())
}
