use perllint_plugin_api::*;

declare_check! {
    /// Finds a label named `BEGIN`, `END`, `INIT`, `CHECK` or `UNITCHECK`.
    ///
    /// With the colon it is an ordinary block, and runs where it stands. The fix is unsafe, since
    /// it changes just that.
    ///
    /// ```perl,bad
    /// END: { unlink $scratch }
    /// ```
    ///
    /// ```perl,fixed
    /// END { unlink $scratch }
    /// ```
    pub struct SpecialBlockLabel;
    word: "special-block-label",
    fix: Safety::UNSAFE,
}

impl Check for SpecialBlockLabel {
    const KINDS: &[OpKind] = &[OpKind::STATEMENT];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(statement) = op.as_statement() else { return };
        if let Some(label @ ("BEGIN" | "END" | "INIT" | "CHECK" | "UNITCHECK")) = statement.label()
        {
            let block = statement.body().filter(|body| body.is(OpKind::BARE_BLOCK));
            lint.report(op.head(), format!("`{label}:` is a label, not a special block"))
                .help("remove the colon, or choose another label")
                .fix(block.map(|block| {
                    Fix::risky("remove the colon").replace(op.head().between(block.span()), " ")
                }));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::SpecialBlockLabel;
    use perllint_plugin_test::check;

    #[test]
    fn only_the_special_names() {
        check::<SpecialBlockLabel>("«BEGIN»: { 1 } «CHECK»: for (1) {} LINE: { 1 } INIT { 1 }")
            .unsafe_fixes_to("BEGIN { 1 } CHECK: for (1) {} LINE: { 1 } INIT { 1 }");
    }
}
