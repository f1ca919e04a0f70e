//! The top folder of each file's project.

use std::path::{Path, PathBuf};

use super::layout;
use super::store::ByPath;

/// The project that each folder belongs to.
#[derive(Default)]
pub struct Roots {
    /// The nearest marked folder at or above each folder.
    marked: ByPath<Option<PathBuf>>,
    by_folder: ByPath<PathBuf>,
    /// Every folder that could be called the project of some file.
    pub untrusted: Vec<PathBuf>,
}

impl Roots {
    pub fn of(&mut self, file: &Path, is_isolated: bool) -> PathBuf {
        let folder = file.parent().unwrap_or(file);
        if let Some(root) = self.by_folder.get(folder.as_os_str()) {
            return root.clone();
        }
        let marked = if is_isolated { None } else { self.marked(folder) };
        let root = marked.unwrap_or_else(|| layout::unmarked_root(folder).to_owned());
        if !self.untrusted.last().is_some_and(|last| root.starts_with(last)) {
            self.untrusted.push(root.clone());
        }
        self.by_folder.insert(folder.into(), root.clone());
        root
    }

    fn marked(&mut self, folder: &Path) -> Option<PathBuf> {
        if let Some(known) = self.marked.get(folder.as_os_str()) {
            return known.clone();
        }
        let outer = folder.parent().and_then(|parent| self.marked(parent));
        let own = layout::is_marked(folder).then(|| folder.to_owned());
        self.untrusted.extend(own.clone());
        let nearest = own.or(outer);
        self.marked.insert(folder.into(), nearest.clone());
        nearest
    }
}
