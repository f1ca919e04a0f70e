//! One library path, and what each `use` comes to on it.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use super::declarations::{Collection, Declaration};
use super::layout::normalize;
use super::shared_map::SharedMap;
use super::{Store, SystemLibrary};
use crate::summary::{Name, Summary, file_module};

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
    files: OnceLock<Modules>,
}

/// Folders, and what has been looked up in them. Most files of a project share one.
pub struct Library {
    folders: Folders,
    system: Arc<SystemLibrary>,
    modules: Modules,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Stubs,
    Own,
    System,
}

type Modules = SharedMap<Name, Box<Module>>;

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
        Self { library, working, files: OnceLock::new() }
    }

    /// `file` is as `require` takes it, such as `Shop/Cart.pm`.
    pub fn find(&self, file: &str, store: &Store) -> &Module {
        self.library.modules.get(file).or_else(|| self.files.get()?.get(file)).unwrap_or_else(
            || {
                let (known, working) = match is_relative_path(file) {
                    true => (self.files.get_or_init(Modules::default), &*self.working),
                    false => (&self.library.modules, &[][..]),
                };
                let found = self.library.search(file, working, store);
                known.insert(file.into(), |_| Box::new(found))
            },
        )
    }
}

/// Whether `file` is meant from the project's top, as `t/Util.pm` is, and not from a library.
fn is_relative_path(file: &str) -> bool {
    file.starts_with("t/") || file.starts_with("xt/") || file_module(file).is_none()
}

impl Library {
    pub fn new(folders: Folders, system: Arc<SystemLibrary>) -> Self {
        Self { folders, system, modules: Modules::default() }
    }

    fn search(&self, file: &str, working: &[PathBuf], store: &Store) -> Module {
        let name = file_module(file);
        let is_plain = !file.split('/').any(|part| matches!(part, "" | "." | ".."));
        let in_folder = |folder: &PathBuf| {
            let existing = |path: PathBuf| store.has_file(&path).then_some(path);
            let listed = |folder: &Path, file: &str| {
                let head = file.split('/').next()?;
                store.listings.find(folder, head, || existing(folder.join(file)))
            };
            match file.strip_prefix("auto/") {
                _ if !is_plain => existing(normalize(folder, Path::new(file))),
                // Most libraries have this folder, so only its own listing rules anything out.
                Some(rest) => listed(&folder.join("auto"), rest),
                None => listed(folder, file),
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
        let read = || match (self.declaration.filter(|known| !known.is_empty()), &self.name) {
            (Some(declaration), Some(name)) => {
                Some(store.declared(name, declaration, self.path.as_deref()).clone())
            }
            _ => store.summary(self.path.as_deref()?).cloned(),
        };
        self.summary.get_or_init(read).as_deref()
    }

    /// The summary of its source, if a declaration that leaves things out stands in for that.
    pub fn hidden_summary<'a>(&self, store: &'a Store) -> Option<&'a Summary> {
        self.declaration.filter(|known| known.collection != Collection::Core)?;
        store.summary(self.path.as_deref()?).map(Arc::as_ref)
    }
}
