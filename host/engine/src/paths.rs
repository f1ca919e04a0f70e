//! Paths, and the globs that settings match them with.

use std::env;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use globset::{GlobBuilder, GlobSet, GlobSetBuilder};
use perllint_analysis::normalize;

/// `path` from the root of the file system, with no `.` or `..`. Links are not followed.
pub fn absolute(path: &Path) -> PathBuf {
    // Nothing changes it, and asking for it is a system call.
    static WORKING: LazyLock<PathBuf> = LazyLock::new(|| env::current_dir().unwrap_or_default());
    normalize(&WORKING, path)
}

/// `path` below the absolute folder `root`; its absolute form if it lies elsewhere.
pub fn below(root: &Path, path: &Path) -> PathBuf {
    let path = absolute(path);
    path.strip_prefix(root).map(Path::to_owned).unwrap_or(path)
}

/// `path` as the user would type it in the current folder.
pub fn shown(path: &Path) -> PathBuf {
    let shown = below(&absolute(Path::new(".")), path);
    if shown.as_os_str().is_empty() { ".".into() } else { shown }
}

/// Patterns for paths below a root, which read as those of `.gitignore` do.
///
/// `*` stays inside one folder and `**` does not. A pattern with no `/` matches at any depth, and
/// one that matches a folder matches all that is in it. One that starts with `!` takes back what
/// earlier ones matched.
#[derive(Clone, Debug, Default)]
pub struct Globs {
    set: GlobSet,
    /// The places in the set of the patterns with `!`.
    exceptions: Vec<usize>,
}

impl Globs {
    /// Compiles the patterns, or says what is wrong with one.
    pub fn new<S: AsRef<str>>(patterns: impl IntoIterator<Item = S>) -> Result<Self, String> {
        let (mut set, mut exceptions) = (GlobSetBuilder::new(), Vec::new());
        for (written, place) in patterns.into_iter().zip((0..).step_by(2)) {
            let written = written.as_ref();
            if written.starts_with('!') {
                exceptions.extend([place, place + 1]);
            }
            let pattern = written.strip_prefix('!').unwrap_or(written).trim_end_matches('/');
            let depth = if pattern.contains('/') { "" } else { "**/" };
            let pattern = pattern.trim_start_matches("./").trim_start_matches('/');
            for inside in ["", "/**"] {
                let glob = format!("{depth}{pattern}{inside}");
                let glob = GlobBuilder::new(&glob).literal_separator(true).build();
                set.add(
                    glob.map_err(|error| format!("bad pattern `{written}`: {}", error.kind()))?,
                );
            }
        }
        set.build().map(|set| Self { set, exceptions }).map_err(|error| error.to_string())
    }

    /// Whether there is no pattern.
    pub fn is_empty(&self) -> bool {
        self.set.is_empty()
    }

    /// Whether some pattern starts with `!`.
    pub fn has_exceptions(&self) -> bool {
        !self.exceptions.is_empty()
    }

    /// Whether a pattern matches `path`, which is relative to the root.
    pub fn matches(&self, path: &Path) -> bool {
        self.set.matches(path).iter().max().is_some_and(|last| !self.exceptions.contains(last))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn globs_read_as_in_gitignore() {
        let matches = |glob, path| Globs::new([glob]).unwrap().matches(Path::new(path));
        assert!(matches("t/**", "t/unit/a.t"));
        assert!(matches("blib", "sub/blib/lib/A.pm"));
        assert!(matches("./lib/Old/", "lib/Old/A.pm"));
        assert!(matches("*.t", "t/a.t"));
        assert!(!matches("lib/*.pm", "lib/A/B.pm"));
        assert!(!matches("/t", "xt/t/a.t"));
        assert!(Globs::new(["a["]).unwrap_err().contains("`a[`"));
    }
}
