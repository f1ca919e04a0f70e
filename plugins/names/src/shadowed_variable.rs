use perllint_plugin_api::*;

use crate::hiding::{hiding_pairs, share_a_scope};

declare_check! {
    /// Finds a variable that hides one of the same name in an outer scope.
    ///
    /// A reader takes the two for one, and an assignment that was meant for the outer one is lost.
    ///
    /// ```perl,bad
    /// my $found;
    /// for my $row (@rows) { my $found = $row if $row }
    /// ```
    ///
    /// ```perl,good
    /// my $found;
    /// for my $row (@rows) { $found = $row if $row }
    /// ```
    pub struct ShadowedVariable {
        /// Variables, with their sigils, that are never reported.
        ignore: Vec<String> = Vec::new(),
    }
    word: "shadowed-variable",
}

impl Check for ShadowedVariable {
    const KINDS: &[OpKind] = &[];

    fn end_file(&mut self, lint: &mut Lint<'_>) {
        for (binding, outer) in hiding_pairs(lint.file()) {
            if !share_a_scope(binding, outer) && !self.ignore.contains(&binding.to_string()) {
                lint.report(
                    binding.declaration(),
                    format!("`{binding}` hides a variable of an outer scope"),
                )
                .label(outer.declaration(), "the outer one")
                .help("give one of them another name");
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ShadowedVariable as Shadowed;
    use perllint_plugin_test::check;

    #[test]
    fn in_blocks_loops_and_subs() {
        check::<Shadowed>(
            "my $x; { my «$x» } sub f { my («$x») = @_ } for my $s (1) { for my «$s» (2) {} }",
        )
        .says("`$x` hides");
    }

    #[test]
    fn siblings_and_later_declarations_are_fine() {
        check::<Shadowed>("{ my $x } { my $x } my $x; my $x; our $v; { our $v }");
    }
}
