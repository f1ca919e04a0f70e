//! A set of files that are checked together.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};

use perllint_plugin_api::abi::{Panic, guard};
use perllint_plugin_api::{File, Span};
use perllint_syntax::{Parsed, Revision, Rewriting};
use rayon::prelude::*;

use crate::answers::Answers;
use crate::facts::Facts;
use crate::index::{ParserSymbols, ProjectIndex, Resolver};
use crate::library::{SearchPath, Store};
use crate::summary::{Summary, module_file, summarize};
use crate::{Settings, Source, SourceError};

/// A file's place among the inputs of its project.
pub type FileId = usize;

/// Why a file could not be checked.
#[derive(Clone, Debug, thiserror::Error)]
pub enum AnalysisError {
    /// It could not be read.
    #[error(transparent)]
    Source(#[from] Arc<SourceError>),
    /// A fault in perllint.
    #[error("perllint has a bug, and {0}")]
    Panic(Panic),
}

impl From<Panic> for AnalysisError {
    fn from(panic: Panic) -> Self {
        Self::Panic(panic)
    }
}

/// Parsed files, and the index of what they and their libraries declare.
pub struct Project {
    pub(crate) files: Vec<ProjectFile>,
    pub(crate) searches: Vec<SearchPath>,
    pub(crate) store: Store,
    pub(crate) index: ProjectIndex,
}

pub(crate) struct ProjectFile {
    pub path: PathBuf,
    pub absolute: PathBuf,
    pub settings: Arc<Settings>,
    /// An index into the project's search paths.
    pub search: usize,
    pub tree: Result<Tree, AnalysisError>,
}

pub(crate) struct Tree {
    pub source: Arc<Source>,
    /// The parse of the file alone, until it is used. Its memory then serves the next file.
    pub parsed: Mutex<Option<Parsed>>,
    pub summary: Arc<Summary>,
}

impl Project {
    /// The number of files.
    pub fn len(&self) -> usize {
        self.files.len()
    }

    /// Whether there are no files.
    pub fn is_empty(&self) -> bool {
        self.files.is_empty()
    }

    /// The file's path, as it was given.
    pub fn path(&self, id: FileId) -> &Path {
        &self.files[id].path
    }

    /// The file's text.
    pub fn source(&self, id: FileId) -> Result<&Arc<Source>, &AnalysisError> {
        self.files[id].tree.as_ref().map(|tree| &tree.source)
    }

    /// Calls `work` with the file's final tree and all that is known about it.
    pub fn with_file<T>(
        &self,
        id: FileId,
        work: impl FnOnce(File<'_>, &Parsed) -> T,
    ) -> Result<T, AnalysisError> {
        let file = &self.files[id];
        let tree = file.tree.as_ref().map_err(Clone::clone)?;
        let text = tree.source.text();
        let first = self.resolver(id, &tree.summary);
        let kept = tree.parsed.lock().unwrap_or_else(PoisonError::into_inner).take();
        let mut parsed = guard(|| kept.unwrap_or_else(|| perllint_syntax::parse(text)))?;
        let revision = guard(|| parsed.revise(text, &ParserSymbols { resolver: &first, text }))?;
        let (parsed, bare) = (&parsed, parsed.file(text));
        // A summary names ops by their ids, so one of another shape of tree will not do.
        let is_same_shape = revision == Revision::SameShape;
        let summary = guard(|| {
            (!is_same_shape).then(|| summarize(&bare, &file.absolute, parsed.is_damaged()))
        })?;
        let second = summary.as_ref().map(|summary| self.resolver(id, summary));
        let resolver = second.as_ref().unwrap_or(&first);
        let facts = guard(|| Facts::of(&bare, resolver))?;
        let answers = Answers::new(bare, &tree.source, &facts, resolver);
        let result = answers.with_file(|file| work(*file, parsed));
        answers.failure.get().map_or(Ok(result), |panic| Err(panic.clone().into()))
    }

    /// The module, if any, whose source filter or keywords may give the file another meaning than
    /// it has in `parsed`. If the file does not parse, a fainter sign of one is enough.
    pub fn rewriter(
        &self,
        id: FileId,
        parsed: &Parsed,
    ) -> Result<Option<(Span, Rewriting)>, AnalysisError> {
        let tree = self.files[id].tree.as_ref().map_err(Clone::clone)?;
        let resolver = self.resolver(id, &tree.summary);
        let by_source = |module: &str| match parsed.is_damaged() {
            true => resolver.possible_rewriting(module),
            false => resolver.rewriting(module),
        };
        Ok(guard(|| parsed.rewriter(tree.source.text(), by_source))?)
    }

    /// The files that have subs of `package`, as the file `id` would find them.
    pub fn package_files(&self, id: FileId, package: &str) -> Vec<PathBuf> {
        self.paths(id, |resolver| resolver.package_files(package))
    }

    /// The project's own modules and `.pl` files that the file loads, directly or not.
    pub fn loaded_files(&self, id: FileId) -> Vec<PathBuf> {
        self.paths(id, Resolver::own_loaded_files)
    }

    /// Reads the modules that the files import from, which their checks would read one by one.
    pub(crate) fn read_imports(&self) {
        let mut imports = Vec::new();
        for file in &self.files {
            let stashes = file.tree.iter().flat_map(|tree| tree.summary.stashes.values());
            let modules = stashes.flat_map(|stash| &stash.imports).map(|import| &*import.module);
            let is_read = |module: &&str| !file.settings.ignores(module);
            imports.extend(modules.filter(is_read).map(|module| (file.search, module)));
        }
        imports.sort_unstable();
        imports.dedup();
        imports.into_par_iter().with_max_len(1).for_each(|(search, name)| {
            let module = self.searches[search].find(&module_file(name), &self.store);
            if !module.is_pragma {
                module.summary(&self.store);
            }
        });
    }

    fn paths<'p>(
        &'p self,
        id: FileId,
        find: impl FnOnce(&Resolver<'p>) -> Vec<&'p Path>,
    ) -> Vec<PathBuf> {
        let Ok(tree) = &self.files[id].tree else { return Vec::new() };
        find(&self.resolver(id, &tree.summary)).into_iter().map(Path::to_owned).collect()
    }

    pub(crate) fn resolver<'p>(&'p self, id: FileId, summary: &'p Summary) -> Resolver<'p> {
        let file = &self.files[id];
        Resolver::new(
            summary,
            &file.settings,
            &self.searches[file.search],
            &self.store,
            &self.index,
        )
    }
}
