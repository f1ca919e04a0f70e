use perllint_plugin_api::*;

use crate::builtins::is_overridden;

declare_check! {
    /// Finds a call to the operating system whose failure would go unnoticed.
    ///
    /// Under `autodie` only `system` is reported, since that pragma leaves it out by default. A `system`
    /// that is followed by a look at `$?` counts as checked.
    ///
    /// ```perl,bad
    /// chdir $dir;
    /// unlink 'lock';
    /// 1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// chdir $dir or die "cannot enter $dir: $!";
    /// unlink 'lock' or warn "cannot remove the lock: $!";
    /// ```
    pub struct UncheckedSyscall {
        /// The functions whose result may be ignored.
        ignore: Vec<String> = ["binmode", "closedir", "exec", "kill", "rewinddir", "seekdir"].map(String::from).to_vec(),
    }
    word: "unchecked-syscall",
}

impl Check for UncheckedSyscall {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(builtin) = op
            .called_builtin()
            .filter(|builtin| builtin.is_system_call() && op.context() == Context::VOID)
        else {
            return;
        };
        let is_checked = match builtin {
            Builtin::SYSTEM => status_is_read_after(op),
            _ => {
                op.pragmas().has(Pragma::AUTODIE)
                    || (builtin == Builtin::CLOSE && status_is_read_after(op))
            }
        };
        if !is_checked
            && !self.ignore.iter().any(|name| name == builtin.name())
            && !is_overridden(op)
        {
            let help = if builtin == Builtin::SYSTEM {
                "add `== 0 or die`"
            } else {
                "add `or die` with `$!`, or `use autodie`"
            };
            lint.report(op.head(), format!("a failure of `{}` goes unnoticed", builtin.name()))
                .help(help);
        }
    }
}

fn status_is_read_after(op: Op<'_>) -> bool {
    let next = op.statement().and_then(|statement| statement.next_sibling());
    next.is_some_and(|next| {
        next.subtree().any(|op| op.is_variable("$?") || op.is_variable("$CHILD_ERROR"))
    })
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::{case, check};

    use super::UncheckedSyscall;

    #[test]
    fn finds_ignored_results() {
        check::<UncheckedSyscall>(
            "«open» my $fh, '<', $f; «close» $fh if $fh; «system» 'ls'; $ok and «unlink» $f; 1;",
        );
        case::<UncheckedSyscall>()
            .options("ignore = ['close']")
            .check("close $fh; «kill» 9, $pid; 1;");
    }

    #[test]
    fn leaves_checked_ones() {
        check::<UncheckedSyscall>(
            "open my $fh, '<', $f or die; my $ok = close $fh; system 'ls'; die if $?; sub f { chdir $d } 1;",
        );
        check::<UncheckedSyscall>("use autodie; open my $fh, '<', $f; 1;");
    }
}
