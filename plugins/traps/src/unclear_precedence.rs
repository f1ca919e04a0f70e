use perllint_plugin_api::*;

declare_check! {
    /// Finds a shift or bit operator mixed with another kind of operator, without parentheses.
    ///
    /// ```perl,bad
    /// my $mask = $base + $offset << 2;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// my $mask = ($base + $offset) << 2;
    /// ```
    pub struct UnclearPrecedence;
    word: "unclear-precedence",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for UnclearPrecedence {
    const KINDS: &[OpKind] = &[OpKind::BINARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(outer) = op.as_binary().filter(|binary| works_on_bits(binary.operator())) else {
            return;
        };
        for inner in [outer.left(), outer.right()].into_iter().filter_map(Op::as_binary) {
            let operator = inner.operator();
            if operator != outer.operator()
                && (works_on_bits(operator) || operator.precedence() == Precedence::ADDITIVE)
            {
                let message = format!(
                    "few readers know that `{}` is evaluated before `{}`",
                    inner.head_text(),
                    outer.head_text()
                );
                lint.report(inner, message).fix(
                    Fix::safe("add parentheses")
                        .insert_before(inner, inner.opening_parenthesis())
                        .insert_after(inner, ")"),
                );
            }
        }
    }
}

fn works_on_bits(operator: Operator) -> bool {
    matches!(operator.precedence(), Precedence::SHIFT | Precedence::BIT_AND | Precedence::BIT_OR)
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::UnclearPrecedence;

    #[test]
    fn adds_parentheses() {
        check::<UnclearPrecedence>("$n = «$a + $b» << 2;").fixes_to("$n = ($a + $b) << 2;");
        check::<UnclearPrecedence>("$n = $a | «$b & $c»;").fixes_to("$n = $a | ($b & $c);");
        check::<UnclearPrecedence>("print «$a + $b» << 2;").fixes_to("print +($a + $b) << 2;");
    }

    #[test]
    fn leaves_what_is_well_known() {
        check::<UnclearPrecedence>(
            "$n = $a + $b * 2; $n = $a | $b | $c; $n = ($a + $b) << 2; $n = $a << 2 * $b;",
        );
    }
}
