//! Reads and parses a set of files, and works out the library path of each.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use perllint_plugin_api::abi::guard;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::index::ProjectIndex;
use crate::library::layout::{normalize, usual_folders};
use crate::library::{ByPath, Cache, Listings, Overlays, Planner, Roots, Store, SystemLibrary};
use crate::project::{Project, ProjectFile, Tree};
use crate::summary::summarize;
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

impl Settings {
    pub(crate) fn ignores(&self, package: &str) -> bool {
        self.ignored_packages.iter().any(|ignored| ignored == package)
    }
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

/// What can be learnt of the files' surroundings while they are being parsed.
struct Survey<'a> {
    /// The top folder of each file's project.
    roots: Vec<PathBuf>,
    system: &'a Arc<SystemLibrary>,
    listings: Listings,
}

impl Loader {
    /// A loader that also looks in `PERL5LIB`, and in the library of the perl on the `PATH`.
    /// Make it early: asking that perl takes milliseconds, and may start at once.
    pub fn new() -> Self {
        let system = SystemLibrary::of_vendor(&working_folder()).map(Arc::new);
        Self { system: system.map(OnceLock::from).unwrap_or_default(), ..Self::default() }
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
        let (survey, trees) = rayon::join(|| self.survey(&inputs, &paths, &working), parse_all);

        let parsed = || {
            paths.iter().zip(&trees).filter_map(|(path, tree)| Some((path, tree.as_ref().ok()?)))
        };
        let plan_all = || {
            let mut planner = Planner::new(&survey.listings, survey.system, &working);
            let plan = |id: usize| {
                let summary = trees[id].as_ref().ok().map(|tree| &*tree.summary);
                planner.plan(&paths[id], &survey.roots[id], &inputs[id].settings, summary)
            };
            ((0..inputs.len()).map(plan).collect::<Vec<_>>(), planner.finish())
        };
        let gather = || {
            let summaries: ByPath<_> =
                parsed().map(|(path, tree)| (path.into(), Arc::clone(&tree.summary))).collect();
            let mut texts = self.overlays.clone();
            texts.extend(parsed().map(|(path, tree)| (path.into(), Arc::clone(&tree.source))));
            (ProjectIndex::new(summaries.values().cloned().collect()), summaries, texts)
        };
        let ((plans, searches), (index, summaries, texts)) = rayon::join(plan_all, gather);
        let store = Store::new(summaries, texts, survey.listings, Arc::clone(&self.cache));
        let files = inputs.into_iter().zip(trees).zip(paths).zip(plans).map(
            |(((input, tree), absolute), search)| ProjectFile {
                path: input.path,
                absolute,
                settings: input.settings,
                search,
                tree,
            },
        );
        let project = Project { files: files.collect(), searches, store, index };
        if project.len() < rayon::current_num_threads() {
            project.read_imports();
        }
        project
    }

    fn survey(&self, inputs: &[Input], paths: &[PathBuf], working: &Path) -> Survey<'_> {
        let mut known = Roots::default();
        let roots: Vec<PathBuf> =
            paths.iter().map(|path| known.of(path, self.is_isolated)).collect();
        known.untrusted.push(working.into());
        let system =
            self.system.get_or_init(|| Arc::new(SystemLibrary::new(&known.untrusted, working)));

        let unsaved = inputs.iter().zip(paths).filter(|(input, _)| input.source.is_some());
        let in_memory = unsaved.map(|(_, path)| &**path).chain(self.overlays.keys().map(Path::new));
        let listings = Listings::new(in_memory);
        // The planner will ask about these, at a time when other threads have to wait for it.
        let distinct: FxHashSet<&OsStr> = roots.iter().map(|root| root.as_os_str()).collect();
        for folder in distinct.into_iter().map(Path::new).flat_map(usual_folders) {
            listings.has_folder(&folder);
        }
        Survey { roots, system, listings }
    }

    fn parse(&self, input: &Input, path: &Path) -> Result<Tree, AnalysisError> {
        let source = match input.source.as_ref().or_else(|| self.overlays.get(path.as_os_str())) {
            Some(source) => Arc::clone(source),
            None => Arc::new(Source::read(&input.path).map_err(Arc::new)?),
        };
        let (parsed, summary) = guard(|| {
            let parsed = perllint_syntax::parse(source.text());
            let summary = summarize(&parsed.file(source.text()), path, parsed.is_damaged());
            (parsed, summary)
        })?;
        Ok(Tree { source, parsed: Some(parsed).into(), summary: Arc::new(summary) })
    }
}

fn working_folder() -> PathBuf {
    std::env::current_dir().unwrap_or_default()
}
