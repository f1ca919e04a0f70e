use perllint_plugin_api::*;

declare_check! {
    /// Finds a sub that has the name of a builtin or a keyword.
    ///
    /// A plain call still reaches the builtin, whatever the reader expects.
    ///
    /// ```perl,bad
    /// sub open { 1 }
    /// ```
    ///
    /// ```perl,good
    /// sub open_shop { 1 }
    /// ```
    pub struct BuiltinHomonym {
        /// Names that may be used all the same.
        allow: Vec<String> = Vec::new(),
    }
    word: "builtin-homonym",
    severity: Severity::NOTE,
}

impl Check for BuiltinHomonym {
    const KINDS: &[OpKind] = &[OpKind::SUB];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(name) =
            op.as_sub().filter(|sub| sub.keyword() == Keyword::SUB).and_then(Sub::name)
        else {
            return;
        };
        let is_builtin = Builtin::from_name(name)
            .is_some_and(|builtin| !matches!(builtin, Builtin::ANY_OF | Builtin::ALL_OF));
        if (is_builtin || KEYWORDS.contains(&name))
            && !self.allow.iter().any(|allowed| allowed == name)
        {
            lint.report(
                op.span().to(op.head()),
                format!("`{name}` is also the name of a builtin or a keyword"),
            )
            .help("choose another name");
        }
    }
}

const KEYWORDS: &[&str] = &[
    "and", "catch", "cmp", "default", "defer", "else", "elsif", "eq", "finally", "for", "foreach",
    "format", "ge", "given", "gt", "if", "isa", "le", "local", "lt", "m", "my", "ne", "no", "not",
    "or", "our", "package", "q", "qq", "qr", "qw", "qx", "s", "state", "sub", "tr", "try",
    "unless", "until", "use", "when", "while", "x", "xor", "y",
];

#[cfg(test)]
mod tests {
    use super::BuiltinHomonym;
    use perllint_plugin_test::{case, check};

    #[test]
    fn builtins_and_keywords() {
        check::<BuiltinHomonym>(
            "«sub print» {} «sub default» {} sub import {} sub any {} sub A::open {}",
        );
        case::<BuiltinHomonym>().options("allow = ['print']").check("sub print {}");
    }
}
