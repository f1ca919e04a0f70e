//! What kind of file or statement is being checked.

use perllint_plugin_api::{Builtin, File, Lint, Op, OpKind};

/// Perl::Critic takes any other file for a module.
pub fn is_program(lint: &Lint<'_>) -> bool {
    lint.source().starts_with("#!") || lint.path().ends_with(".PL")
}

/// Whether the newest perl that the file names in a `use` or `require` is older than `release`.
pub fn asks_for_perl_before<'a>(file: &'a File<'a>, release: f64) -> bool {
    let version = |op: Op<'_>| {
        let is_request = op.as_use().is_some_and(|statement| statement.module().is_none())
            || op.is_builtin(Builtin::REQUIRE);
        let version = op.first_child().filter(|first| {
            is_request && matches!(first.kind(), OpKind::VERSION | OpKind::NUMBER)
        })?;
        // A dotted version came with 5.6.
        Some(version.text().replace('_', "").parse().unwrap_or(f64::INFINITY))
    };
    file.ops().filter_map(version).reduce(f64::max).is_some_and(|newest| newest < release)
}

/// Perl::Critic leaves such a statement out of its policies on operators.
pub fn starts_with_declaration(code: Op<'_>) -> bool {
    let mut first_parts = std::iter::successors(Some(code), |op| op.first_child()).take(16);
    first_parts.any(|op| {
        matches!(op.kind(), OpKind::DECLARATION | OpKind::LOCAL)
            && op.span().start == code.span().start
    })
}
