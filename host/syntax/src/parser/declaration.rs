//! `my`, `our`, `state` and `field`.

use perllint_plugin_api::{Keyword, OpFlags, OpKind, Operator};

use super::names::WordAt;
use super::{Parse, Parser};
use crate::arena::{Node, NodeId, Siblings};
use crate::features::Features;
use crate::keywords::Word;

impl Parser<'_> {
    /// Whether the `state` in `word` declares, rather than calls a sub of that name.
    pub(super) fn is_state_declaration(&self, word: WordAt) -> bool {
        let next = self.after_space(word.end);
        let first = if self.byte_at(next) == b'(' {
            self.byte_after_space(next + 1)
        } else {
            self.byte_at(next)
        };
        let has_variable = matches!(first, b'$' | b'@' | b'%' | b'\\');
        self.has(Features::STATE)
            || (has_variable
                && self.byte_at(word.end) != b'('
                && self.own_sub(word.span()).is_none())
    }

    pub(super) fn declaration(&mut self, word: WordAt, keyword: Keyword) -> Parse {
        let head = self.advance_to(word.end);
        let mut parts = Siblings::EMPTY;
        if let Some(class) = self.peek_word() {
            let class = self.bareword(class.end, OpFlags::NONE);
            self.arena.append(&mut parts, class);
        }
        let target = self.declared_target(keyword)?;
        self.arena.append(&mut parts, target);
        if self.at_variable_attribute() {
            self.attributes(&mut parts)?;
        }
        if keyword == Keyword::FIELD && self.peek() == b'{' {
            let initializer = self.block()?;
            self.arena.append(&mut parts, initializer);
        }
        Ok(self.add(
            self.node(OpKind::DECLARATION, word.start)
                .detail(keyword.number())
                .head(head)
                .children(parts),
        ))
    }

    /// Whether a colon here opens an attribute, and is not that of `$ok ? my $n : $m`.
    fn at_variable_attribute(&mut self) -> bool {
        self.peek() == b':' && {
            let name = self.after_space(self.position + 1);
            let is_empty_list = matches!(self.byte_at(name), b'=' | b';') && self.byte(1) != b'=';
            is_empty_list
                || self.starts_identifier(name)
                    && !matches!(self.word_at(name).word, Word::Declarator(_) | Word::Builtin(_))
        }
    }

    fn declared_target(&mut self, keyword: Keyword) -> Parse {
        let start = self.token_start();
        match self.peek() {
            b'(' => self.nested(|parser| parser.declared_list(keyword)),
            b'\\' => {
                let head = self.advance(1);
                let alias = self.nested(|parser| parser.declared_target(keyword))?;
                Ok(self.unary(Operator::REFERENCE, start, head, alias))
            }
            _ => {
                let variable = self.declared_variable()?;
                self.check_declared_name(variable, keyword);
                Ok(variable)
            }
        }
    }

    /// The statement is kept whatever the name, so that its other variables are still declared.
    fn check_declared_name(&mut self, variable: NodeId, keyword: Keyword) {
        let Node { span, head, .. } = self.arena[variable];
        let name = self.text_of(head);
        let wanted = if name.len() > 1 && name.bytes().any(|byte| matches!(byte, b':' | b'\'')) {
            "a name with no package"
        } else if keyword != Keyword::OUR
            && (name == "_" || !self.starts_identifier(head.start as usize))
        {
            "a name that can be lexical"
        } else {
            return;
        };
        let sigil = char::from(self.byte_at(span.start as usize));
        self.error(span, format!("expected {wanted}, found `{sigil}{name}`"));
    }

    fn declared_list(&mut self, keyword: Keyword) -> Parse {
        let open = self.advance(1).start as usize;
        let mut items = Siblings::EMPTY;
        while self.peek() != b')' {
            let item = if self.peek_word().is_some() {
                self.word_among_declared()?
            } else {
                self.declared_target(keyword)?
            };
            self.arena.append(&mut items, item);
            if !self.eat_commas() {
                break;
            }
        }
        self.close(open, b')')?;
        Ok(self.add(self.node(OpKind::PARENS, open).children(items)))
    }

    /// `undef` holds a place, and perl lets a second `my` pass. A name alone has lost its sigil.
    fn word_among_declared(&mut self) -> Parse {
        let item = self.assignment()?;
        if self.kind_of(item) == OpKind::BAREWORD {
            let span = self.arena[item].span;
            let word = self.text_of(span);
            self.error(span, format!("expected a variable to declare, found `{word}`"));
        }
        Ok(item)
    }

    pub(super) fn declared_variable(&mut self) -> Parse {
        let start = self.token_start();
        if !matches!(self.peek(), b'$' | b'@' | b'%') {
            return Err(self.expected("a variable to declare"));
        }
        let variable = self.plain_variable()?;
        if self.kind_of(variable) != OpKind::VARIABLE {
            return Err(self.error(
                super::span(start, self.token_end),
                "expected a variable to declare, found a dereference".to_owned(),
            ));
        }
        if !self.text_of(self.arena[variable].head).is_ascii() {
            // Such a name needs `use utf8`, so strings may hold such names too.
            self.enable(Features::UTF8);
        }
        Ok(self.flag(variable, OpFlags::DECLARED))
    }

    /// The `my` that perl supplies, as for the variable of a `catch`.
    pub(super) fn implicit_declaration(&mut self, variable: NodeId) -> NodeId {
        let declaration =
            Node::new(OpKind::DECLARATION, self.arena[variable].span).detail(Keyword::MY.number());
        self.add(declaration.flags(OpFlags::IMPLICIT).child(variable))
    }
}
