use perllint_plugin_api::*;

use crate::files::asks_for_perl_before;
use crate::pragmas::first_statement_without;

declare_check! {
    /// Finds code that comes before `use warnings`.
    ///
    /// Without it, perl says nothing of undefined values and other slips. `-w`, `use v5.36`, Moose and
    /// any other module that turns it on count too. The fix is unsafe: the file may no longer be
    /// quiet.
    ///
    /// ```perl,bad
    /// my $total = 3;
    /// ```
    ///
    /// ```perl,fixed
    /// use warnings;
    /// my $total = 3;
    /// ```
    pub struct MissingWarnings {
        /// Further modules that turn it on for their users.
        equivalent_modules: Vec<String> = Vec::new(),
    }
    word: "missing-warnings",
    fix: Safety::UNSAFE,
}

impl Check for MissingWarnings {
    const KINDS: &[OpKind] = &[];

    fn start_file(&mut self, lint: &mut Lint<'_>) {
        let pragmas = [Pragma::WARNINGS];
        if let Some(statement) =
            first_statement_without(lint.file(), &pragmas, &self.equivalent_modules)
            && !asks_for_perl_before(lint.file(), 5.006)
        {
            lint.report(statement.first_line(), "this code comes before `use warnings`")
                .help("add `use warnings;` at the top")
                .fix(Fix::risky("add `use warnings;`").insert_before(statement, "use warnings;\n"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::MissingWarnings;
    use perllint_plugin_test::{case, check};

    #[test]
    fn the_first_statement_only() {
        check::<MissingWarnings>("package A; use Carp; require B; «f();» g(); use warnings;");
        check::<MissingWarnings>("package A { use warnings; f() }");
    }

    #[test]
    fn other_ways_to_turn_it_on() {
        check::<MissingWarnings>("use v5.36; f();");
        check::<MissingWarnings>("use Moose; f();");
        case::<MissingWarnings>()
            .options("equivalent-modules = ['Policy']")
            .check("use Policy; f();");
    }
}
