//! Questions about what comes next, answered without taking any of it.

use perllint_plugin_api::Operator;

use super::Parser;
use super::cursor::END;
use super::delimiter::closer;
use super::quote::MATCH_MODIFIERS;
use crate::keywords::{QuoteOperator, Soft, Word};

/// One stray `{` in a string sends a look for the end of its block through the rest of the file.
/// Once the looks add up to this many passes over the file, each goes on for only so many bytes.
/// A small file has the allowance of a large one, so no real code comes near it.
const MOST_PASSES: usize = 32;
const LEAST_PASS: usize = 1 << 20;
const SHORT_LOOK: usize = 2048;

impl Parser<'_> {
    /// The position of the next token at or after `at`.
    #[inline]
    pub(super) fn after_space(&self, from: usize) -> usize {
        match *self.rest_at(from) {
            [next, ..] if next > b'#' => from,
            [b' ', next, ..] if next > b'#' => from + 1,
            _ => self.after_any_space(from),
        }
    }

    #[inline(never)]
    fn after_any_space(&self, from: usize) -> usize {
        let mut at = from;
        loop {
            match self.byte_at(at) {
                b' ' | b'\t' | b'\r' | b'\x0b' | b'\x0c' => at += 1,
                b'\n' => {
                    at = self.next_line(at);
                    if self.starts_pod(at, from) {
                        at = self.pod_end(at);
                    }
                }
                b'#' => at = self.line_end(at),
                _ => return at,
            }
        }
    }

    /// The first byte of the next token at or after `at`.
    #[inline]
    pub(super) fn byte_after_space(&self, at: usize) -> u8 {
        self.byte_at(self.after_space(at))
    }

    /// The position after any spaces and tabs at `at`.
    pub(super) fn after_blanks(&self, at: usize) -> usize {
        at + self.rest_at(at).iter().take_while(|&&byte| byte == b' ' || byte == b'\t').count()
    }

    #[inline]
    pub(super) fn is_fat_comma_after(&self, at: usize) -> bool {
        let next = self.after_space(at);
        self.byte_at(next) == b'=' && self.byte_at(next + 1) == b'>'
    }

    /// Whether the next token can start a term, where either a term or nothing may come.
    #[inline]
    pub(super) fn at_term(&mut self) -> bool {
        match self.peek() {
            b'$' | b'@' | b'"' | b'\'' | b'`' | b'(' | b'[' | b'{' | b'\\' | b'/' | b'0'..=b'9' => {
                true
            }
            END | b')' | b']' | b'}' | b';' | b',' | b'=' | b'?' | b'|' | b'^' | b'>' => false,
            b'a'..=b'z' => self.at_word_term(),
            b'-' => !matches!(self.byte(1), b'>' | b'='),
            b'+' | b'%' => self.byte(1) != b'=',
            b'!' => !matches!(self.byte(1), b'=' | b'~'),
            b'&' => !matches!(self.byte(1), b'&' | b'='),
            b'*' => !matches!(self.byte(1), b'*' | b'='),
            b'<' => self.byte(1) != b'=',
            b'.' => self.byte(1).is_ascii_digit(),
            b':' => self.byte(1) == b':',
            _ => true,
        }
    }

    fn at_word_term(&mut self) -> bool {
        let Some(word) = self.peek_word() else { return false };
        match word.word {
            // These are keywords only after a term, so a sub can have their names.
            Word::Infix(Operator::REPEAT | Operator::ISA) | Word::Soft(Soft::When) => {
                matches!(self.byte_at(word.end), b'(' | b',' | b')')
                    || self.byte_after_space(word.end) == b'}'
                    || word.word == Word::Infix(Operator::REPEAT)
                        && self.byte_after_space(word.end) == b'('
                    || self.is_fat_comma_after(word.end)
                    || self.own_sub(word.span()).is_some()
            }
            Word::Infix(_) | Word::Control(_) => self.is_fat_comma_after(word.end),
            _ => true,
        }
    }

    /// Whether the text at `at` is a term, where perl would go by spacing to tell it from an
    /// operator: `print $fh -1` against `print $n - 1`. `spaced` says that space precedes it.
    pub(super) fn looks_like_term(&self, at: usize, spaced: bool) -> bool {
        let next = self.byte_at(at + 1);
        let is_tight = spaced && next > b' ' && next != b'=';
        match self.byte_at(at) {
            b'$' | b'@' | b'"' | b'\'' | b'`' | b'(' | b'\\' | b'0'..=b'9' => true,
            b'!' => !matches!(next, b'=' | b'~'),
            b'~' => next != b'~',
            b'.' => spaced && next.is_ascii_digit(),
            b'&' | b'*' | b'%' => {
                spaced && (self.starts_name(at + 1) || matches!(next, b'$' | b'{' | b'^'))
            }
            b'<' if next == b'<' => spaced && self.starts_heredoc(at),
            b'<' => spaced && (self.starts_identifier(at + 1) || b"$>*/~".contains(&next)),
            b':' => self.is_package_separator(at) && self.starts_identifier(at + 2),
            b'+' => is_tight,
            b'-' => is_tight && next != b'>',
            b'/' => is_tight && next != b'/',
            _ if self.starts_identifier(at) => {
                let word = self.word_at(at);
                let is_operator =
                    matches!(word.word, Word::Infix(_) | Word::Control(_) | Word::Soft(Soft::When));
                (!is_operator && self.repeat_count_at(at).is_none())
                    || self.is_fat_comma_after(word.end)
            }
            _ => false,
        }
    }

    /// Whether the text at `at` starts like an infix operator, but parses only as a term.
    pub(super) fn is_no_operator(&self, at: usize) -> bool {
        match *self.rest_at(at) {
            [b'+', b'+', b'$', ..] | [b'-', b'-', b'$', ..] | [b'&', b'{', ..] => true,
            [b'%', b'+' | b'-', ..] => matches!(
                self.byte_after_space(at + 2),
                END | b';' | b',' | b':' | b')' | b']' | b'}'
            ),
            [b'-', ..] => self.names_file_test(at + 1),
            _ => false,
        }
    }

    /// Whether the `/` at `open` has a partner that could end a pattern, unlike the first in
    /// `width /2 + height /2`. Only under `/x` is it likely to stand on another line.
    pub(super) fn looks_like_pattern(&self, open: usize) -> bool {
        self.quoted_end(open).is_some_and(|end| {
            let modifiers = &self.bytes[end..self.identifier_end(end)];
            let next = self.byte_at(self.after_blanks(end + modifiers.len()));
            modifiers.iter().all(|letter| MATCH_MODIFIERS.contains(letter))
                && !matches!(next, b'$' | b'@' | b'(' | b'0'..=b'9')
                && (self.is_extended(modifiers) || !self.bytes[open..end].contains(&b'\n'))
        })
    }

    /// Where the count starts, if the word at `at` is the operator and count of `'-' x72`.
    pub(super) fn repeat_count_at(&self, at: usize) -> Option<usize> {
        (self.byte_at(at) == b'x' && self.byte_at(at + 1).is_ascii_digit()).then_some(at + 1)
    }

    /// Whether perl takes the `{` at `open` for a hash where a block could stand too: it is empty,
    /// or starts with a word or string that `=>` or a comma follows on the same line.
    pub(super) fn looks_like_hash(&self, open: usize) -> bool {
        let first = self.after_space(open + 1);
        let first_byte = self.byte_at(first);
        let first_end = match first_byte {
            b'}' => return true,
            b'"' | b'\'' | b'`' => self.quoted_end(first),
            b'0'..=b'9' => Some(self.identifier_end(first)),
            _ if self.starts_identifier(first) => {
                let end = self.identifier_end(first);
                match self.keywords.get(self.rest_at(first), end - first) {
                    Word::Quote(
                        QuoteOperator::Single | QuoteOperator::Double | QuoteOperator::Command,
                    ) if !self.is_fat_comma_after(end) => self.quoted_end(self.after_blanks(end)),
                    _ => Some(end),
                }
            }
            _ => None,
        };
        first_end.is_some_and(|end| {
            let could_be_call = first_byte.is_ascii_lowercase() && first_byte != b'q';
            let next = self.after_blanks(end);
            (self.rest_at(next).starts_with(b"=>") || self.byte_at(next) == b',' && !could_be_call)
                && !self.rest_at(first)[..end - first].contains(&b'\n')
        })
    }

    /// The position after the delimited text that opens at `open`.
    pub(super) fn quoted_end(&self, open: usize) -> Option<usize> {
        let opener = Some(self.byte_at(open)).filter(u8::is_ascii_punctuation)?;
        let is_spent = self.looked_ahead.get() / MOST_PASSES > self.text.len().max(LEAST_PASS);
        let limit = if is_spent { open + SHORT_LOOK } else { self.bytes.len() };
        let close = self.find_closer(open + 1..limit, opener, closer(opener));
        self.looked_ahead.update(|bytes| bytes.saturating_add(close.unwrap_or(limit) - open));
        Some(close? + 1)
    }

    /// Whether `(...)` and then a block or an attribute come at `at`, as after a sub's name.
    pub(super) fn is_parens_then_block(&self, at: usize) -> bool {
        let open = self.after_space(at);
        self.byte_at(open) == b'('
            && self
                .quoted_end(open)
                .is_some_and(|end| matches!(self.byte_after_space(end), b'{' | b':'))
    }
}
