use perllint_plugin_api::*;

declare_check! {
    /// Finds a list assignment in which something follows an array or a hash.
    ///
    /// The array or hash takes all the remaining values, so what follows gets none. A new variable
    /// that is assigned before it is read is only being declared, and is not reported.
    ///
    /// ```perl,bad
    /// my (@rest, $last) = split /,/, $line;
    /// ```
    ///
    /// ```perl,good
    /// my @rest = split /,/, $line;
    /// my $last = pop @rest;
    /// ```
    pub struct SlurpyNotLast;
    word: "slurpy-not-last",
    groups: ["recommended"],
}

impl Check for SlurpyNotLast {
    const KINDS: &[OpKind] = &[OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(assign) =
            op.as_assign().filter(|assign| assign.target().undeclared().is(OpKind::PARENS))
        else {
            return;
        };
        // `local (@ARGV, $/) = $path` means to undefine what it has no value for.
        if assign.target().is(OpKind::LOCAL) {
            return;
        }
        let mut targets = assign.target().undeclared().items().map(Op::undeclared);
        let Some(slurpy) = targets.clone().position(|target| target.is_array() || target.is_hash())
        else {
            return;
        };
        // With no values left for either, the statement only empties them.
        if *assign.value().list_size().end() <= slurpy {
            return;
        }
        let slurpy = targets.nth(slurpy).unwrap_or(op);
        if let Some(starved) = targets.find(|&target| !is_only_declared(target)) {
            lint.report(
                starved,
                format!(
                    "`{}` gets no value, because `{}` takes them all",
                    starved.text(),
                    slurpy.text()
                ),
            )
            .help("put the array or hash last");
        }
    }
}

fn is_only_declared(target: Op<'_>) -> bool {
    let declared = target.as_variable().filter(|variable| variable.is_declaration());
    let is_filled = |op: Op<'_>| {
        op.access().is_write() || matches!(op.access(), Access::ALIAS | Access::VIVIFY)
    };
    declared.and_then(Variable::binding).is_some_and(|binding| binding.uses().any(is_filled))
}

#[cfg(test)]
mod tests {
    use super::SlurpyNotLast;
    use perllint_plugin_test::check;

    #[test]
    fn after_an_array_or_a_hash() {
        check::<SlurpyNotLast>(
            "my (@rest, «$last») = @_; print $last; ($x, %h, «@a») = f(); (@$r, «$y») = (1, 2);",
        )
        .says("`$last` gets no value, because `@rest` takes them all");
    }

    #[test]
    fn emptying_and_declaring_are_fine() {
        check::<SlurpyNotLast>(
            "my ($first, @rest) = @_; my (@a, @b) = (); my ($n, %h, $x) = (1); my ($self, %args, $sum) = @_; $sum += 1; local (@ARGV, $/) = $path;",
        );
    }
}
