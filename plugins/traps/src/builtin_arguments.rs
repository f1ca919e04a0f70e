use perllint_plugin_api::*;

use crate::builtins::{has_a_namesake, is_overridden};
use crate::wording::counted;

declare_check! {
    /// Finds a builtin or a subscript given too few arguments, too many, or the wrong kind.
    ///
    /// Among the last is `exists $name`. So are `defined @rows` and `@rows->[0]`, which perl has refused since 5.22,
    /// and `keys $ages`, since 5.24.
    ///
    /// ```perl,bad
    /// push $rows, 1;
    /// print join(@names);
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// push @$rows, 1;
    /// print join(', ', @names);
    /// ```
    pub struct BuiltinArguments;
    word: "builtin-arguments",
    groups: ["recommended"],
}

impl Check for BuiltinArguments {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN, OpKind::ELEMENT];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(element) = op.as_subscript().filter(|_| op.is(OpKind::ELEMENT)) {
            return check_element(element, lint);
        }
        let Some(call) = op.as_builtin_call() else { return };
        // In `join qw(- a b)` the one list is all the arguments.
        let is_list = |only: Op<'_>| only.is(OpKind::WORDS) || only.items().nth(1).is_some();
        if call.arguments().only().is_some_and(is_list) {
            return;
        }

        let Some((message, help)) =
            wrong_count(call).or_else(|| wrong_kind(call)).or_else(|| pointless(call))
        else {
            return;
        };
        // A module that cannot be followed may replace it with a sub that takes options, as CGI does.
        let is_option = |op: Op<'_>| op.has(OpFlags::FAT_COMMA) || op.is(OpKind::ANON_HASH);
        let may_be_replaced = || {
            wrong_count(call).is_some()
                && (call.arguments().any(is_option)
                    || call.builtin() == Builtin::LOCK
                    || has_a_namesake(op))
                && matches!(op.file().index().sub(op.package(), op.head_text()), Lookup::Unknowable)
        };
        if !is_overridden(op) && !may_be_replaced() {
            lint.report(op.first_line(), message).help(help);
        }
    }
}

fn check_element(element: Subscript<'_>, lint: &mut Lint<'_>) {
    let key = element.key();
    if element.sigil() == Sigil::ARRAY && key.is(OpKind::LIST) && key.children().nth(1).is_some() {
        lint.report(key, "one element takes one index, so only the last of these counts")
            .help("for a slice, use `@` as the sigil; for a nested array, `[i][j]`");
    }
    let base = element.base();
    if element.has(OpFlags::ARROW) && (base.is_array() || base.is_hash()) {
        lint.report(base, format!("`->` takes a reference, not {}", base.quoted()))
            .help("an element is written `$rows[0]`, or `$rows->[0]` through a reference");
    }
}

type Fault = (String, &'static str);

fn wrong_count(call: BuiltinCall<'_>) -> Option<Fault> {
    let (arity, name) = (call.builtin().arity(), call.builtin().name());
    // A slot stands for the first argument of `grep`.
    let written = call.children().filter(|argument| !argument.is_implicit());
    // `pipe(my ($in, $out))` has two.
    let count = written
        .map(|argument| match argument.kind() {
            OpKind::DECLARATION | OpKind::LOCAL => argument.undeclared().items().count(),
            _ => 1,
        })
        .sum();
    let is_comma_operator = call.builtin() == Builtin::SCALAR && count > 1;
    let bound =
        if count < *arity.start() { ("at least", arity.start()) } else { ("at most", arity.end()) };
    (!arity.contains(&count) && !is_comma_operator).then(|| {
        (
            format!(
                "`{name}` takes {} {}, and gets {count}",
                bound.0,
                counted(*bound.1, "argument")
            ),
            "an array counts as one argument here",
        )
    })
}

fn wrong_kind(call: BuiltinCall<'_>) -> Option<Fault> {
    let first = call.arguments().next()?.unparenthesized();
    let is_value = first.is_single_value() || first.is_sub_call() && !first.has(OpFlags::GUESSED);
    let (wanted, help) = match call.builtin().takes(0)? {
        _ if call.builtin() == Builtin::DEFINED && (first.is_array() || first.is_hash()) => {
            ("a scalar", "to test whether it has items, drop the `defined`")
        }
        _ if call.builtin() == Builtin::EXISTS && !may_exist(first) => {
            ("an element or a sub's name", "to test a value, use `defined`")
        }
        Takes::DELETED if is_no_element(first) => {
            ("an element or a slice", "to empty a variable, use `undef`")
        }
        Takes::ARRAY if first.is_hash() || is_value => {
            ("an array", "dereference with `@$` if this is a reference")
        }
        Takes::ARRAY_OR_HASH if is_value => {
            ("a hash or an array", "dereference with `%$` or `@$` if this is a reference")
        }
        _ => return None,
    };
    Some((format!("`{}` takes {wanted}, not {}", call.builtin().name(), first.quoted()), help))
}

fn may_exist(op: Op<'_>) -> bool {
    let sigil = op.as_variable().map(Variable::sigil);
    let sigil = sigil.or_else(|| op.as_dereference().map(Dereference::sigil));
    sigil == Some(Sigil::CODE) || !is_no_element(op) && !op.is(OpKind::SLICE)
}

/// An operator is left alone, since perl may fold it to one of its operands.
fn is_no_element(op: Op<'_>) -> bool {
    op.is_literal()
        || op.is_sub_call()
        || matches!(
            op.kind(),
            OpKind::VARIABLE
                | OpKind::DEREF
                | OpKind::STRING
                | OpKind::BUILTIN
                | OpKind::LIST_SLICE
        )
}

fn pointless(call: BuiltinCall<'_>) -> Option<Fault> {
    let mut rest = call.arguments().after(1);
    // In `join __ ', ', @names`, an unknown prototype may leave the rest to the builtin.
    let may_take_less =
        |op: Op<'_>| op.is(OpKind::CALL) && op.has(OpFlags::GUESSED) && !op.has(OpFlags::PARENS);
    match call.builtin() {
        _ if call.arguments().any(may_take_less) => None,
        Builtin::PUSH | Builtin::UNSHIFT if rest.is_empty() => Some((
            format!("`{}` has nothing to add", call.builtin().name()),
            "give the values after the array",
        )),
        Builtin::JOIN if rest.is_empty() => Some((
            "`join` has a separator and nothing to join".to_owned(),
            "give the separator first, and then the list",
        )),
        Builtin::JOIN => {
            // Parentheses show a list that just has one item for now.
            let only = rest.next().filter(|only| {
                rest.is_empty() && only.is_single_value() && !only.is(OpKind::PARENS)
            })?;
            Some((
                format!("`join` has only {} to join", only.quoted()),
                "pass a list, dereferenced if need be, or drop the `join`",
            ))
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::{case, check};

    use super::BuiltinArguments;

    #[test]
    fn finds_wrong_arguments() {
        check::<BuiltinArguments>(
            "«push @rows»; «push $n, 1»; «pop $n»; «keys $h»; «join(@rows)»; «join(',', $one)»; $rows[«1, 2»];",
        );
        check::<BuiltinArguments>("«substr($s)»;").says("takes at least 2 arguments, and gets 1");
        check::<BuiltinArguments>("«lc($a, $b)»;");
    }

    #[test]
    fn what_only_an_old_perl_takes() {
        check::<BuiltinArguments>("«defined @rows»; «defined(%$ages)»;").says("takes a scalar");
        check::<BuiltinArguments>("«keys $cart->prices»; «push rows(), 1»; «pop $next->()»;");
        check::<BuiltinArguments>("defined @rows[0]; defined &f; keys $c->all->%*; pop @{rows()};");
    }

    #[test]
    fn exists_and_delete_take_elements() {
        check::<BuiltinArguments>(
            "«exists $n»; «exists $cart->items»; «exists @h{1, 2}»; «exists &f()»;",
        )
        .says("`exists` takes an element or a sub's name, not `$n`");
        check::<BuiltinArguments>(
            "«delete $n»; «delete %$h»; «delete($cart->item(1))»; «delete &f»;",
        );
        check::<BuiltinArguments>(
            "exists &f; exists &$code; exists(($h{a})); exists ${h{a}}; delete local @h{1, 2}; delete %h{1}; delete(1 ? $h{a} : $h{b});",
        );
    }

    #[test]
    fn an_arrow_takes_a_reference() {
        check::<BuiltinArguments>(r#"«@rows»->[0]; «%$ages»->{bob}; "«@{$rows}»->{a}";"#);
        check::<BuiltinArguments>(
            r#"@rows[0]->[0]; @$rows[0]->{a}; (\@rows)->[0]; "@{rows}->[0]";"#,
        );
    }

    #[test]
    fn leaves_right_ones() {
        check::<BuiltinArguments>(
            "push @$rows, 1; pop; keys %$h; join ',', f(); join ',', $a, $b; join '|', ('a'); @rows[1, 2]; $h{1, 2}; grep { 1 } @a; split; print;",
        );
        check::<BuiltinArguments>(
            "pipe(my ($r, $w)); pipe(local (*R, *W)); scalar(f(), 1); open F; select $r, $w, $e, 0; mkdir; push my @a, 1; push local @b, 1; unpack 'A'; sort; return;",
        );
    }

    #[test]
    fn an_unknown_sub_may_take_fewer_arguments() {
        check::<BuiltinArguments>("$text = join __ ', ', @names;");
    }

    #[test]
    fn one_list_may_be_all_the_arguments() {
        check::<BuiltinArguments>(
            "join qw(- a b); join(('-', 'a')); atan2 qw(1 2); push((@a, 1));",
        );
    }

    #[test]
    fn a_module_may_install_its_own_sub_of_the_name() {
        let mock = r#"package Mock; sub srand {} sub put { *{"$_[0]::$_[1]"} = \&{$_[1]} }
            sub import { put(scalar caller, $_) for qw(srand) } 1;"#;
        case::<BuiltinArguments>().module("Mock", mock).check("use Mock; srand(1, 2); «lc(1, 2)»;");
    }

    #[test]
    fn a_builtin_may_be_overridden() {
        check::<BuiltinArguments>("use subs 'hex'; sub hex {} hex(1, 2); «CORE::hex(1, 2)»;");
        check::<BuiltinArguments>("BEGIN { *CORE::GLOBAL::hex = sub {} } hex(1, 2);");
        check::<BuiltinArguments>("sub hex {} «hex(1, 2)»;");
        check::<BuiltinArguments>("use Forms ':all'; reset(-name => 'a'); «lc(1, 2)»;");
        check::<BuiltinArguments>("use Measure qw(length); length(3, 'km'); «lc(1, 2)»;");
        check::<BuiltinArguments>("use Routes; connect '/', {}, {}; link {};");
        check::<BuiltinArguments>("«reset(-name => 'a')»;");
        check::<BuiltinArguments>("use File::Flock; lock($path, undef, 'nonblocking');");
    }
}
