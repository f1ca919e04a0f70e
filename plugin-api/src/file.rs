//! A parsed file as plugins see it.

use crate::abi::raw::RawSemantics;
use crate::{Op, RawOp, RawToken, Span, Token, TokenKind};

/// Tables that few checks need, so the host builds each on first request.
#[doc(hidden)]
pub trait LazyTables {
    /// Tokens that cover each byte of the source once, in order.
    fn tokens(&self) -> &[RawToken];
    /// The offset at which each line starts; the first is 0.
    fn line_starts(&self) -> &[u32];
}

/// For the host's own passes over a tree, which ask for neither table.
struct NoTables;

impl LazyTables for NoTables {
    fn tokens(&self) -> &[RawToken] {
        &[]
    }

    fn line_starts(&self) -> &[u32] {
        &[0]
    }
}

/// A parsed Perl file: its text, ops, tokens and comments.
///
/// The text is always UTF-8 with `\n` line ends, however the file is stored.
#[derive(Clone, Copy)]
pub struct File<'a> {
    source: &'a str,
    ops: &'a [RawOp],
    trivia: &'a [RawToken],
    tables: &'a dyn LazyTables,
    pub(crate) semantics: Option<RawSemantics<'a>>,
}

impl<'a> File<'a> {
    /// A view of the parser's output. `ops` holds at least the root.
    #[doc(hidden)]
    pub fn new(source: &'a str, ops: &'a [RawOp], trivia: &'a [RawToken]) -> Self {
        Self { source, ops, trivia, tables: &NoTables, semantics: None }
    }

    #[doc(hidden)]
    pub fn with_tables(self, tables: &'a dyn LazyTables) -> Self {
        Self { tables, ..self }
    }

    #[doc(hidden)]
    pub fn with_semantics(self, semantics: RawSemantics<'a>) -> Self {
        Self { semantics: Some(semantics), ..self }
    }

    #[inline]
    pub(crate) fn semantics(&self) -> &RawSemantics<'a> {
        self.semantics.as_ref().expect("this file has been parsed, but not analysed")
    }

    #[doc(hidden)]
    #[inline]
    pub fn raw_ops(&self) -> &'a [RawOp] {
        self.ops
    }

    #[doc(hidden)]
    pub fn raw_trivia(&self) -> &'a [RawToken] {
        self.trivia
    }

    #[doc(hidden)]
    pub fn tables(&self) -> &'a dyn LazyTables {
        self.tables
    }

    /// The whole text.
    #[inline]
    pub fn source(&self) -> &'a str {
        self.source
    }

    /// The text of a span; empty if the span is not in the file.
    #[inline]
    pub fn text(&self, span: Span) -> &'a str {
        self.source.get(span.range()).unwrap_or_default()
    }

    /// The `PROGRAM` op, which contains all others.
    #[inline]
    pub fn root(&'a self) -> Op<'a> {
        Op::new(self, 0)
    }

    /// The op with this [id](Op::id).
    ///
    /// # Panics
    /// If the file has no such op.
    #[inline]
    pub fn op(&'a self, id: u32) -> Op<'a> {
        assert!((id as usize) < self.ops.len(), "the file has no op {id}");
        Op::new(self, id)
    }

    /// Every op, parents first.
    pub fn ops(&'a self) -> impl DoubleEndedIterator<Item = Op<'a>> + ExactSizeIterator + Clone {
        self.root().subtree()
    }

    /// The line that holds the byte at `offset`, counted from 1.
    pub fn line_at(&self, offset: u32) -> u32 {
        self.tables.line_starts().partition_point(|&start| start <= offset) as u32
    }

    /// The line that holds the byte at `offset`, without its line end.
    #[doc(hidden)]
    pub fn line_span(&self, offset: u32) -> Span {
        let starts = self.tables.line_starts();
        let line = self.line_at(offset) as usize;
        let end = starts.get(line).map_or(self.source.len() as u32, |next| next - 1);
        Span::new(starts[line - 1], end)
    }

    /// The offset of each `\n` in the [source](Self::source) that is stored as CRLF, in order.
    pub fn crlf_offsets(&self) -> &'a [u32] {
        self.semantics().crlf_offsets().as_slice()
    }

    /// Every token, in order.
    pub fn tokens(&self) -> impl DoubleEndedIterator<Item = Token<'a>> + Clone + use<'a> {
        self.wrap(self.tables.tokens())
    }

    /// The tokens that start at or after `offset`, in order.
    pub fn tokens_after(&self, offset: u32) -> impl Iterator<Item = Token<'a>> + Clone + use<'a> {
        let tokens = self.tables.tokens();
        self.wrap(&tokens[tokens.partition_point(|token| token.span.start < offset)..])
    }

    /// The `#` comments, in order. This costs less than picking them from the tokens.
    pub fn comments(&self) -> impl Iterator<Item = Token<'a>> + Clone + use<'a> {
        self.wrap(self.trivia).filter(|token| token.kind() == TokenKind::COMMENT)
    }

    /// The blocks of POD before any `__END__`, in order.
    pub fn pod(&self) -> impl Iterator<Item = Token<'a>> + Clone + use<'a> {
        self.wrap(self.trivia).filter(|token| token.kind() == TokenKind::POD)
    }

    /// `__END__` or `__DATA__` and all that follows it.
    pub fn data(&self) -> Option<Token<'a>> {
        self.wrap(self.trivia).next_back().filter(|token| token.kind() == TokenKind::DATA)
    }

    /// Whether a comment, POD or a heredoc's body starts inside `span`. Replacing such a span
    /// would lose it.
    pub fn has_trivia_in(&self, span: Span) -> bool {
        let first = self.trivia.partition_point(|token| token.span.start < span.start);
        self.trivia.get(first).is_some_and(|token| token.span.start < span.end)
    }

    fn wrap(
        &self,
        tokens: &'a [RawToken],
    ) -> impl DoubleEndedIterator<Item = Token<'a>> + Clone + use<'a> {
        let source = self.source;
        tokens.iter().map(move |&raw| Token::new(source, raw))
    }
}
