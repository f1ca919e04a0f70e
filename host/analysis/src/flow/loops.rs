//! What may end a loop.

use std::cell::OnceCell;

use perllint_plugin_api::abi::OpsByKind;
use perllint_plugin_api::{Builtin, File, Keyword, Op, OpKind};

/// How many ops may lie between a `last` and the sub that it leaves.
const FARTHEST_SUB: usize = 64;

/// The loops of one file.
pub struct Loops<'a> {
    file: &'a File<'a>,
    by_kind: OpsByKind<'a>,
    /// Whether some sub ends its caller's loop, so that any call might.
    has_escaping_sub: OnceCell<bool>,
}

impl<'a> Loops<'a> {
    pub fn new(file: &'a File<'a>, by_kind: OpsByKind<'a>) -> Self {
        Self { file, by_kind, has_escaping_sub: OnceCell::new() }
    }

    pub fn is_endless(&self, op: Op<'_>) -> bool {
        let Some(cycle) = op.as_loop().filter(|cycle| cycle.keyword() != Keyword::UNTIL) else {
            return false;
        };
        let is_true = |test: Op<'_>| test.number().is_some_and(|number| number != 0.0);
        cycle.condition().is_none_or(is_true)
            && !op.subtree().any(|inner| self.may_end(inner, false))
    }

    /// Whether `op` may end the loop around it. Test::More's `skip` leaves the block labelled
    /// `SKIP`, and a string `eval` can do anything.
    pub fn may_end(&self, op: Op<'_>, runs_once: bool) -> bool {
        match op.kind() {
            OpKind::CALL if op.head_text().ends_with("skip") => true,
            OpKind::CALL | OpKind::METHOD_CALL | OpKind::CODE_CALL => self.has_escaping_sub(),
            _ => match op.called_builtin() {
                Some(Builtin::LAST | Builtin::EVAL) => true,
                Some(Builtin::NEXT) => runs_once,
                _ => false,
            },
        }
    }

    fn has_escaping_sub(&self) -> bool {
        let mut builtins = self.by_kind.of(OpKind::BUILTIN).iter().map(|&id| self.file.op(id));
        *self.has_escaping_sub.get_or_init(|| builtins.any(escapes_its_sub))
    }
}

/// Whether this is a `last` or `next` in a sub that lacks the loop for it.
fn escapes_its_sub(op: Op<'_>) -> bool {
    if !matches!(op.called_builtin(), Some(Builtin::LAST | Builtin::NEXT)) {
        return false;
    }
    let is_its_loop = |outer: &Op<'_>| match op.first_child() {
        Some(label) => outer.is(OpKind::STATEMENT) && outer.head_text() == label.text(),
        None => outer.as_loop().is_some() || outer.is(OpKind::BARE_BLOCK),
    };
    let within = op.ancestors().take(FARTHEST_SUB);
    within.take_while(|outer| !is_its_loop(outer)).any(|outer| outer.as_sub().is_some())
}
