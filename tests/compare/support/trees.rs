//! The analysed trees of corpus files, for choosing places and for sorting findings into kinds.

use std::sync::Arc;

use anyhow::Result;
use perllint_analysis::{Input, Loader, Settings, Source};
use perllint_plugin_api::File;

use crate::corpus::CorpusFile;

/// Calls `work` with the tree of each file, and its source, in order.
pub fn map<T: Send>(
    files: &[CorpusFile],
    work: impl Fn(&CorpusFile, &File<'_>, &Source) -> T + Sync,
) -> Result<Vec<T>> {
    let input = |file: &CorpusFile| {
        let settings = Arc::new(Settings { lib: file.library.clone(), ..Settings::default() });
        Input { path: file.path.clone(), source: None, settings }
    };
    let project = Loader::new().load(files.iter().map(input).collect());
    let ids: Vec<usize> = (0..files.len()).collect();
    crate::parallel(&ids, |&id| {
        let source = project.source(id).map_err(Clone::clone)?;
        Ok(project.with_file(id, |tree, _| work(&files[id], &tree, source))?)
    })
}
