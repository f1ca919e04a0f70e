use perllint_plugin_api::*;

declare_check! {
    /// Finds a match that is not written as a plain pattern on a variable of your own.
    ///
    /// That is a string or a `qr//` after `=~`, a match on `$1`, and a pattern over several lines
    /// without `/x`.
    ///
    /// ```perl,bad
    /// print if $s =~ "text" or $s =~ qr/x/i;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print if $s =~ /text/ or $s =~ m/x/i;
    /// ```
    pub struct PatternForm;
    word: "pattern-form",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for PatternForm {
    const KINDS: &[OpKind] = &[OpKind::BINARY, OpKind::MATCH, OpKind::REGEX, OpKind::SUBSTITUTE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(binding) = op.as_binary().filter(|binary| binary.operator().is_binding()) {
            check_binding(binding, lint);
        } else if let Some(pattern) = op
            .as_pattern_op()
            .filter(|pattern| !op.is(OpKind::TRANSLITERATE) && !pattern.modifiers().contains('x'))
            && pattern.pattern().content().contains('\n')
            && !op.pragmas().has(Pragma::REGEX_MODIFIERS)
        {
            lint.report(op.first_line(), "this pattern runs over several lines without `/x`")
                .help("add `/x`, or write the line ends as `\\n`");
        }
    }
}

fn check_binding(binding: Binary<'_>, lint: &mut Lint<'_>) {
    let (subject, pattern) = (binding.left(), binding.right());
    if subject.as_variable().is_some_and(Variable::is_capture) {
        lint.report(subject, format!("a match on {} replaces that very capture", subject.quoted()))
            .help("copy it to a variable first");
    }
    // An empty `//` means the last successful pattern, which an empty `qr//` does not.
    let is_fixable = |content: &str| !content.is_empty() && !pattern.has(OpFlags::IN_STRING);
    if let Some(string) = pattern.as_quote().filter(|_| pattern.is(OpKind::STRING)) {
        let is_same_as_pattern = !string.content().contains(['\\', '/', '$', '@'])
            && string.form() != QuoteForm::HEREDOC;
        let slashed = binding.file().padded(pattern.span(), &format!("/{}/", string.content()));
        let fix = (is_same_as_pattern && is_fixable(string.content()))
            .then(|| Fix::safe("use `//`").replace(pattern, slashed));
        lint.report(pattern, "this string is used as a pattern")
            .help("write it as `/.../`")
            .fix(fix);
    } else if let Some(regex) = pattern.as_pattern_op().filter(|_| pattern.is(OpKind::REGEX)) {
        let operator = pattern.span().part(0..2);
        let is_literal = regex.pattern().literal_parts().next().is_some()
            && regex.pattern().delimiters().is_some_and(|(open, _)| open != '?');
        let fix = (is_literal && is_fixable(regex.pattern().content()))
            .then(|| Fix::safe("use `m`").replace(operator, "m"));
        lint.report(operator, "`qr` builds a pattern that is only matched here")
            .help("match with `m`")
            .fix(fix);
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PatternForm;

    #[test]
    fn finds_each_form() {
        check::<PatternForm>("$s =~ «'a.b'»or 1;").fixes_to("$s =~ /a.b/ or 1;");
        check::<PatternForm>("$s =~ «\"^$a\\\\d\"»; $s =~ «qr»/$a/; «$1» =~ /a/; «/a»\nb/;")
            .has_no_fix();
    }

    #[test]
    fn leaves_plain_patterns() {
        check::<PatternForm>("$s =~ /a/; $s =~ $re; my $re = qr/a/; /a\nb/x;");
    }
}
