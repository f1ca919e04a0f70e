//! The plugins of a run, whether linked in or loaded.

mod loader;

use std::path::{Path, PathBuf};
use std::sync::Arc;

use perllint_plugin_api::Plugin;
use perllint_plugin_api::abi::{Manifest, PluginTableRef};

pub use loader::LoadError;

/// A plugin that is ready to be called.
pub struct LoadedPlugin {
    /// What it says about itself.
    pub manifest: Manifest,
    /// The shared object that it came from; none if it is linked in.
    pub path: Option<PathBuf>,
    pub(crate) table: PluginTableRef,
}

impl LoadedPlugin {
    fn new(table: PluginTableRef, path: Option<PathBuf>) -> Result<Self, LoadError> {
        match table.describe()().into_result() {
            Ok(manifest) => Ok(Self { manifest, path, table }),
            Err(fault) => Err(LoadError::new(
                path.as_deref().unwrap_or("a bundled plugin".as_ref()),
                format!("it {}", fault.message),
            )),
        }
    }

    /// The word that turns on all its checks.
    pub fn name(&self) -> &str {
        &self.manifest.name
    }

    /// Its name and where it came from, to tell it from any other.
    pub(crate) fn identity(&self) -> String {
        match &self.path {
            Some(path) => format!("the plugin `{}` ({})", self.name(), path.display()),
            None => format!("the bundled plugin `{}`", self.name()),
        }
    }
}

/// A set of plugins.
#[derive(Clone, Default)]
pub struct Plugins(Vec<Arc<LoadedPlugin>>);

impl Plugins {
    /// Adds a plugin that is linked into this program.
    pub fn link(&mut self, plugin: Plugin) -> Result<(), LoadError> {
        self.0.push(Arc::new(LoadedPlugin::new(plugin.0, None)?));
        Ok(())
    }

    /// Loads the shared object at `path`, unless it is loaded already. That runs its code.
    pub fn load(&mut self, path: &Path) -> Result<(), LoadError> {
        let real = path.canonicalize().map_err(|error| LoadError::new(path, error))?;
        if !self.has_loaded(&real) {
            let plugin = LoadedPlugin::new(loader::open(path, &real)?, Some(path.to_owned()))?;
            tracing::debug!("loaded {}", plugin.identity());
            self.0.push(Arc::new(plugin));
        }
        Ok(())
    }

    /// Whether the shared object at `path` is among them, under any of its names.
    pub fn has_loaded(&self, path: &Path) -> bool {
        let mut loaded = self.iter().filter_map(|plugin| plugin.path.as_ref()?.canonicalize().ok());
        path.canonicalize().is_ok_and(|real| loaded.any(|other| other == real))
    }

    /// The plugins, in the order in which they were added.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = &LoadedPlugin> {
        self.0.iter().map(|plugin| &**plugin)
    }
}

impl std::ops::Index<usize> for Plugins {
    type Output = LoadedPlugin;

    fn index(&self, index: usize) -> &LoadedPlugin {
        &self.0[index]
    }
}
