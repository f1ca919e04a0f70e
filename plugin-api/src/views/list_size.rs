//! How many values an expression gives in list context.

use std::ops::RangeInclusive;

use crate::{Builtin, Children, Op, OpKind, Operator, Sigil};

const ANY: RangeInclusive<usize> = 0..=usize::MAX;
/// How far into nested `? :` and parentheses to look.
const DEEPEST: usize = 16;

/// The builtins that give one value even in list context.
#[rustfmt::skip]
const SINGLE_VALUED: &[Builtin] = {
    use Builtin as B;
    &[
        B::ABS, B::BLESS, B::CHR, B::CURRENT_FILE, B::CURRENT_LINE, B::CURRENT_PACKAGE, B::DEFINED,
        B::EXISTS, B::FC, B::HEX, B::INDEX, B::INT, B::JOIN, B::LC, B::LCFIRST, B::LENGTH, B::OCT,
        B::ORD, B::PACK, B::POP, B::QUOTEMETA, B::RAND, B::REF, B::RINDEX, B::SCALAR, B::SHIFT,
        B::SPRINTF, B::SQRT, B::SUBSTR, B::TIME, B::UC, B::UCFIRST, B::UNDEF,
    ]
};

impl Op<'_> {
    /// The fewest and the most values that this gives in list context. The end is `usize::MAX` if
    /// the code does not show it, as with an array or a call. A `return` gives its arguments.
    pub fn list_size(self) -> RangeInclusive<usize> {
        size(self, 0)
    }

    /// How many values this gives in list context, if each item shows it: 3 for `(1, qw(a b))`,
    /// and none for `(1, @rows)` or `f()`.
    pub fn list_length(self) -> Option<usize> {
        let length = |item: Self| match item.kind() {
            OpKind::WORDS => Some(*item.list_size().end()),
            _ => item.is_single_value().then_some(1),
        };
        self.items().map(length).sum()
    }

    /// Whether this certainly gives one value in any context, and so the same in all.
    pub fn is_single_value(self) -> bool {
        let mut pending = Vec::new();
        let mut op = self;
        loop {
            op = op.unparenthesized().undeclared();
            match (op.as_ternary(), op.as_binary()) {
                (Some(choice), _) => {
                    pending.push(choice.then());
                    op = choice.otherwise();
                }
                (_, Some(logic)) if logic.operator().short_circuits() => op = logic.right(),
                _ if !op.is_plain_single_value() => return false,
                _ => match pending.pop() {
                    Some(next) => op = next,
                    None => return true,
                },
            }
        }
    }

    /// Whether `x` repeats this as a list, and not as a string: `(1, 2)`, `qw(a b)` or `+(1)`.
    #[doc(hidden)]
    pub fn is_repeated_as_list(self) -> bool {
        let operand = self.subtree().find(|op| op.applied_operator() != Some(Operator::PLUS));
        operand.is_some_and(|op| matches!(op.kind(), OpKind::PARENS | OpKind::WORDS))
    }

    fn is_plain_single_value(self) -> bool {
        match self.kind() {
            OpKind::NUMBER
            | OpKind::VERSION
            | OpKind::STRING
            | OpKind::REGEX
            | OpKind::ANON_ARRAY
            | OpKind::ANON_HASH
            | OpKind::ANON_SUB
            | OpKind::ELEMENT
            | OpKind::LAST_INDEX => true,
            OpKind::VARIABLE | OpKind::DEREF => {
                matches!(Sigil::from_number(self.detail()), Sigil::SCALAR | Sigil::GLOB)
            }
            OpKind::ASSIGN => self
                .as_assign()
                .is_some_and(|assign| !assign.is_list() && !assign.target().is_array()),
            OpKind::BUILTIN => SINGLE_VALUED.contains(&Builtin::from_number(self.detail())),
            OpKind::UNARY | OpKind::BINARY => match Operator::from_number(self.detail()) {
                Operator::RANGE
                | Operator::LAZY_RANGE
                | Operator::BIND
                | Operator::PLUS
                | Operator::AWAIT => false,
                Operator::REPEAT => !self.part(0).is_repeated_as_list(),
                Operator::REFERENCE => matches!(
                    self.part(0).kind(),
                    OpKind::VARIABLE | OpKind::DEREF | OpKind::ELEMENT | OpKind::STRING
                ),
                _ => true,
            },
            _ => false,
        }
    }
}

impl Children<'_> {
    /// The [size](Op::list_size) of these ops together, as a list.
    pub fn list_size(self) -> RangeInclusive<usize> {
        total(self, 0)
    }
}

fn total(ops: Children<'_>, depth: usize) -> RangeInclusive<usize> {
    ops.map(|op| size(op, depth + 1))
        .fold(0..=0, |all, one| all.start() + one.start()..=all.end().saturating_add(*one.end()))
}

fn size(op: Op<'_>, depth: usize) -> RangeInclusive<usize> {
    let is_one = match op.kind() {
        _ if depth > DEEPEST => false,
        OpKind::LIST | OpKind::PARENS => return total(op.children(), depth),
        OpKind::BUILTIN if op.is_builtin(Builtin::RETURN) => return total(op.children(), depth),
        OpKind::WORDS => {
            let count = op.head_text().split_ascii_whitespace().count();
            return count..=count;
        }
        OpKind::TERNARY => {
            let arms = op.children().after(1).map(|arm| size(arm, depth + 1).into_inner());
            let (least, most) = arms.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or((0, 0));
            return least..=most;
        }
        OpKind::UNARY | OpKind::BINARY => match op.applied_operator() {
            Some(Operator::REFERENCE) => op.first_child().is_some_and(|target| {
                matches!(target.kind(), OpKind::VARIABLE | OpKind::DEREF | OpKind::ELEMENT)
            }),
            Some(Operator::PLUS) => return total(op.children(), depth),
            Some(
                Operator::BIND
                | Operator::RANGE
                | Operator::LAZY_RANGE
                | Operator::REPEAT
                | Operator::AWAIT,
            ) => false,
            operator => operator.is_some_and(|operator| !operator.short_circuits()),
        },
        OpKind::FILE_TEST => true,
        OpKind::VARIABLE | OpKind::DEREF | OpKind::DECLARATION | OpKind::LOCAL | OpKind::ASSIGN => {
            op.undeclared().is_scalar_place()
        }
        _ => op.is_plain_single_value(),
    };
    if is_one { 1..=1 } else { ANY }
}
