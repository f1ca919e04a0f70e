use perllint_plugin_api::*;

declare_check! {
    /// Finds a pattern that matches one fixed string from end to end.
    ///
    /// The fix is unsafe: `$` also matches before a final newline, and a match resets `$1`.
    ///
    /// ```perl,bad
    /// print "agreed\n" if $answer =~ /^yes$/;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print "agreed\n" if $answer eq 'yes';
    /// ```
    pub struct PreferEq;
    word: "prefer-eq",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for PreferEq {
    const KINDS: &[OpKind] = &[OpKind::MATCH];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(pattern) = op
            .as_pattern_op()
            .filter(|pattern| op.is(OpKind::MATCH) && pattern.modifiers().is_empty())
        else {
            return;
        };
        let content = pattern.pattern().content();
        let inner = content
            .strip_prefix('^')
            .or_else(|| content.strip_prefix("\\A"))
            .and_then(|rest| rest.strip_suffix('$').or_else(|| rest.strip_suffix("\\z")));
        let Some(text) = inner.filter(|text| {
            text.chars()
                .all(|character| character.is_alphanumeric() || "_-,:;=/ ".contains(character))
        }) else {
            return;
        };
        let Some(subject) =
            pattern.subject().filter(|_| !op.pragmas().has(Pragma::REGEX_MODIFIERS))
        else {
            return;
        };
        let whole = pattern.binding_operator().map_or(op, Binary::op);
        let operator =
            if whole.applied_operator() == Some(Operator::NOT_BIND) { "ne" } else { "eq" };
        let comparison = format!(
            "{} {operator} '{text}'",
            if subject.is_implicit() { "$_" } else { subject.text() }
        );
        let fix = Fix::risky(format!("use `{operator}`"))
            .replace(whole, whole.fitted(&comparison, Precedence::EQUALITY));
        // A match that fails gives no item to a list, and `eq` gives one.
        let is_a_list = operator == "eq" && whole.context() == Context::LIST;
        lint.report(op, format!("this pattern matches only `{text}`"))
            .help(format!("use `{operator}`"))
            .fix((!op.has(OpFlags::IN_STRING) && !is_a_list).then_some(fix));
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferEq;

    #[test]
    fn compares_instead() {
        check::<PreferEq>(r"$s !~ «/\Aa b\z/»; !«/^x$/»;")
            .fixes_to(r"$s !~ /\Aa b\z/; !/^x$/;")
            .unsafe_fixes_to("$s ne 'a b'; !($_ eq 'x');");
    }

    #[test]
    fn leaves_real_patterns() {
        check::<PreferEq>("/^a.b$/; /^a$/i; /^a/; /^$a$/; split /^a$/; /^a|b$/;");
    }

    #[test]
    fn a_match_in_a_list_has_no_fix() {
        check::<PreferEq>("@b = map { «/^b$/» } @a;").has_no_fix();
    }
}
