//! Which sub a name means.

use std::fmt::Display;

use perllint_plugin_api::Lookup;
use perllint_plugin_api::abi::raw::RawDefinition;

use super::imports::Given;
use super::world::top_namespace;
use super::{Package, Part, Parts, Resolver, sorted};
use crate::ops::{is_identifier, qualify};
use crate::summary::{Autoloads, Name, Origin, SubFacts, Summary, matches_pattern};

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
    PERLS_OWN.contains(&top) || package == "Tie::Hash::NamedCapture"
}

impl<'p> Resolver<'p> {
    /// The prototype of the sub that `name`, written in `package`, calls.
    pub fn prototype(&self, package: &str, name: &str) -> Option<&'p str> {
        self.near_facts(package, name)?.prototype.as_deref()
    }

    /// What is known of the sub that `name`, written in `package`, calls, if that is near.
    pub fn near_facts(&self, package: &str, name: &str) -> Option<&'p SubFacts> {
        Some(self.near_callee(package, name)?.facts)
    }

    /// The sub that a call in `package` means by `name`, which may be qualified.
    pub(super) fn near_callee(&self, package: &str, name: &str) -> Option<Found<'p>> {
        let (package, name) = qualify(package, name);
        self.near_sub(&self.package(package), name).found()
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
            Lookup::Absent
                if package.home.is_outlined() && !self.own.stashes.contains_key(&*package.name) =>
            {
                unknowable(name, "the declaration of its module has only what most code uses")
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

    pub(super) fn sub_in(&self, parts: &Parts<'p>, name: &str, depth: usize) -> Lookup<Found<'p>> {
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
            && self.may_autoload(Part { summary, stash }, name)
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

    fn may_autoload(&self, Part { summary, stash }: Part<'_>, name: &str) -> bool {
        match &stash.autoloads {
            Autoloads::Anything => true,
            // A method that is called as a plain sub has its name in some table.
            Autoloads::Methods => self.may_be_requested(summary, name),
            Autoloads::NamesWith(words) => words.iter().any(|word| name.contains(&**word)),
        }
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

/// `-vv` tells a user why a check has kept quiet.
pub(super) fn unknowable<T>(name: &str, reason: impl Display) -> Lookup<T> {
    tracing::trace!("`{name}` is unknowable: {reason}");
    Lookup::Unknowable
}
