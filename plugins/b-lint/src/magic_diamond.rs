use perllint_plugin_api::*;

declare_check! {
    /// Finds `<>` and the other ways to read from `ARGV`.
    ///
    /// They open each argument with the two-argument `open`, so a file named `rm *|` is run as a
    /// command. `<<>>` takes each name as it is. The fix is unsafe: it needs perl 5.22, and `-` no
    /// longer means standard input.
    ///
    /// ```perl,bad
    /// while (my $line = <>) { print $line }
    /// ```
    ///
    /// ```perl,fixed
    /// while (my $line = <<>>) { print $line }
    /// ```
    pub struct MagicDiamond;
    word: "magic-diamond",
    fix: Safety::UNSAFE,
}

impl Check for MagicDiamond {
    const KINDS: &[OpKind] = &[OpKind::READLINE, OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let reads =
            op.is(OpKind::READLINE) && !op.has(OpFlags::DOUBLE) || op.is_builtin(Builtin::READLINE);
        if reads && op.first_child().is_none_or(is_argv) {
            lint.report(op, "Use of <>")
                .help("use `<<>>`, which does not run file names as commands")
                .fix(Fix::risky("use `<<>>`").replace(op, "<<>>"));
        }
    }
}

fn is_argv(handle: Op<'_>) -> bool {
    handle.is_implicit() || matches!(handle.text(), "ARGV" | "*ARGV" | "\\*ARGV")
}

#[cfg(test)]
mod tests {
    use super::MagicDiamond;
    use perllint_plugin_test::check;

    #[test]
    fn each_spelling_of_the_magic_read() {
        check::<MagicDiamond>(
            "while («<>») {} $a = «<ARGV>»; $b = «readline»; $c = «readline(ARGV)»;",
        )
        .says("Use of <>")
        .unsafe_fixes_to("while (<<>>) {} $a = <<>>; $b = <<>>; $c = <<>>;");
    }

    #[test]
    fn other_reads_are_fine() {
        check::<MagicDiamond>("while (<<>>) {} $a = <STDIN> . <$fh> . readline($fh);");
    }
}
