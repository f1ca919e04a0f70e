use perllint_plugin_api::*;

use crate::list_util::{ListUtil, leaves_it_to_mdk};
use crate::loops::EachItem;

declare_check! {
    /// Finds a `foreach` that only searches, and a `grep` of which only the first element is used.
    ///
    /// The fix imports `first` from List::Util. It is unsafe: `first` stops at the first match, and gives
    /// `undef` when there is none.
    ///
    /// ```perl,bad
    /// use strict;
    /// my ($open) = grep { $_->{open} } @rows;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// use strict;
    /// use List::Util 'first';
    /// my ($open) = first { $_->{open} } @rows;
    /// ```
    pub struct PreferFirst {
        list_util: ListUtil,
    }
    word: "prefer-first",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for PreferFirst {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN, OpKind::FOREACH];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(filter) = op
            .as_filter()
            .filter(|filter| filter.is_builtin(Builtin::GREP) && filter.gives_only_first())
        {
            if leaves_it_to_mdk(op, "find", lint) {
                return;
            }
            let fix = self.list_util.fix("first", op, |name| filter.renamed(name));
            lint.report(op.head(), "only the first match of this `grep` is used")
                .help("use `first` from List::Util")
                .fix(fix);
        } else if let Some(each) = EachItem::of(op).filter(|_| op.is(OpKind::FOREACH)) {
            let (Some(test), Some(target)) = (each.test_text(), found_into(&each)) else { return };
            let search = |name: &str| {
                Some(format!(
                    "{0} = ({name} {{ {test} }} {1}) // {0};",
                    target.text(),
                    each.list_text()
                ))
            };
            let fix = self.list_util.fix("first", op, search).filter(|_| each.can_be_replaced());
            lint.report(op.head(), "this loop only searches a list")
                .help("use `first` from List::Util")
                .fix(fix);
        }
    }
}

/// The `$found` of a loop whose whole action is `$found = $item; last`.
fn found_into<'a>(each: &EachItem<'a>) -> Option<Op<'a>> {
    let &[keep, leave] = each.actions.as_slice() else { return None };
    let keep = keep.as_assign().filter(|keep| {
        keep.is_plain() && each.is_item(keep.value()) && keep.target().is(OpKind::VARIABLE)
    })?;
    (leave.is_builtin(Builtin::LAST) && leave.first_child().is_none()).then(|| keep.target())
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferFirst;

    #[test]
    fn searches_with_first() {
        check::<PreferFirst>("use List::Util 'first'; $n = («grep» /x/, @a)[0];")
            .unsafe_fixes_to("use List::Util 'first'; $n = (first { /x/ } @a)[0];");
        check::<PreferFirst>("«for» my $n (@a) { if ($n > 1) { $big = $n; last } }")
            .unsafe_fixes_to("use List::Util 'first';\n$big = (first { $_ > 1 } @a) // $big;");
        check::<PreferFirst>("sub first {} my ($n) = «grep» { 1 } @a; 1;").unsafe_fixes_to(
            "use List::Util ();\nsub first {} my ($n) = List::Util::first { 1 } @a; 1;",
        );
    }

    #[test]
    fn leaves_other_uses() {
        check::<PreferFirst>(
            "my @b = grep { 1 } @a; my ($x, $y) = grep { 1 } @a; (grep { 1 } @a)[1]; if (my ($n) = grep { 1 } @a) {}",
        );
    }
}
