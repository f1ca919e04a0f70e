use perllint_plugin_api::*;

declare_check! {
    /// Finds `!` around a comparison or match that has an opposite operator.
    ///
    /// The fix is unsafe for `<`, `>`, `<=` and `>=`, which are all false for NaN, and where the file
    /// overloads operators or an operand is known to be an object.
    ///
    /// ```perl,bad
    /// print "no\n" if !($a == $b) and !($s =~ /x/);
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print "no\n" if $a != $b and $s !~ /x/;
    /// ```
    pub struct PreferNegatedOperator {
        overloads: bool,
    }
    word: "prefer-negated-operator",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for PreferNegatedOperator {
    const KINDS: &[OpKind] = &[OpKind::UNARY, OpKind::USE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        self.overloads |= op.as_use().is_some_and(|import| import.module() == Some("overload"));
        let Some(not) = op.as_unary().filter(|unary| unary.operator().is_negation()) else {
            return;
        };
        let Some(inner) = not
            .operand()
            .unparenthesized()
            .as_binary()
            .filter(|inner| !inner.has(OpFlags::CHAINED))
        else {
            return;
        };
        let Some(opposite) = opposite(inner.operator()) else { return };
        let is_edit =
            inner.right().as_pattern_op().is_some_and(|pattern| pattern.replacement().is_some());
        if is_edit || !inner.binds_tighter_than(Precedence::BIT_AND) || op.holds_heredoc() {
            return;
        }
        let differs_on_nan =
            opposite.compares_numbers() && opposite.precedence() == Precedence::RELATIONAL;
        let has_object = self.overloads || inner.children().any(may_overload);
        let direct =
            format!("{} {} {}", inner.left().text(), opposite.text(), inner.right().text());
        let fix = Fix::safe(format!("use `{}`", opposite.text()))
            .replace(op, op.fitted(&direct, opposite.precedence()));
        lint.report(
            op.first_line(),
            format!("`{}` says this without the `{}`", opposite.text(), op.head_text()),
        )
        .fix(fix.safe_if(!differs_on_nan && (opposite.is_binding() || !has_object)));
    }
}

/// For a junction such as `all(@sizes)`, `!=` is not the opposite of `==`.
fn may_overload(operand: Op<'_>) -> bool {
    matches!(operand.soft_type(), SoftType::Object(_))
        || operand.is_sub_call() && matches!(operand.head_text(), "all" | "any" | "none" | "one")
}

const OPPOSITES: [(Operator, Operator); 7] = [
    (Operator::EQUAL, Operator::NOT_EQUAL),
    (Operator::STRING_EQUAL, Operator::STRING_NOT_EQUAL),
    (Operator::BIND, Operator::NOT_BIND),
    (Operator::LESS, Operator::GREATER_EQUAL),
    (Operator::GREATER, Operator::LESS_EQUAL),
    (Operator::STRING_LESS, Operator::STRING_GREATER_EQUAL),
    (Operator::STRING_GREATER, Operator::STRING_LESS_EQUAL),
];

fn opposite(operator: Operator) -> Option<Operator> {
    // `!($s !~ /x/)` gives one value, and `$s =~ /x/` would give its captures.
    let mut both_ways = OPPOSITES.into_iter().flat_map(|(one, other)| [(one, other), (other, one)]);
    both_ways.find(|&(from, to)| from == operator && to != Operator::BIND).map(|(_, to)| to)
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferNegatedOperator;

    #[test]
    fn uses_the_opposite() {
        check::<PreferNegatedOperator>("f() if «not $a eq $b»; $n = «!($a lt $b)» + 1;")
            .fixes_to("f() if $a ne $b; $n = ($a ge $b) + 1;");
        check::<PreferNegatedOperator>("f() if «!($a < $b)»;")
            .fixes_to("f() if !($a < $b);")
            .unsafe_fixes_to("f() if $a >= $b;");
        check::<PreferNegatedOperator>("use overload '==' => sub {1}; «!($a == $b)»;")
            .fixes_to("use overload '==' => sub {1}; !($a == $b);");
        check::<PreferNegatedOperator>("«!(all(@a) == 1)»;").fixes_to("!(all(@a) == 1);");
    }

    #[test]
    fn leaves_what_has_none() {
        check::<PreferNegatedOperator>(
            "!($a && $b); !($a <=> $b); !($s =~ s/a/b/); !(1 < $n < 3); !$a == $b; !($s !~ /(a)/);",
        );
    }
}
