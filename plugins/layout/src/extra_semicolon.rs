use perllint_plugin_api::*;

declare_check! {
    /// Finds a semicolon after a compound statement or another semicolon, or at the end of a one-line block.
    ///
    /// ```perl,bad
    /// if ($ok) { run(); };
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// if ($ok) { run() }
    /// ```
    pub struct ExtraSemicolon;
    word: "extra-semicolon",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for ExtraSemicolon {
    const KINDS: &[OpKind] = &[OpKind::STATEMENT];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let (Some(statement), Some(block)) = (op.as_statement(), op.parent()) else { return };
        if !op.has(OpFlags::SEMICOLON) || op.has(OpFlags::IN_STRING) || statement.label().is_some()
        {
            return;
        }
        let message = match statement.body() {
            // A block that opens with `{;` says so to keep perl from taking it for a hash.
            None if block.first_child() != Some(op) => "this semicolon ends no statement",
            Some(_)
                if op.next_sibling().is_none()
                    && block.is(OpKind::BLOCK)
                    && block.first_line() == block.span() =>
            {
                "a one-line block needs no final semicolon"
            }
            _ => return,
        };
        let semicolon = Span::new(op.span().end - 1, op.span().end);
        lint.report(semicolon, message).fix(Fix::safe("remove it").delete(semicolon));
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::ExtraSemicolon;

    #[test]
    fn removes_it() {
        check::<ExtraSemicolon>("sub f { 1«;» }«;» g();«;»").fixes_to("sub f { 1 } g();");
    }

    #[test]
    fn leaves_those_that_do_something() {
        check::<ExtraSemicolon>(
            "map {; \"a$_\" => 1 } @a; my $f = sub {\n 1;\n}; for (;;) { f(); g() } eval { 1 };",
        );
    }
}
