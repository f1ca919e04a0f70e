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
    items_met: usize,
    started: Option<Arc<ThreadPool>>,
}

impl Threads {
    pub fn new(jobs: Option<NonZeroUsize>) -> Self {
        Self { jobs, items_met: 0, started: None }
    }

    /// The result of `work` on each item. It runs on every thread once the search has met so many
    /// items as could use them all.
    pub fn map<T: Send, R: Send>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        work: impl Fn(T) -> R + Sync,
    ) -> io::Result<Vec<R>> {
        let items: Vec<T> = items.into_iter().collect();
        self.items_met += items.len();
        if self.items_met < MOST_THREADS {
            return Ok(items.into_iter().map(work).collect());
        }
        Ok(self.start(MOST_THREADS)?.install(|| items.into_par_iter().map(&work).collect()))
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
