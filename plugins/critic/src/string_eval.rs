use perllint_plugin_api::*;

declare_check! {
    /// Finds `eval` of a string.
    ///
    /// Its code is compiled again on each run, is hidden from `perl -c` and from perllint, and runs
    /// whatever gets into the string.
    ///
    /// ```perl,bad
    /// eval "print $total";
    /// ```
    ///
    /// ```perl,good
    /// eval { print $total };
    /// ```
    pub struct StringEval {
        /// Whether to allow a string that is just one `use` or `require`.
        allow_includes: bool = false,
    }
    word: "string-eval",
}

impl Check for StringEval {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(code) = op.as_builtin(Builtin::EVAL).and_then(|call| call.arguments().next())
        else {
            return;
        };
        if !(code.is_implicit() || self.allow_includes && only_loads(code.unparenthesized())) {
            lint.report(op.head(), "`eval` is given a string").help("give it a block");
        }
    }
}

/// A `package` may come before the `use` or `require`, and a number after it.
fn only_loads(code: Op<'_>) -> bool {
    let Some(code) =
        code.as_quote().filter(|quote| quote.interpolates() || !quote.content().contains("use $"))
    else {
        return false;
    };
    let mut statements = code
        .content()
        .split(';')
        .map(str::trim)
        .filter(|statement| !statement.is_empty())
        .peekable();
    statements.next_if(|statement| statement.starts_with("package "));
    let loads = statements
        .next()
        .is_some_and(|load| load.starts_with("use ") || load.starts_with("require "));
    statements.next_if(|statement| statement.parse::<f64>().is_ok());
    loads && statements.next().is_none()
}

#[cfg(test)]
mod tests {
    use super::StringEval;
    use perllint_plugin_test::{case, check};

    #[test]
    fn strings_and_not_blocks() {
        check::<StringEval>("«eval» 'a'; «eval»($code); eval { 1 };");
    }

    #[test]
    fn includes_can_be_allowed() {
        case::<StringEval>().options("allow-includes = true").check(r#"eval "require $m; 1"; eval 'package A; use B'; «eval» 'use A; f()'; «eval» 'use $m';"#);
    }
}
