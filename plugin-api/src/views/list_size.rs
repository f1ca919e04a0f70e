//! How many values an expression gives in list context.

use std::ops::RangeInclusive;

use crate::{Builtin, Children, Op, OpKind, Operator};

const ANY: RangeInclusive<usize> = 0..=usize::MAX;
/// How far into nested `? :` and parentheses to look.
const DEEPEST: usize = 16;

impl Op<'_> {
    /// The fewest and the most values that this gives in list context. The end is `usize::MAX` if
    /// the code does not show it, as with an array or a call. A `return` gives its arguments.
    pub fn list_size(self) -> RangeInclusive<usize> {
        size(self, 0)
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
        OpKind::BUILTIN => op.called_builtin().is_some_and(gives_one_value),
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
        OpKind::NUMBER
        | OpKind::VERSION
        | OpKind::STRING
        | OpKind::ANON_ARRAY
        | OpKind::ANON_HASH
        | OpKind::ANON_SUB
        | OpKind::REGEX
        | OpKind::LAST_INDEX
        | OpKind::FILE_TEST => true,
        _ => op.undeclared().is_scalar_place(),
    };
    if is_one { 1..=1 } else { ANY }
}

fn gives_one_value(builtin: Builtin) -> bool {
    use Builtin as B;
    #[rustfmt::skip]
    const ONE: &[Builtin] = &[
        B::ABS, B::BLESS, B::CHR, B::CURRENT_FILE, B::CURRENT_LINE, B::CURRENT_PACKAGE, B::DEFINED,
        B::EXISTS, B::HEX, B::INDEX, B::INT, B::JOIN, B::LC, B::LCFIRST, B::LENGTH, B::OCT, B::ORD,
        B::PACK, B::POP, B::QUOTEMETA, B::RAND, B::REF, B::RINDEX, B::SCALAR, B::SHIFT, B::SPRINTF,
        B::SQRT, B::SUBSTR, B::TIME, B::UC, B::UCFIRST, B::UNDEF,
    ];
    ONE.contains(&builtin)
}
