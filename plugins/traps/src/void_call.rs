use perllint_plugin_api::*;

declare_check! {
    /// Finds `map`, `grep`, backticks or a capturing match whose result is thrown away.
    ///
    /// The fixes are unsafe: `foreach` gives its block no list context and catches `next` and `last`, and
    /// `system` lets the command's output through.
    ///
    /// ```perl,bad
    /// map { print $_ } @rows;
    /// 1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// foreach (@rows) { print $_ }
    /// 1;
    /// ```
    pub struct VoidCall;
    word: "void-call",
    fix: Safety::UNSAFE,
}

impl Check for VoidCall {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN, OpKind::COMMAND, OpKind::MATCH];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.context() != Context::VOID {
            return;
        }
        if let Some(call) = op.as_builtin(Builtin::MAP).or_else(|| op.as_builtin(Builtin::GREP)) {
            lint.report(
                op.head(),
                format!("the list that `{}` builds is not used", op.head_text()),
            )
            .help("use `foreach`")
            .fix(as_loop(call));
        } else if let Some(command) = op.as_quote().filter(|_| op.is(OpKind::COMMAND)) {
            lint.report(op, "the command's output is not used")
                .help("use `system`")
                .fix(as_system(command));
        } else if let Some(pattern) = op
            .as_pattern_op()
            .filter(|pattern| op.is(OpKind::MATCH) && captures(pattern.pattern().content()))
        {
            lint.report(pattern, "this match is run only to set its captures")
                .help("assign them: `my ($part) = /(...)/`");
        }
    }
}

fn captures(pattern: &str) -> bool {
    let (mut rest, mut in_class) = (pattern.chars(), false);
    while let Some(character) = rest.next() {
        match character {
            '\\' => _ = rest.next(),
            '[' | ']' => in_class = character == '[',
            '(' if !in_class && !rest.as_str().starts_with(['?', '*']) => return true,
            _ => {}
        }
    }
    false
}

fn as_loop(call: BuiltinCall<'_>) -> Option<Fix> {
    let statement =
        call.parent()?.as_statement().filter(|statement| statement.label().is_none())?;
    let mut arguments = call.arguments();
    let body = match call.block() {
        Some(block) => block.text().to_owned(),
        None => format!("{{ {} }}", arguments.next()?.text()),
    };
    let list = arguments.clone().next()?.span().to(arguments.last()?.span());
    (!call.holds_heredoc()).then(|| {
        Fix::risky("use `foreach`")
            .replace(statement, format!("foreach ({}) {body}", call.file().text(list)))
    })
}

fn as_system(command: Quote<'_>) -> Option<Fix> {
    let (open, close) = command.delimiters().filter(|_| command.interpolates())?;
    let string = match open {
        '`' if !command.content().contains('"') => format!("\"{}\"", command.content()),
        _ => format!("qq{open}{}{close}", command.content()),
    };
    Some(Fix::risky("use `system`").replace(command, format!("system({string})")))
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::VoidCall;

    #[test]
    fn finds_calls_made_for_their_effect() {
        check::<VoidCall>("«grep» f($_), @a, @b; 1;")
            .unsafe_fixes_to("foreach (@a, @b) { f($_) } 1;");
        check::<VoidCall>(r#"«`ls $dir`»; «qx{a "b"}»; 1;"#)
            .unsafe_fixes_to(r#"system("ls $dir"); system(qq{a "b"}); 1;"#);
        check::<VoidCall>(r"$s =~ «/(\d+)/»; 1;").has_no_fix();
    }

    #[test]
    fn leaves_used_results() {
        check::<VoidCall>(r"my @b = map { 1 } @a; sub f { `ls` } /(?:a)\(/; /(a)/ and f(); 1;");
    }

    #[test]
    fn a_parenthesis_in_a_class_is_no_capture() {
        check::<VoidCall>("/[(]/; 1;");
    }
}
