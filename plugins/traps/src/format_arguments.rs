use perllint_plugin_api::*;

use crate::wording::counted;

declare_check! {
    /// Finds a `printf` or `sprintf` format that is invalid, or that disagrees with its values.
    ///
    /// ```perl,bad
    /// printf "%s: %d\n", $name;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// printf "%s: %d\n", $name, $count;
    /// ```
    pub struct FormatArguments;
    word: "format-arguments",
    groups: ["recommended"],
}

impl Check for FormatArguments {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op.as_builtin(Builtin::SPRINTF).or_else(|| op.as_builtin(Builtin::PRINTF))
        else {
            return;
        };
        let Some(format_op) = call.arguments().next() else { return };
        let Some(text) = format_op.constant_string() else { return };
        let values = call.arguments().after(1);
        let least: usize = values.clone().filter_map(Op::list_length).sum();
        let is_exact = values.clone().all(|value| value.list_length().is_some());
        let (category, message) = match PrintfFormat::parse(&text) {
            Err(conversion) => (
                "printf",
                format!(
                    "`{}` is not a valid conversion; a percent sign is `%%`",
                    conversion.escape_debug()
                ),
            ),
            Ok(format) if is_exact && least < format.values => (
                "missing",
                format!("the format takes {}, and gets {least}", counted(format.values, "value")),
            ),
            Ok(format) if least > format.values && !format.is_positional => {
                let more = if is_exact { "" } else { " or more" };
                (
                    "redundant",
                    format!(
                        "the format takes {}, and gets {least}{more}",
                        counted(format.values, "value")
                    ),
                )
            }
            Ok(_) => return,
        };
        if !op.pragmas().silences(category) {
            lint.report(format_op.first_line(), message);
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::FormatArguments;

    #[test]
    fn finds_a_format_that_disagrees() {
        check::<FormatArguments>("sprintf(«'%s %d'», $a);").says("takes 2 values, and gets 1");
        check::<FormatArguments>(
            r#"printf STDERR «"%s\n"», $a, $b; sprintf «'%s'», $a, $b, @c; sprintf «'%2$s'», $a;"#,
        );
        check::<FormatArguments>(r#"printf «"100%\n"»; sprintf «'%y'», 1;"#);
    }

    #[test]
    fn leaves_formats_that_may_agree() {
        check::<FormatArguments>(
            r#"sprintf '%s %d', @a; sprintf '%s %s', f(); sprintf "$f %s", $a, $b; sprintf '%-*.*f %%', 1, 2, 3;"#,
        );
        check::<FormatArguments>(
            "sprintf '%2$s', $a, $b; sprintf '%vd %*vd %#x %03ld %.2e', $v, ':', $v, 1, 2, 3;",
        );
    }

    #[test]
    fn a_repeated_list_has_any_length() {
        check::<FormatArguments>("printf '%s %s', +(1) x 2;");
    }
}
