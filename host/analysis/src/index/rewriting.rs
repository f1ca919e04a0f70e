//! Which modules are source filters, or add keywords.

use perllint_syntax::Rewriting;

use super::Resolver;
use crate::summary::{file_module, module_file};

/// How many of the files that a module loads are searched for a helper.
const MOST_LOADS: usize = 100;

impl Resolver<'_> {
    /// How using `module` changes the source that follows, to judge by the toolkits that it loads.
    pub fn rewriting(&self, module: &str) -> Option<Rewriting> {
        self.package(module).near.parts.iter().find_map(|part| part.summary.rewriting)
    }

    /// Its name decides only if it is not installed: most of `Perl6::*` and `Acme::*` are no filters.
    pub fn is_source_filter(&self, module: &str) -> bool {
        let rewriting = match self.module(&module_file(module)) {
            found if found.is_pragma => None,
            found if found.exists() => self.rewriting(module),
            _ => Rewriting::of_module(module),
        };
        rewriting == Some(Rewriting::SourceFilter)
    }

    /// Like [`Self::rewriting`], but counting what it loads only on request, as Log::Log4perl
    /// does for `:resurrect`.
    pub fn possible_rewriting(&self, module: &str) -> Option<Rewriting> {
        let package = self.package(module);
        let loads = package.near.parts.iter().flat_map(|part| &part.summary.loads);
        // `Shop::Syntax` may leave the work to `Shop::Syntax::Parser`.
        let folder = module_file(module).replace(".pm", "/");
        let helpers =
            (loads.clone().take(MOST_LOADS).filter(|load| load.file.starts_with(&folder)))
                .filter_map(|load| self.module(&load.file).summary(self.store));
        let mut loads = loads.chain(helpers.flat_map(|helper| &helper.loads));
        loads.find_map(|load| Rewriting::made_with(&file_module(&load.file)?))
    }
}
