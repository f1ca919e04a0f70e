//! Perl source to op tree, without running any of it and without I/O.
//!
//! [`parse`] reads a file alone. Where the meaning of a word depends on another file, as in
//! `first { ... } @rows` or `PI / 2`, it guesses and keeps a note. Once the imports are known,
//! [`Parsed::revise`] checks the notes, and parses again only if a guess changed the tree's shape.
//!
//! ```
//! let text = "print 1 + 2 * 3;";
//! let parsed = perllint_syntax::parse(text);
//! assert!(parsed.errors.is_empty());
//! assert!(parsed.file(text).ops().any(|op| op.text() == "2 * 3"));
//! ```

mod arena;
mod doubts;
mod features;
mod guesses;
mod keywords;
mod line_directives;
mod parser;
mod rewriting;
mod scan;
mod symbols;
mod tokens;

use perllint_plugin_api::{File, RawOp, RawToken, Span};

pub use guesses::Revision;
pub use line_directives::{LineDirective, line_directives};
pub use rewriting::Rewriting;
pub use scan::line_starts;
pub use symbols::{KnownSub, Symbols};

/// How deep brackets, blocks and prefix operators may nest. The parser recurses once for each
/// level, so a thread that parses needs a stack of several megabytes.
pub const MAX_NESTING: usize = 1_000;

/// A place where the source is not Perl.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    /// The text at fault.
    pub span: Span,
    /// What was expected there.
    pub message: String,
}

/// A file's tree. There always is one, whatever the input.
#[derive(Clone, Debug)]
pub struct Parsed {
    /// The ops in pre-order, the root first.
    pub ops: Vec<RawOp>,
    /// Comments, POD, the bodies of heredocs and formats, and the data section, in order.
    pub trivia: Vec<RawToken>,
    /// The syntax errors, in order.
    pub errors: Vec<SyntaxError>,
    /// Where the nesting passed [`MAX_NESTING`]. The rest of the file was not parsed.
    pub too_deep: Option<Span>,
    /// The modules that it imports from as it is compiled, in order.
    modules: Vec<Span>,
    /// The one whose filter rewrites even code that parses, as Spiffy's `-Base` does every sub.
    sure_filter: Option<Span>,
    guesses: Vec<guesses::Guess>,
    /// The tokens that a `/` or `<` after an unknown word leaves in doubt, in order: it, and the
    /// word itself if that may be a handle.
    doubts: Vec<u32>,
    /// Those of them that were read the less likely way.
    overruled: Vec<u32>,
}

/// Parses UTF-8 text with `\n` line ends, shorter than 4 GiB, knowing nothing of other files.
pub fn parse(text: &str) -> Parsed {
    doubts::parse(text, None)
}

impl Parsed {
    /// The tree as plugins see it. `text` is the text that was parsed.
    pub fn file<'a>(&'a self, text: &'a str) -> File<'a> {
        File::new(text, &self.ops, &self.trivia)
    }

    /// Whether some of the file has not been understood.
    pub fn is_damaged(&self) -> bool {
        !self.errors.is_empty() || self.too_deep.is_some() || self.sure_filter.is_some()
    }

    /// Tokens that cover each byte of `text` once.
    pub fn tokens(&self, text: &str) -> Vec<RawToken> {
        tokens::tokens(text, &self.ops, &self.trivia)
    }

    /// Corrects the tree in the light of what the file imports.
    pub fn revise(&mut self, text: &str, symbols: &dyn Symbols) -> Revision {
        guesses::revise(self, text, symbols)
    }
}
