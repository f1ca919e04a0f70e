use perllint_plugin_api::*;

use crate::arrays::whole_array;

declare_check! {
    /// Finds an array's last index used to see whether it is empty.
    ///
    /// Through a reference the fix is unsafe: `$#$rows` accepts an undefined one, and `@$rows` does not.
    ///
    /// ```perl,bad
    /// print "none\n" if $#rows == -1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print "none\n" if @rows == 0;
    /// ```
    pub struct PreferArraySize;
    word: "prefer-array-size",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for PreferArraySize {
    const KINDS: &[OpKind] = &[OpKind::BINARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(comparison) = op.as_binary().filter(|binary| binary.left().is(OpKind::LAST_INDEX))
        else {
            return;
        };
        let (Some(array), Some(bound)) =
            (comparison.left().first_child(), comparison.right().number())
        else {
            return;
        };
        let operator = match (comparison.operator(), bound) {
            (Operator::EQUAL, -1.0) | (Operator::LESS, 0.0) => Operator::EQUAL,
            (Operator::NOT_EQUAL | Operator::GREATER, -1.0) | (Operator::GREATER_EQUAL, 0.0) => {
                Operator::GREATER
            }
            _ => return,
        };
        let test = format!("{} {} 0", whole_array(array), operator.text());
        let fix = Fix::safe("compare the size")
            .replace(op, op.fitted(&test, operator.precedence()))
            .safe_if(array.is(OpKind::VARIABLE));
        let is_chained = op.parent().is_some_and(|parent| parent.has(OpFlags::CHAINED));
        lint.report(op, "an array's size says more plainly whether it is empty")
            .help(format!("write `{test}`"))
            .fix((!is_chained).then_some(fix));
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferArraySize;

    #[test]
    fn compares_the_size() {
        check::<PreferArraySize>("f() if «$#a >= 0» && «$#b < 0»;")
            .fixes_to("f() if @a > 0 && @b == 0;");
        check::<PreferArraySize>("f() if «$#{$r->{a}} != -1»;")
            .fixes_to("f() if $#{$r->{a}} != -1;")
            .unsafe_fixes_to("f() if @{$r->{a}} > 0;");
    }

    #[test]
    fn leaves_other_comparisons() {
        check::<PreferArraySize>("$#a == 0; $#a > $i; $i <= $#a; $#a - 1;");
    }
}
