//! Reads the files that options name.

use std::path::Path;

use encoding_rs::{Encoding, WINDOWS_1252};

const MAX_BYTES: u64 = 64 << 20;

/// The bytes of a regular file. Anything else is refused unopened: opening a FIFO blocks.
pub fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let refuse =
        |reason: &dyn std::fmt::Display| format!("cannot read {}: {reason}", path.display());
    match path.metadata().map_err(|error| refuse(&error))? {
        metadata if !metadata.is_file() => Err(refuse(&"not a regular file")),
        metadata if metadata.len() > MAX_BYTES => Err(refuse(&"larger than the limit of 64 MiB")),
        _ => std::fs::read(path).map_err(|error| refuse(&error)),
    }
}

/// A file's text: by its byte-order mark, else as UTF-8 if it is that, else as Windows-1252.
/// Any line end becomes `\n`.
pub fn read_text(path: &Path) -> Result<String, String> {
    let bytes = read_bytes(path)?;
    let marked = Encoding::for_bom(&bytes).map(|(encoding, _)| encoding);
    let plain = || if str::from_utf8(&bytes).is_ok() { encoding_rs::UTF_8 } else { WINDOWS_1252 };
    Ok(marked.unwrap_or_else(plain).decode(&bytes).0.replace("\r\n", "\n").replace('\r', "\n"))
}
