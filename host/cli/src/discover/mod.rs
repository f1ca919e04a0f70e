//! Turns the paths of a command line into files to check, project by project.

mod folder;
mod links;
mod search;
mod threads;

use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Result;
use perllint_analysis::{Loader, MAX_SOURCE_BYTES, Source, SourceError};
use perllint_engine::{Linter, Outcome, Problem, Target};
use rayon::ThreadPool;

use crate::args::InputArgs;
use crate::progress::Progress;
use crate::workspace::Workspace;
use search::Search;
use threads::Threads;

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
        let mut threads = Threads::new(args.jobs);
        let mut search = Search::new(workspace, args.force_exclude);
        if !args.code.is_empty() {
            let lines = args.code.iter().flat_map(|line| [line.as_encoded_bytes(), b"\n"]);
            search.add_text("-e".as_ref(), Source::decode(lines.collect::<Vec<_>>().concat()))?;
        }
        let default = if args.stdin_filename.is_some() { "-" } else { "." };
        let default = (args.paths.is_empty() && args.code.is_empty()).then_some(Path::new(default));
        let paths: Vec<&Path> = args.paths.iter().map(PathBuf::as_path).chain(default).collect();
        let are_folders = threads.map(&paths, |path| path.is_dir())?;
        for (path, is_folder) in paths.into_iter().zip(are_folders) {
            if path == "-" {
                search.add_text(args.stdin_filename.as_deref().unwrap_or(path), read_stdin())?;
            } else if is_folder {
                search.add_folder(path, &mut threads)?;
            } else {
                search.add_named(Target::file(path))?;
            }
        }
        search.add_links()?;
        let batches: Vec<Batch> = search.batches.into_values().collect();
        let pool = threads.for_checking(&batches)?;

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

pub fn read_stdin() -> Result<Source, SourceError> {
    let mut bytes = Vec::new();
    io::stdin().take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Source::decode(bytes)
}
