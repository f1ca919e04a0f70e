use perllint_plugin_api::*;

declare_check! {
    /// Finds a POD command that does not exist, and a `=cut` with no block to end.
    ///
    /// A stray `=cut` opens a block, so perl skips the code that follows it.
    ///
    /// ```perl,bad
    /// =haed1 NAME
    ///
    /// =cut
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// =head1 NAME
    ///
    /// =cut
    /// ```
    pub struct MalformedPod {
        /// Further commands to accept, such as those of Pod::Weaver, without their `=`.
        commands: Vec<String> = Vec::new(),
    }
    word: "malformed-pod",
}

impl Check for MalformedPod {
    const KINDS: &[OpKind] = &[];

    fn end_file(&mut self, lint: &mut Lint<'_>) {
        for block in lint.file().pod().chain(lint.file().data()) {
            let mut is_open = false;
            for (command, span) in commands(block) {
                if command == "cut" && !is_open && block.kind() == TokenKind::POD {
                    lint.report(span, "this `=cut` has no block to end, so it opens one")
                        .help("remove it");
                } else if !COMMANDS.contains(&command)
                    && !self.commands.iter().any(|own| own == command)
                    && (is_open || block.kind() == TokenKind::POD)
                {
                    let report = lint.report(span, format!("`={command}` is not a POD command"));
                    if let Some(nearest) = nearest_name(command, COMMANDS.iter().copied()) {
                        report.help(format!("did you mean `={nearest}`?"));
                    }
                }
                // In the data section, only a known command shows that the text is POD.
                is_open = command != "cut"
                    && (is_open || block.kind() == TokenKind::POD || COMMANDS.contains(&command));
            }
        }
    }
}

const COMMANDS: &[&str] = &[
    "pod", "head1", "head2", "head3", "head4", "head5", "head6", "over", "item", "back", "begin",
    "end", "for", "encoding", "cut",
];

/// The word of each paragraph that starts with `=`, and of each `=cut` line.
fn commands(block: Token<'_>) -> impl Iterator<Item = (&str, Span)> {
    let text = block.text();
    memchr::memchr_iter(b'=', text.as_bytes()).filter_map(move |start| {
        let before = if start == 0 { "" } else { text[..start].strip_suffix('\n')? };
        let rest = Some(&text[start + 1..])
            .filter(|rest| rest.starts_with(|first: char| first.is_ascii_alphabetic()))?;
        let command = rest.split(|character: char| !character.is_ascii_alphanumeric()).next()?;
        let is_first = before.rsplit('\n').next().is_none_or(|line| line.trim().is_empty());
        (is_first || command == "cut")
            .then(|| (command, block.span().part(start..start + 1 + command.len())))
    })
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::{case, check};

    use super::MalformedPod;

    #[test]
    fn finds_wrong_commands() {
        check::<MalformedPod>("1;\n«=cut»\nprint 1;\n");
        check::<MalformedPod>(
            "=head1 A\n\n«=itme» b\n\n=cut\n1;\n__END__\n\n=pod\n\n«=method» c\n",
        );
    }

    #[test]
    fn leaves_text_and_data() {
        check::<MalformedPod>("=pod\n\na\n=b\n=cut\n1;\n__DATA__\n\n=key value\n");
        case::<MalformedPod>().options("commands = ['method']").check("=method a\n\n=cut\n");
    }
}
