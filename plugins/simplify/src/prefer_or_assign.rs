use perllint_plugin_api::*;

use crate::defaults::tested_value;

declare_check! {
    /// Finds the long way to give a variable a default.
    ///
    /// For an element the fix is safe only if the default is a constant: `||=` creates the element before
    /// it evaluates the default.
    ///
    /// ```perl,bad
    /// $size = 1 unless $size;
    /// $name = $name // 'none';
    /// 1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// $size ||= 1;
    /// $name //= 'none';
    /// 1;
    /// ```
    pub struct PreferOrAssign;
    word: "prefer-or-assign",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for PreferOrAssign {
    const KINDS: &[OpKind] = &[OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(assign) =
            op.as_assign().filter(|assign| assign.is_plain() && assign.target().is_scalar_place())
        else {
            return;
        };
        let Some((whole, operator, default)) = guarded(assign).or_else(|| spelt_out(assign)) else {
            return;
        };
        let target = assign.target();
        if target.is_repeatable() && !whole.holds_heredoc() {
            let short = format!("{} {}= {}", target.text(), operator.text(), default.text());
            let is_safe = target.is(OpKind::VARIABLE)
                || default.is_literal()
                || default.first_child().is_none() && default.is_single_value();
            let fix = Fix::safe(format!("use `{}=`", operator.text()))
                .replace(whole, short)
                .safe_if(is_safe);
            lint.report(
                whole.first_line(),
                format!("`{}=` says this more briefly", operator.text()),
            )
            .fix(fix);
        }
    }
}

/// `$n = 1 unless $n`, `$n = 1 if !defined $n`, `$n or $n = 1`
fn guarded(assign: Assign<'_>) -> Option<(Op<'_>, Operator, Op<'_>)> {
    let whole = assign.parent().filter(|whole| {
        whole.context() == Context::VOID
            && whole.parent().is_some_and(|parent| parent.is(OpKind::STATEMENT))
    })?;
    let holds = match (whole.as_modifier(), whole.as_binary()) {
        (Some(modifier), _) if modifier.keyword() == Keyword::UNLESS => modifier.control(),
        (Some(modifier), _) if modifier.keyword() == Keyword::IF => modifier.control().negated()?,
        (_, Some(either)) if either.operator() == Operator::LOW_OR => either.left(),
        _ => return None,
    };
    let (tested, operator) = tested_value(holds);
    (holds != assign.op() && tested.is_same_code(assign.target()))
        .then(|| (whole, operator, assign.value()))
}

/// `$n = $n || 1`
fn spelt_out(assign: Assign<'_>) -> Option<(Op<'_>, Operator, Op<'_>)> {
    let either = assign
        .value()
        .as_binary()
        .filter(|binary| matches!(binary.operator(), Operator::OR | Operator::DEFINED_OR))?;
    either
        .left()
        .is_same_code(assign.target())
        .then(|| (assign.op(), either.operator(), either.right()))
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::PreferOrAssign;

    #[test]
    fn shortens_each_variant() {
        check::<PreferOrAssign>(
            "«$n = 1 if !$n»; «$n = f() unless defined $n»; «$h{a} or $h{a} = []»; 1;",
        )
        .fixes_to("$n ||= 1; $n //= f(); $h{a} ||= []; 1;");
        check::<PreferOrAssign>("«$h{a} = f() unless $h{a}»; 1;")
            .fixes_to("$h{a} = f() unless $h{a}; 1;")
            .unsafe_fixes_to("$h{a} ||= f(); 1;");
    }

    #[test]
    fn leaves_other_assignments() {
        check::<PreferOrAssign>(
            "$n = 1 unless $m; $n = 1 if $n; @a = (1) unless @a; $a[$i++] = 1 unless $a[$i++]; my $n = $n || 1; 1;",
        );
    }

    #[test]
    fn the_size_of_the_container_is_no_constant() {
        let code = "«$h{a} = %h unless $h{a}»; 1;";
        check::<PreferOrAssign>(code).fixes_to("$h{a} = %h unless $h{a}; 1;");
    }
}
