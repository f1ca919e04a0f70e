use perllint_plugin_api::*;

use crate::builtins::is_overridden;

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
    pub struct UnreachableCode {
        /// Whether to report, as Perl::Critic does, each statement after a plain `return`, `die` or
        /// their kin, even a harmless one, and nothing else.
        every_statement: bool = false,
    }
    word: "unreachable-code",
    groups: ["recommended"],
}

impl Check for UnreachableCode {
    const KINDS: &[OpKind] = &[OpKind::BLOCK, OpKind::PROGRAM];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(block) = op.as_block() else { return };
        if self.every_statement {
            return report_each(block, lint);
        }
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
        let may_return = |op: Op<'_>| {
            matches!(op.called_builtin(), Some(Builtin::EXIT | Builtin::DIE)) && is_overridden(op)
        };
        if let Some(leaver) = leaver.filter(|leaver| !leaver.subtree().any(may_return)) {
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
        || body.is(OpKind::VARIABLE)
        || body.is_builtin(Builtin::UNDEF)
        || body.is_builtin(Builtin::CURRENT_PACKAGE)
        || is_bare_declaration
        || is_safety_net)
}

fn report_each(block: Block<'_>, lint: &mut Lint<'_>) {
    let mut leaver = None;
    for statement in block.statements().filter(|statement| statement.body().is_some()) {
        if statement.label().is_some() {
            leaver = None;
        }
        if let Some(leaver) = leaver.filter(|_| !statement.is_reachable()) {
            lint.report(statement.first_line(), "this code never runs")
                .label(leaver, "every path leaves here");
        }
        let jumps = |body: &Op<'_>| {
            matches!(body.kind(), OpKind::BUILTIN | OpKind::CALL) && body.always_leaves()
        };
        leaver = leaver.or(statement.body().filter(jumps).map(Op::head));
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::{case, check};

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

    #[test]
    fn options_give_what_perl_critic_asks() {
        case::<UnreachableCode>()
            .options("every-statement = true")
            .check("sub f { die; «g();» «return;» }");
    }

    #[test]
    fn an_overridden_exit_or_die_may_return() {
        check::<UnreachableCode>("use subs 'exit'; sub exit {} exit(1); print 'after';");
        check::<UnreachableCode>("use subs 'die'; sub die {} die 'x'; print 'after';");
        check::<UnreachableCode>("sub die {} die 'x'; «print 'after';»");
    }
}
