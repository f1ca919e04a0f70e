use perllint_plugin_api::*;

use crate::topic::{Shelter, is_map_or_grep};

declare_check! {
    /// Finds each use of `$_`, written out or as the default argument of `print` and its kin.
    ///
    /// A name says what a value is, and no other sub can change it. Inside `grep`, `map` and a
    /// `for` modifier, where there is no other way, `$_` is not reported.
    ///
    /// ```perl,bad
    /// while (<STDIN>) { print }
    /// ```
    ///
    /// ```perl,good
    /// while (my $line = <STDIN>) { print $line }
    /// ```
    pub struct DollarUnderscore {
        shelter: Shelter,
    }
    word: "dollar-underscore",
}

impl Check for DollarUnderscore {
    const KINDS: &[OpKind] = &[OpKind::VARIABLE, OpKind::BUILTIN, OpKind::MODIFIER];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if is_map_or_grep(op) || op.as_modifier().is_some_and(Modifier::is_foreach) {
            self.shelter.extend_over(op);
        } else if op.is_topic() && !self.shelter.covers(op) {
            let place = match op.parent() {
                _ if !op.is_implicit() => op,
                // `implicit-read` and `implicit-write` speak of these.
                Some(user) if user.as_pattern_op().is_some() || user.is(OpKind::FOREACH) => return,
                user => user.unwrap_or(op),
            };
            lint.report(place, "Use of $_").help("give the value a name");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::DollarUnderscore;
    use perllint_plugin_test::check;

    #[test]
    fn explicit_uses_and_the_default_of_print() {
        check::<DollarUnderscore>(r#"print «$_»; «print»; $x = "a «$_»" . «$_»->[0]; «chomp»;"#)
            .says("Use of $_");
    }

    #[test]
    fn other_underscores_and_sheltered_uses_are_fine() {
        check::<DollarUnderscore>(
            "$x = $_[0] + @_; map { $_ } grep $_, @a; print for @a; /a/; for (1) {} -s _;",
        );
    }
}
