use perllint_plugin_api::*;

declare_check! {
    /// Finds the `-t` test.
    ///
    /// That one handle is a terminal does not mean that someone is there to answer.
    ///
    /// ```perl,bad
    /// prompt() if -t STDIN;
    /// ```
    ///
    /// ```perl,good
    /// use IO::Interactive 'is_interactive';
    /// prompt() if is_interactive();
    /// ```
    pub struct InteractiveTest;
    word: "interactive-test",
    severity: Severity::NOTE,
}

impl Check for InteractiveTest {
    const KINDS: &[OpKind] = &[OpKind::FILE_TEST];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.is(OpKind::FILE_TEST) && op.head_text() == "-t" {
            lint.report(op, "`-t` is used to test for a user")
                .help("use `IO::Interactive::is_interactive`");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::InteractiveTest;
    use perllint_plugin_test::check;

    #[test]
    fn only_that_test() {
        check::<InteractiveTest>("f() if «-t STDIN» && -e $x; f(-t => 1);");
    }
}
