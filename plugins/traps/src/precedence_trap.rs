use perllint_plugin_api::*;

use crate::builtins::is_output;

declare_check! {
    /// Finds code that Perl groups differently from how it reads.
    ///
    /// ```perl,bad
    /// open my $in, '<', $path || die "cannot open $path";
    /// print "no\n" if !$name =~ /x/;
    /// return $count or die;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// open my $in, '<', $path or die "cannot open $path";
    /// print "no\n" if $name !~ /x/;
    /// return $count || die;
    /// ```
    pub struct PrecedenceTrap;
    word: "precedence-trap",
    groups: ["recommended"],
}

impl Check for PrecedenceTrap {
    const KINDS: &[OpKind] = &[OpKind::BINARY, OpKind::BUILTIN, OpKind::ASSIGN, OpKind::TERNARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let trap = match op.kind() {
            OpKind::BINARY => op.as_binary().and_then(in_binary),
            OpKind::BUILTIN => op.as_builtin_call().and_then(in_arguments),
            OpKind::ASSIGN => op.as_assign().and_then(in_assignment),
            _ => op.as_ternary().and_then(in_condition),
        };
        if let Some(Trap { place, message, help }) = trap {
            lint.report(place, message).help(help);
        }
    }
}

struct Trap {
    place: Span,
    message: String,
    help: &'static str,
}

fn in_binary(binary: Binary<'_>) -> Option<Trap> {
    let (left, right, symbol) = (binary.left(), binary.right(), binary.head_text());
    let is_not = |op: Op<'_>| op.applied_operator() == Some(Operator::NOT);
    let compares = |op: Op<'_>| op.applied_operator().is_some_and(Operator::is_comparison);
    let trap = |message, help| Some(Trap { place: binary.head(), message, help });
    match binary.operator() {
        Operator::LOW_OR | Operator::LOW_AND | Operator::LOW_XOR
            if left.is_builtin(Builtin::RETURN) =>
        {
            trap(
                format!("`return` leaves before this `{symbol}` is reached"),
                "use `||` or `&&`, or put the whole value in parentheses",
            )
        }
        Operator::BIND | Operator::NOT_BIND | Operator::ISA
            if is_not(left) && !is_not(left.first_child()?) =>
        {
            trap(
                format!("the `!` applies to the left operand alone, before `{symbol}`"),
                "put the rest in parentheses, or use `not`",
            )
        }
        operator
            if operator.compares_strings()
                && is_not(left)
                && right.constant_string().is_some_and(|text| !matches!(&*text, "" | "1")) =>
        {
            trap(
                format!("the `!` applies to the left operand alone, before `{symbol}`"),
                "use the opposite comparison",
            )
        }
        Operator::BIT_AND | Operator::BIT_OR | Operator::BIT_XOR
            if compares(right) && right.first_child()?.number().is_some() && !compares(left) =>
        {
            trap(
                format!("`{}` is evaluated before `{symbol}`", right.head_text()),
                "put the bit operation in parentheses",
            )
        }
        operator
            if (operator.is_arithmetic()
                || matches!(operator, Operator::CONCAT | Operator::REPEAT))
                && is_output(left)
                && binary.context() != Context::SCALAR =>
        {
            trap(
                format!(
                    "`{}` ends at its parenthesis, so `{symbol}` works on what it returns",
                    left.head_text()
                ),
                "put all the arguments in the parentheses",
            )
        }
        _ => None,
    }
}

/// `open $fh, $path || die`
fn in_arguments(call: BuiltinCall<'_>) -> Option<Trap> {
    if call.has(OpFlags::PARENS) || !call.builtin().is_system_call() {
        return None;
    }
    let last =
        call.arguments().last()?.as_binary().filter(|last| last.operator() == Operator::OR)?;
    let handles_failure = last.right().always_leaves() || last.right().is_builtin(Builtin::WARN);
    (handles_failure && call.context() != Context::BOOLEAN).then(|| Trap {
        place: last.head(),
        message: format!(
            "this `||` tests the last argument, not whether `{}` failed",
            call.head_text()
        ),
        help: "use `or`",
    })
}

/// `$ok ? $a = 1 : $b = 2`
fn in_assignment(assign: Assign<'_>) -> Option<Trap> {
    let choice = assign.target().as_ternary()?;
    let first = choice.then().as_assign()?;
    // After `$a ||= 1` has run, a second `||=` on it does nothing.
    let is_harmless = assign.operator().short_circuits() && first.operator() == assign.operator();
    (!is_harmless).then(|| Trap {
        place: assign.head(),
        message: format!(
            "this `{}` applies to the whole `? :`, so it runs whichever branch is taken",
            assign.head_text()
        ),
        help: "use `if` and `else`, or put the assignment in parentheses",
    })
}

/// Whether this part of a string makes it true. `\Q` and its kin stand for no character.
fn is_true(mut part: &str) -> bool {
    while let Some(rest) = part
        .strip_prefix('\\')
        .and_then(|rest| rest.strip_prefix(['Q', 'E', 'L', 'U', 'F', 'l', 'u']))
    {
        part = rest;
    }
    !matches!(part, "" | "0")
}

/// `'text' . $ok ? $a : $b`
fn in_condition(choice: Ternary<'_>) -> Option<Trap> {
    let joined =
        choice.condition().as_binary().filter(|binary| binary.operator() == Operator::CONCAT)?;
    let is_true_text = |op: Op<'_>| {
        op.as_quote()
            .is_some_and(|text| text.literal_parts().any(|part| is_true(op.file().text(part))))
    };
    (is_true_text(joined.left())
        || joined.left().as_binary().is_some_and(|earlier| is_true_text(earlier.right())))
    .then(|| Trap {
        place: choice.head(),
        message: "the whole concatenation is the condition of this `?`, and it is always true"
            .to_owned(),
        help: "put the `? :` in parentheses",
    })
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PrecedenceTrap;

    #[test]
    fn finds_each_trap() {
        check::<PrecedenceTrap>("sub f { return $n «or» die } sub g { return $a «and» $b }");
        check::<PrecedenceTrap>("open $fh, $path «||» die; mkdir $dir, 0755 «||» warn 'x';");
        check::<PrecedenceTrap>(
            "f() if !$s «=~» /x/; f() if !$s «eq» 'yes'; f() if $n «&» 4 == 4;",
        );
        check::<PrecedenceTrap>("$c ? $a = 1 : $b «=» 2;");
        check::<PrecedenceTrap>("print (1 + 2) «*» 3; 1;");
        check::<PrecedenceTrap>("$s = 'size: ' . $n «?» 'some' : 'none';");
    }

    #[test]
    fn leaves_what_reads_as_it_parses() {
        check::<PrecedenceTrap>("sub f { $n or return; return ($a or $b); return $a || $b }");
        check::<PrecedenceTrap>(
            "open($fh, $path) || die; chdir $dir || die; open $fh, $path || '-' or die;",
        );
        check::<PrecedenceTrap>(
            "f() if !$a == !$b or !($s =~ /x/) or ($n & 4) == 4 or $a == 1 | $b == 2;",
        );
        check::<PrecedenceTrap>(
            "$c ? ($a = 1) : ($b = 2); $c ? $a : $b = 2; $c ? $a ||= 1 : $b ||= 2; print((1 + 2) * 3); $s = 'a' . ($n ? 1 : 0);",
        );
    }

    #[test]
    fn a_change_of_case_is_no_text() {
        check::<PrecedenceTrap>(r#"print "\Q$v\E" . $v ? 1 : 2; print "\u$v" . $v ? 1 : 2;"#);
    }
}
