use perllint_plugin_api::*;

declare_check! {
    /// Finds a missing space around an operator, after a comma or a keyword, or before a block.
    ///
    /// ```perl,bad
    /// my($a,$b)=('a'.'b',1);
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// my ($a, $b) = ('a' . 'b', 1);
    /// ```
    pub struct MissingSpace;
    word: "missing-space",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for MissingSpace {
    const KINDS: &[OpKind] = &[
        OpKind::BINARY,
        OpKind::ASSIGN,
        OpKind::TERNARY,
        OpKind::DECLARATION,
        OpKind::LOCAL,
        OpKind::BRANCH,
        OpKind::WHILE,
        OpKind::FOR,
        OpKind::FOREACH,
        OpKind::MODIFIER,
        OpKind::BLOCK,
    ];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.has(OpFlags::IN_STRING) || op.is_implicit() {
            return;
        }
        match op.kind() {
            OpKind::BINARY
                if matches!(op.applied_operator(), Some(Operator::RANGE | Operator::POWER)) => {}
            OpKind::BINARY | OpKind::ASSIGN | OpKind::MODIFIER if !op.head().is_empty() => {
                require(op.head(), Sides::Both, lint)
            }
            OpKind::TERNARY => {
                require(op.head(), Sides::Both, lint);
                let colon = op.as_ternary().and_then(|choice| {
                    op.file().tokens_after(choice.then().span().end).find(|token| token.is_code())
                });
                if let Some(colon) = colon.filter(|colon| colon.text() == ":") {
                    require(colon.span(), Sides::Both, lint);
                }
            }
            OpKind::DECLARATION
            | OpKind::LOCAL
            | OpKind::BRANCH
            | OpKind::WHILE
            | OpKind::FOR
            | OpKind::FOREACH => require(op.head(), Sides::After, lint),
            OpKind::BLOCK if follows_header(op) => {
                require(op.span().part(0..1), Sides::Before, lint)
            }
            _ => {}
        }
    }

    fn end_file(&mut self, lint: &mut Lint<'_>) {
        let source = lint.source().as_bytes();
        // The rarer test comes first, since a branch that is seldom taken is predicted well.
        let could_fit = |token: &Token<'_>| {
            matches!(source[token.span().end as usize - 1], b',' | b'>')
                && token.kind() == TokenKind::PUNCTUATION
        };
        for token in lint.file().tokens().filter(could_fit) {
            let ends_list = || {
                lint.source()[token.span().end as usize..]
                    .starts_with([')', ']', '}', ',', ';', '='])
            };
            match token.text() {
                "=>" => require(
                    token.span(),
                    if ends_list() { Sides::Before } else { Sides::Both },
                    lint,
                ),
                "," if !ends_list() => require(token.span(), Sides::After, lint),
                _ => {}
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
enum Sides {
    Before,
    After,
    Both,
}

/// Whether the block belongs to a statement or a sub. That of `else` is left to its keyword.
fn follows_header(block: Op<'_>) -> bool {
    block.parent().is_some_and(|owner| match owner.kind() {
        OpKind::BRANCH => owner.first_child() != Some(block),
        OpKind::WHILE
        | OpKind::FOR
        | OpKind::FOREACH
        | OpKind::SUB
        | OpKind::DO_BLOCK
        | OpKind::EVAL_BLOCK => true,
        OpKind::ANON_SUB => !owner.has(OpFlags::BRACES),
        _ => false,
    })
}

fn require(token: Span, sides: Sides, lint: &mut Lint<'_>) {
    let is_tight = |at: u32| {
        lint.source().as_bytes().get(at as usize).is_some_and(|byte| !byte.is_ascii_whitespace())
    };
    let before = sides != Sides::After && token.start.checked_sub(1).is_some_and(is_tight);
    let after = sides != Sides::Before && is_tight(token.end);
    let fix = || Fix::safe("add a space");
    let (place, fix) = match (before, after) {
        (true, true) => ("around", fix().insert_before(token, " ").insert_after(token, " ")),
        (true, false) => ("before", fix().insert_before(token, " ")),
        (false, true) => ("after", fix().insert_after(token, " ")),
        (false, false) => return,
    };
    let message = format!("a space is missing {place} `{}`", lint.file().text(token));
    lint.report(token, message).fix(fix);
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::MissingSpace;

    #[test]
    fn adds_spaces() {
        check::<MissingSpace>("«if»($a«==»1)«{» f(a«=>»1«,»2) } «else»{ $n «-=»$a«?»1«:»2 }")
            .fixes_to("if ($a == 1) { f(a => 1, 2) } else { $n -= $a ? 1 : 2 }");
        check::<MissingSpace>("$s = '-'«x»3; $f = sub«{» 1 };")
            .fixes_to("$s = '-' x 3; $f = sub { 1 };");
    }

    #[test]
    fn leaves_what_is_tight_by_custom() {
        check::<MissingSpace>(
            r#"f(1..3, 2**8, -$n, $a[0], "$a[$i+1]", [1,], [a =>]); map({ 1 } @a); while (<$fh>) {}"#,
        );
    }
}
