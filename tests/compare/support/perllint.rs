//! Building and running the `perllint` binary.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::OnceLock;
use std::{env, fs};

use anyhow::{Context, Result, anyhow};
use serde::Deserialize;

use crate::corpus::{Corpus, CorpusFile};
use crate::process;

/// One object of `--format json`.
#[derive(Clone, Debug, Deserialize)]
pub struct Finding {
    /// The check's word.
    pub check: String,
    /// What is wrong.
    pub message: String,
    /// The file, as it was given.
    pub path: PathBuf,
    /// The line, from 1.
    pub line: usize,
    /// The column, from 1.
    pub column: usize,
}

/// The binary: `PERLLINT_BINARY`, or else one built with the profile `PERLLINT_PROFILE` or `release`.
pub fn binary() -> Result<&'static Path> {
    static BINARY: OnceLock<Result<PathBuf>> = OnceLock::new();
    BINARY.get_or_init(build).as_deref().map_err(|error| anyhow!("{error:#}"))
}

/// A `PATH` on which `perllint` is that binary.
pub fn search_path() -> Result<std::ffi::OsString> {
    let (folder, usual) = (binary()?.with_file_name(""), env::var_os("PATH").unwrap_or_default());
    Ok(env::join_paths(std::iter::once(folder).chain(env::split_paths(&usual)))?)
}

fn build() -> Result<PathBuf> {
    match env::var_os("PERLLINT_BINARY") {
        Some(given) => Ok(std::path::absolute(given)?),
        None => build_with(&["--bin", "perllint"]),
    }
}

/// Builds `targets`, which have the binary among them, and gives the path of that.
pub(crate) fn build_with(targets: &[&str]) -> Result<PathBuf> {
    let profile = env::var("PERLLINT_PROFILE").unwrap_or_else(|_| "release".into());
    let messages = process::stdout(
        Command::new(env!("CARGO"))
            .args(["build", "--profile", &profile, "--message-format=json-render-diagnostics"])
            .args(targets)
            .current_dir(crate::workspace()),
    )?;
    messages
        .lines()
        .filter_map(|line| serde_json::from_str::<serde_json::Value>(line).ok())
        .find_map(|message| message["executable"].as_str().map(PathBuf::from))
        .context("cargo built no perllint binary")
}

/// The binary with `library` as `-I`, and no config or outside plugin.
pub fn command(library: &[PathBuf]) -> Result<Command> {
    let mut command = Command::new(binary()?);
    command.env_remove("PERL5LIB").env_remove("PERLLINT_PLUGIN_PATH").arg("--no-config");
    for folder in library {
        command.arg("-I").arg(folder);
    }
    Ok(command)
}

/// Runs `command` for JSON. Anything but a finished run is an error.
pub fn findings(command: &mut Command) -> Result<Vec<Finding>> {
    let output = process::output(command.args(["--format", "json"]))?;
    let stderr = String::from_utf8_lossy(&output.stderr);
    anyhow::ensure!(
        matches!(output.status.code(), Some(0 | 1 | 255)),
        "perllint ended with {}:\n{stderr}",
        output.status
    );
    serde_json::from_slice(&output.stdout)
        .with_context(|| format!("no JSON from perllint: {stderr}"))
}

/// What the option words `checks`, and no others, find in `paths`.
pub fn check<P: AsRef<OsStr>>(
    checks: &str,
    library: &[PathBuf],
    paths: impl IntoIterator<Item = P>,
) -> Result<Vec<Finding>> {
    findings(command(library)?.arg("--checks").arg(format!("none,{checks}")).args(paths))
}

/// What `checks` find in `corpus`, with each package taken as a project.
pub fn check_corpus(checks: &str, corpus: &Corpus) -> Result<Vec<Finding>> {
    let mut all = Vec::new();
    for package in &corpus.packages {
        all.extend(check(checks, &package.library, package.files.iter().map(|file| &file.path))?);
    }
    Ok(all)
}

/// What `checks` find in `source`, taken as the text of `file`.
pub fn check_changed(checks: &str, file: &CorpusFile, source: &[u8]) -> Result<Vec<Finding>> {
    let folder = tempfile::tempdir()?;
    let copy = folder.path().join(file.module_path().unwrap_or("copy.pl".as_ref()));
    fs::create_dir_all(copy.parent().unwrap_or(folder.path()))?;
    fs::write(&copy, source)?;
    let library: Vec<PathBuf> =
        std::iter::once(folder.path().to_owned()).chain(file.library.iter().cloned()).collect();
    check(checks, &library, [copy])
}
