//! The harness fails when it should.

use perllint_plugin_api::*;
use perllint_plugin_test::{case, check, check_docs};

declare_check! {
    /// Finds each number, and fixes it as it is told.
    ///
    /// ```perl,bad
    /// print 'no number here';
    /// ```
    struct Numbers {
        /// What its fix writes.
        writes: Option<String> = None,
        /// Whether it claims that its fix is safe.
        safe: bool = false,
        /// Whether it also reports variables, which it has not named in its kinds.
        strays: bool = false,
    }
    word: "numbers",
    fix: Safety::UNSAFE,
}

impl Check for Numbers {
    const KINDS: &[OpKind] = &[OpKind::NUMBER];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.is(OpKind::NUMBER) || self.strays && op.is(OpKind::VARIABLE) {
            let fix = |text: &String| Fix::safe("rewrite").safe_if(self.safe).replace(op, text);
            lint.report(op, "a number").fix(self.writes.as_ref().map(fix));
        }
    }
}

macro_rules! fails {
    ($($name:ident, $expected:literal: $test:expr;)*) => {$(
        #[test]
        #[should_panic(expected = $expected)]
        fn $name() {
            $test;
        }
    )*};
}

fails! {
    a_missed_mark, "found: f(«1», «2»);": check::<Numbers>("f(«1», 2);");
    a_wrong_message, "no message contains": check::<Numbers>("«1»;").says("string");
    text_that_does_not_parse, "syntax error": check::<Numbers>("f(«1»;");
    a_kind_left_out, "missing from KINDS": case::<Numbers>().options("strays = true").check("$x;");
    a_fix_that_breaks, "after the fix": case::<Numbers>().options("writes = '('").check("«1»;");
    a_fix_that_goes_on, "never settle": case::<Numbers>().options("writes = '(1)'").check("«1»;");
    an_undeclared_safe_fix, "Safety::SAFE":
        case::<Numbers>().options("writes = '$n'\nsafe = true").check("«1»;");
    an_unsafe_fix_taken_for_safe, "after the safe fixes":
        case::<Numbers>().options("writes = '$n'").check("«1»;").fixes_to("$n;");
    a_bad_example_that_is_not, "finds nothing in its bad example": check_docs(Plugin::of::<Numbers>());
}
