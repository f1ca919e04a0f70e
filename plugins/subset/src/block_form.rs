use perllint_plugin_api::*;

declare_check! {
    /// Finds `grep` or `map` with an expression where a block is clearer.
    ///
    /// ```perl,bad
    /// my @hits = grep /x/, @rows;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// my @hits = grep { /x/ } @rows;
    /// ```
    pub struct BlockForm;
    word: "block-form",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for BlockForm {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op
            .as_builtin(Builtin::GREP)
            .or_else(|| op.as_builtin(Builtin::MAP))
            .filter(|call| call.slot().is_none())
        else {
            return;
        };
        let mut arguments = call.arguments();
        let (Some(code), Some(list)) = (arguments.next(), arguments.next()) else { return };
        // At the start of a block, perl may take `{` for another block.
        let open = if code.text().starts_with('{') { "{ +" } else { "{ " };
        let comma = code.span().between(list.span());
        let close = op.file().text(comma).trim_start_matches([' ', ',', '=', '>']);
        let fix = Fix::safe("use a block").insert_before(code, open).replace(
            comma,
            format!(" }}{}{close}", if close.starts_with('\n') { "" } else { " " }),
        );
        // A block is a scope, so it would end a `my` or `local`.
        let declares =
            code.subtree().any(|op| matches!(op.kind(), OpKind::DECLARATION | OpKind::LOCAL));
        let can_fix = !declares
            && !close.contains([',', '='])
            && !code.has(OpFlags::FAT_COMMA)
            && !op.has(OpFlags::IN_STRING);
        lint.report(op.head(), format!("`{}` takes an expression here", op.head_text()))
            .help("use a block")
            .metadata("builtin", call.builtin().name())
            .fix(can_fix.then_some(fix));
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::BlockForm;

    #[test]
    fn makes_a_block() {
        check::<BlockForm>("«map»(lc, @a); «map» { a => $_ }, @a; «grep» !/x/,\n @a;")
            .fixes_to("map({ lc } @a); map { +{ a => $_ } } @a; grep { !/x/ }\n @a;");
    }

    #[test]
    fn leaves_blocks() {
        check::<BlockForm>("map { lc } @a; grep({ 1 } @a); sort @a;");
    }
}
