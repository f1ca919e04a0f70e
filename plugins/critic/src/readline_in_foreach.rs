use perllint_plugin_api::*;

declare_check! {
    /// Finds a `foreach` over the lines of a handle.
    ///
    /// It reads the whole input before the first round. `while` reads a line at a time.
    ///
    /// ```perl,bad
    /// for my $line (<$in>) { print $line }
    /// ```
    ///
    /// ```perl,fixed
    /// while (my $line = <$in>) { print $line }
    /// ```
    pub struct ReadlineInForeach;
    word: "readline-in-foreach",
    fix: Safety::UNSAFE,
}

impl Check for ReadlineInForeach {
    const KINDS: &[OpKind] = &[OpKind::FOREACH];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(list) = op.as_loop().and_then(Loop::list) else { return };
        if let Some(read) =
            list.subtree().find(|inner| inner.is(OpKind::READLINE) && !inner.context().is_scalar())
        {
            lint.report(read, "this loop reads all its input first")
                .help("use `while`")
                .fix(as_while(op, read));
        }
    }
}

/// Unsafe, because `while` does not localise `$_`, and the body sees the handle half read.
fn as_while(cycle: Op<'_>, read: Op<'_>) -> Option<Fix> {
    let (variable, list) = (cycle.as_loop()?.variable()?, cycle.as_loop()?.list()?);
    let assignment =
        if variable.is_implicit() { String::new() } else { format!("{} = ", variable.text()) };
    let header = format!("while ({assignment}{})", read.text());
    (list.unparenthesized() == read && !variable.text().contains('('))
        .then(|| Fix::risky("use `while`").replace(cycle.head().to(list.span()), header))
}

#[cfg(test)]
mod tests {
    use super::ReadlineInForeach;
    use perllint_plugin_test::check;

    #[test]
    fn in_the_list_only() {
        check::<ReadlineInForeach>("for («<$in>») { <$other> } for (sort «<F>») {} while (<F>) {}")
            .unsafe_fixes_to("while (<$in>) { <$other> } for (sort <F>) {} while (<F>) {}");
    }

    #[test]
    fn reading_one_line_is_fine() {
        check::<ReadlineInForeach>("for my $word (split ' ', <STDIN> // '') {}");
    }
}
