//! The files under check, by what they declare.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use super::Found;
use crate::library::layout::ends_in;
use crate::summary::{Name, Names, Stash, SubFacts, Summary, file_module, is_module_file};

pub struct ProjectIndex {
    summaries: Vec<Arc<Summary>>,
    /// The files that put something into each package but `main`.
    by_package: FxHashMap<Name, Vec<u32>>,
    /// The files and packages that load each module, or each other file by the last part of its path.
    loaders: OnceLock<FxHashMap<Name, Vec<(u32, Name)>>>,
    by_sub: OnceLock<FxHashMap<Name, Vec<Namesake>>>,
    sorted_packages: OnceLock<Vec<Name>>,
    loaded_modules: OnceLock<Vec<Name>>,
    loose_names: OnceLock<Names>,
}

/// A sub, or a mention of its name. The facts are a copy, so that namesakes lie together in memory.
struct Namesake {
    summary: u32,
    package: Name,
    facts: Option<SubFacts>,
}

impl ProjectIndex {
    pub fn new(mut summaries: Vec<Arc<Summary>>) -> Self {
        // So that no answer depends on the order of the inputs.
        summaries.sort_unstable_by(|one, other| one.path.cmp(&other.path));

        let mut by_package: FxHashMap<Name, Vec<u32>> = FxHashMap::default();
        for (summary, id) in summaries.iter().zip(0..) {
            for name in summary.stashes.keys().filter(|name| &***name != "main") {
                by_package.entry(name.clone()).or_default().push(id);
            }
        }
        Self {
            summaries,
            by_package,
            loaders: OnceLock::new(),
            by_sub: OnceLock::new(),
            sorted_packages: OnceLock::new(),
            loaded_modules: OnceLock::new(),
            loose_names: OnceLock::new(),
        }
    }

    /// In order.
    pub fn packages(&self) -> &[Name] {
        self.sorted_packages.get_or_init(|| {
            let mut packages: Vec<Name> = self.by_package.keys().cloned().collect();
            packages.sort_unstable();
            packages
        })
    }

    pub fn summaries_of<'a>(
        &'a self,
        package: &str,
    ) -> impl Iterator<Item = &'a Summary> + use<'a> {
        self.by_package.get(package).into_iter().flatten().map(|&id| &*self.summaries[id as usize])
    }

    /// The one file under check that `require FILE` could mean, wherever it is.
    pub fn module(&self, file: &str) -> Option<&Arc<Summary>> {
        let ids = self.by_package.get(file_module(file)?.as_str())?.iter();
        let mut homes = ids
            .map(|&id| &self.summaries[id as usize])
            .filter(|summary| ends_in(&summary.path, file));
        homes.next().filter(|_| homes.next().is_none())
    }

    pub fn is_loaded(&self, file: &str) -> bool {
        self.loaders_of(file).next().is_some()
    }

    /// The files under check that may load `guest`, each with the package that asks for it. A module
    /// with a `package` of its own is no guest. One without may be asked for by any end of its path.
    pub fn hosts_of<'a>(
        &'a self,
        guest: &'a Summary,
    ) -> impl Iterator<Item = (&'a Summary, &'a str)> {
        let path = &*guest.path;
        let most_parts = match path.ends_with(".pm") {
            true if guest.has_package() => 0,
            true => usize::MAX,
            false => 1,
        };
        let ends = path.rmatch_indices(['/', '\\']).map(|(at, _)| &path[at + 1..]).chain([path]);
        ends.take(most_parts).flat_map(|file| self.loaders_of(file))
    }

    fn loaders_of<'a>(
        &'a self,
        file: &str,
    ) -> impl Iterator<Item = (&'a Summary, &'a str)> + use<'a> {
        let places = self.loaders().get(loaded_name(file)).into_iter().flatten();
        places.map(|(id, package)| (&*self.summaries[*id as usize], &**package))
    }

    /// The files of the modules that the files under check load, in order.
    pub fn loaded_modules(&self) -> &[Name] {
        self.loaded_modules.get_or_init(|| {
            let modules = self.loaders().keys().filter(|file| is_module_file(file));
            let mut modules: Vec<Name> = modules.cloned().collect();
            modules.sort_unstable();
            modules
        })
    }

    fn loaders(&self) -> &FxHashMap<Name, Vec<(u32, Name)>> {
        self.loaders.get_or_init(|| {
            let mut loaders: FxHashMap<Name, Vec<_>> = FxHashMap::default();
            for (summary, id) in self.summaries.iter().zip(0..) {
                for load in &summary.loads {
                    loaders
                        .entry(loaded_name(&load.file).into())
                        .or_default()
                        .push((id, load.package.clone()));
                }
            }
            loaders
        })
    }

    /// Whether a file may get this sub or variable with no `require` in sight: from one that runs
    /// unknown files, or from one that nothing is seen to load and that the build may join to it.
    pub fn has_loose_name(&self, name: &str) -> bool {
        let gather = || {
            let mut names = Names::default();
            for summary in &self.summaries {
                let is_a_part = summary.only_defines && !self.is_loaded(&summary.path);
                let is_loose = |stash: &&Stash| {
                    summary.runs_unknown_files || is_a_part && stash.name == "main"
                };
                let stashes = summary.stashes.values().map(Box::as_ref).filter(is_loose);
                for stash in stashes {
                    names.extend(stash.subs.keys().chain(&stash.given_variables).cloned());
                }
            }
            names
        };
        self.loose_names.get_or_init(gather).contains(name)
    }

    /// The subs of this name, and an opaque one for each package that mentions it.
    pub fn subs_named<'a>(
        &'a self,
        name: &str,
    ) -> impl ExactSizeIterator<Item = Found<'a>> + use<'a> {
        let entry = self.by_sub.get_or_init(|| self.group_subs()).get_key_value(name);
        let (name, namesakes) = entry.map_or(("", &[][..]), |(name, all)| (name, all));
        namesakes.iter().map(move |Namesake { summary, package, facts }| match facts {
            Some(facts) => {
                Found { package, name, facts, summary: Some(&self.summaries[*summary as usize]) }
            }
            None => Found::opaque(package, ""),
        })
    }

    fn group_subs(&self) -> FxHashMap<Name, Vec<Namesake>> {
        let mut by_sub: FxHashMap<Name, Vec<_>> = FxHashMap::default();
        for (summary, id) in self.summaries.iter().zip(0..) {
            for stash in summary.stashes.values() {
                for name in stash.subs.keys().chain(&stash.mentions) {
                    // Most names have one sub, and a vector's first growth is to four.
                    let all = by_sub.entry(name.clone()).or_insert_with(|| Vec::with_capacity(1));
                    let facts = stash.subs.get(name).cloned();
                    all.push(Namesake { summary: id, package: stash.name.clone(), facts });
                }
            }
        }
        by_sub
    }
}

fn loaded_name(file: &str) -> &str {
    if file.ends_with(".pm") { file } else { file.rsplit(['/', '\\']).next().unwrap_or(file) }
}
