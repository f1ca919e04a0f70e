//! What each library folder holds at its top, read once for all the paths that have that folder.
//!
//! Most folders lack most modules, and a listing says so without a system call.

use std::ffi::{OsStr, OsString};
use std::io::ErrorKind;
use std::path::Path;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

use rustc_hash::{FxHashMap, FxHashSet};

use super::shared_map::SharedMap;

/// A folder with more entries than this is searched file by file: listing it would take longer.
const MOST_ENTRIES: usize = 2_000;

/// This many looks for a file take less time than listing the folders that lack it, and a run on
/// one file often needs no more.
const FIRST_LOOKS: usize = 100;

/// The names in a folder; none if they are not all known.
struct Listing(Option<FxHashSet<OsString>>);

impl Listing {
    fn may_have(&self, name: &str) -> bool {
        self.0.as_ref().is_none_or(|names| names.contains(OsStr::new(name)))
    }
}

pub struct Listings {
    read: SharedMap<OsString, Box<Listing>>,
    looks: AtomicUsize,
    /// Whether each path that was asked about is a folder.
    folders: SharedMap<OsString, bool>,
    /// The entries that lead to files which are in memory, and need not be on the disk.
    in_memory: FxHashMap<OsString, FxHashSet<OsString>>,
}

impl Listings {
    pub fn new<'a>(in_memory: impl Iterator<Item = &'a Path>) -> Self {
        let mut entries: FxHashMap<OsString, FxHashSet<OsString>> = FxHashMap::default();
        for path in in_memory {
            for (folder, name) in
                path.ancestors().filter_map(|path| path.parent().zip(path.file_name()))
            {
                if !entries.entry(folder.into()).or_default().insert(name.into()) {
                    break;
                }
            }
        }
        Self {
            read: SharedMap::default(),
            looks: AtomicUsize::new(0),
            folders: SharedMap::default(),
            in_memory: entries,
        }
    }

    /// Whether there is such a folder, in memory or on the disk.
    pub fn has_folder(&self, folder: &Path) -> bool {
        self.in_memory.contains_key(folder.as_os_str())
            || self.folders.insert_cloned(folder.into(), |_| folder.is_dir())
    }

    /// What `look` finds under the entry `name` of `folder`, if there is an entry spelt just so.
    pub fn find<T>(
        &self,
        folder: &Path,
        name: &str,
        look: impl FnOnce() -> Option<T>,
    ) -> Option<T> {
        let is_listed = || self.of(folder).may_have(name);
        let count = |looks: usize| (looks < FIRST_LOOKS).then_some(looks + 1);
        match self.looks.fetch_update(Relaxed, Relaxed, count) {
            Ok(_) => look().filter(|_| is_listed()),
            Err(_) => is_listed().then(look)?,
        }
    }

    fn of(&self, folder: &Path) -> &Listing {
        let read = || self.read.insert(folder.into(), |_| Box::new(self.list(folder)));
        self.read.get(folder.as_os_str()).unwrap_or_else(read)
    }

    fn list(&self, folder: &Path) -> Listing {
        let on_disk: Option<FxHashSet<OsString>> = match folder.read_dir() {
            Ok(entries) => {
                entries.take(MOST_ENTRIES).map(|entry| Some(entry.ok()?.file_name())).collect()
            }
            Err(error)
                if matches!(error.kind(), ErrorKind::NotFound | ErrorKind::NotADirectory) =>
            {
                Some(FxHashSet::default())
            }
            Err(_) => None,
        };
        let in_memory = self.in_memory.get(folder.as_os_str()).into_iter().flatten().cloned();
        Listing(
            on_disk
                .filter(|names| names.len() < MOST_ENTRIES)
                .map(|names| names.into_iter().chain(in_memory).collect()),
        )
    }
}
