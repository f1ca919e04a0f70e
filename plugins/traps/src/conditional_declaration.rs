use perllint_plugin_api::*;

declare_check! {
    /// Finds a `my` that runs only under a condition, and whose variable is used afterwards.
    ///
    /// When the condition fails, the variable can keep its value from an earlier call.
    ///
    /// ```perl,bad
    /// my $size = 1 if $ok;
    /// print $size;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// my $size = $ok ? 1 : undef;
    /// print $size;
    /// ```
    pub struct ConditionalDeclaration {
        /// Whether to report any `my`, `our` or `state` before any modifier, as Perl::Critic does.
        every_modifier: bool = false,
    }
    word: "conditional-declaration",
    groups: ["recommended"],
}

impl Check for ConditionalDeclaration {
    const KINDS: &[OpKind] = &[OpKind::DECLARATION];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if self.every_modifier {
            return check_modifier(op, lint);
        }
        let Some(declaration) =
            op.as_declaration().filter(|declaration| declaration.keyword() == Keyword::MY)
        else {
            return;
        };
        let whole = op
            .parent()
            .filter(|parent| parent.is(OpKind::ASSIGN) && parent.first_child() == Some(op))
            .unwrap_or(op)
            .with_parentheses();
        let Some(condition) = guard_of(whole) else { return };
        let is_used = |variable: &Variable<'_>| {
            variable.binding().is_some_and(|binding| binding.uses().len() > 0)
        };
        if let Some(variable) = declaration.variables().find(is_used) {
            lint.report(
                op,
                format!("`{variable}` is declared under a condition, and may keep an old value"),
            )
            .label(condition, "the condition")
            .help("declare it in a statement of its own, and assign under the condition");
        }
    }
}

/// The condition that decides whether this statement's main expression runs.
fn guard_of(op: Op<'_>) -> Option<Op<'_>> {
    let parent = op.parent()?;
    if let Some(modifier) = parent.as_modifier() {
        return (modifier.body() == op && !modifier.is_loop()).then(|| modifier.control());
    }
    let logic = parent
        .as_binary()
        .filter(|binary| binary.operator().short_circuits() && binary.right() == op)?;
    logic.parent()?.is(OpKind::STATEMENT).then(|| logic.left())
}

fn check_modifier(op: Op<'_>, lint: &mut Lint<'_>) {
    let modifier = op.statement().and_then(Statement::body).and_then(Op::as_modifier);
    if let Some(modifier) = modifier
        .filter(|modifier| op.is(OpKind::DECLARATION) && modifier.span().start == op.span().start)
    {
        lint.report(op, format!("this declaration depends on `{}`", modifier.head_text()))
            .help("declare it in a statement of its own");
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::{case, check};

    use super::ConditionalDeclaration;

    #[test]
    fn finds_declarations_that_may_not_run() {
        check::<ConditionalDeclaration>(
            "«my $n» = 1 if $ok; «my @a» unless $ok; $ok or «my $m» = 1; f($n, @a, $m);",
        );
    }

    #[test]
    fn leaves_those_that_always_do() {
        check::<ConditionalDeclaration>(
            "my $n = $ok ? 1 : 0; f() if my $m = g(); open my $fh, $n or die; f($m, $fh);",
        );
        check::<ConditionalDeclaration>(
            "if ($ok and my $n = f()) { g($n) } my $guard = f() if $ok; our $x = 1 if $ok; f($x);",
        );
    }

    #[test]
    fn options_give_what_perl_critic_asks() {
        case::<ConditionalDeclaration>()
            .options("every-modifier = true")
            .check("«our $n» = 1 if $ok; «my $m» = $_ for @a; f() if my $k = g();");
    }
}
