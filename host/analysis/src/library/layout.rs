//! Where a file's project starts, and where it keeps its modules.

use std::path::{Component, Path, PathBuf};

use crate::summary::{Summary, module_file};

/// Files that mark the top of a project.
const MARKERS: &[&str] =
    &["perllint.toml", ".git", "Makefile.PL", "Build.PL", "dist.ini", "cpanfile"];

/// The folders in which the project at `root` may keep modules.
pub fn usual_folders(root: &Path) -> impl Iterator<Item = PathBuf> {
    ["lib", "t/lib", "local/lib/perl5"].into_iter().map(|folder| root.join(folder))
}

pub fn is_marked(folder: &Path) -> bool {
    MARKERS.iter().any(|marker| folder.join(marker).exists())
}

/// With no marker, a project is known by its `lib`: beside the file, beside its folder, as for
/// `bin/tool` and `t/basic.t`, or above it.
pub fn unmarked_root(folder: &Path) -> &Path {
    let beside = folder.ancestors().take(2).filter(|near| near.join("lib").is_dir());
    let above = folder.ancestors().filter(|above| above.ends_with("lib")).filter_map(Path::parent);
    beside
        .chain(above)
        .find(|root| root.parent().is_some() && !root.ends_with("usr"))
        .unwrap_or(folder)
}

/// The folder from which a module is loaded under its own name: `x` for `x/Shop/Cart.pm`.
pub fn module_root<'a>(path: &'a Path, summary: &Summary) -> Option<&'a Path> {
    let stem = path.file_stem()?.to_str()?;
    let files = summary
        .stashes
        .iter()
        .filter(|(name, stash)| name.ends_with(stem) && stash.is_declared)
        .map(|(name, _)| module_file(name));
    let depth = files
        .filter(|file| ends_in(&summary.path, file))
        .map(|file| file.split('/').count())
        .max()?;
    path.ancestors().nth(depth)
}

/// Whether the last parts of the normal `path` are `file`, such as `Shop/Cart.pm`.
pub fn ends_in(path: &str, file: &str) -> bool {
    match cfg!(unix) {
        true => path.strip_suffix(file).is_some_and(|folder| folder.ends_with('/')),
        false => Path::new(path).ends_with(file),
    }
}

/// `path` from the folder `base`, without `.` and `..`. It asks nothing of the file system.
pub fn normalize(base: &Path, path: &Path) -> PathBuf {
    let whole = if path.is_absolute() { path.to_owned() } else { base.join(path) };
    // Most paths are plain already, and taking one apart is slow.
    let bytes = whole.as_os_str().as_encoded_bytes();
    let is_odd =
        |at: usize| matches!(bytes[at + 1..], [] | [b'/', ..] | [b'.'] | [b'.', b'/' | b'.', ..]);
    let is_plain = cfg!(unix) && !memchr::memchr_iter(b'/', bytes).any(is_odd);
    if is_plain && whole.is_absolute() {
        return whole;
    }
    let mut normal = PathBuf::new();
    for component in whole.components() {
        match component {
            Component::ParentDir => drop(normal.pop()),
            Component::CurDir => {}
            _ => normal.push(component),
        }
    }
    normal
}

#[cfg(test)]
mod tests {
    use super::normalize;

    #[test]
    fn only_dots_that_are_a_whole_part_are_dropped() {
        let cases = [
            ("/a/.git/..b/c.", "/a/.git/..b/c."),
            ("/a/./b/.", "/a/b"),
            ("/a//b/", "/a/b"),
            ("/a/b/../c/..", "/a"),
            ("../.x", "/.x"),
            ("/", "/"),
        ];
        for (path, normal) in cases {
            assert_eq!(normalize("/base".as_ref(), path.as_ref()).as_os_str(), normal);
        }
    }
}
