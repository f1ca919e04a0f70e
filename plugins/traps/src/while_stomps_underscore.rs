use perllint_plugin_api::*;

declare_check! {
    /// Finds `while (<$fh>)` in a sub that has not localised `$_`.
    ///
    /// Unlike `foreach`, such a loop overwrites the caller's `$_`, and whatever that is an alias of.
    ///
    /// ```perl,bad
    /// sub count { my $n; $n++ while <STDIN>; return $n }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// sub count { local $_; my $n; $n++ while <STDIN>; return $n }
    /// ```
    pub struct WhileStompsUnderscore {
        /// The blocks that have had a `local $_` and are still open.
        localised: Vec<u32>,
    }
    word: "while-stomps-underscore",
}

impl Check for WhileStompsUnderscore {
    const KINDS: &[OpKind] = &[OpKind::LOCAL, OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.is(OpKind::LOCAL)
            && op.undeclared().items().any(|item| item.is_topic() || item.is_variable("*_"))
        {
            self.localised
                .extend(op.statement().and_then(|statement| statement.parent()).map(Op::id));
        } else if op.is(OpKind::ASSIGN) && op.is_implicit() {
            let Some(sub) = op.enclosing_sub() else { return };
            while self.localised.pop_if(|block| !op.file().op(*block).contains(op)).is_some() {}
            if !self.localised.last().is_some_and(|&block| sub.contains(op.file().op(block))) {
                lint.report(op, "this loop overwrites the caller's `$_`")
                    .help("read into a variable of your own, or put `local $_;` first");
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::WhileStompsUnderscore;

    #[test]
    fn finds_a_loop_in_a_sub() {
        check::<WhileStompsUnderscore>(
            "sub f { while («<$fh>») {} } sub g { { local $_ } h() while «readdir $d» }",
        );
    }

    #[test]
    fn leaves_protected_loops() {
        check::<WhileStompsUnderscore>(
            "while (<$fh>) {} sub f { local ($_, $.); if (1) { while (<$fh>) {} } } sub g { while (my $l = <$fh>) {} }",
        );
    }
}
