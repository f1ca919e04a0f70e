use perllint_plugin_api::*;

use crate::pragmas::first_statement_without;

declare_check! {
    /// Finds code that comes before `use strict`.
    ///
    /// Without it, a typo makes a new variable. `use v5.12`, Moose and any other module that turns
    /// it on count too. The fix is unsafe: the file may no longer compile.
    ///
    /// ```perl,bad
    /// my $total = 3;
    /// ```
    ///
    /// ```perl,fixed
    /// use strict;
    /// my $total = 3;
    /// ```
    pub struct MissingStrict {
        /// Further modules that turn it on for their users.
        equivalent_modules: Vec<String> = Vec::new(),
    }
    word: "missing-strict",
    fix: Safety::UNSAFE,
}

impl Check for MissingStrict {
    const KINDS: &[OpKind] = &[];

    fn start_file(&mut self, lint: &mut Lint<'_>) {
        let pragmas = [Pragma::STRICT_VARS, Pragma::STRICT_REFS, Pragma::STRICT_SUBS];
        if let Some(statement) =
            first_statement_without(lint.file(), &pragmas, &self.equivalent_modules)
        {
            lint.report(statement.first_line(), "this code comes before `use strict`")
                .help("add `use strict;` at the top")
                .fix(Fix::risky("add `use strict;`").insert_before(statement, "use strict;\n"));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::MissingStrict;
    use perllint_plugin_test::{case, check};

    #[test]
    fn the_first_statement_only() {
        check::<MissingStrict>("package A; use Carp; require B; «f();» g(); use strict;");
        check::<MissingStrict>("package A { use strict; f() }");
    }

    #[test]
    fn other_ways_to_turn_it_on() {
        check::<MissingStrict>("use v5.36; f();");
        check::<MissingStrict>("use Moose; f();");
        case::<MissingStrict>()
            .options("equivalent-modules = ['Policy']")
            .check("use Policy; f();");
    }
}
