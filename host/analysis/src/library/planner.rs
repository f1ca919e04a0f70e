//! Works out the library path of each file under check, and lets files share one where they can.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::layout::{self, normalize};
use super::{Folders, Library, Listings, SearchPath, SystemLibrary};
use crate::Settings;
use crate::summary::Summary;

/// All that a file's library path depends on. Paths are compared as bytes, which is quicker.
#[derive(PartialEq, Eq, Hash)]
struct Situation<'a> {
    settings: *const Settings,
    root: &'a OsStr,
    folder: &'a OsStr,
    /// The folder that its own package name implies.
    beside: Option<&'a OsStr>,
    /// Those of its `use lib`.
    used: &'a [PathBuf],
    /// Those of its `push @INC`.
    pushed: &'a [PathBuf],
    loads_files: bool,
}

pub struct Planner<'a> {
    listings: &'a Listings,
    system: &'a Arc<SystemLibrary>,
    working: &'a Path,
    searches: Vec<SearchPath>,
    by_situation: FxHashMap<Situation<'a>, usize>,
    /// The folders of `-I`, made absolute, for each `Settings`.
    named: FxHashMap<*const Settings, Vec<PathBuf>>,
    /// By the settings, and the folders that come before and after those that they name.
    libraries: FxHashMap<(*const Settings, [Vec<PathBuf>; 2]), Arc<Library>>,
}

impl<'a> Planner<'a> {
    pub fn new(listings: &'a Listings, system: &'a Arc<SystemLibrary>, working: &'a Path) -> Self {
        Self {
            listings,
            system,
            working,
            searches: Vec::new(),
            by_situation: FxHashMap::default(),
            named: FxHashMap::default(),
            libraries: FxHashMap::default(),
        }
    }

    /// The index, among those that [`finish`](Self::finish) gives, of the path for a file.
    pub fn plan(
        &mut self,
        path: &'a Path,
        root: &'a Path,
        settings: &'a Settings,
        summary: Option<&'a Summary>,
    ) -> usize {
        let situation = Situation {
            settings,
            root: root.as_os_str(),
            folder: path.parent().unwrap_or(path).as_os_str(),
            beside: summary
                .and_then(|summary| layout::module_root(path, summary))
                .map(Path::as_os_str),
            used: summary.map_or(&[], |summary| &summary.library),
            pushed: summary.map_or(&[], |summary| &summary.last_library),
            loads_files: summary.is_some_and(|summary| {
                summary.loads.iter().any(|load| !load.file.ends_with(".pm"))
            }),
        };
        if let Some(&known) = self.by_situation.get(&situation) {
            return known;
        }
        let search = self.search_path(&situation, settings);
        self.searches.push(search);
        self.by_situation.insert(situation, self.searches.len() - 1);
        self.searches.len() - 1
    }

    pub fn finish(self) -> Vec<SearchPath> {
        self.searches
    }

    fn search_path(&mut self, situation: &Situation<'a>, settings: &Settings) -> SearchPath {
        let (root, working) = (Path::new(situation.root), self.working);
        // A relative path in the code is taken from wherever it is run, which can only be guessed.
        let bases = [root, working, Path::new(situation.folder)];
        let absolute =
            |folders: &[PathBuf]| folders.iter().map(|folder| normalize(working, folder)).collect();
        let exists = |folder: &PathBuf| self.listings.has_folder(folder);
        let readings = |folder: &PathBuf| bases.map(|base| normalize(base, folder));
        let used = situation.used.iter().rev().flat_map(readings);
        let pushed = situation.pushed.iter().flat_map(readings).filter(exists);
        let named = self.named.entry(situation.settings).or_insert_with(|| absolute(&settings.lib));
        // The mocks that tests keep do not stand in for what the project's modules load.
        let is_module = Path::new(situation.folder).starts_with(root.join("lib"));
        let usual = layout::usual_folders(root).filter(exists);
        let usual = usual.filter(|folder| !(is_module && folder.ends_with("t/lib")));
        let implied = situation.beside.map(PathBuf::from).into_iter().chain(usual).chain(pushed);
        let around = [distinct(used.filter(exists), &[]), distinct(implied, named)];
        let library = self.libraries.entry((situation.settings, around)).or_insert_with_key(
            |(_, [used, implied])| {
                let own = distinct(used.iter().chain(&*named).chain(implied).cloned(), &[]);
                let folders = Folders { stubs: absolute(&settings.stubs), own };
                Arc::new(Library::new(folders, Arc::clone(self.system)))
            },
        );
        let bases = &bases[..if situation.loads_files { 3 } else { 2 }];
        SearchPath::new(Arc::clone(library), bases.iter().map(|&base| base.to_owned()).collect())
    }
}

/// The first of each of `folders`, but for those that are `known`.
fn distinct(folders: impl Iterator<Item = PathBuf>, known: &[PathBuf]) -> Vec<PathBuf> {
    let mut kept: Vec<PathBuf> = Vec::new();
    for folder in folders {
        if !known.iter().chain(&kept).any(|other| other.as_os_str() == folder.as_os_str()) {
            kept.push(folder);
        }
    }
    kept
}
