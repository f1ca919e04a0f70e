use perllint_plugin_api::*;

use crate::hiding::{hiding_pairs, share_a_scope};

declare_check! {
    /// Finds a second declaration of a variable in the same scope.
    ///
    /// The first variable can no longer be reached, and its value is not carried over.
    ///
    /// ```perl,bad
    /// my $price = 10;
    /// my $price = 12;
    /// ```
    ///
    /// ```perl,good
    /// my $price = 10;
    /// $price = 12;
    /// ```
    pub struct RedeclaredVariable;
    word: "redeclared-variable",
    groups: ["recommended"],
}

impl Check for RedeclaredVariable {
    const KINDS: &[OpKind] = &[];

    fn end_file(&mut self, lint: &mut Lint<'_>) {
        for (binding, earlier) in hiding_pairs(lint.file()) {
            if share_a_scope(binding, earlier)
                && !binding.declaration().pragmas().silences("shadow")
            {
                lint.report(
                    binding.declaration(),
                    format!("`{binding}` is already declared in this scope"),
                )
                .label(earlier.declaration(), "first declared here")
                .help("assign to the first one, or choose another name");
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::RedeclaredVariable as Redeclared;
    use perllint_plugin_test::check;

    #[test]
    fn wherever_perl_warns() {
        check::<Redeclared>("my $x; my «$x»; my ($y, «$y»); our $z; my «$z»;")
            .says("`$x` is already declared");
        check::<Redeclared>(
            "use v5.36; sub f ($x) { my «$x» } if (my $y = f()) {} elsif (my «$y» = f()) {}",
        );
    }

    #[test]
    fn other_scopes_and_sigils_are_fine() {
        check::<Redeclared>(
            "my $x; my @x; { my $x } for my $x (1) { my $x } our $v; package B; our $v;",
        );
        check::<Redeclared>("use Function::Parameters; fun f ($x) { my $x }");
        check::<Redeclared>("no warnings 'shadow'; my $x; my $x;");
    }
}
