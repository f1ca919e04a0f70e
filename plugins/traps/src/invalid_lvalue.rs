use perllint_plugin_api::*;

use crate::builtins::is_overridden;
use crate::operators::computes;

declare_check! {
    /// Finds an attempt to change something that cannot be changed. Perl refuses it, or dies there.
    ///
    /// That is a capture, a constant, or a result, as in `chomp(<STDIN>)` and `ref $item = 'HASH'`.
    /// Nor can `local` change a `my` variable.
    /// Perl does let `$a . $b . $c = ...` through, but changes none of the three, so that is reported too.
    ///
    /// ```perl,bad
    /// $1 =~ s/a/b/;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// (my $part = $1) =~ s/a/b/;
    /// ```
    pub struct InvalidLvalue;
    word: "invalid-lvalue",
    groups: ["recommended"],
    severity: Severity::ERROR,
}

impl Check for InvalidLvalue {
    const KINDS: &[OpKind] = &[
        OpKind::ASSIGN,
        OpKind::SUBSTITUTE,
        OpKind::TRANSLITERATE,
        OpKind::UNARY,
        OpKind::BUILTIN,
        OpKind::LOCAL,
    ];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.is(OpKind::LOCAL) {
            return check_local(op, lint);
        }
        let Some(target) = changed(op).map(Op::unparenthesized) else { return };
        let help = match target.kind() {
            OpKind::VARIABLE if is_read_only(target) => "copy it to a variable of your own first",
            _ if op.is(OpKind::UNARY) && (target.is_array() || target.is_hash()) => {
                "change one element, or each in a loop"
            }
            OpKind::NUMBER | OpKind::STRING => "put it in a variable first",
            OpKind::BINARY
                if target.applied_operator().is_some_and(Operator::short_circuits)
                    && op.is(OpKind::ASSIGN)
                    && !target.first_child().is_some_and(is_constant) =>
            {
                "`=` binds more loosely than this operator: use `and` or `or`, or parentheses"
            }
            _ if !is_result(target) => return,
            _ if op.as_assign().is_some_and(Assign::is_plain) => {
                "assign to a variable; to compare, use `==` or `eq`"
            }
            _ => "assign the result to a variable first",
        };
        lint.report(target, format!("{} cannot be changed", target.quoted())).help(help);
    }
}

fn check_local(op: Op<'_>, lint: &mut Lint<'_>) {
    let variables = op.undeclared().items().filter_map(Op::as_variable);
    for lexical in variables.filter(|variable| variable.is_lexical()) {
        lint.report(lexical, format!("`local` cannot change the lexical {}", lexical.quoted()))
            .help("use `my` here, or declare the variable with `our`");
    }
}

fn changed(op: Op<'_>) -> Option<Op<'_>> {
    match op.kind() {
        OpKind::ASSIGN => op.first_child(),
        OpKind::UNARY => {
            op.as_unary().filter(|unary| unary.operator().is_step()).map(Unary::operand)
        }
        OpKind::BUILTIN => {
            let call = op.as_builtin_call()?;
            matches!(call.builtin(), Builtin::CHOMP | Builtin::CHOP | Builtin::UNDEF)
                .then(|| call.arguments().only())?
        }
        _ => op.as_pattern_op().filter(|edit| edit.modifies())?.subject(),
    }
}

/// Whether it surely gives a new value, and no place.
fn is_result(op: Op<'_>) -> bool {
    match op.kind() {
        OpKind::CALL => is_plain_sub(op),
        OpKind::BUILTIN => !op.called_builtin().is_some_and(may_be_changed) && !is_overridden(op),
        OpKind::BINARY => op.applied_operator().is_some_and(computes),
        OpKind::UNARY => op.as_unary().map(Unary::operator).is_some_and(|operator| {
            operator.is_negation()
                || operator.is_step()
                || matches!(operator, Operator::NEGATE | Operator::COMPLEMENT)
        }),
        OpKind::FILE_TEST
        | OpKind::READLINE
        | OpKind::COMMAND
        | OpKind::GLOB
        | OpKind::LIST_SLICE
        | OpKind::DO_BLOCK
        | OpKind::EVAL_BLOCK
        | OpKind::ANON_ARRAY
        | OpKind::ANON_HASH => true,
        _ => false,
    }
}

fn may_be_changed(builtin: Builtin) -> bool {
    let is_place = matches!(
        builtin,
        Builtin::KEYS | Builtin::POS | Builtin::SUBSTR | Builtin::UNDEF | Builtin::VEC
    );
    // perl lets a jump stand anywhere, since it gives nothing.
    is_place || builtin == Builtin::RETURN || builtin.takes(0) == Some(Takes::LABEL)
}

/// perl folds `1 && $n` to `$n`, which can be changed.
fn is_constant(op: Op<'_>) -> bool {
    let sub = op.as_call().and_then(|call| call.target().found());
    op.is_literal() || op.is(OpKind::BAREWORD) || sub.is_some_and(|sub| sub.is_constant())
}

fn is_read_only(op: Op<'_>) -> bool {
    op.as_variable().is_some_and(Variable::is_capture)
        || ["$&", "$`", "$'", "$+"].iter().any(|name| op.is_variable(name))
}

/// Whether the call is of a sub whose source shows that it is no lvalue.
fn is_plain_sub(op: Op<'_>) -> bool {
    let sub = op.as_call().and_then(|call| call.target().found());
    sub.is_some_and(|sub| {
        !sub.is_lvalue() && (sub.is_constant() || sub.op().is_some_and(|op| op.is(OpKind::SUB)))
    })
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::InvalidLvalue;

    #[test]
    fn finds_what_cannot_be_changed() {
        check::<InvalidLvalue>("«$1» =~ s/a/b/; «$&» = 1; chomp «$2»; «$1»++; «'a'» =~ tr/a/b/;");
        check::<InvalidLvalue>("sub f {} «f()» =~ s/a/b/; «$ok && $n» = 1; «$a + $b» = 1;");
    }

    #[test]
    fn finds_results() {
        check::<InvalidLvalue>("if («ref $item» = 'HASH') {}")
            .says("`ref $item` cannot be changed");
        check::<InvalidLvalue>("chomp(«<STDIN>»); chomp «`date`»; «shift» =~ s/a//; undef «pop»;");
        check::<InvalidLvalue>("«!$n» = 1; «-e $path» = 1; «(f())[0]» =~ tr/a/b/; «[]» = 1;");
        check::<InvalidLvalue>("«@rows»++; --«%$seen»;");
        check::<InvalidLvalue>(
            "«$n++» = 1; «--$n» += 1; chomp «$n--»; («++$n») =~ s/a//; $r[$n++] = 1;",
        );
    }

    #[test]
    fn leaves_builtins_that_give_a_place() {
        check::<InvalidLvalue>(
            "keys %h = 8; pos = 0; vec($s, 0, 1)++; (undef) = f(); \\$a = \\$b;",
        );
        check::<InvalidLvalue>("sub f {} undef &f; undef @rows; undef; @rows[0]++; $#rows--;");
        check::<InvalidLvalue>("use subs 'time'; sub time :lvalue { $now } time = 0;");
    }

    #[test]
    fn local_needs_a_package_variable() {
        check::<InvalidLvalue>("my ($n, @rows); local «$n» = 1; local ($_, «@rows»);")
            .says("`local` cannot change the lexical `$n`");
        check::<InvalidLvalue>(
            "my ($n, %h); local $h{a}; local @h{1, 2}; local *$n; { our $n; local $n } local $::n;",
        );
        check::<InvalidLvalue>("my $m = do { local $m }; for $k (1) { local $k } local our $p;");
    }

    #[test]
    fn leaves_what_can_be_or_is_not() {
        check::<InvalidLvalue>(
            "$1 =~ s/a/b/r; $1 =~ tr/a//; sub g :lvalue { $n } g() = 1; substr($s, 0, 1) = 'a'; $o->x = 1;",
        );
        check::<InvalidLvalue>(
            "($a ? $b : $c) = 1; $ok and $n = 1; ($s = $1) =~ s/a/b/; $0 = 'x'; local $1;",
        );
        check::<InvalidLvalue>("use constant ON => 1; $ok = 1 && $n = 2; ON && $n = 2;");
    }
}
