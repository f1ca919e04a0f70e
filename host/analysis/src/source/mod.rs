//! A file's bytes as the UTF-8 text with LF line ends that everything else works on.

mod encoding;
mod lines;
#[cfg(test)]
mod tests;

use std::io::{self, Read};
use std::ops::Range;
use std::path::Path;
use std::sync::OnceLock;

use memchr::memmem;

pub use encoding::Encoding;
use lines::Lines;
pub use lines::Position;

/// The size of the largest file that is checked.
pub const MAX_SOURCE_BYTES: usize = 64 << 20;

/// Why a file cannot be checked.
#[derive(Debug, thiserror::Error)]
pub enum SourceError {
    /// The system would not give its bytes.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// It is a folder, a FIFO, a socket or a device.
    #[error("not a regular file")]
    NotAFile,
    /// It is over [`MAX_SOURCE_BYTES`].
    #[error("larger than the limit of {} MiB", MAX_SOURCE_BYTES >> 20)]
    TooLarge,
    /// It starts with NUL bytes among the rest.
    #[error("a binary file, or UTF-16 with no byte-order mark: it contains NUL bytes")]
    Binary,
    /// It has the mark of UTF-16, and an odd length or a lone surrogate.
    #[error("starts with a UTF-16 byte-order mark, but is not valid UTF-16")]
    InvalidUtf16,
}

/// Why edits cannot be applied.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum EditError {
    /// An edit overlaps another, splits a character, or lies outside the text.
    #[error("the edit of bytes {0:?} overlaps another, splits a character or is outside the file")]
    BadRange(Range<usize>),
    /// The file is in Windows-1252, which lacks this character.
    #[error("`{0}` cannot be written in the file's encoding, Windows-1252")]
    Unencodable(char),
}

/// The text of a file, and what it takes to turn that back into the same bytes.
#[derive(Clone, Debug)]
pub struct Source {
    text: String,
    encoding: Encoding,
    mark: &'static [u8],
    /// The offsets in `text` of the line feeds that stand for CRLF.
    crlf: Vec<u32>,
    lines: OnceLock<Lines>,
}

impl Source {
    /// Reads a regular file. Anything else is refused unopened: opening a FIFO blocks.
    pub fn read(path: &Path) -> Result<Self, SourceError> {
        let metadata = path.metadata()?;
        if !metadata.is_file() {
            return Err(SourceError::NotAFile);
        }
        Self::read_regular(path, metadata.len())
    }

    /// Reads what has been seen to be a regular file of this size.
    pub(crate) fn read_regular(path: &Path, size: u64) -> Result<Self, SourceError> {
        if size > MAX_SOURCE_BYTES as u64 {
            return Err(SourceError::TooLarge);
        }
        // One call gets all of a file that is as long as it said, and shows that there is no more.
        let (mut file, size) = (std::fs::File::open(path)?, size as usize);
        let mut bytes = vec![0; size + 1];
        let length = file.read(&mut bytes)?;
        bytes.truncate(length);
        if length != size {
            file.take(MAX_SOURCE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
        }
        Self::decode(bytes)
    }

    /// Works out the encoding of `bytes`: by its mark, else UTF-8 if valid, else Windows-1252.
    pub fn decode(bytes: Vec<u8>) -> Result<Self, SourceError> {
        if bytes.len() > MAX_SOURCE_BYTES {
            return Err(SourceError::TooLarge);
        }
        let (text, encoding, mark) = encoding::decode(bytes)?;
        if is_binary(text.as_bytes()) {
            return Err(SourceError::Binary);
        }
        let (text, crlf) = strip_carriage_returns(text);
        Ok(Self { text, encoding, mark, crlf, lines: OnceLock::new() })
    }

    /// Text that is already in memory.
    pub fn from_text(text: &str) -> Result<Self, SourceError> {
        Self::decode(text.into())
    }

    /// The text: UTF-8, LF line ends, no byte-order mark. Every span points into this.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// How the file stores its characters.
    pub fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The offset of each line feed in the text that stands for CRLF.
    pub fn crlf_offsets(&self) -> &[u32] {
        &self.crlf
    }

    /// The line and column of a byte offset. One past the end is taken as the end.
    pub fn position(&self, offset: usize) -> Position {
        self.position_near(offset, 1)
    }

    /// The same [position](Self::position), found with no search if it is on the line `guess`.
    pub fn position_near(&self, offset: usize, guess: usize) -> Position {
        self.lines().position_near(&self.text, offset, guess)
    }

    /// The bytes of a line, counted from 1, without its line feed. Empty past the last line.
    pub fn line_range(&self, line: usize) -> Range<usize> {
        self.lines().range(&self.text, line)
    }

    /// The number of line feeds, plus one.
    pub fn line_count(&self) -> usize {
        self.line_starts().len()
    }

    /// The offset at which each line starts; the first is 0.
    pub fn line_starts(&self) -> &[u32] {
        self.lines().starts()
    }

    /// The file as it is stored.
    pub fn to_bytes(&self) -> Vec<u8> {
        let mut bytes = self.mark.to_vec();
        let mut done = 0;
        for &line_feed in &self.crlf {
            self.encoding.encode(&self.text[done..line_feed as usize], &mut bytes);
            self.encoding.encode("\r", &mut bytes);
            done = line_feed as usize;
        }
        self.encoding.encode(&self.text[done..], &mut bytes);
        bytes
    }

    /// A copy with each range replaced. A new line ends as the line that it is written into does.
    pub fn edited(&self, edits: &[(Range<usize>, &str)]) -> Result<Self, EditError> {
        let mut edits: Vec<_> = edits.iter().collect();
        edits.sort_by_key(|(range, _)| (range.start, range.end));
        let mut new = Self {
            text: String::with_capacity(self.text.len()),
            crlf: Vec::new(),
            lines: OnceLock::new(),
            ..*self
        };
        let mut done = 0;
        for (range, replacement) in edits {
            if range.start < done || self.text.get(range.clone()).is_none() {
                return Err(EditError::BadRange(range.clone()));
            }
            self.encoding.admit(replacement)?;
            new.append_from(self, done..range.start);
            if replacement.contains('\n') && self.ends_line_with_crlf(range.start) {
                let start = new.text.len();
                new.crlf.extend(replacement.match_indices('\n').map(|(at, _)| (start + at) as u32));
            }
            new.text.push_str(replacement);
            done = range.end;
        }
        new.append_from(self, done..self.text.len());
        Ok(new)
    }

    fn append_from(&mut self, old: &Self, range: Range<usize>) {
        let first_at = |offset: usize| old.crlf.partition_point(|&at| (at as usize) < offset);
        let kept = &old.crlf[first_at(range.start)..first_at(range.end)];
        let start = self.text.len() as u32;
        self.crlf.extend(kept.iter().map(|at| at - range.start as u32 + start));
        self.text.push_str(&old.text[range]);
    }

    /// A last line with no end of its own goes by the line before it.
    fn ends_line_with_crlf(&self, offset: usize) -> bool {
        if self.crlf.is_empty() {
            return false;
        }
        let line = self.position(offset).line.min(self.line_count() - 1);
        self.crlf.binary_search(&(self.line_range(line).end as u32)).is_ok()
    }

    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| Lines::new(&self.text))
    }
}

/// Perl may hold a stray NUL in a string, and any bytes at all after `__END__` or `__DATA__`.
fn is_binary(text: &[u8]) -> bool {
    let head = &text[..text.len().min(1024)];
    memchr::memchr(0, head).is_some_and(|nul| {
        let signs_of_perl = ["#!", "# ", " = ", "__END__", "__DATA__", ";\n", ";\r\n"];
        !signs_of_perl.iter().any(|sign| memmem::find(&head[..nul], sign.as_bytes()).is_some())
    })
}

fn strip_carriage_returns(text: String) -> (String, Vec<u32>) {
    let mut crlf = Vec::new();
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return (text, crlf);
    }
    let mut stripped = String::with_capacity(text.len());
    let mut done = 0;
    for at in memmem::find_iter(text.as_bytes(), b"\r\n") {
        stripped.push_str(&text[done..at]);
        crlf.push(stripped.len() as u32);
        done = at + 1;
    }
    stripped.push_str(&text[done..]);
    (stripped, crlf)
}
