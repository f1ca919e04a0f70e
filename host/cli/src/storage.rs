//! What the files that perllint itself keeps have in common.

use std::fs;
use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};
use sha2::{Digest, Sha256};

use crate::perl_files;

/// Creates or replaces the file at `path` in one step.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || -> io::Result<()> {
        if path.is_file() {
            return perllint_engine::fix::replace_file(path, &fs::read(path)?, bytes);
        }
        if path.exists() {
            return fs::write(path, bytes);
        }
        create(path, bytes, None)
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// Fails if output is to go where there is Perl, as after `--write-baseline *.pl`.
pub fn ensure_no_perl_at(path: &Path) -> Result<()> {
    let kind = match path.is_file() {
        true if perl_files::is_perl(path) => "is Perl",
        // The shell's `*.pl` takes in Prolog too.
        true if perl_files::has_perl_extension(path) => "is named as Perl is",
        _ => return Ok(()),
    };
    bail!("{} {kind}, and is not overwritten: name another file to write", path.display())
}

/// Stores `bytes` at `path`, for no more eyes than the file `original` is.
pub fn write_backup(path: &Path, original: &Path, bytes: &[u8]) -> Result<()> {
    (original.metadata())
        .and_then(|metadata| create(path, bytes, Some(metadata.permissions())))
        .with_context(|| format!("cannot write {}", path.display()))
}

/// Puts a new file in the place of whatever is at `path`.
fn create(path: &Path, bytes: &[u8], permissions: Option<fs::Permissions>) -> io::Result<()> {
    // The mode of any new file, less the umask; a temporary file's own is private.
    #[cfg(unix)]
    let permissions = permissions.or(Some(std::os::unix::fs::PermissionsExt::from_mode(0o666)));
    let mut builder = tempfile::Builder::new();
    if let Some(permissions) = permissions {
        builder.permissions(permissions);
    }
    let absolute = std::path::absolute(path)?;
    let mut file = builder.tempfile_in(absolute.parent().unwrap_or(&absolute))?;
    file.write_all(bytes)?;
    file.as_file().sync_all()?;
    file.persist(path).map(drop).map_err(|error| error.error)
}

/// The SHA-256, in hex, of `parts` with a NUL between each two.
pub fn sha256(parts: &[&[u8]]) -> String {
    let mut hash = Sha256::new();
    for (index, part) in parts.iter().enumerate() {
        hash.update(if index == 0 { &[][..] } else { &[0] });
        hash.update(part);
    }
    let digits = hash.finalize().into_iter().flat_map(|byte| [byte >> 4, byte & 15]);
    digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect()
}
