//! Numbers, strings and patterns.

use std::borrow::Cow;

use super::escapes::{unescape_interpolated, unescape_literal};
use crate::{Children, Op, OpFlags, OpKind, Operator, QuoteForm, Span};

view! {
    /// Quoted text: a string, a heredoc, `qw`, backticks, a glob, or a pattern or replacement.
    Quote, as_quote,
    OpKind::STRING | OpKind::WORDS | OpKind::COMMAND | OpKind::GLOB | OpKind::PATTERN | OpKind::REPLACEMENT
}

impl<'a> Quote<'a> {
    /// How it is quoted.
    pub fn form(self) -> QuoteForm {
        QuoteForm::from_number(self.detail())
    }

    /// The text between the delimiters, as written.
    pub fn content(self) -> &'a str {
        self.head_text()
    }

    /// The opening and closing delimiters; none for a heredoc or a bare word.
    pub fn delimiters(self) -> Option<(char, char)> {
        let (source, content) = (self.file().source(), self.head());
        let open = source.get(..content.start as usize)?.chars().next_back()?;
        let close = source.get(content.end as usize..)?.chars().next()?;
        matches!(self.form(), QuoteForm::PLAIN | QuoteForm::OPERATOR).then_some((open, close))
    }

    /// Whether variables and escapes in it are expanded.
    pub fn interpolates(self) -> bool {
        !self.has(OpFlags::LITERAL)
    }

    /// The variables and code inside it.
    pub fn interpolated(self) -> Children<'a> {
        self.children()
    }

    /// The stretches of content around the interpolated ops, empty ones left out.
    pub fn literal_parts(self) -> impl Iterator<Item = Span> + Clone + use<'a> {
        let content = self.head();
        let starts = std::iter::once(content.start).chain(self.children().map(|op| op.span().end));
        let ends = self.children().map(|op| op.span().start).chain([content.end]);
        starts.zip(ends).map(|(start, end)| Span::new(start, end)).filter(|part| !part.is_empty())
    }

    /// The words of a `qw`, each with its place.
    pub fn words(self) -> impl Iterator<Item = (&'a str, Span)> + Clone {
        let (content, span) = (self.content(), self.head());
        content.split_ascii_whitespace().map(move |word| {
            let start = word.as_ptr().addr() - content.as_ptr().addr();
            (word, span.part(start..start + word.len()))
        })
    }
}

view! {
    /// `m//`, `qr//`, `s///` or `tr///`.
    PatternOp, as_pattern_op, OpKind::MATCH | OpKind::REGEX | OpKind::SUBSTITUTE | OpKind::TRANSLITERATE
}

impl<'a> PatternOp<'a> {
    /// The pattern, or the search list of `tr`.
    pub fn pattern(self) -> Quote<'a> {
        Quote(self.child_of_kind(OpKind::PATTERN).unwrap_or(self.0))
    }

    /// The replacement of `s` or `tr`.
    pub fn replacement(self) -> Option<Quote<'a>> {
        self.child_of_kind(OpKind::REPLACEMENT).map(Quote)
    }

    /// The letters after the closing delimiter.
    pub fn modifiers(self) -> &'a str {
        self.head_text()
    }

    /// The `=~` or `!~` that binds it.
    pub fn binding_operator(self) -> Option<crate::Binary<'a>> {
        let (outer, parent) = (self.with_parentheses(), self.user()?);
        parent
            .as_binary()
            .filter(|binary| binary.operator().is_binding() && binary.right() == outer)
    }

    /// What it works on: the left side of `=~`, or an implicit `$_`. There is none for an unbound
    /// `qr` or the pattern of `split`.
    pub fn subject(self) -> Option<Op<'a>> {
        let bound = self.binding_operator().map(crate::Binary::left);
        bound.or_else(|| self.first_child().filter(|first| first.is_implicit()))
    }

    /// Whether it changes its subject: `s///` and `tr///` do, unless they have `/r` or only count.
    pub fn modifies(self) -> bool {
        let Some(replacement) = self.replacement() else { return false };
        let only_counts = self.is(OpKind::TRANSLITERATE)
            && !self.modifiers().contains(['d', 's'])
            && ["", self.pattern().content()].contains(&replacement.content());
        !only_counts && !self.modifiers().contains('r')
    }
}

impl<'a> Op<'a> {
    /// The value of a number literal, with its sign.
    pub fn number(self) -> Option<f64> {
        if let Some(unary) = self.as_unary().filter(|unary| unary.operand().is(OpKind::NUMBER)) {
            return unary
                .operand()
                .number()
                .filter(|_| unary.operator() == Operator::NEGATE)
                .map(|number| -number);
        }
        if !self.is(OpKind::NUMBER) {
            return None;
        }
        let text = self.text();
        let digits = if text.contains('_') {
            Cow::Owned(text.replace('_', ""))
        } else {
            Cow::Borrowed(text)
        };
        let (radix, prefix) = match digits.as_bytes() {
            [b'0', b'x' | b'X', ..] => (16, 2),
            [b'0', b'b' | b'B', ..] => (2, 2),
            [b'0', b'o' | b'O', ..] => (8, 2),
            [b'0', b'0'..=b'9', ..] => (8, 1),
            _ => return digits.parse().ok(),
        };
        u64::from_str_radix(&digits[prefix..], radix).ok().map(|number| number as f64)
    }

    /// The value of a string that interpolates nothing, with its escapes expanded.
    pub fn constant_string(self) -> Option<Cow<'a, str>> {
        if !self.is(OpKind::STRING) || self.first_child().is_some() || self.has(OpFlags::INDENTED) {
            return None;
        }
        let quote = Quote(self);
        match quote.delimiters() {
            _ if quote.interpolates() => unescape_interpolated(quote.content()),
            Some(delimiters) => Some(unescape_literal(quote.content(), delimiters)),
            None => Some(Cow::Borrowed(quote.content())),
        }
    }

    /// Whether this is a number, a version, or a string that interpolates nothing.
    pub fn is_literal(self) -> bool {
        match self.kind() {
            OpKind::NUMBER | OpKind::VERSION => true,
            OpKind::STRING => self.first_child().is_none(),
            OpKind::UNARY => self.number().is_some(),
            _ => false,
        }
    }
}
