//! The tables that few checks need, and a file that is not Perl dressed as one with no ops.

use std::cell::OnceCell;

use perllint_analysis::Source;
use perllint_plugin_api::{File, LazyTables, OpFlags, OpKind, RawOp, RawToken, Span, TokenKind};
use perllint_syntax::Parsed;

/// A file's tokens and line starts, each made when it is first asked for.
pub struct Tables<'a> {
    source: &'a Source,
    parsed: Option<&'a Parsed>,
    tokens: OnceCell<Vec<RawToken>>,
}

impl<'a> Tables<'a> {
    /// The tables of `source`. Without its tree, it has only lines.
    pub fn new(source: &'a Source, parsed: Option<&'a Parsed>) -> Self {
        Self { source, parsed, tokens: OnceCell::new() }
    }
}

impl LazyTables for Tables<'_> {
    fn tokens(&self) -> &[RawToken] {
        self.parsed.map_or(&[], |tree| self.tokens.get_or_init(|| tree.tokens(self.source.text())))
    }

    fn line_starts(&self) -> &[u32] {
        self.source.line_starts()
    }
}

pub(crate) fn with_text_file<T>(source: &Source, work: impl FnOnce(File<'_>) -> T) -> T {
    let text = source.text();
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
            .with_tables(&Tables::new(source, None)),
    )
}
