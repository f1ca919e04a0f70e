use perllint_plugin_api::*;

declare_check! {
    /// Finds `&&` or `||` used to steer, and `and` or `or` used for a value.
    ///
    /// ```perl,bad
    /// $ok && run();
    /// print "either\n" if $a or $b;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// $ok and run();
    /// print "either\n" if $a || $b;
    /// ```
    pub struct LogicalOpRole;
    word: "logical-op-role",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for LogicalOpRole {
    const KINDS: &[OpKind] = &[OpKind::BINARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(binary) = op.as_binary() else { return };
        let gives_value =
            matches!(op.context(), Context::SCALAR | Context::BOOLEAN | Context::LIST)
                && !steers(op);
        let (wanted, role) = match binary.operator() {
            Operator::AND if op.context() == Context::VOID => (Operator::LOW_AND, "steers"),
            Operator::OR if op.context() == Context::VOID => (Operator::LOW_OR, "steers"),
            Operator::LOW_AND if gives_value => (Operator::AND, "gives a value"),
            Operator::LOW_OR if gives_value => (Operator::OR, "gives a value"),
            _ => return,
        };
        let message = format!("`{}` {role} here", op.head_text());
        lint.report(op.head(), message)
            .help(format!("use `{}`", wanted.text()))
            .fix(respell(binary, wanted));
    }
}

/// Whether this is part of a chain of `and` and `or` whose value is dropped or returned.
fn steers(op: Op<'_>) -> bool {
    let is_low =
        |op: &Op<'_>| matches!(op.applied_operator(), Some(Operator::LOW_AND | Operator::LOW_OR));
    op.parent().filter(is_low).is_some_and(|parent| {
        parent.context() != Context::BOOLEAN || parent.parent().as_ref().is_some_and(is_low)
    }) && op.statement().and_then(Statement::body).as_ref().is_some_and(is_low)
}

fn respell(binary: Binary<'_>, wanted: Operator) -> Option<Fix> {
    let mut fix = Fix::safe(format!("use `{}`", wanted.text()))
        .replace(binary.head(), binary.respelt(wanted));
    if wanted.precedence() < binary.operator().precedence() {
        let parent = binary.parent()?;
        let is_free = matches!(parent.kind(), OpKind::STATEMENT | OpKind::MODIFIER)
            || parent.applied_operator() == Some(Operator::LOW_OR);
        return is_free.then_some(fix);
    }
    for operand in [binary.left(), binary.right()] {
        // An operand that is itself `and` or `or` goes first, in an earlier round.
        if matches!(operand.applied_operator(), Some(Operator::LOW_AND | Operator::LOW_OR)) {
            return None;
        }
        let is_same_chain = operand == binary.left()
            && operand.applied_operator() == Some(wanted)
            && operand.children().all(|part| {
                part.applied_operator() == Some(wanted)
                    || part.binds_tighter_than(wanted.precedence())
            });
        if !is_same_chain && !operand.binds_tighter_than(wanted.precedence()) {
            fix = fix
                .insert_before(operand, operand.opening_parenthesis())
                .insert_after(operand, ")");
        }
    }
    Some(fix)
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::LogicalOpRole;

    #[test]
    fn respells_and_keeps_the_grouping() {
        check::<LogicalOpRole>("$a«||»f(); 1;").fixes_to("$a or f(); 1;");
        check::<LogicalOpRole>("if ($a «and» $b «and» not $c) {}")
            .fixes_to("if ($a && $b && (not $c)) {}");
        check::<LogicalOpRole>("if (my $n = f() «or» $a «and» $b) {}")
            .fixes_to("if ((my $n = f()) || $a && $b) {}");
        check::<LogicalOpRole>("f() if $a + print 1 «or» $b;")
            .fixes_to("f() if ($a + print 1) || $b;");
    }

    #[test]
    fn leaves_each_in_its_role() {
        check::<LogicalOpRole>(
            "$a and f() or g(); my $n = $a || $b; sub f { $a or g() } sub g { $a && $b } 1;",
        );
    }
}
