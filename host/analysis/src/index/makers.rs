//! Subs that a package may get from a maker: a file that computes both the package and the name of
//! a sub. The names may reach it through any variable, but they are written somewhere.

use super::{Package, Part, Resolver};
use crate::ops::qualify;
use crate::summary::{Summary, matches_pattern};

impl<'p> Resolver<'p> {
    /// Whether the package calls a maker as it loads, and could ask it for `name`.
    pub(super) fn may_ask_a_maker(&self, package: &Package<'p>, name: &str) -> bool {
        let makers = package.makers.get_or_init(|| self.makers(package));
        let quotes_it = |part: &Part<'p>| {
            let words = self.store.quoted_names(part.summary.path.as_ref());
            words.contains(name.to_lowercase().as_str())
        };
        let mut patterns = makers.iter().flat_map(|maker| &maker.stray_patterns);
        !makers.is_empty() && package.near.parts.iter().any(quotes_it)
            || patterns.any(|pattern| matches_pattern(pattern, name))
    }

    fn makers(&self, package: &Package<'p>) -> Vec<&'p Summary> {
        let mut files = Vec::new();
        for class in package.near.stashes().flat_map(|stash| &stash.called_classes) {
            for class in self.ancestors(class).iter() {
                files.extend(self.package(class).near.parts.iter().map(|part| part.summary));
            }
        }
        for call in package.near.stashes().flat_map(|stash| &stash.called_subs) {
            let (owner, name) = qualify(&package.name, call);
            let sub = self.near_sub(&self.package(owner), name).found();
            files.extend(sub.and_then(|sub| sub.summary));
        }
        files.retain(|file| file.generates);
        files.sort_unstable_by_key(|file| &file.path);
        files.dedup_by_key(|file| file.id);
        files
    }
}
