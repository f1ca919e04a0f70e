use perllint_plugin_api::*;

use crate::topic::{Shelter, implicit_foreach, is_map_or_grep, is_unbound, report_foreach};

declare_check! {
    /// Finds a match or a `foreach` that reads `$_` without naming it.
    ///
    /// Any sub that the code calls may have changed `$_`, and the reader has to work out what is
    /// in it. A match inside `grep` or `map` is not reported.
    ///
    /// ```perl,bad
    /// for (@lines) { print "comment\n" if /^#/ }
    /// ```
    ///
    /// ```perl,good
    /// for my $line (@lines) { print "comment\n" if $line =~ /^#/ }
    /// ```
    pub struct ImplicitRead {
        shelter: Shelter,
    }
    word: "implicit-read",
}

impl Check for ImplicitRead {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN, OpKind::MATCH, OpKind::FOREACH];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if is_map_or_grep(op) {
            self.shelter.extend_over(op);
        } else if is_unbound(op, OpKind::MATCH) && !self.shelter.covers(op) {
            lint.report(op, "Implicit match on $_")
                .help("bind the pattern to a variable with `=~`");
        } else if let Some(keyword) = implicit_foreach(op) {
            report_foreach(keyword, lint);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ImplicitRead;
    use perllint_plugin_test::check;

    #[test]
    fn the_examples_of_the_manual() {
        check::<ImplicitRead>("«/foo/»;").says("Implicit match on $_");
        check::<ImplicitRead>("«for» (@a) { ... }").says("Implicit use of $_ in foreach");
    }

    #[test]
    fn what_names_its_subject_is_fine() {
        check::<ImplicitRead>(
            "my $x; $x =~ /a/; $_ =~ /a/; qr/a/; split /,/, $x; for $_ (1) {} print for 1;",
        );
    }

    #[test]
    fn grep_and_map_shelter_only_what_is_inside_them() {
        check::<ImplicitRead>("@b = grep { /a/ } map /b/, @a; «/c/» for @b;");
    }
}
