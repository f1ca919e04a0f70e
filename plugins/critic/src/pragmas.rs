//! Turning `strict` and `warnings` on and off.

use perllint_plugin_api::{Builtin, File, Op, OpKind, Pragma};

/// Modules that turn on both, and that may not be installed or may be too clever to read.
const KNOWN_TO_ENABLE: &[&str] = &[
    "Any::Moose",
    "Dancer",
    "Dancer2",
    "Mo",
    "Mojolicious::Lite",
    "Moos",
    "Moose::Util::TypeConstraints",
    "MooseX::MethodAttributes::Role",
    "MooseX::NonMoose",
    "MooseX::Role::Parameterized",
    "MooseX::Singleton",
    "Mouse::Exporter",
    "Mouse::Util",
    "Mouse::Util::TypeConstraints",
    "Mousse",
    "Object::Simple",
    "Test::Class::Moose",
    "Test::Most",
    "Test::Spec",
    "sane",
];

/// If this is `no PRAGMA`, the words after it.
pub fn disabled<'a>(op: Op<'a>, pragma: &str) -> Option<Vec<&'a str>> {
    let statement =
        op.as_use().filter(|statement| statement.is_no() && statement.module() == Some(pragma))?;
    let items = statement.arguments().into_iter().flat_map(Op::items);
    let texts = items.map(|item| item.as_quote().map_or(item.text(), |quote| quote.content()));
    Some(texts.flat_map(str::split_whitespace).collect())
}

/// No words at all turn everything off.
pub fn are_allowed(words: &[&str], allowed: &[String]) -> bool {
    !words.is_empty() && words.iter().all(|word| allowed.iter().any(|allowed| allowed == word))
}

/// The first statement that does something before any of `pragmas` has been turned on.
pub fn first_statement_without<'a>(
    file: &'a File<'a>,
    pragmas: &[Pragma],
    equivalents: &[String],
) -> Option<Op<'a>> {
    let is_equivalent = |module: &str| {
        KNOWN_TO_ENABLE.contains(&module) || equivalents.iter().any(|known| known == module)
    };
    let is_on = |op: Op<'_>| pragmas.iter().any(|&pragma| op.pragmas().has(pragma));
    for statement in file.ops().filter(|op| op.is(OpKind::STATEMENT)) {
        let Some(body) = statement.first_child() else { continue };
        let first = body
            .subtree()
            .find(|op| !matches!(op.kind(), OpKind::BINARY | OpKind::MODIFIER))
            .unwrap_or(body);
        if body.is(OpKind::USE) {
            if is_equivalent(body.head_text()) || is_on(body) {
                return None;
            }
        } else if !body.is(OpKind::PACKAGE) && !first.is_builtin(Builtin::REQUIRE) {
            return Some(statement).filter(|_| !is_on(statement));
        }
    }
    None
}
