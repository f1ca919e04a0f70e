use perllint_plugin_api::*;

use crate::builtins::{is_output, is_overridden};
use crate::operators::{computes, is_redirection};

declare_check! {
    /// Finds a value that is computed and then thrown away: a constant, a comparison, arithmetic, or a call
    /// that does nothing else.
    ///
    /// The usual cause is a missing `return`, `die` or assignment, or `==` for `=`. A `<` or `>`
    /// on its own is left, as IO::All reads and writes files so, and so is an operator on an object.
    ///
    /// It also finds the second variable of `my $low, $high;`, and the same after `local` or `undef`.
    ///
    /// ```perl,bad
    /// $count == 0;
    /// lc $name;
    /// print $name;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// $count = 0;
    /// $name = lc $name;
    /// print $name;
    /// ```
    pub struct DroppedValue;
    word: "dropped-value",
    groups: ["recommended"],
}

impl Check for DroppedValue {
    const KINDS: &[OpKind] = &[
        OpKind::STRING,
        OpKind::NUMBER,
        OpKind::UNARY,
        OpKind::BINARY,
        OpKind::BUILTIN,
        OpKind::CALL,
        OpKind::LIST,
    ];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.context() != Context::VOID || op.is_implicit() {
            return;
        }
        if op.is(OpKind::LIST) {
            return check_list(op, lint);
        }
        let Some(what) = describe(op) else { return };
        // Inside `eval`, an operation may be there to see whether it dies.
        let is_probe = op
            .statement()
            .and_then(|statement| statement.parent()?.parent())
            .is_some_and(|owner| owner.is(OpKind::EVAL_BLOCK));
        if !is_probe && !op.pragmas().silences("void") && !may_be_an_argument(op) {
            lint.report(op.first_line(), format!("the value of {what} is not used"))
                .help("assign it or return it, or remove it");
        }
    }
}

/// In `my $low, $high;` and `undef @rows, %ages;`, the word works on the first variable alone.
fn check_list(list: Op<'_>, lint: &mut Lint<'_>) {
    let mut items = list.children();
    let (Some(first), Some(second)) = (items.next(), items.next()) else { return };
    let help = match first.kind() {
        OpKind::DECLARATION | OpKind::LOCAL => "put the variables in parentheses",
        _ if first.is_builtin(Builtin::UNDEF) && first.first_child().is_some() => {
            "give each variable its own `undef`"
        }
        _ => return,
    };
    if second.is(OpKind::VARIABLE) && !list.pragmas().silences("void") {
        let message = format!("`{}` does not apply to `{}`", first.head_text(), second.text());
        lint.report(second, message).help(help);
    }
}

/// Whether a list starts with a call whose end the parser could not know, as in `hash_of Int() => 1`.
fn may_be_an_argument(op: Op<'_>) -> bool {
    let around = op.ancestors().take_while(|op| matches!(op.kind(), OpKind::LIST | OpKind::PARENS));
    let Some(first) = around.take(4).last().and_then(Op::first_child) else { return false };
    let call = first.as_assign().map_or(first, |assign| assign.value());
    call.has(OpFlags::INDIRECT) && call.head_text() != "new"
        || call.is(OpKind::BUILTIN) && is_overridden(call)
}

fn describe(op: Op<'_>) -> Option<String> {
    let named = || format!("`{}`", op.head_text());
    match op.kind() {
        OpKind::STRING | OpKind::NUMBER => is_stray_constant(op)
            .then(|| if op.is(OpKind::STRING) { "this string" } else { "this number" }.to_owned()),
        OpKind::UNARY => {
            let is_plain = op.first_child().is_some_and(Op::is_scalar_place);
            (is_plain && op.applied_operator()?.is_negation()).then(named)
        }
        OpKind::BINARY => {
            let binary = op.as_binary()?;
            let operator = binary.operator();
            let gives_a_copy = operator == Operator::BIND
                && binary
                    .right()
                    .as_pattern_op()
                    .is_some_and(|edit| edit.modifiers().contains('r'));
            // What `print (1) * 2` loses is the concern of `precedence-trap`.
            let is_computed = computes(operator)
                && !is_output(binary.left())
                && !is_redirection(binary)
                && !matches!(binary.left().soft_type(), SoftType::Object(_));
            (is_computed || gives_a_copy)
                .then(|| if gives_a_copy { "this `/r` substitution".to_owned() } else { named() })
        }
        OpKind::BUILTIN => op
            .called_builtin()
            .filter(|&builtin| builtin.is_pure() && !is_true_value(op) && !is_overridden(op))
            .map(|_| named()),
        // `&name;` shares the caller's `@_`, and may be there to shift it.
        _ if op.has(OpFlags::AMPERSAND) && !op.has(OpFlags::PARENS) => None,
        _ => op
            .as_call()?
            .target()
            .found()
            .filter(|sub| sub.is_pure() && !is_true_value(op))
            .map(|_| named()),
    }
}

fn is_stray_constant(op: Op<'_>) -> bool {
    let is_filler = matches!(op.head_text(), "" | "0" | "1");
    // A string of several lines on its own is a comment.
    let is_comment = op.head_text().trim_end().contains('\n')
        || op.as_quote().is_some_and(|quote| quote.form() == QuoteForm::HEREDOC);
    let is_other_branch = op.user().is_some_and(|user| user.is(OpKind::TERNARY));
    let has_effect = op.subtree().any(Op::is_sub_call);
    !(is_filler || is_comment || is_other_branch || has_effect || is_true_value(op))
}

/// Whether this may be the true value that ends a package, with another package after it.
fn is_true_value(op: Op<'_>) -> bool {
    let takes_nothing = op.is(OpKind::STRING) || op.first_child().is_none();
    takes_nothing
        && op.enclosing_sub().is_none()
        && op.parent().is_some_and(|parent| parent.is(OpKind::STATEMENT))
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::DroppedValue;

    #[test]
    fn finds_values_that_nobody_takes() {
        check::<DroppedValue>("«$n == 0»; «$s . 'x'»; «lc $s»; «sort @rows»; «$s =~ s/a/b/r»; 1;");
        check::<DroppedValue>(r#"sub f { g() or «"failed"»; «42»; print("a"), «"b"»; 1 }"#);
        check::<DroppedValue>("use List::Util 'sum'; «sum(@rows)»; 1;");
    }

    #[test]
    fn finds_a_negation_that_nobody_takes() {
        check::<DroppedValue>(
            "my $go = $ready and «!$busy»; !system('ls'); -$n; !$busy or die; 1;",
        );
    }

    #[test]
    fn finds_a_variable_that_the_word_before_does_not_reach() {
        check::<DroppedValue>("my $low, «$high»; 1;").says("`my` does not apply to `$high`");
        check::<DroppedValue>("undef @rows, «%ages», $n; local $a, «$b»; 1;");
        check::<DroppedValue>("my $low, my $high; f(my $n, $m); sub g { undef $a, $b } 1;");
    }

    #[test]
    fn leaves_what_may_belong_to_the_call_before_it() {
        check::<DroppedValue>("use Gone; my $h = hash_of Int() => (a => 2); 1;");
        check::<DroppedValue>("use POSIX 'write'; write $fd, 'ab', 2; 1;");
        check::<DroppedValue>("my $cart = new Cart(1), «2»; 1;");
    }

    #[test]
    fn leaves_values_that_may_be_wanted() {
        check::<DroppedValue>("sub f { $n == 0 } sub g { if ($a) { 'x' } else { lc $s } }");
        check::<DroppedValue>(
            "1 while f(); $a ? f() : 'none'; eval { $a / $b; 1 }; $out << 'x'; 'x' > $io; 1;",
        );
        check::<DroppedValue>("package A; 'true'; package B; __PACKAGE__; 1;");
        check::<DroppedValue>("sub skip { shift if ref $_[0] } sub f { &skip; 1 }");
        check::<DroppedValue>("package A; sub new { bless {}, shift } my $a = A->new; $a + 1; 1;");
        check::<DroppedValue>("no warnings 'void'; $n == 0; 1;");
    }

    #[test]
    fn a_list_in_list_context_drops_nothing() {
        check::<DroppedValue>("print +('a', 'b') x 2; print join(('-', 'a', 'b')); 1;");
    }
}
