use perllint_plugin_api::*;

declare_check! {
    /// Finds `unless` with `else`, `elsif` or a compound condition.
    ///
    /// The fix is unsafe where the statement gives a sub's value, as that can be the condition's.
    ///
    /// ```perl,bad
    /// unless ($ok) { stop() } else { run() }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// if (!$ok) { stop() } else { run() }
    /// ```
    pub struct ComplexUnless;
    word: "complex-unless",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for ComplexUnless {
    const KINDS: &[OpKind] = &[OpKind::BRANCH, OpKind::MODIFIER];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let is_unless =
            op.as_branch().map(Branch::keyword).or_else(|| op.as_modifier().map(Modifier::keyword))
                == Some(Keyword::UNLESS);
        let Some(condition) = op.tested_condition().filter(|_| is_unless) else { return };
        let is_compound = condition
            .unparenthesized()
            .applied_operator()
            .is_some_and(|operator| operator.short_circuits() && operator != Operator::DEFINED_OR);
        let has_more = op.is(OpKind::BRANCH) && op.next_sibling().is_some();
        if is_compound || has_more {
            let whole = if op.is(OpKind::BRANCH) { op.parent().unwrap_or(op) } else { op };
            let (open, close) = if condition.binds_tighter_than(Precedence::BINDING)
                && !condition.text().starts_with('~')
            {
                ("!", "")
            } else {
                ("!(", ")")
            };
            let fix = Fix::safe("use `if`")
                .replace(op.head(), "if")
                .insert_before(condition, open)
                .insert_after(condition, close);
            let message = if has_more {
                "`unless` has further branches"
            } else {
                "`unless` has a compound condition"
            };
            lint.report(op.head(), message)
                .help("use `if`")
                .fix(fix.safe_if(has_more || whole.context() == Context::VOID));
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::ComplexUnless;

    #[test]
    fn uses_if() {
        check::<ComplexUnless>("f() «unless» $a && $b; «unless» ($a == 1) {} elsif ($b) {} 1;")
            .fixes_to("f() if !($a && $b); if (!($a == 1)) {} elsif ($b) {} 1;");
        check::<ComplexUnless>("sub f { g() «unless» ($a or $b) }")
            .fixes_to("sub f { g() unless ($a or $b) }")
            .unsafe_fixes_to("sub f { g() if !($a or $b) }");
    }

    #[test]
    fn leaves_a_simple_unless() {
        check::<ComplexUnless>("f() unless $a; unless ($a == 1) {} if ($a && $b) {} else {}");
    }
}
