//! Questions about builtins that several checks ask.

use perllint_plugin_api::{Builtin, Op, OpFlags, OpKind};

/// Whether this is `print` or one of its kin, with its arguments in parentheses.
pub fn is_output(op: Op<'_>) -> bool {
    op.has(OpFlags::PARENS)
        && matches!(
            op.called_builtin(),
            Some(Builtin::PRINT | Builtin::PRINTF | Builtin::SAY | Builtin::WARN | Builtin::DIE)
        )
}

/// Whether a sub takes this builtin's place, as File::stat's `stat` does.
pub fn is_overridden(call: Op<'_>) -> bool {
    let sub_in = |package| call.file().index().sub(package, call.head_text()).found();
    // A sub that the package itself defines replaces no builtin, unless `use subs` declares it.
    sub_in(call.package()).is_some_and(|sub| {
        sub.package() != call.package() || sub.op().is_some_and(|op| op.is(OpKind::USE))
    }) || sub_in("CORE::GLOBAL").is_some()
}
