//! Questions about builtins that several checks ask.

use perllint_plugin_api::{Builtin, Op, OpFlags};

/// Whether this is `print` or one of its kin, with its arguments in parentheses.
pub fn is_output(op: Op<'_>) -> bool {
    op.has(OpFlags::PARENS)
        && matches!(
            op.called_builtin(),
            Some(Builtin::PRINT | Builtin::PRINTF | Builtin::SAY | Builtin::WARN | Builtin::DIE)
        )
}

/// Whether an imported sub takes this builtin's place, as File::stat's `stat` does.
pub fn is_overridden(call: Op<'_>) -> bool {
    let sub = call.file().index().sub(call.package(), call.head_text()).found();
    // A sub that the package itself defines replaces no builtin.
    sub.is_some_and(|sub| sub.package() != call.package())
}
