//! Variables and code inside strings and patterns.

use perllint_plugin_api::{OpFlags, OpKind, Span};

use super::cursor::END;
use super::names::is_word_byte;
use super::{Enclosure, Parse, Parser};
use crate::arena::{NodeId, Siblings};
use crate::scan;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Mode {
    String,
    /// `extended` is `/x`, under which `#` starts a comment.
    Pattern {
        extended: bool,
    },
}

impl Parser<'_> {
    /// The ops inside `content`, which stands between the delimiters `escaped`.
    #[inline]
    pub(super) fn interpolate(
        &mut self,
        content: Span,
        escaped: Option<(u8, u8)>,
        mode: Mode,
    ) -> Parse<Siblings> {
        let code = if mode == Mode::String { b'$' } else { b'{' };
        if scan::first_of(self.text.as_bytes(), content.range(), [b'$', b'@', code]).is_none() {
            return Ok(Siblings::EMPTY);
        }
        let enclosure = Enclosure { escaped, flags: Some(OpFlags::IN_STRING) };
        self.within(content, enclosure, |parser| match mode {
            Mode::String => parser.string_ops(),
            Mode::Pattern { extended } => parser.pattern_ops(extended),
        })
    }

    fn string_ops(&mut self) -> Parse<Siblings> {
        let mut ops = Siblings::EMPTY;
        while let Some(found) = self.find(self.position, [b'$', b'@', b'\\']) {
            if let Some(after) = self.heredoc_bodies_in(self.position, found) {
                self.position = after;
                continue;
            }
            self.position = found;
            self.escape_or_variable(&mut ops, Mode::String)?;
        }
        Ok(ops)
    }

    fn pattern_ops(&mut self, extended: bool) -> Parse<Siblings> {
        let mut ops = Siblings::EMPTY;
        let mut in_class = false;
        while self.position < self.bytes.len() {
            match self.rest_at(self.position) {
                [b'$' | b'@' | b'\\', ..] => {
                    self.escape_or_variable(&mut ops, Mode::Pattern { extended })?
                }
                [bracket @ (b'[' | b']'), ..] => {
                    in_class = *bracket == b'[';
                    self.position += 1;
                }
                _ if in_class => self.position += 1,
                [b'#', ..] if extended => self.position = self.line_end(self.position),
                [b'(', b'?', b'#', comment @ ..] => {
                    self.position += 3 + memchr::memchr(b')', comment).unwrap_or(comment.len())
                }
                opening @ ([b'(', b'?' | b'*', b'{', ..] | [b'(', b'?', b'?', b'{', ..]) => {
                    self.position += if opening[2] == b'{' { 2 } else { 3 };
                    let code = self.block()?;
                    self.arena.append(&mut ops, code);
                }
                _ => self.position += 1,
            }
        }
        Ok(ops)
    }

    fn escape_or_variable(&mut self, ops: &mut Siblings, mode: Mode) -> Parse<()> {
        if self.byte(0) == b'\\' {
            // `\c` takes the next character, whatever it is.
            self.position += if self.byte(1) == b'c' && self.byte(2) != b'\\' { 3 } else { 2 };
        } else if self.starts_interpolation(mode) {
            let op = self.nested(|parser| parser.interpolated(mode))?;
            self.arena.append(ops, op);
        } else {
            self.position += 1;
        }
        Ok(())
    }

    /// Whether the `$` or `@` here starts a variable.
    fn starts_interpolation(&self, mode: Mode) -> bool {
        let next = self.position + 1;
        match (self.byte(0), self.byte(1)) {
            _ if self.starts_name(next) => true,
            (_, b'{') => true,
            (b'@', b'$') => self.starts_reference(next + 1),
            (b'@', b'+' | b'-') => mode == Mode::String,
            (b'@', _) | (_, END) => false,
            (_, b'(' | b')' | b'|') => mode == Mode::String,
            // In a string, perl looks past any space for the name.
            (_, b' ' | b'\t' | b'\n') if mode == Mode::String => {
                let name = self.bytes.len() - self.rest_at(next).trim_ascii_start().len();
                let is_reference = self.byte_at(name) == b'$' && self.starts_name(name + 1);
                self.starts_name(name) || is_reference || self.byte_at(name) == b'{'
            }
            (_, b'\\') => !self.is_escaped_delimiter(next) && mode == Mode::String,
            (_, b'#') => self.starts_last_index(next + 1),
            (_, other) => other.is_ascii_graphic(),
        }
    }

    /// A variable with the subscripts that belong to it. No space may come between them.
    fn interpolated(&mut self, mode: Mode) -> Parse {
        let is_array = self.byte(0) == b'@';
        let mut op = self.plain_variable()?;
        // Braces around a name end it: "${stem}[ae]" has no subscript.
        let is_closed =
            self.arena[op].flags.intersects(OpFlags::BRACES) && self.kind_of(op) != OpKind::DEREF;
        if is_closed || self.kind_of(op) == OpKind::LAST_INDEX {
            return Ok(op);
        }
        if let Some(element) =
            self.interpolated_subscript(mode, |parser| parser.direct_subscript(op))?
        {
            op = element;
        }
        if is_array && !matches!(self.rest_at(self.position), [b'-', b'>', b'[' | b'{', ..]) {
            return Ok(op);
        }
        loop {
            let next = match self.rest_at(self.position) {
                [b'-', b'>', b'[' | b'{', ..] => self.arrow_in_string(op, mode)?,
                [b'-', b'>', b'$' | b'@', b'*', ..]
                | [b'-', b'>', b'@', b'[' | b'{', ..]
                | [b'-', b'>', b'$', b'#', b'*', ..] => {
                    return Ok(self.attempt(|parser| parser.arrow(op))?.unwrap_or(op));
                }
                _ if self.kind_of(op) == OpKind::ELEMENT => self
                    .interpolated_subscript(mode, |parser| {
                        parser.reference_subscript(op, OpFlags::NONE)
                    })?,
                _ => None,
            };
            match next {
                Some(next) => op = next,
                None => return Ok(op),
            }
        }
    }

    fn arrow_in_string(&mut self, reference: NodeId, mode: Mode) -> Parse<Option<NodeId>> {
        match mode {
            Mode::String => self.arrow(reference).map(Some),
            Mode::Pattern { .. } => self.attempt(|parser| parser.arrow(reference)),
        }
    }

    /// Parses a subscript with `rule`, if one comes here. Right after a name in a pattern, brackets
    /// may be a character class, and braces a count.
    fn interpolated_subscript(
        &mut self,
        mode: Mode,
        rule: impl FnOnce(&mut Self) -> Parse,
    ) -> Parse<Option<NodeId>> {
        match (self.rest_at(self.position), mode) {
            ([b'[' | b'{', ..], Mode::String) => rule(self).map(Some),
            ([b'[' | b'{', ..], _) if matches!(self.byte_at(self.position - 1), b']' | b'}') => {
                self.attempt(rule)
            }
            ([b'[', inside @ ..], _) if looks_like_index(inside) => self.attempt(rule),
            ([b'{', inside @ ..], _) if !looks_like_count(inside) => self.attempt(rule),
            _ => Ok(None),
        }
    }
}

/// Whether the text after a `[` in a pattern reads as an index rather than a character class.
fn looks_like_index(inside: &[u8]) -> bool {
    match inside.strip_prefix(b"-").unwrap_or(inside) {
        [b'0'..=b'9', b']', ..] | [b'0'..=b'9', b'0'..=b'9', b']', ..] => true,
        [b'$', name, ..] => is_word_byte(*name) || matches!(name, b'#' | b'$' | b'{'),
        _ => false,
    }
}

/// Whether the text after a `{` in a pattern is a count such as `{2,3}`.
fn looks_like_count(inside: &[u8]) -> bool {
    let length = inside.iter().take_while(|byte| matches!(byte, b'0'..=b'9' | b',' | b' ')).count();
    inside.get(length) == Some(&b'}')
}
