use perllint_plugin_api::*;

declare_check! {
    /// Finds an assignment to one of perl's own variables without `local`.
    ///
    /// The change lasts, and reaches all other code in the program.
    ///
    /// ```perl,bad
    /// $/ = undef;
    /// ```
    ///
    /// ```perl,fixed
    /// local $/ = undef;
    /// ```
    pub struct UnlocalizedSpecialVariable {
        /// Further variables, with their sigils, that may be assigned.
        allow: Vec<String> = Vec::new(),
    }
    word: "unlocalized-special-variable",
    fix: Safety::UNSAFE,
}

impl Check for UnlocalizedSpecialVariable {
    const KINDS: &[OpKind] = &[OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(assign) = op.as_assign().filter(|assign| assign.is_plain() && !op.is_implicit())
        else {
            return;
        };
        let mut changed = assign.target().items().filter_map(changed_variable);
        if let Some(variable) = changed
            .find(|&variable| is_perls(variable) && !self.allow.contains(&variable.to_string()))
        {
            let is_statement = op.parent().is_some_and(|parent| parent.is(OpKind::STATEMENT))
                && !assign.target().is(OpKind::PARENS);
            // These are set for the code that is compiled next, which `local` would undo.
            let is_hint = matches!(variable.name(), "^H" | "^WARNING_BITS" | "INC");
            lint.report(op.head(), format!("`{variable}` is changed without `local`"))
                .help("add `local`")
                .fix(
                    (is_statement && !is_hint)
                        .then(|| Fix::risky("add `local`").insert_before(op, "local ")),
                );
        }
    }
}

/// The variable that assigning to `target` changes, or changes a part of.
fn changed_variable(target: Op<'_>) -> Option<Variable<'_>> {
    let inner = |op: &Op<'_>| match op.as_subscript() {
        Some(_) => !op.has(OpFlags::ARROW),
        None => matches!(op.called_builtin(), Some(Builtin::VEC | Builtin::SUBSTR)),
    };
    std::iter::successors(Some(target), |op| op.first_child().filter(|_| inner(op)))
        .last()?
        .as_variable()
}

/// English's long names count whether or not the file uses English. Setting the glob of one only
/// makes an alias.
fn is_perls(variable: Variable<'_>) -> bool {
    let is_english = || {
        variable.sigil() != Sigil::GLOB
            && variable.name().starts_with(|first: char| first.is_ascii_uppercase())
            && variable.file().index().export("English", &variable.to_string()).found().is_some()
    };
    !matches!(variable.name(), "_" | "ARG")
        && (variable.sigil() != Sigil::GLOB || variable.name().len() > 2)
        && !variable.is_lexical()
        && (variable.is_special() || is_english())
}

#[cfg(test)]
mod tests {
    use super::UnlocalizedSpecialVariable;
    use perllint_plugin_test::{case, check};

    #[test]
    fn an_alias_of_an_english_name_changes_nothing() {
        check::<UnlocalizedSpecialVariable>("*OUTPUT_AUTOFLUSH = *|; $OUTPUT_AUTOFLUSH «=» 1;");
    }

    #[test]
    fn what_guides_compiling_has_no_fix() {
        check::<UnlocalizedSpecialVariable>(
            "sub import { $^H{mine} «=» 1; ${^WARNING_BITS} «=» 0 }",
        )
        .has_no_fix();
        check::<UnlocalizedSpecialVariable>("BEGIN { $INC{'Shop.pm'} «=» 1 }").has_no_fix();
    }

    #[test]
    fn punctuation_names_and_elements() {
        check::<UnlocalizedSpecialVariable>(
            "$| «=» 1; $ENV{A} «=» 1; @ARGV «=» (); ($x, $0) «=» (); $EVAL_ERROR «=» 1;",
        )
        .says("`$|`");
    }

    #[test]
    fn local_lexical_and_allowed_ones_are_fine() {
        check::<UnlocalizedSpecialVariable>(
            "local $| = 1; local ($/, $SIG{INT}) = (); $_ = 1; @_ = (); $_[0] = 1; my $PID = 1; $PID = 2; $|++;",
        );
        case::<UnlocalizedSpecialVariable>().options("allow = ['%ENV']").check("$ENV{A} = 1;");
    }
}
