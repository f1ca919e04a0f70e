use perllint_plugin_api::*;

declare_check! {
    /// Finds a call that is not written the subset's way.
    ///
    /// That is a qualified name without parentheses; `wantarray`, `time` or `eval` on its own; and
    /// `f(@_)` where `&f` passes the same arguments. The last fix is unsafe: the two subs then share `@_`.
    ///
    /// ```perl,bad
    /// sub Shop::total { return 1 }
    /// print Shop::total time;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// sub Shop::total { return 1 }
    /// print Shop::total(time());
    /// ```
    pub struct CallForm;
    word: "call-form",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for CallForm {
    const KINDS: &[OpKind] = &[OpKind::CALL, OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(call) = op.as_call() {
            check_call(call, lint);
        } else if !op.has(OpFlags::PARENS) && op.children().all(Op::is_implicit) {
            let arguments = match op.called_builtin() {
                Some(Builtin::WANTARRAY | Builtin::TIME) => "()",
                Some(Builtin::EVAL) => "($_)",
                _ => return,
            };
            let full = format!("{}{arguments}", op.head_text());
            lint.report(op, format!("{} stands without parentheses", op.quoted()))
                .fix(Fix::safe(format!("write `{full}`")).replace(op, full));
        }
    }
}

fn check_call(call: Call<'_>, lint: &mut Lint<'_>) {
    let Some(first) = call.arguments().next().filter(|_| !call.has(OpFlags::AMPERSAND)) else {
        return;
    };
    if call.has(OpFlags::PARENS) && first.is_variable("@_") && call.arguments().only().is_some() {
        // After `\`, `defined` or `goto`, and before a subscript, `&f` would be no call.
        let is_value = call.parent().is_some_and(|user| {
            matches!(user.kind(), OpKind::STATEMENT | OpKind::ASSIGN)
                || user.is_builtin(Builtin::RETURN)
        });
        let fix =
            is_value.then(|| Fix::risky("use `&`").replace(call, format!("&{}", call.name())));
        lint.report(call, format!("`&{}` passes on `@_` more briefly", call.name())).fix(fix);
    } else if !call.has(OpFlags::PARENS)
        && call.qualifier().is_some()
        && !(first.is(OpKind::ANON_SUB) && first.has(OpFlags::BRACES))
    {
        let fix = Fix::safe("add parentheses")
            .replace(call.head().between(first.span()), "(")
            .insert_after(call, ")");
        let fix = (!call.file().has_trivia_in(call.head().between(first.span())))
            .then(|| fix.safe_if(!call.has(OpFlags::GUESSED)));
        lint.report(call.head(), format!("`{}` is called without parentheses", call.name()))
            .fix(fix);
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::CallForm;

    #[test]
    fn adds_parentheses() {
        check::<CallForm>("sub f { «wantarray» ? «time» - 1 : «eval» }")
            .fixes_to("sub f { wantarray() ? time() - 1 : eval($_) }");
        check::<CallForm>("«A::f» 1, 2 or die;").unsafe_fixes_to("A::f(1, 2) or die;");
    }

    #[test]
    fn passes_on_the_arguments() {
        check::<CallForm>("sub f { return «g(@_)» }")
            .fixes_to("sub f { return g(@_) }")
            .unsafe_fixes_to("sub f { return &g }");
    }

    #[test]
    fn leaves_other_calls() {
        check::<CallForm>("A::f(1); f 1; time(); eval { 1 }; eval $s; g(1, @_); &g(@_); A::NAME;");
    }
}
