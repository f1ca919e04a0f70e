//! A recursive-descent parser that reads bytes directly.
//!
//! Perl cannot be tokenized ahead of parsing: `/`, `<`, `%` and `{` mean one thing where a term is
//! due and another where an operator is. So each rule looks at the bytes itself. Every file here
//! adds the rules for one part of the language to [`Parser`].

mod bareword;
mod builtin;
mod control;
mod cursor;
mod declaration;
mod delimiter;
mod expression;
mod extensions;
mod format;
mod heredoc;
mod infix;
mod interpolation;
mod lookahead;
mod names;
mod number;
mod package;
mod pattern_faults;
mod postfix;
mod quote;
mod ranges;
mod recovery;
mod signature;
mod statement;
mod subs;
mod term;
mod variable;

use std::cell::Cell;

use perllint_plugin_api::{OpFlags, OpKind, RawToken, Span};
use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::arena::{Arena, Node, NodeId};
use crate::features::Features;
use crate::guesses::Guess;
use crate::keywords::{KEYWORDS, Keywords};
use crate::symbols::CallShape;
use crate::{Parsed, Symbols, SyntaxError};

/// The statement being parsed is given up. The reason is already among the parser's errors.
#[derive(Debug)]
struct Abandoned;

type Parse<T = NodeId> = Result<T, Abandoned>;

/// What a block inherits, and what its end restores.
#[derive(Clone, Copy, Default)]
struct Scope {
    /// Where the package's name is written; empty for `main`.
    package: Span,
    features: Features,
    /// Whether `shift` takes from `@_` rather than `@ARGV`.
    in_sub: bool,
}

/// The quoted text that the code being parsed stands in.
#[derive(Clone, Copy, Default)]
struct Enclosure {
    /// Delimiters that this code must write with a backslash, as in `"$ages{\"bob\"}"`.
    escaped: Option<(u8, u8)>,
    /// Given to every op made.
    flags: Option<OpFlags>,
}

struct Parser<'s> {
    text: &'s str,
    /// The text up to the end of the file, or of the quoted text being parsed.
    bytes: &'s [u8],
    position: usize,
    /// Where the last token ended. `position` may have moved on over space.
    token_end: usize,
    enclosure: Enclosure,
    /// The bodies of the heredocs opened on this line, which its line end jumps over.
    heredocs: Option<heredoc::Bodies>,
    last_word: names::WordAt,
    keywords: &'static Keywords,

    scope: Scope,
    depth: usize,
    /// How many `{` of hashes and subscripts are open, for error recovery.
    open_braces: usize,
    /// Whether the parser is trying one reading, and can still fall back on another.
    trying: bool,
    /// How many bytes have been searched for a closing bracket that was not then taken.
    looked_ahead: Cell<usize>,

    symbols: Option<&'s dyn Symbols>,
    /// The subs that this file has declared so far, by package and name.
    subs: FxHashMap<(&'s str, &'s str), CallShape>,
    /// The feature builtins, such as `say`, that this file defines subs for.
    redefined: Features,
    /// The feature builtins that were taken as such without their feature in sight.
    presumed: Features,

    arena: Arena,
    trivia: Vec<RawToken>,
    guesses: Vec<Guess>,
    doubts: Vec<u32>,
    /// The doubts to read the less likely way.
    overruled: &'s [u32],
    errors: Vec<SyntaxError>,
    /// How many statements have been skipped.
    failures: usize,
    /// Whether no statement has parsed since the last error, so that another is likely its echo.
    recovering: bool,
    too_deep: Option<Span>,
    modules: Vec<Span>,
    sure_filter: Option<Span>,
}

pub(crate) fn parse(text: &str, symbols: Option<&dyn Symbols>, overruled: &[u32]) -> Parsed {
    let mut parser = Parser::new(text, symbols, overruled, Features::NONE);
    let mut root = parser.program();
    if parser.presumed.has(parser.redefined) {
        // A call of `say` came before the file's own `sub say`.
        parser = Parser::new(text, symbols, overruled, parser.redefined);
        root = parser.program();
    }
    let Parser {
        arena,
        mut trivia,
        guesses,
        mut doubts,
        mut errors,
        too_deep,
        modules,
        sure_filter,
        ..
    } = parser;
    // A heredoc's body is read before the rest of the line that opens it.
    trivia.sort_by_key(|token| token.span.start);
    errors.sort_by_key(|error| error.span.start);
    doubts.sort_unstable();
    doubts.dedup();
    let ops = arena.into_ops(root);
    let overruled = overruled.to_vec();
    Parsed { ops, trivia, errors, too_deep, modules, sure_filter, guesses, doubts, overruled }
}

impl<'s> Parser<'s> {
    fn new(
        text: &'s str,
        symbols: Option<&'s dyn Symbols>,
        overruled: &'s [u32],
        redefined: Features,
    ) -> Self {
        Self {
            text,
            bytes: text.as_bytes(),
            position: 0,
            token_end: 0,
            enclosure: Enclosure::default(),
            heredocs: None,
            last_word: names::WordAt::NONE,
            keywords: &KEYWORDS,
            scope: Scope::default(),
            depth: 0,
            open_braces: 0,
            trying: false,
            looked_ahead: Cell::new(0),
            symbols,
            subs: FxHashMap::with_capacity_and_hasher(text.len().min(1 << 16) / 512, FxBuildHasher),
            redefined,
            presumed: Features::NONE,
            arena: Arena::new(text.len()),
            trivia: Vec::new(),
            guesses: Vec::new(),
            doubts: Vec::new(),
            overruled,
            errors: Vec::new(),
            failures: 0,
            recovering: false,
            too_deep: None,
            modules: Vec::new(),
            sure_filter: None,
        }
    }

    /// A node that runs from `start` to the end of the last token.
    #[inline]
    fn node(&self, kind: OpKind, start: usize) -> Node {
        Node::new(kind, span(start, self.token_end))
    }

    #[inline]
    fn add(&mut self, node: Node) -> NodeId {
        self.arena.add(node.flags(self.enclosure.flags.unwrap_or(OpFlags::NONE)))
    }

    #[inline]
    fn start_of(&self, id: NodeId) -> usize {
        self.arena[id].span.start as usize
    }

    #[inline]
    fn kind_of(&self, id: NodeId) -> OpKind {
        self.arena[id].kind
    }

    fn flag(&mut self, id: NodeId, flags: OpFlags) -> NodeId {
        self.arena[id].flags |= flags;
        id
    }

    /// An empty place at the end of the last token.
    fn nothing(&mut self) -> NodeId {
        self.add(self.node(OpKind::NOTHING, self.token_end))
    }

    fn has(&self, features: Features) -> bool {
        self.scope.features.has(features)
    }

    fn enable(&mut self, features: Features) {
        self.scope.features = self.scope.features.with(features);
    }

    fn text_of(&self, span: Span) -> &'s str {
        &self.text[span.range()]
    }
}

#[inline]
fn span(start: usize, end: usize) -> Span {
    Span::new(start as u32, end as u32)
}
