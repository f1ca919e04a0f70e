//! Quote-like operators, patterns, and `<...>`.

use perllint_plugin_api::{OpFlags, OpKind, QuoteForm, Sigil, Span};

use super::cursor::END;
use super::delimiter::Delimited;
use super::interpolation::Mode;
use super::{Enclosure, Parse, Parser, span};
use crate::arena::{Node, NodeId, Siblings};
use crate::features::Features;
use crate::keywords::QuoteOperator;

pub(super) const MATCH_MODIFIERS: &[u8] = b"msixpodualngc";

impl Parser<'_> {
    /// A quote-like form that begins at `start`. Its operator, if it has one, is already taken.
    pub(super) fn quote(
        &mut self,
        start: usize,
        operator: QuoteOperator,
        form: QuoteForm,
    ) -> Parse {
        // Right after the operator, `#` is a delimiter and no comment.
        if form == QuoteForm::OPERATOR
            && (self.byte(0).is_ascii_whitespace() || self.byte(0) == b'\\')
        {
            self.peek();
        }
        let first = self.delimited()?;
        let (kind, mode) = match operator {
            QuoteOperator::Single => (OpKind::STRING, None),
            QuoteOperator::Words => (OpKind::WORDS, None),
            QuoteOperator::Double => (OpKind::STRING, Some(Mode::String)),
            QuoteOperator::Command => {
                (OpKind::COMMAND, Some(Mode::String).filter(|_| first.open != b'\''))
            }
            QuoteOperator::Match => return self.pattern_op(OpKind::MATCH, start, form, first),
            QuoteOperator::Regex => return self.pattern_op(OpKind::REGEX, start, form, first),
            QuoteOperator::Substitute => {
                return self.pattern_op(OpKind::SUBSTITUTE, start, form, first);
            }
            QuoteOperator::Transliterate => {
                return self.pattern_op(OpKind::TRANSLITERATE, start, form, first);
            }
        };
        self.quoted_text(self.node(kind, start).detail(form.number()), first, mode)
    }

    /// Completes `node` with its content, which is interpolated if there is a `mode`.
    #[inline]
    fn quoted_text(&mut self, node: Node, text: Delimited, mode: Option<Mode>) -> Parse {
        let node = match mode {
            Some(mode) => node.children(self.interpolate(
                text.content,
                Some((text.open, text.close)),
                mode,
            )?),
            None => node.flags(OpFlags::LITERAL),
        };
        Ok(self.add(node.head(text.content)))
    }

    fn pattern_op(
        &mut self,
        kind: OpKind,
        start: usize,
        form: QuoteForm,
        pattern: Delimited,
    ) -> Parse {
        let has_replacement = matches!(kind, OpKind::SUBSTITUTE | OpKind::TRANSLITERATE);
        let replacement =
            if has_replacement { Some(self.second_delimited(pattern)?) } else { None };
        let modifiers = self.modifiers(kind)?;
        let letters = self.text_of(modifiers);
        let mut parts = Siblings::EMPTY;
        if kind != OpKind::REGEX {
            let topic = self.implicit_variable(Sigil::SCALAR, start);
            self.arena.append(&mut parts, topic);
        }
        let interpolates = |text: Delimited| kind != OpKind::TRANSLITERATE && text.open != b'\'';
        let part = |kind, text: Delimited| Node::new(kind, text.content).detail(form.number());
        let extended = self.is_extended(letters.as_bytes());
        let mode = interpolates(pattern).then_some(Mode::Pattern { extended });
        let sought = self.quoted_text(part(OpKind::PATTERN, pattern), pattern, mode)?;
        if kind == OpKind::TRANSLITERATE {
            [pattern].into_iter().chain(replacement).for_each(|list| self.check_ranges(list));
        } else if self.arena[sought].first_child().is_none() {
            self.check_pattern(pattern, extended);
        }
        self.arena.append(&mut parts, sought);
        if let Some(text) = replacement {
            let node = part(OpKind::REPLACEMENT, text);
            let replacement = if letters.contains('e') {
                let code = self.replacement_code(text)?;
                self.add(node.head(text.content).child(code))
            } else {
                self.quoted_text(node, text, Some(Mode::String).filter(|_| interpolates(text)))?
            };
            self.arena.append(&mut parts, replacement);
        }
        Ok(self.add(self.node(kind, start).detail(form.number()).head(modifiers).children(parts)))
    }

    /// Whether a pattern with these modifiers is under `/x` here.
    pub(super) fn is_extended(&self, modifiers: &[u8]) -> bool {
        modifiers.contains(&b'x') || self.has(Features::EXTENDED_PATTERNS)
    }

    fn modifiers(&mut self, kind: OpKind) -> Parse<Span> {
        let known: &[u8] = match kind {
            OpKind::TRANSLITERATE => b"cdsr",
            OpKind::SUBSTITUTE => b"msixpodualngcer",
            OpKind::MATCH => MATCH_MODIFIERS,
            _ => b"msixpodualn",
        };
        let length =
            self.rest_at(self.position).iter().take_while(|byte| known.contains(byte)).count();
        let modifiers = self.advance(length);
        if kind != OpKind::TRANSLITERATE && self.byte(0).is_ascii_alphabetic() {
            let letter = char::from(self.byte(0));
            return Err(self.error(
                span(self.position, self.position + 1),
                format!("expected a pattern modifier, found `{letter}`"),
            ));
        }
        Ok(modifiers)
    }

    /// The replacement of `s///e`, as a block.
    fn replacement_code(&mut self, text: Delimited) -> Parse {
        let enclosure =
            Enclosure { escaped: Some((text.open, text.close)), flags: Some(OpFlags::IN_STRING) };
        let scope = self.scope;
        let block = self.within(text.content, enclosure, |parser| {
            let mut statements = Siblings::EMPTY;
            parser.statements(&mut statements)?;
            if parser.peek() != END {
                return Err(parser.expected("a statement"));
            }
            Ok(parser.add(Node::new(OpKind::BLOCK, text.content).children(statements)))
        });
        self.scope = scope;
        block
    }

    /// A term that starts with `<`: a heredoc, a read from a handle, or a glob.
    pub(super) fn angle_brackets(&mut self) -> Parse {
        let start = self.position;
        if self.eat_all(b"<<>>") {
            let handle = self.implicit_argv(Sigil::GLOB, start + 2);
            return Ok(self.readline(start, handle, OpFlags::DOUBLE));
        }
        if self.starts_heredoc(start) {
            return self.heredoc();
        }
        let inside = start + 1;
        let Some(close) = self.closing_angle(inside) else {
            return Err(self.expected("an expression"));
        };
        let is_variable = self.byte_at(inside) == b'$';
        let name = inside + usize::from(is_variable);
        if self.name_end(name) != close || (is_variable && name == close) {
            self.advance_to(close + 1);
            let text = Delimited { content: span(inside, close), open: b'<', close: b'>' };
            return self.quoted_text(self.node(OpKind::GLOB, start), text, Some(Mode::String));
        }
        self.advance(1);
        let handle = match is_variable {
            true => self.plain_variable()?,
            false if inside == close => self.implicit_argv(Sigil::GLOB, inside),
            false => self.bareword(close, OpFlags::NONE),
        };
        self.advance_to(close + 1);
        Ok(self.readline(start, handle, OpFlags::NONE))
    }

    /// The first `>` on the line from `at` that no backslash hides.
    fn closing_angle(&self, mut at: usize) -> Option<usize> {
        loop {
            at = self.find(at, [b'>', b'\n', b'\\'])?;
            match self.byte_at(at) {
                b'\\' if self.byte_at(at + 1) != b'\n' => at += 2,
                byte => return (byte == b'>').then_some(at),
            }
        }
    }

    fn readline(&mut self, start: usize, handle: NodeId, flags: OpFlags) -> NodeId {
        self.add(self.node(OpKind::READLINE, start).flags(flags).child(handle))
    }
}
