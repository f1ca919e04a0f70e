use perllint_plugin_api::*;

declare_check! {
    /// Finds a unary `+` before a number or a variable, where it does nothing.
    ///
    /// ```perl,bad
    /// my $step = +1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// my $step = 1;
    /// ```
    pub struct NeedlessPlus;
    word: "needless-plus",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for NeedlessPlus {
    const KINDS: &[OpKind] = &[OpKind::UNARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(plus) = op.as_unary().filter(|unary| unary.operator() == Operator::PLUS) else {
            return;
        };
        let is_plain = plus.operand().is(OpKind::NUMBER) || plus.operand().is_scalar_place();
        // At the start of a block or of a call's arguments, it may be there to guide the parser.
        if is_plain && !op.starts_statement() && !op.starts_bare_arguments() {
            let gap = if op.file().source()[..op.span().start as usize]
                .ends_with([' ', '(', '[', '{', ','])
            {
                ""
            } else {
                " "
            };
            lint.report(op.head(), "this `+` does nothing")
                .fix(Fix::safe("remove it").replace(op.head(), gap));
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::NeedlessPlus;

    #[test]
    fn removes_it() {
        check::<NeedlessPlus>("$n = «+»1 -«+»$m; f(«+»2);").fixes_to("$n = 1 - $m; f(2);");
    }

    #[test]
    fn leaves_what_guides_the_parser() {
        check::<NeedlessPlus>(
            "print +(1) * 2; print $fh +1; $h{+NAME}; map { +1 => $_ } @a; map +{ a => 1 }, @a;",
        );
        check::<NeedlessPlus>("use Array::Base +3; use tests +4 * @rows, «+»1;");
    }
}
