use perllint_plugin_api::*;

declare_check! {
    /// Finds `$_ =~` before a pattern, which works on `$_` anyway.
    ///
    /// ```perl,bad
    /// print if $_ =~ /x/ and $_ !~ /y/;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print if /x/ and !/y/;
    /// ```
    pub struct NeedlessTopic;
    word: "needless-topic",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for NeedlessTopic {
    const KINDS: &[OpKind] = &[OpKind::BINARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(binding) = op
            .as_binary()
            .filter(|binary| binary.operator().is_binding() && binary.left().is_topic())
        else {
            return;
        };
        let Some(pattern) =
            binding.right().as_pattern_op().filter(|pattern| !pattern.is(OpKind::REGEX))
        else {
            return;
        };
        // A bare pattern there would belong to the operator around it, or be read as a division.
        let is_captive = op.user().is_some_and(|user| {
            user.is_builtin(Builtin::SPLIT)
                || user.applied_operator().is_some_and(|operator| {
                    operator.is_binding() || operator == Operator::SMARTMATCH
                })
        });
        let is_argument = op.starts_bare_arguments()
            && !op.parent().is_some_and(|call| {
                call.is_builtin(Builtin::GREP) || call.is_builtin(Builtin::RETURN)
            });
        if !is_captive && !is_argument {
            let needless = Span::new(op.span().start, pattern.span().start);
            let negation = if binding.operator() == Operator::NOT_BIND { "!" } else { "" };
            let space = if op.file().source()[..needless.start as usize]
                .ends_with([' ', '(', '{', '\t', '\n'])
                || needless.start == 0
            {
                ""
            } else {
                " "
            };
            let fix = Fix::safe("remove `$_`").replace(needless, format!("{space}{negation}"));
            lint.report(binding.left().span().to(op.head()), "a pattern works on `$_` anyway")
                .fix(fix);
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::NeedlessTopic;

    #[test]
    fn removes_it() {
        check::<NeedlessTopic>("«$_ =~» s/a/b/; f() if«$_=~»m/a/; grep «$_ !~» /a/, @a;")
            .fixes_to("s/a/b/; f() if m/a/; grep !/a/, @a;");
    }

    #[test]
    fn leaves_other_bindings() {
        check::<NeedlessTopic>(
            "$s =~ /a/; $_ =~ $re; $_ =~ qr/a/; print $fh $_ =~ /a/; $_[0] =~ /a/;",
        );
    }
}
