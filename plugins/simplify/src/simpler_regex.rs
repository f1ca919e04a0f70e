use perllint_plugin_api::*;

use crate::pieces::pieces;

declare_check! {
    /// Finds a part of a pattern that has a shorter form, or that matches in any case.
    ///
    /// Removing a final `.*` is unsafe, as it changes `$&`; and so is any change to a `qr//`, whose text
    /// a program can read.
    ///
    /// ```perl,bad
    /// print if /[^\s]+/;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print if /\S+/;
    /// ```
    pub struct SimplerRegex;
    word: "simpler-regex",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for SimplerRegex {
    const KINDS: &[OpKind] = &[OpKind::MATCH, OpKind::SUBSTITUTE, OpKind::REGEX];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(pattern_op) = op.as_pattern_op().filter(|_| !op.is(OpKind::TRANSLITERATE)) else {
            return;
        };
        let (pattern, file) = (pattern_op.pattern(), op.file());
        if pattern.content().contains("\\Q")
            || !(pattern.content().contains("[^\\") || pattern.content().ends_with(".*"))
        {
            return;
        }
        for piece in pieces(pattern).filter(|piece| !piece.is_escaped && !piece.in_class) {
            let rest = file.text(Span::new(piece.span.start, pattern.head().end));
            if let [b'[', b'^', b'\\', letter @ (b's' | b'w' | b'd'), b']', ..] = rest.as_bytes() {
                let (class, short) = (
                    piece.span.part(0..5),
                    format!("\\{}", char::from(letter.to_ascii_uppercase())),
                );
                let fix = Fix::safe(format!("use `{short}`"))
                    .replace(class, &short)
                    .safe_if(!op.is(OpKind::REGEX));
                lint.report(class, format!("`{}` is `{short}`", file.text(class))).fix(fix);
            } else if rest == ".*" && is_plain_test(pattern_op) && pattern.content().len() > 2 {
                let tail = piece.span.part(0..2);
                lint.report(tail, "a final `.*` always matches")
                    .fix(Fix::risky("remove it").delete(tail));
            }
        }
    }
}

/// Whether only the success of the match matters, and not where it ends.
fn is_plain_test(op: PatternOp<'_>) -> bool {
    op.is(OpKind::MATCH) && !op.modifiers().contains('g') && op.subject().is_some()
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::SimplerRegex;

    #[test]
    fn shortens_patterns() {
        check::<SimplerRegex>(r"s/«[^\w]»«[^\d]»//;").fixes_to(r"s/\W\D//;");
        check::<SimplerRegex>("/^a«.*»/;").fixes_to("/^a.*/;").unsafe_fixes_to("/^a/;");
    }

    #[test]
    fn leaves_what_differs() {
        check::<SimplerRegex>(
            r"/[^\s\d]/; /\[^\s]/; /[a[^\s]/; s/a.*//; /a\.*/; /(a.*)/; /a.*/g; split /a.*/; /.*/;",
        );
    }
}
