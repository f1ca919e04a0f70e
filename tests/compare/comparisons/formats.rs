//! Other programs read the machine formats, with awkward file names and messages.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use support::{apt, perllint, process};

const NAMES: &[&str] = &["a, \"b\" <c> & 100%25: é😀.pl", "tab\tand\nnewline.pl", "#?[x] 'y'.pl"];
const CODE: &str = "echo('<b> & \"q\" ]]> 50%0A ::error::\n\tnext é😀');\nwrap(1); wrap(1);\n";

pub fn run() -> Result<()> {
    apt::install(&["python3-jsonschema", "python3-junitparser"])?;
    let folder = tempfile::tempdir()?;
    NAMES.iter().try_for_each(|name| fs::write(folder.path().join(name), CODE))?;
    for format in ["json", "sarif", "github", "gitlab", "junit"] {
        let mut command = perllint::command(&[])?;
        command.arg("--plugin").arg(support::plugins::probe()?).current_dir(&folder);
        let report = process::stdout(command.args([
            "--checks=probe",
            "--fail-on=never",
            "--format",
            format,
        ]))?;
        fs::write(folder.path().join(format!("report.{format}")), report)?;
    }
    let manual = fs::read_to_string(support::workspace().join("docs/configuration.md"))?;
    fs::write(folder.path().join("config.toml"), support::code_block(&manual, "checks ")?)?;
    fs::write(
        folder.path().join("schema.json"),
        process::stdout(perllint::command(&[])?.arg("schema"))?,
    )?;

    let mut python = Command::new("/usr/bin/python3");
    python
        .arg(support::workspace().join("tests/compare/comparisons/scripts/read_back.py"))
        .arg(sarif_schema(folder.path())?);
    print!(
        "{}",
        process::stdout(python.args(["schema.json", "config.toml"]).current_dir(&folder))?
    );
    Ok(())
}

/// The published schema, as the crate `serde-sarif` ships it. Cargo fetches that for a crate made
/// in `scratch`.
fn sarif_schema(scratch: &Path) -> Result<PathBuf> {
    let manifest = scratch.join("Cargo.toml");
    fs::write(
        &manifest,
        "package = { name = 'fetch', edition = '2024' }\nlib.path = 'none.rs'\n\
         dependencies.serde-sarif = '=0.8.0'\n[workspace]\n",
    )?;
    let mut cargo = Command::new(env!("CARGO"));
    let metadata = process::stdout(
        cargo.args(["metadata", "--format-version=1", "--manifest-path"]).arg(manifest),
    )?;
    let metadata: serde_json::Value = serde_json::from_str(&metadata)?;
    let mut packages = metadata["packages"].as_array().into_iter().flatten();
    let found = packages.find(|package| package["name"] == "serde-sarif");
    let manifest =
        found.and_then(|package| package["manifest_path"].as_str()).context("no serde-sarif")?;
    Ok(Path::new(manifest).with_file_name("src/schema.json"))
}
