use perllint_plugin_api::*;

declare_check! {
    /// Finds an operator that few readers know: `<<=` and its kin, `not`, `-word`, `\Q`, `do FILE`, and
    /// `!~` with `s///`.
    ///
    /// Writing out `<<=` is an unsafe fix, since a class can overload the two forms differently.
    ///
    /// ```perl,bad
    /// run(-force => 1) if not $ok;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// run('-force' => 1) if !$ok;
    /// ```
    pub struct RareOperator;
    word: "rare-operator",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for RareOperator {
    const KINDS: &[OpKind] = &[
        OpKind::ASSIGN,
        OpKind::UNARY,
        OpKind::BINARY,
        OpKind::STRING,
        OpKind::PATTERN,
        OpKind::REPLACEMENT,
        OpKind::BUILTIN,
    ];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        match op.kind() {
            OpKind::ASSIGN => check_assignment(op, lint),
            OpKind::UNARY if op.applied_operator() == Some(Operator::LOW_NOT) => {
                lint.report(op.head(), "`not` is outside the subset")
                    .help("use `!`")
                    .fix(op.first_child().and_then(|operand| with_bang(op, operand)));
            }
            OpKind::BINARY
                if op.applied_operator() == Some(Operator::NOT_BIND)
                    && op.children().last().is_some_and(|right| right.is(OpKind::SUBSTITUTE)) =>
            {
                let fix = Fix::safe("use `!` and `=~`")
                    .insert_before(op, "!(")
                    .replace(op.head(), "=~")
                    .insert_after(op, ")");
                lint.report(op.head(), "`!~` hides that this changes its operand")
                    .help("write `!(... =~ s///)`")
                    .fix(fix);
            }
            OpKind::STRING | OpKind::PATTERN | OpKind::REPLACEMENT => check_text(op, lint),
            OpKind::BUILTIN if op.is_builtin(Builtin::DO) => {
                lint.report(op.head(), "`do FILE` is outside the subset").help("use `require`");
            }
            _ => {}
        }
    }
}

fn check_assignment(op: Op<'_>, lint: &mut Lint<'_>) {
    let Some(assign) = op.as_assign() else { return };
    let operator = assign.operator();
    let is_rare = matches!(
        operator.precedence(),
        Precedence::SHIFT | Precedence::POWER | Precedence::BIT_AND | Precedence::BIT_OR
    ) || matches!(operator, Operator::MODULO | Operator::REPEAT);
    if is_rare {
        let (target, value) = (assign.target(), assign.value());
        let written_out = format!(
            "{0} = {0} {1} {2}",
            target.text(),
            operator.text(),
            value.text_as_operand(operator.precedence())
        );
        let can_fix = target.is_scalar_place() && target.is_repeatable() && !op.holds_heredoc();
        let fix = can_fix.then(|| Fix::risky("write it out").replace(op, written_out));
        lint.report(op.head(), format!("`{}` is outside the subset", op.head_text()))
            .help("write the assignment out")
            .fix(fix);
    }
}

fn with_bang(not: Op<'_>, operand: Op<'_>) -> Option<Fix> {
    let is_one_value =
        !matches!(operand.kind(), OpKind::LIST | OpKind::NOTHING) && operand.items().count() == 1;
    let (open, close) =
        if operand.binds_tighter_than(Precedence::BINDING) && !operand.text().starts_with('~') {
            ("!", "")
        } else {
            ("!(", ")")
        };
    // `not ($a) ** 2` raises the result of `not`, and `!` would bind the other way.
    let is_raised = not.parent().is_some_and(|parent| {
        parent.precedence() > Precedence::UNARY
            && parent.first_child() == Some(not)
            && parent.span() != not.span()
            && parent.span().start == not.span().start
            && !parent.is(OpKind::STATEMENT)
    });
    (is_one_value && !is_raised).then(|| {
        Fix::safe("use `!`")
            .replace(Span::new(not.span().start, operand.span().start), open)
            .insert_after(operand, close)
    })
}

fn check_text(op: Op<'_>, lint: &mut Lint<'_>) {
    let Some(quote) = op.as_quote() else { return };
    if quote.form() == QuoteForm::BARE && op.text().starts_with('-') {
        // A string there would make a hash of the block in `map { -o => $_ } @options`.
        let fix = (!op.has(OpFlags::IN_STRING) && !op.starts_statement()).then(|| {
            Fix::safe("quote it")
                .replace(op, op.file().padded(op.span(), &format!("'{}'", op.text())))
        });
        lint.report(op, format!("{} is a string without quotes", op.quoted())).fix(fix);
    } else if quote.interpolates()
        && let Some((at, _)) = quote
            .content()
            .match_indices("\\Q")
            .find(|&(at, _)| !quote.content()[..at].ends_with('\\'))
    {
        lint.report(op.head().part(at..at + 2), "`\\Q` is outside the subset")
            .help("call `quotemeta`");
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::RareOperator;

    #[test]
    fn a_block_stays_a_block() {
        check::<RareOperator>("@a = map { «-o» => $_ } @b;").has_no_fix();
    }

    #[test]
    fn rewrites_what_it_can() {
        check::<RareOperator>(
            "f() if «not» $a == 1 and «not»($b); $s «!~» s/a/b/ and f(«-x» => $h{«-y»});",
        )
        .fixes_to("f() if !($a == 1) and !($b); !($s =~ s/a/b/) and f('-x' => $h{'-y'});");
        check::<RareOperator>("$n «<<=» 1 | 2;").unsafe_fixes_to("$n = $n << (1 | 2);");
        check::<RareOperator>(r"/«\Q»$a/; «do» 'a.pl';").has_no_fix();
    }

    #[test]
    fn leaves_the_usual_ones() {
        check::<RareOperator>(r"$n += 1; $n ||= !$m; $s !~ /a/; do { 1 }; -$n; '\Q';");
    }
}
