//! Names that are written as strings.

use perllint_plugin_api::{Op, OpKind, Span};

/// One string of a list, or one word of a `qw`.
#[derive(Clone, Copy)]
pub struct Word<'a> {
    pub text: &'a str,
    pub span: Span,
    /// The string or the `qw`.
    pub op: Op<'a>,
}

/// The words that are items of `list`.
pub fn words<'a>(list: Op<'a>) -> impl Iterator<Item = Word<'a>> {
    let quotes = list
        .items()
        .filter(|item| item.is(OpKind::WORDS) || item.is_literal())
        .filter_map(Op::as_quote);
    quotes.flat_map(|quote| quote.words().map(move |(text, span)| Word { text, span, op: *quote }))
}

/// The runs of word characters in `text`, which may name things in an `eval` or a template.
pub fn identifiers(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty())
}

/// Whether this is `@EXPORT`, `@EXPORT_OK` or `%EXPORT_TAGS`.
pub fn is_export_list(op: Op<'_>) -> bool {
    op.as_variable().is_some_and(|variable| {
        !variable.is_lexical()
            && matches!(variable.short_name(), "EXPORT" | "EXPORT_OK" | "EXPORT_TAGS")
    })
}
