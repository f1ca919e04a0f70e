use perllint_plugin_api::*;

declare_check! {
    /// Finds an element reached with a double sigil instead of an arrow.
    ///
    /// ```perl,bad
    /// print $$row{id};
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print $row->{id};
    /// ```
    pub struct SigilDeref;
    word: "sigil-deref",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for SigilDeref {
    const KINDS: &[OpKind] = &[OpKind::ELEMENT];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(element) = op
            .as_subscript()
            .filter(|element| op.is(OpKind::ELEMENT) && element.sigil() != Sigil::GLOB)
        else {
            return;
        };
        let Some(base) = element
            .base()
            .as_dereference()
            .filter(|base| base.has(OpFlags::CONTAINER) && !base.has(OpFlags::POSTFIX))
        else {
            return;
        };
        let reference = base.reference();
        let takes_arrow = reference.is(OpKind::ELEMENT)
            || reference.as_variable().is_some_and(|variable| {
                variable.has_plain_name() && variable.sigil() == Sigil::SCALAR
            });
        // Inside a string, only what has no space in it can stand without braces.
        if takes_arrow && !(op.has(OpFlags::IN_STRING) && reference.is(OpKind::ELEMENT)) {
            let arrowed = format!("{}->", reference.text());
            lint.report(base, "this element is reached with a double sigil")
                .help(format!("write `{arrowed}`"))
                .fix(Fix::safe("use an arrow").replace(base, arrowed));
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::SigilDeref;

    #[test]
    fn uses_an_arrow() {
        check::<SigilDeref>(r#"«$$r»[0]{a}, «${$r}»{a}, «${ $h{a} }»[1], "«$$r»{a}";"#)
            .fixes_to(r#"$r->[0]{a}, $r->{a}, $h{a}->[1], "$r->{a}";"#);
    }

    #[test]
    fn leaves_the_rest() {
        check::<SigilDeref>("$r->{a}, $$r, @$r[0, 1], $$r->{a}, ${*$fh}{a};");
    }
}
