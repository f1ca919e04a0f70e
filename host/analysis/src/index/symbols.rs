//! What the parser needs to know of other files.

use perllint_syntax::{KnownSub, Symbols};

use super::{Found, Resolver};
use crate::ops::{package_name, qualify};
use crate::summary::{Origin, module_file};

impl Symbols for Resolver<'_> {
    fn sub(&self, current: &str, written: &str, offset: u32) -> Option<KnownSub<'_>> {
        let (package, name) = qualify(package_name(current), written);
        let package = self.package(package);
        let mut sub = self.near_sub(&package, name).found()?;
        // The parser knows the `sub`s that it has passed, and later ones are not visible yet.
        let is_visible = |sub: Found<'_>| match sub.facts.origin {
            Origin::Written => sub.summary.is_none_or(|summary| !std::ptr::eq(summary, self.own)),
            Origin::Generated => true,
            Origin::Doubtful => false,
        };
        if !package
            .near
            .parts
            .iter()
            .any(|&part| Found::in_part(part, name).is_some_and(is_visible))
        {
            let gifts = self.gifts(&package.near).iter().rev();
            let mut earlier = gifts.filter(|gift| !gift.is_own || gift.import.offset <= offset);
            sub =
                self.definition_of(earlier.find_map(|gift| self.gives(gift, name, 0).found())?, 0);
        }
        Some(KnownSub { prototype: sub.facts.prototype.as_deref() })
    }

    fn is_package(&self, name: &str) -> bool {
        self.own.stashes.get(name).is_some_and(|stash| stash.is_declared)
            || self.module(&module_file(name)).exists()
    }

    fn is_source_filter(&self, module: &str) -> bool {
        self.package(module).near.parts.iter().any(|part| part.summary.is_source_filter)
    }
}
