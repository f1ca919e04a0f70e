//! Branches, loops and statement modifiers.

use perllint_plugin_api::{Builtin, Keyword, OpFlags, OpKind, Operator, Sigil, Span};

use super::names::WordAt;
use super::{Parse, Parser};
use crate::arena::{Node, NodeId, Siblings};
use crate::keywords::{Soft, Word};

impl Parser<'_> {
    pub(super) fn control(&mut self, word: WordAt, keyword: Keyword) -> Parse {
        match keyword {
            Keyword::IF | Keyword::UNLESS => self.if_statement(word, keyword),
            Keyword::WHILE | Keyword::UNTIL => self.while_loop(word, keyword),
            _ => self.for_loop(word, keyword),
        }
    }

    fn if_statement(&mut self, first: WordAt, keyword: Keyword) -> Parse {
        let branch = self.branch(OpKind::BRANCH, first, keyword)?;
        let mut branches = self.arena.siblings([branch]);
        while let Some(word @ WordAt { word: Word::Else(keyword), .. }) = self.peek_word() {
            let branch = self.branch(OpKind::BRANCH, word, keyword)?;
            self.arena.append(&mut branches, branch);
            if keyword == Keyword::ELSE {
                break;
            }
        }
        Ok(self.add(self.node(OpKind::IF, first.start).children(branches)))
    }

    /// A keyword, a condition unless the keyword takes none, and a block.
    pub(super) fn branch(&mut self, kind: OpKind, word: WordAt, keyword: Keyword) -> Parse {
        let head = self.advance_to(word.end);
        let mut parts = Siblings::EMPTY;
        if !matches!(keyword, Keyword::ELSE | Keyword::DEFAULT) {
            let open = self.token_start();
            self.expect(b'(')?;
            let condition = self.expression()?;
            self.close(open, b')')?;
            self.arena.append(&mut parts, condition);
        }
        let block = self.block()?;
        self.arena.append(&mut parts, block);
        Ok(self
            .add(self.node(kind, word.start).detail(keyword.number()).head(head).children(parts)))
    }

    fn while_loop(&mut self, word: WordAt, keyword: Keyword) -> Parse {
        self.advance_to(word.end);
        let open = self.token_start();
        self.expect(b'(')?;
        let mut condition = self.optional_expression(b')')?;
        if keyword == Keyword::WHILE {
            condition = self.loop_condition(condition);
        }
        self.close(open, b')')?;
        let parts = self.arena.siblings([condition]);
        self.loop_body(OpKind::WHILE, word, keyword, parts)
    }

    /// An expression, or `NOTHING` if `end` comes at once.
    fn optional_expression(&mut self, end: u8) -> Parse {
        if self.peek() == end { Ok(self.nothing()) } else { self.expression() }
    }

    /// Adds the `$_ =` that perl supplies in `while (<$fh>)`.
    fn loop_condition(&mut self, condition: NodeId) -> NodeId {
        let Node { kind, detail, .. } = self.arena[self.unparenthesized(condition)];
        let builtins = [Builtin::READLINE, Builtin::READDIR, Builtin::GLOB, Builtin::EACH];
        let iterates = matches!(kind, OpKind::READLINE | OpKind::GLOB)
            || (kind == OpKind::BUILTIN && builtins.contains(&Builtin::from_number(detail)));
        if !iterates {
            return condition;
        }
        let topic = self.implicit_variable(Sigil::SCALAR, self.start_of(condition));
        let operands = self.arena.siblings([topic, condition]);
        let assign =
            Node::new(OpKind::ASSIGN, self.arena[condition].span).detail(Operator::ASSIGN.number());
        self.add(assign.flags(OpFlags::IMPLICIT).children(operands))
    }

    fn for_loop(&mut self, word: WordAt, keyword: Keyword) -> Parse {
        self.advance_to(word.end);
        if self.peek() != b'(' {
            let variable = self.loop_variable()?;
            let list = match self.peek() {
                b'(' => self.parens()?,
                _ => return Err(self.expected("`(` and the list to loop over")),
            };
            let parts = self.arena.siblings([variable, list]);
            return self.loop_body(OpKind::FOREACH, word, keyword, parts);
        }
        let open = self.advance(1).start as usize;
        let first =
            if matches!(self.peek(), b';' | b')') { None } else { Some(self.expression()?) };
        // The first and the last part of a C-style loop may each have a statement modifier.
        let modified = first.map(|first| self.modified(first)).transpose()?;
        if self.peek() == b';' || modified != first {
            let init = modified.unwrap_or_else(|| self.nothing());
            self.expect(b';')?;
            let condition = self.optional_expression(b';')?;
            let condition = self.loop_condition(condition);
            self.expect(b';')?;
            let step = self.optional_expression(b')')?;
            let step = self.modified(step)?;
            self.close(open, b')')?;
            let parts = self.arena.siblings([init, condition, step]);
            return self.loop_body(OpKind::FOR, word, keyword, parts);
        }
        self.close(open, b')')?;
        let mut items = Siblings::EMPTY;
        if let Some(first) = first {
            self.append_items(&mut items, first);
        }
        let topic = self.implicit_variable(Sigil::SCALAR, open);
        let list = self.add(self.node(OpKind::PARENS, open).children(items));
        let parts = self.arena.siblings([topic, list]);
        self.loop_body(OpKind::FOREACH, word, keyword, parts)
    }

    fn loop_variable(&mut self) -> Parse {
        let start = self.token_start();
        if let Some(word @ WordAt { word: Word::Declarator(keyword), .. }) = self.peek_word() {
            return self.declaration(word, keyword);
        }
        match self.peek() {
            b'$' | b'@' | b'%' | b'&' => self.plain_variable(),
            b'\\' => {
                let head = self.advance(1);
                let alias = self.nested(Self::loop_variable)?;
                Ok(self.unary(Operator::REFERENCE, start, head, alias))
            }
            _ => Err(self.expected("a loop variable or `(`")),
        }
    }

    fn loop_body(
        &mut self,
        kind: OpKind,
        word: WordAt,
        keyword: Keyword,
        mut parts: Siblings,
    ) -> Parse {
        self.block_and_continue(&mut parts)?;
        Ok(self.add(
            self.node(kind, word.start).detail(keyword.number()).head(word.span()).children(parts),
        ))
    }

    pub(super) fn bare_block(&mut self) -> Parse {
        let (start, mut parts) = (self.position, Siblings::EMPTY);
        self.block_and_continue(&mut parts)?;
        Ok(self.add(self.node(OpKind::BARE_BLOCK, start).children(parts)))
    }

    fn block_and_continue(&mut self, parts: &mut Siblings) -> Parse<()> {
        let block = self.block()?;
        self.arena.append(parts, block);
        if let Some(word @ WordAt { word: Word::Builtin(Builtin::CONTINUE), .. }) = self.peek_word()
            && self.byte_after_space(word.end) == b'{'
        {
            self.advance_to(word.end);
            let block = self.block()?;
            self.arena.append(parts, block);
        }
        Ok(())
    }

    /// `body` with the statement modifier that follows it, if one does.
    #[inline]
    pub(super) fn modified(&mut self, body: NodeId) -> Parse {
        match self.peek_word() {
            Some(word @ WordAt { word: Word::Control(keyword), .. }) => {
                self.modifier(body, word.span(), keyword)
            }
            Some(word @ WordAt { word: Word::Soft(Soft::When), .. }) => {
                self.modifier(body, word.span(), Keyword::WHEN)
            }
            _ => Ok(body),
        }
    }

    fn modifier(&mut self, body: NodeId, head: Span, keyword: Keyword) -> Parse {
        self.advance_to(head.end as usize);
        let mut control = self.expression()?;
        if keyword == Keyword::WHILE {
            control = self.loop_condition(control);
        }
        let mut parts = self.arena.siblings([body, control]);
        if matches!(keyword, Keyword::FOR | Keyword::FOREACH) {
            let topic = self.implicit_variable(Sigil::SCALAR, self.token_end);
            self.arena.append(&mut parts, topic);
        }
        Ok(self.add(
            self.node(OpKind::MODIFIER, self.start_of(body))
                .detail(keyword.number())
                .head(head)
                .children(parts),
        ))
    }
}
