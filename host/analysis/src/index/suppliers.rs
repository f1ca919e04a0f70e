//! Subs that a module may count on the program around it to supply.

use super::world::of_family;
use super::{Package, Part, Parts, Resolver};
use crate::ops::is_identifier;

/// A list with fewer undefined subs than this may just be out of date.
const FEWEST_HOSTED_SUBS: usize = 10;

/// Whether a well-known program that embeds perl defines the functions of this package in C. Its
/// scripts call them with no `use`, and a module of that name has only a part of them.
pub(super) fn is_of_a_host(package: &str) -> bool {
    const HOSTS: &[&str] = &[
        "ClawsMail::C",
        "EPIC",
        "Exim",
        "HexChat",
        "INN",
        "Irssi",
        "Irssi::Irc",
        "Irssi::TextUI",
        "Irssi::UI",
        "KVIrc",
        "Kamailio",
        "VIM",
        "Vile",
        "radiusd",
        "urxvt",
        "urxvt::term",
        "uwsgi",
        "weechat",
    ];
    HOSTS.contains(&package)
}

impl<'p> Resolver<'p> {
    /// An application loads `Wx::STC` once, and all its modules call what that adds to `Wx::Event`.
    pub(super) fn may_be_added(&self, package: &Package<'p>, name: &str) -> bool {
        let additions = || {
            let files = of_family(self.project.loaded_modules(), &package.name);
            let summaries = files.iter().filter_map(|file| self.module(file).summary(self.store));
            let is_near = |part: &Part<'p>| {
                package.near.parts.iter().any(|near| near.summary.id == part.summary.id)
            };
            let parts = summaries.filter_map(|summary| Part::of(summary, &package.name));
            Parts::new(parts.filter(|part| !is_near(part)).collect())
        };
        !self.own.is_program
            && package.home.summary(self.store).is_some_and(|home| !self.store.is_input(home))
            && !self.sub_in(package.additions.get_or_init(additions), name, 0).is_absent()
    }

    /// A program that embeds perl defines subs in C, and its module only exports them. A module
    /// with XS of its own is judged by its shared object.
    pub(super) fn lacks_its_exports(&self, package: &Package<'p>) -> bool {
        let is_missing = |name: &str| {
            [&package.near, self.far(package), self.guests(package)]
                .iter()
                .all(|parts| self.sub_in(parts, name, 0).is_absent())
        };
        let lacks_them = |&Part { summary, stash }: &Part<'p>| {
            let listed = stash.exports.default.union(&stash.exports.optional);
            let subs = listed.filter(|name| is_identifier(name));
            let enough = FEWEST_HOSTED_SUBS.max(subs.clone().count() / 2 + 1);
            let unwritten = subs.filter(|&name| !stash.subs.contains_key(name));
            // Counting first spares nearly every module the lookups.
            !summary.has_xs
                && unwritten.clone().count() >= enough
                && unwritten.filter(|name| is_missing(name)).nth(enough - 1).is_some()
        };
        *package.lacks_its_exports.get_or_init(|| package.near.parts.iter().any(lacks_them))
    }
}
