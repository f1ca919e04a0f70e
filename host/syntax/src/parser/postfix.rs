//! What can follow a term: subscripts, calls, `->` in all its forms, `++` and `--`.

use perllint_plugin_api::{OpFlags, OpKind, Operator, Sigil};

use super::{Parse, Parser, span};
use crate::arena::{NodeId, Siblings};
use crate::scan::ByteSet;

impl Parser<'_> {
    #[inline(always)]
    pub(super) fn postfix(&mut self, term: NodeId) -> Parse {
        static MAY_FOLLOW: ByteSet = ByteSet::of(b"-+[{(");
        if MAY_FOLLOW.has(self.peek()) { self.postfix_chain(term) } else { Ok(term) }
    }

    #[inline(never)]
    fn postfix_chain(&mut self, mut term: NodeId) -> Parse {
        loop {
            term = match self.peek() {
                b'-' if self.byte(1) == b'>' => self.arrow(term)?,
                b'[' if matches!(self.kind_of(term), OpKind::PARENS | OpKind::WORDS) => {
                    self.list_slice(term)?
                }
                b'[' | b'{' if self.implies_arrow(term) => {
                    self.reference_subscript(term, OpFlags::NONE)?
                }
                b'(' if self.implies_arrow(term) => self.code_call(term, OpFlags::NONE)?,
                b'+' if self.byte(1) == b'+' => self.step(term, Operator::POST_INCREMENT),
                b'-' if self.byte(1) == b'-' => self.step(term, Operator::POST_DECREMENT),
                _ => return Ok(term),
            };
        }
    }

    /// Between two subscripts the arrow is optional.
    fn implies_arrow(&self, term: NodeId) -> bool {
        match self.kind_of(term) {
            OpKind::ELEMENT | OpKind::LIST_SLICE => true,
            OpKind::CODE_CALL => {
                !self.arena[term].flags.intersects(OpFlags::AMPERSAND | OpFlags::POSTFIX)
            }
            _ => false,
        }
    }

    pub(super) fn is_postfix_step(&self, term: NodeId) -> bool {
        let operator = Operator::from_number(self.arena[term].detail);
        self.kind_of(term) == OpKind::UNARY
            && matches!(operator, Operator::POST_INCREMENT | Operator::POST_DECREMENT)
    }

    fn step(&mut self, term: NodeId, operator: Operator) -> NodeId {
        let head = self.advance(2);
        self.unary(operator, self.start_of(term), head, term)
    }

    fn list_slice(&mut self, list: NodeId) -> Parse {
        self.subscript(OpKind::LIST_SLICE, list, OpFlags::NONE)
    }

    /// The subscript right after a variable, whose sigil says what it gives: `$rows[0]`, `@rows[0, 1]`.
    pub(super) fn direct_subscript(&mut self, container: NodeId) -> Parse {
        let (kind, flags) = match Sigil::from_number(self.arena[container].detail) {
            Sigil::ARRAY => (OpKind::SLICE, OpFlags::NONE),
            Sigil::HASH => (OpKind::SLICE, OpFlags::KEY_VALUE),
            _ => (OpKind::ELEMENT, OpFlags::NONE),
        };
        let is_glob = self.arena[container].detail == Sigil::GLOB.number();
        let element = self.subscript(kind, container, flags)?;
        match is_glob {
            true => self.arena[element].detail = Sigil::GLOB.number(),
            false => self.arena[container].detail = self.arena[element].detail,
        }
        self.flag(container, OpFlags::CONTAINER);
        Ok(element)
    }

    pub(super) fn reference_subscript(&mut self, reference: NodeId, flags: OpFlags) -> Parse {
        self.subscript(OpKind::ELEMENT, reference, flags | OpFlags::THROUGH_REFERENCE)
    }

    fn subscript(&mut self, kind: OpKind, base: NodeId, flags: OpFlags) -> Parse {
        let open = self.position;
        let (sigil, key) = if self.byte(0) == b'[' {
            (Sigil::ARRAY, self.index(kind)?)
        } else {
            (Sigil::HASH, self.key()?)
        };
        let parts = self.arena.siblings([base, key]);
        let node = self.node(kind, self.start_of(base)).detail(sigil.number()).flags(flags);
        Ok(self.add(node.head(span(open, self.token_end)).children(parts)))
    }

    fn index(&mut self, kind: OpKind) -> Parse {
        let open = self.advance(1).start as usize;
        let index = if kind != OpKind::ELEMENT && self.peek() == b']' {
            self.nothing()
        } else {
            self.expression()?
        };
        self.close(open, b']')?;
        Ok(index)
    }

    /// A hash key in braces, where a lone word is a string even if it is a keyword.
    fn key(&mut self) -> Parse {
        let open = self.advance(1).start as usize;
        let start = self.token_start();
        let word = start + usize::from(self.byte(0) == b'-');
        let word_end = self.identifier_end(word);
        // perl quotes the word only if it stands on one line with both braces.
        let is_word = self.starts_identifier(word)
            && self.after_blanks(open + 1) == start
            && self.byte_at(self.after_blanks(word_end)) == b'}';
        self.open_braces += 1;
        let key = if is_word { self.bare_string(word_end) } else { self.expression()? };
        self.close(open, b'}')?;
        self.open_braces -= 1;
        Ok(key)
    }

    fn code_call(&mut self, callee: NodeId, flags: OpFlags) -> Parse {
        let mut parts = self.arena.siblings([callee]);
        self.parenthesized_items(&mut parts)?;
        Ok(self.add(
            self.node(OpKind::CODE_CALL, self.start_of(callee))
                .flags(flags | OpFlags::PARENS)
                .children(parts),
        ))
    }

    pub(super) fn arrow(&mut self, term: NodeId) -> Parse {
        self.advance(2);
        match (self.peek(), self.byte(1)) {
            (b'[' | b'{', _) => self.reference_subscript(term, OpFlags::ARROW),
            (b'(', _) => self.code_call(term, OpFlags::ARROW),
            (b'$', b'*') => Ok(self.postfix_dereference(term, Sigil::SCALAR, 2)),
            (b'@', b'*') => Ok(self.postfix_dereference(term, Sigil::ARRAY, 2)),
            (b'%', b'*') => Ok(self.postfix_dereference(term, Sigil::HASH, 2)),
            (b'*', b'*') => Ok(self.postfix_dereference(term, Sigil::GLOB, 2)),
            (b'$', b'#') if self.byte(2) == b'*' => {
                let array = self.postfix_dereference(term, Sigil::ARRAY, 3);
                Ok(self.last_index(array))
            }
            (b'&', b'*') => {
                self.advance(2);
                let arguments = self.implicit_variable(Sigil::ARRAY, self.token_end);
                let parts = self.arena.siblings([term, arguments]);
                let flags = OpFlags::AMPERSAND | OpFlags::POSTFIX;
                Ok(self.add(
                    self.node(OpKind::CODE_CALL, self.start_of(term)).flags(flags).children(parts),
                ))
            }
            (symbol @ (b'@' | b'%' | b'*'), _)
                if matches!(self.byte_after_space(self.position + 1), b'[' | b'{') =>
            {
                let sigil = Sigil::from_symbol(symbol.into()).unwrap_or(Sigil::ARRAY);
                let container = self.postfix_dereference(term, sigil, 1);
                self.peek();
                self.direct_subscript(container)
            }
            _ => self.method_call(term),
        }
    }

    fn postfix_dereference(&mut self, reference: NodeId, sigil: Sigil, length: usize) -> NodeId {
        let head = self.advance(length);
        let node = self.node(OpKind::DEREF, self.start_of(reference)).detail(sigil.number());
        self.add(node.flags(OpFlags::POSTFIX).head(head).child(reference))
    }

    fn method_call(&mut self, invocant: NodeId) -> Parse {
        let mut parts: Siblings = self.arena.siblings([invocant]);
        let mut flags = OpFlags::ARROW;
        let name = if self.byte(0) == b'$' {
            let name = self.plain_variable()?;
            self.arena.append(&mut parts, name);
            flags |= OpFlags::DYNAMIC;
            self.arena[name].span
        } else {
            if self.eat(b'&') {
                flags |= OpFlags::LEXICAL;
            }
            self.name("a method name or a subscript after `->`")?
        };
        if self.peek() == b'(' {
            self.parenthesized_items(&mut parts)?;
            flags |= OpFlags::PARENS;
        }
        Ok(self.add(
            self.node(OpKind::METHOD_CALL, self.start_of(invocant))
                .flags(flags)
                .head(name)
                .children(parts),
        ))
    }
}
