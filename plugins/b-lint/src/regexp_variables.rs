use perllint_plugin_api::*;

declare_check! {
    /// Finds `` $` ``, `$&` and `$'`.
    ///
    /// Before perl 5.20, one mention of any of them makes every match in the program copy its
    /// string.
    ///
    /// ```perl,bad
    /// print $& if $line =~ /\d+/;
    /// ```
    ///
    /// ```perl,good
    /// print $1 if $line =~ /(\d+)/;
    /// ```
    pub struct RegexpVariables {
        /// Whether to report English's `$PREMATCH`, `$MATCH` and `$POSTMATCH` too.
        english: bool = false,
    }
    word: "regexp-variables",
}

impl Check for RegexpVariables {
    const KINDS: &[OpKind] = &[OpKind::VARIABLE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(variable) = op.as_variable().filter(|variable| variable.sigil() == Sigil::SCALAR)
        else {
            return;
        };
        let long_name = match variable.name() {
            "`" => "PREMATCH",
            "&" => "MATCH",
            "'" => "POSTMATCH",
            name @ ("PREMATCH" | "MATCH" | "POSTMATCH")
                if self.english && !variable.is_lexical() =>
            {
                name
            }
            _ => return,
        };
        lint.report(op, format!("Use of regexp variable {variable}")).help(format!(
            "capture what you need, or use `${{^{long_name}}}` with the `/p` modifier"
        ));
    }
}

#[cfg(test)]
mod tests {
    use super::RegexpVariables;
    use perllint_plugin_test::check;

    #[test]
    fn all_three_in_code_and_in_strings() {
        check::<RegexpVariables>(r#"print «$`», «$&», «$'»; s/a/<«$&»>/; print "«$&»";"#)
            .says("Use of regexp variable $`");
    }

    #[test]
    fn their_cheap_kin_are_fine() {
        check::<RegexpVariables>("print $1, ${^MATCH}, $+, '$&';");
    }
}
