use perllint_plugin_api::*;

use crate::arrays::{measured_array, past_end, whole_array};

declare_check! {
    /// Finds an assignment to the element just past an array's end.
    ///
    /// ```perl,bad
    /// $rows[@rows] = 1;
    /// 1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// push @rows, 1;
    /// 1;
    /// ```
    pub struct PreferPush;
    word: "prefer-push",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for PreferPush {
    const KINDS: &[OpKind] = &[OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(assign) =
            op.as_assign().filter(|assign| assign.is_plain() && op.context() == Context::VOID)
        else {
            return;
        };
        let Some(element) = assign
            .target()
            .as_subscript()
            .filter(|element| element.is(OpKind::ELEMENT) && past_end(*element) == Some(0))
        else {
            return;
        };
        let Some(array) = measured_array(element.key()) else { return };
        let value = assign.value();
        let (open, close) = if value.is_single_value() { ("", "") } else { ("scalar(", ")") };
        let fix = Fix::safe("use `push`")
            .replace(
                Span::new(op.span().start, value.span().start),
                format!("push {}, {open}", whole_array(array)),
            )
            .insert_after(value, close);
        let stands_alone = op
            .parent()
            .is_some_and(|parent| matches!(parent.kind(), OpKind::STATEMENT | OpKind::MODIFIER));
        let fix = fix.safe_if(element.variable().is_some() && !value.is(OpKind::PARENS));
        lint.report(element, "`push` adds an element more plainly")
            .fix(stands_alone.then_some(fix));
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferPush;

    #[test]
    fn pushes_one_value() {
        check::<PreferPush>("«$a[$#a + 1]» = f(); «$a[scalar @a]» = $n if $n; 1;")
            .fixes_to("push @a, scalar(f()); push @a, $n if $n; 1;");
        check::<PreferPush>("«$r->[@$r]» = 1; 1;").unsafe_fixes_to("push @$r, 1; 1;");
    }

    #[test]
    fn leaves_other_elements() {
        check::<PreferPush>("$a[@b] = 1; $a[$#a] = 1; $n = $a[@a] = 1; 1;");
    }
}
