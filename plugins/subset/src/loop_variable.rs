use perllint_plugin_api::*;

declare_check! {
    /// Finds a `foreach` whose variable is not declared with `my`.
    ///
    /// The fix is unsafe: a sub that the loop calls can see a package variable, and cannot see a lexical.
    ///
    /// ```perl,bad
    /// foreach $row (@rows) { print $row }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// foreach my $row (@rows) { print $row }
    /// ```
    pub struct LoopVariable;
    word: "loop-variable",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for LoopVariable {
    const KINDS: &[OpKind] = &[OpKind::FOREACH];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(variable) = op
            .as_loop()
            .and_then(Loop::variable)
            .and_then(Op::as_variable)
            .filter(|variable| !variable.is_topic())
        else {
            return;
        };
        let can_be_lexical =
            variable.has_plain_name() && variable.qualifier().is_none() && !variable.is_special();
        let fix = can_be_lexical.then(|| {
            Fix::risky("add `my`")
                .insert_before(variable, op.file().padded_before(variable.span(), "my "))
        });
        lint.report(variable, format!("`{variable}` is not declared by this loop"))
            .help("add `my`")
            .fix(fix);
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::LoopVariable;

    #[test]
    fn declares_it() {
        check::<LoopVariable>("my $n; for«$n» (1, 2) {}")
            .unsafe_fixes_to("my $n; for my $n (1, 2) {}");
        check::<LoopVariable>("for «$::n» (1, 2) {}").has_no_fix();
    }

    #[test]
    fn leaves_declared_variables() {
        check::<LoopVariable>("for my $n (@a) {} for our $n (@a) {} for (@a) {} for $_ (@a) {}");
    }
}
