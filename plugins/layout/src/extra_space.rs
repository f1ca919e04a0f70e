use perllint_plugin_api::*;

use crate::gaps::gap_before_arguments;

declare_check! {
    /// Finds a space inside parentheses or brackets, before a comma or a call's parentheses, or between
    /// `++` and its variable.
    ///
    /// ```perl,bad
    /// total ( $n ++ , 1);
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// total($n++, 1);
    /// ```
    pub struct ExtraSpace;
    word: "extra-space",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for ExtraSpace {
    const KINDS: &[OpKind] = &[OpKind::CALL, OpKind::METHOD_CALL, OpKind::BUILTIN, OpKind::UNARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let gap = match op.as_unary().filter(|unary| unary.operator().is_step()) {
            Some(step) if op.head().start == op.span().start => {
                op.head().between(step.operand().span())
            }
            Some(step) => step.operand().span().between(op.head()),
            None => gap_before_arguments(op).unwrap_or_default(),
        };
        if !gap.is_empty() && is_blank(op.file().text(gap)) && !op.has(OpFlags::IN_STRING) {
            report(gap, format!("this space parts `{}` from its operand", op.head_text()), lint);
        }
    }

    fn end_file(&mut self, lint: &mut Lint<'_>) {
        let (tokens, source) = (lint.file().tokens(), lint.source().as_bytes());
        let first_byte = |token: Token<'_>| source[token.span().start as usize];
        let neighbours = tokens.clone().zip(tokens.clone().skip(2));
        for (space, (before, after)) in tokens.skip(1).zip(neighbours) {
            // Tokens follow no pattern that a processor could predict, so this has one branch only.
            let is_candidate = (space.kind() == TokenKind::WHITESPACE)
                & (is_any(first_byte(before), *b"([") | is_any(first_byte(after), *b")],;"));
            if !is_candidate || !after.is_code() {
                continue;
            }
            let message = match (punctuation(before), punctuation(after)) {
                // `for ( ; ; )` has empty parts, and a lone sigil in a signature would join what follows.
                (Some(b';' | b'$' | b'@' | b'%' | b'{'), _) | (Some(b'('), Some(b';')) => continue,
                (Some(b'(' | b'['), _) if is_blank(space.text()) => {
                    format!("an extra space follows `{}`", before.text())
                }
                (_, Some(b')' | b']' | b',' | b';')) if is_blank(space.text()) => {
                    format!("an extra space comes before `{}`", after.text())
                }
                _ => continue,
            };
            report(space.span(), message, lint);
        }
    }
}

/// The character, if the token is one mark of punctuation.
fn punctuation(token: Token<'_>) -> Option<u8> {
    let is_one_mark = token.kind() == TokenKind::PUNCTUATION && token.span().len() == 1;
    is_one_mark.then(|| token.text().bytes().next()).flatten()
}

fn is_any<const N: usize>(byte: u8, marks: [u8; N]) -> bool {
    marks.into_iter().fold(false, |is_any, mark| is_any | (byte == mark))
}

fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| byte == b' ' || byte == b'\t')
}

fn report(space: Span, message: String, lint: &mut Lint<'_>) {
    lint.report(space, message).fix(Fix::safe("remove the space").delete(space));
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::ExtraSpace;

    #[test]
    fn removes_spaces() {
        check::<ExtraSpace>("$o->m« »(« »$a[« »0« »]« »)« »; --« »$n; print« »(1);")
            .fixes_to("$o->m($a[0]); --$n; print(1);");
    }

    #[test]
    fn leaves_indentation_and_keywords() {
        check::<ExtraSpace>(
            "f( # c\n  1,\n  ); for ( ; ; ) {} my ($a) = qw( a ); return (1); sub g ($a, $ ) {} print STDERR (1);",
        );
    }
}
