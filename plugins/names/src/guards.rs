//! Variables that do their work just by existing.

use perllint_plugin_api::*;

/// Parts of the names that people give to guards, and to the subs and classes that make them.
const HINTS: &[&str] = &[
    "guard",
    "lock",
    "scope",
    "saver",
    "cleanup",
    "sentinel",
    "sentry",
    "keep",
    "hold",
    "alive",
    "watcher",
    "timer",
    "finalizer",
    "restore",
    "pushd",
    "tempd",
    "tmpdir",
    "newdir",
    "mock",
    "override",
    "before_leaving",
    "destroy",
    "todo",
    "raii",
];

/// Parts of the names that say that a variable is not meant to be used.
const PLACEHOLDERS: &[&str] =
    &["dummy", "unused", "junk", "ignore", "discard", "throwaway", "trash"];

fn has_any(name: &str, parts: &[&str]) -> bool {
    let name = name.to_ascii_lowercase();
    // Any part of the name counts, as in `$filelock`, but a `block` or a `clock` is no lock.
    let is_meant = |part: &&str| {
        name.match_indices(part).any(|(at, _)| *part != "lock" || !name[..at].ends_with(['b', 'c']))
    };
    parts.iter().filter(|part| name.contains(**part)).any(is_meant)
}

/// Whether the name says that nothing is to read it, or the user's `ignore` option lists it.
pub fn is_excused(binding: Binding<'_>, ignore: &[String]) -> bool {
    let name = binding.name();
    name.starts_with('_') || has_any(name, PLACEHOLDERS) || ignore.contains(&binding.to_string())
}

/// Whether this unpacks a builtin's record, whose fields people name in full to show their order.
pub fn unpacks_a_record(assign: Assign<'_>) -> bool {
    use Builtin as B;
    let builtin = assign.value().unparenthesized().called_builtin().filter(|_| assign.is_list());
    builtin.is_some_and(|builtin| {
        matches!(builtin, B::STAT | B::LSTAT | B::LOCALTIME | B::GMTIME | B::CALLER | B::TIMES)
            || builtin.name().starts_with("get")
    })
}

/// Whether storing `value` in `binding` may be done to keep an object alive, or a file open, until
/// the scope ends.
pub fn may_hold_a_guard(binding: Binding<'_>, value: Op<'_>) -> bool {
    if holds_a_handle(value) {
        return true;
    }
    let is_plain = !matches!(
        value.soft_type(),
        SoftType::Unknown | SoftType::Object(_) | SoftType::Reference(_)
    );
    if is_plain {
        return false;
    }
    if copies_what_is_weakened(value) {
        return true;
    }
    // In `my $dir = tempdir(); push @all, $dir`, the object is made a step earlier.
    let origin = value.as_variable().and_then(Variable::binding).and_then(Binding::initializer);
    let mut makers = origin
        .map_or(value, Assign::value)
        .subtree()
        .take(64)
        .filter(|op| op.is_sub_call() || op.is_builtin(Builtin::BLESS));
    has_any(binding.name(), HINTS)
        && value.subtree().len() > usize::from(!value.is(OpKind::VARIABLE) && !value.is_sub_call())
        || makers.any(may_make_a_guard)
}

/// After `my $strong = $node; weaken $node`, only `$strong` keeps the node alive.
fn copies_what_is_weakened(value: Op<'_>) -> bool {
    let chain = std::iter::successors(Some(value), |link| Some(link.as_assign()?.value()));
    let places = chain.map(|link| link.as_assign().map_or(link, |it| it.target().undeclared()));
    places.flat_map(Op::items).take(4).any(is_weakened)
}

/// Whether `place`, a lexical or an element under one, is given to `weaken` somewhere.
fn is_weakened(place: Op<'_>) -> bool {
    let weakens = |op: Op<'_>| {
        op.as_call().is_some_and(|call| call.short_name() == "weaken")
            && op.first_child().is_some_and(|it| it.unparenthesized().text() == place.text())
    };
    let root = place.subtree().take(8).find_map(|op| op.as_variable()?.binding());
    let mentions = root.into_iter().flat_map(|binding| binding.uses().take(64));
    mentions.flat_map(|mention| mention.ancestors().take(8)).any(weakens)
}

/// Whether `value` is a lexical that was opened as a handle, or a list or record with one in it.
fn holds_a_handle(value: Op<'_>) -> bool {
    let is_record = |op: Op<'_>| {
        matches!(op.kind(), OpKind::LIST | OpKind::PARENS | OpKind::ANON_ARRAY | OpKind::ANON_HASH)
    };
    let is_held = |op: &Op<'_>| op.ancestors().take_while(|&it| value.contains(it)).all(is_record);
    let is_handle = |held: Binding<'_>| {
        is_opened_at(held.declaration()) || held.uses().take(16).any(is_opened_at)
    };
    let variables = value.subtree().take(64).filter(|op| op.is(OpKind::VARIABLE));
    variables.filter(is_held).filter_map(|op| op.as_variable()?.binding()).any(is_handle)
}

fn is_opened_at(mention: Op<'_>) -> bool {
    let is_wrapper = |op: &Op<'_>| matches!(op.kind(), OpKind::DECLARATION | OpKind::PARENS);
    let argument = mention.ancestors().take_while(is_wrapper).last().unwrap_or(mention);
    argument.parent().and_then(Op::as_builtin_call).is_some_and(|call| {
        let position = call.arguments().take(2).position(|it| it == argument);
        position.and_then(|at| call.builtin().takes(at)) == Some(Takes::NEW_HANDLE)
    })
}

fn may_make_a_guard(call: Op<'_>) -> bool {
    if let SoftType::Object(class) = call.soft_type() {
        let index = call.file().index();
        // Every Moo and Moose class has a `DESTROY`, which only calls `DEMOLISH`.
        let destructor = index.method(class, "DESTROY");
        let is_stock = destructor
            .found()
            .is_some_and(|sub| sub.path().is_none() && sub.package().ends_with("::Object"));
        return !(if is_stock { index.method(class, "DEMOLISH") } else { destructor }).is_absent();
    }
    let constructs = |op: Op<'_>| {
        op.is_builtin(Builtin::BLESS)
            || op.as_method_call().and_then(MethodCall::short_name) == Some("new")
    };
    let body = call.as_call().and_then(|call| call.target().found()?.op());
    constructs(call)
        || has_any(call.head_text(), HINTS)
        || call.as_method_call().and_then(MethodCall::class).is_some_and(|class| has_any(class, HINTS))
        // What is given code to run later lives only as long as it is held.
        || call.children().any(|argument| argument.is(OpKind::ANON_SUB)) && !is_list_function(call)
        || body.is_some_and(|body| body.subtree().take(2000).any(constructs))
}

fn is_list_function(call: Op<'_>) -> bool {
    let sub = call.as_call().and_then(|call| call.target().found());
    sub.is_some_and(|sub| sub.is_pure() || sub.package().starts_with("List::"))
}
