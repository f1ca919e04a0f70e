//! For each check whose safe fixes do more than respell, a program prints the same after them.
//!
//! Each program also holds the cases in which its check's fix would change the result. They pass
//! only as long as that fix is not offered as safe.

use std::fs;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;
use support::{perl, perllint, process};

use super::RESPELLING;

/// Its fixes are whatever a user's rule set says.
const USERS_OWN: &str = "rule-set";

#[derive(Deserialize)]
struct Listed {
    check: String,
    fix: Option<String>,
}

pub fn run() -> Result<()> {
    let listed: Vec<Listed> = serde_json::from_str(&process::stdout(
        perllint::command(&[])?.args(["list", "--format", "json"]),
    )?)?;
    let has_safe_fix = |listed: &Listed| {
        listed.fix.as_deref() == Some("safe")
            && !RESPELLING.contains(&listed.check.as_str())
            && listed.check != USERS_OWN
    };
    let checks: Vec<String> =
        listed.into_iter().filter(has_safe_fix).map(|listed| listed.check).collect();
    let failures: Vec<String> = checks
        .iter()
        .filter_map(|check| compare(check).err().map(|error| format!("{check}: {error:#}")))
        .collect();
    println!("{} programs ran before and after their fixes", checks.len());
    ensure!(failures.is_empty(), "\n{}", failures.join("\n"));
    Ok(())
}

fn compare(check: &str) -> Result<()> {
    let original =
        support::workspace().join(format!("tests/compare/comparisons/fixes/programs/{check}.pl"));
    let text = fs::read_to_string(&original)
        .with_context(|| format!("cannot read {}", original.display()))?;
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("program.pl");
    fs::write(&path, &text)?;
    let before = perl::run(perl::command(&[]).arg(&path))?;
    ensure!(before.success && !before.stdout.is_empty(), "the program fails: {}", before.stderr);

    process::stdout(
        perllint::command(&[])?
            .args(["--fix", "--fail-on", "never", "--checks", &format!("none,{check}")])
            .arg(&path),
    )?;
    let fixed = fs::read_to_string(&path)?;
    ensure!(fixed != text, "nothing was fixed");
    let after = perl::run(perl::command(&[]).arg(&path))?;
    ensure!(
        after.success && after.stdout == before.stdout,
        "{fixed}\nbefore: {}\nafter: {}{}",
        before.stdout,
        after.stdout,
        after.stderr
    );
    Ok(())
}
