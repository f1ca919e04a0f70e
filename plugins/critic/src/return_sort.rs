use perllint_plugin_api::*;

declare_check! {
    /// Finds `return sort`.
    ///
    /// What `sort` gives in scalar context is not defined, and the caller chooses the context.
    ///
    /// ```perl,bad
    /// sub names { return sort keys %ages }
    /// ```
    ///
    /// ```perl,good
    /// sub names { my @names = sort keys %ages; return @names }
    /// ```
    pub struct ReturnSort;
    word: "return-sort",
}

impl Check for ReturnSort {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(value) = op.as_builtin(Builtin::RETURN).and_then(|call| call.arguments().next())
        else {
            return;
        };
        if value.is_builtin(Builtin::SORT) {
            lint.report(op.head().to(value.head()), "the result of `sort` is returned as it is")
                .help("put it into an array first");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ReturnSort;
    use perllint_plugin_test::check;

    #[test]
    fn directly_only() {
        check::<ReturnSort>("sub f { «return sort» @a; return reverse sort @a; return [sort @a] }");
    }
}
