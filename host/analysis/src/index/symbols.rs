//! What the parser needs to know of other files.

use perllint_syntax::{KnownSub, Symbols};

use super::{Found, Resolver};
use crate::ops::{package_name, qualify};
use crate::summary::{Origin, Summary, module_file};

/// How many of the files that one loads are searched for a package.
const MOST_LOADS: usize = 100;

pub struct ParserSymbols<'a, 'p> {
    pub resolver: &'a Resolver<'p>,
    pub text: &'a str,
}

impl Symbols for ParserSymbols<'_, '_> {
    fn sub(&self, current: &str, written: &str, offset: u32) -> Option<KnownSub<'_>> {
        let (package, name) = qualify(package_name(current), written);
        let package = self.resolver.package(package);
        let mut sub = self.resolver.near_sub(&package, name).found()?;
        // The parser knows the `sub`s that it has passed, and later ones are not visible yet.
        let is_visible = |sub: Found<'_>| match sub.facts.origin {
            Origin::Written => {
                sub.summary.is_none_or(|summary| !std::ptr::eq(summary, self.resolver.own))
            }
            Origin::Generated => true,
            Origin::Doubtful => false,
        };
        if !package
            .near
            .parts
            .iter()
            .any(|&part| Found::in_part(part, name).is_some_and(is_visible))
        {
            let gifts = self.resolver.gifts(&package.near).iter().rev();
            let mut earlier = gifts.filter(|gift| !gift.is_own || gift.import.offset <= offset);
            sub = self.resolver.definition_of(
                earlier.find_map(|gift| self.resolver.gives(gift, name, 0).found())?,
                0,
            );
        }
        // Where the prototype would decide and is not known, the parser's own guess is the best.
        let next =
            self.text.get(offset as usize + written.len()..).unwrap_or_default().trim_start();
        if !sub.has_known_prototype()
            && next.starts_with(['{', '[', '/', '<', '?', '*', '-', '+', '%', '&'])
        {
            return None;
        }
        Some(KnownSub { prototype: sub.facts.prototype.as_deref() })
    }

    fn is_package(&self, name: &str) -> bool {
        let resolver = self.resolver;
        let declares_it =
            |summary: &Summary| summary.stashes.get(name).is_some_and(|stash| stash.is_declared);
        // `Shop::idx` may stand in `Shop/Index.pm`.
        let is_loaded_with = |(family, _): (&str, &str)| {
            let files = resolver.own.loads.iter().take(MOST_LOADS).map(|load| &load.file);
            let kin = files.filter(|file| file.split(['/', '.']).next() == Some(family));
            kin.filter_map(|file| resolver.module(file).summary(resolver.store)).any(declares_it)
        };
        declares_it(resolver.own)
            || resolver.module(&module_file(name)).exists()
            || name.split_once("::").is_some_and(is_loaded_with)
    }
}
