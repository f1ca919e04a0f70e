//! The symbolic links that a search meets.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

use perllint_engine::{Target, paths};
use rustc_hash::FxHashSet;

#[derive(Default)]
pub struct Links {
    /// The links to files that were found in folders.
    pub found: Vec<Target>,
    /// The files that the command line names, any of which may be a link.
    pub named: Vec<PathBuf>,
}

impl Links {
    /// The first link found to each file that is not among the `checked` under another name.
    pub fn into_further_files<'a>(
        mut self,
        checked: impl Iterator<Item = &'a Path>,
    ) -> Vec<Target> {
        if self.found.is_empty() {
            return Vec::new();
        }
        self.found.sort_by(|one, other| one.path.cmp(&other.path));
        let real = |path: &Path| path.canonicalize().ok();
        let ends: Vec<_> = self.found.iter().map(|link| real(&link.path)).collect();
        // A real path takes a system call for each part, and a file that is no link keeps its name.
        let names: FxHashSet<Option<&OsStr>> =
            ends.iter().flatten().map(|end| end.file_name()).collect();
        let namesakes = checked.filter(|path| names.contains(&path.file_name()));
        let mut known: FxHashSet<PathBuf> = namesakes.filter_map(real).collect();
        known.extend(self.named.iter().filter_map(|path| real(path)));
        let is_new = |end: Option<PathBuf>| end.is_none_or(|end| known.insert(end));
        let are_new = ends.into_iter().map(is_new);
        self.found.into_iter().zip(are_new).filter_map(|(link, new)| new.then_some(link)).collect()
    }
}

/// Whether `link` leads to a folder that it lies in.
pub fn is_loop(link: &Path) -> bool {
    let folder = paths::absolute(&link.join("..")).canonicalize();
    matches!((folder, link.canonicalize()), (Ok(folder), Ok(target)) if folder.starts_with(&target))
}
