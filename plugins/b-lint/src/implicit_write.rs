use perllint_plugin_api::*;

use crate::topic::{implicit_foreach, is_unbound, report_foreach};

declare_check! {
    /// Finds a substitution or a `foreach` that writes to `$_` without naming it.
    ///
    /// `$_` is often an alias, so the change reaches data that the line does not mention.
    ///
    /// ```perl,bad
    /// for (@lines) { s/\s+$// }
    /// ```
    ///
    /// ```perl,good
    /// for my $line (@lines) { $line =~ s/\s+$// }
    /// ```
    pub struct ImplicitWrite;
    word: "implicit-write",
}

impl Check for ImplicitWrite {
    const KINDS: &[OpKind] = &[OpKind::SUBSTITUTE, OpKind::FOREACH];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if is_unbound(op, OpKind::SUBSTITUTE) {
            lint.report(op, "Implicit substitution on $_").help("bind it to a variable with `=~`");
        } else if let Some(keyword) = implicit_foreach(op)
            // The two checks have one message for a loop, which B::Lint prints once.
            && !lint.is_enabled("implicit-read")
        {
            report_foreach(keyword, lint);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ImplicitWrite;
    use perllint_plugin_test::check;

    #[test]
    fn the_examples_of_the_manual() {
        check::<ImplicitWrite>("«s/foo/bar/»;").says("Implicit substitution on $_");
        check::<ImplicitWrite>("«for» (@a) { ... }").says("Implicit use of $_ in foreach");
    }

    #[test]
    fn what_names_its_subject_is_fine() {
        check::<ImplicitWrite>("my $x; $x =~ s/a/b/; for my $y (1) {} /a/; tr/a/b/;");
    }
}
