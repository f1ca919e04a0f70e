//! Subs that a package may get from a maker: a file that computes both the package and the name of
//! a sub. The names may reach it through any variable, but they are written somewhere.

use super::{Package, Resolver};
use crate::summary::{Stash, Summary};

impl<'p> Resolver<'p> {
    /// Whether a maker that is called as a file loads could be asked for this sub of `package`.
    pub(super) fn may_ask_a_maker(&self, package: &Package<'p>, name: &str) -> bool {
        let is_quoted = || package.near.parts.iter().any(|part| self.quotes(part.summary, name));
        may_make(self.makers_of(package), name, is_quoted)
            || may_make(self.makers_told_of(package), name, || self.quotes(self.own, name))
    }

    /// Whether a maker may give the class a parent.
    pub(super) fn may_get_a_parent(&self, package: &Package<'p>) -> bool {
        let mut makers = self.makers_of(package).iter().chain(self.makers_told_of(package));
        makers.any(|maker| maker.sets_parents)
    }

    fn quotes(&self, file: &Summary, name: &str) -> bool {
        self.store.quoted_names(file.path.as_ref()).contains(name.to_lowercase().as_str())
    }

    fn makers_of<'a>(&self, package: &'a Package<'p>) -> &'a [&'p Summary] {
        package.makers.get_or_init(|| self.makers_called_by(package.near.stashes()))
    }

    /// The makers that the file under check calls, if it has the package's name to give to them.
    fn makers_told_of(&self, package: &Package<'p>) -> &[&'p Summary] {
        let makers = self
            .makers
            .get_or_init(|| self.makers_called_by(self.own.stashes.values().map(Box::as_ref)));
        if !makers.is_empty() && self.quotes(self.own, &package.name) { makers } else { &[] }
    }

    fn makers_called_by(&self, stashes: impl Iterator<Item = &'p Stash>) -> Vec<&'p Summary> {
        let mut files = Vec::new();
        for stash in stashes {
            for class in &stash.called_classes {
                for class in self.ancestors(class).iter() {
                    files.extend(self.package(class).near.parts.iter().map(|part| part.summary));
                }
            }
            for call in &stash.called_subs {
                files.extend(self.near_callee(&stash.name, call).and_then(|sub| sub.summary));
            }
        }
        files.retain(|file| file.generates);
        files.sort_unstable_by_key(|file| &file.path);
        files.dedup_by_key(|file| file.id);
        files
    }
}

fn may_make(makers: &[&Summary], name: &str, is_quoted: impl FnOnce() -> bool) -> bool {
    makers.iter().any(|maker| maker.fits_a_stray(name)) || !makers.is_empty() && is_quoted()
}
