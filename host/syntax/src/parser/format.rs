//! `format` declarations.

use perllint_plugin_api::{OpFlags, OpKind, Span, TokenKind};

use super::cursor::END;
use super::names::WordAt;
use super::{Enclosure, Parse, Parser, span};
use crate::arena::Siblings;

impl Parser<'_> {
    /// Whether `NAME =` and the end of the line come at `at`, after the word `format`.
    pub(super) fn starts_format(&self, at: usize) -> bool {
        let equals = self.after_space(self.name_end(at + usize::from(self.is_old_separator(at))));
        self.byte_at(equals) == b'='
            && matches!(self.byte_at(self.after_blanks(equals + 1)), b'\n' | b'#' | b'\r')
    }

    pub(super) fn format(&mut self, word: WordAt) -> Parse {
        self.advance_to(word.end);
        self.advance(usize::from(self.is_old_separator(word.end)));
        let name = self.eat_name().unwrap_or(Span::at(word.end as u32));
        self.expect(b'=')?;
        let body_start = (self.line_end(self.position) + 1).min(self.bytes.len());
        let Some((dot, end)) = self.find_line(body_start, |line| line.trim_ascii_end() == b".")
        else {
            self.advance_to(self.bytes.len());
            return Err(self.error(
                word.span(),
                "expected a line holding only `.` to end this format".to_owned(),
            ));
        };
        self.add_trivia(TokenKind::FORMAT_BODY, body_start, end);
        self.advance_to(end);
        let enclosure = Enclosure { escaped: None, flags: Some(OpFlags::NONE) };
        let arguments = self
            .within(span(body_start, dot), enclosure, |parser| parser.nested(Self::format_lines))?;
        Ok(self.add(self.node(OpKind::FORMAT, word.start).head(name).children(arguments)))
    }

    /// The line after each picture line that has fields holds their values.
    fn format_lines(&mut self) -> Parse<Siblings> {
        let mut arguments = Siblings::EMPTY;
        while self.position < self.bytes.len() {
            let picture = &self.bytes[self.position..self.line_end(self.position)];
            self.advance(picture.len() + 1);
            if !picture.starts_with(b"#")
                && picture.iter().any(|byte| matches!(byte, b'@' | b'^'))
                && self.position < self.bytes.len()
            {
                self.format_arguments(&mut arguments)?;
            }
        }
        Ok(arguments)
    }

    fn format_arguments(&mut self, arguments: &mut Siblings) -> Parse<()> {
        let first = self.after_blanks(self.position);
        // Braces let the list run over several lines.
        let braced = if self.byte_at(first) == b'{' { self.quoted_end(first) } else { None };
        let list = braced.map_or(span(first, self.line_end(first)), |end| span(first + 1, end - 1));
        self.within(list, self.enclosure, |parser| {
            while parser.peek() != END {
                let values = parser.expression()?;
                parser.arena.append(arguments, values);
                if !parser.eat(b';') && parser.peek() != END {
                    return Err(parser.expected("an operator or the end of the line"));
                }
            }
            Ok(())
        })?;
        self.advance_to(self.line_end(list.end as usize) + 1);
        Ok(())
    }
}
