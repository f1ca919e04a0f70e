use perllint_plugin_api::*;

declare_check! {
    /// Finds an arrow between two subscripts.
    ///
    /// ```perl,bad
    /// print $rows->[0]->{id};
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print $rows->[0]{id};
    /// ```
    pub struct NeedlessArrow;
    word: "needless-arrow",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for NeedlessArrow {
    const KINDS: &[OpKind] = &[OpKind::ELEMENT];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(element) = op.as_subscript().filter(|_| op.has(OpFlags::ARROW)) else { return };
        let Some(base) = element.base().as_subscript().filter(|base| {
            base.is(OpKind::ELEMENT) && base.sigil() != Sigil::GLOB && !base.has(OpFlags::BRACES)
        }) else {
            return;
        };
        let gap = base.span().between(op.head());
        // In a pattern, the arrow is what tells a subscript from a class or a count.
        let in_pattern = op.has(OpFlags::IN_STRING)
            && op.ancestors().find_map(Op::as_quote).is_some_and(|quote| quote.is(OpKind::PATTERN));
        if op.file().text(gap) == "->" && !in_pattern {
            lint.report(gap, "an arrow between subscripts is not needed")
                .fix(Fix::safe("remove the arrow").delete(gap));
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::NeedlessArrow;

    #[test]
    fn removes_them() {
        check::<NeedlessArrow>(r#"$r->{a}«->»{b}«->»[0]; "$r[0]«->»{a}";"#)
            .fixes_to(r#"$r->{a}{b}[0]; "$r[0]{a}";"#);
    }

    #[test]
    fn leaves_those_that_matter() {
        check::<NeedlessArrow>(
            "$r->{a}; f()->{a}; $r->m->[0]; $r->{a}->(); /$r->{a}->[10]/; *G{HASH}->{a};",
        );
    }
}
