use perllint_plugin_api::*;

declare_check! {
    /// Finds a named sub inside another named sub.
    ///
    /// It is not private to the outer one, and sees only that one's first set of lexicals.
    ///
    /// ```perl,bad
    /// sub outer { my $n = shift; sub inner { $n } inner() }
    /// ```
    ///
    /// ```perl,good
    /// sub outer { my $n = shift; my $inner = sub { $n }; $inner->() }
    /// ```
    pub struct NestedSub;
    word: "nested-sub",
}

impl Check for NestedSub {
    const KINDS: &[OpKind] = &[OpKind::SUB];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let mut outer = std::iter::successors(op.enclosing_sub(), |sub| sub.enclosing_sub());
        if op.is(OpKind::SUB) && !op.has(OpFlags::LEXICAL) && outer.any(|sub| sub.is(OpKind::SUB)) {
            lint.report(
                op.span().to(op.head()),
                format!("`{}` is defined inside another sub", op.head_text()),
            )
            .help("move it out, or make it anonymous");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::NestedSub;
    use perllint_plugin_test::check;

    #[test]
    fn named_in_named() {
        check::<NestedSub>(
            "sub a { «sub b» {} my sub c {} sub { 1 } } BEGIN { sub d {} } f(sub { sub e {} });",
        );
    }
}
