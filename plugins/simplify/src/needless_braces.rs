use perllint_plugin_api::*;

declare_check! {
    /// Finds braces around a plain variable in a dereference.
    ///
    /// ```perl,bad
    /// print "@{$rows}\n" if %{$seen};
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print "@$rows\n" if %$seen;
    /// ```
    pub struct NeedlessBraces;
    word: "needless-braces",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for NeedlessBraces {
    const KINDS: &[OpKind] = &[OpKind::DEREF];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(dereference) = op.as_dereference().filter(|_| op.has(OpFlags::BRACES)) else {
            return;
        };
        let Some(variable) = dereference
            .reference()
            .as_variable()
            .filter(|variable| variable.has_plain_name() && variable.sigil() == Sigil::SCALAR)
        else {
            return;
        };
        let Some(open) = op.text().find('{') else { return };
        let braces = op.span().part(open..op.span().len());
        // In "${$count}th" they end the name.
        // In a pattern they also show that a `[` after them is no character class.
        let shows_subscript = op.has(OpFlags::IN_STRING)
            && op.has(OpFlags::CONTAINER)
            && op.ancestors().find_map(Op::as_quote).is_some_and(|quote| quote.is(OpKind::PATTERN));
        if !op.file().would_extend_name(braces.end) && !shows_subscript {
            let plain = format!("{}${}", op.text()[..open].trim_end(), variable.head_text());
            lint.report(op, format!("{} needs no braces", op.quoted()))
                .fix(Fix::safe("remove the braces").replace(op, plain));
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::NeedlessBraces;

    #[test]
    fn removes_them() {
        check::<NeedlessBraces>("«@{$a}», «%{ $b }», «${$c}»[0], «$#{$d}», «@{$e}»{1};")
            .fixes_to("@$a, %$b, $$c[0], $#$d, @$e{1};");
        check::<NeedlessBraces>("keys «%{$ rows }»;").fixes_to("keys %$rows;");
    }

    #[test]
    fn leaves_those_that_matter() {
        check::<NeedlessBraces>(
            r#"@{$a->{b}}, @{$a[0]}, @{f()}, "${$n}th ${$p}::x ${$p}'s", @{$$a}, ${$1}, /${$r}[@$r - 1]/;"#,
        );
    }
}
