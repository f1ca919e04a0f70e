use perllint_plugin_api::*;

use crate::operators::computes;

declare_check! {
    /// Finds an attempt to change something that cannot be changed. Perl refuses it, or dies there.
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
    ];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(target) = changed(op).map(Op::unparenthesized) else { return };
        let help = match target.kind() {
            OpKind::VARIABLE if is_read_only(target) => "copy it to a variable of your own first",
            OpKind::NUMBER | OpKind::STRING => "put it in a variable first",
            OpKind::CALL if is_plain_sub(target) => "assign the result to a variable first",
            OpKind::BINARY
                if target.applied_operator().is_some_and(Operator::short_circuits)
                    && op.is(OpKind::ASSIGN)
                    && !target.first_child().is_some_and(is_constant) =>
            {
                "`=` binds more loosely than this operator: use `and` or `or`, or parentheses"
            }
            OpKind::BINARY if target.applied_operator().is_some_and(computes) => {
                "assign the result to a variable first"
            }
            _ => return,
        };
        lint.report(target, format!("{} cannot be changed", target.quoted())).help(help);
    }
}

fn changed(op: Op<'_>) -> Option<Op<'_>> {
    match op.kind() {
        OpKind::ASSIGN => op.first_child(),
        OpKind::UNARY => {
            op.as_unary().filter(|unary| unary.operator().is_step()).map(Unary::operand)
        }
        OpKind::BUILTIN => op
            .as_builtin(Builtin::CHOMP)
            .or_else(|| op.as_builtin(Builtin::CHOP))?
            .arguments()
            .only(),
        _ => op.as_pattern_op().filter(|edit| edit.modifies())?.subject(),
    }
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
