//! The threads that files are checked on.

use std::io;

use rayon::{ThreadPool, ThreadPoolBuilder};

/// The parser recurses once per level of nesting, up to its limit. Unused stack costs no memory.
const STACK_BYTES: usize = if cfg!(debug_assertions) { 128 << 20 } else { 32 << 20 };

/// A pool to run a [`Linter`](crate::Linter) in. No `jobs` means one thread for each processor.
pub fn thread_pool(jobs: Option<usize>) -> io::Result<ThreadPool> {
    ThreadPoolBuilder::new()
        .num_threads(jobs.unwrap_or(0))
        .stack_size(STACK_BYTES)
        .build()
        .map_err(|error| io::Error::other(format!("cannot start the threads to check on: {error}")))
}
