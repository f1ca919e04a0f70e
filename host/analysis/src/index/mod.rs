//! What names mean, as seen from one file.
//!
//! A lookup first tries what is *near*: the file itself, the module that a package is named after,
//! and their imports. That settles nearly all. Only before it says "absent" does it look *far*, at
//! all that the file loads, directly or not, and at the rest of the project.

mod classes;
mod compiled;
mod doubts;
mod evidence;
mod imports;
mod makers;
mod offers;
mod project;
mod rewriting;
mod selection;
mod shortcuts;
mod subs;
mod suppliers;
mod symbols;
mod variables;
mod world;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::Rc;

use perllint_plugin_api::Lookup;
use rustc_hash::{FxHashMap, FxHashSet};

use imports::Gift;
use offers::Offer;
pub use project::ProjectIndex;
pub use subs::Found;
pub use symbols::ParserSymbols;
use world::World;

use crate::Settings;
use crate::library::layout::ends_in;
use crate::library::{Module, SearchPath, Store};
use crate::summary::{Name, NameFilter, Stash, Summary, module_file};

pub struct Resolver<'p> {
    own: &'p Summary,
    settings: &'p Settings,
    search: &'p SearchPath,
    store: &'p Store,
    project: &'p ProjectIndex,
    packages: RefCell<FxHashMap<Name, Rc<Package<'p>>>>,
    world: OnceCell<World<'p>>,
    whole_world: OnceCell<World<'p>>,
    hidden_world: OnceCell<World<'p>>,
    library_parts: OnceCell<Vec<(NameFilter, Part<'p>)>>,
    hosts: OnceCell<Parts<'p>>,
    /// The first word of each of the file's `use`s whose `import` cannot be followed.
    import_targets: OnceCell<FxHashSet<&'p str>>,
    /// The makers of subs that the file calls as it loads.
    makers: OnceCell<Vec<&'p Summary>>,
    /// What the file has between quotes.
    quoted_words: OnceCell<FxHashSet<&'p [u8]>>,
    /// Whether the lookup under way may search files for a name. Only one for a finding does.
    is_thorough: Cell<bool>,
}

/// What one file puts into one package.
#[derive(Clone, Copy)]
struct Part<'p> {
    summary: &'p Summary,
    stash: &'p Stash,
}

/// Some parts of a package, with what they import.
struct Parts<'p> {
    parts: Vec<Part<'p>>,
    gifts: OnceCell<Vec<Gift<'p>>>,
}

/// What a package has beyond its near parts.
struct Far<'p> {
    parts: Parts<'p>,
    /// The XS libraries that its module loads, directly or not, and the file's world may lack.
    libraries: Vec<&'p str>,
}

struct Package<'p> {
    name: Name,
    /// The module that is named after it.
    home: &'p Module,
    near: Parts<'p>,
    far: OnceCell<Far<'p>>,
    guests: OnceCell<Parts<'p>>,
    /// The settings say to know nothing of it.
    is_ignored: bool,
    offer: OnceCell<Rc<Offer<'p>>>,
    ancestors: OnceCell<Rc<[&'p str]>>,
    may_get_methods: Cell<Option<bool>>,
    calls_an_importer: OnceCell<bool>,
    lacks_its_exports: OnceCell<bool>,
    /// What the modules of its family add to it, of those that any file under check loads.
    additions: OnceCell<Parts<'p>>,
    makers: OnceCell<Vec<&'p Summary>>,
    /// The contents of the loaded XS libraries that have its name in them, and `None` for each of
    /// its family that the project has not built.
    shared_objects: OnceCell<Vec<Option<&'p [u8]>>>,
    near_subs: RefCell<FxHashMap<Name, Lookup<Found<'p>>>>,
    /// The final answers for the subs that were not found near.
    other_subs: RefCell<FxHashMap<Name, Lookup<Found<'p>>>>,
}

impl<'p> Resolver<'p> {
    pub fn new(
        own: &'p Summary,
        settings: &'p Settings,
        search: &'p SearchPath,
        store: &'p Store,
        project: &'p ProjectIndex,
    ) -> Self {
        Self {
            own,
            settings,
            search,
            store,
            project,
            packages: RefCell::default(),
            world: OnceCell::new(),
            whole_world: OnceCell::new(),
            hidden_world: OnceCell::new(),
            library_parts: OnceCell::new(),
            hosts: OnceCell::new(),
            import_targets: OnceCell::new(),
            makers: OnceCell::new(),
            quoted_words: OnceCell::new(),
            is_thorough: Cell::new(false),
        }
    }

    pub fn settings(&self) -> &'p Settings {
        self.settings
    }

    pub fn own(&self) -> &'p Summary {
        self.own
    }

    /// What `require FILE` finds.
    fn module(&self, file: &str) -> &'p Module {
        self.search.find(file, self.store)
    }

    /// Whether `require FILE` finds nothing that can be read.
    fn is_missing(&self, file: &str) -> bool {
        self.module(file).summary(self.store).is_none()
    }

    /// The summary of what `use NAME` finds on the library path.
    fn module_summary(&self, name: &str) -> Option<&'p Summary> {
        self.module(&module_file(name)).summary(self.store)
    }

    fn package(&self, name: &str) -> Rc<Package<'p>> {
        if let Some(package) = self.packages.borrow().get(name) {
            return Rc::clone(package);
        }
        let file = module_file(name);
        let home = self.module(&file);
        let is_ignored = self.settings.ignores(name);
        let own = Part::of(self.own, name);
        let is_home = own.is_some() && ends_in(&self.own.path, &file);
        let summary = match name {
            _ if is_ignored || is_home && !home.is_described() || name == "main" => None,
            _ => self.summary_of(home, &file),
        };
        let parts =
            own.into_iter().chain(summary.and_then(|summary| Part::of(summary, name))).collect();
        let package = Rc::new(Package {
            name: name.into(),
            home,
            near: Parts::new(parts),
            far: OnceCell::new(),
            guests: OnceCell::new(),
            is_ignored,
            offer: OnceCell::new(),
            ancestors: OnceCell::new(),
            may_get_methods: None.into(),
            calls_an_importer: OnceCell::new(),
            lacks_its_exports: OnceCell::new(),
            additions: OnceCell::new(),
            makers: OnceCell::new(),
            shared_objects: OnceCell::new(),
            near_subs: RefCell::default(),
            other_subs: RefCell::default(),
        });
        self.packages.borrow_mut().insert(name.into(), Rc::clone(&package));
        package
    }

    /// The parts that say what a package is: the near ones, or if they do not declare it, the far.
    fn defining_parts<'a>(&self, package: &'a Package<'p>) -> &'a Parts<'p> {
        if package.near.is_declared() || &*package.name == "main" {
            &package.near
        } else {
            self.far(package)
        }
    }
}

impl<'p> Part<'p> {
    fn of(summary: &'p Summary, package: &str) -> Option<Self> {
        Some(Self { summary, stash: summary.stashes.get(package)? })
    }
}

impl<'p> Parts<'p> {
    fn new(parts: Vec<Part<'p>>) -> Self {
        Self { parts, gifts: OnceCell::new() }
    }

    fn stashes(&self) -> impl DoubleEndedIterator<Item = &'p Stash> + Clone {
        self.parts.iter().map(|part| part.stash)
    }

    fn is_declared(&self) -> bool {
        self.stashes().any(|stash| stash.is_declared)
    }
}

fn sorted<'a>(names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let mut names: Vec<&str> = names.into_iter().collect();
    // This sort is quick where most of the names are in order already.
    names.sort();
    names.dedup();
    names
}
