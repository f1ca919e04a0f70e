use perllint_plugin_api::*;

declare_check! {
    /// Finds a glob written in angle brackets.
    ///
    /// It looks like reading a line, and becomes that if it holds only a variable.
    ///
    /// ```perl,bad
    /// my @scripts = <*.pl>;
    /// ```
    ///
    /// ```perl,fixed
    /// my @scripts = glob("*.pl");
    /// ```
    pub struct AngleGlob;
    word: "angle-glob",
    fix: Safety::SAFE,
}

impl Check for AngleGlob {
    const KINDS: &[OpKind] = &[OpKind::GLOB];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.is(OpKind::GLOB) {
            let pattern = op.head_text();
            let fix = Fix::safe("use `glob`")
                .replace(op, op.file().padded_before(op.span(), &format!("glob(\"{pattern}\")")));
            lint.report(op, "this glob is written in angle brackets").help("use `glob`").fix(
                (!pattern.contains(['"', '\\']) && !op.has(OpFlags::IN_STRING)).then_some(fix),
            );
        }
    }
}

#[cfg(test)]
mod tests {
    use super::AngleGlob;
    use perllint_plugin_test::check;

    #[test]
    fn globs_and_not_reads() {
        check::<AngleGlob>("@a = «<$dir/*>»; @b = <$fh>; @c = <STDIN>;")
            .fixes_to("@a = glob(\"$dir/*\"); @b = <$fh>; @c = <STDIN>;");
    }
}
