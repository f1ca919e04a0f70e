use perllint_plugin_api::*;

declare_check! {
    /// Finds a required parameter after an optional one.
    ///
    /// No caller can leave the optional one out. In a signature a parameter is optional if it has a
    /// default; unpacked from `@_`, if it has a name such as `$o_size` or `$b_force`.
    ///
    /// ```perl,bad
    /// sub pack_box { my ($o_size, $item) = @_; }
    /// ```
    ///
    /// ```perl,good
    /// sub pack_box { my ($item, $o_size) = @_; }
    /// ```
    pub struct ParameterOrder;
    word: "parameter-order",
}

impl Check for ParameterOrder {
    const KINDS: &[OpKind] = &[OpKind::SUB, OpKind::ANON_SUB];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(sub) = op.as_sub() else { return };
        if let Some(signature) = sub.signature() {
            let positional =
                signature.filter(|each| each.sigil() == Sigil::SCALAR && !each.has(OpFlags::NAMED));
            check_order(positional.map(|each| (each.head(), each.is_optional())), lint);
        } else {
            let unpacked = sub.unpacking().flat_map(|assign| assign.target().undeclared().items());
            let scalars =
                unpacked.filter_map(Op::as_variable).filter(|each| each.sigil() == Sigil::SCALAR);
            check_order(scalars.map(|each| (each.span(), is_named_optional(each))), lint);
        }
    }
}

fn is_named_optional(parameter: Variable<'_>) -> bool {
    ["o_", "b_"].iter().any(|prefix| parameter.name().trim_start_matches('_').starts_with(prefix))
}

fn check_order(mut parameters: impl Iterator<Item = (Span, bool)>, lint: &mut Lint<'_>) {
    let Some((optional, _)) = parameters.find(|&(_, is_optional)| is_optional) else { return };
    for (required, _) in parameters.filter(|&(_, is_optional)| !is_optional) {
        let [required_name, optional_name] =
            [required, optional].map(|span| lint.file().text(span));
        lint.report(
            required,
            format!("the required `{required_name}` follows the optional `{optional_name}`"),
        )
        .help("put the optional parameters last");
    }
}

#[cfg(test)]
mod tests {
    use super::ParameterOrder;
    use perllint_plugin_test::check;

    #[test]
    fn unpacked_and_shifted() {
        check::<ParameterOrder>(
            "sub f { my ($o_x, «$y») = @_; } sub g { my $b_x = shift; my «$y» = shift; }",
        )
        .says("the required `$y` follows the optional `$o_x`");
    }

    #[test]
    fn optional_and_slurpy_ones_may_follow() {
        check::<ParameterOrder>(
            "sub f { my ($x, $o_y, $b_z, %rest) = @_; } use v5.36; sub g ($x, $y = 1, @z) {}",
        );
    }
}
