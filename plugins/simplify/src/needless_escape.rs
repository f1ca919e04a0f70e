use perllint_plugin_api::*;

use crate::pieces::{Piece, pieces};

declare_check! {
    /// Finds a backslash that other quotes would save, or that a pattern does not need.
    ///
    /// The fix is unsafe in `qr//`, whose text a program can read.
    ///
    /// ```perl,bad
    /// print "cost \$5" if $path =~ /^\/tmp\;/;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print 'cost $5' if $path =~ m!^/tmp;!;
    /// ```
    pub struct NeedlessEscape;
    word: "needless-escape",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for NeedlessEscape {
    const KINDS: &[OpKind] = &[OpKind::STRING, OpKind::MATCH, OpKind::SUBSTITUTE, OpKind::REGEX];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.has(OpFlags::IN_STRING) {
            return;
        }
        if let Some(string) = op.as_quote().filter(|string| {
            op.is(OpKind::STRING) && string.form() == QuoteForm::PLAIN && string.interpolates()
        }) {
            check_string(string, lint);
        } else if let Some(pattern) = op.as_pattern_op().filter(|_| !op.is(OpKind::TRANSLITERATE)) {
            check_slashes(pattern, lint);
            check_punctuation(pattern, lint);
        }
    }
}

fn check_string(string: Quote<'_>, lint: &mut Lint<'_>) {
    let content = string.content();
    if !content.contains('\\') {
        return;
    }
    let escapes: Vec<Piece> = pieces(string).filter(|piece| piece.is_escaped).collect();
    let is_plain = string.interpolated().is_empty() && !content.contains('\'');
    let (needless, open, close): (&[char], _, _) =
        match is_plain && escapes.iter().all(|piece| matches!(piece.character, '$' | '@' | '"')) {
            true => (&['$', '@', '"'], "'", "'"),
            false
                if !content.contains(['(', ')'])
                    && string.interpolated().all(|op| !op.text().contains('\\')) =>
            {
                (&['"'], "qq(", ")")
            }
            false => return,
        };
    let backslashes: Vec<Span> = escapes
        .iter()
        .filter(|piece| needless.contains(&piece.character))
        .map(Piece::backslash)
        .collect();
    if backslashes.is_empty() || content.contains("$\\") || content.contains("\\c") {
        return;
    }
    let (file, span) = (string.file(), string.span());
    let opener = Span::new(span.start, span.start + 1);
    let fix = Fix::safe(format!("use `{open}{close}`"))
        .replace(opener, file.padded_before(opener, open))
        .replace(Span::new(span.end - 1, span.end), close);
    lint.report(string.first_line(), format!("`{open}{close}` would save the backslashes"))
        .fix(backslashes.into_iter().fold(fix, Fix::delete));
}

fn check_slashes(op: PatternOp<'_>, lint: &mut Lint<'_>) {
    if op.pattern().delimiters() != Some(('/', '/'))
        || !op.text().contains("\\/")
        || op.modifiers().contains('e')
    {
        return;
    }
    let parts = || [Some(op.pattern()), op.replacement()].into_iter().flatten();
    let Some(delimiter) =
        ['!', ',', '|'].into_iter().find(|&delimiter| !op.text().contains(delimiter))
    else {
        return;
    };
    let is_intricate = op.text().contains("$\\/")
        || op.text().contains("\\Q")
        || parts().flat_map(Quote::interpolated).any(|op| op.text().contains('/'));
    let slashes: Vec<Span> = parts()
        .flat_map(pieces)
        .filter(|piece| piece.is_escaped && piece.character == '/')
        .map(|piece| piece.backslash())
        .collect();
    if let Some(fix) = op.redelimited(delimiter).filter(|_| !is_intricate && !slashes.is_empty()) {
        let fix = slashes.into_iter().fold(fix, Fix::delete).safe_if(!op.is(OpKind::REGEX));
        lint.report(
            op.first_line(),
            format!("`{delimiter}` as the delimiter would save the backslashes"),
        )
        .fix(fix);
    }
}

fn check_punctuation(op: PatternOp<'_>, lint: &mut Lint<'_>) {
    let (pattern, file) = (op.pattern(), op.file());
    let content = pattern.content();
    if !content.contains('\\') || content.contains("\\Q") {
        return;
    }
    // Each of these has a meaning in some construct: `{1,2}`, `[:alpha:]`, `(?<=`, `\k'name'`.
    let has_constructs = ["(?", "(*", "[:", "[\\:", "[\\=", "\\k", "\\g", "\\c", "{"]
        .iter()
        .any(|opener| content.contains(opener));
    let ordinary = if has_constructs { ";%~\"" } else { ";%~\",:=!&'<>/" };
    let (open, close) = pattern.delimiters().unwrap_or_default();
    for piece in pieces(pattern).filter(|piece| {
        piece.is_escaped
            && ordinary.contains(piece.character)
            && ![open, close].contains(&piece.character)
    }) {
        // After a sigil or a variable, the character could become part of a name.
        if !piece.follows_variable
            && !file.source()[..piece.span.start as usize].ends_with(['$', '@', '-'])
        {
            let fix = Fix::safe("remove the backslash")
                .delete(piece.backslash())
                .safe_if(!op.is(OpKind::REGEX));
            lint.report(
                piece.span,
                format!("`{}` needs no backslash in a pattern", piece.character),
            )
            .fix(fix);
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::NeedlessEscape;

    #[test]
    fn changes_the_quotes() {
        check::<NeedlessEscape>(r#"print«"a\@b"», «"say \"$w\"\n"»;"#)
            .fixes_to(r#"print 'a@b', qq(say "$w"\n);"#);
        check::<NeedlessEscape>(r"«/\/tmp/», «s/\/$a/\/b!/g»;").fixes_to("m!/tmp!, s,/$a,/b!,g;");
    }

    #[test]
    fn removes_the_backslash() {
        check::<NeedlessEscape>(r"/a«\;»b«\=»c/;").fixes_to("/a;b=c/;");
        check::<NeedlessEscape>(r"qr/«\;»/;").fixes_to(r"qr/\;/;").unsafe_fixes_to("qr/;/;");
    }

    #[test]
    fn leaves_those_that_matter() {
        check::<NeedlessEscape>(
            r#""\$a\n", "it's \$5", "(\"$a\")", '\$', /\.\\;/, /$a\:b/, /$a:\:b/, /a{1\,2}/, m!\!!, /\Q\;/, /a$\;/;"#,
        );
    }
}
