//! Questions about operators that several checks ask.

use perllint_plugin_api::Operator;

/// Whether it does nothing but make a new value from two scalars.
pub fn computes(operator: Operator) -> bool {
    operator.is_arithmetic() || operator.is_comparison() || operator == Operator::CONCAT
}
