use perllint_plugin_api::*;

declare_check! {
    /// Finds `use constant`.
    ///
    /// Its constants do not interpolate, and become strings before `=>` and in subscripts.
    ///
    /// ```perl,bad
    /// use constant LIMIT => 10;
    /// ```
    ///
    /// ```perl,good
    /// use Readonly;
    /// Readonly my $LIMIT => 10;
    /// ```
    pub struct ConstantPragma;
    word: "constant-pragma",
    severity: Severity::NOTE,
}

impl Check for ConstantPragma {
    const KINDS: &[OpKind] = &[OpKind::USE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op
            .as_use()
            .is_some_and(|statement| statement.module() == Some("constant") && !statement.is_no())
        {
            lint.report(op.span().to(op.head()), "`use constant` makes barewords")
                .help("use a read-only variable");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ConstantPragma;
    use perllint_plugin_test::check;

    #[test]
    fn only_that_pragma() {
        check::<ConstantPragma>("«use constant» A => 1; use constant::more;");
    }
}
