use perllint_plugin_api::*;

declare_check! {
    /// Finds a block of several lines whose last statement has no semicolon.
    ///
    /// The block of `map`, `grep` and `sort` gives a value, and is left alone.
    ///
    /// ```perl,bad
    /// sub total {
    ///     return 1
    /// }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// sub total {
    ///     return 1;
    /// }
    /// ```
    pub struct MissingSemicolon;
    word: "missing-semicolon",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for MissingSemicolon {
    const KINDS: &[OpKind] = &[OpKind::BLOCK];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if !op.is(OpKind::BLOCK)
            || op.has(OpFlags::SLOT | OpFlags::IN_STRING)
            || op.parent().is_some_and(|owner| owner.is(OpKind::DEREF))
        {
            return;
        }
        let Some(last) = op
            .children()
            .last()
            .and_then(Op::as_statement)
            .filter(|last| !last.has(OpFlags::SEMICOLON) && last.takes_semicolon())
        else {
            return;
        };
        let end = last.span().end;
        if op.file().text(Span::new(end, op.span().end)).contains('\n') {
            let last_character =
                Span::new(lint.source().floor_char_boundary(end as usize - 1) as u32, end);
            lint.report(last_character, "a semicolon is missing after the last statement")
                .fix(Fix::safe("add it").insert_after(last, ";"));
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::MissingSemicolon;

    #[test]
    fn adds_it() {
        check::<MissingSemicolon>("if (1) {\n f(«)» # c\n}").fixes_to("if (1) {\n f(); # c\n}");
    }

    #[test]
    fn leaves_blocks_that_need_none() {
        check::<MissingSemicolon>("sub f { 1 } sub g {\n if (1) { 2 }\n} map {\n 1\n} @a;");
    }
}
