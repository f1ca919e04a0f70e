//! Installing and unpacking Debian packages.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;
use std::sync::atomic::{AtomicBool, Ordering};

use anyhow::{Context, Result};

use crate::process;

/// Installs those of `packages` that are missing. That takes root, or `sudo`.
pub fn install<S: AsRef<str>>(packages: &[S]) -> Result<()> {
    let installed = process::stdout(Command::new("dpkg-query").args([
        "-W",
        "-f",
        "${db:Status-Status} ${Package}\n",
    ]))?;
    let installed: BTreeSet<&str> =
        installed.lines().filter_map(|line| line.strip_prefix("installed ")).collect();
    let missing: Vec<&str> =
        packages.iter().map(AsRef::as_ref).filter(|name| !installed.contains(name)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    update()?;
    eprintln!("installing {}", missing.join(" "));
    process::stdout(apt_get()?.args(["install", "-y", "--no-install-recommends"]).args(missing))?;
    Ok(())
}

/// Unpacks `package` into the new folder `target`, without installing it.
pub fn unpack(package: &str, target: &Path) -> Result<()> {
    update()?;
    eprintln!("fetching {package}");
    let parent = target.parent().context("the corpus cannot be the root folder")?;
    fs::create_dir_all(parent)?;
    let scratch = tempfile::tempdir_in(parent)?;
    process::stdout(Command::new("apt-get").args(["download", package]).current_dir(&scratch))?;
    let archive = fs::read_dir(&scratch)?.next().context("apt-get downloaded nothing")??.path();
    let unpacked = scratch.path().join("unpacked");
    process::stdout(Command::new("dpkg").arg("-x").arg(archive).arg(&unpacked))?;
    Ok(fs::rename(unpacked, target)?)
}

/// The Perl libraries that `packages` depend on or recommend.
pub fn perl_dependencies(packages: &[&str]) -> Result<Vec<String>> {
    update()?;
    let listing = process::stdout(Command::new("apt-cache").arg("depends").args(packages))?;
    let names: BTreeSet<&str> = listing
        .lines()
        .filter_map(|line| line.trim_start_matches([' ', '|']).split_once(": "))
        .filter(|(relation, _)| matches!(*relation, "Depends" | "Recommends"))
        .map(|(_, name)| name)
        .filter(|name| name.starts_with("lib") && name.ends_with("-perl"))
        .collect();
    Ok(names.into_iter().map(String::from).collect())
}

fn update() -> Result<()> {
    static DONE: AtomicBool = AtomicBool::new(false);
    if !DONE.swap(true, Ordering::Relaxed) {
        process::stdout(apt_get()?.arg("update"))?;
    }
    Ok(())
}

/// `program`, through `sudo` unless the user is root.
pub fn as_root(program: &str) -> Result<Command> {
    let is_root = process::stdout(Command::new("id").arg("-u"))?.trim() == "0";
    let mut command = Command::new(if is_root { "env" } else { "sudo" });
    command.args(["DEBIAN_FRONTEND=noninteractive", program]);
    Ok(command)
}

fn apt_get() -> Result<Command> {
    let mut command = as_root("apt-get")?;
    command.args(["-o", "DPkg::Lock::Timeout=300"]);
    Ok(command)
}
