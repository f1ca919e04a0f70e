use perllint_plugin_api::*;

declare_check! {
    /// Finds quotes around a hash key, a lone variable, or a heredoc's name.
    ///
    /// The fix for `"$name"` is unsafe: the quotes turn an object or a number into text.
    ///
    /// ```perl,bad
    /// print $row{"id"};
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print $row{id};
    /// ```
    pub struct NeedlessQuotes;
    word: "needless-quotes",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for NeedlessQuotes {
    const KINDS: &[OpKind] = &[OpKind::STRING];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(string) = op.as_quote().filter(|_| op.is(OpKind::STRING)) else { return };
        match string.form() {
            QuoteForm::HEREDOC => check_heredoc(op, lint),
            QuoteForm::PLAIN
                if is_hash_key(op)
                    && is_word(string.content())
                    && op.text().len() == string.content().len() + 2 =>
            {
                lint.report(op, "this key needs no quotes")
                    .fix(Fix::safe("remove the quotes").replace(op, string.content()));
            }
            QuoteForm::PLAIN => {
                if let Some(value) = string.interpolated().only().filter(|value| {
                    value.span() == op.head()
                        && value.is_scalar_place()
                        && !value.text().contains('\\')
                }) {
                    let fix = Fix::risky("remove the quotes")
                        .replace(op, op.file().padded(op.span(), value.text()));
                    lint.report(
                        op,
                        format!("{} needs no quotes, unless it must become text", value.quoted()),
                    )
                    .fix(fix);
                }
            }
            _ => {}
        }
    }
}

fn check_heredoc(op: Op<'_>, lint: &mut Lint<'_>) {
    let opener = if op.has(OpFlags::INDENTED) { "<<~" } else { "<<" };
    let name = op.text()[opener.len()..]
        .trim_start()
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    if let Some(name) = name.filter(|name| is_word(name)) {
        let fix = Fix::safe("remove the quotes")
            .replace(op, op.file().padded(op.span(), &format!("{opener}{name}")));
        lint.report(op, "a heredoc interpolates without these quotes").fix(fix);
    }
}

/// perl quotes a bare key only if it stands on one line with both braces.
fn is_hash_key(op: Op<'_>) -> bool {
    let (source, span) = (op.file().source(), op.span().range());
    op.parent()
        .and_then(Op::as_subscript)
        .is_some_and(|element| element.sigil() == Sigil::HASH && element.key() == op)
        && source[..span.start].trim_end_matches([' ', '\t']).ends_with('{')
        && source[span.end..].trim_start_matches([' ', '\t']).starts_with('}')
}

fn is_word(text: &str) -> bool {
    text.starts_with(|first: char| !first.is_ascii_digit())
        && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::NeedlessQuotes;

    #[test]
    fn removes_them() {
        check::<NeedlessQuotes>("$h{«\"id\"»} . $r->{«'y'»} . «<<\"END\"»;\na\nEND\n")
            .fixes_to("$h{id} . $r->{y} . <<END;\na\nEND\n");
        check::<NeedlessQuotes>(r#"f(«"$name"», «"$h{a}"»);"#)
            .fixes_to(r#"f("$name", "$h{a}");"#)
            .unsafe_fixes_to("f($name, $h{a});");
    }

    #[test]
    fn leaves_those_that_matter() {
        check::<NeedlessQuotes>(
            "$h{'a b'}, $h{'01'}, $h{''}, $a['x'], \"$a$b\", \"@a\", \"$a \", <<'A', <<\"B C\";\nA\nB C\n",
        );
    }

    #[test]
    fn leaves_a_key_that_is_on_another_line_than_a_brace() {
        check::<NeedlessQuotes>("$h{'time'\n}, $h{\n'y'}, $h{ «'time'» };");
    }
}
