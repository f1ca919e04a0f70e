//! Variables and prefix dereferences, in code and in strings.

use perllint_plugin_api::{OpFlags, OpKind, Sigil, Span};

use super::{Parse, Parser, span};
use crate::arena::{Node, NodeId, Siblings};
use crate::features::Features;

impl Parser<'_> {
    /// A variable or dereference, with the subscript that belongs to its sigil: `$rows[0]`.
    #[inline]
    pub(super) fn variable(&mut self) -> Parse {
        let variable = self.plain_variable()?;
        self.with_subscript(variable)
    }

    /// The same, where `$` and a letter come next.
    #[inline(always)]
    pub(super) fn named_scalar(&mut self) -> Parse {
        let start = self.advance(1).start as usize;
        let name = self.advance_to(self.name_end(self.position));
        let variable = self.named_variable(start, Sigil::SCALAR, name, OpFlags::NONE);
        self.with_subscript(variable)
    }

    #[inline(always)]
    fn with_subscript(&mut self, variable: NodeId) -> Parse {
        match self.peek() {
            b'[' | b'{' if self.takes_subscript(variable) => self.direct_subscript(variable),
            _ => Ok(variable),
        }
    }

    pub(super) fn takes_subscript(&self, variable: NodeId) -> bool {
        let Node { kind, detail, .. } = self.arena[variable];
        matches!(kind, OpKind::VARIABLE | OpKind::DEREF)
            && (detail != Sigil::GLOB.number() || self.byte(0) == b'{')
    }

    /// A sigil and the name or reference after it.
    pub(super) fn plain_variable(&mut self) -> Parse {
        let start = self.position;
        if self.byte(1) == b'#' && self.byte(0) == b'$' && self.starts_last_index(start + 2) {
            self.advance(2);
            let array = self.after_sigil(start, Sigil::ARRAY)?;
            return Ok(self.last_index(array));
        }
        let sigil = Sigil::from_symbol(char::from(self.byte(0))).unwrap_or(Sigil::SCALAR);
        self.advance(1);
        self.after_sigil(start, sigil)
    }

    pub(super) fn starts_last_index(&self, at: usize) -> bool {
        self.starts_name(at) || matches!(self.byte_at(at), b'{' | b'$' | b'+' | b'-')
    }

    pub(super) fn last_index(&mut self, array: NodeId) -> NodeId {
        self.flag(array, OpFlags::CONTAINER);
        self.add(self.node(OpKind::LAST_INDEX, self.start_of(array)).child(array))
    }

    #[inline]
    fn after_sigil(&mut self, start: usize, sigil: Sigil) -> Parse {
        if self.starts_identifier(self.position) {
            let name = self.advance_to(self.name_end(self.position));
            return Ok(self.named_variable(start, sigil, name, OpFlags::NONE));
        }
        if self.byte(0).is_ascii_whitespace() {
            self.peek();
        }
        match self.byte(0) {
            b'{' => self.braced_variable(start, sigil),
            b'$' if self.starts_reference(self.position + 1) => {
                let reference = self.nested(Self::plain_variable)?;
                Ok(self
                    .add(self.node(OpKind::DEREF, start).detail(sigil.number()).child(reference)))
            }
            _ => {
                let end = self
                    .variable_name_end(self.position, sigil)
                    .ok_or_else(|| self.expected("a variable's name"))?;
                let name = self.advance_to(end);
                Ok(self.named_variable(start, sigil, name, OpFlags::NONE))
            }
        }
    }

    /// The end of the scalar at `start`, less any subscript: `$row`, `$1`, `$$row` or `${ ... }`.
    pub(super) fn scalar_end(&self, start: usize) -> Option<usize> {
        if self.byte_at(start) != b'$' || self.byte_at(start + 1) == b'#' {
            return None;
        }
        let mut name = self.after_white_space(start + 1);
        while self.byte_at(name) == b'$' && self.starts_reference(name + 1) {
            name += 1;
        }
        match self.byte_at(name) {
            b'{' => self.quoted_end(name),
            _ => self.variable_name_end(name, Sigil::SCALAR),
        }
    }

    /// Whether a `$` before `at` is the sigil of a reference, and not the name in `$$`.
    pub(super) fn starts_reference(&self, at: usize) -> bool {
        self.starts_name(at) || matches!(self.byte_at(at), b'$' | b'{' | b'0'..=b'9')
    }

    /// The end of any name that a variable can have: a word, digits, `^W` or one punctuation mark.
    pub(super) fn variable_name_end(&self, at: usize, sigil: Sigil) -> Option<usize> {
        match self.byte_at(at) {
            _ if self.starts_name(at) => Some(self.name_end(at)),
            b'0'..=b'9' => {
                Some(at + self.rest_at(at).iter().take_while(|byte| byte.is_ascii_digit()).count())
            }
            b'^' if matches!(
                self.byte_at(at + 1),
                b'A'..=b'Z' | b'[' | b']' | b'^' | b'_' | b'?' | b'\\'
            ) =>
            {
                Some(at + 2)
            }
            // `@'_` is `@::_`. In quotes, `$'` before a word is more likely meant as the variable.
            b'\''
                if (sigil == Sigil::CODE
                    || self.enclosure.flags.is_none() && !self.has(Features::NO_APOSTROPHE))
                    && self.starts_identifier(at + 1) =>
            {
                Some(self.name_end(at + 1))
            }
            byte if byte.is_ascii_punctuation() && sigil != Sigil::CODE => Some(at + 1),
            _ => None,
        }
    }

    fn named_variable(&mut self, start: usize, sigil: Sigil, name: Span, flags: OpFlags) -> NodeId {
        self.add(self.node(OpKind::VARIABLE, start).detail(sigil.number()).flags(flags).head(name))
    }

    /// `${name}`, `${name[0]}`, `${^NAME}`, or a block that gives a reference.
    fn braced_variable(&mut self, start: usize, sigil: Sigil) -> Parse {
        let open = self.position;
        let name_start = self.after_white_space(open + 1);
        let name_end = match self.byte_at(name_start) {
            b'^' if self.starts_identifier(name_start + 1) => {
                Some(self.identifier_end(name_start + 1))
            }
            // perl reads even `%{{}` as the variable `%{`, though a hash was meant.
            _ => self.variable_name_end(name_start, sigil),
        };
        if let Some(name_end) = name_end {
            let (name, next) = (span(name_start, name_end), self.after_white_space(name_end));
            if self.byte_at(next) == b'}' {
                self.advance_to(next + 1);
                return Ok(self.named_variable(start, sigil, name, OpFlags::BRACES));
            }
            if matches!(self.byte_at(next), b'[' | b'{') && self.is_subscripted_name(name, sigil) {
                self.advance_to(name_end);
                let variable = self.named_variable(start, sigil, name, OpFlags::NONE);
                self.peek();
                self.open_braces += 1;
                let element = self.direct_subscript(variable)?;
                let element = self.postfix(element)?;
                self.close(open, b'}')?;
                self.open_braces -= 1;
                self.arena[element].span.end = self.token_end as u32;
                return Ok(self.flag(element, OpFlags::BRACES));
            }
        }
        let reference = self.reference_block()?;
        Ok(self.add(
            self.node(OpKind::DEREF, start)
                .detail(sigil.number())
                .flags(OpFlags::BRACES)
                .child(reference),
        ))
    }

    fn after_white_space(&self, at: usize) -> usize {
        at + self.rest_at(at).iter().take_while(|byte| byte.is_ascii_whitespace()).count()
    }

    /// Whether `${name[` is an element of `@name`, as opposed to code such as `@{ map { ...`.
    fn is_subscripted_name(&self, name: Span, sigil: Sigil) -> bool {
        let start = name.start as usize;
        let is_name = self.byte_at(start) == b'^'
            || (self.starts_name(start) && self.word_at(start).word.can_be_name());
        let is_call = || {
            self.byte_at(name.end as usize) == b' '
                && self.byte_after_space(name.end as usize) == b'{'
        };
        is_name && sigil != Sigil::CODE && !is_call()
    }

    /// The block of a dereference; just its expression, if it holds no more than that.
    fn reference_block(&mut self) -> Parse {
        let open = self.position;
        if self.byte_after_space(open + 1) == b'{' {
            // In `%{{ ... }}` the inner braces are always a hash.
            self.advance(1);
            let hash = self.expression()?;
            self.eat(b';');
            self.close(open, b'}')?;
            return Ok(hash);
        }
        let block = self.term_block()?;
        let only =
            self.arena.only_child(block).filter(|&statement| self.arena[statement].head.is_empty());
        let is_expression = |id: &NodeId| {
            self.kind_of(*id) >= OpKind::DECLARATION || self.kind_of(*id) == OpKind::ANON_SUB
        };
        Ok(only
            .and_then(|statement| self.arena[statement].first_child())
            .filter(is_expression)
            .unwrap_or(block))
    }

    /// `&name`, `&$code` or `&{ ... }`, which without parentheses passes on the caller's `@_`.
    pub(super) fn ampersand_call(&mut self) -> Parse {
        let start = self.position;
        let callee = self.plain_variable()?;
        let Node { kind, head, flags, .. } = self.arena[callee];
        let mut parts = Siblings::EMPTY;
        if let Some(reference) = self.arena[callee].first_child() {
            self.arena.append(&mut parts, reference);
        }
        let mut flags = flags | OpFlags::AMPERSAND;
        if self.peek() == b'(' {
            self.parenthesized_items(&mut parts)?;
            flags |= OpFlags::PARENS;
        } else {
            let arguments = self.implicit_variable(Sigil::ARRAY, self.token_end);
            self.arena.append(&mut parts, arguments);
        }
        let kind = if kind == OpKind::VARIABLE { OpKind::CALL } else { OpKind::CODE_CALL };
        Ok(self.add(self.node(kind, start).flags(flags).head(head).children(parts)))
    }

    /// Turns `&name` from a call into the sub itself, as it is after `\`, `defined` and `goto`.
    pub(super) fn name_sub_without_calling(&mut self, operand: NodeId) {
        let id = self.unparenthesized(operand);
        let Node { kind, flags, span, head, .. } = self.arena[id];
        if !flags.intersects(OpFlags::AMPERSAND) || flags.intersects(OpFlags::PARENS) {
            return;
        }
        let reference = self.arena[id].first_child().filter(|_| kind == OpKind::CODE_CALL);
        let kind = if reference.is_some() { OpKind::DEREF } else { OpKind::VARIABLE };
        let sub = Node::new(kind, span)
            .detail(Sigil::CODE.number())
            .flags(flags.without(OpFlags::AMPERSAND))
            .head(head);
        self.arena.replace(id, sub, reference);
    }

    /// The `$_` or `@_` that perl supplies at `at`.
    pub(super) fn implicit_variable(&mut self, sigil: Sigil, at: usize) -> NodeId {
        self.add(
            Node::new(OpKind::VARIABLE, span(at, at))
                .detail(sigil.number())
                .flags(OpFlags::IMPLICIT),
        )
    }

    /// The `@ARGV` or `*ARGV` that perl supplies at `at`.
    pub(super) fn implicit_argv(&mut self, sigil: Sigil, at: usize) -> NodeId {
        let variable = self.implicit_variable(sigil, at);
        self.flag(variable, OpFlags::NAMED)
    }
}
