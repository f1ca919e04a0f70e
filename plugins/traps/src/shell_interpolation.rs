use perllint_plugin_api::*;

declare_check! {
    /// Finds a variable inside a command that goes through the shell.
    ///
    /// A space or a `;` in the variable then changes the command. With a list of arguments there is no shell.
    ///
    /// ```perl,bad
    /// system "rm -r $dir";
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// system 'rm', '-r', $dir;
    /// ```
    pub struct ShellInterpolation;
    word: "shell-interpolation",
}

impl Check for ShellInterpolation {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN, OpKind::COMMAND];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let command = if op.is(OpKind::COMMAND) {
            Some(op)
        } else {
            op.as_builtin_call().and_then(shell_command)
        };
        if let Some(variable) = command.and_then(first_unquoted_value) {
            lint.report(variable, format!("{} goes through the shell", variable.quoted()))
                .help("pass the command and its arguments as a list");
        }
    }
}

fn shell_command(call: BuiltinCall<'_>) -> Option<Op<'_>> {
    match call.builtin() {
        Builtin::SYSTEM | Builtin::EXEC | Builtin::READPIPE if call.slot().is_none() => {
            call.arguments().only()
        }
        Builtin::OPEN => match call.arguments().exactly() {
            Some([_, mode, command]) => mode.constant_string()?.contains('|').then_some(command),
            None => call.arguments().after(1).only().filter(|&target| is_pipe(target)),
        },
        _ => None,
    }
}

/// Whether the second argument of a two-argument `open` starts or ends with `|`.
fn is_pipe(target: Op<'_>) -> bool {
    let content = |part: Option<Op<'_>>| {
        part.and_then(Op::as_quote).map_or(String::new(), |quote| quote.content().trim().to_owned())
    };
    content(parts(target).last()).starts_with('|') || content(parts(target).next()).ends_with('|')
}

/// The operands of a concatenation, last first.
fn parts(text: Op<'_>) -> impl Iterator<Item = Op<'_>> {
    let joined = |op: Op<'_>| op.applied_operator() == Some(Operator::CONCAT);
    let spine =
        std::iter::successors(Some(text), move |&op| op.first_child().filter(|_| joined(op)));
    spine.map(|op| {
        op.as_binary()
            .filter(|binary| binary.operator() == Operator::CONCAT)
            .map_or(op, Binary::right)
    })
}

fn first_unquoted_value(command: Op<'_>) -> Option<Op<'_>> {
    // A lone variable holds a whole command, which its author means for the shell.
    let is_built =
        command.as_quote().is_some() || command.applied_operator() == Some(Operator::CONCAT);
    let value = |part: Op<'_>| match part.as_quote() {
        Some(text) => text
            .interpolated()
            .find(|&value| !is_harmless(value) && !is_under_quotemeta(text, value))
            .map(Op::id),
        None => (part.is_scalar_place() && !is_harmless(part)).then(|| part.id()),
    };
    parts(command).filter(|_| is_built).filter_map(value).last().map(|id| command.file().op(id))
}

fn is_harmless(value: Op<'_>) -> bool {
    value.is_variable("$$") || (value.is_scalar_place() && value.soft_type() == SoftType::Number)
}

fn is_under_quotemeta(text: Quote<'_>, value: Op<'_>) -> bool {
    let before = text.file().text(Span::new(text.head().start, value.span().start));
    before.rfind("\\Q") > before.rfind("\\E")
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::ShellInterpolation;

    #[test]
    fn finds_variables_in_commands() {
        check::<ShellInterpolation>(
            r#"system "ls «$dir» $more"; exec 'ls ' . «$dir»; my $out = `ls «@dirs»`;"#,
        );
        check::<ShellInterpolation>(
            r#"open F, "ls «$dir» |"; open F, '| mail ' . «$to»; open my $fh, '-|', "ls «$dir»";"#,
        );
    }

    #[test]
    fn leaves_lists_and_quoted_values() {
        check::<ShellInterpolation>(
            r#"system 'ls', $dir; system $command; system "ls \Q$dir\E"; system "kill $$"; open F, "<$f"; open F, '-|', 'ls', "$dir/a";"#,
        );
    }
}
