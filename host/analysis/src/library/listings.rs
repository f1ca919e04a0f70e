//! What each library folder holds at its top, read once for all the paths that have that folder.
//!
//! Most folders lack most modules, and a listing says so without a system call.

use std::ffi::{OsStr, OsString};
use std::io::ErrorKind;
use std::path::Path;

use rustc_hash::{FxHashMap, FxHashSet};

use super::shared_map::SharedMap;

/// A folder with more entries than this is searched file by file: listing it would take longer.
const MOST_ENTRIES: usize = 2_000;

/// The names in a folder; none if they are not all known.
pub struct Listing(Option<FxHashSet<OsString>>);

impl Listing {
    pub fn may_have(&self, name: &str) -> bool {
        self.0.as_ref().is_none_or(|names| names.contains(OsStr::new(name)))
    }
}

pub struct Listings {
    read: SharedMap<OsString, Box<Listing>>,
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
        Self { read: SharedMap::default(), in_memory: entries }
    }

    /// Whether there is such a folder, in memory or on the disk.
    pub fn has_folder(&self, folder: &Path) -> bool {
        self.in_memory.contains_key(folder.as_os_str()) || folder.is_dir()
    }

    pub fn of(&self, folder: &Path) -> &Listing {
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
