use perllint_plugin_api::*;

use crate::wording::counted;

declare_check! {
    /// Finds a list assignment whose two sides have different lengths, or one with a single value on each.
    ///
    /// ```perl,bad
    /// my ($width, $height) = 1;
    /// my ($size) = 1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// my ($width, $height) = (1, 1);
    /// my $size = 1;
    /// ```
    pub struct ListSizeMismatch;
    word: "list-size-mismatch",
}

impl Check for ListSizeMismatch {
    const KINDS: &[OpKind] = &[OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(assign) = op.as_assign().filter(|assign| assign.is_list()) else { return };
        let (target, value) = (assign.target().undeclared(), assign.value());
        let (Some(places), Some(values)) = (target.list_length(), value.list_length()) else {
            return;
        };
        // Nothing on the left counts the right, and nothing on the right clears the left.
        if places == 0 || values == 0 || value.is_builtin(Builtin::UNDEF) {
            return;
        }
        if places != values {
            let message =
                format!("{} assigned to {}", counted(values, "value"), counted(places, "variable"));
            lint.report(op, message).help(if places > values {
                "the variables left over become undefined"
            } else {
                "the values left over are lost"
            });
        } else if places == 1 && !matches!(value.kind(), OpKind::PARENS | OpKind::WORDS) {
            lint.report(target, "a list assignment of one value").help("remove the parentheses");
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::ListSizeMismatch;

    #[test]
    fn finds_sides_of_different_lengths() {
        check::<ListSizeMismatch>("«my ($a, $b) = 1»;").says("1 value assigned to 2 variables");
        check::<ListSizeMismatch>(
            "«($a, $b) = (1, 2, 3)»; «($a, undef) = qw(a b c)»; my «($n)» = 1;",
        );
    }

    #[test]
    fn leaves_lists_of_unknown_length() {
        check::<ListSizeMismatch>(
            "my ($a, $b) = @_; my ($c, @d) = 1; my ($e) = f(); my ($f, $g) = (0) x 2; my ($h, $i) = (); ($a, $b) = ($b, $a);",
        );
    }
}
