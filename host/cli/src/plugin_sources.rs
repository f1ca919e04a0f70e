//! Where plugins come from.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};
use perllint_engine::{Plugins, paths};

use crate::args::ProjectArgs;
use crate::config::Config;
use crate::{bundled, trust};

/// The folder of the user's own plugins and trust list.
pub fn user_folder() -> Option<PathBuf> {
    // A relative one would lie in whatever project is being checked.
    let chosen =
        env::var_os("XDG_CONFIG_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let usual = || Some(env::home_dir()?.join(".config")).filter(|path| path.is_absolute());
    Some(chosen.or_else(usual)?.join("perllint"))
}

/// The plugins that are linked into the program.
pub fn bundled() -> Result<Plugins> {
    let mut plugins = Plugins::default();
    bundled::PLUGINS.iter().try_for_each(|plugin| plugins.link(plugin()))?;
    Ok(plugins)
}

/// The bundled plugins, and those that the user has asked for outside any config.
pub fn of_user(args: &ProjectArgs) -> Result<Plugins> {
    let mut plugins = if args.no_bundled { Plugins::default() } else { bundled()? };
    let search_path = env::var_os("PERLLINT_PLUGIN_PATH").unwrap_or_default();
    let searched = env::split_paths(&search_path).filter(|path| !path.as_os_str().is_empty());
    let own = user_folder().map(|folder| folder.join("plugins")).filter(|folder| folder.is_dir());
    for source in args.plugins.iter().cloned().chain(searched).chain(own) {
        shared_objects(&source)?.iter().try_for_each(|path| plugins.load(path))?;
    }
    Ok(plugins)
}

/// The shared objects that `config` names.
pub fn named_by(config: &Config) -> Result<Vec<PathBuf>> {
    let mut all = Vec::new();
    for source in &config.plugins {
        all.extend(shared_objects(&source.value).with_context(|| source.origin.clone())?);
    }
    Ok(all)
}

/// Adds the plugins that `config` names, if the user has agreed to run them.
pub fn add_from_config(plugins: &mut Plugins, config: &Config, args: &ProjectArgs) -> Result<()> {
    let Some(config_path) = &config.path else { return Ok(()) };
    let mut wanted = named_by(config)?;
    wanted.retain(|path| !plugins.has_loaded(path));
    // A config that the user pointed at is no stranger's.
    if !args.trust
        && args.config.is_none()
        && let Some((plugin, reason)) = trust::first_untrusted(config_path, &wanted)?
    {
        bail!(
            "{} names the plugin {}, which {reason}. A plugin runs with your rights: if you \
                 trust it, run `perllint trust` in {}, or pass `--trust` for one run",
            paths::shown(config_path).display(),
            paths::shown(plugin).display(),
            config.root.display(),
        );
    }
    Ok(wanted.iter().try_for_each(|path| plugins.load(&paths::shown(path)))?)
}

/// `source` itself, or the shared objects in that folder in the order of their names.
fn shared_objects(source: &Path) -> Result<Vec<PathBuf>> {
    if !source.is_dir() {
        return Ok(vec![source.to_owned()]);
    }
    let context = || format!("cannot read the plugin folder {}", source.display());
    let mut found = Vec::new();
    for entry in source.read_dir().with_context(context)? {
        let path = entry.with_context(context)?.path();
        if path.extension().is_some_and(|extension| extension == env::consts::DLL_EXTENSION) {
            found.push(path);
        }
    }
    found.sort();
    Ok(found)
}
