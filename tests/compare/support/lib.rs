//! What the comparisons share: Debian packages, the corpus, perl as an oracle, and the binary.

pub mod apt;
pub mod cache;
pub mod corpus;
pub mod perl;
pub mod perllint;
pub mod plugins;
pub mod process;
pub mod sample;
pub mod scratch;
pub mod trees;

use std::path::{Path, PathBuf};

use rayon::prelude::*;

/// The root of the checkout.
pub fn workspace() -> PathBuf {
    let package = Path::new(env!("CARGO_MANIFEST_DIR"));
    package.ancestors().nth(2).unwrap_or(package).to_owned()
}

/// Maps `items` on every core, keeping their order, and stops at the first error.
pub fn parallel<T: Sync, U: Send>(
    items: &[T],
    work: impl Fn(&T) -> anyhow::Result<U> + Sync + Send,
) -> anyhow::Result<Vec<U>> {
    items.par_iter().map(work).collect()
}

/// The code block of a page of the manual that starts with `start`.
pub fn code_block<'a>(page: &'a str, start: &str) -> anyhow::Result<&'a str> {
    let mut blocks =
        page.split("```").skip(1).step_by(2).filter_map(|block| block.split_once('\n'));
    let found = blocks.find(|(_, code)| code.starts_with(start));
    found.map(|(_, code)| code).ok_or_else(|| anyhow::anyhow!("no example starts with `{start}`"))
}

/// `part` as a percentage of `whole`; nothing out of nothing is full marks.
pub fn percent(part: usize, whole: usize) -> f64 {
    if whole == 0 { 100.0 } else { 100.0 * part as f64 / whole as f64 }
}
