//! The protocol's positions: lines from 0, and columns in UTF-16 code units.

use perllint_analysis::Source;
use perllint_plugin_api::Span;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Position {
    line: usize,
    character: usize,
}

#[derive(Clone, Copy, Deserialize, Serialize)]
pub struct Range {
    pub start: Position,
    pub end: Position,
}

impl Position {
    /// Its offset in `text`. A column past the end of its line means that end.
    pub fn offset(self, text: &str) -> usize {
        let start: usize = text.split_inclusive('\n').take(self.line).map(str::len).sum();
        let line = text[start..].lines().next().unwrap_or_default();
        let mut units = 0;
        let mut characters = line.char_indices().skip_while(|(_, character)| {
            units += character.len_utf16();
            units <= self.character
        });
        start + characters.next().map_or(line.len(), |(at, _)| at)
    }
}

impl Range {
    pub fn span(self, text: &str) -> Span {
        Span::new(self.start.offset(text) as u32, self.end.offset(text) as u32)
    }
}

/// Converts the spans of one text.
pub struct Ranges<'a> {
    source: &'a Source,
    /// The offsets of the characters that take two code units.
    wide: Vec<usize>,
}

impl<'a> Ranges<'a> {
    pub fn new(source: &'a Source) -> Self {
        let bytes = source.text().bytes().enumerate();
        Self { source, wide: bytes.filter(|(_, byte)| *byte >= 0xf0).map(|(at, _)| at).collect() }
    }

    pub fn of(&self, span: Span) -> Range {
        Range { start: self.position(span.start as usize), end: self.position(span.end as usize) }
    }

    fn position(&self, offset: usize) -> Position {
        let position = self.source.position(offset);
        let wide_before = |offset: usize| self.wide.partition_point(|&at| at < offset);
        let wide = wide_before(offset) - wide_before(self.source.line_range(position.line).start);
        Position { line: position.line - 1, character: position.column - 1 + wide }
    }
}
