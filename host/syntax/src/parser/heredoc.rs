//! Heredocs. As in perl, the body is read at the `<<`, and the end of that line then jumps over it.

use perllint_plugin_api::{OpFlags, OpKind, QuoteForm, TokenKind};

use super::interpolation::Mode;
use super::{Parse, Parser, span};

/// The bodies of the heredocs opened on one line.
#[derive(Clone, Copy)]
pub(super) struct Bodies {
    /// The end of the line that opens them.
    line_end: usize,
    /// The start of the line after the last terminator.
    resume: usize,
}

impl Parser<'_> {
    /// The start of the line of code that follows the line end at `at`.
    #[inline]
    pub(super) fn next_line(&self, at: usize) -> usize {
        match self.heredocs {
            Some(bodies) if bodies.line_end == at => bodies.resume.min(self.bytes.len()),
            _ => at + 1,
        }
    }

    /// Where code goes on, if heredoc bodies start between `from` and `to`.
    #[inline]
    pub(super) fn heredoc_bodies_in(&self, from: usize, to: usize) -> Option<usize> {
        self.heredocs
            .filter(|bodies| (from..to).contains(&bodies.line_end))
            .map(|bodies| bodies.resume)
    }

    /// Where the quote or name of the terminator is, for the `<<` at `at`.
    fn terminator_start(&self, at: usize) -> usize {
        let after = at + 2 + usize::from(self.byte_at(at + 2) == b'~');
        let quote = self.after_blanks(after);
        if matches!(self.byte_at(quote), b'"' | b'\'' | b'`') { quote } else { after }
    }

    pub(super) fn is_quoted_heredoc(&self, at: usize) -> bool {
        matches!(self.byte_at(self.terminator_start(at)), b'"' | b'\'' | b'`')
    }

    pub(super) fn starts_heredoc(&self, at: usize) -> bool {
        let terminator = self.terminator_start(at);
        let name = terminator + usize::from(self.byte_at(terminator) == b'\\');
        self.rest_at(at).starts_with(b"<<")
            && (self.is_quoted_heredoc(at) || self.identifier_end(name) > name)
    }

    pub(super) fn heredoc(&mut self) -> Parse {
        let start = self.position;
        let is_indented = self.byte(2) == b'~';
        let is_quoted = self.is_quoted_heredoc(start);
        self.advance_to(self.terminator_start(start));
        let quote = self.byte(0);
        let terminator = if is_quoted {
            self.delimited()?.content
        } else {
            self.advance(usize::from(quote == b'\\'));
            self.advance_to(self.identifier_end(self.position))
        };
        let terminator = self
            .text_of(terminator)
            .replace(&format!("\\{}", char::from(quote)), &char::from(quote).to_string());
        let opener = span(start, self.token_end);

        // Inside `s///e` or a string, the body is there too if a line ends there, and else after it.
        let inner = self.bytes;
        let earlier = self.heredocs.filter(|bodies| bodies.line_end >= self.position);
        if earlier.map_or_else(|| self.line_end(self.position), |bodies| bodies.line_end)
            >= inner.len()
        {
            self.bytes = self.text.as_bytes();
        }
        let line_end =
            earlier.map_or_else(|| self.line_end(self.position), |bodies| bodies.line_end);
        let body_start = earlier.map_or(line_end + 1, |bodies| bodies.resume);
        let last_line = self.find_line(body_start, |line| {
            let text = if is_indented { line.trim_ascii_start() } else { line };
            text == terminator.as_bytes() || line == terminator.as_bytes()
        });
        let limit = std::mem::replace(&mut self.bytes, inner).len();
        let Some((body_end, end)) = last_line else {
            self.advance_to(self.bytes.len());
            return Err(self.error(
                opener,
                format!(
                    "expected a line holding only `{}` to end this heredoc",
                    terminator.escape_debug()
                ),
            ));
        };
        self.add_trivia(TokenKind::HEREDOC_BODY, body_start, end);

        let kind = if quote == b'`' { OpKind::COMMAND } else { OpKind::STRING };
        let body = span(body_start, body_end);
        let mut node = self.node(kind, start).detail(QuoteForm::HEREDOC.number()).head(body);
        if is_indented {
            node = node.flags(OpFlags::INDENTED);
        }
        self.heredocs = None;
        let interpolated =
            (!matches!(quote, b'\'' | b'\\')).then(|| self.interpolate(body, None, Mode::String));
        self.heredocs = Some(Bodies { line_end, resume: (end + 1).min(limit) });
        Ok(self.add(match interpolated {
            Some(ops) => node.children(ops?),
            None => node.flags(OpFlags::LITERAL),
        }))
    }

    /// The start and end of the first line, from the one at `start` on, that passes `test`.
    pub(super) fn find_line(
        &self,
        mut start: usize,
        test: impl Fn(&[u8]) -> bool,
    ) -> Option<(usize, usize)> {
        while start < self.bytes.len() {
            let end = self.line_end(start);
            if test(&self.bytes[start..end]) {
                return Some((start, end));
            }
            start = end + 1;
        }
        None
    }
}
