//! Finding where delimited text ends. Perl does this before it looks at what the text says.

use std::ops::Range;

use memchr::memmem;
use perllint_plugin_api::Span;

use super::{Abandoned, Parse, Parser, span};

/// Text between delimiters.
#[derive(Clone, Copy)]
pub(super) struct Delimited {
    pub content: Span,
    /// The first byte of each delimiter.
    pub open: u8,
    pub close: u8,
}

pub(super) fn closer(open: u8) -> u8 {
    match open {
        b'(' => b')',
        b'[' => b']',
        b'{' => b'}',
        b'<' => b'>',
        other => other,
    }
}

/// The usual ones among the pairs of the feature `extra_paired_delimiters`.
fn wide_closer(open: char) -> char {
    let mut pairs = "«»‹›‘’“”「」『』〈〉《》【】（）⟨⟩".chars();
    let mut pairs = std::iter::from_fn(|| pairs.next().zip(pairs.next()));
    pairs.find(|pair| pair.0 == open).map_or(open, |pair| pair.1)
}

impl Parser<'_> {
    /// Takes the delimiter here, the text after it, and the closing delimiter.
    pub(super) fn delimited(&mut self) -> Parse<Delimited> {
        let start = self.position;
        if start >= self.bytes.len() {
            return Err(self.expected("a delimiter"));
        }
        let open = self.byte(0);
        if !open.is_ascii() {
            return self.wide_delimited();
        }
        let close = closer(open);
        // In `"$ages{\"bob\"}"`, the inner string ends at the next `\"`.
        let is_escaped =
            self.enclosure.escaped.is_some_and(|(_, outer)| outer == close && open == close);
        let found = match is_escaped {
            true => memmem::find(self.rest_at(start + 1), &[b'\\', close])
                .map(|offset| start + 1 + offset),
            false => self.find_closer(start + 1..usize::MAX, open, close),
        };
        let Some(end) = found else {
            return Err(self.unterminated(span(start, start + 1), close.into()));
        };
        self.advance_to(end + 1 + usize::from(is_escaped));
        Ok(Delimited { content: span(start + 1, end), open, close })
    }

    /// The second part of `s///` or `tr///`, which shares a delimiter with the first unless that
    /// is in brackets.
    pub(super) fn second_delimited(&mut self, first: Delimited) -> Parse<Delimited> {
        if first.open == first.close {
            self.position = self.text.floor_char_boundary(self.position - 1);
        } else {
            self.peek();
        }
        self.delimited()
    }

    #[cold]
    fn wide_delimited(&mut self) -> Parse<Delimited> {
        let start = self.position;
        let open = self.text[start..].chars().next().unwrap_or_default();
        let content = start + open.len_utf8();
        // Any module may have turned pairs on, so the text shows whether this is one.
        let (ends, rest) = ([open, wide_closer(open)], &self.text[content..self.bytes.len()]);
        let Some((length, close)) = rest.char_indices().find(|(_, char)| ends.contains(char))
        else {
            return Err(self.unterminated(span(start, content), wide_closer(open)));
        };
        self.advance_to(content + length + close.len_utf8());
        let first_byte = self.byte_at(start);
        Ok(Delimited {
            content: span(content, content + length),
            open: first_byte,
            close: first_byte + u8::from(open != close),
        })
    }

    #[cold]
    fn unterminated(&mut self, open: Span, close: char) -> Abandoned {
        self.advance_to(self.bytes.len());
        let close =
            if close.is_control() { close.escape_unicode().to_string() } else { close.to_string() };
        self.error(open, format!("expected a `{close}` to end the quoted text that starts here"))
    }

    /// The position of the `close` that ends the text at the start of `within`. Brackets nest.
    pub(super) fn find_closer(&self, within: Range<usize>, open: u8, close: u8) -> Option<usize> {
        let (mut at, mut depth) = (within.start, 0usize);
        loop {
            let found = self.find(at, [open, close, b'\\']).filter(|&found| found < within.end)?;
            if let Some(after) = self.heredoc_bodies_in(at, found) {
                at = after;
                continue;
            }
            at = found + 1;
            match self.bytes[found] {
                byte if byte == close && depth == 0 => return Some(found),
                byte if byte == close => depth -= 1,
                b'\\' => at += 1,
                _ => depth += 1,
            }
        }
    }
}
