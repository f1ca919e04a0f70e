use std::collections::HashSet;

use perllint_plugin_api::*;

declare_check! {
    /// Finds a sub that takes no arguments and does not say so with `()`, and a forward declaration.
    ///
    /// Adding `()` makes a call with arguments an error, so that fix is offered only in a script, for a sub
    /// that it always calls with empty parentheses.
    ///
    /// ```perl,bad
    /// sub limit { return 10 }
    /// print limit();
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// sub limit() { return 10 }
    /// print limit();
    /// ```
    pub struct SubDeclaration {
        /// The names that the file uses in any other way than `name()`.
        loosely_used: Option<HashSet<String>>,
    }
    word: "sub-declaration",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for SubDeclaration {
    const KINDS: &[OpKind] = &[OpKind::SUB];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(sub) =
            op.as_sub().filter(|sub| op.is(OpKind::SUB) && sub.keyword() == Keyword::SUB)
        else {
            return;
        };
        let name = op.head_text();
        let Some(body) = sub.body() else {
            lint.report(op, format!("`{name}` is declared ahead of its body"))
                .help("call it with parentheses, and drop the declaration");
            return;
        };
        if sub.prototype().is_some()
            || sub.signature().is_some()
            || name == name.to_uppercase()
            || body.subtree().any(|op| takes_arguments(op, sub))
        {
            return;
        }
        let is_private =
            op.package() == "main" && sub.qualifier().is_none() && !lint.path().ends_with(".pm");
        let can_fix = is_private
            && !self.loosely_used.get_or_insert_with(|| loosely_used(op.file())).contains(name);
        let fix = can_fix.then(|| Fix::risky("add `()`").insert_after(op.head(), "()"));
        lint.report(op.head(), format!("`{name}` takes no arguments, and does not say so"))
            .help("add `()` after its name")
            .fix(fix.filter(|_| op.first_child() == Some(body.op())));
    }
}

fn takes_arguments(op: Op<'_>, sub: Sub<'_>) -> bool {
    (op.is_variable("@_") || op.is_builtin(Builtin::GOTO) || op.is_builtin(Builtin::EVAL))
        && op.enclosing_sub() == Some(sub)
}

fn loosely_used(file: &File<'_>) -> HashSet<String> {
    let is_loose = |op: &Op<'_>| {
        op.is(OpKind::BAREWORD)
            || (op.is(OpKind::CALL) && (op.first_child().is_some() || !op.has(OpFlags::PARENS)))
    };
    file.ops()
        .filter(is_loose)
        .filter_map(|op| op.head_text().rsplit(':').next())
        .map(String::from)
        .collect()
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::SubDeclaration;

    #[test]
    fn finds_both_kinds() {
        check::<SubDeclaration>("«sub later»; sub «f» { sub { shift } } f(1);").has_no_fix();
    }

    #[test]
    fn leaves_subs_that_say_what_they_take() {
        check::<SubDeclaration>(
            "sub f() { 1 } sub g { shift } sub h { $_[0] } sub i { &f } sub DESTROY {} sub j { goto &g }",
        );
    }
}
