//! Answers what a plugin asks about the run.

use std::cell::RefCell;

use perllint_plugin_api::abi::{Host, RawHost, RawProject};
use perllint_plugin_api::{LazyTables, Level};
use rustc_hash::FxHashMap;

use crate::paths::Globs;
use crate::{Catalog, Settings};

/// The host's side of one call into a plugin.
#[derive(Default)]
pub(crate) struct Services<'a> {
    pub plugin: &'a str,
    /// The catalog and, by check, whether it is on; none while the plugins are being configured.
    pub enabled: Option<(&'a Catalog, &'a [bool])>,
    pub tables: Option<&'a dyn LazyTables>,
    pub relative_path: &'a str,
}

impl Services<'_> {
    /// Runs `call` with the project as a plugin is to see it.
    pub fn lend<T>(&self, settings: &Settings, call: impl FnOnce(RawProject<'_>) -> T) -> T {
        let (host, root): (&dyn Host, _) = (self, settings.root.to_string_lossy());
        call(RawProject {
            root: (*root).into(),
            dialect: settings.dialect,
            host: RawHost::new(&host),
        })
    }
}

impl Host for Services<'_> {
    fn is_enabled(&self, word: &str) -> bool {
        self.enabled.is_some_and(|(catalog, enabled)| {
            catalog.find(word).is_some_and(|check| enabled[check.id.index()])
        })
    }

    fn tables(&self) -> Option<&dyn LazyTables> {
        self.tables
    }

    fn relative_path(&self) -> &str {
        self.relative_path
    }

    fn matches(&self, glob: &str, path: &str) -> Option<bool> {
        thread_local! {
            static COMPILED: RefCell<FxHashMap<String, Option<Globs>>> = RefCell::default();
        }
        COMPILED.with_borrow_mut(|compiled| {
            let globs = compiled.entry(glob.to_owned()).or_insert_with(|| Globs::new([glob]).ok());
            Some(globs.as_ref()?.matches(path.as_ref()))
        })
    }

    fn logs(&self, level: Level) -> bool {
        match level {
            Level::WARN => tracing::enabled!(tracing::Level::WARN),
            Level::INFO => tracing::enabled!(tracing::Level::INFO),
            Level::DEBUG => tracing::enabled!(tracing::Level::DEBUG),
            _ => tracing::enabled!(tracing::Level::TRACE),
        }
    }

    fn log(&self, level: Level, message: &str) {
        let plugin = self.plugin;
        match level {
            Level::WARN => tracing::warn!("{plugin}: {message}"),
            Level::INFO => tracing::info!("{plugin}: {message}"),
            Level::DEBUG => tracing::debug!("{plugin}: {message}"),
            _ => tracing::trace!("{plugin}: {message}"),
        }
    }
}
