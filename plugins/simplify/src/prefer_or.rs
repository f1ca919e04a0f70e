use perllint_plugin_api::*;

use crate::defaults::tested_value;

declare_check! {
    /// Finds `? :` that tests a value and then gives that same value.
    ///
    /// ```perl,bad
    /// my $size = $given ? $given : 1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// my $size = $given || 1;
    /// ```
    pub struct PreferOr;
    word: "prefer-or",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for PreferOr {
    const KINDS: &[OpKind] = &[OpKind::TERNARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(choice) = op.as_ternary().filter(|choice| choice.then().is_scalar_place()) else {
            return;
        };
        let (tested, operator) = tested_value(choice.condition());
        if tested.is_same_code(choice.then())
            && tested.is_repeatable()
            && !choice.then().access().is_write()
            && !op.holds_heredoc()
        {
            let short = format!(
                "{} {} {}",
                tested.text(),
                operator.text(),
                choice.otherwise().text_as_operand(Precedence::RANGE)
            );
            let fix = Fix::safe(format!("use `{}`", operator.text()))
                .replace(op, op.fitted(&short, Precedence::OR))
                .safe_if(choice.then().access() != Access::ALIAS);
            lint.report(op.first_line(), format!("`{}` says this more briefly", operator.text()))
                .fix(fix);
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferOr;

    #[test]
    fn shortens_it() {
        check::<PreferOr>("$a = «defined($h{a}) ? $h{a} : $b ? 1 : 2»;")
            .fixes_to("$a = $h{a} // ($b ? 1 : 2);");
    }

    #[test]
    fn has_no_fix_that_would_end_the_quotes_around_it() {
        check::<PreferOr>("s/a/«defined $n ? $n : 1»/e;").has_no_fix();
    }

    #[test]
    fn leaves_other_choices() {
        check::<PreferOr>(
            "$a = $n ? $m : 1; @a = @b ? @b : (1); ($n ? $n : $m) = 1; $a = f() ? f() : 1;",
        );
    }
}
