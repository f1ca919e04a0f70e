use perllint_plugin_api::*;

use crate::pragmas::first_statement_without;

declare_check! {
    /// Finds code that comes before `use strict`.
    ///
    /// Without it, a typo makes a new variable. `use v5.12`, Moose and any other module that turns
    /// it on count too. The fix is offered where nothing is seen that `strict` refuses, and is
    /// unsafe: a symbolic reference can hide in any variable.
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
            let fix = Fix::risky("add `use strict;`").insert_before(statement, "use strict;\n");
            let is_ready = !lint.file().ops().any(may_be_refused);
            lint.report(statement.first_line(), "this code comes before `use strict`")
                .help("add `use strict;` at the top")
                .fix(is_ready.then_some(fix));
        }
    }
}

/// Whether `strict` could refuse this op, as it is compiled or as the file loads.
fn may_be_refused(op: Op<'_>) -> bool {
    match op.kind() {
        OpKind::VARIABLE => op.as_variable().is_some_and(|variable| {
            let needs_declaring =
                matches!(variable.sigil(), Sigil::SCALAR | Sigil::ARRAY | Sigil::HASH)
                    && variable.qualifier().is_none();
            needs_declaring
                && variable.binding().is_none()
                && !variable.is_special()
                && !op.pragmas().has(Pragma::STRICT_VARS)
        }),
        OpKind::BAREWORD => {
            !op.has(OpFlags::SLOT) && !op.parent().is_some_and(|user| takes_bareword(user, op))
        }
        OpKind::DEREF => op.as_dereference().is_some_and(|dereference| {
            dereference.sigil() == Sigil::GLOB
                || matches!(dereference.reference().kind(), OpKind::STRING | OpKind::BINARY)
        }),
        _ => op.is_builtin(Builtin::EVAL),
    }
}

fn takes_bareword(user: Op<'_>, word: Op<'_>) -> bool {
    let takes_name = |builtin: Builtin| {
        builtin == Builtin::REQUIRE
            || matches!(builtin.takes(0), Some(Takes::HANDLE | Takes::NEW_HANDLE | Takes::LABEL))
    };
    user.first_child() == Some(word)
        && (matches!(user.kind(), OpKind::METHOD_CALL | OpKind::READLINE | OpKind::FILE_TEST)
            || user.called_builtin().is_some_and(takes_name))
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

    #[test]
    fn has_no_fix_where_strict_would_refuse_the_code() {
        for code in ["«$VERSION = 1;»", "«print(word, 1);»", "«*{\"A::$_\"} = sub {};»"] {
            check::<MissingStrict>(code).has_no_fix();
        }
    }
}
