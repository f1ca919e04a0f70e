//! The list of the plugins that the user lets a project's config load.
//!
//! Trust is given to the very bytes of a plugin, in one project. So neither a pull that brings a
//! new plugin nor one that changes an old one runs anything unasked.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use anyhow::{Context, Result, ensure};
use perllint_engine::paths;
use serde::{Deserialize, Serialize};

use crate::{plugin_sources, storage};

const VERSION: u32 = 1;

#[derive(Serialize, Deserialize)]
struct TrustList {
    version: u32,
    /// By the real path of a config, the SHA-256 of each plugin that it may load.
    #[serde(default)]
    projects: BTreeMap<String, BTreeSet<String>>,
}

/// Where the list is kept.
pub fn path() -> Option<PathBuf> {
    Some(plugin_sources::user_folder()?.join("trusted.toml"))
}

fn read() -> Result<TrustList> {
    let empty = TrustList { version: VERSION, projects: BTreeMap::new() };
    let Some(path) = path() else { return Ok(empty) };
    let context = || format!("cannot read the trust list {}", path.display());
    let text = match fs::read_to_string(&path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(empty),
        text => text.with_context(context)?,
    };
    let list = toml::from_str(&text).map_err(|error| anyhow::anyhow!("{}", error.message()));
    let list: TrustList = list.with_context(context)?;
    ensure!(list.version <= VERSION, "{} was written by a newer perllint", path.display());
    Ok(list)
}

fn write(list: &TrustList) -> Result<()> {
    let path = path().context("there is no home folder to keep the trust list in")?;
    fs::create_dir_all(path.parent().unwrap_or(&path))
        .with_context(|| format!("cannot write {}", path.display()))?;
    storage::write_atomically(&path, toml::to_string(list)?.as_bytes())
}

/// The folder's links are resolved, but not the file's: a link to a trusted config, placed in
/// another project, is another config.
fn key(config: &Path) -> Result<String> {
    let folder = config.parent().unwrap_or(config).canonicalize()?;
    Ok(folder.join(config.file_name().unwrap_or_default()).to_string_lossy().into_owned())
}

fn fingerprint(plugin: &Path) -> Result<String> {
    let context = || format!("cannot load the plugin {}", paths::shown(plugin).display());
    ensure!(
        plugin.metadata().with_context(context)?.is_file(),
        "{}: not a regular file",
        context()
    );
    Ok(storage::sha256(&[&fs::read(plugin).with_context(context)?]))
}

/// The first of `plugins` that `config` may not load, and the end of a sentence that says why.
pub fn first_untrusted<'a>(
    config: &Path,
    plugins: &'a [PathBuf],
) -> Result<Option<(&'a Path, &'static str)>> {
    let Some(first) = plugins.first() else { return Ok(None) };
    let list = read()?;
    let Some(trusted) = list.projects.get(&key(config)?) else {
        return Ok(Some((first, "you have not trusted")));
    };
    for plugin in plugins {
        if !trusted.contains(&fingerprint(plugin)?) {
            return Ok(Some((plugin, "is new or has changed since you trusted this project")));
        }
    }
    Ok(None)
}

/// Lets `config` load `plugins` as they are now, and no others.
pub fn grant(config: &Path, plugins: &[PathBuf]) -> Result<()> {
    let mut list = read()?;
    let fingerprints = plugins.iter().map(|plugin| fingerprint(plugin)).collect::<Result<_>>()?;
    list.projects.insert(key(config)?, fingerprints);
    write(&list)
}

/// Takes that back, and says whether there was anything to take.
pub fn revoke(config: &Path) -> Result<bool> {
    let mut list = read()?;
    let was_trusted = list.projects.remove(&key(config)?).is_some();
    if was_trusted {
        write(&list)?;
    }
    Ok(was_trusted)
}
