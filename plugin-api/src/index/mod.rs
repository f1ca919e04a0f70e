//! What names mean across files.

mod definition;
mod nearest;

use abi_stable::std_types::{RStr, RVec};

pub use definition::{Definition, ParameterStyle};
pub use nearest::nearest_name;

use crate::abi::raw::{RawDefinition, RawLookup};
use crate::{Call, File, MethodCall, Op, Variable};

/// The answer to "what does this name mean?". Only `Absent` is grounds for a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookup<T> {
    /// It means this.
    Found(T),
    /// Everything that could define it has been read, and nothing does.
    Absent,
    /// Only running the code would tell: there is `AUTOLOAD`, XS, a computed name, a custom
    /// `import`, or a module that is not installed.
    Unknowable,
}

impl<T> Lookup<T> {
    /// What was found.
    pub fn found(self) -> Option<T> {
        match self {
            Self::Found(found) => Some(found),
            _ => None,
        }
    }

    /// Whether the name certainly means nothing.
    pub fn is_absent(&self) -> bool {
        matches!(self, Self::Absent)
    }

    /// Changes what was found.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Lookup<U> {
        match self {
            Self::Found(found) => Lookup::Found(change(found)),
            Self::Absent => Lookup::Absent,
            Self::Unknowable => Lookup::Unknowable,
        }
    }
}

/// The packages of the project and its libraries, as one file sees them.
///
/// ```
/// # use perllint_plugin_api::{Lookup, Op};
/// fn lacks_a_destructor(op: Op<'_>) -> bool {
///     op.file().index().method(op.package(), "DESTROY").is_absent()
/// }
/// ```
#[derive(Clone, Copy)]
pub struct Index<'a>(&'a File<'a>);

impl<'a> Index<'a> {
    /// The file that `require NAME` loads, as [`Op::loaded_path`] gives it.
    pub fn module(self, name: &str) -> Lookup<&'a str> {
        self.0.semantics().module(name.into()).map(|path| path.as_str())
    }

    /// The sub that `package` defines or imports under `name`.
    pub fn sub(self, package: &str, name: &str) -> Lookup<Definition<'a>> {
        self.definition(self.0.semantics().sub(package.into(), name.into()))
    }

    /// The method that `class` has or inherits.
    pub fn method(self, class: &str, name: &str) -> Lookup<Definition<'a>> {
        self.definition(self.0.semantics().method(class.into(), name.into()))
    }

    /// Each sub of this name in the project, or in a module that the file loads. It is unknowable
    /// for a name that more than 100 of the project's packages have.
    pub fn methods_named(self, name: &str) -> Lookup<Vec<Definition<'a>>> {
        let wrap = |raw| Definition { raw, file: self.0 };
        self.0.semantics().methods_named(name.into()).map(|all| all.into_iter().map(wrap).collect())
    }

    /// Whether the project defines this package, or the file loads it, directly or not.
    pub fn package(self, name: &str) -> Lookup<()> {
        self.0.semantics().package(name.into()).map(drop)
    }

    /// Whether `package` declares, sets or imports the variable `name`, given with its sigil.
    pub fn variable(self, package: &str, name: &str) -> Lookup<()> {
        self.0.semantics().variable(package.into(), name.into()).map(drop)
    }

    /// The package from which `package` gets the variable `name`, given with its sigil: by an
    /// import, or from itself by `use vars`. `strict vars` lets such a name stand undeclared.
    pub fn imported_variable(self, package: &str, name: &str) -> Lookup<&'a str> {
        let origin = self.0.semantics().imported_variable(package.into(), name.into());
        origin.map(|origin| origin.as_str())
    }

    /// Whether `use MODULE 'WORD'` can have this word: a sub, a variable, or a `:tag`.
    pub fn export(self, module: &str, word: &str) -> Lookup<()> {
        self.0.semantics().export(module.into(), word.into()).map(drop)
    }

    /// `class`, and then its known parents and roles, in the order that methods are looked for.
    pub fn ancestors(self, class: &str) -> Vec<&'a str> {
        strings(self.0.semantics().ancestors(class.into()))
    }

    /// The known subs that `package` defines or imports, sorted.
    pub fn sub_names(self, package: &str) -> Vec<&'a str> {
        strings(self.0.semantics().sub_names(package.into()))
    }

    /// The known names that `module` exports, and its tags without their colons, sorted.
    pub fn export_words(self, module: &str) -> Vec<&'a str> {
        strings(self.0.semantics().export_words(module.into()))
    }

    /// The packages that the project defines or the file loads, sorted.
    pub fn package_names(self) -> Vec<&'a str> {
        strings(self.0.semantics().package_names())
    }

    fn definition(self, lookup: RawLookup<RawDefinition<'a>>) -> Lookup<Definition<'a>> {
        lookup.map(|raw| Definition { raw, file: self.0 })
    }

    fn target(self, op: Op<'a>) -> Lookup<Definition<'a>> {
        self.definition(self.0.semantics().target(op.id()))
    }
}

fn strings(raw: RVec<RStr<'_>>) -> Vec<&str> {
    raw.iter().map(RStr::as_str).collect()
}

impl<'a> File<'a> {
    /// What names mean, in this file and beyond it.
    pub fn index(&'a self) -> Index<'a> {
        Index(self)
    }
}

impl<'a> Call<'a> {
    /// The sub that this calls.
    pub fn target(self) -> Lookup<Definition<'a>> {
        self.file().index().target(self.op())
    }
}

impl<'a> MethodCall<'a> {
    /// The method that this calls. That can be known if the invocant is a class name,
    /// `__PACKAGE__` or an [object of a known class](crate::SoftType::Object), or with `SUPER::`.
    pub fn target(self) -> Lookup<Definition<'a>> {
        self.file().index().target(self.op())
    }
}

impl<'a> Variable<'a> {
    /// The sub that this names, as in `\&total` or `goto &total`.
    pub fn target(self) -> Lookup<Definition<'a>> {
        self.file().index().target(self.op())
    }
}

impl<'a> Op<'a> {
    /// The file that this `use`, `no` or `require` loads. The path is empty for a module that is
    /// known only from a built-in declaration.
    pub fn loaded_path(self) -> Lookup<&'a str> {
        self.file().semantics().loaded_path(self.id()).map(|path| path.as_str())
    }
}
