use perllint_plugin_api::*;

declare_check! {
    /// Finds code that uses the value of `push`, `chomp`, or a sub that returns nothing.
    ///
    /// `chomp` gives the number of characters that it removed, and `push` the array's new length.
    ///
    /// ```perl,bad
    /// my $name = chomp $line;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// chomp(my $name = $line);
    /// ```
    pub struct VoidResultUsed;
    word: "void-result-used",
}

impl Check for VoidResultUsed {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN, OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let gives = match (op.called_builtin(), op.context()) {
            (Some(Builtin::CHOMP), Context::SCALAR | Context::LIST) => "a count, not the text",
            (Some(Builtin::PUSH | Builtin::UNSHIFT), Context::SCALAR | Context::LIST) => {
                "a length, not the array"
            }
            (None, Context::SCALAR | Context::LIST | Context::BOOLEAN) if returns_nothing(op) => {
                "nothing"
            }
            _ => return,
        };
        // A `map` or `grep` block can end with a call made for its effect.
        if !op
            .user()
            .is_some_and(|user| user.is(OpKind::STATEMENT) || user.is_builtin(Builtin::RETURN))
        {
            lint.report(op, format!("`{}` gives {gives}", op.head_text()))
                .help("call it as a statement of its own");
        }
    }
}

fn returns_nothing(op: Op<'_>) -> bool {
    op.as_call().and_then(|call| call.target().found()).is_some_and(Definition::returns_nothing)
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::VoidResultUsed;

    #[test]
    fn finds_used_results() {
        check::<VoidResultUsed>("my $s = «chomp $line»; print «push(@a, 1)»;");
        check::<VoidResultUsed>("sub note { print 1; return } my $r = «note()»; f() if «note()»;")
            .says("gives nothing");
    }

    #[test]
    fn leaves_calls_made_for_their_effect() {
        check::<VoidResultUsed>(
            "chomp $line; push(@a, 1) and next; sub f { push @a, 1 } sub g { return } g(); map { chomp } @a;",
        );
    }
}
