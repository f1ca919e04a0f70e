//! A plugin built today loads in a host whose API has really grown, and the reverse is refused.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};
use support::{perllint, plugins, process, scratch};

/// Raises the API's minor version, and appends a function to each of its tables.
fn grow(api: &Path) -> Result<()> {
    let change = |file: &str, change: &dyn Fn(&str) -> Option<String>| -> Result<()> {
        let changed = change(&fs::read_to_string(api.join(file))?);
        ensure!(changed.is_some(), "{file} no longer has the shape that this test changes");
        Ok(fs::write(api.join(file), changed.unwrap_or_default())?)
    };
    let append = |text: &str, opening: &str, addition: &str| {
        let start = text.find(opening)? + opening.len();
        let end = start + text[start..].find('}')?;
        let separator = if text[..end].trim_end().ends_with([',', ';']) { "" } else { "," };
        Some(format!("{}{separator}{addition}{}", &text[..end], &text[end..]))
    };
    change("Cargo.toml", &|text| Some(text.replacen("\nversion = \"1.", "\nversion = \"1.99", 1)))?;
    for (file, table) in [("src/abi/plugin.rs", "PluginTable"), ("src/abi/host.rs", "HostTable")] {
        change(file, &|text| {
            let text = append(text, &format!("struct {table} {{"), "later: extern \"C\" fn()")?;
            Some(
                append(&text, &format!("new({table} {{"), "later")?
                    + "extern \"C\" fn later() {}\n",
            )
        })?;
    }
    Ok(())
}

pub fn run() -> Result<()> {
    let source = scratch::repository()?;
    grow(&source.path().join("plugin-api"))?;
    let mut cargo = Command::new(env!("CARGO"));
    cargo.args(["build", "--release", "-p", "perllint", "-p", "probe"]).current_dir(&source);
    process::stdout(scratch::builds_quickly(&mut cargo))?;
    let built = scratch::target().join("release");

    let code = ["--checks=none,probe", "-e", "old(); once(); once(); facts();"];
    let found = |host: &Path| -> Result<Vec<String>> {
        let mut command = Command::new(host);
        let findings = perllint::findings(
            command.args(["--no-config", "--plugin"]).arg(plugins::probe()?).args(code),
        )?;
        Ok(findings.into_iter().map(|finding| finding.message).collect())
    };
    let (today, later) = (found(perllint::binary()?)?, found(&built.join("perllint"))?);
    ensure!(today.len() == 3 && today == later, "today {today:?}, in the newer host {later:?}");

    let newer_plugin = built.join(plugins::probe()?.file_name().unwrap_or_default());
    let refused =
        process::output(perllint::command(&[])?.arg("--plugin").arg(newer_plugin).args(code))?;
    let message = String::from_utf8_lossy(&refused.stderr);
    ensure!(
        refused.status.code() == Some(2) && message.contains("needs a newer perllint"),
        "{message}"
    );
    Ok(())
}
