//! Indexes that are computed from an array's own length.

use perllint_plugin_api::{Builtin, Op, OpKind, Operator, Sigil, Subscript};

/// The array that `@rows`, `scalar @rows` or `$#rows` measures, and what it gives less its length.
fn measure(op: Op<'_>) -> Option<(Op<'_>, i64)> {
    let op =
        op.as_builtin(Builtin::SCALAR).and_then(|scalar| scalar.arguments().only()).unwrap_or(op);
    match op.kind() {
        OpKind::LAST_INDEX => Some((op.first_child()?, -1)),
        _ => op.is_array().then_some((op, 0)),
    }
}

/// The same for a measure with 1 added or taken away.
fn offset_measure(index: Op<'_>) -> Option<(Op<'_>, i64)> {
    let Some(sum) = index.as_binary().filter(|sum| sum.right().number() == Some(1.0)) else {
        return measure(index);
    };
    let (array, offset) = measure(sum.left())?;
    match sum.operator() {
        Operator::ADD => Some((array, offset + 1)),
        Operator::SUBTRACT => Some((array, offset - 1)),
        _ => None,
    }
}

/// The array whose length an index is computed from.
pub fn measured_array(index: Op<'_>) -> Option<Op<'_>> {
    offset_measure(index).map(|(array, _)| array)
}

/// How far past its own array's end an element is: 0 for `$rows[@rows]`, -1 for `$rows[$#rows]`.
pub fn past_end(element: Subscript<'_>) -> Option<i64> {
    let (array, offset) =
        offset_measure(element.key()).filter(|_| element.sigil() == Sigil::ARRAY)?;
    let is_same = match (element.reference(), array.as_dereference()) {
        (Some(ours), Some(theirs)) => ours.is_same_code(theirs.reference()) && ours.is_repeatable(),
        (None, None) => element.base().is_same_code(array),
        _ => false,
    };
    is_same.then_some(offset)
}

/// The text of an array as a whole, also for one that is written as `$#rows`.
pub fn whole_array(array: Op<'_>) -> String {
    match (array.text().strip_prefix("$#"), array.text().strip_suffix("$#*")) {
        (_, Some(reference)) => format!("{reference}@*"),
        (Some(name), _) => format!("@{name}"),
        _ => array.text().to_owned(),
    }
}
