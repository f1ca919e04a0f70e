use perllint_plugin_api::*;

declare_check! {
    /// Finds parentheses that change nothing.
    ///
    /// It looks at a single `return` value, a comparison beside `&&` or `||`, a method call with no
    /// arguments, a statement modifier, and the target of an operator such as `||=`.
    ///
    /// ```perl,bad
    /// return ($cart->size()) if (($a eq $b) || $c);
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// return $cart->size if $a eq $b || $c;
    /// ```
    pub struct NeedlessParens;
    word: "needless-parens",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for NeedlessParens {
    const KINDS: &[OpKind] = &[OpKind::PARENS, OpKind::METHOD_CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let file = op.file();
        let (open, close) = match op.as_method_call() {
            Some(call)
                if op.has(OpFlags::PARENS)
                    && !op.has(OpFlags::INDIRECT)
                    && call.arguments().is_empty() =>
            {
                let parens = Span::new(op.head().end, op.span().end);
                let fix = Fix::safe("remove the parentheses")
                    .replace(parens, if file.would_extend_name(parens.end) { " " } else { "" });
                lint.report(parens, "a method call with no arguments needs no parentheses")
                    .fix(fix);
                return;
            }
            None if op.is(OpKind::PARENS) && is_needless(op) && op.first_line() == op.span() => {
                let inner = op.text()[1..op.span().len() - 1].trim();
                let start = op.text().find(inner).unwrap_or(1).max(1);
                (op.span().part(0..start), op.span().part(start + inner.len()..op.span().len()))
            }
            _ => return,
        };
        let before = if file.source()[..open.start as usize].ends_with(char::is_alphanumeric) {
            " "
        } else {
            ""
        };
        let after = if file.would_extend_name(close.end)
            || file.source()[close.end as usize..].starts_with(['&', '|'])
        {
            " "
        } else {
            ""
        };
        lint.report(op, "these parentheses change nothing")
            .fix(Fix::safe("remove the parentheses").replace(open, before).replace(close, after));
    }
}

fn is_needless(parens: Op<'_>) -> bool {
    let Some(parent) = parens.parent() else { return false };
    if let Some(modifier) = parent.as_modifier() {
        return modifier.control() == parens && parens.first_child().is_some();
    }
    let Some(inner) = parens.children().only() else { return false };
    if parens.file().text(Span::new(inner.span().end, parens.span().end)).contains([',', '=']) {
        return false;
    }
    match parent.kind() {
        OpKind::BUILTIN => {
            parent.is_builtin(Builtin::RETURN)
                && parent.children().only().is_some()
                && inner.binds_tighter_than(Precedence::COMMA)
        }
        OpKind::ASSIGN => parent.as_assign().is_some_and(|assign| {
            assign.target() == parens
                && !assign.is_plain()
                && assign.operator() != Operator::REPEAT
                && inner.is_scalar_place()
        }),
        OpKind::BINARY => {
            let is_logical = parent.applied_operator().is_some_and(|operator| {
                operator.short_circuits() && operator != Operator::DEFINED_OR
            });
            // Another first character could be read as an operator or a block.
            is_logical
                && inner.applied_operator().is_some_and(Operator::is_comparison)
                && inner.binds_tighter_than(Precedence::AND)
                && inner.text().starts_with(['$', '@'])
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::NeedlessParens;

    #[test]
    fn removes_them() {
        check::<NeedlessParens>("sub f { return«($n)» } sub g { return «( 1 + 2 )» }")
            .fixes_to("sub f { return $n } sub g { return 1 + 2 }");
        check::<NeedlessParens>("$x = «($a eq $b)»||$c; «($n)» ||= 1;")
            .fixes_to("$x = $a eq $b ||$c; $n ||= 1;");
        check::<NeedlessParens>("$o->size«()» + $o->$m«()»x 2; f() foreach«($a, $b)»;")
            .fixes_to("$o->size + $o->$m x 2; f() foreach $a, $b;");
    }

    #[test]
    fn leaves_those_that_matter() {
        check::<NeedlessParens>(
            "sub f { return (1, 2); return (); return ($a or $b); return (1) x 3; return (1)[0] }",
        );
        check::<NeedlessParens>(
            "($n) = f(); ($n) x= 2; ($a || $b) && $c; ($a == print 1) || $c; ($a < $b) + 1; f() for (); $f->();",
        );
    }
}
