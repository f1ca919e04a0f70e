//! The summary of every file that has been read, by its path.

use std::ffi::{OsStr, OsString};
use std::fs::Metadata;
use std::path::Path;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::time::SystemTime;

use memchr::memmem;
use perllint_plugin_api::abi::guard;
use rustc_hash::FxHashMap;

use super::declarations::{Collection, Declaration};
use super::listings::Listings;
use super::shared_map::SharedMap;
use super::shared_object::NamedPackages;
use crate::summary::{Names, Summary, quoted_names, summarize};
use crate::{MAX_SOURCE_BYTES, Source};

/// By absolute and normal paths, which are quicker to hash as bytes than as a [`Path`].
pub type ByPath<T> = FxHashMap<OsString, T>;

pub type Overlays = ByPath<Arc<Source>>;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Stamp {
    size: u64,
    changed: Option<SystemTime>,
}

/// Summaries of library files that outlive one run, for the language server and rounds of fixes.
#[derive(Default)]
pub struct Cache(Mutex<ByPath<(Stamp, Arc<Summary>)>>);

type Slots<T> = SharedMap<OsString, Box<OnceLock<T>>>;

pub struct Store {
    /// The files under check.
    pub inputs: ByPath<Arc<Summary>>,
    pub listings: Listings,
    /// The stamp of each path that was asked about, if it is a file.
    stamps: SharedMap<OsString, Option<Stamp>>,
    /// The texts under check and the overlays, which are read and searched in place of their files.
    texts: Overlays,
    cache: Arc<Cache>,
    read: Slots<Option<Arc<Summary>>>,
    /// The few files that have been searched for a name.
    searched: Slots<Option<Vec<u8>>>,
    named: Slots<NamedPackages>,
    quoted: Slots<Names>,
    /// By the file that they stand in for, or their module's name if it is not installed.
    declared: Slots<Arc<Summary>>,
}

impl Store {
    pub fn new(
        inputs: ByPath<Arc<Summary>>,
        texts: Overlays,
        listings: Listings,
        cache: Arc<Cache>,
    ) -> Self {
        Self {
            inputs,
            listings,
            stamps: SharedMap::default(),
            texts,
            cache,
            read: SharedMap::default(),
            searched: SharedMap::default(),
            named: SharedMap::default(),
            quoted: SharedMap::default(),
            declared: SharedMap::default(),
        }
    }

    /// Whether there is such a file, in memory or on the disk.
    pub fn has_file(&self, path: &Path) -> bool {
        self.texts.contains_key(path.as_os_str()) || self.stamp(path).is_some()
    }

    /// Whether it is that of a file under check.
    pub fn is_input(&self, summary: &Summary) -> bool {
        self.inputs.contains_key(OsStr::new(&summary.path))
    }

    pub fn summary(&self, path: &Path) -> Option<&Arc<Summary>> {
        self.inputs
            .get(path.as_os_str())
            .or_else(|| slot(&self.read, path).get_or_init(|| self.read_file(path)).as_ref())
    }

    /// A declaration, brought up to date if another version of the module is installed at `path`.
    /// With none installed, the code may be meant for any perl, so what later ones have counts too.
    pub fn declared(
        &self,
        module: &str,
        declaration: Declaration,
        path: Option<&Path>,
    ) -> &Arc<Summary> {
        slot(&self.declared, path.unwrap_or(module.as_ref())).get_or_init(|| {
            let mut summary = declaration.summary();
            if path.is_none()
                && let Some(later) = Declaration::later(module)
            {
                later.add_to(&mut summary);
            }
            let is_other_version = |path: &&Path| {
                !self
                    .source(path)
                    .is_some_and(|source| has_version(source.text(), declaration.version))
            };
            let path = path
                .filter(|_| declaration.collection == Collection::Core)
                .filter(is_other_version);
            if let Some(real) = path.and_then(|path| self.summary(path)) {
                update(&mut summary, real);
            }
            Arc::new(summary)
        })
    }

    /// The contents of a module or a shared object.
    pub fn bytes(&self, path: &Path) -> Option<&[u8]> {
        let is_small = |stamp: Stamp| stamp.size <= MAX_SOURCE_BYTES as u64;
        if let Some(source) = self.texts.get(path.as_os_str()) {
            return Some(source.text().as_bytes());
        }
        let read = || self.stamp(path).is_some_and(is_small).then(|| std::fs::read(path).ok())?;
        slot(&self.searched, path).get_or_init(read).as_deref()
    }

    /// The packages that the shared object at `path` has names under.
    pub fn named_packages(&self, path: &Path) -> &NamedPackages {
        slot(&self.named, path)
            .get_or_init(|| NamedPackages::of(self.bytes(path).unwrap_or_default()))
    }

    /// The [`quoted_names`] of the module at `path`. Few are asked for, so no summary holds them.
    pub fn quoted_names(&self, path: &Path) -> &Names {
        let read = || {
            let source = self.source(path)?;
            guard(|| quoted_names(&perllint_syntax::parse(source.text()).file(source.text()))).ok()
        };
        slot(&self.quoted, path).get_or_init(|| read().unwrap_or_default())
    }

    fn stamp(&self, path: &Path) -> Option<Stamp> {
        self.stamps.insert_cloned(path.into(), |_| {
            let metadata = path.metadata().ok().filter(Metadata::is_file)?;
            Some(Stamp { size: metadata.len(), changed: metadata.modified().ok() })
        })
    }

    fn source(&self, path: &Path) -> Option<Arc<Source>> {
        self.texts.get(path.as_os_str()).cloned().or_else(|| {
            let source = Source::read_regular(path, self.stamp(path)?.size)
                .inspect_err(|error| tracing::debug!(?path, %error, "cannot read a module"));
            source.ok().map(Arc::new)
        })
    }

    fn read_file(&self, path: &Path) -> Option<Arc<Summary>> {
        let cache = || self.cache.0.lock().unwrap_or_else(PoisonError::into_inner);
        let is_on_disk = !self.texts.contains_key(path.as_os_str());
        let stamp = self.stamp(path).filter(|stamp| is_on_disk && stamp.changed.is_some());
        if let Some((_, summary)) =
            cache().get(path.as_os_str()).filter(|(known, _)| Some(*known) == stamp)
        {
            return Some(Arc::clone(summary));
        }
        tracing::trace!(?path, "reading a module");
        let source = self.source(path)?;
        let summary = guard(|| {
            let parsed = perllint_syntax::parse(source.text());
            summarize(&parsed.file(source.text()), path, parsed.is_damaged())
        });
        let summary = Arc::new(summary.ok()?);
        cache().extend(stamp.map(|stamp| (path.into(), (stamp, Arc::clone(&summary)))));
        Some(summary)
    }
}

fn slot<'a, T>(slots: &'a Slots<T>, path: &Path) -> &'a OnceLock<T> {
    slots.get(path.as_os_str()).unwrap_or_else(|| slots.insert(path.into(), |_| Box::default()))
}

/// Whether some line has both `VERSION` and `version`.
fn has_version(text: &str, version: &str) -> bool {
    let mut rest = text;
    while let Some(at) = memmem::find(rest.as_bytes(), b"VERSION") {
        let start = rest[..at].rfind('\n').map_or(0, |end| end + 1);
        let (line, after) = rest[start..].split_once('\n').unwrap_or((&rest[start..], ""));
        if line.contains(version) {
            return true;
        }
        rest = after;
    }
    false
}

/// Adds what the installed version has. Its compiled part may have more than was declared.
fn update(declared: &mut Summary, real: &Summary) {
    declared.has_xs = real.has_xs;
    declared.xs_libraries.clone_from(&real.xs_libraries);
    for (name, real) in &real.stashes {
        let stash = declared.stash_mut(name);
        stash.is_declared |= real.is_declared;
        stash.computed_subs.clone_from(&real.computed_subs);
        for (name, facts) in &real.subs {
            stash.subs.entry(name.clone()).or_insert_with(|| facts.clone());
        }
        let (exports, real) = (&mut stash.exports, &real.exports);
        exports.default.extend(real.default.iter().cloned());
        exports.optional.extend(real.optional.iter().cloned());
        exports.optional_is_computed = real.is_computed();
        exports.tags_are_computed = real.tags_are_computed;
        for (tag, names) in &real.tags {
            exports.tags.entry(tag.clone()).or_default().extend(names.iter().cloned());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::has_version;

    #[test]
    fn a_version_counts_only_on_a_line_that_names_it() {
        assert!(has_version("our $VERSION;\n$VERSION = '1.52';", "1.52"));
        assert!(has_version("'1.52' =~ /(.*)/ and $VERSION = $1;\n", "1.52"));
        assert!(!has_version("# since 1.52\n$VERSION = '1.6';\n# not 1.52\n", "1.52"));
    }
}
