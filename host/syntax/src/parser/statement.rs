//! The program, blocks, and the statements in them.

use perllint_plugin_api::{Keyword, OpFlags, OpKind, Span, TokenKind};

use super::cursor::END;
use super::names::WordAt;
use super::{Abandoned, Parse, Parser, span};
use crate::arena::{Node, NodeId, Siblings};
use crate::keywords::{Soft, Word};

/// What a statement holds, and whether it needs a semicolon.
pub(super) enum Body {
    /// It ends with its own block.
    Compound(NodeId),
    /// It needs a semicolon.
    Simple(NodeId),
}

impl Parser<'_> {
    pub(super) fn program(&mut self) -> NodeId {
        self.skip_preamble();
        let mut statements = Siblings::EMPTY;
        loop {
            // Only an attempt fails as a whole, and there is none at the top.
            let _ = self.statements(&mut statements);
            if self.peek() == END {
                break;
            }
            let brace = self.advance(1);
            self.error(brace, "expected a statement, found a `}` that closes nothing".to_owned());
        }
        self.add(Node::new(OpKind::PROGRAM, span(0, self.text.len())).children(statements))
    }

    /// Skips what is no code at the start: POD, the shell script before the `#!perl` line of a
    /// `perl -x` file, or the `:` that makes csh hand a script to sh.
    fn skip_preamble(&mut self) {
        let first_line = &self.text[..self.line_end(0)];
        if first_line.starts_with("#!") && !first_line.contains("perl") {
            let mut later = self.text.match_indices("\n#!").map(|(at, _)| at);
            if let Some(end) =
                later.find(|&at| self.text[at..self.line_end(at + 1)].contains("perl"))
            {
                self.add_trivia(TokenKind::COMMENT, 0, end);
                self.position = end;
            }
        } else if let Some(rest) = first_line.trim_ascii_start().strip_prefix(':')
            && !rest.starts_with(':')
        {
            self.position = first_line.len() - rest.len();
        } else {
            self.position = self.skip_pod(0);
        }
    }

    /// Parses statements up to a `}` or the end of the text, going on after any that fails.
    pub(super) fn statements(&mut self, statements: &mut Siblings) -> Parse<()> {
        while !matches!(self.peek(), END | b'}') {
            let (start, open_braces) = (self.position, self.open_braces);
            if self.is_end_marker_here() {
                self.position = self.skip_data(start);
                break;
            }
            let errors = self.errors.len();
            let statement = match self.statement() {
                Ok(statement) => {
                    self.recovering &= self.errors.len() > errors;
                    statement
                }
                Err(Abandoned) if self.trying => return Err(Abandoned),
                Err(Abandoned) => self.failed_statement(start, open_braces),
            };
            self.arena.append(statements, statement);
        }
        Ok(())
    }

    #[inline]
    fn is_end_marker_here(&self) -> bool {
        self.byte(0) == b'_' && self.is_end_marker(self.position)
    }

    #[cold]
    fn failed_statement(&mut self, start: usize, open_braces: usize) -> NodeId {
        let left_open = std::mem::replace(&mut self.open_braces, open_braces) - open_braces;
        self.skip_statement(left_open);
        let whole = span(start, self.token_end.max(start));
        let error = self.add(Node::new(OpKind::ERROR, whole));
        self.add(Node::new(OpKind::STATEMENT, whole).child(error))
    }

    /// A block that belongs to a statement.
    pub(super) fn block(&mut self) -> Parse {
        self.nested(Self::term_block)
    }

    /// A block inside a term, which has already counted as a level of nesting.
    pub(super) fn term_block(&mut self) -> Parse {
        let open = self.token_start();
        self.expect(b'{')?;
        let scope = self.scope;
        let mut statements = Siblings::EMPTY;
        let outcome = self.statements(&mut statements);
        self.scope = scope;
        outcome?;
        // A block that the file ends in is kept, so that unfinished code still has a tree.
        if self.close(open, b'}').is_err() && (self.trying || self.too_deep.is_some()) {
            return Err(Abandoned);
        }
        Ok(self.add(self.node(OpKind::BLOCK, open).children(statements)))
    }

    fn statement(&mut self) -> Parse {
        let start = self.position;
        let mut word = self.peek_word();
        let mut label = Span::at(start as u32);
        if let Some(name) = word.filter(|&word| self.is_label(word)) {
            label = self.advance_to(name.end);
            self.expect(b':')?;
            word = self.peek_word();
            // A second label starts a statement of its own.
            if matches!(self.peek(), END | b'}') || word.is_some_and(|word| self.is_label(word)) {
                return Ok(self.add(self.node(OpKind::STATEMENT, start).head(label)));
            }
        }
        let body = match (self.byte(0), word) {
            (b';', _) => {
                self.advance(1);
                return Ok(self.add(
                    self.node(OpKind::STATEMENT, start).head(label).flags(OpFlags::SEMICOLON),
                ));
            }
            (_, Some(word)) => self.word_statement(word)?,
            (b'{', _)
                if !self.looks_like_hash(self.position)
                    && !self.is_subscripted_hash(self.position)
                    || self.is_empty_block(self.position) && !self.is_used_hash() =>
            {
                Body::Compound(self.bare_block()?)
            }
            (b'.', _) if self.eat_all(b"...") => {
                let ellipsis = self.add(self.node(OpKind::ELLIPSIS, self.position - 3));
                Body::Simple(self.modified(ellipsis)?)
            }
            _ => self.expression_statement()?,
        };
        let (body, flags) = match body {
            Body::Compound(body) => (body, OpFlags::NONE),
            Body::Simple(body) => (body, self.semicolon()?),
        };
        Ok(self.add(self.node(OpKind::STATEMENT, start).head(label).flags(flags).child(body)))
    }

    fn is_label(&self, word: WordAt) -> bool {
        let colon = self.after_blanks(word.end);
        self.byte_at(colon) == b':'
            && self.byte_at(colon + 1) != b':'
            && !matches!(word.word, Word::Quote(_) | Word::Sub)
            && !self.is_phaser_with_attributes(word, colon)
    }

    /// Whether the braces at `open` are short and have `->` after them, as in `{reverse %h}->{$key}`.
    fn is_subscripted_hash(&self, open: usize) -> bool {
        let rest = self.rest_at(open);
        let near = &rest[..rest.len().min(200)];
        near.iter().position(|&byte| byte == b'}').is_some_and(|close| {
            rest[close + 1..].starts_with(b"->")
                && !near[1..close].contains(&b'{')
                && !near[..close].contains(&b'\n')
        })
    }

    /// Whether `{}` at `open` is a block, since what follows could not follow a hash.
    pub(super) fn is_empty_block(&self, open: usize) -> bool {
        let close = self.after_space(open + 1);
        let next = self.after_space(close + 1);
        self.byte_at(close) == b'}'
            && (self.starts_identifier(next) || matches!(self.byte_at(next), b'$' | b'@' | b'{'))
    }

    /// Whether a modifier or an operator follows the `{}` here, as in `{} while s/a/b/`.
    fn is_used_hash(&self) -> bool {
        let next = self.after_space(self.after_space(self.position + 1) + 1);
        self.starts_identifier(next)
            && matches!(self.word_at(next).word, Word::Control(_) | Word::Infix(_))
    }

    fn word_statement(&mut self, word: WordAt) -> Parse<Body> {
        if matches!(word.word, Word::Builtin(_)) || self.is_fat_comma_after(word.end) {
            return self.expression_statement();
        }
        let next = self.after_space(word.end);
        let compound = match word.word {
            Word::Control(keyword) => self.control(word, keyword)?,
            Word::Use(keyword) => return Ok(Body::Simple(self.use_statement(word, keyword)?)),
            Word::Package => return self.package(word, Keyword::PACKAGE),
            Word::Sub if self.starts_name(next) || self.is_old_separator(next) => {
                return self.named_sub(word.start, word, Keyword::SUB, OpFlags::NONE);
            }
            Word::Declarator(keyword) if self.declares_sub(next) => {
                return self.lexical_sub(word, keyword);
            }
            Word::Format if self.starts_format(next) => self.format(word)?,
            Word::Soft(Soft::Phaser) if self.starts_sub_body(next) => {
                self.phaser(word.start, word.span())?
            }
            // With no body, as in `END;`, it declares a sub and calls none.
            Word::Soft(Soft::SpecialSub | Soft::Phaser)
                if self.starts_sub_body(next) || matches!(self.byte_at(next), b';' | b'}') =>
            {
                let name = self.advance_to(word.end);
                return self.sub_after_name(word.start, name, Keyword::SUB, OpFlags::NONE);
            }
            _ => {
                return self
                    .extension_statement(word, next)?
                    .map_or_else(|| self.expression_statement(), Ok);
            }
        };
        Ok(Body::Compound(compound))
    }

    fn expression_statement(&mut self) -> Parse<Body> {
        let expression = self.expression()?;
        Ok(Body::Simple(self.modified(expression)?))
    }

    /// Ends a statement. One that only lacks the `;` at the end of its line is kept.
    fn semicolon(&mut self) -> Parse<OpFlags> {
        if self.eat(b';') {
            return Ok(OpFlags::SEMICOLON);
        }
        if matches!(self.peek(), END | b'}') || self.is_end_marker_here() {
            return Ok(OpFlags::NONE);
        }
        let on_later_line = self.bytes[self.token_end..self.position].contains(&b'\n');
        if !on_later_line || self.trying || !self.at_term() {
            return Err(self.expected("an operator or `;`"));
        }
        let (_, found) = self.describe_next();
        let last = self.text.floor_char_boundary(self.token_end - 1);
        self.error(
            span(last, self.token_end),
            format!("expected `;` before the {found} that follows"),
        );
        Ok(OpFlags::NONE)
    }
}
