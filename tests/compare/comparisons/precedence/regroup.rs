//! An expression written again with parentheses around each operation of our tree.

use perllint_plugin_api::{Builtin, Op, OpFlags, OpKind, Operator};

/// `None` if we find a syntax error.
pub fn regroup(prelude: &str, expression: &str) -> Option<String> {
    let text = format!("{prelude} ({expression})");
    let parsed = perllint_syntax::parse(&text);
    let file = parsed.file(&text);
    let outer = file.root().children().last()?.first_child()?;
    parsed.errors.is_empty().then(|| joined(outer.children()))
}

fn joined<'a>(ops: impl Iterator<Item = Op<'a>>) -> String {
    ops.filter(|op| !op.is_implicit()).map(grouped).collect::<Vec<_>>().join(", ")
}

fn grouped(op: Op<'_>) -> String {
    let is_term = op.first_child().is_none() || op.has(OpFlags::AMPERSAND);
    match op.kind() {
        OpKind::CALL | OpKind::BUILTIN if is_term => op.text().to_owned(),
        OpKind::CALL | OpKind::BUILTIN if !is_open_ended(op) => bare(op),
        OpKind::UNARY
        | OpKind::BINARY
        | OpKind::ASSIGN
        | OpKind::TERNARY
        | OpKind::FILE_TEST
        | OpKind::BUILTIN
        | OpKind::CALL
        | OpKind::LIST => format!("({})", bare(op)),

        OpKind::PARENS => format!("({})", joined(op.children())),
        _ => op.text().to_owned(),
    }
}

/// Whether parentheses after this word would not end its arguments.
fn is_open_ended(op: Op<'_>) -> bool {
    let takes_block = op.first_child().is_some_and(|first| first.is(OpKind::ANON_SUB));
    takes_block
        || matches!(
            op.called_builtin(),
            Some(Builtin::RETURN | Builtin::GOTO | Builtin::DO | Builtin::REQUIRE)
        )
}

/// The op without parentheses of its own.
fn bare(op: Op<'_>) -> String {
    let parts: Vec<Op<'_>> = op.children().collect();
    let head = op.head_text();
    match (op.kind(), parts.as_slice()) {
        (OpKind::UNARY, [operand]) if operand.span().start < op.head().start => {
            format!("{}{head}", grouped(*operand))
        }
        (OpKind::UNARY | OpKind::FILE_TEST, _) => format!("{head} {}", joined(op.children())),
        (OpKind::BINARY | OpKind::ASSIGN, [left, right]) => {
            // Plain parentheses would break a chain, and make lists of `+$n = 1` and `-$n x 2`.
            let is_plus = op.is(OpKind::ASSIGN) && left.applied_operator() == Some(Operator::PLUS);
            let keeps_form =
                is_plus || (head == "x" && left.is(OpKind::UNARY) && left.head_text() != "not");
            let left = match grouped(*left) {
                _ if op.has(OpFlags::CHAINED) || keeps_form => bare(*left),
                text if head == "x" && text.starts_with('(') && !left.is(OpKind::PARENS) => {
                    format!("scalar{text}")
                }
                text => text,
            };
            format!("{left} {head} {}", grouped(*right))
        }
        (OpKind::TERNARY, [condition, then, otherwise]) => {
            format!("{} ? {} : {}", grouped(*condition), grouped(*then), grouped(*otherwise))
        }
        (OpKind::CALL | OpKind::BUILTIN, [first, ..]) => {
            let has_slot = first.has(OpFlags::SLOT) || first.is(OpKind::ANON_SUB);
            let slot = if has_slot { first.text() } else { "" };
            let arguments = joined(op.children().after(has_slot.into()));
            if is_open_ended(op) && !op.is_builtin(Builtin::DO) {
                format!("{head} {slot} {arguments}")
            } else {
                format!("{head}({slot} {arguments})")
            }
        }
        _ => joined(op.children()),
    }
}
