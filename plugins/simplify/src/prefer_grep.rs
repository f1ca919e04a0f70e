use perllint_plugin_api::*;

use crate::loops::EachItem;

declare_check! {
    /// Finds a `foreach` that only pushes the items that pass a test.
    ///
    /// The fix is unsafe: a sub that the test calls would see another `$_`.
    ///
    /// ```perl,bad
    /// foreach my $row (@rows) { push @open, $row if $row->{open} }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// push @open, grep { $_->{open} } @rows;
    /// ```
    pub struct PreferGrep;
    word: "prefer-grep",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for PreferGrep {
    const KINDS: &[OpKind] = &[OpKind::FOREACH, OpKind::MODIFIER];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(each) = EachItem::of(op) else { return };
        let (Some(test), Some((array, values))) = (each.test_text(), each.pushed()) else { return };
        if each.is_only_item(values) {
            let fix = each.replaced_by(
                "use `grep`",
                &format!("push {}, grep {{ {test} }} {}", array.text(), each.list_text()),
            );
            lint.report(op.head(), "this loop only filters a list").help("use `grep`").fix(fix);
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferGrep;

    #[test]
    fn filters_with_grep() {
        check::<PreferGrep>("«for» (@a) { unless (/x/ or $n) { push @b, $_ } }")
            .unsafe_fixes_to("push @b, grep { !(/x/ or $n) } @a;");
        check::<PreferGrep>("/x/ and push @b, $_ «for» @a;")
            .unsafe_fixes_to("push @b, grep { /x/ } @a;");
    }

    #[test]
    fn leaves_loops_that_do_more() {
        check::<PreferGrep>(
            "for (@a) { push @b, lc if /x/ } for (@a) { if (/x/) { push @b, $_ } else { f() } } for (@a) { push @b, $_ if @b < 3 }",
        );
    }
}
