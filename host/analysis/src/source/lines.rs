//! Byte offsets to lines and columns.

use std::ops::Range;

/// A place in a file. Both numbers start at 1, and columns count characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

/// Characters are counted ahead of time up to each multiple of this many bytes, so that a column
/// costs the same however long its line is.
const STRIDE: usize = 128;

#[derive(Clone, Debug)]
pub(super) struct Lines {
    starts: Vec<u32>,
    /// None if the text is ASCII.
    characters_before_stride: Option<Vec<u32>>,
}

impl Lines {
    pub(super) fn new(text: &str) -> Self {
        let counts = text.as_bytes().chunks(STRIDE).scan(0, |total, chunk| {
            *total += count_characters(chunk) as u32;
            Some(*total)
        });
        Self {
            starts: perllint_syntax::line_starts(text),
            characters_before_stride: (!text.is_ascii())
                .then(|| std::iter::once(0).chain(counts).collect()),
        }
    }

    pub(super) fn starts(&self) -> &[u32] {
        &self.starts
    }

    pub(super) fn position_near(&self, text: &str, offset: usize, guess: usize) -> Position {
        let offset = offset.min(text.len());
        let line = match self.starts.get(guess.wrapping_sub(1)..) {
            Some(&[start, next, ..]) if (start as usize..next as usize).contains(&offset) => guess,
            _ => self.starts.partition_point(|&start| start as usize <= offset),
        };
        let start = self.starts[line - 1] as usize;
        let column = self.characters_before(text, offset) - self.characters_before(text, start) + 1;
        Position { line, column }
    }

    pub(super) fn range(&self, text: &str, line: usize) -> Range<usize> {
        let start = self.starts.get(line.saturating_sub(1)).map_or(text.len(), |&at| at as usize);
        start..self.starts.get(line.max(1)).map_or(text.len(), |&next| next as usize - 1)
    }

    fn characters_before(&self, text: &str, offset: usize) -> usize {
        let Some(before_stride) = &self.characters_before_stride else { return offset };
        let stride = offset / STRIDE;
        before_stride[stride] as usize + count_characters(&text.as_bytes()[stride * STRIDE..offset])
    }
}

fn count_characters(utf8: &[u8]) -> usize {
    // A sum in one byte, which a stride fits, takes many bytes at a step.
    utf8.iter().map(|&byte| u8::from(byte & 0xC0 != 0x80)).sum::<u8>().into()
}
