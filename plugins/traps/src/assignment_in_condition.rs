use perllint_plugin_api::*;

/// How many ops of the test before an assignment are read.
const LONGEST_TEST: usize = 256;

declare_check! {
    /// Finds a condition that assigns a constant, and so always goes the same way.
    ///
    /// Put the assignment in parentheses of its own to show that it is meant. A string that only
    /// records why a test held, as in `last if !$read and $error = 'EOF'`, is left alone.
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
        if records_a_reason(assign) {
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

/// Whether a string is stored after `and`, and the test before it neither reads that place nor
/// compares strings, as the test before a mistyped `eq` tends to.
fn records_a_reason(assign: Assign<'_>) -> bool {
    let is_true_text = |text: &str| !matches!(text, "" | "0");
    let suggests_a_slip = |op: Op<'_>| {
        op.is_same_code(assign.target()) || op.applied_operator() == Some(Operator::STRING_EQUAL)
    };
    let Some(both) = assign.parent().and_then(Op::as_binary) else { return false };
    both.operator() == Operator::LOW_AND
        && both.right() == *assign
        && assign.value().as_quote().is_some_and(|quote| is_true_text(quote.content()))
        && !both.left().subtree().take(LONGEST_TEST).any(suggests_a_slip)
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
    fn tells_a_recorded_reason_from_a_slip() {
        check::<AssignmentInCondition>("last if !$read and $error = 'EOF';");
        check::<AssignmentInCondition>("if ($a or $b and $type = 'HTML') {}");
        check::<AssignmentInCondition>("if (defined $mode and «$mode = 'anti'») {}");
        check::<AssignmentInCondition>("if («$s = 'x'» and $a) {} if ($a or «$s = 'x'») {}");
        check::<AssignmentInCondition>("if ($a and «$s = ''») {} if ($a eq 'x' and «$s = 'y'») {}");
    }

    #[test]
    fn leaves_assignments_that_are_meant() {
        check::<AssignmentInCondition>(
            "if ($n = f()) {} if (($n = 0)) {} $a and $n = 1 and last; if (my $n = 1) {}",
        );
        check::<AssignmentInCondition>("@new = grep($seen{$_} ? 0 : ($seen{$_} = 1), @all);");
    }
}
