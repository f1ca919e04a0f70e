use perllint_plugin_api::*;

declare_check! {
    /// Finds a file handle that is a bareword, and so is global to its package.
    ///
    /// ```perl,bad
    /// open LOG, '<', $path or die;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// open my $log, '<', $path or die;
    /// ```
    pub struct BarewordHandle;
    word: "bareword-handle",
    severity: Severity::NOTE,
}

impl Check for BarewordHandle {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op.as_builtin_call() else { return };
        for (position, handle) in call.arguments().take(2).enumerate() {
            let is_standard =
                matches!(handle.text(), "STDIN" | "STDOUT" | "STDERR" | "ARGV" | "ARGVOUT");
            if handle.is(OpKind::BAREWORD)
                && !is_standard
                && call.builtin().takes(position) == Some(Takes::NEW_HANDLE)
            {
                lint.report(handle, format!("the handle {} is a bareword", handle.quoted()))
                    .help("use a lexical, as in `my $handle`")
                    .metadata("builtin", call.builtin().name());
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::BarewordHandle;

    #[test]
    fn finds_each_new_handle() {
        check::<BarewordHandle>("open «F», $f; opendir(«D», $d); pipe «R», «W»;");
    }

    #[test]
    fn leaves_the_rest() {
        check::<BarewordHandle>("open my $fh, $f; open STDERR, '>', $f; close F; print F 1;");
    }
}
