use perllint_plugin_api::*;

use crate::files::asks_for_perl_before;

declare_check! {
    /// Finds `open` with fewer than three arguments.
    ///
    /// The mode is then read from the name, so a name with `>` or `|` in it overwrites a file or
    /// runs a command. Forking with `'-|'` or `'|-'` is allowed, and so is a file that asks for a
    /// perl before 5.6. The fix is unsafe: spaces around a name and `-` lose their meaning.
    ///
    /// ```perl,bad
    /// open my $out, ">$path" or die;
    /// ```
    ///
    /// ```perl,fixed
    /// open my $out, '>', "$path" or die;
    /// ```
    pub struct TwoArgOpen {
        is_ancient: Option<bool>,
    }
    word: "two-arg-open",
    fix: Safety::UNSAFE,
}

impl Check for TwoArgOpen {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op.as_builtin(Builtin::OPEN).filter(|call| call.arguments().count() < 3)
        else {
            return;
        };
        let target = call.arguments().nth(1);
        let forks = target
            .and_then(Op::constant_string)
            .is_some_and(|mode| matches!(mode.trim(), "-|" | "|-"));
        if !forks
            && !*self.is_ancient.get_or_insert_with(|| asks_for_perl_before(lint.file(), 5.006))
        {
            lint.report(op.head(), "`open` takes its mode from the file name")
                .help("give the mode as an argument of its own")
                .fix(target.and_then(split_mode));
        }
    }
}

fn split_mode(target: Op<'_>) -> Option<Fix> {
    let name = target
        .as_quote()
        .filter(|name| target.is(OpKind::STRING) && name.delimiters().is_some())?;
    let mode = ["+>>", ">>", "+<", "+>", "<", ">"]
        .into_iter()
        .find(|mode| name.content().starts_with(mode))?;
    let rest = name.content()[mode.len()..].trim_start();
    let removed = target.head().part(0..name.content().len() - rest.len());
    (!rest.is_empty() && !rest.starts_with(['&', '-'])).then(|| {
        Fix::risky("make the mode an argument")
            .insert_before(target, format!("'{mode}', "))
            .delete(removed)
    })
}

#[cfg(test)]
mod tests {
    use super::TwoArgOpen;
    use perllint_plugin_test::check;

    #[test]
    fn with_one_or_two_arguments() {
        check::<TwoArgOpen>(r#"«open» F; «open»(F, $f); «open» F, '>> log'; «open» F, "ls |"; open F, '<', $f; open F, '-|';"#)
.unsafe_fixes_to(r#"open F; open(F, $f); open F, '>>', 'log'; open F, "ls |"; open F, '<', $f; open F, '-|';"#);
    }

    #[test]
    fn an_old_perl_has_no_other_way() {
        check::<TwoArgOpen>("require 5.005; open F, $f;");
    }
}
