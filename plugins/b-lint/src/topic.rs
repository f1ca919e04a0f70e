//! The places where `$_` is at home, for the three checks that are about it.

use perllint_plugin_api::{Builtin, Lint, Op, OpKind, Span};

/// The outermost construct so far in which `$_` is the only way to say something.
///
/// Ops come parents first, so remembering its end spares each op a walk up the tree.
#[derive(Clone, Default)]
pub struct Shelter {
    end: u32,
}

impl Shelter {
    pub fn extend_over(&mut self, op: Op<'_>) {
        self.end = self.end.max(op.id() + op.subtree().len() as u32);
    }

    pub fn covers(&self, op: Op<'_>) -> bool {
        op.id() < self.end
    }
}

pub fn is_map_or_grep(op: Op<'_>) -> bool {
    matches!(
        op.called_builtin(),
        Some(Builtin::MAP | Builtin::GREP | Builtin::ANY_OF | Builtin::ALL_OF)
    )
}

/// The keyword of a `foreach` that names no variable.
pub fn implicit_foreach(op: Op<'_>) -> Option<Span> {
    op.as_loop()?.variable()?.is_implicit().then(|| op.head())
}

pub fn report_foreach(keyword: Span, lint: &mut Lint<'_>) {
    lint.report(keyword, "Implicit use of $_ in foreach").help("name a loop variable with `my`");
}

/// Whether this is a pattern op of that kind with no `=~`.
pub fn is_unbound(op: Op<'_>, kind: OpKind) -> bool {
    op.is(kind) && op.first_child().is_some_and(Op::is_implicit)
}
