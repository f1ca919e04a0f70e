use std::collections::HashSet;

use perllint_plugin_api::*;

declare_check! {
    /// Finds a variable named `$_name` that is used. The underscore is kept for those that are not.
    ///
    /// The fix drops the underscore, if no other variable in the file has that name.
    ///
    /// ```perl,bad
    /// my ($_size) = @_;
    /// print $_size;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// my ($size) = @_;
    /// print $size;
    /// ```
    pub struct UnderscoreVariable;
    word: "underscore-variable",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for UnderscoreVariable {
    const KINDS: &[OpKind] = &[];

    fn end_file(&mut self, lint: &mut Lint<'_>) {
        let file = lint.file();
        let mut taken = None;
        for binding in file
            .bindings()
            .filter(|binding| binding.kind() == BindingKind::MY && binding.sigil() != Sigil::CODE)
        {
            let Some(plain) = binding
                .name()
                .strip_prefix('_')
                .filter(|rest| rest.starts_with(char::is_alphabetic))
            else {
                continue;
            };
            let Some(first_use) = binding.uses().next() else { continue };
            let taken = taken.get_or_insert_with(|| {
                file.ops()
                    .filter_map(Op::as_variable)
                    .map(Variable::name)
                    .chain(["a", "b", "self"])
                    .collect::<HashSet<_>>()
            });
            let mentions = || binding.uses().chain([binding.declaration()]);
            let can_fix = !taken.contains(plain)
                && !binding.is_visible_to_eval()
                && plain != plain.to_uppercase()
                && mentions().all(|op| op.head_text() == binding.name());
            let fix = can_fix.then(|| {
                mentions().fold(Fix::safe("drop the underscore"), |fix, op| {
                    fix.delete(op.head().part(0..1))
                })
            });
            lint.report(
                binding.declaration(),
                format!("`{binding}` is used, but is named as if it were not"),
            )
            .label(first_use, "used here")
            .fix(fix);
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::UnderscoreVariable;

    #[test]
    fn renames_every_mention() {
        check::<UnderscoreVariable>(r#"my «@_rows»; print "$_rows[0] @{_rows}", $#_rows;"#)
            .fixes_to(r#"my @rows; print "$rows[0] @{rows}", $#rows;"#);
        check::<UnderscoreVariable>("my ($n, «$_n»); print $_n;").has_no_fix();
    }

    #[test]
    fn leaves_unused_ones() {
        check::<UnderscoreVariable>(
            "my ($_unused, $n) = @_; print $_, $n; our $_private; print $_private;",
        );
    }
}
