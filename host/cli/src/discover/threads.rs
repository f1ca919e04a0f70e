//! Starts as many threads as the work can use, and no sooner than it needs them.

use std::io;
use std::num::NonZeroUsize;
use std::sync::Arc;

use perllint_engine::thread_pool;
use rayon::ThreadPool;
use rayon::prelude::*;

use super::Batch;

const MOST_THREADS: usize = 256;

pub struct Threads {
    jobs: Option<NonZeroUsize>,
    started: Option<Arc<ThreadPool>>,
}

impl Threads {
    pub fn new(jobs: Option<NonZeroUsize>) -> Self {
        Self { jobs, started: None }
    }

    /// The answer for each of `files`. So many as could use every thread are asked on them all.
    pub fn ask_each<T: Sync>(
        &mut self,
        files: &[T],
        question: impl Fn(&T) -> bool + Sync,
    ) -> io::Result<Vec<bool>> {
        if files.len() < MOST_THREADS {
            return Ok(files.iter().map(question).collect());
        }
        Ok(self.start(MOST_THREADS)?.install(|| files.par_iter().map(&question).collect()))
    }

    /// Each thread takes time to start and megabytes of its own, so none is started to stand idle:
    /// there is one for each file, and one to help with what those import.
    pub fn for_checking(mut self, batches: &[Batch]) -> io::Result<Arc<ThreadPool>> {
        let useful = |Batch { linter, targets }: &Batch| match linter.settings().adds_files() {
            true => MOST_THREADS,
            false => (targets.len() + 1).min(MOST_THREADS),
        };
        self.start(batches.iter().map(useful).max().unwrap_or(1))
    }

    fn start(&mut self, useful: usize) -> io::Result<Arc<ThreadPool>> {
        if let Some(pool) = &self.started {
            return Ok(Arc::clone(pool));
        }
        let jobs = self.jobs.or_else(|| std::thread::available_parallelism().ok());
        let pool = thread_pool(Some(jobs.map_or(1, NonZeroUsize::get).min(useful)))?;
        Ok(Arc::clone(self.started.insert(Arc::new(pool))))
    }
}
