//! The kinds of code that Perl::Critic misreads, which docs/perlcritic.md lists.

use std::ops::Range;

use perllint_plugin_api::{Builtin, File, Op, OpFlags, OpKind, Pragma};

/// The kind of misreading that makes a violation on this line only theirs, or only ours.
pub fn explain<'a>(
    policy: &str,
    is_theirs: bool,
    file: &'a File<'a>,
    line: Range<usize>,
) -> Option<&'static str> {
    let ops: Vec<Op<'_>> =
        file.ops().filter(|op| line.contains(&(op.span().start as usize))).collect();
    let any = |test: &dyn Fn(Op<'_>) -> bool| ops.iter().any(|&op| test(op));
    let within =
        |test: &dyn Fn(Op<'_>) -> bool| ops.iter().any(|op| op.id() > 0 && op.subtree().any(test));
    let is_lexical_namesake = |op: Op<'_>| {
        op.as_variable().is_some_and(|it| {
            it.is_lexical() && matches!(it.name(), "a" | "b" | "F" | "STDOUT" | "STDERR")
        })
    };
    let closes_soon = || {
        let soon =
            file.source()[line.start..].lines().take(10).map(|line| line.len() + 1).sum::<usize>();
        file.ops().any(|op| {
            op.is_builtin(Builtin::CLOSE)
                && (line.start..line.start + soon).contains(&(op.span().start as usize))
        })
    };
    let opens_with_a_bracket = |lines: usize| {
        let end = line.start
            + file.source()[line.start..]
                .lines()
                .take(lines)
                .map(|line| line.len() + 1)
                .sum::<usize>();
        file.ops().any(|op| {
            op.is(OpKind::STATEMENT)
                && (line.start..end).contains(&(op.span().start as usize))
                && op.text().starts_with('(')
        })
    };
    let in_a_hash = any(&|op| {
        op.is(OpKind::ANON_HASH) || op.parent().is_some_and(|holder| holder.is(OpKind::ANON_HASH))
    });
    let is_list_function =
        |op: Op<'_>| matches!(op.called_builtin(), Some(Builtin::MAP | Builtin::GREP));
    let keeps_the_list = |op: Op<'_>| {
        op.is_topic()
            && op.parent().is_some_and(|user| matches!(user.kind(), OpKind::LOCAL | OpKind::DEREF))
    };
    let changes_unseen = |op: Op<'_>| op.is_topic() && op.is_implicit() && op.access().is_write();
    Some(match (policy.rsplit("::").next()?, is_theirs) {
        (_, false) if any(&|op| op.has(OpFlags::IN_STRING) && !op.is(OpKind::VARIABLE)) => {
            "code in a string or pattern"
        }
        ("ProhibitMatchVars", false) if any(&|op| op.has(OpFlags::IN_STRING)) => {
            "code in a string or pattern"
        }
        ("RequireBlockGrep" | "RequireBlockMap" | "ProhibitMutatingListFunctions", false)
            if any(&|op| {
                is_list_function(op) && op.parent().is_some_and(|user| user.is(OpKind::SLICE))
            }) =>
        {
            "a call in a slice"
        }
        ("ProhibitMutatingListFunctions", false) if within(&changes_unseen) => {
            "`chomp` with no argument"
        }
        ("ProhibitMutatingListFunctions", true) if within(&keeps_the_list) => "`local $_`",
        ("RequireGlobFunction" | "ProhibitExplicitStdin", false) => {
            "angle brackets taken for comparisons"
        }
        ("ProhibitUnreachableCode", false)
            if file.source()[..line.start]
                .lines()
                .rev()
                .take(6)
                .any(|before| before.contains("Carp::")) =>
        {
            "`Carp::croak` by its full name"
        }
        ("RequireFinalReturn", true)
            if within(&|op| op.is(OpKind::BUILTIN) && op.text().starts_with("CORE::")) =>
        {
            "`CORE::die`"
        }
        ("ProhibitCommaSeparatedStatements" | "ProhibitMixedBooleanOperators", _)
            if opens_with_a_bracket(if is_theirs { 5 } else { 1 }) =>
        {
            "a statement that starts with a bracket"
        }
        ("ProhibitCommaSeparatedStatements", true) if in_a_hash => "a hash taken for a block",
        ("ProhibitCommaSeparatedStatements", false)
            if within(&|op| {
                op.is(OpKind::LIST)
                    && op.first_child().is_some_and(|first| {
                        first.is(OpKind::METHOD_CALL) && !first.has(OpFlags::PARENS)
                    })
            }) =>
        {
            "a method taken for a list operator"
        }
        ("RequireBriefOpen", true) if closes_soon() => "a `close` that it overlooks",
        ("RequireLocalizedPunctuationVars", true) if any(&is_lexical_namesake) => {
            "a lexical with the name of a special variable"
        }
        ("ProhibitSubroutinePrototypes", true) if any(&|op| op.is(OpKind::SIGNATURE)) => {
            "a signature"
        }
        ("RequireUseWarnings", true) if any(&|op| op.pragmas().has(Pragma::WARNINGS)) => {
            "warnings by `-w`, a version or a module"
        }
        ("RequireUseStrict", true) if any(&|op| op.pragmas().has(Pragma::STRICT_VARS)) => {
            "strict by a version or a module"
        }
        _ => return None,
    })
}
