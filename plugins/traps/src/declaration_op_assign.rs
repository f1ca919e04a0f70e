use perllint_plugin_api::*;

declare_check! {
    /// Finds `+=`, `.=`, `||=` and their kin on a variable that `my` or `local` has just emptied.
    ///
    /// ```perl,bad
    /// local $depth += 1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// local $depth = $depth + 1;
    /// ```
    pub struct DeclarationOpAssign {
        /// Whether to allow it with `our` and `state`, whose variables may have a value already.
        allow_our: bool = true,
    }
    word: "declaration-op-assign",
}

impl Check for DeclarationOpAssign {
    const KINDS: &[OpKind] = &[OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(assign) = op.as_assign().filter(|assign| !assign.is_plain()) else { return };
        let target = assign.target();
        if target.is(OpKind::LOCAL)
            || target
                .as_declaration()
                .is_some_and(|declaration| declaration.keyword() == Keyword::MY || !self.allow_our)
        {
            let message = format!(
                "`{}` starts from no value, because of the `{}`",
                op.head_text(),
                target.head_text()
            );
            lint.report(target.span().to(op.head()), message).help("use `=`");
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::{case, check};

    use super::DeclarationOpAssign;

    #[test]
    fn finds_an_operator_on_a_fresh_variable() {
        check::<DeclarationOpAssign>("«local $n ||=» 1; «my $s .=» 'x';");
    }

    #[test]
    fn leaves_variables_that_keep_a_value() {
        check::<DeclarationOpAssign>(
            "our $n ||= 1; use feature 'state'; state $m //= 1; my $s = 'x'; $s .= 'y';",
        );
    }

    #[test]
    fn options_give_what_perl_critic_asks() {
        case::<DeclarationOpAssign>().options("allow-our = false").check("«our $n ||=» 1;");
    }
}
