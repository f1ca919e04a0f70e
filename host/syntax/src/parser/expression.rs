//! Operators and lists, by precedence climbing.
//!
//! Chains are built in loops, whichever way they associate, so their length costs no stack.

use perllint_plugin_api::{OpFlags, OpKind, Operator, Precedence, Span};

use super::infix::Infix;
use super::{Parse, Parser};
use crate::arena::{NodeId, Siblings};

/// The part of a right-associative operation that waits for its last operand.
struct Waiting {
    infix: Infix,
    head: Span,
    operands: Siblings,
    start: usize,
}

impl Parser<'_> {
    /// A whole expression, down to `and` and `or`.
    #[inline]
    pub(super) fn expression(&mut self) -> Parse {
        let first = self.operand()?;
        self.expression_from(first)
    }

    /// A whole expression whose first operand is already parsed.
    pub(super) fn expression_from(&mut self, first: NodeId) -> Parse {
        let first = self.list_from(first)?;
        if self.byte(0).is_ascii_alphabetic() {
            self.low_operators(first, Precedence::LOW_OR)
        } else {
            Ok(first)
        }
    }

    fn low_operators(&mut self, mut left: NodeId, least: Precedence) -> Parse {
        while let Some(infix) = self.peek_infix().filter(|infix| infix.precedence >= least) {
            let head = self.advance(infix.length.into());
            let mut right = self.list()?;
            if infix.precedence == Precedence::LOW_OR {
                right = self.low_operators(right, Precedence::LOW_AND)?;
            }
            left = self.binary(infix.operator, head, left, right);
        }
        Ok(left)
    }

    /// Items joined by commas; one item without a comma is given as itself.
    pub(super) fn list(&mut self) -> Parse {
        let first = self.operand()?;
        self.list_from(first)
    }

    #[inline]
    fn list_from(&mut self, first: NodeId) -> Parse {
        let first = self.operators_from(first, Precedence::ASSIGNMENT)?;
        if !matches!(self.byte(0), b',' | b'=') {
            return Ok(first);
        }
        let mut items = Siblings::EMPTY;
        self.items_from(&mut items, first)?;
        Ok(self.add(self.node(OpKind::LIST, self.start_of(first)).children(items)))
    }

    /// The arguments of a list operator without parentheses, if there are any.
    pub(super) fn optional_items(&mut self, items: &mut Siblings) -> Parse<()> {
        if self.at_term() {
            let first = self.assignment()?;
            self.items_from(items, first)?;
        }
        Ok(())
    }

    fn items_from(&mut self, items: &mut Siblings, mut item: NodeId) -> Parse<()> {
        loop {
            self.arena.append(items, item);
            if self.peek() == b'=' {
                self.flag(item, OpFlags::FAT_COMMA);
            }
            if !self.eat_commas() || !self.at_term() {
                return Ok(());
            }
            item = self.assignment()?;
        }
    }

    /// Takes any run of `,` and `=>`.
    #[inline]
    pub(super) fn eat_commas(&mut self) -> bool {
        let mut found = false;
        while self.eat(b',') || self.eat_all(b"=>") {
            found = true;
        }
        found
    }

    /// The items up to the bracket that closes the one at `open`, and that bracket.
    pub(super) fn items_until(
        &mut self,
        items: &mut Siblings,
        open: usize,
        close: u8,
    ) -> Parse<()> {
        if self.peek() != close {
            let contents = self.expression()?;
            self.append_items(items, contents);
        }
        self.close(open, close)
    }

    /// The items in the parentheses that come next.
    pub(super) fn parenthesized_items(&mut self, items: &mut Siblings) -> Parse<()> {
        let open = self.advance(1).start as usize;
        self.items_until(items, open, b')')
    }

    /// Appends the items of `contents` if it is a list, and otherwise `contents` itself.
    #[inline]
    pub(super) fn append_items(&mut self, items: &mut Siblings, contents: NodeId) {
        match self.kind_of(contents) {
            OpKind::LIST => self.arena.adopt(items, contents),
            _ => self.arena.append(items, contents),
        }
    }

    /// An expression without commas.
    #[inline]
    pub(super) fn assignment(&mut self) -> Parse {
        let first = self.operand()?;
        self.operators_from(first, Precedence::ASSIGNMENT)
    }

    /// An expression whose operators all bind tighter than `precedence`.
    #[inline]
    pub(super) fn tighter_than(&mut self, precedence: Precedence) -> Parse {
        let first = self.operand()?;
        self.operators_from(first, Precedence::from_number(precedence.number() + 1))
    }

    /// Applies to `left` each following operator that binds at least as tightly as `least`.
    #[inline(always)]
    pub(super) fn operators_from(&mut self, mut left: NodeId, least: Precedence) -> Parse {
        while let Some(infix) = self.peek_infix().filter(|infix| infix.precedence >= least) {
            left = match infix.precedence {
                Precedence::ASSIGNMENT | Precedence::TERNARY | Precedence::POWER => {
                    self.right_chain(left, infix)?
                }
                _ => self.left_operation(left, infix)?,
            };
        }
        Ok(left)
    }

    #[inline(never)]
    fn left_operation(&mut self, left: NodeId, infix: Infix) -> Parse {
        let head = self.advance(infix.length.into());
        let chained = self.chaining(left, infix, head)?;
        let right = self.tighter_than(infix.precedence)?;
        if infix.operator.is_binding() {
            self.drop_implicit_subject(right);
        }
        let binary = self.binary(infix.operator, head, left, right);
        Ok(self.flag(binary, chained))
    }

    /// Whether this operator continues a chain of comparisons. Some operators cannot be chained.
    fn chaining(&mut self, left: NodeId, infix: Infix, head: Span) -> Parse<OpFlags> {
        let earlier = Operator::from_number(self.arena[left].detail);
        if self.kind_of(left) != OpKind::BINARY || earlier.precedence() != infix.precedence {
            return Ok(OpFlags::NONE);
        }
        let stands_alone = |operator| {
            matches!(
                operator,
                Operator::COMPARE
                    | Operator::STRING_COMPARE
                    | Operator::SMARTMATCH
                    | Operator::ISA
                    | Operator::RANGE
                    | Operator::LAZY_RANGE
            )
        };
        if stands_alone(earlier) || stands_alone(infix.operator) {
            let (earlier, later) = (earlier.text(), infix.operator.text());
            return Err(self.error(
                head,
                format!("expected parentheses: `{later}` cannot follow `{earlier}`"),
            ));
        }
        let compares = matches!(infix.precedence, Precedence::RELATIONAL | Precedence::EQUALITY);
        Ok(if compares { OpFlags::CHAINED } else { OpFlags::NONE })
    }

    /// A chain of right-associative operators of one precedence, such as `$a = $b = 1`.
    #[inline(never)]
    fn right_chain(&mut self, mut operand: NodeId, mut infix: Infix) -> Parse {
        let mut earlier = Vec::new();
        loop {
            let head = self.advance(infix.length.into());
            let mut waiting = Waiting {
                infix,
                head,
                operands: self.arena.siblings([operand]),
                start: self.start_of(operand),
            };
            if infix.precedence == Precedence::TERNARY {
                let then = self.nested(Self::assignment)?;
                self.arena.append(&mut waiting.operands, then);
                self.expect(b':')?;
            }
            operand = self.tighter_than(infix.precedence)?;
            match self.peek_infix().filter(|next| next.precedence == infix.precedence) {
                Some(next) => infix = next,
                None => {
                    let last = self.complete(waiting, operand);
                    return Ok(earlier
                        .into_iter()
                        .rev()
                        .fold(last, |right, waiting| self.complete(waiting, right)));
                }
            }
            earlier.push(waiting);
        }
    }

    fn complete(
        &mut self,
        Waiting { infix, head, mut operands, start }: Waiting,
        last: NodeId,
    ) -> NodeId {
        self.arena.append(&mut operands, last);
        let kind = match infix.precedence {
            Precedence::ASSIGNMENT => OpKind::ASSIGN,
            Precedence::TERNARY => OpKind::TERNARY,
            _ => OpKind::BINARY,
        };
        self.add(
            self.node(kind, start).detail(infix.operator.number()).head(head).children(operands),
        )
    }

    fn binary(&mut self, operator: Operator, head: Span, left: NodeId, right: NodeId) -> NodeId {
        let operands = self.arena.siblings([left, right]);
        self.add(
            self.node(OpKind::BINARY, self.start_of(left))
                .detail(operator.number())
                .head(head)
                .children(operands),
        )
    }

    pub(super) fn unary(
        &mut self,
        operator: Operator,
        start: usize,
        head: Span,
        operand: NodeId,
    ) -> NodeId {
        self.add(
            self.node(OpKind::UNARY, start).detail(operator.number()).head(head).child(operand),
        )
    }

    pub(super) fn unparenthesized(&self, mut id: NodeId) -> NodeId {
        while self.kind_of(id) == OpKind::PARENS
            && let Some(inner) = self.arena.only_child(id)
        {
            id = inner;
        }
        id
    }

    /// Takes the implicit `$_` from a pattern that turns out to have another subject.
    pub(super) fn drop_implicit_subject(&mut self, id: NodeId) {
        let id = self.unparenthesized(id);
        if matches!(self.kind_of(id), OpKind::MATCH | OpKind::SUBSTITUTE | OpKind::TRANSLITERATE) {
            self.arena.remove_first_child(id);
        }
    }
}
