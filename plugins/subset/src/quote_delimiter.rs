use perllint_plugin_api::*;

declare_check! {
    /// Finds delimiters other than `qw()`, `q()`, `qq()`, backticks, and `/`, `!`, `,` or `|` for patterns.
    ///
    /// There is a fix where the text holds nothing that the new delimiter would clash with.
    ///
    /// ```perl,bad
    /// my @words = qw/a b/;
    /// print if m{a+};
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// my @words = qw(a b);
    /// print if m/a+/;
    /// ```
    pub struct QuoteDelimiter;
    word: "quote-delimiter",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for QuoteDelimiter {
    const KINDS: &[OpKind] = &[
        OpKind::STRING,
        OpKind::WORDS,
        OpKind::COMMAND,
        OpKind::MATCH,
        OpKind::REGEX,
        OpKind::SUBSTITUTE,
        OpKind::TRANSLITERATE,
    ];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(pattern) = op.as_pattern_op() {
            check_pattern(pattern, lint);
        } else if let Some(quote) = op.as_quote().filter(|quote| {
            quote.form() == QuoteForm::OPERATOR
                && matches!(op.kind(), OpKind::STRING | OpKind::WORDS | OpKind::COMMAND)
        }) {
            check_quote(quote, lint);
        }
    }
}

const PATTERN_DELIMITERS: [char; 4] = ['/', '!', ',', '|'];

fn check_pattern(op: PatternOp<'_>, lint: &mut Lint<'_>) {
    let parts = || [Some(op.pattern()), op.replacement()].into_iter().flatten();
    let Some((open, _)) =
        parts().filter_map(Quote::delimiters).find(|(open, _)| !PATTERN_DELIMITERS.contains(open))
    else {
        return;
    };
    let is_free = |delimiter: &char| parts().all(|part| !part.content().contains(*delimiter));
    let fix = PATTERN_DELIMITERS
        .into_iter()
        .find(is_free)
        .filter(|_| !parts().any(escapes_its_delimiter))
        .and_then(|delimiter| op.redelimited(delimiter));
    lint.report(
        Span::new(op.span().start, op.pattern().span().start),
        format!("`{open}` delimits this pattern"),
    )
    .help("use `/`, `!`, `,` or `|`")
    .fix(fix);
}

fn check_quote(quote: Quote<'_>, lint: &mut Lint<'_>) {
    let Some((open, _)) = quote.delimiters() else { return };
    let (opener, closer) = (
        Span::new(quote.span().start, quote.head().start),
        Span::new(quote.head().end, quote.span().end),
    );
    let (wanted, close, fits) = match quote.kind() {
        OpKind::COMMAND => {
            ("`".to_owned(), "`", quote.interpolates() && !quote.content().contains('`'))
        }
        _ if open == '(' => return,
        _ => {
            let operator: String =
                quote.text().chars().take_while(char::is_ascii_alphabetic).collect();
            (format!("{operator}("), ")", is_balanced(quote.content()))
        }
    };
    let can_fix = fits && !escapes_its_delimiter(quote) && !quote.has(OpFlags::IN_STRING);
    let fix = can_fix.then(|| {
        Fix::safe("change the delimiters").replace(opener, &wanted).replace(closer, close)
    });
    let help = if quote.is(OpKind::COMMAND) {
        "use backticks".to_owned()
    } else {
        format!("use `{wanted})`")
    };
    lint.report(opener, format!("`{open}` delimits this text")).help(help).fix(fix);
}

/// A backslash before a delimiter means something else once that is no longer the delimiter.
fn escapes_its_delimiter(quote: Quote<'_>) -> bool {
    quote.delimiters().is_some_and(|(open, close)| {
        [open, close].iter().any(|delimiter| quote.content().contains(&format!("\\{delimiter}")))
    })
}

fn is_balanced(text: &str) -> bool {
    let depth = text.chars().try_fold(0usize, |depth, character| match character {
        '(' => Some(depth + 1),
        ')' => depth.checked_sub(1),
        _ => Some(depth),
    });
    depth == Some(0) && !text.contains("\\(") && !text.contains("\\)")
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::QuoteDelimiter;

    #[test]
    fn changes_delimiters() {
        check::<QuoteDelimiter>("«q{»a(b)}, «qq[»$a], «qx{»ls}, «s{»/}{b}g, «tr#»a#b#;")
            .fixes_to("q(a(b)), qq($a), `ls`, s!/!b!g, tr/a/b/;");
        check::<QuoteDelimiter>("«q{»)};").has_no_fix();
        check::<QuoteDelimiter>(r"«m#»a\#b#;").has_no_fix();
        check::<QuoteDelimiter>("«m'»$a';").has_no_fix();
    }

    #[test]
    fn keeps_the_operator_apart_from_a_colon() {
        check::<QuoteDelimiter>("«s:»a:b:").fixes_to("s/a/b/");
    }

    #[test]
    fn leaves_the_usual_ones() {
        check::<QuoteDelimiter>(r#"q(a), qw(a), 'a', "a", `a`, /a/, m!a!, s,a,b,, qr|a|;"#);
    }
}
