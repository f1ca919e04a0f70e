//! Calls of perl's own functions, many of which have a syntax of their own.

use perllint_plugin_api::{Builtin, BuiltinSyntax, OpFlags, OpKind, Precedence, Sigil};

use super::names::WordAt;
use super::{Parse, Parser};
use crate::arena::{NodeId, Siblings};
use crate::keywords::{Soft, Word};

impl Parser<'_> {
    pub(super) fn builtin(&mut self, word: WordAt, builtin: Builtin) -> Parse {
        let name = self.advance_to(word.end);
        let next = self.peek();
        let mut arguments = Siblings::EMPTY;
        let mut flags = OpFlags::NONE;
        let mut has_slot = false;
        match builtin {
            Builtin::DO | Builtin::EVAL if next == b'{' => {
                let block = self.term_block()?;
                let kind =
                    if builtin == Builtin::DO { OpKind::DO_BLOCK } else { OpKind::EVAL_BLOCK };
                return Ok(self.add(self.node(kind, word.start).head(name).child(block)));
            }
            // These do not end at their parentheses: `return (1) + 2` gives 3.
            Builtin::RETURN => self.optional_items(&mut arguments)?,
            Builtin::NEXT
            | Builtin::LAST
            | Builtin::REDO
            | Builtin::GOTO
            | Builtin::DUMP
            | Builtin::REQUIRE
            | Builtin::DO => {
                if self.at_term() {
                    let argument = self.special_argument(builtin)?;
                    self.arena.append(&mut arguments, argument);
                }
            }
            _ if next == b'(' => {
                let open = self.advance(1).start as usize;
                has_slot = self.slot(builtin, &mut arguments, true)?;
                self.items_until(&mut arguments, open, b')')?;
                flags = OpFlags::PARENS;
            }
            _ => match builtin.syntax() {
                BuiltinSyntax::UNARY if self.at_smartmatch_after(builtin) => {}
                BuiltinSyntax::UNARY if self.at_optional_argument() => {
                    let argument = self.tighter_than(Precedence::NAMED_UNARY)?;
                    self.arena.append(&mut arguments, argument);
                }
                BuiltinSyntax::LIST => {
                    has_slot = self.slot(builtin, &mut arguments, false)?;
                    self.optional_items(&mut arguments)?;
                }
                _ => {}
            },
        }
        self.settle_first_argument(builtin, arguments.first());
        self.supply_default(builtin, arguments.len() - usize::from(has_slot), &mut arguments);
        Ok(self.add(
            self.node(OpKind::BUILTIN, word.start)
                .detail(builtin.number())
                .flags(flags)
                .head(name)
                .children(arguments),
        ))
    }

    /// Whether the argument of a named unary operator follows. In `shift // 1` it does not.
    pub(super) fn at_optional_argument(&mut self) -> bool {
        self.at_term() && !self.rest_at(self.position).starts_with(b"//")
    }

    /// `shift ~~ $list` is a smartmatch, though `lc ~~$n` is not.
    fn at_smartmatch_after(&self, builtin: Builtin) -> bool {
        use Builtin as B;
        self.rest_at(self.position).starts_with(b"~~")
            && [B::SHIFT, B::POP, B::GETC, B::POS, B::UNDEF, B::UMASK, B::READLINE, B::READLINK]
                .contains(&builtin)
    }

    /// The label of `next` and its kin, or what `require` or `do` loads.
    fn special_argument(&mut self, builtin: Builtin) -> Parse {
        let first = match self.peek_word() {
            // This once called the sub, and perl still refuses to read it any other way.
            Some(word)
                if builtin == Builtin::DO
                    && word.word.can_be_name()
                    && self.byte_after_space(word.end) == b'(' =>
            {
                return Err(self.expected("a block, or a file's name in parentheses"));
            }
            Some(word) if builtin != Builtin::DO && self.is_label_or_module(word, builtin) => {
                let name = self.bareword(word.end, OpFlags::NONE);
                self.postfix(name)?
            }
            _ => self.operand()?,
        };
        let is_loader = matches!(builtin, Builtin::REQUIRE | Builtin::DO);
        self.operators_from(
            first,
            if is_loader { Precedence::SHIFT } else { Precedence::ASSIGNMENT },
        )
    }

    fn is_label_or_module(&self, word: WordAt, builtin: Builtin) -> bool {
        // Two pragmas are named like builtins.
        let is_pragma = builtin == Builtin::REQUIRE
            && matches!(word.word, Word::Builtin(Builtin::OPEN | Builtin::SORT))
            && matches!(self.byte_after_space(word.end), b';' | b'}');
        (word.word.can_be_name() || is_pragma) && !self.starts_v_string(word)
    }

    /// The argument that no comma follows, if this builtin has one and it is there.
    #[inline]
    fn slot(&mut self, builtin: Builtin, arguments: &mut Siblings, in_parens: bool) -> Parse<bool> {
        let slot = match builtin {
            Builtin::PRINT | Builtin::PRINTF | Builtin::SAY => self.handle_slot()?,
            Builtin::SORT => self.comparator_slot(in_parens)?,
            Builtin::EXEC | Builtin::SYSTEM => self.scalar_or_block_slot()?,
            Builtin::MAP | Builtin::GREP | Builtin::ANY_OF | Builtin::ALL_OF => {
                self.block_slot()?
            }
            _ => None,
        };
        if let Some(slot) = slot {
            self.flag(slot, OpFlags::SLOT);
            self.arena.append(arguments, slot);
        }
        Ok(slot.is_some())
    }

    fn block_slot(&mut self) -> Parse<Option<NodeId>> {
        if self.peek() != b'{' || self.looks_like_hash(self.position) {
            return Ok(None);
        }
        self.term_block().map(Some)
    }

    fn scalar_or_block_slot(&mut self) -> Parse<Option<NodeId>> {
        if self.peek() != b'$' {
            return self.block_slot();
        }
        let Some(end) = self.scalar_end(self.position) else { return Ok(None) };
        let next = self.after_space(end);
        if !self.looks_like_term(next, next > end) {
            return Ok(None);
        }
        self.plain_variable().map(Some)
    }

    fn handle_slot(&mut self) -> Parse<Option<NodeId>> {
        let Some(word) = self.peek_word() else { return self.scalar_or_block_slot() };
        // `INIT` and its kin are keywords only before a block.
        if !matches!(word.word, Word::Name | Word::Soft(Soft::Phaser | Soft::ExtensionPhaser)) {
            return Ok(None);
        }
        let next = self.after_space(word.end);
        let is_standard = matches!(self.text_of(word.span()), "STDOUT" | "STDERR");
        let fits = match self.byte_at(next) {
            b'(' => next > word.end || is_standard,
            b'{' => is_standard || !self.is_term_after_braces(next),
            b';' | b')' | b'}' | b'[' | b'<' | b'/' => true,
            b',' | b'=' => false,
            b'-' if self.byte_at(next + 1) == b'>' => false,
            b'|' | b'&' if self.byte_at(next + 1) == self.byte_at(next) => true,
            _ if self.starts_identifier(next) && ends_a_list(self.word_at(next).word) => true,
            // Before an operator, an unknown word is more likely a constant that we cannot see.
            _ => is_standard || self.looks_like_term(next, true),
        };
        let is_handle = fits
            && self.text_of(word.span()) != "new"
            && (is_standard
                || self.presume_no_sub(word.span()) && !self.is_overruled(word.start, next));
        Ok(is_handle.then(|| self.bareword(word.end, OpFlags::NONE)))
    }

    /// In `sort by_name(@rows)` the word is the comparator; in `sort(by_name(@rows))` it is called.
    fn comparator_slot(&mut self, in_parens: bool) -> Parse<Option<NodeId>> {
        let Some(word) = self.peek_word() else { return self.scalar_or_block_slot() };
        let is_called = in_parens && self.byte_at(word.end) == b'(';
        let is_comparator = word.word.can_be_name()
            && !is_called
            && self.looks_like_term(self.after_space(word.end), true);
        Ok(is_comparator.then(|| self.bareword(word.end, OpFlags::NONE)))
    }

    /// Some builtins do not evaluate their first argument the usual way.
    #[inline]
    fn settle_first_argument(&mut self, builtin: Builtin, first: Option<NodeId>) {
        match (builtin, first) {
            (
                Builtin::DEFINED | Builtin::EXISTS | Builtin::UNDEF | Builtin::GOTO | Builtin::LOCK,
                Some(first),
            ) => {
                self.name_sub_without_calling(first);
            }
            (Builtin::SPLIT, Some(first))
                if self.kind_of(self.unparenthesized(first)) == OpKind::MATCH =>
            {
                self.drop_implicit_subject(first)
            }
            _ => {}
        }
    }

    /// Adds the `$_`, `@_` or `@ARGV` that perl supplies for a missing argument.
    #[inline]
    fn supply_default(&mut self, builtin: Builtin, written: usize, arguments: &mut Siblings) {
        let at = self.token_end;
        let default = match (builtin, written) {
            (_, 2..) => return,
            (Builtin::SHIFT | Builtin::POP, 0) if self.scope.in_sub => {
                self.implicit_variable(Sigil::ARRAY, at)
            }
            (Builtin::SHIFT | Builtin::POP, 0) => self.implicit_argv(Sigil::ARRAY, at),
            (Builtin::SPLIT, 0) => {
                let pattern = self.nothing();
                self.flag(pattern, OpFlags::IMPLICIT);
                self.arena.append(arguments, pattern);
                self.implicit_variable(Sigil::SCALAR, at)
            }
            _ if builtin.topic_position() == Some(written) => {
                self.implicit_variable(Sigil::SCALAR, at)
            }
            _ => return,
        };
        self.arena.append(arguments, default);
    }
}

fn ends_a_list(word: Word) -> bool {
    match word {
        Word::Infix(operator) => operator.precedence() <= Precedence::LOW_AND,
        _ => matches!(word, Word::Control(_)),
    }
}
