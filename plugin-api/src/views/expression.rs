//! Questions that apply to any expression.

use crate::{Builtin, BuiltinSyntax, Op, OpFlags, OpKind, Operator, Precedence};

impl<'a> Op<'a> {
    /// The expression inside any parentheses: `$n` for `(($n))`. A list keeps its own.
    #[inline]
    pub fn unparenthesized(mut self) -> Self {
        while self.is(OpKind::PARENS)
            && let Some(inner) = self.children().only()
        {
            self = inner;
        }
        self
    }

    /// This op with all the parentheses that hold nothing else.
    pub fn with_parentheses(mut self) -> Self {
        while let Some(parent) = self.parent()
            && parent.is(OpKind::PARENS)
            && parent.children().only().is_some()
        {
            self = parent;
        }
        self
    }

    /// The op that takes this one's value: the parent, seen through parentheses.
    pub fn user(self) -> Option<Self> {
        self.with_parentheses().parent()
    }

    /// The target of a `my`, `our`, `state` or `local`; any other op itself.
    pub fn undeclared(self) -> Self {
        let inner = if self.is(OpKind::LOCAL) { self.part(0) } else { self };
        inner.as_declaration().map_or(inner, |declaration| declaration.target())
    }

    /// The items of a list, with nested commas and parentheses flattened as Perl flattens them.
    /// Any other op is its own one item.
    pub fn items(self) -> impl Iterator<Item = Self> + Clone {
        let (file, end) = (self.file(), self.raw().subtree_end);
        let mut next = self.id();
        std::iter::from_fn(move || {
            while next < end {
                let op = Op::new(file, next);
                if !matches!(op.kind(), OpKind::LIST | OpKind::PARENS) {
                    next = op.raw().subtree_end;
                    return Some(op);
                }
                next += 1;
            }
            None
        })
    }

    /// How tightly this expression holds together. As an operand of something tighter, it needs
    /// parentheses.
    pub fn precedence(self) -> Precedence {
        let has_bare_arguments =
            || !self.has(OpFlags::PARENS) && self.children().any(|child| !child.is_implicit());
        match self.kind() {
            OpKind::UNARY | OpKind::BINARY => Operator::from_number(self.detail()).precedence(),
            OpKind::ASSIGN => Precedence::ASSIGNMENT,
            OpKind::TERNARY => Precedence::TERNARY,
            OpKind::LIST => Precedence::COMMA,
            OpKind::LOCAL => Precedence::NAMED_UNARY,
            OpKind::FILE_TEST if has_bare_arguments() => Precedence::NAMED_UNARY,
            OpKind::CALL if has_bare_arguments() => Precedence::LIST_OPERATOR,
            OpKind::METHOD_CALL if self.has(OpFlags::INDIRECT) && has_bare_arguments() => {
                Precedence::LIST_OPERATOR
            }
            OpKind::BUILTIN if has_bare_arguments() => match Builtin::from_number(self.detail()) {
                Builtin::GOTO | Builtin::NEXT | Builtin::LAST | Builtin::REDO => {
                    Precedence::ASSIGNMENT
                }
                builtin if builtin.syntax() == BuiltinSyntax::UNARY => Precedence::NAMED_UNARY,
                _ => Precedence::LIST_OPERATOR,
            },
            _ => Precedence::TERM,
        }
    }

    /// Whether this can stand, with no parentheses, as an operand of an operator of this precedence.
    /// `1 + print 2` cannot stand before `||`: the `print` would take what follows.
    pub fn binds_tighter_than(self, precedence: Precedence) -> bool {
        let last_operand =
            |op: &Self| op.children().last().filter(|_| op.precedence() < Precedence::TERM);
        std::iter::successors(Some(self), last_operand).all(|op| op.precedence() > precedence)
    }

    /// Whether `other` is the same code, apart from spacing, comments and optional arrows.
    pub fn is_same_code(self, other: Self) -> bool {
        let same = |(ours, theirs): (Self, Self)| {
            let head_is_a_name = !matches!(ours.kind(), OpKind::ELEMENT | OpKind::SLICE);
            ours.kind() == theirs.kind()
                && ours.detail() == theirs.detail()
                && ours.subtree().len() == theirs.subtree().len()
                && [OpFlags::LITERAL, OpFlags::KEY_VALUE, OpFlags::THROUGH_REFERENCE]
                    .into_iter()
                    .all(|flag| ours.has(flag) == theirs.has(flag))
                && (!head_is_a_name || ours.head_text() == theirs.head_text())
        };
        self.subtree().zip(other.subtree()).all(same)
    }

    /// Whether evaluating this twice is the same as evaluating it once: it only reads variables
    /// and applies operators and pure builtins. Ties and overloading are not considered.
    pub fn is_repeatable(self) -> bool {
        self.subtree().all(|op| match op.kind() {
            OpKind::VARIABLE
            | OpKind::DEREF
            | OpKind::ELEMENT
            | OpKind::SLICE
            | OpKind::LAST_INDEX
            | OpKind::NUMBER
            | OpKind::STRING
            | OpKind::WORDS
            | OpKind::LIST
            | OpKind::PARENS
            | OpKind::TERNARY => true,
            OpKind::UNARY | OpKind::BINARY => {
                let operator = Operator::from_number(op.detail());
                !operator.is_step() && !operator.is_binding() && operator != Operator::AWAIT
            }
            OpKind::BUILTIN => Builtin::from_number(op.detail()).is_pure(),
            _ => false,
        })
    }
}
