use perllint_plugin_api::*;

declare_check! {
    /// Finds a constant where a condition belongs.
    ///
    /// ```perl,bad
    /// print "yes\n" if $answer eq 'y' || 'Y';
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// print "yes\n" if $answer eq 'y' || $answer eq 'Y';
    /// ```
    pub struct ConstantCondition;
    word: "constant-condition",
}

impl Check for ConstantCondition {
    const KINDS: &[OpKind] = &[OpKind::BINARY, OpKind::BRANCH, OpKind::MODIFIER, OpKind::TERNARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let is_loop = op.as_loop().is_some() || op.as_modifier().is_some_and(Modifier::is_loop);
        let logic = op.as_binary().filter(|binary| binary.operator().short_circuits());
        let tested = [
            op.tested_condition().filter(|_| !is_loop),
            logic.map(Binary::left),
            logic.map(Binary::right).filter(|_| op.context() == Context::BOOLEAN),
        ];
        for constant in tested
            .into_iter()
            .flatten()
            .map(Op::unparenthesized)
            .filter(|tested| tested.is_literal())
        {
            lint.report(
                constant,
                format!(
                    "{} is a constant, so this test always goes the same way",
                    constant.quoted()
                ),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::ConstantCondition;

    #[test]
    fn finds_tested_constants() {
        check::<ConstantCondition>(
            "$a = «''» || $x; $a = «1» && $x; if («0») {} f() if $a || «'b'»; $a = «1» ? 2 : 3;",
        );
    }

    #[test]
    fn leaves_defaults_and_endless_loops() {
        check::<ConstantCondition>(r#"$a = $x || 1; while (1) {} f() while 1; if ("$a") {}"#);
    }
}
