use perllint_plugin_api::*;

declare_check! {
    /// Finds a named sub with a prototype in parentheses.
    ///
    /// A prototype does not check arguments; it changes how calls are parsed. The empty one of a constant,
    /// signatures and
    /// `:prototype` are not reported.
    ///
    /// ```perl,bad
    /// sub add($$) { $_[0] + $_[1] }
    /// ```
    ///
    /// ```perl,good
    /// use v5.36;
    /// sub add ($x, $y) { $x + $y }
    /// ```
    pub struct SubPrototype;
    word: "sub-prototype",
}

impl Check for SubPrototype {
    const KINDS: &[OpKind] = &[OpKind::SUB];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.is(OpKind::SUB)
            && op
                .children()
                .any(|part| part.is(OpKind::PROTOTYPE) && !part.head_text().trim().is_empty())
        {
            lint.report(op.span().to(op.head()), format!("`{}` has a prototype", op.head_text()))
                .help("remove it, or use a signature");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::SubPrototype;
    use perllint_plugin_test::check;

    #[test]
    fn a_signature_is_not_one() {
        check::<SubPrototype>(
            "sub a() {} «sub b»($); $c = sub ($) {}; use v5.36; sub d ($x) {} sub e :prototype($) {}",
        );
    }
}
