//! What one file declares, loads and exports, worked out from that file alone.
//!
//! A summary never depends on another, so all can be made in parallel, circular imports or not.

mod aliases;
mod body;
mod calls;
mod classes;
mod compiled;
mod constructors;
mod escapes;
mod evaluate;
mod exports;
mod generated;
mod given;
mod hashes;
mod import;
mod import_calls;
mod importer;
mod loads;
mod name_filter;
mod options;
mod paths;
mod scan;
mod stores;
mod string_eval;
mod subs;
mod symbolic;
mod uses;
mod value;
mod variables;

use std::path::PathBuf;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicU64, Ordering};

use perllint_plugin_api::ParameterStyle;
use perllint_plugin_api::abi::raw::{NONE, RawParameter};
use perllint_syntax::Rewriting;
use rustc_hash::{FxHashMap, FxHashSet};

pub use generated::quoted_names;
pub use import::Import;
pub use name_filter::{Fingerprint, NameFilter};
pub use scan::summarize;
pub use subs::describe;
pub use value::{Value, WILD, matches_pattern, option};

/// Most names fit in the string itself, which spares an allocation and a cache miss.
pub type Name = compact_str::CompactString;
pub type Names = FxHashSet<Name>;

#[derive(Debug, Default)]
pub struct Summary {
    pub id: SummaryId,
    /// Empty for a built-in declaration.
    pub path: String,
    pub stashes: FxHashMap<Name, Box<Stash>>,
    pub loads: Vec<Load>,
    /// The folders that it puts in front of `@INC`, the foremost last. They may be relative.
    pub library: Vec<PathBuf>,
    /// Those that it pushes onto `@INC`.
    pub last_library: Vec<PathBuf>,
    pub library_is_computed: bool,
    /// It loads a file or module whose name is computed.
    pub loads_are_computed: bool,
    /// One of those may be a file that is no module, and so may put subs into `main`.
    pub runs_unknown_files: bool,
    /// It compiles a `use` of a computed module in a computed package, as `use_ok` does.
    pub uses_for_its_caller: bool,
    /// It loads compiled code.
    pub has_xs: bool,
    /// The names of that code's libraries, each of which may fill any package under its name.
    pub xs_libraries: Vec<Name>,
    /// It has syntax errors, so some of it has not been understood.
    pub is_damaged: bool,
    /// It is a script, and not a file for others to load.
    pub is_program: bool,
    /// It calls no sub as it loads, so its own are there for other files to call.
    pub only_defines: bool,
    /// It always loads a toolkit for changing the syntax of its users.
    pub rewriting: Option<Rewriting>,
    /// It makes subs whose package and name are both computed.
    pub generates: bool,
    /// It gives parents to classes whose names are computed.
    pub sets_parents: bool,
    /// It may bless an existing object into another class.
    pub reblesses: bool,
    /// It applies roles to objects, or to classes whose names are computed.
    pub extends_objects: bool,
    /// The names that it makes in packages that are computed.
    pub strays: Names,
    /// Patterns for those that it computes in part.
    pub stray_patterns: Vec<Name>,
    /// The subs that it tests for, with `can` or `defined &name`, or expects of a computed file.
    pub probed: Names,
    /// The packages in which it tests for a sub.
    pub probed_packages: Names,
    loaded_files: OnceLock<Names>,
    /// The places in `loads` of those of each package.
    loads_by_package: OnceLock<FxHashMap<Name, Vec<usize>>>,
}

/// A number that no other summary has, as a later one may have its address.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SummaryId(u64);

impl Default for SummaryId {
    fn default() -> Self {
        static NEXT: AtomicU64 = AtomicU64::new(0);
        Self(NEXT.fetch_add(1, Ordering::Relaxed))
    }
}

/// What one file puts into one package.
#[derive(Debug, Default)]
pub struct Stash {
    pub name: Name,
    /// The file has a `package` statement for it.
    pub is_declared: bool,
    pub subs: FxHashMap<Name, SubFacts>,
    /// The package variables that it mentions, with their sigils.
    pub variables: Names,
    /// Those that need no `our`: from `use vars`, or from a glob assignment.
    pub given_variables: Names,
    /// The files, other than modules, that it runs in time for `strict` to heed their `use vars`.
    pub early_files: Names,
    pub imports: Vec<Import>,
    pub exports: Exports,
    pub parents: Vec<Name>,
    pub roles: Vec<Name>,
    pub uses_c3: bool,
    pub is_role: bool,
    /// Patterns for the subs that it makes under computed names.
    pub computed_subs: Vec<Name>,
    /// It makes subs under names that have to be spelt out somewhere.
    pub makes_subs_on_request: bool,
    /// What its `AUTOLOAD` serves, if it has one.
    pub autoloads: Autoloads,
    pub has_computed_variables: bool,
    /// It may get methods that cannot be listed, as from a computed parent.
    pub has_computed_methods: bool,
    /// It gives its name to other code as it loads, which may fill in its subs and export lists.
    pub is_handed_out: bool,
    /// The words that it hands to other code as it loads, and the names of the globs that it lends.
    /// Any of them could become a sub.
    pub mentions: Names,
    /// The subs that it calls as it loads.
    pub load_time_calls: Names,
    /// The methods that it calls on itself as it loads.
    pub load_time_methods: Names,
    /// All subs of no well-known name that it calls as it loads, even as a script.
    pub called_subs: Names,
    /// The classes whose methods it calls likewise.
    pub called_classes: Names,
    /// The methods that it puts other code in front of, as with `around`.
    pub wrapped: Names,
    /// It is a built-in declaration that lists only what most code uses.
    pub is_partial: bool,
    sub_filter: OnceLock<Box<NameFilter>>,
}

#[derive(Debug, Default)]
pub enum Autoloads {
    #[default]
    Anything,
    /// It takes an object or a class first.
    Methods,
    /// It refuses all names but those that have one of these words in them.
    NamesWith(Vec<Name>),
}

#[derive(Clone, Debug)]
pub struct SubFacts {
    pub prototype: Option<Name>,
    pub parameters: Vec<RawParameter>,
    pub parameter_style: ParameterStyle,
    /// The flags of `RawDefinition`.
    pub flags: u32,
    pub most_returned: u32,
    pub op: u32,
    pub origin: Origin,
    /// The full name of the sub that this is another name for.
    pub alias_of: Option<Name>,
    /// It is a constructor if the `new` that it inherits is one.
    pub defers_construction: bool,
    /// It gives its caller's variables new values, as `$_[0] = []` does.
    pub assigns_arguments: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A `sub NAME` statement.
    Written,
    Generated,
    /// A glob was assigned something that may not be a sub at all.
    Doubtful,
}

impl SubFacts {
    /// A sub of which nothing is known but that it exists.
    pub const OPAQUE: Self = Self {
        prototype: None,
        parameters: Vec::new(),
        parameter_style: ParameterStyle::UNKNOWN,
        flags: 0,
        most_returned: NONE,
        op: NONE,
        origin: Origin::Generated,
        alias_of: None,
        defers_construction: false,
        assigns_arguments: false,
    };
}

#[derive(Debug)]
pub struct Load {
    /// The path that perl looks for, such as `Shop/Cart.pm`.
    pub file: Name,
    /// The package that asks for it.
    pub package: Name,
    pub kind: LoadKind,
    /// It happens only if some sub is called.
    pub is_deferred: bool,
    pub op: u32,
}

/// How one package comes to depend on another.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum LoadKind {
    /// As a parent class or a role.
    Parent,
    /// By `use` or `no`.
    Use,
    /// By `require` or `do`.
    Require,
}

#[derive(Debug, Default)]
pub struct Exports {
    /// How the package's own `import` works; none if it has none of its own.
    pub importer: Option<Importer>,
    /// Subs have no sigil here.
    pub default: Names,
    pub optional: Names,
    pub tags: FxHashMap<Name, Names>,
    pub default_is_computed: bool,
    pub optional_is_computed: bool,
    pub tags_are_computed: bool,
    /// The modules whose default exports it passes on.
    pub also: Vec<Name>,
    /// What a `use` of it turns on.
    pub pragmas: u64,
    pub lifts: Lifts,
    /// The class that its user inherits from, unless that names other parents.
    pub base_class: Option<Name>,
    /// Its user becomes a role.
    pub makes_role: bool,
    /// One of its tags makes names: it is a sub, or it renames.
    pub has_generators: bool,
    /// It is a library of types, which makes subs for each type and adds them to its lists.
    pub makes_types: bool,
}

/// The parts of `strict` that a module may turn off for its user.
#[derive(Clone, Copy, Debug, Default)]
pub struct Lifts {
    pub by_use: u64,
    pub by_no: u64,
}

#[derive(Debug)]
pub enum Importer {
    /// Exporter's.
    Plain,
    /// That of Sub::Exporter or Exporter::Tiny, which also takes `-tag`, `:all` and options.
    Rich,
    /// It gives the defaults and what is asked for, and takes words of its own too.
    Lenient,
    /// Code of its own.
    Custom(CustomImport),
}

#[derive(Debug, Default)]
pub struct CustomImport {
    /// What it assigns to its caller's globs.
    pub gives: Names,
    /// Patterns for the names that it computes in part.
    pub patterns: Vec<Name>,
    /// The other modules whose `import` it calls.
    pub relays: Vec<Name>,
    /// It hands over to Exporter, or to the `import` that it inherits.
    pub delegates: bool,
    /// The names and tags that it may add to the list which it hands over.
    pub own_words: Vec<Name>,
    /// It gives variables whose names are computed.
    pub gives_variables: bool,
    /// It changes its caller's `@ISA`.
    pub sets_parents: bool,
    /// It does things to its caller that cannot be followed.
    pub is_opaque: bool,
}

impl Summary {
    pub fn stash_mut(&mut self, name: &str) -> &mut Stash {
        if !self.stashes.contains_key(name) {
            self.stashes
                .insert(name.into(), Box::new(Stash { name: name.into(), ..Stash::default() }));
        }
        self.stashes.get_mut(name).expect("it has just been added")
    }

    pub fn has_package(&self) -> bool {
        self.stashes.values().any(|stash| stash.is_declared)
    }

    /// Whether one of its loads is of `file`, for when it is complete.
    pub fn loads_file(&self, file: &str) -> bool {
        let files = || self.loads.iter().map(|load| load.file.clone()).collect();
        self.loaded_files.get_or_init(files).contains(file)
    }

    /// Whether `name` fits one of its [`stray_patterns`](Self::stray_patterns).
    pub fn fits_a_stray(&self, name: &str) -> bool {
        self.stray_patterns.iter().any(|pattern| matches_pattern(pattern, name))
    }

    /// What `package` loads, but for its parents.
    pub fn loads_of(&self, package: &str) -> impl Iterator<Item = &Load> + use<'_> {
        let by_package = self.loads_by_package.get_or_init(|| {
            let mut places: FxHashMap<Name, Vec<usize>> = FxHashMap::default();
            for (place, load) in self.loads.iter().enumerate() {
                places.entry(load.package.clone()).or_default().push(place);
            }
            places
        });
        let loads = by_package.get(package).into_iter().flatten().map(|&place| &self.loads[place]);
        loads.filter(|load| load.kind != LoadKind::Parent)
    }
}

impl Stash {
    /// Adds a sub of which nothing more is known, unless there is one of that name.
    pub fn add_sub(&mut self, name: &str) {
        self.subs.entry(name.into()).or_insert(SubFacts::OPAQUE);
    }

    /// A filter of its subs and mentions, for when it is complete.
    pub fn sub_filter(&self) -> &NameFilter {
        let names = || self.subs.keys().chain(&self.mentions).map(Name::as_str);
        self.sub_filter.get_or_init(|| NameFilter::of(names()).into())
    }

    /// Says that it has an `import`, which may export anything that it has.
    fn export_unseen(&mut self) {
        self.add_sub("import");
        self.exports.importer = Some(Importer::Lenient);
        self.exports.default_is_computed = true;
    }

    /// Says that it may have any sub at all.
    pub fn open(&mut self) {
        self.computed_subs = vec![value::WILD.into()];
    }
}

impl Exports {
    pub fn has_lists(&self) -> bool {
        !self.default.is_empty() || !self.optional.is_empty() || self.is_computed()
    }

    pub fn is_computed(&self) -> bool {
        self.default_is_computed || self.optional_is_computed
    }
}

/// `Shop/Cart.pm` for `Shop::Cart`.
pub fn module_file(module: &str) -> String {
    let (mut file, mut rest) = (String::with_capacity(module.len() + 3), module);
    while let Some(at) = rest.bytes().position(|byte| matches!(byte, b':' | b'\'')) {
        let (part, separator) = rest.split_at(at);
        let after = separator.strip_prefix("::").or(separator.strip_prefix('\''));
        file.extend([part, if after.is_some() { "/" } else { ":" }]);
        rest = after.unwrap_or(&separator[1..]);
    }
    file + rest + ".pm"
}

/// `Shop::Cart` for `Shop/Cart.pm`.
pub fn file_module(file: &str) -> Option<String> {
    let path = file.strip_suffix(".pm").filter(|_| is_module_file(file))?;
    let mut module = String::with_capacity(2 * path.len());
    module.extend(path.split(['/']).flat_map(|part| ["::", part]).skip(1));
    Some(module)
}

/// Whether `file` is one that `use` could ask for.
pub fn is_module_file(file: &str) -> bool {
    file.strip_suffix(".pm").is_some_and(|path| crate::ops::is_joined_words(path, "/"))
}
