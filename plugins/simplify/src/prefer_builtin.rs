use perllint_plugin_api::*;

declare_check! {
    /// Finds a command run for something that Perl does itself.
    ///
    /// The fix is unsafe: a builtin prints no message when it fails, and expands no wildcard.
    ///
    /// ```perl,bad
    /// system('mkdir', $dir);
    /// 1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// mkdir($dir);
    /// 1;
    /// ```
    pub struct PreferBuiltin;
    word: "prefer-builtin",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for PreferBuiltin {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(words) = op.as_builtin_call().and_then(BuiltinCall::command_words) else { return };
        let fixed: Vec<&str> = words.iter().map_while(CommandWord::option_or_program).collect();
        let operands: Vec<String> = words[fixed.len()..].iter().map(CommandWord::as_code).collect();
        let builtin = match (fixed.as_slice(), operands.len()) {
            (["mkdir"], 1) => "mkdir",
            (["rmdir"], 1) => "rmdir",
            (["rm"] | ["rm", "-f"], 1..) => "unlink",
            (["mv"] | ["mv", "-f"], 2) => "rename",
            (["ln"], 2) => "link",
            (["ln", "-s"], 2) => "symlink",
            _ => return,
        };
        // `system` gives 0 for success, and a builtin for failure.
        let fix = (op.context() == Context::VOID).then(|| {
            Fix::risky(format!("use `{builtin}`"))
                .replace(op, format!("{builtin}({})", operands.join(", ")))
        });
        lint.report(op.first_line(), format!("Perl's own `{builtin}` does this without a process"))
            .fix(fix);
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferBuiltin;

    #[test]
    fn calls_the_builtin() {
        check::<PreferBuiltin>(r#"«system "rm -f $a $h{b}"»; «system('ln', '-s', $a, 'b')»; 1;"#)
            .unsafe_fixes_to("unlink($a, $h{b}); symlink($a, 'b'); 1;");
        check::<PreferBuiltin>("«system('rmdir', $d)» == 0 or die;").has_no_fix();
    }

    #[test]
    fn leaves_what_has_none() {
        check::<PreferBuiltin>(
            r#"system 'mkdir', '-p', $d; system 'rm', '-r', $d; system "rm $d/*"; system 'mkdir', @dirs; system $cmd; system "mv $a $b && ls";"#,
        );
    }
}
