//! Identifiers, package-qualified names, and which of them are keywords.

use perllint_plugin_api::Span;

use super::{Parse, Parser};
use crate::features::Features;
use crate::keywords::Word;
use crate::scan;

/// A word of the source, and what it is.
#[derive(Clone, Copy)]
pub(super) struct WordAt {
    pub start: usize,
    pub end: usize,
    pub word: Word,
}

impl WordAt {
    pub const NONE: Self = Self { start: usize::MAX, end: 0, word: Word::Name };

    pub fn span(self) -> Span {
        super::span(self.start, self.end)
    }
}

#[inline]
pub(super) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

impl<'s> Parser<'s> {
    /// The character at `at`, if it is beyond ASCII and may be part of a name here.
    #[cold]
    fn wide_character(&self, at: usize) -> Option<char> {
        // Without `use utf8`, the `é` of "$café" is text. In code it could be nothing but a name.
        let allowed = self.enclosure.flags.is_none() || self.has(Features::UTF8);
        self.text.get(at..)?.chars().next().filter(|_| allowed)
    }

    #[inline]
    pub(super) fn starts_identifier(&self, at: usize) -> bool {
        match self.byte_at(at) {
            b'a'..=b'z' | b'A'..=b'Z' | b'_' => true,
            0x80.. => self.wide_character(at).is_some_and(unicode_ident::is_xid_start),
            _ => false,
        }
    }

    /// Whether a name starts at `at`, perhaps with `::`.
    #[inline]
    pub(super) fn starts_name(&self, at: usize) -> bool {
        self.starts_identifier(at) || self.is_package_separator(at)
    }

    #[inline]
    pub(super) fn is_package_separator(&self, at: usize) -> bool {
        self.byte_at(at) == b':' && self.byte_at(at + 1) == b':'
    }

    /// Whether the `'` of `Cart'total` or `sub 'total` is at `at`.
    pub(super) fn is_old_separator(&self, at: usize) -> bool {
        self.byte_at(at) == b'\''
            && self.starts_identifier(at + 1)
            && !self.has(Features::NO_APOSTROPHE)
    }

    /// The end of the letters, digits and underscores at `at`.
    #[inline]
    pub(super) fn identifier_end(&self, at: usize) -> usize {
        let Some(end) = scan::end_of_word(self.text.as_bytes(), at..self.bytes.len()) else {
            return at.max(self.bytes.len());
        };
        if self.byte_at(end).is_ascii() { end } else { self.wide_identifier_end(end) }
    }

    #[cold]
    fn wide_identifier_end(&self, mut at: usize) -> usize {
        loop {
            at += match self.byte_at(at) {
                byte if is_word_byte(byte) => 1,
                0x80.. => match self.wide_character(at) {
                    Some(wide) if unicode_ident::is_xid_continue(wide) => wide.len_utf8(),
                    _ => return at,
                },
                _ => return at,
            };
        }
    }

    /// The end of the name at `at`, with all its package parts.
    #[inline]
    pub(super) fn name_end(&self, at: usize) -> usize {
        let end = self.identifier_end(at);
        if matches!(self.byte_at(end), b':' | b'\'') { self.qualified_end(at, end) } else { end }
    }

    /// The same, where the first part is known to stop at `end`.
    #[inline(never)]
    fn qualified_end(&self, at: usize, mut end: usize) -> usize {
        loop {
            end = match self.byte_at(end) {
                b':' if self.byte_at(end + 1) == b':' => self.identifier_end(end + 2),
                _ if end > at && self.is_old_separator(end) => self.identifier_end(end + 1),
                _ => return end,
            };
        }
    }

    /// The word that starts at `start`, where there must be one.
    pub(super) fn word_at(&self, start: usize) -> WordAt {
        let end = self.identifier_end(start);
        if !self.is_package_separator(end) {
            let word = self.keywords.get(self.rest_at(start), end - start);
            // A keyword ends before an apostrophe, as in `join'/'`; a name goes on.
            let end = if word == Word::Name { self.name_end_from(start, end) } else { end };
            return WordAt { start, end, word };
        }
        let name_end = self.name_end(start);
        let word = match &self.bytes[start..end] {
            b"CORE" => match self.keywords.get(self.rest_at(end + 2), name_end - end - 2) {
                Word::FeatureBuiltin(builtin, _) => Word::Builtin(builtin),
                word => word,
            },
            _ => Word::Name,
        };
        WordAt { start, end: name_end, word }
    }

    #[inline]
    fn name_end_from(&self, start: usize, identifier_end: usize) -> usize {
        if self.byte_at(identifier_end) == b'\'' {
            self.qualified_end(start, identifier_end)
        } else {
            identifier_end
        }
    }

    /// The next token, if it is a word. Several rules ask about each word, so the answer is kept.
    #[inline]
    pub(super) fn peek_word(&mut self) -> Option<WordAt> {
        let start = self.token_start();
        if self.last_word.start != start {
            if !self.starts_identifier(start) {
                return None;
            }
            self.last_word = self.word_at(start);
        }
        Some(self.last_word)
    }

    pub(super) fn forget_word(&mut self) {
        self.last_word = WordAt::NONE;
    }

    /// Takes the next token if it is this word, and is not quoted by `=>`.
    pub(super) fn eat_word(&mut self, text: &str) -> Option<Span> {
        let word = self.peek_word().filter(|word| self.text_of(word.span()) == text)?;
        (!self.is_fat_comma_after(word.end)).then(|| self.advance_to(word.end))
    }

    /// Takes a name, keyword or not, if one is next.
    pub(super) fn eat_name(&mut self) -> Option<Span> {
        let start = self.token_start();
        self.starts_name(start).then(|| self.advance_to(self.name_end(start)))
    }

    /// Takes a name, or fails saying what it was to be the name of.
    pub(super) fn name(&mut self, what: &str) -> Parse<Span> {
        self.eat_name().ok_or_else(|| self.expected(what))
    }
}
