//! The kinds of difference from B::Lint that docs/b-lint.md lists.

use perllint_plugin_api::{Builtin, Lookup, Op, OpFlags, OpKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Difference {
    // B::Lint misses these.
    LexicalArray,
    WordInSubscript,
    InAnonymousSub,
    InOptimisedSubscript,
    ArrayInRangeOrIndex,
    // It reports these, and they are not what its manual describes.
    BoundToLexical,
    NotCounted,
    NameOfConstant,
    OwnMethod,
    DoubleDiamond,
    DefinedLater,
}

/// Why B::Lint would not have our finding at `op`.
pub fn of_finding(check: &str, op: Op<'_>) -> Option<Difference> {
    let user = op.user()?;
    let in_subscript = user.is(OpKind::ELEMENT);
    let in_foreach_range = || {
        user.user().is_some_and(|outer| outer.is(OpKind::FOREACH) || outer.is(OpKind::MODIFIER))
            && user.head_text() == ".."
    };
    Some(match check {
        "context" if op.as_variable().is_some_and(|variable| variable.is_lexical()) => {
            Difference::LexicalArray
        }
        "bare-subs" if in_subscript => Difference::WordInSubscript,
        _ if op.enclosing_sub().is_some_and(|sub| sub.is(OpKind::ANON_SUB)) => {
            Difference::InAnonymousSub
        }
        "context" if in_subscript || in_foreach_range() => Difference::ArrayInRangeOrIndex,
        "dollar-underscore" | "private-names"
            if op.is(OpKind::VARIABLE) && (in_subscript || user.has(OpFlags::CONTAINER)) =>
        {
            Difference::InOptimisedSubscript
        }
        _ => return None,
    })
}

/// These name ops that count nothing: the end of a block, or what the optimiser left of `keys`.
pub fn of_message(message: &str) -> Option<Difference> {
    let (_, user) = message.strip_prefix("Implicit scalar context for ")?.split_once(" in ")?;
    let is_no_count = [
        "null operation",
        "block exit",
        "line sequence",
        "tie",
        "tied",
        "untie",
        "list",
        "subroutine exit",
    ]
    .contains(&user);
    is_no_count.then_some(Difference::NotCounted)
}

/// Why we would not have B::Lint's warning about `statement`.
pub fn of_warning(check: &str, message: &str, statement: Op<'_>) -> Option<Difference> {
    let name = message.split('\'').nth(1).unwrap_or_default();
    let any = |test: &dyn Fn(Op<'_>) -> bool| statement.subtree().any(test);
    let is_bound_to_lexical = |op: Op<'_>| {
        let subject = op.as_pattern_op().and_then(|pattern| pattern.subject());
        subject
            .and_then(|subject| subject.unparenthesized().as_variable())
            .is_some_and(|variable| variable.is_lexical())
    };
    let index = statement.file().index();
    let is_provided = |op: Op<'_>| {
        op.as_call()
            .is_some_and(|call| name.ends_with(call.short_name()) && !call.target().is_absent())
    };
    Some(match check {
        "implicit-read" | "implicit-write" if any(&is_bound_to_lexical) => {
            Difference::BoundToLexical
        }
        "context" if any(&|op| op.is_builtin(Builtin::KEYS) || op.is(OpKind::LOCAL)) => {
            Difference::NotCounted
        }
        "bare-subs"
            if any(&|op| {
                op.as_use().is_some_and(|statement| statement.module() == Some("constant"))
            }) =>
        {
            Difference::NameOfConstant
        }
        "private-names"
            if message.contains("method")
                && !matches!(index.method(statement.package(), name), Lookup::Absent) =>
        {
            Difference::OwnMethod
        }
        "magic-diamond" if any(&|op| op.has(OpFlags::DOUBLE)) => Difference::DoubleDiamond,
        "undefined-subs" if any(&is_provided) => Difference::DefinedLater,
        _ => return None,
    })
}
