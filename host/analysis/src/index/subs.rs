//! Which sub a name means.

use perllint_plugin_api::Lookup;
use perllint_plugin_api::raw::RawDefinition;

use super::imports::Given;
use super::world::top_namespace;
use super::{Package, Part, Parts, Resolver, sorted};
use crate::ops::{is_identifier, qualify};
use crate::summary::{Origin, SubFacts, Summary, matches_pattern};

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
        if !near.is_absent() && !near.found().is_some_and(Found::is_forward) {
            return near;
        }
        // A role's methods are copied into the class.
        let mut roles = package.near.stashes().flat_map(|stash| &stash.roles);
        match self.far_sub(&package, name) {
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
        let answer = self.near_sub_within(package, name, 0);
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
            Lookup::Absent if package.is_ignored || is_perls_own(&package.name) => {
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
            return Lookup::Found(original.unwrap_or(sub));
        }
        match self.imported(parts, name, depth) {
            Lookup::Found(given) => Lookup::Found(self.definition_of(given, depth)),
            Lookup::Absent if !parts.parts.iter().any(|&part| may_make(part, name)) => {
                own.next().map_or(Lookup::Absent, Lookup::Found)
            }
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
        let is_unknowable = self.own.probed.contains(name)
            || parts().any(|part| part.stash.mentions.contains(name))
            || world.summaries.iter().any(|summary| {
                summary.strays.contains(name) || compiles_into(summary, &package.name)
            })
            || parts().any(|part| part.stash.is_partial)
                && hidden().is_some_and(|part| part.stash.subs.contains_key(name))
            || !package.home.is_stub
                && self.namespace_modules(&package.name).any(|summary| summary.has_xs)
            || match &*package.name {
                "main" => self.is_main_open(),
                _ => !parts().any(|part| part.stash.is_declared) && self.may_come_unseen(package),
            };
        if is_unknowable { Lookup::Unknowable } else { Lookup::Absent }
    }

    /// `main` is shared with whatever loads this file, and with each `.pl` file that it loads.
    fn is_main_open(&self) -> bool {
        !self.own.is_program
            || self.own.loads_are_computed
            || self.world().missing.iter().any(|file| !file.ends_with(".pm"))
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

fn compiles_into(summary: &Summary, package: &str) -> bool {
    let is_under = |library: &str| {
        package.strip_prefix(library).is_some_and(|rest| rest.is_empty() || rest.starts_with("::"))
    };
    summary.xs_libraries.iter().any(|library| is_under(library))
}

/// Whether this part of a package could have a sub that its summary does not list.
fn may_make(Part { summary, stash }: Part<'_>, name: &str) -> bool {
    summary.is_damaged
        || summary.has_xs && (&*stash.name != "main" || summary.is_program)
        || stash.subs.contains_key("AUTOLOAD")
        || stash.computed_subs.iter().any(|pattern| matches_pattern(pattern, name))
}
