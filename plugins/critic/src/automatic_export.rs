use perllint_plugin_api::*;

declare_check! {
    /// Finds `@EXPORT`, declared with `our` or named in full.
    ///
    /// Its names land in each user's package unasked, and a new one can break those users.
    ///
    /// ```perl,bad
    /// our @EXPORT = qw(total);
    /// ```
    ///
    /// ```perl,good
    /// our @EXPORT_OK = qw(total);
    /// ```
    pub struct AutomaticExport {
        is_reported: bool,
    }
    word: "automatic-export",
    severity: Severity::NOTE,
}

impl Check for AutomaticExport {
    const KINDS: &[OpKind] = &[OpKind::VARIABLE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(list) =
            op.as_variable().filter(|list| op.is_array() && list.short_name() == "EXPORT")
        else {
            return;
        };
        if (list.qualifier().is_some() || list.is_declaration() && !list.is_lexical())
            && !self.is_reported
        {
            self.is_reported = true;
            lint.report(op, "these names are exported by default").help("use `@EXPORT_OK`");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::AutomaticExport;
    use perllint_plugin_test::check;

    #[test]
    fn once_for_a_file() {
        check::<AutomaticExport>("our @EXPORT_OK; our («@EXPORT», @ISA); @A::EXPORT = 1;");
        check::<AutomaticExport>("«@A::EXPORT» = 1;");
    }
}
