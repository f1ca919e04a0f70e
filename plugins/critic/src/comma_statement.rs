use perllint_plugin_api::*;

/// A list is looked for only so far down a chain of `and` and `or`, which bounds the work.
const MOST_JOINTS: usize = 100;

declare_check! {
    /// Finds a comma that joins statements.
    ///
    /// It binds more loosely than `=`, so what looks like one list is two statements.
    ///
    /// ```perl,bad
    /// @all = @first, @second;
    /// ```
    ///
    /// ```perl,good
    /// @all = (@first, @second);
    /// ```
    pub struct CommaStatement {
        /// Whether the block of `map` or `grep` may end in a list without parentheses.
        allow_last_statement_to_be_comma_separated_in_map_and_grep: bool = false,
        reported: Option<u32>,
    }
    word: "comma-statement",
}

impl Check for CommaStatement {
    const KINDS: &[OpKind] = &[OpKind::LIST];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(statement) = whole_statement(op).filter(|_| op.is(OpKind::LIST)) else { return };
        // Pairs are a list that is meant. After a guess, the commas may belong to a call.
        let has_comma = op.first_child().is_some_and(|first| {
            !first.has(OpFlags::FAT_COMMA | OpFlags::GUESSED | OpFlags::INDIRECT)
        });
        let maps = || {
            statement.ancestors().nth(1).is_some_and(|call| {
                matches!(call.called_builtin(), Some(Builtin::MAP | Builtin::GREP))
            })
        };
        let is_allowed = self.allow_last_statement_to_be_comma_separated_in_map_and_grep
            && statement.next_sibling().is_none()
            && maps();
        if has_comma && !is_allowed && self.reported.replace(statement.id()) != Some(statement.id())
        {
            lint.report(statement.first_line(), "a comma joins these statements")
                .help("use `;`, or parentheses if a list is meant");
        }
    }
}

/// The statement, or the part of a `for (;;)`, that `list` is at the top of.
fn whole_statement(list: Op<'_>) -> Option<Op<'_>> {
    let is_joint = |holder: &Op<'_>| {
        holder.as_modifier().is_some_and(|modifier| modifier.body().contains(list))
            || holder
                .applied_operator()
                .is_some_and(|operator| operator.precedence() < Precedence::LIST_OPERATOR)
    };
    let whole = list.ancestors().take(MOST_JOINTS).take_while(is_joint).last().unwrap_or(list);
    let holder = whole.parent().filter(|_| !crate::files::starts_with_declaration(whole))?;
    match holder.kind() {
        OpKind::STATEMENT => Some(holder).filter(|_| !list.has(OpFlags::IN_STRING)),
        OpKind::FOR => Some(whole),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::CommaStatement;
    use perllint_plugin_test::{case, check};

    #[test]
    fn at_the_top_of_a_statement() {
        check::<CommaStatement>(
            "«$a = 1, $b = 2;» «f(), next if $x;» print 1, 2; f() for 1, 2; for («$i = 0, $j = 0»;;) {} f(1, 2); @a = (1, 2); map { $_ => 1, a => 2 } @a; map { «$_, 1» } @a;",
        );
    }

    #[test]
    fn the_result_of_map_can_be_allowed() {
        case::<CommaStatement>()
            .options("allow-last-statement-to-be-comma-separated-in-map-and-grep = true")
            .check("map { $_, 1 } @a;");
    }
}
