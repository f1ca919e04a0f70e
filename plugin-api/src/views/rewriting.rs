//! Help with putting an op into a message or a fix.

use crate::{
    Binary, File, Fix, Op, OpFlags, OpKind, Operator, PatternOp, Precedence, Quote, QuoteForm, Span,
};

/// The most characters of source that [`Op::quoted`] shows.
const LONGEST_QUOTATION: usize = 40;

impl Op<'_> {
    /// The op's text in backticks, cut short to fit in a message.
    pub fn quoted(self) -> String {
        let (whole, line) = (self.text(), self.file().text(self.first_line()));
        let shown =
            &line[..line.char_indices().nth(LONGEST_QUOTATION).map_or(line.len(), |(at, _)| at)];
        format!("`{shown}{}`", if shown.len() < whole.len() { "..." } else { "" })
    }

    /// The part of the op that is on its first line: the place to report a long one at.
    pub fn first_line(self) -> Span {
        let span = self.span();
        Span::new(span.start, span.end.min(self.file().line_span(span.start).end))
    }

    /// Whether the op's text is the first thing in its statement.
    pub fn starts_statement(self) -> bool {
        self.statement().is_some_and(|statement| statement.span().start == self.span().start)
    }

    /// Whether the op's text is the first thing after a function that has no parentheses, or after
    /// the module of a `use`. What it starts with then decides how that parses, as in
    /// `print (1) * 2`, `print $fh -1` and `use Shop +3`.
    pub fn starts_bare_arguments(self) -> bool {
        let start = self.span().start;
        let outermost =
            self.ancestors().take_while(|outer| outer.span().start == start).last().unwrap_or(self);
        outermost.parent().is_some_and(|call| {
            let takes_arguments = matches!(
                call.kind(),
                OpKind::BUILTIN | OpKind::CALL | OpKind::FILE_TEST | OpKind::USE
            ) || call.applied_operator() == Some(Operator::LOW_NOT);
            let first = call.children().find(|child| !child.has(OpFlags::SLOT));
            takes_arguments && !call.has(OpFlags::PARENS) && first == Some(outermost)
        })
    }

    /// What opens parentheses around this op: `(`, or `+(` where `(` would become a call's own.
    pub fn opening_parenthesis(self) -> &'static str {
        if self.starts_bare_arguments() { "+(" } else { "(" }
    }

    /// `code`, whose loosest operator has this precedence, made fit to take the op's place: in
    /// parentheses if the code around binds tighter, and apart from the words beside it.
    pub fn fitted(self, code: &str, precedence: Precedence) -> String {
        let is_held_tighter = self.parent().is_some_and(|parent| match parent.kind() {
            OpKind::BINARY | OpKind::ASSIGN | OpKind::TERNARY | OpKind::UNARY | OpKind::LOCAL => {
                parent.precedence() >= precedence
            }
            OpKind::BUILTIN | OpKind::CALL | OpKind::FILE_TEST if !parent.has(OpFlags::PARENS) => {
                !parent.is(OpKind::BUILTIN) || parent.precedence() >= precedence
            }
            OpKind::STATEMENT | OpKind::BRANCH | OpKind::WHILE | OpKind::MODIFIER => false,
            _ => {
                parent.span().start == self.span().start
                    || (precedence <= Precedence::COMMA && self.next_sibling().is_some())
            }
        });
        let is_read_as_arguments =
            code.starts_with(['(', '-', '/', '<', '%', '&', '*']) && self.starts_bare_arguments();
        match is_held_tighter || is_read_as_arguments {
            true => format!("{}{code})", self.opening_parenthesis()),
            false => self.file().padded(self.span(), code),
        }
    }

    /// Whether a heredoc opens inside the op. Its body is not in the op's text, and would be left
    /// behind if that text were moved.
    pub fn holds_heredoc(self) -> bool {
        self.subtree()
            .any(|op| op.as_quote().is_some_and(|quote| quote.form() == QuoteForm::HEREDOC))
    }

    /// The op's text, in parentheses if it could not otherwise be an operand at this precedence.
    pub fn text_as_operand(self, precedence: Precedence) -> String {
        if self.binds_tighter_than(precedence) {
            self.text().to_owned()
        } else {
            format!("({})", self.text())
        }
    }
}

impl Binary<'_> {
    /// The text that puts `operator` in the place of the [head](Op::head), with a space on each
    /// side that has none.
    pub fn respelt(self, operator: Operator) -> String {
        let space = |gap: Span| if gap.is_empty() { " " } else { "" };
        let (before, after) =
            (self.left().span().between(self.head()), self.head().between(self.right().span()));
        format!("{}{}{}", space(before), operator.text(), space(after))
    }
}

impl File<'_> {
    /// Whether the text at `offset` would become part of a name that ended there.
    pub fn would_extend_name(&self, offset: u32) -> bool {
        let rest = self.source().get(offset as usize..).unwrap_or_default();
        rest.starts_with("::")
            || rest.starts_with(|next: char| {
                is_word_character(next) || next == '\'' || !next.is_ascii()
            })
    }

    /// `code` with a space on each side where, put in the place of `span`, it would run into a word.
    pub fn padded(&self, span: Span, code: &str) -> String {
        let after = if self.would_extend_name(span.end) { " " } else { "" };
        self.padded_before(span, code) + after
    }

    /// `code` with a space before it if a word ends where `span` starts.
    pub fn padded_before(&self, span: Span, code: &str) -> String {
        let follows_word = self.text(Span::new(0, span.start)).ends_with(is_word_character);
        format!("{}{code}", if follows_word { " " } else { "" })
    }
}

fn is_word_character(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

impl PatternOp<'_> {
    /// A fix that changes the delimiters, and leaves the text between them as it is. There is none
    /// where a delimiter has a meaning, as in `m'...'` and `m?...?`, or inside a string.
    pub fn redelimited(self, delimiter: char) -> Option<Fix> {
        let (pattern, replacement) = (self.pattern(), self.replacement());
        let has_meaning =
            |part: Quote<'_>| part.delimiters().is_none_or(|(open, _)| matches!(open, '\'' | '?'));
        if has_meaning(pattern)
            || replacement.is_some_and(has_meaning)
            || self.has(OpFlags::IN_STRING)
        {
            return None;
        }
        let opener = Span::new(self.span().start, pattern.span().start);
        let before_delimiter = self.file().text(opener).strip_suffix(|_: char| true)?;
        let operator: String = before_delimiter
            .chars()
            .take_while(|&character| character.is_ascii_alphabetic() || character == ':')
            .collect();
        let operator =
            if operator.is_empty() { self.file().padded_before(opener, "m") } else { operator };
        let closer = Span::new(replacement.unwrap_or(pattern).span().end, self.head().start);
        let fix = Fix::safe(format!("use `{delimiter}` as the delimiter"))
            .replace(opener, format!("{operator}{delimiter}"))
            .replace(closer, delimiter);
        Some(match replacement {
            Some(replacement) => fix.replace(pattern.span().between(replacement.span()), delimiter),
            None => fix,
        })
    }
}
