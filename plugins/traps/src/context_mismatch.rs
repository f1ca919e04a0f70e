use perllint_plugin_api::*;

use crate::builtins::is_overridden;
use crate::operators::computes;

declare_check! {
    /// Finds an array, hash or list where Perl wants one value and the code means its contents.
    ///
    /// There an array gives its length, a hash its number of keys, and a list its last item.
    ///
    /// ```perl,bad
    /// my $count = length @rows;
    /// my $first = ('a', 'b');
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// my $count = @rows;
    /// my ($first) = ('a', 'b');
    /// ```
    pub struct ContextMismatch;
    word: "context-mismatch",
    groups: ["recommended"],
}

impl Check for ContextMismatch {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN, OpKind::ASSIGN, OpKind::BINARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(call) = op.as_builtin_call() {
            check_builtin(call, lint);
        } else if let Some(assign) = op.as_assign() {
            check_assignment(assign, lint);
        } else if let Some(binary) = op.as_binary() {
            check_operand(binary, binary.left(), binary.right(), lint);
            check_operand(binary, binary.right(), binary.left(), lint);
        }
    }
}

fn check_builtin(call: BuiltinCall<'_>, lint: &mut Lint<'_>) {
    let text = match call.builtin() {
        Builtin::LENGTH
        | Builtin::LC
        | Builtin::UC
        | Builtin::FC
        | Builtin::LCFIRST
        | Builtin::UCFIRST
        | Builtin::ORD
        | Builtin::QUOTEMETA
        | Builtin::REF
        | Builtin::SUBSTR
        | Builtin::INDEX
        | Builtin::RINDEX
        | Builtin::SPRINTF => call.arguments().next(),
        Builtin::SPLIT => call.arguments().nth(1),
        _ => None,
    };
    let Some(text) = text.map(Op::unparenthesized).filter(|text| text.is_array() || text.is_hash())
    else {
        return;
    };
    if is_overridden(*call) {
        return;
    }
    let name = call.builtin().name();
    let help = match call.builtin() {
        Builtin::LENGTH if text.is_hash() => "use `scalar keys` to count the keys",
        Builtin::LENGTH => {
            "use `scalar` to count the elements; add it here if the digits are meant"
        }
        Builtin::SPRINTF => "pass the format on its own, before the values",
        _ => "pass one element, or use `map` for all of them",
    };
    lint.report(text, format!("`{name}` gets the size of {}, not its contents", text.quoted()))
        .help(help);
}

fn check_assignment(assign: Assign<'_>, lint: &mut Lint<'_>) {
    let target = assign.target().undeclared();
    if !assign.is_plain()
        && assign.operator() != Operator::REPEAT
        && (target.is_array() || target.is_hash())
    {
        let message =
            format!("`{}` cannot assign to all of {}", assign.head_text(), target.quoted());
        lint.report(assign, message).help("use a plain `=`, under a condition if need be");
    } else if target.is_scalar_place() && is_plain_list(assign.value()) {
        lint.report(assign.value(), format!("{} gets only the last item of this list", target.quoted()))
            .help("use `[...]` for a reference to them all, or put the variable in parentheses for the first");
    }
}

fn check_operand(binary: Binary<'_>, operand: Op<'_>, other: Op<'_>, lint: &mut Lint<'_>) {
    let (operator, symbol) = (binary.operator(), binary.head_text());
    let is_text = || other.constant_string().is_some_and(|text| text.parse::<f64>().is_err());
    let wants_text = (operator.compares_strings() && is_text())
        || (operator.is_binding() && operand == binary.left());
    let whole = operand.unparenthesized();
    if (whole.is_hash() && (wants_text || operator == Operator::CONCAT))
        || (whole.is_array() && wants_text)
    {
        lint.report(
            whole,
            format!("`{symbol}` gets the size of {}, not its contents", whole.quoted()),
        )
        .help("use one element, or `grep` or `join` for all of them");
    } else if computes(operator) && is_plain_list(operand) {
        lint.report(operand, format!("`{symbol}` gets only the last item of this list"))
            .help("use `grep` or `map` to reach each item");
    }
}

/// Whether this is a list of several items, and those before the last have no effect.
fn is_plain_list(op: Op<'_>) -> bool {
    match op.as_quote() {
        Some(words) => op.is(OpKind::WORDS) && words.words().nth(1).is_some(),
        None => {
            op.is(OpKind::PARENS)
                && op.items().nth(1).is_some()
                && op.items().next().is_some_and(Op::is_repeatable)
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::ContextMismatch;

    #[test]
    fn leaves_a_sub_that_replaces_a_builtin() {
        check::<ContextMismatch>("use subs 'length'; sub length {} length(@rows); lc(«@rows»);");
    }

    #[test]
    fn finds_collections_taken_for_text() {
        check::<ContextMismatch>(
            "length «@rows»; lc(«@$rows»); split /,/, «@rows»; sprintf(«@_»);",
        )
        .says("the size of `@rows`");
        check::<ContextMismatch>("«%seen» . 'x'; «@rows» eq 'a'; «@rows» =~ /x/;");
        check::<ContextMismatch>("«@rows ||= 1»; «%$h .= 1»;");
        check::<ContextMismatch>("$n = «('a', 'b')»; my $w = «qw(a b)»; «qw(a b)» < 3;");
    }

    #[test]
    fn leaves_counts_and_the_comma_operator() {
        check::<ContextMismatch>(
            r#""count: " . @rows; @rows == 2; @rows eq '2'; length scalar @rows; length $rows[0]; @rows x= 2;"#,
        );
        check::<ContextMismatch>(
            "$n = (f(), 2); ($n) = (1, 2); $n = (1); my @a = (1, 2); $n = () = (1, 2); (1, 2) x 3;",
        );
    }
}
