use perllint_plugin_api::*;

declare_check! {
    /// Finds a number compared as text, and a hash compared as a number.
    ///
    /// `1.0 eq 1` is true, but `'1.0' eq 1` is not; and before Perl 5.26 a hash gave text such as `3/8`.
    ///
    /// ```perl,bad
    /// print "one\n" if $count eq 1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// print "one\n" if $count == 1;
    /// ```
    pub struct StringOpOnNumber;
    word: "string-op-on-number",
}

impl Check for StringOpOnNumber {
    const KINDS: &[OpKind] = &[OpKind::BINARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(binary) = op.as_binary().filter(|binary| binary.operator().is_comparison()) else {
            return;
        };
        let operands = [binary.left(), binary.right()];
        if binary.operator().compares_strings()
            && operands.iter().any(|operand| operand.number().is_some())
        {
            lint.report(op, format!("`{}` compares a number as text", op.head_text()))
                .help("use the numeric operator, or quote the number");
        } else if let Some(hash) = operands
            .into_iter()
            .find(|operand| operand.is_hash() && binary.operator().compares_numbers())
        {
            lint.report(hash, format!("{} is compared as a number", hash.quoted()))
                .help("use `keys` to count its keys");
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::StringOpOnNumber;

    #[test]
    fn finds_the_wrong_type_of_operand() {
        check::<StringOpOnNumber>("«$n eq 1»; «1 cmp 2»; «%seen» > 0;");
    }

    #[test]
    fn leaves_the_right_one() {
        check::<StringOpOnNumber>("$n == 1; $n eq '1'; keys %seen > 0; @rows > 0;");
    }
}
