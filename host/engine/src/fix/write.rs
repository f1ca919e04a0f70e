//! Stores a fixed file so that neither a full disk nor a kill can lose it.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Seek, Write};
use std::path::Path;

use tempfile::NamedTempFile;

/// Replaces the file at `path`, which must still hold `before`, with `after`.
///
/// The file keeps its mode, its owner and its links. The new text goes to a file beside it, which
/// then takes its place. That would cut a hard link or change the owner of another user's file, so
/// those are rewritten in place, with the old text kept beside them until the new one is stored.
pub fn replace_file(path: &Path, before: &[u8], after: &[u8]) -> io::Result<()> {
    let path = path.canonicalize()?;
    let metadata = path.metadata()?;
    if metadata.permissions().readonly() {
        return Err(io::Error::other("it is read-only"));
    }
    // Two targets can be names of one file, which the first has then fixed.
    if fs::read(&path)? == after {
        return Ok(());
    }
    let is_unchanged = || match fs::read(&path)? == before {
        true => Ok(()),
        false => Err(io::Error::other("it changed while it was being checked")),
    };

    if has_one_name(&metadata) {
        let copy = write_beside(&path, ".new", after)?;
        if give_owner(copy.as_file(), &metadata).is_ok() {
            copy.as_file().set_permissions(metadata.permissions())?;
            is_unchanged()?;
            return copy.persist(&path).map(drop).map_err(|error| error.error);
        }
    }

    let mut file = OpenOptions::new().write(true).open(&path)?;
    let backup = write_beside(&path, ".orig", before)?;
    is_unchanged()?;
    overwrite(&mut file, after).or_else(|error| {
        if overwrite(&mut file, before).is_ok() {
            return Err(error);
        }
        let (_, kept) = backup.keep().map_err(|error| error.error)?;
        Err(io::Error::other(format!("{error}; its old text is in {}", kept.display())))
    })
}

/// A stored file in the folder of `path`, which goes away when it is dropped.
fn write_beside(path: &Path, suffix: &str, bytes: &[u8]) -> io::Result<NamedTempFile> {
    let folder = path.parent().unwrap_or(path);
    let file = tempfile::Builder::new().prefix(".perllint-").suffix(suffix).tempfile_in(folder)?;
    file.as_file().write_all(bytes)?;
    file.as_file().sync_all()?;
    Ok(file)
}

fn overwrite(file: &mut File, bytes: &[u8]) -> io::Result<()> {
    file.rewind()?;
    file.write_all(bytes)?;
    file.set_len(bytes.len() as u64)?;
    file.sync_all()
}

#[cfg(unix)]
fn has_one_name(metadata: &Metadata) -> bool {
    std::os::unix::fs::MetadataExt::nlink(metadata) == 1
}

#[cfg(unix)]
fn give_owner(file: &File, model: &Metadata) -> io::Result<()> {
    use std::os::unix::fs::{MetadataExt, fchown};
    fchown(file, Some(model.uid()), Some(model.gid()))
}

#[cfg(not(unix))]
fn has_one_name(_metadata: &Metadata) -> bool {
    true
}

#[cfg(not(unix))]
fn give_owner(_file: &File, _model: &Metadata) -> io::Result<()> {
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_that_changed_meanwhile_is_left_alone() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("a.pl");
        fs::write(&path, "edited").unwrap();
        let error = replace_file(&path, b"checked", b"fixed").unwrap_err();
        assert!(error.to_string().contains("changed while"), "{error}");
        assert_eq!(fs::read(&path).unwrap(), b"edited");
        assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
    }
}
