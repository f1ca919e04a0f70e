//! Moving through the source: tokens of punctuation, and the space, comments and POD between them.

use memchr::memmem;
use perllint_plugin_api::{RawToken, Span, TokenKind};

use super::names::is_word_byte;
use super::{Enclosure, Parse, Parser, span};
use crate::scan::{self, ByteSet};

/// What [`Parser::peek`] gives at the end of the text.
pub(super) const END: u8 = 0;

/// The bytes that may start something to skip.
static SPACE: ByteSet = ByteSet::of(b" \t\n\r\x0b\x0c\0\x04\x1a#\\");

/// The same after some space, where `__END__` is looked for too.
static MORE_SPACE: ByteSet = ByteSet::of(b" \t\n\r\x0b\x0c\0\x04\x1a#\\_");

impl<'s> Parser<'s> {
    #[inline]
    pub(super) fn byte_at(&self, at: usize) -> u8 {
        self.bytes.get(at).copied().unwrap_or(END)
    }

    /// The byte `ahead` places after the current one, with no space skipped.
    #[inline]
    pub(super) fn byte(&self, ahead: usize) -> u8 {
        self.byte_at(self.position + ahead)
    }

    #[inline]
    pub(super) fn rest_at(&self, at: usize) -> &'s [u8] {
        self.bytes.get(at..).unwrap_or_default()
    }

    /// Moves to the next token and gives its first byte.
    #[inline]
    pub(super) fn peek(&mut self) -> u8 {
        match self.bytes.get(self.position) {
            Some(&byte) if !SPACE.has(byte) => byte,
            _ => self.skip_space(),
        }
    }

    /// Moves to the next token and gives its position.
    #[inline]
    pub(super) fn token_start(&mut self) -> usize {
        self.peek();
        self.position
    }

    /// Takes the text up to `end` as a token.
    #[inline]
    pub(super) fn advance_to(&mut self, end: usize) -> Span {
        let token = span(self.position, end);
        (self.position, self.token_end) = (end, end);
        token
    }

    /// Takes `length` bytes as a token.
    #[inline]
    pub(super) fn advance(&mut self, length: usize) -> Span {
        self.advance_to(self.position + length)
    }

    /// Takes the next token if it is this byte.
    #[inline]
    pub(super) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == byte;
        if found {
            self.advance(1);
        }
        found
    }

    /// Takes the next token if it starts with this punctuation.
    #[inline]
    pub(super) fn eat_all(&mut self, punctuation: &[u8]) -> bool {
        let found =
            self.peek() == punctuation[0] && self.rest_at(self.position).starts_with(punctuation);
        if found {
            self.advance(punctuation.len());
        }
        found
    }

    #[inline]
    pub(super) fn expect(&mut self, byte: u8) -> Parse<()> {
        if self.eat(byte) { Ok(()) } else { Err(self.expected(&format!("`{}`", char::from(byte)))) }
    }

    /// The first position, at `from` or later, of one of these bytes.
    #[inline]
    pub(super) fn find<const N: usize>(&self, from: usize, bytes: [u8; N]) -> Option<usize> {
        scan::first_of(self.text.as_bytes(), from..self.bytes.len(), bytes)
    }

    /// The position of the next line end, or the end of the text.
    #[inline]
    pub(super) fn line_end(&self, from: usize) -> usize {
        self.find(from, [b'\n']).unwrap_or(self.bytes.len())
    }

    pub(super) fn add_trivia(&mut self, kind: TokenKind, start: usize, end: usize) {
        self.trivia.push(RawToken { kind, span: span(start, end) });
    }

    /// Most often there is one space and then a token, which needs none of the loop's registers.
    #[inline(never)]
    fn skip_space(&mut self) -> u8 {
        match self.rest_at(self.position) {
            &[b' ', next, ..] if !MORE_SPACE.has(next) => {
                self.position += 1;
                next
            }
            _ => self.skip_any_space(),
        }
    }

    #[inline(never)]
    fn skip_any_space(&mut self) -> u8 {
        let mut at = self.position;
        let next = loop {
            let Some(&byte) = self.bytes.get(at) else { break END };
            // The two commonest cases are told apart first: a jump table is hard to predict.
            if !MORE_SPACE.has(byte) {
                break byte;
            } else if byte == b'\n' {
                at = self.next_line(at);
                at = self.skip_pod(at);
                at = self.after_indent(at);
                continue;
            }
            match byte {
                b' ' | b'\t' => at = self.after_indent(at + 1),
                b'\r' | b'\x0b' | b'\x0c' | b'\0' => at += 1,
                b'#' => {
                    let end = self.line_end(at);
                    self.add_trivia(TokenKind::COMMENT, at, end);
                    at = end;
                }
                b'\\' if self.is_escaped_delimiter(at) => at += 1,
                b'_' | b'\x04' | b'\x1a' if self.is_end_marker(at) => at = self.skip_data(at),
                _ => break byte,
            }
        };
        self.position = at;
        next
    }

    /// The position after up to sixteen spaces at `at`.
    #[inline]
    fn after_indent(&self, at: usize) -> usize {
        const SPACES: u128 = u128::from_le_bytes([b' '; 16]);
        let spaces = |&chunk| (u128::from_le_bytes(chunk) ^ SPACES).trailing_zeros() as usize / 8;
        at + self.rest_at(at).first_chunk().map_or(0, spaces)
    }

    /// Whether the backslash at `at` is only there to hide a delimiter from the enclosing quotes.
    pub(super) fn is_escaped_delimiter(&self, at: usize) -> bool {
        self.enclosure
            .escaped
            .is_some_and(|(open, close)| [open, close].contains(&self.byte_at(at + 1)))
    }

    /// Whether POD opens the line at `line_start`, when the token before ends at `token_end`.
    #[inline(always)]
    pub(super) fn starts_pod(&self, line_start: usize, token_end: usize) -> bool {
        self.byte_at(line_start) == b'='
            && self.byte_at(line_start + 1).is_ascii_alphabetic()
            && !self.continues_assignment(line_start, token_end)
    }

    /// Whether `=shift` at the start of a line assigns to a variable that ends the line before.
    #[cold]
    fn continues_assignment(&self, line_start: usize, token_end: usize) -> bool {
        const COMMANDS: [&str; 9] =
            ["head", "pod", "over", "item", "back", "begin", "for", "encoding", "cut"];
        let ends_target = |byte| is_word_byte(byte) || matches!(byte, b']' | b')');
        token_end.checked_sub(1).is_some_and(|last| ends_target(self.byte_at(last)))
            && self.after_blanks(token_end) + 1 == line_start
            && !COMMANDS
                .iter()
                .any(|command| self.rest_at(line_start + 1).starts_with(command.as_bytes()))
    }

    /// Where the POD that starts at `start` ends, before the line end of its `=cut`.
    pub(super) fn pod_end(&self, start: usize) -> usize {
        let mut cuts =
            memmem::find_iter(self.rest_at(start), b"\n=cut").map(|offset| start + offset + 5);
        cuts.find(|&after| !self.byte_at(after).is_ascii_alphabetic())
            .map_or(self.bytes.len(), |after| self.line_end(after))
    }

    #[inline]
    pub(super) fn skip_pod(&mut self, line_start: usize) -> usize {
        if !self.starts_pod(line_start, self.token_end) {
            return line_start;
        }
        let end = self.pod_end(line_start);
        self.add_trivia(TokenKind::POD, line_start, end);
        end
    }

    /// Whether the code ends at `at`, with `__END__`, `__DATA__`, control-D or control-Z.
    pub(super) fn is_end_marker(&self, at: usize) -> bool {
        let rest = self.rest_at(at);
        let markers: [&[u8]; 4] = [b"__END__", b"__DATA__", b"\x04", b"\x1a"];
        let Some(marker) = markers.into_iter().find(|marker| rest.starts_with(marker)) else {
            return false;
        };
        let after = rest[marker.len()..]
            .iter()
            .position(|&byte| byte != b' ')
            .map_or(&[][..], |spaces| &rest[marker.len() + spaces..]);
        let is_quoted = after.starts_with(b"=>") || after.starts_with(b"}");
        let end = at + marker.len();
        let name_goes_on =
            marker[0] == b'_' && (self.identifier_end(at) > end || self.is_package_separator(end));
        self.enclosure.flags.is_none() && !is_quoted && !name_goes_on
    }

    pub(super) fn skip_data(&mut self, start: usize) -> usize {
        self.add_trivia(TokenKind::DATA, start, self.bytes.len());
        self.bytes.len()
    }

    /// Runs `rule` on a stretch of text, as if the file ended where the stretch does.
    pub(super) fn within<T>(
        &mut self,
        stretch: Span,
        enclosure: Enclosure,
        rule: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = (self.bytes, self.position, self.token_end, self.enclosure, self.open_braces);
        self.bytes = &self.text.as_bytes()[..stretch.end as usize];
        self.enclosure = enclosure;
        self.advance_to(stretch.start as usize);
        self.forget_word();
        let result = rule(self);
        (self.bytes, self.position, self.token_end, self.enclosure, self.open_braces) = outer;
        self.forget_word();
        result
    }
}
