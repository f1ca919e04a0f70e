use perllint_plugin_api::*;

use crate::operators::computes;

declare_check! {
    /// Finds a lexical used as a number or as text before anything could have given it a value.
    ///
    /// ```perl,bad
    /// my $total;
    /// print "total: $total\n";
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// my $total = 0;
    /// print "total: $total\n";
    /// ```
    pub struct UninitializedVariable;
    word: "uninitialized-variable",
    groups: ["recommended"],
}

impl Check for UninitializedVariable {
    const KINDS: &[OpKind] = &[OpKind::VARIABLE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(variable) = op.as_variable().filter(|variable| variable.sigil() == Sigil::SCALAR)
        else {
            return;
        };
        let starts_empty =
            |binding: &Binding<'_>| binding.declaration().access() == Access::DECLARE;
        let Some(binding) = variable.binding().filter(starts_empty) else { return };
        // After an earlier use, or beside a test, this one is no news.
        if binding.uses().next() != Some(op)
            || !op.user().is_some_and(needs_value)
            || !variable.is_unassigned()
            || op.pragmas().silences("uninitialized")
        {
            return;
        }
        let is_tested = |other: Op<'_>| {
            other.context() == Context::BOOLEAN
                || other.user().is_some_and(|user| user.is_builtin(Builtin::DEFINED))
        };
        let is_guarded =
            binding.uses().take_while(|other| other.statement() == op.statement()).any(is_tested);
        if !is_guarded && op.is_reachable() {
            lint.report(op, format!("`{variable}` has no value yet"))
                .label(binding.declaration(), "declared here, without one");
        }
    }
}

fn needs_value(user: Op<'_>) -> bool {
    user.as_quote().is_some() || user.applied_operator().is_some_and(computes)
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::UninitializedVariable;

    #[test]
    fn finds_a_use_before_any_assignment() {
        check::<UninitializedVariable>(r#"my $n; print «$n» + 1, "$n"; $n = 1;"#);
        check::<UninitializedVariable>(r#"sub f { my $s; return "a «$s»" }"#);
    }

    #[test]
    fn leaves_what_may_have_a_value() {
        check::<UninitializedVariable>("my $n; $n = 1 if f(); print $n + 1;");
        check::<UninitializedVariable>(r#"my $n; while (f()) { print "$n"; $n = 1 }"#);
        check::<UninitializedVariable>("my $n; print $n + 1 if defined $n;");
        check::<UninitializedVariable>("my $n; $n += 1; my $s; $s .= 'x';");
        check::<UninitializedVariable>(r#"my $n; no warnings 'uninitialized'; print "$n";"#);
    }
}
