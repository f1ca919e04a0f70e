//! The order in which a check meets ops of several kinds.

use perllint_plugin_api::*;
use perllint_plugin_test::check;

declare_check! {
    /// Finds a number that comes after a string.
    struct NumberAfterString {
        has_met_a_string: bool,
    }
    word: "number-after-string",
}

impl Check for NumberAfterString {
    const KINDS: &[OpKind] = &[OpKind::NUMBER, OpKind::STRING];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        self.has_met_a_string |= op.is(OpKind::STRING);
        if self.has_met_a_string && op.is(OpKind::NUMBER) {
            lint.report(op, "a number after a string");
        }
    }
}

#[test]
fn a_check_with_fields_meets_them_in_the_order_of_the_source() {
    check::<NumberAfterString>("f(1, 'a', «2», 'b', «3»);");
}

#[test]
fn a_long_file_is_met_whole_and_in_order() {
    let (before, after) = ("f(1);\n".repeat(12_000), "f(«2»);\n".repeat(6_000));
    check::<NumberAfterString>(&format!("{before}f('a');\n{after}"));
}
