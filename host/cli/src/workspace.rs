//! Finds the config that applies to a file, and makes a linter of each config.

use std::collections::HashMap;
use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Result, bail};
use perllint_engine::{Layer, Linter, Located, Plugins, Settings, paths};
use rustc_hash::FxHashMap;

use crate::args::ProjectArgs;
use crate::config::{Config, FILE_NAME};
use crate::plugin_sources;

/// What a command form changes in a project's settings, before the command line has its say.
pub type Adjust = Box<dyn Fn(&mut Settings, &Plugins) + Send>;

/// The projects that one command meets.
pub struct Workspace {
    args: ProjectArgs,
    adjust: Adjust,
    /// The plugins of every project, once they are needed.
    plugins: Option<Plugins>,
    /// The config where no `perllint.toml` is found, or none is looked for.
    fallback: Arc<Config>,
    /// By absolute folder.
    configs: FxHashMap<OsString, Arc<Config>>,
    /// By the path of their config.
    linters: HashMap<Option<PathBuf>, Arc<Linter>>,
}

impl Workspace {
    pub fn new(args: ProjectArgs) -> Result<Self> {
        let fallback = args.config.as_deref().map_or(Ok(Config::empty()), Config::read)?;
        Ok(Self {
            args,
            adjust: Box::new(|_, _| {}),
            plugins: None,
            fallback: Arc::new(fallback),
            configs: FxHashMap::default(),
            linters: HashMap::new(),
        })
    }

    /// Has `adjust` change the settings of each project.
    pub fn adjusted(self, adjust: impl Fn(&mut Settings, &Plugins) + Send + 'static) -> Self {
        Self { adjust: Box::new(adjust), ..self }
    }

    /// The config for the files in `folder`.
    pub fn config_in(&mut self, folder: &Path) -> Result<Arc<Config>> {
        if self.args.no_config || self.args.config.is_some() {
            return Ok(self.fallback.clone());
        }
        let folder = paths::absolute(folder);
        let (mut passed, mut config) = (Vec::new(), self.fallback.clone());
        for folder in folder.ancestors() {
            if let Some(known) = self.configs.get(folder.as_os_str()) {
                config = known.clone();
                break;
            }
            passed.push(folder);
            let path = folder.join(FILE_NAME);
            if path.symlink_metadata().is_ok() {
                tracing::debug!("reading {}", path.display());
                config = Arc::new(Config::read(&path)?);
                break;
            }
        }
        self.configs.extend(passed.into_iter().map(|folder| (folder.into(), config.clone())));
        Ok(config)
    }

    /// The config for the file at `path`, which need not exist.
    pub fn config_for(&mut self, path: &Path) -> Result<Arc<Config>> {
        let path = paths::absolute(path);
        self.config_in(path.parent().unwrap_or(&path))
    }

    /// The linter of the project in the current folder.
    pub fn linter_here(&mut self) -> Result<Arc<Linter>> {
        let config = self.config_in(".".as_ref())?;
        self.linter(&config)
    }

    /// The linter of a config. Making it loads the plugins that the config names.
    pub fn linter(&mut self, config: &Config) -> Result<Arc<Linter>> {
        if let Some(linter) = self.linters.get(&config.path) {
            return Ok(linter.clone());
        }
        let mut plugins = match &self.plugins {
            Some(plugins) => plugins.clone(),
            None => self.plugins.insert(plugin_sources::of_user(&self.args)?).clone(),
        };
        plugin_sources::add_from_config(&mut plugins, config, &self.args)?;
        let settings = self.settings(config, &plugins);
        let linter = Arc::new(Linter::new(plugins, settings)?);
        let catalog = linter.catalog();
        if let Some(table) = config.option_tables.iter().find(|t| catalog.find(&t.value).is_none())
        {
            bail!("{}: {}", table.origin, catalog.unknown(&table.value));
        }
        self.linters.insert(config.path.clone(), linter.clone());
        Ok(linter)
    }

    fn settings(&self, config: &Config, plugins: &Plugins) -> Settings {
        let values = |paths: &[Located<PathBuf>]| -> Vec<PathBuf> {
            paths.iter().map(|path| path.value.clone()).collect()
        };
        let lib = self.args.lib.iter().map(|folder| paths::absolute(folder));
        let packages = self.args.packages.iter().map(|name| Located::new("-u", name.clone()));
        let mut settings = Settings {
            root: config.root.clone(),
            layers: config.layers.clone(),
            packages: config.packages.iter().cloned().chain(packages).collect(),
            analysis: Arc::new(perllint_analysis::Settings {
                lib: lib.chain(values(&config.lib)).collect(),
                stubs: values(&config.stubs),
                ..Default::default()
            }),
            every_kind: std::env::var_os("PERLLINT_EVERY_KIND").is_some(),
            ..Settings::default()
        };
        (self.adjust)(&mut settings, plugins);
        let words = self.args.checks.iter().map(|word| word.trim()).filter(|word| !word.is_empty());
        settings.layers.push(Layer::of_words("the command line", words));
        settings
    }
}
