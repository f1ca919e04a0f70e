use perllint_plugin_api::*;

declare_check! {
    /// Finds one glob assigned to another, which aliases the scalar, array, hash, sub and handle at once.
    ///
    /// Where the right side names a sub, the unsafe fix aliases only that.
    ///
    /// ```perl,bad
    /// sub total { return 1 }
    /// *sum = *total;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// sub total { return 1 }
    /// *sum = \&total;
    /// ```
    pub struct GlobAlias;
    word: "glob-alias",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for GlobAlias {
    const KINDS: &[OpKind] = &[OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let glob =
            |op: Op<'_>| op.as_variable().is_some_and(|variable| variable.sigil() == Sigil::GLOB);
        let Some(assign) = op
            .as_assign()
            .filter(|assign| glob(assign.target().undeclared()) && glob(assign.value()))
        else {
            return;
        };
        let Some(source) = assign.value().as_variable() else { return };
        let sub = op
            .file()
            .index()
            .sub(source.qualifier().unwrap_or(op.package()), source.short_name())
            .found();
        let fix = sub.map(|_| {
            Fix::risky("alias only the sub").replace(source, format!("\\&{}", source.name()))
        });
        lint.report(op, "this aliases everything of that name")
            .help("assign a reference to the one thing that is meant")
            .fix(fix);
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::GlobAlias;

    #[test]
    fn finds_a_glob_on_each_side() {
        check::<GlobAlias>("«local *a = *b»;").has_no_fix();
    }

    #[test]
    fn leaves_references() {
        check::<GlobAlias>(r"*a = \&b; *a = sub { 1 }; my $fh = *STDOUT;");
    }
}
