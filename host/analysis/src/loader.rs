//! Reads and parses a set of files, and works out the library path of each.

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use perllint_plugin_api::abi::guard;
use rayon::prelude::*;

use crate::index::ProjectIndex;
use crate::library::layout::normalize;
use crate::library::{Cache, Overlays, Planner, Roots, Store, SystemLibrary};
use crate::project::{Project, ProjectFile, Tree, is_damaged};
use crate::summary::{Summary, summarize};
use crate::{AnalysisError, Source};

/// What decides the meaning of a file, besides its text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Settings {
    /// Folders of modules, as `-I` gives them.
    pub lib: Vec<PathBuf>,
    /// Folders of modules that stand in for those on the library path.
    pub stubs: Vec<PathBuf>,
    /// Takes every file to be under `use strict 'vars'`.
    pub strict_vars: bool,
    /// Packages that are not read, and of which nothing is ever absent.
    pub ignored_packages: Vec<String>,
}

/// A file to check.
#[derive(Clone, Debug)]
pub struct Input {
    /// Where it is, or would be.
    pub path: PathBuf,
    /// Its text; with none, the file is read.
    pub source: Option<Arc<Source>>,
    /// The settings in force for it.
    pub settings: Arc<Settings>,
}

/// Loads projects. It keeps the library modules that it has read, for as long as they are unchanged.
#[derive(Default)]
pub struct Loader {
    system: OnceLock<Arc<SystemLibrary>>,
    is_isolated: bool,
    overlays: Overlays,
    cache: Arc<Cache>,
}

impl Loader {
    /// A loader that also looks in `PERL5LIB`, and in the library of the perl on the `PATH`.
    pub fn new() -> Self {
        Self::default()
    }

    /// A loader that knows only the folders that it is given and the built-in declarations, and so
    /// answers the same on any machine.
    pub fn isolated() -> Self {
        Self {
            system: Arc::new(SystemLibrary::empty()).into(),
            is_isolated: true,
            ..Self::default()
        }
    }

    /// Has `source` read in place of the file at `path`, which need not exist.
    pub fn set_overlay(&mut self, path: impl AsRef<Path>, source: Arc<Source>) {
        self.overlays.insert(normalize(&working_folder(), path.as_ref()).into(), source);
    }

    /// Goes back to the file itself.
    pub fn remove_overlay(&mut self, path: impl AsRef<Path>) {
        self.overlays.remove(normalize(&working_folder(), path.as_ref()).as_os_str());
    }

    /// Parses `inputs` on the current thread pool. Their places in the list are their ids.
    pub fn load(&self, inputs: Vec<Input>) -> Project {
        let working = working_folder();
        let paths: Vec<PathBuf> =
            inputs.iter().map(|input| normalize(&working, &input.path)).collect();
        let parse_all = || {
            let files = inputs.par_iter().zip(&paths).with_max_len(8);
            files.map(|(input, path)| self.parse(input, path)).collect::<Vec<_>>()
        };
        let survey = || {
            let mut roots = Roots::default();
            let found: Vec<PathBuf> =
                paths.iter().map(|path| roots.of(path, self.is_isolated)).collect();
            roots.untrusted.push(working.clone());
            let ask = || Arc::new(SystemLibrary::new(&roots.untrusted, &working));
            (found, self.system.get_or_init(ask))
        };
        let ((file_roots, system), trees) = rayon::join(survey, parse_all);

        let summaries: Vec<Option<&Arc<Summary>>> =
            trees.iter().map(|tree| Some(&tree.as_ref().ok()?.summary)).collect();
        let by_path = paths
            .iter()
            .zip(&summaries)
            .filter_map(|(path, &summary)| Some((path.into(), Arc::clone(summary?))));
        let mut store =
            Store::new(by_path.collect(), self.overlays.clone(), Arc::clone(&self.cache));
        let texts = paths.iter().zip(&trees).filter_map(|(path, tree)| {
            Some((path.into(), Arc::clone(&tree.as_ref().ok()?.source)))
        });
        store.keep_texts(texts);

        let plan_all = || {
            let mut planner = Planner::new(&store, system, &working);
            let plan = |id: usize| {
                let summary = summaries[id].map(Arc::as_ref);
                planner.plan(&paths[id], &file_roots[id], &inputs[id].settings, summary)
            };
            ((0..inputs.len()).map(plan).collect::<Vec<_>>(), planner.finish())
        };
        let index = || ProjectIndex::new(store.inputs.values().cloned().collect());
        let ((plans, searches), index) = rayon::join(plan_all, index);
        let files = inputs.into_iter().zip(trees).zip(paths).zip(plans).map(
            |(((input, tree), absolute), search)| ProjectFile {
                path: input.path,
                absolute,
                settings: input.settings,
                search,
                tree,
            },
        );
        Project { files: files.collect(), searches, store, index }
    }

    fn parse(&self, input: &Input, path: &Path) -> Result<Tree, AnalysisError> {
        let source = match input.source.as_ref().or_else(|| self.overlays.get(path.as_os_str())) {
            Some(source) => Arc::clone(source),
            None => Arc::new(Source::read(&input.path).map_err(Arc::new)?),
        };
        let (parsed, summary) = guard(|| {
            let parsed = perllint_syntax::parse(source.text());
            let summary = summarize(&parsed.file(source.text()), path, is_damaged(&parsed));
            (parsed, summary)
        })?;
        Ok(Tree { source, parsed: Some(parsed).into(), summary: Arc::new(summary) })
    }
}

fn working_folder() -> PathBuf {
    std::env::current_dir().unwrap_or_default()
}
