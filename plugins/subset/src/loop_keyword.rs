use perllint_plugin_api::*;

declare_check! {
    /// Finds `for` over a list, and `foreach` in C style or over one scalar.
    ///
    /// ```perl,bad
    /// for my $row (@rows) { print $row }
    /// foreach (my $i = 0; $i < 3; $i++) { print $i }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// foreach my $row (@rows) { print $row }
    /// for (my $i = 0; $i < 3; $i++) { print $i }
    /// ```
    pub struct LoopKeyword;
    word: "loop-keyword",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for LoopKeyword {
    const KINDS: &[OpKind] = &[OpKind::FOR, OpKind::FOREACH, OpKind::MODIFIER];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let (written, list) = match (op.as_loop(), op.as_modifier()) {
            (Some(repeat), _) if !op.is(OpKind::WHILE) => (repeat.keyword(), repeat.list()),
            (_, Some(modifier)) if modifier.is_foreach() => {
                (modifier.keyword(), Some(modifier.control()))
            }
            _ => return,
        };
        let (wanted, keyword, shape) = match list {
            None => (Keyword::FOR, "for", "a C-style loop"),
            Some(list) if list.unparenthesized().is_scalar_place() => {
                (Keyword::FOR, "for", "a loop over one scalar")
            }
            Some(_) => (Keyword::FOREACH, "foreach", "a loop over a list"),
        };
        if written != wanted {
            lint.report(op.head(), format!("{shape} is written with `{keyword}`"))
                .fix(Fix::safe(format!("use `{keyword}`")).replace(op.head(), keyword));
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::LoopKeyword;

    #[test]
    fn swaps_the_keyword() {
        check::<LoopKeyword>("f() «for» 1, 2; «foreach» ($s) { s/a/b/ }")
            .fixes_to("f() foreach 1, 2; for ($s) { s/a/b/ }");
    }

    #[test]
    fn leaves_each_in_its_place() {
        check::<LoopKeyword>("foreach (@a) {} for (;;) {} s/a/b/ for $s; while (1) {}");
    }
}
