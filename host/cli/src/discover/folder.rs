//! Lists one folder at a time, without what is hidden or what git ignores.
//!
//! The `ignore` crate only matches here. Its parallel walker starts threads of its own, and waits
//! for ever if the system refuses it the last of them.

use std::fs::{self, FileType};
use std::io;
use std::path::{Path, PathBuf};

use ignore::{IncrementalIgnore, WalkBuilder};
use perllint_engine::{Problem, paths};

/// A folder that is yet to be listed.
pub struct Folder {
    pub path: PathBuf,
    /// Its path below the folder where the search began.
    relative: PathBuf,
    /// Has read the ignore files of the folders above, and of no others, so it is cheap to clone.
    ignored: IncrementalIgnore,
}

/// What a folder holds, in the order of the names.
#[derive(Default)]
pub struct Listing {
    pub folders: Vec<Folder>,
    /// All else, with links to folders.
    pub files: Vec<Entry>,
    pub problems: Vec<Problem>,
}

pub struct Entry {
    /// As the user is shown it.
    pub path: PathBuf,
    pub kind: FileType,
}

impl Folder {
    /// The folder where a search begins.
    pub fn top(path: &Path) -> Self {
        // Requiring git is what keeps a `.gitignore` above the repository out of it.
        let is_in_git = paths::absolute(path).ancestors().any(|above| above.join(".git").exists());
        let mut of_each_path =
            WalkBuilder::new(path).require_git(is_in_git).ignore(false).build_matchers();
        Self { path: path.into(), relative: PathBuf::new(), ignored: of_each_path.remove(0) }
    }

    pub fn list(mut self) -> Listing {
        let mut listing = Listing::default();
        if let Err(error) = self.add_all(&mut listing) {
            listing.problems.push(Problem::new(self.path.display(), error.kind()));
        }
        // Siblings differ only in their names, and bytes compare faster than paths come apart.
        listing.folders.sort_by(|one, other| one.path.as_os_str().cmp(other.path.as_os_str()));
        listing.files.sort_by(|one, other| one.path.as_os_str().cmp(other.path.as_os_str()));
        listing
    }

    fn add_all(&mut self, listing: &mut Listing) -> io::Result<()> {
        let shown = self.path.strip_prefix(".").unwrap_or(&self.path).to_owned();
        for entry in fs::read_dir(&self.path)? {
            let entry = entry?;
            let name = entry.file_name();
            let (path, relative) = (shown.join(&name), self.relative.join(&name));
            match entry.file_type() {
                Err(error) => listing.problems.push(Problem::new(path.display(), error.kind())),
                Ok(kind) if self.ignored.matched(&relative, kind.is_dir()).is_ignore() => {}
                Ok(kind) if kind.is_dir() => {
                    listing.folders.push(Self { path, relative, ignored: self.ignored.clone() });
                }
                Ok(kind) => listing.files.push(Entry { path, kind }),
            }
        }
        Ok(())
    }
}
