//! The space between the parts of a call.

use perllint_plugin_api::{Op, OpFlags, OpKind, Span};

/// What stands between a function's name and the parenthesis of its arguments.
pub fn gap_before_arguments(op: Op<'_>) -> Option<Span> {
    let is_call = matches!(op.kind(), OpKind::CALL | OpKind::METHOD_CALL | OpKind::BUILTIN);
    if !is_call || !op.has(OpFlags::PARENS) || op.has(OpFlags::INDIRECT | OpFlags::BRACES) {
        return None;
    }
    let name_end = op.head().end;
    if op.file().text(Span::new(name_end, name_end + 1)) == "(" {
        return None;
    }
    let parenthesis = op
        .file()
        .tokens_after(name_end)
        .find(|token| token.is_code())
        .filter(|token| token.text() == "(" && op.span().contains(token.span()))?;
    Some(Span::new(name_end, parenthesis.span().start))
}
