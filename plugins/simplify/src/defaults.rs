//! Tests that choose between a value and its default.

use perllint_plugin_api::{Builtin, Op, Operator};

/// What a condition tests, and the operator that makes the same test: `||` for `$n`, and `//` for
/// `defined $n`.
pub fn tested_value(condition: Op<'_>) -> (Op<'_>, Operator) {
    let condition = condition.unparenthesized();
    match condition.as_builtin(Builtin::DEFINED).and_then(|defined| defined.arguments().only()) {
        Some(value) if !value.is_implicit() => (value.unparenthesized(), Operator::DEFINED_OR),
        _ => (condition, Operator::OR),
    }
}
