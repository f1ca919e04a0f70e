use perllint_plugin_api::*;

declare_check! {
    /// Finds `@EXPORT` in a module that uses Exporter.
    ///
    /// Its names land in each user's package unasked, and a new one can break those users.
    ///
    /// ```perl,bad
    /// use Exporter 'import';
    /// our @EXPORT = qw(total);
    /// ```
    ///
    /// ```perl,good
    /// use Exporter 'import';
    /// our @EXPORT_OK = qw(total);
    /// ```
    pub struct AutomaticExport;
    word: "automatic-export",
    severity: Severity::NOTE,
}

impl Check for AutomaticExport {
    const KINDS: &[OpKind] = &[];

    fn start_file(&mut self, lint: &mut Lint<'_>) {
        let file = lint.file();
        if !file.source().contains("@EXPORT") && !file.source().contains("::EXPORT")
            || !file.ops().any(loads_exporter)
        {
            return;
        }
        let lists = || {
            file.ops()
                .filter(|op| op.is_array())
                .filter_map(Op::as_variable)
                .filter(|list| list.short_name() == "EXPORT")
        };
        let declared = lists()
            .find(|list| list.is_declaration() && !list.is_lexical())
            .map(|list| list.statement().map_or(list.span(), |whole| whole.first_line()));
        let place = declared
            .or_else(|| file.ops().find(|&op| declares_with_vars(op)).map(Op::first_line))
            .or_else(|| lists().find(|list| list.qualifier().is_some()).map(|list| list.span()));
        if let Some(place) = place {
            lint.report(place, "names are exported by default").help("use `@EXPORT_OK`");
        }
    }
}

fn loads_exporter(op: Op<'_>) -> bool {
    (op.is(OpKind::USE) || op.is_builtin(Builtin::REQUIRE)) && op.text().contains("Exporter")
}

fn declares_with_vars(op: Op<'_>) -> bool {
    let mut words = op.text().split(|c: char| !c.is_alphanumeric() && c != '@' && c != '_');
    op.is(OpKind::USE) && op.head_text() == "vars" && words.any(|word| word == "@EXPORT")
}

#[cfg(test)]
mod tests {
    use super::AutomaticExport;
    use perllint_plugin_test::check;

    #[test]
    fn once_for_a_file() {
        check::<AutomaticExport>(
            "use Exporter; our @EXPORT_OK; «our (@EXPORT, @ISA);» @A::EXPORT = 1;",
        );
        check::<AutomaticExport>("use base 'Exporter'; «@A::EXPORT» = 1;");
        check::<AutomaticExport>("require Exporter; «use vars qw(@EXPORT)»;");
        check::<AutomaticExport>("use Exporter; use vars '@EXPORT_OK';");
    }
}
