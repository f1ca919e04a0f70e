//! Questions about builtins that several checks ask.

use perllint_plugin_api::{Builtin, Lookup, Op, OpFlags, OpKind, Use};

/// The `use` that asks for a builtin's name is looked for only within so many ops, and words.
const MOST_OPENING_OPS: usize = 500;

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
    let sub_in = |package| call.file().index().sub(package, call.head_text());
    let is_imported = match sub_in(call.package()) {
        // A sub that the package itself defines replaces no builtin, unless `use subs` declares it.
        Lookup::Found(sub) => {
            sub.package() != call.package() || sub.op().is_some_and(|op| op.is(OpKind::USE))
        }
        Lookup::Unknowable => is_asked_for(call),
        Lookup::Absent => false,
    };
    is_imported || sub_in("CORE::GLOBAL").found().is_some()
}

/// Whether a `use` lists the builtin's name, which shows what a module that cannot be read gives.
fn is_asked_for(call: Op<'_>) -> bool {
    let items =
        opening_uses(call).filter_map(|statement| statement.arguments()).flat_map(Op::items);
    let words = items.take(MOST_OPENING_OPS).filter_map(Op::as_quote).flat_map(|it| it.words());
    words.take(MOST_OPENING_OPS).any(|(word, _)| word == call.head_text())
}

/// Whether a module that the file uses has a sub of the builtin's name.
pub fn has_a_namesake(call: Op<'_>) -> bool {
    let mut modules = opening_uses(call).filter_map(Use::module);
    modules.any(|module| call.file().index().sub(module, call.head_text()).found().is_some())
}

fn opening_uses(call: Op<'_>) -> impl Iterator<Item = Use<'_>> {
    call.file().ops().take(MOST_OPENING_OPS).filter_map(Op::as_use)
}
