use perllint_plugin_api::*;

declare_check! {
    /// Finds `select` used only to sleep.
    ///
    /// Few readers know that idiom, and Time::HiRes has a `sleep` that takes fractions.
    ///
    /// ```perl,bad
    /// select undef, undef, undef, 0.25;
    /// ```
    ///
    /// ```perl,good
    /// use Time::HiRes 'sleep';
    /// sleep 0.25;
    /// ```
    pub struct SleepViaSelect;
    word: "sleep-via-select",
}

impl Check for SleepViaSelect {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some([read, write, error, _]) =
            op.as_builtin(Builtin::SELECT).and_then(|call| call.arguments().exactly())
        else {
            return;
        };
        if [read, write, error].iter().all(|set| set.is_builtin(Builtin::UNDEF)) {
            lint.report(op, "`select` is used to sleep").help("use `Time::HiRes::sleep`");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::SleepViaSelect;
    use perllint_plugin_test::check;

    #[test]
    fn only_with_no_handles() {
        check::<SleepViaSelect>(
            "«select(undef, undef, undef, $t)»; select($r, undef, undef, 1); select STDOUT;",
        );
    }
}
