use perllint_plugin_api::*;

declare_check! {
    /// Finds a condition that assigns a constant, and so always goes the same way.
    ///
    /// Put the assignment in parentheses of its own to show that it is meant.
    ///
    /// ```perl,bad
    /// if ($count = 0) { print "none\n" }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// if ($count == 0) { print "none\n" }
    /// ```
    pub struct AssignmentInCondition;
    word: "assignment-in-condition",
    groups: ["recommended"],
}

impl Check for AssignmentInCondition {
    const KINDS: &[OpKind] = &[OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(assign) =
            op.as_assign().filter(|assign| assign.is_plain() && op.context() == Context::BOOLEAN)
        else {
            return;
        };
        if !assign.value().is_literal() || !assign.target().is_scalar_place() || !is_tested(op) {
            return;
        }
        let comparison = if assign.value().is(OpKind::STRING) { "eq" } else { "==" };
        lint.report(op, "this condition assigns a constant")
            .help(format!("use `{comparison}` to compare"));
    }
}

/// Whether the op is a condition, or a part of one that no parentheses set apart.
fn is_tested(op: Op<'_>) -> bool {
    let is_logical = |op: &Op<'_>| {
        op.applied_operator()
            .is_some_and(|operator| operator.short_circuits() || operator.is_negation())
    };
    let whole = op.ancestors().take_while(is_logical).last().unwrap_or(op);
    match whole.parent() {
        // The condition of `? :` needs its parentheses, so they show nothing.
        Some(parens) if parens.is(OpKind::PARENS) => {
            let ternary = parens.parent().filter(|user| user.is(OpKind::TERNARY));
            ternary.and_then(Op::first_child) == Some(parens)
        }
        parent => parent.and_then(Op::tested_condition) == Some(whole),
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::AssignmentInCondition;

    #[test]
    fn finds_a_constant_assigned() {
        check::<AssignmentInCondition>(
            "if («$n = 0») {} f() while «$h{a} = 'x'»; $x = («$n = 1») ? 2 : 3; f() if $a and «$n = 1»;",
        );
    }

    #[test]
    fn leaves_assignments_that_are_meant() {
        check::<AssignmentInCondition>(
            "if ($n = f()) {} if (($n = 0)) {} $a and $n = 1 and last; if (my $n = 1) {}",
        );
        check::<AssignmentInCondition>("@new = grep($seen{$_} ? 0 : ($seen{$_} = 1), @all);");
    }
}
