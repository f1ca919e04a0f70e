use perllint_plugin_api::*;

use crate::list_util::{ListUtil, leaves_it_to_mdk};

declare_check! {
    /// Finds a `grep` that is only tested for truth, and so goes on after the answer is known.
    ///
    /// The fix imports `any` from List::Util. It is unsafe, as the block then runs for fewer items.
    ///
    /// ```perl,bad
    /// use strict;
    /// print "some\n" if grep { $_->{open} } @rows;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// use strict;
    /// use List::Util 'any';
    /// print "some\n" if any { $_->{open} } @rows;
    /// ```
    pub struct PreferAny {
        list_util: ListUtil,
    }
    word: "prefer-any",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for PreferAny {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(filter) = op
            .as_filter()
            .filter(|_| op.is_builtin(Builtin::GREP) && op.context() == Context::BOOLEAN)
        else {
            return;
        };
        if !leaves_it_to_mdk(op, "any", lint) {
            let fix = self.list_util.fix("any", op, |name| filter.renamed(name));
            lint.report(op.head(), "this `grep` is only tested for truth")
                .help("use `any` from List::Util")
                .fix(fix);
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferAny;

    #[test]
    fn tests_with_any() {
        check::<PreferAny>("package A;\nf() if «grep»(/x/, @a) && !«grep» { 1 } @b;")
            .unsafe_fixes_to(
                "package A;\nuse List::Util 'any';\nf() if (any { /x/ } @a) && !any { 1 } @b;",
            );
    }

    #[test]
    fn a_use_gets_the_import_before_it() {
        check::<PreferAny>("use strict;\nuse if !(«grep» { /x/ } @INC), 'lib';\nf();")
            .unsafe_fixes_to(
                "use strict;\nuse List::Util 'any';\nuse if !(any { /x/ } @INC), 'lib';\nf();",
            );
    }

    #[test]
    fn leaves_counts_and_lists() {
        check::<PreferAny>("$n = grep { 1 } @a; @b = grep { 1 } @a; f() if grep({ 1 } @a) > 1;");
    }

    #[test]
    fn an_import_elsewhere_does_not_count() {
        check::<PreferAny>("use List::Util 'any';\npackage B;\nf() if «grep» { 1 } @a;")
            .unsafe_fixes_to(
                "use List::Util 'any';\npackage B;\nuse List::Util 'any';\nf() if any { 1 } @a;",
            );
    }
}
