use perllint_plugin_api::*;

declare_check! {
    /// Finds a statement that no path leads to.
    ///
    /// A `return`, `die`, `exit` or constant that is only there as a safety net is not reported.
    ///
    /// ```perl,bad
    /// sub total {
    ///     return 0;
    ///     print "done\n";
    /// }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// sub total {
    ///     print "done\n";
    ///     return 0;
    /// }
    /// ```
    pub struct UnreachableCode;
    word: "unreachable-code",
    groups: ["recommended"],
}

impl Check for UnreachableCode {
    const KINDS: &[OpKind] = &[OpKind::BLOCK, OpKind::PROGRAM];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(block) = op.as_block() else { return };
        let mut unreachable = block.statements().filter(|statement| !statement.is_reachable());
        let Some(first) =
            unreachable.find(|statement| statement.body().is_some_and(does_something))
        else {
            return;
        };
        // Where the whole block is unreachable, the statement that holds it is the one reported.
        let leaver = block
            .statements()
            .take_while(|statement| *statement != first)
            .filter(|statement| statement.is_reachable() && statement.always_leaves())
            .last();
        if let Some(leaver) = leaver {
            lint.report(first.first_line(), "this code never runs")
                .label(leaver.first_line(), "every path leaves here");
        }
    }
}

fn does_something(body: Op<'_>) -> bool {
    // A block may be there only to give a scope to subs and formats.
    if let Some(block) = body.inner_block().filter(|_| body.is(OpKind::BARE_BLOCK)) {
        return block
            .statements()
            .any(|inner| !inner.is_reachable() && inner.body().is_some_and(does_something));
    }
    let is_bare_declaration = body.is(OpKind::DECLARATION);
    let is_constant =
        |op: Op<'_>| op.subtree().all(|part| !part.is_sub_call() || part.first_child().is_none());
    let is_simple = || body.children().all(is_constant);
    let is_safety_net = body.always_leaves()
        && matches!(body.kind(), OpKind::BUILTIN | OpKind::CALL)
        && is_simple();
    !(body.is_literal()
        || body.is_builtin(Builtin::UNDEF)
        || body.is_builtin(Builtin::CURRENT_PACKAGE)
        || is_bare_declaration
        || is_safety_net)
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::UnreachableCode;

    #[test]
    fn finds_the_first_statement_that_cannot_run() {
        check::<UnreachableCode>("sub f { return 1; «g();» h(); }");
        check::<UnreachableCode>("for (@a) { if ($_) { next } else { last } «if (1) { g() }» }");
        check::<UnreachableCode>("exit; «my $size = 1;» sub g { $size }");
    }

    #[test]
    fn leaves_safety_nets_and_definitions() {
        check::<UnreachableCode>(
            "sub f { die 'x'; return undef; } sub e { die; return FAILED } sub g { return 1 if $a; h() }",
        );
        check::<UnreachableCode>("exit 0; sub f { g() } my $cache; { no strict; sub h {} } 1;");
        check::<UnreachableCode>("sub f { goto DONE; DONE: g() }");
    }
}
