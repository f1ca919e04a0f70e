//! What lies beyond a file's own imports: all that it loads, directly or not.

use std::collections::VecDeque;
use std::path::Path;
use std::ptr;
use std::sync::Arc;

use perllint_plugin_api::Lookup;
use rustc_hash::FxHashSet;

use super::{Far, Package, Part, Parts, Resolver, sorted};
use crate::library::layout::ends_in;
use crate::library::{Link, Module};
use crate::summary::{
    Fingerprint, Load, LoadKind, Name, NameFilter, Summary, file_module, module_file,
};

/// How many files are followed up from one that is required.
const MOST_HOSTS: usize = 32;

/// Each is looked up by its whole name, so all of an endless name's would take quadratic room.
const MOST_OUTER_PACKAGES: usize = 32;

/// The files that are loaded by the time that some code runs.
#[derive(Default)]
pub struct World<'p> {
    pub summaries: Vec<&'p Summary>,
    seen: FxHashSet<*const Summary>,
    /// What the project's own files load and cannot be found, sorted.
    pub missing: Vec<&'p str>,
    /// No plain module is left out. See [`super::shortcuts`].
    is_whole: bool,
}

impl World<'_> {
    /// An empty one, for a walk that takes no shortcuts.
    pub fn whole() -> Self {
        Self { is_whole: true, ..Self::default() }
    }

    fn has(&self, summary: &Summary) -> bool {
        self.seen.contains(&ptr::from_ref(summary))
    }

    /// The missing modules that have the top namespace of `package`.
    pub fn missing_kin(&self, package: &str) -> impl Iterator<Item = String> {
        of_family(&self.missing, package).iter().filter_map(|file| file_module(file))
    }
}

/// Those of the sorted `files` that have the top namespace of `package`.
pub fn of_family<'a, T: AsRef<str>>(files: &'a [T], package: &str) -> &'a [T] {
    // `.`, `/` and `0` follow each other, so `Shop.pm` and all of `Shop/` lie together.
    let [start, end] = ['.', '0'].map(|next| {
        let bound = format!("{}{next}", top_namespace(package));
        files.partition_point(|file| file.as_ref() < &*bound)
    });
    &files[start..end]
}

/// `Shop` for `Shop::Cart`.
pub fn top_namespace(package: &str) -> &str {
    &package[..package.bytes().position(|byte| byte == b':').unwrap_or(package.len())]
}

/// `Shop::Cart` and `Shop` for `Shop::Cart::Item`.
pub fn outer_packages(package: &str) -> impl Iterator<Item = &str> + Clone {
    package.rmatch_indices("::").take(MOST_OUTER_PACKAGES).map(|(at, _)| &package[..at])
}

impl<'p> Resolver<'p> {
    /// What the file loads, without most of the plain modules. Whatever is sought here must be
    /// something that [`Self::is_plain`] rules out, or that the project's index has too.
    pub(super) fn world(&self) -> &World<'p> {
        self.world.get_or_init(|| self.loaded_by([self.own], &World::default()))
    }

    /// All that the file loads, which may be the whole project.
    pub(super) fn whole_world(&self) -> &World<'p> {
        self.whole_world.get_or_init(|| self.loaded_by([self.own], &World::whole()))
    }

    /// A world that has each loaded file whose part of `package` could be taken for another's.
    fn world_for(&self, package: &str) -> &World<'p> {
        let defines = |part: &Part<'p>| part.stash.is_declared || !part.stash.subs.is_empty();
        let parts = self.project.summaries_of(package).filter_map(|its| Part::of(its, package));
        let has_rivals = package == "main" || parts.filter(defines).nth(1).is_some();
        if has_rivals { self.whole_world() } else { self.world() }
    }

    /// What more is loaded by the sources of the modules that declarations stand in for.
    fn hidden_world(&self) -> &World<'p> {
        self.hidden_world.get_or_init(|| {
            let modules = self.own.loads.iter().map(|load| self.module(&load.file));
            self.loaded_by(
                modules.filter_map(|module| module.hidden_summary(self.store)),
                self.world(),
            )
        })
    }

    /// The parts that have the sub `name` or may get it, in the loaded files not under check.
    pub(super) fn library_parts_with(&self, name: &str) -> impl Iterator<Item = Part<'p>> {
        let fingerprint = Fingerprint::of(name);
        let likely =
            self.library_parts().iter().filter(move |(subs, _)| subs.may_have(fingerprint));
        (likely.map(|&(_, part)| part)).filter(move |part| {
            part.stash.subs.contains_key(name) || part.stash.mentions.contains(name)
        })
    }

    fn library_parts(&self) -> &[(NameFilter, Part<'p>)] {
        self.library_parts.get_or_init(|| {
            let summaries = self
                .world()
                .summaries
                .iter()
                .copied()
                .filter(|summary| !self.store.is_input(summary));
            summaries
                .flat_map(|summary| {
                    summary.stashes.values().map(move |stash| Part { summary, stash })
                })
                .filter(|part| !(part.stash.subs.is_empty() && part.stash.mentions.is_empty()))
                .map(|part| (*part.stash.sub_filter(), part))
                .collect()
        })
    }

    /// `starts` and what they load, but for what is `known`. What a library loads only on demand
    /// is left out: there is a great deal of it, and code outside the library cannot count on it.
    pub(super) fn loaded_by(
        &self,
        starts: impl IntoIterator<Item = &'p Summary>,
        known: &World<'p>,
    ) -> World<'p> {
        let mut world = World { is_whole: known.is_whole, ..World::default() };
        let mut pending: VecDeque<_> =
            starts.into_iter().map(|start| (start, true, false)).collect();
        while let Some((summary, is_own, is_plain)) = pending.pop_back() {
            if !world.seen.insert(summary) {
                continue;
            }
            world.summaries.push(summary);
            let links = match is_plain && !world.is_whole {
                true => self.exits(summary, is_own),
                false => self.links(summary, is_own),
            };
            for link in links {
                match link.summary.as_deref() {
                    Some(loaded) if known.has(loaded) || loaded.path == self.own.path => {}
                    // A file that is reached in both ways has to be met as the project's own first.
                    Some(loaded) if link.is_own => pending.push_back((loaded, true, link.is_plain)),
                    Some(loaded) => pending.push_front((loaded, false, link.is_plain)),
                    None => world.missing.push(&link.file),
                }
            }
        }
        world.missing = sorted(world.missing);
        world
    }

    /// What `summary` loads, but for pragmas. Deferred loads and missing files count if it `is_own`.
    pub(super) fn links(&self, summary: &Summary, is_own: bool) -> &'p [Link] {
        let link = |load: &Load| {
            let module = (is_own || !load.is_deferred).then(|| self.module(&load.file))?;
            let loaded = (!module.is_pragma).then(|| self.summary_of(module, &load.file))?;
            (is_own || loaded.is_some()).then(|| Link {
                file: load.file.clone(),
                summary: loaded.cloned(),
                is_own: is_own && module.is_own,
                is_plain: loaded.is_some_and(|loaded| self.is_plain(loaded)),
            })
        };
        self.search.links(summary, is_own, || summary.loads.iter().filter_map(link).collect())
    }

    /// What `require FILE` loads: the `module` of the library path, or else a file under check.
    pub(super) fn summary_of(&self, module: &'p Module, file: &str) -> Option<&'p Arc<Summary>> {
        module.shared_summary(self.store).or_else(|| self.project.module(file))
    }

    /// The parts of `package` that are not near.
    pub(super) fn far<'a>(&self, package: &'a Package<'p>) -> &'a Parts<'p> {
        &self.beyond(package).parts
    }

    pub(super) fn beyond<'a>(&self, package: &'a Package<'p>) -> &'a Far<'p> {
        package.far.get_or_init(|| {
            let (name, world) = (&*package.name, self.world_for(&package.name));
            let homes = package.near.parts.iter().map(|part| part.summary);
            let beside =
                self.loaded_by(homes.clone().filter(|&home| !ptr::eq(home, self.own)), world);
            let summaries = (world.summaries.iter().chain(&beside.summaries).copied())
                .chain(self.namespace_modules(name))
                .chain(self.project.summaries_of(name));
            // The file that a stub or a declaration stands in for has no say.
            let replaced = package
                .home
                .path
                .as_deref()
                .and_then(Path::to_str)
                .filter(|_| package.near.is_declared());
            let mut seen: FxHashSet<&str> = homes.map(|home| &*home.path).chain(replaced).collect();
            let is_stubbed = |part: &Part<'p>| {
                package.home.is_stub && ends_in(&part.summary.path, &module_file(name))
            };
            let parts = summaries.filter_map(|summary| Part::of(summary, name));
            let parts = parts.filter(|part| {
                !package.is_ignored && !is_stubbed(part) && seen.insert(&part.summary.path)
            });
            let libraries = beside.summaries.iter().flat_map(|summary| &summary.xs_libraries);
            Far {
                parts: Parts::new(parts.collect()),
                libraries: libraries.map(Name::as_str).collect(),
            }
        })
    }

    /// The packages that load this file, directly or not. Its code before any `package` is compiled
    /// in them.
    pub(super) fn hosts(&self) -> &Parts<'p> {
        self.hosts.get_or_init(|| {
            let (mut parts, mut pending, mut seen) =
                (Vec::new(), vec![self.own], FxHashSet::default());
            while let Some(file) = pending.pop().filter(|_| seen.len() < MOST_HOSTS) {
                for (summary, package) in self.project.hosts_of(file) {
                    parts.extend(Part::of(summary, package));
                    pending.extend(seen.insert(ptr::from_ref(summary)).then_some(summary));
                }
            }
            Parts::new(parts)
        })
    }

    /// What the files that `package` requires, directly or not, have before any `package`. Perl
    /// compiles that in the package of the first `require` or `do` that asks for the file.
    pub(super) fn guests<'a>(&self, package: &'a Package<'p>) -> &'a Parts<'p> {
        package.guests.get_or_init(|| {
            let hosts = package.near.parts.iter().chain(&self.far(package).parts);
            let mut pending: Vec<_> = hosts.map(|part| (part.summary, &*part.stash.name)).collect();
            let (mut parts, mut seen) = (Vec::new(), FxHashSet::default());
            while let Some((host, name)) = pending.pop() {
                for guest in host.loads_of(name).filter_map(|load| self.guest(load)) {
                    if seen.insert(ptr::from_ref(guest)) {
                        parts.extend(Part::of(guest, "main"));
                        pending.push((guest, "main"));
                    }
                }
            }
            Parts::new(parts)
        })
    }

    /// What a module has before its `package` is for itself, so `use` brings only one that has none.
    fn guest(&self, load: &Load) -> Option<&'p Summary> {
        let is_required = load.kind == LoadKind::Require;
        let module = Some(self.module(&load.file)).filter(|it| is_required || !it.is_pragma)?;
        module.summary(self.store).filter(|it| is_required || !it.has_package())
    }

    /// The modules `Shop::Cart` and `Shop`, for `Shop::Cart::Item`. Either may define it.
    pub(super) fn namespace_modules<'a>(
        &'a self,
        package: &'a str,
    ) -> impl Iterator<Item = &'p Summary> + 'a {
        outer_packages(package).filter_map(|outer| self.module_summary(outer))
    }

    /// Whether a file under check defines the package, or this file loads one that does.
    pub fn known_package(&self, name: &str) -> Lookup<()> {
        let declares = |summary: &Summary| summary.stashes.contains_key(name);
        let file = module_file(name);
        let loads = |summary: &Summary| summary.loads_file(&file);
        if declares(self.own) || name == "main" || self.project.summaries_of(name).next().is_some()
        {
            return Lookup::Found(());
        }
        if loads(self.own) {
            return if self.module(&file).exists() {
                Lookup::Found(())
            } else {
                Lookup::Unknowable
            };
        }
        let world = if self.project.is_loaded(&file) { self.whole_world() } else { self.world() };
        let mut all = world.summaries.iter().chain(&self.hidden_world().summaries);
        if all.clone().any(|summary| declares(summary) || loads(summary)) {
            return Lookup::Found(());
        }
        let may_make_it = |summary: &&Summary| {
            (summary.has_xs || summary.loads_are_computed)
                && summary.stashes.keys().any(|other| top_namespace(other) == top_namespace(name))
        };
        let is_unknowable = self.settings.ignores(name)
            || super::subs::is_perls_own(name)
            || !world.missing.is_empty()
            || self.own.loads_are_computed
            || self.own.generates
            || self.own.stashes.values().any(|stash| stash.mentions.contains(name))
            || !self.own.is_program && self.project.is_loaded(&file)
            || all.any(may_make_it);
        if is_unknowable { Lookup::Unknowable } else { Lookup::Absent }
    }

    pub fn package_names(&self) -> Vec<&'p str> {
        let loaded = self.world().summaries.iter().flat_map(|summary| summary.stashes.keys());
        // The project's are many and in order, so the few others are put in among them.
        let (mut names, mut rest) = (Vec::new(), self.project.packages());
        for name in sorted(loaded.map(|name| &**name)) {
            if let Err(place) = rest.binary_search_by(|other| other.as_str().cmp(name)) {
                names.extend(rest[..place].iter().map(Name::as_str).chain([name]));
                rest = &rest[place..];
            }
        }
        names.extend(rest.iter().map(Name::as_str));
        names
    }

    /// The file that a `use` or `require` finds.
    pub fn loaded_path(&self, file: &str) -> Lookup<&'p str> {
        let module = self.module(file);
        let name = file_module(file).unwrap_or_default();
        let is_inline = self.own.stashes.get(&*name).is_some_and(|stash| stash.is_declared);
        if module.exists() {
            Lookup::Found(module.path.as_deref().and_then(Path::to_str).unwrap_or_default())
        } else if let Some(summary) = self.project.module(file) {
            Lookup::Found(&summary.path)
        } else if self.own.library_is_computed || self.settings.ignores(&name) || is_inline {
            Lookup::Unknowable
        } else {
            Lookup::Absent
        }
    }

    /// The project's own files that this one loads, directly or not.
    pub fn own_loaded_files(&self) -> Vec<&'p Path> {
        let loads = self.whole_world().summaries.iter().flat_map(|summary| &summary.loads);
        let loads = loads.filter(|load| {
            !file_module(&load.file).is_some_and(|name| self.settings.ignores(&name))
        });
        let modules = loads
            .map(|load| self.module(&load.file))
            .filter(|module| module.is_own && !module.is_stub);
        let paths = modules
            .filter_map(|module| module.path.as_deref()?.to_str())
            .filter(|path| *path != self.own.path);
        sorted(paths).into_iter().map(Path::new).collect()
    }

    /// The files that have subs of `package`.
    pub fn package_files(&self, package: &str) -> Vec<&'p Path> {
        let package = self.package(package);
        let loaded =
            self.far(&package).parts.iter().filter(|part| self.whole_world().has(part.summary));
        let parts = package.near.parts.iter().chain(loaded);
        let paths = parts
            .filter(|part| part.stash.is_declared || !part.stash.subs.is_empty())
            .map(|part| &*part.summary.path);
        let home = package.home.path.as_deref().and_then(Path::to_str);
        let is_real =
            |path: &&str| !(path.is_empty() || package.home.is_stub && Some(*path) == home);
        sorted(paths.chain(home).filter(is_real)).into_iter().map(Path::new).collect()
    }
}
