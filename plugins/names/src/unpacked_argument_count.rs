use perllint_plugin_api::*;

use crate::arity::{callee, check_against_parameters};

declare_check! {
    /// Finds a call with more or fewer arguments than the sub unpacks from `@_`.
    ///
    /// The parameters are those of a leading `my (...) = @_` or leading `shift`s. One is optional
    /// if it has a name such as `$o_size` or `$b_force`, a default after `||` or `//`, or if the sub
    /// tests whether it is true or defined.
    ///
    /// ```perl,bad
    /// sub area { my ($width, $height) = @_; $width * $height }
    /// print area(3);
    /// ```
    ///
    /// ```perl,good
    /// sub area { my ($width, $height) = @_; $width * $height }
    /// print area(3, 4);
    /// ```
    pub struct UnpackedArgumentCount;
    word: "unpacked-argument-count",
}

impl Check for UnpackedArgumentCount {
    const KINDS: &[OpKind] = &[OpKind::CALL, OpKind::METHOD_CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(sub) = callee(op, ParameterStyle::UNPACKED) {
            check_against_parameters(op, sub, lint);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::UnpackedArgumentCount as Count;
    use perllint_plugin_test::check;

    #[test]
    fn a_list_or_shifts() {
        check::<Count>(
            "sub f { my ($x, $o_y, $b_z) = @_; } «f»(); f(1); f(1, 2, 3); «f»(1, 2, 3, 4); f(@a);",
        )
        .says("takes 1 to 3 arguments");
        check::<Count>(
            "sub f { my $x = shift; my $y = shift // 1; } «f»(); f(1); f(1, 2); «f»(1, 2, 3);",
        );
        check::<Count>(
            "package A; sub m1 { my $class = shift; my ($x, @rest) = @_; } A->«m1»; A->m1(1, 2, 3);",
        );
    }

    #[test]
    fn a_parameter_that_is_tested_is_optional() {
        check::<Count>(
            "sub f { my ($x, $y, $z) = @_; $y ||= 1; g($x) if defined $z } «f»(); f(1); sub p($;$) { my ($x, $y) = @_; } p(1);",
        );
    }

    #[test]
    fn a_sub_that_looks_further_takes_more() {
        check::<Count>(
            "sub f { my $x = shift; g(@_) } f(1, 2, 3); sub h { 1 } h(1); sub k { my ($x) = @_; &h } k(1, 2);",
        );
    }
}
