use super::Span;

constants! {
    /// What a token is.
    pub struct TokenKind(u16) {
        /// Spaces, tabs and line ends.
        WHITESPACE = 0,
        /// A `#` comment, without its line end.
        COMMENT = 1,
        /// A block of POD, with its `=cut` line.
        POD = 2,
        /// `__END__` or `__DATA__`, and all that follows.
        DATA = 3,
        /// The lines of a heredoc, with its terminator.
        HEREDOC_BODY = 4,
        /// The lines of a format, with its closing dot.
        FORMAT_BODY = 5,
        /// A keyword or a name.
        WORD = 6,
        /// A sigil with its name.
        VARIABLE = 7,
        /// A number or version.
        NUMBER = 8,
        /// A whole quote-like form, pattern, `<...>` or prototype, with any code inside it.
        QUOTE = 9,
        /// An operator, a bracket, a comma or a semicolon.
        PUNCTUATION = 10,
    }
}

/// One token as it is stored. Checks use [`Token`] instead.
#[doc(hidden)]
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, abi_stable::StableAbi)]
pub struct RawToken {
    pub kind: TokenKind,
    pub span: Span,
}

/// A piece of source text. A file's [tokens](File::tokens) cover each of its bytes once.
#[derive(Clone, Copy)]
pub struct Token<'a> {
    raw: RawToken,
    source: &'a str,
}

impl<'a> Token<'a> {
    #[inline]
    pub(crate) fn new(source: &'a str, raw: RawToken) -> Self {
        Self { raw, source }
    }

    /// What it is.
    #[inline]
    pub fn kind(self) -> TokenKind {
        self.raw.kind
    }

    /// Where it is.
    #[inline]
    pub fn span(self) -> Span {
        self.raw.span
    }

    /// Its source text.
    #[inline]
    pub fn text(self) -> &'a str {
        self.source.get(self.raw.span.range()).unwrap_or_default()
    }

    /// Whether it is part of the code on its line, rather than space, a comment, POD, data or a
    /// heredoc's body.
    #[inline]
    pub fn is_code(self) -> bool {
        !matches!(
            self.kind(),
            TokenKind::WHITESPACE
                | TokenKind::COMMENT
                | TokenKind::POD
                | TokenKind::DATA
                | TokenKind::HEREDOC_BODY
        )
    }
}

impl From<Token<'_>> for Span {
    fn from(token: Token<'_>) -> Self {
        token.span()
    }
}

impl PartialEq for Token<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.raw == other.raw && std::ptr::eq(self.source, other.source)
    }
}

impl Eq for Token<'_> {}

impl std::fmt::Debug for Token<'_> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(formatter, "{:?} {:?}", self.kind(), self.text())
    }
}
