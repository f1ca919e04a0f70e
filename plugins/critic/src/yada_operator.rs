use perllint_plugin_api::*;

declare_check! {
    /// Finds the `...` statement.
    ///
    /// It stands for code that is yet to be written, and dies when it runs.
    ///
    /// ```perl,bad
    /// sub refund { ... }
    /// ```
    ///
    /// ```perl,good
    /// sub refund { die "refunds are not supported\n" }
    /// ```
    pub struct YadaOperator;
    word: "yada-operator",
}

impl Check for YadaOperator {
    const KINDS: &[OpKind] = &[OpKind::ELLIPSIS];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.is(OpKind::ELLIPSIS) {
            lint.report(op, "`...` stands for missing code").help("write the code");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::YadaOperator;
    use perllint_plugin_test::check;

    #[test]
    fn not_the_range_operator() {
        check::<YadaOperator>("sub f { «...» } @a = (1 ... 3);");
    }
}
