use perllint_plugin_api::*;

use crate::arrays::past_end;

declare_check! {
    /// Finds the last element reached through the array's own length.
    ///
    /// ```perl,bad
    /// print $rows[$#rows];
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print $rows[-1];
    /// ```
    pub struct PreferNegativeIndex;
    word: "prefer-negative-index",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for PreferNegativeIndex {
    const KINDS: &[OpKind] = &[OpKind::ELEMENT];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(element) = op.as_subscript().filter(|_| op.is(OpKind::ELEMENT)) else { return };
        // `local $rows[-1]` restores whichever element is the last when its scope ends.
        if past_end(element) == Some(-1) && !op.user().is_some_and(|user| user.is(OpKind::LOCAL)) {
            lint.report(element.key(), "`-1` is the index of the last element").fix(
                Fix::safe("use `-1`")
                    .replace(element.key(), "-1")
                    .safe_if(element.variable().is_some() || element.key().is(OpKind::LAST_INDEX)),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferNegativeIndex;

    #[test]
    fn uses_minus_one() {
        check::<PreferNegativeIndex>(
            r#"$r->[«$#$r»], $$r[«$#{$r}»], $a[«@a - 1»], "$h{a}[«$#{$h{a}}»]";"#,
        )
        .fixes_to(r#"$r->[-1], $$r[-1], $a[-1], "$h{a}[-1]";"#);
    }

    #[test]
    fn leaves_other_indexes() {
        check::<PreferNegativeIndex>(
            "$a[$#b], $a->[$#a], $a[$#$a], $a[$#a - 1], f()->[$#{f()}], @a[0 .. $#a], local $a[$#a];",
        );
    }
}
