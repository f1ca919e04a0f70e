use perllint_plugin_api::*;

declare_check! {
    /// Finds `select` with one argument.
    ///
    /// It changes where every `print` in the program goes.
    ///
    /// ```perl,bad
    /// select((select($log), $| = 1)[0]);
    /// ```
    ///
    /// ```perl,good
    /// $log->autoflush;
    /// ```
    pub struct OneArgSelect;
    word: "one-arg-select",
}

impl Check for OneArgSelect {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.as_builtin(Builtin::SELECT).is_some_and(|call| call.arguments().only().is_some()) {
            lint.report(op.head(), "`select` changes the default output handle")
                .help("name the handle in `print`, or call its `autoflush`");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::OneArgSelect;
    use perllint_plugin_test::check;

    #[test]
    fn only_with_one() {
        check::<OneArgSelect>("«select» $fh; $old = select; select($r, $w, $e, 1);");
    }
}
