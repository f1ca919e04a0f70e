use perllint_plugin_api::*;

use crate::loops::EachItem;

declare_check! {
    /// Finds a `foreach` that only pushes something made from each item.
    ///
    /// The fix is unsafe: a sub that the loop calls would see another `$_`.
    ///
    /// ```perl,bad
    /// foreach my $row (@rows) { push @ids, $row->{id} }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// push @ids, map { $_->{id} } @rows;
    /// ```
    pub struct PreferMap;
    word: "prefer-map",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for PreferMap {
    const KINDS: &[OpKind] = &[OpKind::FOREACH, OpKind::MODIFIER];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(each) = EachItem::of(op).filter(|each| each.condition.is_none()) else { return };
        let Some((array, values)) =
            each.pushed().filter(|(_, values)| !each.is_only_item(values.clone()))
        else {
            return;
        };
        let Some(made) = values
            .clone()
            .next()
            .zip(values.clone().last())
            .map(|(first, last)| each.with_topic(first.span().to(last.span())))
        else {
            return;
        };
        // Perl would take `{ "a$_", 1 }` and `{ { ... } }` for other things than a block and its value.
        let made = if values.only().is_none() || made.starts_with('{') {
            format!("({made})")
        } else {
            made
        };
        let fix = each.replaced_by(
            "use `map`",
            &format!("push {}, map {{ {made} }} {}", array.text(), each.list_text()),
        );
        lint.report(op.head(), "this loop only builds a list").help("use `map`").fix(fix);
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferMap;

    #[test]
    fn builds_the_list_with_map() {
        check::<PreferMap>("push @b, $_ => 1 «for» @a;")
            .unsafe_fixes_to("push @b, map { ($_ => 1) } @a;");
        check::<PreferMap>(r#"«for» my $n (1, 2) { push @$b, "${n}th $n" } f();"#)
            .unsafe_fixes_to(r#"push @$b, map { "${_}th $_" } 1, 2; f();"#);
    }

    #[test]
    fn leaves_loops_that_do_more() {
        check::<PreferMap>(
            "for (@a) { push @b, $_ } for (@a) { f(); push @b, lc } for my $n (@a) { push @b, $n + $_ }",
        );
        check::<PreferMap>(
            "for (@a) { push @{$h{$_}}, 1 } for (@a) { push @b, $b[-1] + $_ } for (@a) { push @b, f($_) || next }",
        );
    }
}
