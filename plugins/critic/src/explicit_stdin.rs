use perllint_plugin_api::*;

declare_check! {
    /// Finds `<STDIN>`.
    ///
    /// `<>` reads standard input too, and also the files that are named on the command line.
    ///
    /// ```perl,bad
    /// my @lines = <STDIN>;
    /// ```
    ///
    /// ```perl,fixed
    /// my @lines = <<>>;
    /// ```
    pub struct ExplicitStdin;
    word: "explicit-stdin",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for ExplicitStdin {
    const KINDS: &[OpKind] = &[OpKind::READLINE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.is(OpKind::READLINE)
            && op.first_child().is_some_and(|handle| handle.text() == "STDIN")
        {
            lint.report(op, "this reads only standard input")
                .help("use `<<>>`, or a module that prompts")
                .fix(Fix::risky("use `<<>>`").replace(op, "<<>>"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ExplicitStdin;
    use perllint_plugin_test::check;

    #[test]
    fn only_stdin() {
        check::<ExplicitStdin>("$a = «<STDIN>»; $b = <>; $c = <$in>;");
    }
}
