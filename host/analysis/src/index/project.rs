//! The files under check, by what they declare.

use std::path::Path;
use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::summary::{Name, Names, Summary, file_module};

pub struct ProjectIndex {
    summaries: Vec<Arc<Summary>>,
    /// The files that put something into each package but `main`.
    by_package: FxHashMap<Name, Vec<u32>>,
    /// Each module that some file loads, and the last part of the path of each other file.
    loaded: OnceLock<Names>,
    /// The files and packages that have a sub of each name.
    by_sub: OnceLock<FxHashMap<Name, Vec<(u32, Name)>>>,
}

impl ProjectIndex {
    /// `summaries` are sorted by path, so that no answer depends on the order of the inputs.
    pub fn new(summaries: Vec<Arc<Summary>>) -> Self {
        let mut by_package: FxHashMap<Name, Vec<u32>> = FxHashMap::default();
        for (summary, id) in summaries.iter().zip(0..) {
            for name in summary.stashes.keys().filter(|name| &***name != "main") {
                by_package.entry(name.clone()).or_default().push(id);
            }
        }
        Self { summaries, by_package, loaded: OnceLock::new(), by_sub: OnceLock::new() }
    }

    pub fn packages(&self) -> impl Iterator<Item = &Name> {
        self.by_package.keys()
    }

    pub fn summaries_of<'a>(
        &'a self,
        package: &str,
    ) -> impl Iterator<Item = &'a Summary> + use<'a> {
        self.by_package.get(package).into_iter().flatten().map(|&id| &*self.summaries[id as usize])
    }

    /// The one file under check that `require FILE` could mean, wherever it is.
    pub fn module(&self, file: &str) -> Option<&Summary> {
        let mut homes = self
            .summaries_of(&file_module(file)?)
            .filter(|summary| Path::new(&summary.path).ends_with(file));
        homes.next().filter(|_| homes.next().is_none())
    }

    pub fn is_loaded(&self, file: &str) -> bool {
        let loaded = self.loaded.get_or_init(|| {
            let loads = self.summaries.iter().flat_map(|summary| &summary.loads);
            loads.map(|load| loaded_name(&load.file).into()).collect()
        });
        loaded.contains(loaded_name(file))
    }

    pub fn subs_named<'a>(
        &'a self,
        name: &str,
    ) -> impl Iterator<Item = (&'a Summary, &'a str)> + use<'a> {
        let by_sub = self.by_sub.get_or_init(|| {
            let mut by_sub: FxHashMap<Name, Vec<_>> = FxHashMap::default();
            for (summary, id) in self.summaries.iter().zip(0..) {
                for stash in summary.stashes.values() {
                    for name in stash.subs.keys().chain(&stash.mentions) {
                        by_sub.entry(name.clone()).or_default().push((id, stash.name.clone()));
                    }
                }
            }
            by_sub
        });
        by_sub
            .get(name)
            .into_iter()
            .flatten()
            .map(|(id, package)| (&*self.summaries[*id as usize], &**package))
    }
}

fn loaded_name(file: &str) -> &str {
    if file.ends_with(".pm") { file } else { file.rsplit(['/', '\\']).next().unwrap_or(file) }
}
