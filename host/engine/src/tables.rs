//! The tables that few checks need, and a file that is not Perl dressed as one with no ops.

use std::cell::OnceCell;

use perllint_plugin_api::{File, LazyTables, OpFlags, OpKind, RawOp, RawToken, Span, TokenKind};
use perllint_syntax::Parsed;

/// A file's tokens and line starts, each made when it is first asked for.
pub struct Tables<'a> {
    text: &'a str,
    parsed: Option<&'a Parsed>,
    tokens: OnceCell<Vec<RawToken>>,
    line_starts: OnceCell<Vec<u32>>,
}

impl<'a> Tables<'a> {
    /// The tables of `text`. Without its tree, it has no tokens.
    pub fn new(text: &'a str, parsed: Option<&'a Parsed>) -> Self {
        Self { text, parsed, tokens: OnceCell::new(), line_starts: OnceCell::new() }
    }
}

impl LazyTables for Tables<'_> {
    fn tokens(&self) -> &[RawToken] {
        self.tokens
            .get_or_init(|| self.parsed.map(|tree| tree.tokens(self.text)).unwrap_or_default())
    }

    fn line_starts(&self) -> &[u32] {
        self.line_starts.get_or_init(|| {
            let after_breaks = self.text.match_indices('\n').map(|(at, _)| at as u32 + 1);
            std::iter::once(0).chain(after_breaks).collect()
        })
    }
}

pub(crate) fn with_text_file<T>(text: &str, work: impl FnOnce(File<'_>) -> T) -> T {
    let root = RawOp {
        kind: OpKind::PROGRAM,
        detail: 0,
        flags: OpFlags::NONE,
        span: Span::new(0, text.len() as u32),
        head: Span::default(),
        parent: 0,
        subtree_end: 1,
    };
    // Its only comments are those that speak to perllint.
    let mut done = 0;
    let comments = text.match_indices("# perllint:").filter_map(|(start, _)| {
        let rest = (start >= done).then(|| &text[start..])?;
        done = start + rest.find('\n').unwrap_or(rest.len());
        Some(RawToken { kind: TokenKind::COMMENT, span: Span::new(start as u32, done as u32) })
    });
    work(
        File::new(text, &[root], &comments.collect::<Vec<_>>())
            .with_tables(&Tables::new(text, None)),
    )
}
