//! One library path, and what each `use` comes to on it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, OnceLock};

use super::declarations::{Collection, Declaration};
use super::layout::normalize;
use super::shared_map::SharedMap;
use super::{Store, SystemLibrary};
use crate::summary::{Name, Summary, SummaryId, file_module, is_module_file};

/// Absolute folders, in the order that they are searched.
pub struct Folders {
    pub stubs: Vec<PathBuf>,
    /// The project's own, and those that the user names.
    pub own: Vec<PathBuf>,
}

/// The library path of one file.
pub struct SearchPath {
    library: Arc<Library>,
    /// Where a file that is no module may be, as in `require "./common.pl"`.
    working: Vec<PathBuf>,
    /// The answers that depend on `working`. All others are kept in the library.
    own: OnceLock<Known>,
}

/// Folders, and what has been looked up in them. Most files of a project share one.
pub struct Library {
    folders: Folders,
    system: Arc<SystemLibrary>,
    known: Known,
    shortcuts: Shortcuts,
}

/// Where the loads of each plain module lead in the end.
#[derive(Default)]
pub struct Shortcuts {
    /// By the module, and whether it is reached as the project's own.
    pub exits: SharedMap<(SummaryId, bool), Arc<[Link]>>,
    /// Held while exits are added, so that its holder finds those of a cycle all there or none.
    pub adding: Mutex<()>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Stubs,
    Own,
    System,
}

/// What has been looked up.
#[derive(Default)]
struct Known {
    modules: SharedMap<Name, Box<Module>>,
    /// By the file, and whether it is reached as the project's own.
    links: SharedMap<(SummaryId, bool), Vec<Link>>,
}

/// What one load of a file comes to.
#[derive(Clone)]
pub struct Link {
    pub file: Name,
    /// None if the file is missing.
    pub summary: Option<Arc<Summary>>,
    /// The loaded file and each on the way to it are among the project's own folders.
    pub is_own: bool,
    /// The loaded file is a plain module, which a shortcut may pass by.
    pub is_plain: bool,
}

/// What `use` or `require` finds for one name.
pub struct Module {
    name: Option<String>,
    pub path: Option<PathBuf>,
    /// It is among the project's own folders.
    pub is_own: bool,
    pub is_stub: bool,
    /// It is one of perl's pragmas, none of which exports unless it is declared to.
    pub is_pragma: bool,
    declaration: Option<Declaration>,
    summary: OnceLock<Option<Arc<Summary>>>,
}

impl SearchPath {
    pub fn new(library: Arc<Library>, working: Vec<PathBuf>) -> Self {
        Self { library, working, own: OnceLock::new() }
    }

    /// `file` is as `require` takes it, such as `Shop/Cart.pm`.
    pub fn find(&self, file: &str, store: &Store) -> &Module {
        self.recall(|known| known.modules.get(file)).unwrap_or_else(|| {
            let is_relative = is_relative_path(file);
            let found =
                self.library.search(file, if is_relative { &self.working } else { &[] }, store);
            self.known(is_relative).modules.insert(file.into(), |_| Box::new(found))
        })
    }

    /// The links of `summary`, which `follow` has to work out only once for all who load that file.
    pub fn links(
        &self,
        summary: &Summary,
        is_own: bool,
        follow: impl FnOnce() -> Vec<Link>,
    ) -> &[Link] {
        let key = (summary.id, is_own);
        self.recall(|known| known.links.get(&key)).unwrap_or_else(|| {
            let is_relative = summary.loads.iter().any(|load| is_relative_path(&load.file));
            let links = follow();
            self.known(is_relative).links.insert(key, |_| links)
        })
    }

    pub fn shortcuts(&self) -> &Shortcuts {
        &self.library.shortcuts
    }

    fn recall<'a, T>(&'a self, get: impl Fn(&'a Known) -> Option<T>) -> Option<T> {
        get(&self.library.known).or_else(|| get(self.own.get()?))
    }

    fn known(&self, is_relative: bool) -> &Known {
        if is_relative { self.own.get_or_init(Known::default) } else { &self.library.known }
    }
}

/// Whether `file` is meant from the project's top, as `t/Util.pm` is, and not from a library.
pub fn is_relative_path(file: &str) -> bool {
    let is_compiled = file.starts_with("auto/") && file.ends_with(".so");
    file.starts_with("t/") || file.starts_with("xt/") || !is_module_file(file) && !is_compiled
}

impl Library {
    pub fn new(folders: Folders, system: Arc<SystemLibrary>) -> Self {
        Self { folders, system, known: Known::default(), shortcuts: Shortcuts::default() }
    }

    fn search(&self, file: &str, working: &[PathBuf], store: &Store) -> Module {
        let name = file_module(file);
        let is_plain = !file.split('/').any(|part| matches!(part, "" | "." | ".."));
        // Most libraries have the folder `auto`, so only its own listing rules anything out.
        let compiled = file.strip_prefix("auto/");
        let head = compiled.unwrap_or(file).split('/').next().unwrap_or_default();
        let in_folder = |folder: &PathBuf| {
            let existing = |path: PathBuf| store.has_file(&path).then_some(path);
            let look = || existing(folder.join(file));
            match compiled {
                _ if !is_plain => existing(normalize(folder, Path::new(file))),
                Some(_) => store.listings.find(&folder.join("auto"), head, look),
                None => store.listings.find(folder, head, look),
            }
        };
        let among = |folders: &[PathBuf], place| Some((place, folders.iter().find_map(in_folder)?));
        let (place, path) = (among(&self.folders.stubs, Place::Stubs))
            .or_else(|| among(&self.folders.own, Place::Own))
            .or_else(|| among(self.system.folders(), Place::System))
            .or_else(|| among(working, Place::Own))
            .unzip();
        let is_stub = place == Some(Place::Stubs);
        let is_own = place.is_some_and(|place| place != Place::System);
        let declaration = name.as_deref().filter(|_| !is_stub).and_then(Declaration::find);
        let is_pragma = declaration.is_some_and(Declaration::is_empty)
            && file.starts_with(char::is_lowercase)
            && file != "threads.pm";
        Module { name, path, is_own, is_stub, is_pragma, declaration, summary: OnceLock::new() }
    }
}

impl Module {
    /// Whether it is on the path, or needs no installing to be taken as there.
    pub fn exists(&self) -> bool {
        self.path.is_some()
            || self.declaration.is_some_and(|known| known.collection != Collection::Frameworks)
    }

    /// Whether a stub or a generated declaration knows more of it than its source shows.
    pub fn is_described(&self) -> bool {
        self.is_stub
            || self
                .declaration
                .is_some_and(|known| known.collection == Collection::Core && !known.is_empty())
    }

    /// Whether a declaration stands in for it that lists only what its users import or inherit.
    pub fn is_outlined(&self) -> bool {
        self.declaration.is_some_and(|known| known.collection == Collection::Frameworks)
    }

    /// What it declares: by its built-in declaration if there is one, or else by its source.
    pub fn summary(&self, store: &Store) -> Option<&Summary> {
        self.shared_summary(store).map(Arc::as_ref)
    }

    pub fn shared_summary(&self, store: &Store) -> Option<&Arc<Summary>> {
        let read = || match (self.declaration.filter(|known| !known.is_empty()), &self.name) {
            (Some(declaration), Some(name)) => {
                Some(store.declared(name, declaration, self.path.as_deref()).clone())
            }
            _ => store.summary(self.path.as_deref()?).cloned(),
        };
        self.summary.get_or_init(read).as_ref()
    }

    /// The summary of its source, if a declaration that leaves things out stands in for that.
    pub fn hidden_summary<'a>(&self, store: &'a Store) -> Option<&'a Summary> {
        self.declaration.filter(|known| known.collection != Collection::Core)?;
        store.summary(self.path.as_deref()?).map(Arc::as_ref)
    }
}
