use perllint_plugin_api::*;

declare_check! {
    /// Finds a loop over a whole hash, which visits its keys and values mixed together.
    ///
    /// ```perl,bad
    /// print "$_\n" foreach %seen;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// print "$_\n" foreach keys %seen;
    /// ```
    pub struct HashAsList;
    word: "hash-as-list",
}

impl Check for HashAsList {
    const KINDS: &[OpKind] = &[OpKind::FOREACH, OpKind::MODIFIER, OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(hash) = visited_list(op).map(Op::unparenthesized).filter(|list| list.is_hash())
        else {
            return;
        };
        lint.report(hash, format!("this visits both the keys and the values of {}", hash.quoted()))
            .help("use `keys` or `values`");
    }
}

fn visited_list(op: Op<'_>) -> Option<Op<'_>> {
    if let Some(foreach) = op.as_loop() {
        // `for my ($key, $value) (%seen)` takes them in pairs.
        return foreach.list().filter(|_| {
            foreach.variable().is_some_and(|variable| !variable.undeclared().is(OpKind::PARENS))
        });
    }
    if let Some(modifier) = op.as_modifier() {
        return modifier.is_foreach().then(|| modifier.control());
    }
    let call = op.as_builtin_call()?;
    match call.builtin() {
        Builtin::MAP | Builtin::GREP => {
            call.arguments().after(usize::from(call.slot().is_none())).only()
        }
        Builtin::SORT => call.arguments().only(),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::HashAsList;

    #[test]
    fn finds_loops_over_a_hash() {
        check::<HashAsList>(
            "foreach («%seen») {} f() for «%$h»; map { 1 } «%seen»; grep /x/, «%seen»; sort «%seen»;",
        );
    }

    #[test]
    fn leaves_keys_and_pairs() {
        check::<HashAsList>(
            "foreach (keys %seen) {} for my ($k, $v) (%seen) {} map %$_, @rows; f() if %seen;",
        );
    }
}
