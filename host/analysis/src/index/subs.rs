//! Which sub a name means.

use std::fmt::Display;

use perllint_plugin_api::Lookup;
use perllint_plugin_api::abi::raw::RawDefinition;

use super::imports::Given;
use super::world::top_namespace;
use super::{Package, Part, Parts, Resolver, sorted};
use crate::library::layout::ends_in;
use crate::ops::{is_identifier, qualify};
use crate::summary::{
    Load, Name, Origin, SubFacts, Summary, file_module, matches_pattern, module_file,
};

/// How many imports and aliases are followed to a sub's definition.
const LONGEST_CHAIN: usize = 6;

/// The namespaces that the perl binary itself fills, on some system.
const PERLS_OWN: &[&str] = &[
    "CORE",
    "UNIVERSAL",
    "Internals",
    "DB",
    "PerlIO",
    "Regexp",
    "DynaLoader",
    "builtin",
    "utf8",
    "version",
    "constant",
    "mro",
    "re",
    "next",
    "maybe",
    "import",
    "unimport",
    "Win32",
    "Win32CORE",
    "Cygwin",
    "VMS",
    "vmsish",
    "OS2",
    "Amiga",
    "MacPerl",
];

static OPAQUE: SubFacts = SubFacts::OPAQUE;

#[derive(Clone, Copy)]
pub struct Found<'p> {
    pub package: &'p str,
    pub name: &'p str,
    pub facts: &'p SubFacts,
    pub summary: Option<&'p Summary>,
}

impl<'p> Found<'p> {
    pub(super) fn in_part(part: Part<'p>, name: &str) -> Option<Self> {
        let (name, facts) = part.stash.subs.get_key_value(name)?;
        Some(Self { package: &part.stash.name, name, facts, summary: Some(part.summary) })
    }

    pub(super) fn opaque(package: &'p str, name: &'p str) -> Self {
        Self { package, name, facts: &OPAQUE, summary: None }
    }

    /// Of a sub that is made out of sight, not even the lack of a prototype is known.
    pub(super) fn has_known_prototype(self) -> bool {
        self.facts.prototype.is_some()
            || self.facts.origin == Origin::Written
            || self.summary.is_some_and(|summary| summary.path.is_empty())
    }

    fn is_forward(self) -> bool {
        self.facts.flags & RawDefinition::FORWARD != 0
    }
}

/// A debugger fills `DB` itself.
fn is_debugger(summary: &Summary, package: &str) -> bool {
    package == "DB" && summary.stashes.get("DB").is_some_and(|stash| stash.subs.contains_key("DB"))
}

pub fn is_perls_own(package: &str) -> bool {
    let top = top_namespace(package);
    PERLS_OWN.contains(&top)
}

impl<'p> Resolver<'p> {
    /// The prototype of the sub that `name`, written in `package`, calls.
    pub fn prototype(&self, package: &str, name: &str) -> Option<&'p str> {
        let (package, name) = qualify(package, name);
        self.near_sub(&self.package(package), name).found()?.facts.prototype.as_deref()
    }

    pub fn has_near_sub(&self, package: &str, name: &str) -> bool {
        self.near_sub(&self.package(package), name).found().is_some()
    }

    pub fn sub(&self, package: &str, name: &str) -> Lookup<Found<'p>> {
        let package = self.package(package);
        let near = self.near_sub(&package, name);
        if near.found().is_some_and(|sub| !sub.is_forward()) {
            return near;
        }
        if let Some(&known) = package.other_subs.borrow().get(name) {
            return known;
        }
        self.is_thorough.set(true);
        let answer = self.thorough_sub(&package, name);
        self.is_thorough.set(false);
        package.other_subs.borrow_mut().insert(name.into(), answer);
        answer
    }

    fn thorough_sub(&self, package: &Package<'p>, name: &str) -> Lookup<Found<'p>> {
        let near = self.near_sub_within(package, name, 0);
        if !near.is_absent() && !near.found().is_some_and(Found::is_forward) {
            return near;
        }
        // A role's methods are copied into the class.
        let mut roles = package.near.stashes().flat_map(|stash| &stash.roles);
        match self.far_sub(package, name) {
            Lookup::Absent if !roles.all(|role| self.lacks_method(role, name)) => {
                Lookup::Unknowable
            }
            Lookup::Absent => near,
            far => far,
        }
    }

    pub(super) fn near_sub(&self, package: &Package<'p>, name: &str) -> Lookup<Found<'p>> {
        if let Some(&known) = package.near_subs.borrow().get(name) {
            return known;
        }
        let was_thorough = self.is_thorough.replace(false);
        let answer = self.near_sub_within(package, name, 0);
        self.is_thorough.set(was_thorough);
        package.near_subs.borrow_mut().insert(name.into(), answer);
        answer
    }

    pub(super) fn near_sub_within(
        &self,
        package: &Package<'p>,
        name: &str,
        depth: usize,
    ) -> Lookup<Found<'p>> {
        match self.sub_in(&package.near, name, depth) {
            Lookup::Absent
                if package.is_ignored
                    || is_perls_own(&package.name)
                        && !package.home.is_described()
                        && !is_debugger(self.own, &package.name) =>
            {
                Lookup::Unknowable
            }
            answer => answer,
        }
    }

    fn sub_in(&self, parts: &Parts<'p>, name: &str, depth: usize) -> Lookup<Found<'p>> {
        if depth > LONGEST_CHAIN {
            return Lookup::Unknowable;
        }
        let mut own = parts.parts.iter().filter_map(|&part| Found::in_part(part, name));
        if let Some(sub) = own.clone().find(|sub| !sub.is_forward()) {
            let original = sub.facts.alias_of.as_deref().map(|full| qualify("main", full));
            let original = original.and_then(|(package, name)| {
                self.near_sub_within(&self.package(package), name, depth + 1).found()
            });
            // This file's own calls are compiled before it makes the alias, so no prototype holds.
            let is_own = sub.summary.is_some_and(|summary| std::ptr::eq(summary, self.own));
            let original =
                original.filter(|original| !is_own || original.facts.prototype.is_none());
            return Lookup::Found(original.unwrap_or(sub));
        }
        match self.imported(parts, name, depth) {
            Lookup::Found(given) => Lookup::Found(self.definition_of(given, depth)),
            Lookup::Absent => match parts
                .parts
                .iter()
                .find_map(|&part| Some((part, self.way_to_make(part, name)?)))
            {
                Some((part, way)) => {
                    unknowable(name, format_args!("{} has {way}", part.summary.path))
                }
                None => own.next().map_or(Lookup::Absent, Lookup::Found),
            },
            _ => Lookup::Unknowable,
        }
    }

    pub(super) fn definition_of(
        &self,
        Given { module, name }: Given<'p>,
        depth: usize,
    ) -> Found<'p> {
        let defined = self.near_sub_within(&self.package(module), name, depth + 1).found();
        defined.filter(|sub| !sub.is_forward()).unwrap_or(Found::opaque(module, name))
    }

    /// Looks at everything else that could define the sub.
    pub(super) fn far_sub(&self, package: &Package<'p>, name: &str) -> Lookup<Found<'p>> {
        let (world, far) = (self.world(), self.far(package));
        let parts = || package.near.parts.iter().chain(&far.parts);
        // Two files that are never loaded together may each have their own sub of this name.
        let is_ambiguous =
            || far.stashes().filter(|stash| stash.subs.contains_key(name)).count() > 1;
        match self.sub_in(far, name, 0) {
            Lookup::Found(sub) if !is_ambiguous() => return Lookup::Found(sub),
            Lookup::Absent => {}
            _ => return Lookup::Unknowable,
        }
        let hidden = || Part::of(package.home.hidden_summary(self.store)?, &package.name);
        let loaded = || world.summaries.iter().copied().chain(parts().map(|part| part.summary));
        let doubt = if self.own.probed.contains(name) {
            "the file tests for it, or loads code before it calls it"
        } else if parts().any(|part| part.stash.mentions.contains(name)) {
            "its package hands that word to other code"
        } else if loaded().any(|summary| summary.strays.contains(name)) {
            "some module makes a sub of that name in a computed package"
        } else if loaded().any(|summary| makes_for_kin(summary, &package.name, name)) {
            "a module of its family makes such names in computed packages"
        } else if self.imported(&package.near, "AUTOLOAD", 0).found().is_some() {
            "its package imports an `AUTOLOAD`"
        } else if self.calls_an_importer(package) {
            "its package calls a sub that imports for its caller"
        } else if self.lacks_its_module(package) {
            "the module that has most of its package is missing"
        } else if parts().any(|part| part.stash.is_partial)
            && hidden().is_some_and(|part| part.stash.subs.contains_key(name))
        {
            "its module has more than its declaration"
        } else if !package.home.is_described() && self.may_be_compiled(package, name) {
            "an XS library may fill its package"
        } else if parts().any(|&part| self.requires_missing_file(part))
            || !self.sub_in(self.guests(package), name, 0).is_absent()
        {
            "a file with no package of its own may be loaded into its package"
        } else if !package.home.exists() && parts().any(is_for_unknown_files) {
            "its package is left for a computed file to fill"
        } else if name == "_" {
            "perl keeps that name in `main`, where any file may define it"
        } else if &*package.name == "Errno" && name.starts_with("WSA") {
            "only Windows has it"
        } else if &*package.name == "main" && self.is_main_open() {
            "`main` is shared with files that are not known"
        } else if &*package.name != "main"
            && !parts().any(|part| part.stash.is_declared)
            && self.may_come_unseen(package)
        {
            "its package is not known"
        } else {
            return Lookup::Absent;
        };
        unknowable(name, doubt)
    }

    fn calls_an_importer(&self, package: &Package<'p>) -> bool {
        let mut calls = package.near.stashes().flat_map(|stash| &stash.load_time_calls);
        let imports_for_it = |call: &Name| {
            let (owner, name) = qualify(&package.name, call);
            let sub = self.near_sub(&self.package(owner), name).found();
            sub.and_then(|sub| sub.summary).is_some_and(|summary| summary.uses_for_its_caller)
        };
        *package.calls_an_importer.get_or_init(|| calls.any(imports_for_it))
    }

    /// A test may set a few subs of a package, and then load the module that is not installed.
    fn lacks_its_module(&self, package: &Package<'p>) -> bool {
        let is_above = |module: &str| {
            package
                .name
                .strip_prefix(module)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
        };
        let is_inline =
            |module: &str| self.own.stashes.get(module).is_some_and(|stash| stash.is_declared);
        let is_beside = |module: &str| {
            top_namespace(module) == top_namespace(&package.name)
                && !is_inline(&package.name)
                && &*package.name != "main"
        };
        let is_imported = || {
            let mut imports = self.own.stashes.values().flat_map(|stash| &stash.imports);
            imports.any(|import| import.module == package.name)
        };
        let mut missing = self.world().missing.iter().filter_map(|file| file_module(file));
        !package.home.exists()
            && !ends_in(&self.own.path, &module_file(&package.name))
            && missing.any(|module| {
                module == *package.name && is_imported()
                    || (is_above(&module) || is_beside(&module)) && !is_inline(&module)
            })
    }

    fn requires_missing_file(&self, Part { summary, stash }: Part<'p>) -> bool {
        let mut files = summary.files_required_by(&stash.name);
        files.any(|file| !file.ends_with(".pm") && self.module(file).summary(self.store).is_none())
    }

    fn may_be_compiled(&self, package: &Package<'p>, name: &str) -> bool {
        let loaded = self
            .world()
            .summaries
            .iter()
            .copied()
            .filter(|summary| compiles_into(summary, &package.name));
        let outer = package.name.rmatch_indices("::").map(|(at, _)| &package.name[..at]);
        // An older distribution keeps `Shop::Cart` in `Cart.pm`, where no library path finds it.
        let unbuilt = outer.clone().flat_map(|outer| self.project.summaries_of(outer));
        let hidden =
            outer.filter_map(|outer| self.module(&module_file(outer)).hidden_summary(self.store));
        loaded
            .chain(self.namespace_modules(&package.name))
            .chain(hidden)
            .chain(unbuilt.filter(|summary| compiles_into(summary, &package.name)))
            .any(|summary| summary.has_xs && self.may_compile(summary, name))
            || self.is_compiled_beside(package, name)
    }

    /// How this part of a package could have a sub that its summary does not list.
    fn way_to_make(&self, Part { summary, stash }: Part<'_>, name: &str) -> Option<&'static str> {
        if summary.is_damaged {
            Some("a syntax error")
        } else if summary.has_xs
            && (&*stash.name != "main" || summary.is_program)
            && self.may_compile(summary, name)
        {
            Some("XS")
        } else if stash.subs.contains_key("AUTOLOAD")
            && stash
                .autoloads
                .as_ref()
                .is_none_or(|parts| parts.iter().any(|part| name.contains(&**part)))
        {
            Some("`AUTOLOAD`")
        } else {
            let fits =
                |patterns: &[Name]| patterns.iter().any(|pattern| matches_pattern(pattern, name));
            (fits(&stash.computed_subs)
                || stash.makes_subs_on_request && self.may_be_requested(summary, name))
            .then_some("computed names")
        }
    }

    /// `main` is shared with whatever loads this file, and with each `.pl` file that it loads.
    fn is_main_open(&self) -> bool {
        let is_missing = |load: &Load| {
            !load.file.ends_with(".pm") && self.world().missing.contains(&&*load.file)
        };
        let lacks_a_file = |summary: &&Summary| {
            !summary.path.ends_with(".pm") && summary.loads.iter().any(is_missing)
        };
        !self.own.is_program
            || self.own.runs_unknown_files
            || self.world().summaries.iter().any(lacks_a_file)
            || self.project.is_loaded(&self.own.path)
    }

    /// Whether a package that no known file declares could be there all the same.
    fn may_come_unseen(&self, package: &Package<'p>) -> bool {
        package.home.exists()
            || !self.own.is_program
            || !self.known_package(&package.name).is_absent()
    }

    pub fn sub_names(&self, package: &str) -> Vec<&'p str> {
        let package = self.package(package);
        let parts = self.defining_parts(&package);
        let subs = package
            .near
            .stashes()
            .chain(self.far(&package).stashes())
            .flat_map(|stash| &stash.subs)
            .filter(|(_, facts)| facts.origin != Origin::Doubtful);
        let mut names: Vec<&'p str> = subs.map(|(name, _)| &**name).collect();
        for gift in self.gifts(parts) {
            let listed = gift
                .offer
                .exports()
                .into_iter()
                .flat_map(|exports| exports.default.iter().chain(&exports.optional));
            let listed = listed
                .map(|name| &**name)
                .chain(gift.import.arguments.iter().map(|word| word.pattern()));
            names.extend(
                listed.filter(|name| {
                    is_identifier(name) && self.gives(gift, name, 0).found().is_some()
                }),
            );
        }
        sorted(names)
    }
}

fn is_for_unknown_files(&Part { summary, stash }: &Part<'_>) -> bool {
    summary.runs_unknown_files && stash.is_declared && stash.subs.is_empty()
}

fn makes_for_kin(summary: &Summary, package: &str, name: &str) -> bool {
    summary.stray_patterns.iter().any(|pattern| matches_pattern(pattern, name))
        && summary.stashes.keys().any(|own| top_namespace(own) == top_namespace(package))
}

fn compiles_into(summary: &Summary, package: &str) -> bool {
    let is_under = |library: &str| {
        package.strip_prefix(library).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
    };
    summary.xs_libraries.iter().any(|library| is_under(library))
}

/// `-vv` tells a user why a check has kept quiet.
pub(super) fn unknowable<T>(name: &str, reason: impl Display) -> Lookup<T> {
    tracing::trace!("`{name}` is unknowable: {reason}");
    Lookup::Unknowable
}
