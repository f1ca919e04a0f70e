//! How much of a file each directive covers.

use std::cmp::Reverse;

use perllint_plugin_api::{File, Op, OpKind, Span};
use rustc_hash::FxHashMap;

use super::comment::Directive;

/// After code, a directive covers its line and the statement that the line ends in. On a line of
/// its own, it covers the rest of the enclosing block.
pub(super) fn of_each(file: &File<'_>, directives: &[Directive]) -> Vec<Span> {
    if directives.is_empty() {
        return Vec::new();
    }
    let mut statements = Innermost::new(file, |op| op.is(OpKind::STATEMENT));
    let mut blocks = Innermost::new(file, |op| op.is(OpKind::BLOCK));
    let mut extents = FxHashMap::default();
    let reach = |directive: &Directive| {
        let comment = directive.comment;
        if !directive.follows_code {
            let end = blocks.at(comment.start).map_or(u32::MAX, |block| block.span().end);
            return Span::new(comment.start, end);
        }
        let line = Span::new(directive.line_start, comment.end);
        let last_code = file.source()[..comment.start as usize].trim_end().len() - 1;
        let Some(statement) = statements.at(last_code as u32) else { return line };
        // The body of a heredoc lies after its statement.
        let end = *extents.entry(statement.id()).or_insert_with(|| {
            statement.subtree().map(|op| op.span().end.max(op.head().end)).max().unwrap_or(0)
        });
        Span::new(statement.span().start.min(line.start), end.max(line.end))
    };
    directives.iter().map(reach).collect()
}

/// Finds the innermost op of one kind around each of a rising series of offsets.
pub(super) struct Innermost<'a> {
    /// Those that have not started yet, the first last.
    ahead: Vec<Op<'a>>,
    started: Vec<Op<'a>>,
}

impl<'a> Innermost<'a> {
    pub fn new(file: &'a File<'a>, is_wanted: fn(Op<'a>) -> bool) -> Self {
        let mut ahead: Vec<Op<'a>> = file.ops().filter(|&op| is_wanted(op)).collect();
        ahead.sort_by_key(|op| Reverse((op.span().start, op.id())));
        Self { ahead, started: Vec::new() }
    }

    pub fn at(&mut self, offset: u32) -> Option<Op<'a>> {
        while let Some(op) = self.ahead.pop_if(|op| op.span().start <= offset) {
            self.started.push(op);
        }
        while self.started.pop_if(|op| op.span().end <= offset).is_some() {}
        self.started.last().copied()
    }
}
