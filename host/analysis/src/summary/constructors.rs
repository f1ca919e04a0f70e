//! Whether the objects of a class are all of that very class.

use perllint_plugin_api::{Builtin, Op, OpKind, Operator, Sigil};
use rustc_hash::FxHashSet;

use super::body::Body;
use crate::ops::own_ops;

/// How far from its sub a `bless` may stand for its object to be known as the invocant.
const MOST_LEVELS: usize = 32;

/// Whether a `new` only ever returns an object of the class that it was called on.
pub fn constructs(body: &Body<'_>) -> bool {
    let makes = |op: Op<'_>| {
        is_inherited_new(op)
            || op.is_builtin(Builtin::BLESS) && op.children().nth(1).is_none_or(is_own_class)
    };
    let (mut objects, mut others) = (FxHashSet::default(), FxHashSet::default());
    for op in own_ops(body.block) {
        if op.is_builtin(Builtin::BLESS) {
            if !makes(op) || op.children().nth(1).is_none() {
                return false;
            }
            objects.extend(op.first_child().map(Op::text));
        } else if let Some(assign) = op.as_assign() {
            let (target, value) = (assign.target().undeclared(), assign.value());
            if is_class_variable(target) && !is_own_class(value) {
                return false;
            }
            if makes(value) {
                objects.insert(target.text());
            } else if value.is_sub_call() || objects.contains(target.text()) {
                others.insert(target.text());
            }
        } else if op.is(OpKind::SUBSTITUTE)
            && op
                .as_pattern_op()
                .and_then(|pattern| pattern.subject())
                .is_some_and(is_class_variable)
        {
            return false;
        }
    }
    !body.results.is_empty()
        && !blesses_into_a_later_argument(body.block)
        && body.results.iter().all(|&result| {
            let value = if result.is_builtin(Builtin::RETURN) {
                result.first_child()
            } else {
                Some(result)
            };
            value.map(Op::unparenthesized).is_none_or(|value| {
                makes(value)
                    || value.is_builtin(Builtin::UNDEF)
                    || objects.contains(value.text()) && !others.contains(value.text())
            })
        })
}

/// As a factory does, with `my ($class, $type) = @_; bless {}, $type`.
fn blesses_into_a_later_argument(block: Op<'_>) -> bool {
    let first_shift = own_ops(block).find(|op| op.is_builtin(Builtin::SHIFT));
    let mut later = FxHashSet::default();
    own_ops(block).any(|op| {
        let is_later = |part: Op<'_>| match part.kind() {
            OpKind::VARIABLE => later.contains(part.text()),
            _ => part.is_builtin(Builtin::SHIFT) && Some(part) != first_shift,
        };
        let Some(assign) = op.as_assign() else {
            let class = op.as_builtin(Builtin::BLESS).and_then(|bless| bless.children().nth(1));
            return class.is_some_and(|class| class.subtree().any(is_later));
        };
        let target = assign.target().undeclared();
        let starts_with_invocant = match is_class_variable(target) {
            true => !assign.value().subtree().any(is_later),
            false => first_shift.is_none_or(|shift| shift.id() > op.id()),
        };
        let others = target.items().skip(usize::from(starts_with_invocant));
        later.extend(others.filter(|&item| is_class_variable(item)).map(Op::text));
        false
    })
}

pub fn is_inherited_new(op: Op<'_>) -> bool {
    op.as_method_call()
        .is_some_and(|call| call.name() == Some("SUPER::new") && is_own_class(call.invocant()))
}

fn is_class_variable(op: Op<'_>) -> bool {
    op.as_variable().is_some_and(|variable| {
        variable.sigil() == Sigil::SCALAR
            && matches!(
                variable.name(),
                "class" | "proto" | "pkg" | "package" | "type" | "that" | "invocant"
            )
    })
}

/// Whether this is the first argument, or its class: `shift`, `$class`, `ref $proto || $proto`.
fn is_own_class(op: Op<'_>) -> bool {
    op.subtree().all(|part| match part.kind() {
        OpKind::VARIABLE => {
            is_class_variable(part) || part.is_variable("@_") || part.is_variable("$this")
        }
        OpKind::BUILTIN => matches!(part.called_builtin(), Some(Builtin::REF | Builtin::SHIFT)),
        OpKind::BINARY => part.applied_operator() == Some(Operator::OR),
        OpKind::NUMBER => part.text() == "0",
        kind => matches!(kind, OpKind::PARENS | OpKind::TERNARY | OpKind::ELEMENT),
    })
}

/// Whether this `bless` may give an object that exists already another class.
pub fn reblesses(bless: Op<'_>) -> bool {
    bless.children().exactly().is_some_and(|[object, class]| {
        let is_invocant = || {
            let sub = bless.ancestors().take(MOST_LEVELS).find_map(Op::as_sub);
            let first =
                sub.and_then(|sub| sub.unpacking().next()?.target().undeclared().items().next());
            first.is_some_and(|first| first.text() == object.text())
        };
        (matches!(object.text(), "$self" | "$this" | "$_[0]") || is_invocant())
            && !is_own_class(class)
    })
}
