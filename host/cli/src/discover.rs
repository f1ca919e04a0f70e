//! Turns the paths of a command line into files to check, project by project.

use std::collections::BTreeMap;
use std::ffi::OsString;
use std::io::{self, Read};
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use perllint_analysis::{Loader, MAX_SOURCE_BYTES, Source, SourceError};
use perllint_engine::{Linter, Outcome, Problem, Target, paths, thread_pool};
use rayon::ThreadPool;
use rayon::prelude::*;
use rustc_hash::FxHashSet;

use crate::args::InputArgs;
use crate::config::Config;
use crate::console;
use crate::perl_files::is_perl;
use crate::progress::Progress;
use crate::workspace::Workspace;

const MOST_THREADS: usize = 256;

/// The files of one project.
pub struct Batch {
    pub linter: Arc<Linter>,
    pub targets: Vec<Target>,
}

/// All that a command line asks to have checked.
pub struct Work {
    pub batches: Vec<Batch>,
    /// What could not be read on the way.
    pub problems: Vec<Problem>,
    /// What came from standard input or `-e`, checked or not; no text if it could not be decoded.
    pub texts: Vec<Target>,
    pub loader: Loader,
    /// The threads to check on.
    pub pool: Arc<ThreadPool>,
}

impl Work {
    pub fn find(workspace: &mut Workspace, args: &InputArgs) -> Result<Self> {
        let loader = Loader::new();
        let mut search = Search {
            workspace,
            force_exclude: args.force_exclude,
            batches: BTreeMap::new(),
            seen: FxHashSet::default(),
            links: Vec::new(),
            problems: Vec::new(),
            texts: Vec::new(),
        };
        if !args.code.is_empty() {
            let lines = args.code.iter().flat_map(|line| [line.as_encoded_bytes(), b"\n"]);
            search.add_text("-e".as_ref(), Source::decode(lines.collect::<Vec<_>>().concat()))?;
        }
        let default = if args.stdin_filename.is_some() { "-" } else { "." };
        let default = (args.paths.is_empty() && args.code.is_empty()).then_some(Path::new(default));
        let paths: Vec<&Path> = args.paths.iter().map(PathBuf::as_path).chain(default).collect();
        // So many paths will need every thread, and are worth sorting out on them all.
        let early = (paths.len() >= MOST_THREADS)
            .then(|| start_threads(args.jobs, MOST_THREADS))
            .transpose()?;
        let are_folders: Vec<bool> = match &early {
            Some(pool) => pool.install(|| paths.par_iter().map(|path| path.is_dir()).collect()),
            None => paths.iter().map(|path| path.is_dir()).collect(),
        };
        for (path, is_folder) in paths.into_iter().zip(are_folders) {
            if path == "-" {
                search.add_text(args.stdin_filename.as_deref().unwrap_or(path), read_stdin())?;
            } else if is_folder {
                search.add_folder(path)?;
            } else {
                search.add_named(Target::file(path))?;
            }
        }
        search.add_links()?;
        let batches: Vec<Batch> = search.batches.into_values().collect();
        let pool = early.map_or_else(|| start_threads(args.jobs, useful_threads(&batches)), Ok)?;

        Ok(Self { batches, problems: search.problems, texts: search.texts, loader, pool })
    }

    pub fn file_count(&self) -> usize {
        self.batches.iter().map(|batch| batch.targets.len()).sum()
    }

    /// Checks every batch.
    pub fn check(self) -> Outcome {
        let (loader, progress) = (&self.loader, Progress::new(self.file_count()));
        let mut outcome = Outcome::new(self.problems);
        for Batch { linter, targets } in &self.batches {
            outcome.merge(self.pool.install(|| linter.run(loader, targets, &|| progress.tick())));
        }
        // A thread that ends gives its memory back page by page, and the process is soon to end.
        std::mem::forget(self.pool);

        outcome
    }
}

/// Each thread takes time to start and megabytes of its own, so none is started to stand idle: there
/// is one for each file, and one to help with what those import.
fn useful_threads(batches: &[Batch]) -> usize {
    let useful = |Batch { linter, targets }: &Batch| match linter.settings().adds_files() {
        true => MOST_THREADS,
        false => (targets.len() + 1).min(MOST_THREADS),
    };
    batches.iter().map(useful).max().unwrap_or(1)
}

fn start_threads(jobs: Option<NonZeroUsize>, useful: usize) -> io::Result<Arc<ThreadPool>> {
    let jobs = jobs.or_else(|| std::thread::available_parallelism().ok());
    thread_pool(Some(jobs.map_or(1, NonZeroUsize::get).min(useful))).map(Arc::new)
}

pub fn read_stdin() -> Result<Source, SourceError> {
    let mut bytes = Vec::new();
    io::stdin().take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Source::decode(bytes)
}

struct Search<'a> {
    workspace: &'a mut Workspace,
    force_exclude: bool,
    /// By the path of their config.
    batches: BTreeMap<Option<PathBuf>, Batch>,
    seen: FxHashSet<OsString>,
    /// The links to files that were found in folders.
    links: Vec<Target>,
    problems: Vec<Problem>,
    texts: Vec<Target>,
}

impl Search<'_> {
    fn add_text(&mut self, name: &Path, source: Result<Source, SourceError>) -> Result<()> {
        match source {
            Ok(source) => {
                let target = Target::in_memory(name, source);
                self.texts.push(target.clone());
                return self.add_named(target);
            }
            Err(error) => self.problems.push(Problem::new(name.display(), error)),
        }
        self.texts.push(Target::file(name));
        Ok(())
    }

    /// A file that is named is taken for Perl, unless a check wants it as text.
    fn add_named(&mut self, mut target: Target) -> Result<()> {
        let config = self.workspace.config_for(&target.path)?;
        if self.force_exclude && config.excludes(&target.path) {
            return Ok(());
        }
        if self.workspace.linter(&config)?.wants_text(&target.path) {
            target.is_perl = is_perl(&target.path);
        } else if self.force_exclude && target.source.is_none() && !is_perl(&target.path) {
            return Ok(());
        }
        self.add(&config, target)?;
        Ok(())
    }

    fn add(&mut self, config: &Config, target: Target) -> Result<()> {
        if self.seen.insert(paths::absolute(&target.path).into()) {
            let linter = self.workspace.linter(config)?;
            let batch = self.batches.entry(config.path.clone());
            batch.or_insert(Batch { linter, targets: Vec::new() }).targets.push(target);
        }
        Ok(())
    }

    fn add_folder(&mut self, folder: &Path) -> Result<()> {
        let config = self.workspace.config_in(folder)?;
        self.workspace.linter(&config)?;
        // Whoever names an excluded folder wants what is in it.
        let is_excluded = config.excludes(folder) || config.excludes_all_in(folder);
        let honours_exclude = self.force_exclude || !is_excluded;

        let mut walk = ignore::WalkBuilder::new(folder);
        // Requiring git is what keeps a `.gitignore` above the repository out of it.
        let is_in_git =
            paths::absolute(folder).ancestors().any(|above| above.join(".git").exists());
        walk.require_git(is_in_git).ignore(false).sort_by_file_name(Ord::cmp);
        if honours_exclude {
            // Spares the walk the excluded folders, and any config inside them.
            let config = config.clone();
            walk.filter_entry(move |entry| {
                let is_folder = entry.file_type().is_some_and(|kind| kind.is_dir());
                !(is_folder && config.excludes_all_in(entry.path()))
            });
        }
        for entry in walk.build() {
            match entry {
                Ok(entry) if entry.file_type().is_some_and(|kind| kind.is_dir()) => {}
                Ok(entry) => self.add_found(&entry, honours_exclude)?,
                Err(error) => self.problems.push(walk_problem(folder, &error)),
            }
        }
        Ok(())
    }

    fn add_found(&mut self, entry: &ignore::DirEntry, honours_exclude: bool) -> Result<()> {
        let path = entry.path().strip_prefix("./").unwrap_or(entry.path());
        let config = self.workspace.config_for(path)?;
        if honours_exclude && config.excludes(path) {
            return Ok(());
        }
        if entry.path_is_symlink() && path.is_dir() {
            if is_loop(path) {
                console::note(format_args!("{}: a link loop, not followed", path.display()));
            }
            return Ok(());
        }
        let is_perl = is_perl(path);
        if is_perl || self.workspace.linter(&config)?.wants_text(path) {
            let target = Target { is_perl, ..Target::file(path) };
            match entry.path_is_symlink() {
                true => self.links.push(target),
                false => self.add(&config, target)?,
            }
        }
        Ok(())
    }

    /// Adds each link whose file is not checked under another name.
    fn add_links(&mut self) -> Result<()> {
        if self.links.is_empty() {
            return Ok(());
        }
        let mut files: FxHashSet<PathBuf> =
            self.seen.iter().filter_map(|path| Path::new(path).canonicalize().ok()).collect();
        self.links.sort_by(|one, other| one.path.cmp(&other.path));
        for link in std::mem::take(&mut self.links) {
            if link.path.canonicalize().map_or(true, |file| files.insert(file)) {
                let config = self.workspace.config_for(&link.path)?;
                self.add(&config, link)?;
            }
        }
        Ok(())
    }
}

fn is_loop(link: &Path) -> bool {
    let folder = paths::absolute(&link.join("..")).canonicalize();
    matches!((folder, link.canonicalize()), (Ok(folder), Ok(target)) if folder.starts_with(&target))
}

fn walk_problem(place: &Path, error: &ignore::Error) -> Problem {
    match error {
        ignore::Error::WithPath { path, err } => walk_problem(path, err),
        ignore::Error::WithDepth { err, .. } => walk_problem(place, err),
        // The walker's own text repeats the path.
        ignore::Error::Io(error) => Problem::new(place.display(), error.kind()),
        _ => Problem::new(place.display(), error),
    }
}
