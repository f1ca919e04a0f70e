use perllint_plugin_api::*;

declare_check! {
    /// Finds `return undef`.
    ///
    /// In list context that is a list of one item, which is true. The fix is unsafe, because a call
    /// inside a list then leaves no item in its place.
    ///
    /// ```perl,bad
    /// sub find { return undef unless @_; $_[0] }
    /// ```
    ///
    /// ```perl,fixed
    /// sub find { return unless @_; $_[0] }
    /// ```
    pub struct ReturnUndef;
    word: "return-undef",
    fix: Safety::UNSAFE,
}

impl Check for ReturnUndef {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(value) = op.as_builtin(Builtin::RETURN).and_then(|call| call.arguments().next())
        else {
            return;
        };
        let is_undef = |first: Op<'_>| {
            first.is_builtin(Builtin::UNDEF)
                && op.file().text(op.head().between(first.span())).trim().is_empty()
        };
        if value.subtree().take(2).any(is_undef) {
            let fix = (op.children().only() == Some(value) && value.text() == "undef").then(|| {
                Fix::risky("use a bare `return`").delete(Span::new(op.head().end, value.span().end))
            });
            lint.report(op.head().to(value.span()), "`return undef` gives a true list")
                .help("use a bare `return`")
                .fix(fix);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ReturnUndef;
    use perllint_plugin_test::check;

    #[test]
    fn unless_in_parentheses() {
        check::<ReturnUndef>(
            "sub f { $x or «return undef»; return; return (undef, 1); return $x // undef }",
        )
        .unsafe_fixes_to("sub f { $x or return; return; return (undef, 1); return $x // undef }");
    }
}
