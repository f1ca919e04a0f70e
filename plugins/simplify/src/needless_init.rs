use perllint_plugin_api::*;

declare_check! {
    /// Finds `= ()` or `= undef` on a new variable, which is empty already.
    ///
    /// The fix is unsafe if a sub or a jump could give the variable a value before this statement runs.
    ///
    /// ```perl,bad
    /// my @rows = ();
    /// print @rows;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// my @rows;
    /// print @rows;
    /// ```
    pub struct NeedlessInit {
        has_jumps: Option<bool>,
    }
    word: "needless-init",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for NeedlessInit {
    const KINDS: &[OpKind] = &[OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(assign) =
            op.as_assign().filter(|assign| assign.is_plain() && op.context() == Context::VOID)
        else {
            return;
        };
        let Some(declaration) = assign.target().as_declaration().filter(|declaration| {
            declaration.keyword() == Keyword::MY && declaration.attributes().next().is_none()
        }) else {
            return;
        };
        let value = assign.value();
        let is_empty = value.first_child().is_none()
            && (value.is(OpKind::PARENS)
                || (value.is_builtin(Builtin::UNDEF) && !assign.is_list()));
        if is_empty && op.parent().is_some_and(|parent| parent.is(OpKind::STATEMENT)) {
            let is_shared = |variable: Variable<'_>| {
                variable
                    .binding()
                    .is_none_or(|binding| binding.is_captured() || binding.is_visible_to_eval())
            };
            let is_safe = !declaration.variables().any(is_shared) && !self.jumps(op.file());
            let needless = Span::new(declaration.span().end, op.span().end);
            lint.report(op.head().to(value.span()), "a new variable is empty already")
                .fix(Fix::safe("remove the assignment").delete(needless).safe_if(is_safe));
        }
    }
}

impl NeedlessInit {
    fn jumps(&mut self, file: &File<'_>) -> bool {
        let is_jump = |op: Op<'_>| {
            op.is_builtin(Builtin::REDO)
                || (op.is_builtin(Builtin::GOTO)
                    && op.first_child().is_some_and(|target| target.is(OpKind::BAREWORD)))
        };
        *self.has_jumps.get_or_insert_with(|| file.ops().any(is_jump))
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::NeedlessInit;

    #[test]
    fn removes_it() {
        check::<NeedlessInit>("my %h «= ()»; my $n «= undef»; my ($a, $b) «= ()»; 1;")
            .fixes_to("my %h; my $n; my ($a, $b); 1;");
        check::<NeedlessInit>("f(); my @a «= ()»; sub f { push @a, 1 } 1;")
            .fixes_to("f(); my @a = (); sub f { push @a, 1 } 1;")
            .unsafe_fixes_to("f(); my @a; sub f { push @a, 1 } 1;");
    }

    #[test]
    fn leaves_what_does_something() {
        check::<NeedlessInit>(
            "our @a = (); local @b = (); @c = (); my @d = undef; my $n = () = f(); sub f { my @e = () }",
        );
    }
}
