use perllint_plugin_api::*;

declare_check! {
    /// Finds each `package` in a file after its first.
    ///
    /// Neither `use` nor a reader can find a package that is not in a file of its own name.
    ///
    /// ```perl,bad
    /// package Cart;
    /// package Item;
    /// ```
    ///
    /// ```perl,good
    /// package Cart;
    /// use Item;
    /// ```
    pub struct MultiplePackages {
        has_one: bool,
    }
    word: "multiple-packages",
    severity: Severity::NOTE,
}

impl Check for MultiplePackages {
    const KINDS: &[OpKind] = &[OpKind::PACKAGE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.is(OpKind::PACKAGE) && std::mem::replace(&mut self.has_one, true) {
            lint.report(
                op.span().to(op.head()),
                format!("`{}` is not the first package in this file", op.head_text()),
            )
            .help("move it to a file of its own");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::MultiplePackages;
    use perllint_plugin_test::check;

    #[test]
    fn each_after_the_first() {
        check::<MultiplePackages>("package A; «package B» { } «package A»;");
    }
}
