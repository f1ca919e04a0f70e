//! Reporting syntax errors, and finding the next statement after one.

use perllint_plugin_api::Span;

use super::cursor::END;
use super::{Abandoned, Parse, Parser, span};
use crate::{MAX_NESTING, SyntaxError};

/// After this many errors the rest of the file is not read: it is hardly Perl.
const MOST_ERRORS: usize = 50;

/// The same for statements that fail, told or not. Each may have searched the file for its end.
const MOST_FAILURES: usize = 1000;

/// The longest piece of source that a message quotes, in characters.
const LONGEST_EXCERPT: usize = 24;

impl Parser<'_> {
    #[cold]
    pub(super) fn error(&mut self, span: Span, message: String) -> Abandoned {
        if !self.recovering && self.too_deep.is_none() {
            self.errors.push(SyntaxError { span, message });
        }
        self.recovering = true;
        Abandoned
    }

    /// Reports that the next token is not `what`.
    #[cold]
    pub(super) fn expected(&mut self, what: &str) -> Abandoned {
        let (place, found) = self.describe_next();
        self.error(place, format!("expected {what}, found {found}"))
    }

    /// Reports that the next token does not close the bracket at `open`.
    #[cold]
    pub(super) fn unclosed(&mut self, open: usize, close: u8) -> Abandoned {
        if self.recovering {
            return Abandoned;
        }
        let line = memchr::memchr_iter(b'\n', &self.bytes[..open]).count() + 1;
        let (close, open) = (char::from(close), char::from(self.byte_at(open)));
        self.expected(&format!("`{close}` to close the `{open}` of line {line}"))
    }

    /// Takes the bracket that closes the one at `open`.
    #[inline]
    pub(super) fn close(&mut self, open: usize, close: u8) -> Parse<()> {
        if self.eat(close) { Ok(()) } else { Err(self.unclosed(open, close)) }
    }

    pub(super) fn describe_next(&mut self) -> (Span, String) {
        if self.peek() == END {
            let whole =
                if self.bytes.len() == self.text.len() { "the file" } else { "the quoted text" };
            return (span(self.token_end, self.token_end), format!("the end of {whole}"));
        }
        let start = self.position;
        let sigil = usize::from(matches!(self.byte(0), b'$' | b'@' | b'%' | b'&'));
        let end = self.text.ceil_char_boundary(self.identifier_end(start + sigil).max(start + 1));
        let excerpt: String = self.text[start..end].chars().take(LONGEST_EXCERPT).collect();
        let excerpt = if excerpt.starts_with(char::is_control) {
            excerpt.escape_unicode().to_string()
        } else {
            excerpt
        };
        (span(start, end), format!("`{excerpt}`"))
    }

    /// Runs `rule` one level of nesting deeper.
    #[inline]
    pub(super) fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parse<T>) -> Parse<T> {
        // The innermost term is itself a level, so `MAX_NESTING` brackets around it still fit.
        if self.depth > MAX_NESTING {
            let start = self.token_start();
            self.too_deep.get_or_insert(span(start, start));
            return Err(Abandoned);
        }
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        result
    }

    /// Runs `rule`, and if it meets an error, undoes all that it did.
    ///
    /// An attempt inside another is not undone, which keeps the work linear: the outer one fails.
    pub(super) fn attempt<T>(
        &mut self,
        rule: impl FnOnce(&mut Self) -> Parse<T>,
    ) -> Parse<Option<T>> {
        if self.trying {
            return rule(self).map(Some);
        }
        let cursor = (
            self.position,
            self.token_end,
            self.heredocs,
            self.open_braces,
            self.scope,
            self.recovering,
        );
        let (trivia, guesses, errors) = (self.trivia.len(), self.guesses.len(), self.errors.len());
        self.trying = true;
        let result = rule(self);
        self.trying = false;
        if result.is_ok() || self.too_deep.is_some() {
            return result.map(Some);
        }
        (
            self.position,
            self.token_end,
            self.heredocs,
            self.open_braces,
            self.scope,
            self.recovering,
        ) = cursor;
        self.trivia.truncate(trivia);
        self.guesses.truncate(guesses);
        self.errors.truncate(errors);
        Ok(None)
    }

    /// Skips what is left of a statement that failed with `open_braces` of its own still open.
    #[cold]
    pub(super) fn skip_statement(&mut self, mut open_braces: usize) {
        self.failures += 1;
        let is_hopeless = self.errors.len() >= MOST_ERRORS || self.failures >= MOST_FAILURES;
        if self.too_deep.is_some() || is_hopeless {
            self.advance_to(self.bytes.len());
        }
        let mut depth = 0usize;
        loop {
            let byte = self.peek();
            match byte {
                END => return,
                b'}' if depth == 0 && open_braces == 0 => return,
                b'}' if depth == 0 => open_braces -= 1,
                b'}' => depth -= 1,
                b'{' => depth += 1,
                _ => {}
            }
            self.skip_rough_token();
            if depth == 0
                && (byte == b';'
                    || (byte == b'}' && open_braces == 0 && self.block_ends_statement()))
            {
                return;
            }
        }
    }

    fn skip_rough_token(&mut self) {
        let start = self.position;
        let end = match self.byte(0) {
            b'"' | b'\'' => self.short_quote_end(start),
            b'<' if self.starts_heredoc(start) && self.heredoc().is_ok() => return,
            b'$' | b'\\' if !matches!(self.byte(1), b'{' | b'\n' | END) => start + 2,
            _ => self.identifier_end(start),
        };
        self.advance_to(
            self.text.ceil_char_boundary(end.max(self.position + 1)).min(self.bytes.len()),
        );
    }

    /// The end of a string that closes on its own line. A lone quote may be the very error.
    fn short_quote_end(&self, open: usize) -> usize {
        let quote = self.byte_at(open);
        let next =
            memchr::memchr2(quote, b'\n', self.rest_at(open + 1)).map(|offset| open + 1 + offset);
        next.filter(|&at| self.byte_at(at) == quote).unwrap_or(open) + 1
    }

    /// Whether the `}` just taken ends its line, and a new statement seems to follow.
    fn block_ends_statement(&mut self) -> bool {
        let ends_line = matches!(self.byte_at(self.after_blanks(self.position)), b'\n' | b'#');
        let continues = self.peek_word().is_some_and(|word| {
            matches!(self.text_of(word.span()), "else" | "elsif" | "continue" | "catch" | "finally")
        });
        ends_line && !continues && self.at_term()
    }
}
