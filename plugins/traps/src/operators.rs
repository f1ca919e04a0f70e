//! Questions about operators that several checks ask.

use perllint_plugin_api::{Binary, Context, OpKind, Operator};

/// Whether it does nothing but make a new value from two scalars.
pub fn computes(operator: Operator) -> bool {
    operator.is_arithmetic() || operator.is_comparison() || operator == Operator::CONCAT
}

/// Whether this is a `<` or `>` on its own, which IO::All overloads to read or write a file.
pub fn is_redirection(binary: Binary<'_>) -> bool {
    matches!(binary.operator(), Operator::LESS | Operator::GREATER)
        && binary.context() == Context::VOID
        && binary.parent().is_some_and(|parent| parent.is(OpKind::STATEMENT))
}
