use perllint_plugin_api::*;

declare_check! {
    /// Finds a list assignment that unpacks more values than any `return` of the sub gives.
    ///
    /// The last variables are always undefined.
    ///
    /// ```perl,bad
    /// sub size { return (3, 4) }
    /// my ($width, $height, $depth) = size();
    /// ```
    ///
    /// ```perl,good
    /// sub size { return (3, 4) }
    /// my ($width, $height) = size();
    /// ```
    pub struct ReturnCount;
    word: "return-count",
}

impl Check for ReturnCount {
    const KINDS: &[OpKind] = &[OpKind::ASSIGN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(assign) = op.as_assign() else { return };
        let (targets, call) = (assign.target().undeclared(), assign.value().unparenthesized());
        let sub = match (call.as_call(), call.as_method_call()) {
            _ if !targets.is(OpKind::PARENS) => return,
            (Some(call), _) => call.target(),
            (_, Some(call)) => call.target(),
            _ => return,
        };
        let Some(most) = sub.found().and_then(Definition::most_returned) else { return };
        let mut scalars = targets.items().take_while(|target| target.list_size() == (1..=1));
        if let Some(starved) = scalars.nth(most) {
            let values = if most == 1 { "1 value".into() } else { format!("{most} values") };
            lint.report(
                starved,
                format!(
                    "`{}` returns at most {values}, so `{}` gets none",
                    call.head_text(),
                    starved.text()
                ),
            )
            .help("unpack only what the sub returns");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::ReturnCount;
    use perllint_plugin_test::check;

    #[test]
    fn the_longest_return_counts() {
        check::<ReturnCount>("sub f { return unless $x; return 1 if $y; ($a, $b) } my ($p, $q, «$r») = f(); ($p, $q) = f(); ($p, @s) = f();")
            .says("`f` returns at most 2 values, so `$r` gets none");
        check::<ReturnCount>(
            "sub f { if ($x) { return [1, 2] } else { die } } my ($p, «$q») = f();",
        );
    }

    #[test]
    fn a_list_of_unknown_length_is_fine() {
        check::<ReturnCount>(
            "sub f { return @a } sub g { h() } sub k { goto &f } my ($p, $q) = f(); ($p, $q) = g(); ($p, $q) = k();",
        );
    }
}
