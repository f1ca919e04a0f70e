//! The kinds of difference from B::Lint that docs/b-lint.md lists.

use std::collections::BTreeSet;

use perllint_plugin_api::{Builtin, Definition, Lookup, Op, OpFlags, OpKind};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Difference {
    // B::Lint misses these.
    LexicalArray,
    WordInSubscript,
    InAnonymousSub,
    InOptimisedSubscript,
    ArrayInRangeOrIndex,
    FoldedAway,
    MadeAtRunTime,
    NoLongerThere,
    // It reports these, and they are not what its manual describes.
    BoundToLexical,
    NotCounted,
    NameOfConstant,
    OwnMethod,
    DoubleDiamond,
    DefinedLater,
    Unknowable,
    OncePerName,
    NotQuoted,
    Accessor,
    Probe,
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
        "bare-subs" if is_made_at_run_time(op) => Difference::MadeAtRunTime,
        "bare-subs" if is_out_of_its_sight(op) => Difference::NoLongerThere,
        _ if op.ancestors().any(|outer| {
            tests_a_constant(outer)
                || outer.is(OpKind::IF) && outer.children().any(tests_a_constant)
        }) =>
        {
            Difference::FoldedAway
        }
        _ => return None,
    })
}

fn is_made_at_run_time(word: Op<'_>) -> bool {
    let sub = word.file().index().sub(word.package(), word.text()).found();
    let is_assigned = |sub: Definition<'_>| {
        sub.op().is_some_and(|op| !matches!(op.kind(), OpKind::SUB | OpKind::USE))
    };
    sub.is_some_and(|sub| {
        is_assigned(sub)
            || sub.name() != word.text()
            || sub.path().is_none() && sub.package() == word.package()
    })
}

/// B::Lint looks once the file is compiled: by then `namespace::clean` has removed the imports, and
/// the arguments of a `use` have no package.
fn is_out_of_its_sight(word: Op<'_>) -> bool {
    let sub = word.file().index().sub(word.package(), word.text()).found();
    word.ancestors().any(|op| op.is(OpKind::USE))
        || word.file().source().contains("use namespace::")
            && sub.is_some_and(|sub| sub.package() != word.package())
}

fn tests_a_constant(op: Op<'_>) -> bool {
    let guard = op
        .as_binary()
        .filter(|binary| binary.operator().short_circuits())
        .map(|binary| binary.left());
    let is_constant = |part: Op<'_>| {
        part.as_call().is_some_and(|call| {
            call.arguments().is_empty()
                && call.target().found().is_some_and(|sub| sub.prototype() == Some(""))
        })
    };
    op.tested_condition().or(guard).is_some_and(|test| {
        test.subtree().take(3).any(|part| {
            is_constant(part)
                || part.is_variable("$]")
                || part.is_builtin(Builtin::ORD) && part.first_child().is_some_and(Op::is_literal)
        })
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

/// Why we would not have B::Lint's warning about the sub `unit`. Where the message has no name to
/// go by, an op explains only one warning, and is then `spent`.
pub fn of_warning(
    check: &str,
    message: &str,
    unit: Op<'_>,
    spent: &mut BTreeSet<u32>,
) -> Option<Difference> {
    let name = message.split('\'').nth(1).unwrap_or_default();
    let index = unit.file().index();
    let by_lookup = |lookup: Lookup<Definition<'_>>, found| match lookup {
        Lookup::Found(_) => Some(found),
        Lookup::Unknowable => Some(Difference::Unknowable),
        Lookup::Absent => None,
    };
    let explain = |op: Op<'_>| match check {
        "implicit-read" | "implicit-write" => {
            let binding = op.as_binary().filter(|binary| binary.operator().is_binding())?;
            let variable = binding.left().unparenthesized().undeclared().as_variable()?;
            let substitutes = binding.right().is(OpKind::SUBSTITUTE);
            (variable.is_lexical() && substitutes == (check == "implicit-write"))
                .then_some(Difference::BoundToLexical)
        }
        "context" if op.is(OpKind::LOCAL) => Some(Difference::NotCounted),
        "context" => matches!(op.called_builtin()?, Builtin::KEYS | Builtin::LOCK)
            .then_some(Difference::NotCounted),
        "bare-subs"
            if op.is(OpKind::STRING)
                && op.text() == name
                && op
                    .ancestors()
                    .any(|holder| holder.is(OpKind::USE) && holder.head_text() == "constant") =>
        {
            Some(Difference::NameOfConstant)
        }
        "bare-subs" if op.is(OpKind::STRING) && op.text() == name => {
            match index.sub(op.package(), name) {
                Lookup::Found(sub) => sub.op().is_none().then_some(Difference::Accessor),
                other => by_lookup(other, Difference::Accessor),
            }
        }
        "bare-subs" if op.is(OpKind::BAREWORD) && op.text() == name => Some(Difference::NotQuoted),
        "private-names" if op.as_method_call()?.name() == Some(name) => {
            by_lookup(index.method(op.package(), name), Difference::OwnMethod)
        }
        "magic-diamond" => op.has(OpFlags::DOUBLE).then_some(Difference::DoubleDiamond),
        "undefined-subs" if matches!(op.kind(), OpKind::BUILTIN | OpKind::BAREWORD) => {
            let written = if op.is(OpKind::BUILTIN) { op.head_text() } else { op.text() };
            (name.rsplit("::").next() == Some(written)).then_some(Difference::DefinedLater)
        }
        "undefined-subs" if name.rsplit("::").next() == Some(op.as_call()?.short_name()) => {
            let is_probe = op.ancestors().take(3).any(|outer| outer.is(OpKind::EVAL_BLOCK));
            by_lookup(op.as_call()?.target(), Difference::DefinedLater)
                .or(is_probe.then_some(Difference::Probe))
        }
        _ => None,
    };
    let (id, difference) = unit
        .subtree()
        .filter(|op| !spent.contains(&op.id()))
        .find_map(|op| Some((op.id(), explain(op)?)))?;
    if matches!(difference, Difference::BoundToLexical | Difference::NotCounted) {
        spent.insert(id);
    }
    Some(difference)
}
