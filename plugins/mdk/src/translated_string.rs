use perllint_plugin_api::*;

declare_check! {
    /// Finds a string for translation that a translator cannot work with.
    ///
    /// The text in `N()` and `N_()` must be constant and whole, hold no literal tab, and agree with the
    /// values that follow it.
    ///
    /// ```perl,bad
    /// print N("Hello $name");
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// print N("Hello %s", $name);
    /// ```
    pub struct TranslatedString;
    word: "translated-string",
}

impl Check for TranslatedString {
    const KINDS: &[OpKind] = &[OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op.as_call().filter(|call| matches!(call.short_name(), "N" | "N_")) else {
            return;
        };
        let Some(text) = call.arguments().next() else { return };
        if let Some(value) = text
            .subtree()
            .find(|part| part.is(OpKind::VARIABLE))
            .filter(|_| text.is(OpKind::STRING) || is_joined(text))
        {
            lint.report(
                value,
                "a string with a variable in it cannot be looked up for translation",
            )
            .help("write `%s`, and pass the value after the string");
        }
        if let Some(tab) = text.as_quote().and_then(|string| string.content().find('\t')) {
            lint.report(text.head().part(tab..tab + 1), "a translator cannot see this tab")
                .help("write `\\t`");
        }
        if call.short_name() == "N_" {
            if op.user().is_some_and(is_joined) {
                lint.report(
                    op,
                    "`N_` marks this string, and what is joined to it will not be found",
                )
                .help("put the whole text in `N_`");
            }
        } else if let Some(format) =
            text.constant_string().and_then(|text| PrintfFormat::parse(&text).ok())
        {
            let given: Option<usize> = call.arguments().after(1).map(Op::list_length).sum();
            if let Some(given) = given.filter(|&given| given != format.values) {
                lint.report(
                    text.first_line(),
                    format!(
                        "this string has places for {} value{}, and gets {given}",
                        format.values,
                        if format.values == 1 { "" } else { "s" }
                    ),
                );
            }
        }
    }
}

fn is_joined(op: Op<'_>) -> bool {
    op.applied_operator() == Some(Operator::CONCAT)
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::TranslatedString;

    #[test]
    fn finds_each_fault() {
        check::<TranslatedString>(
            "N(\"a «$b»\"); N(\"a \" . «$b»); «N_(\"a\")» . $b; N(\"a«\t»b\"); N(«\"%s %d\"», $a); N(«\"a\"», $b);",
        );
    }

    #[test]
    fn leaves_sound_strings() {
        check::<TranslatedString>(
            r#"N("a %s", $b) . "\n"; N("%s %s", @a); N_("%s"); N($text); N("a\tb" . "c"); N("100%%");"#,
        );
    }
}
