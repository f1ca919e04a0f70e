use perllint_plugin_api::*;

use crate::operators::is_redirection;

declare_check! {
    /// Finds text compared as a number, and anything compared with `undef`.
    ///
    /// Text that is no number counts as 0, and so does `undef`. The fix is unsafe, as it is meant to
    /// change the result.
    ///
    /// ```perl,bad
    /// print "hello\n" if $name == 'bob' or $size == undef;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// print "hello\n" if $name eq 'bob' or !defined($size);
    /// ```
    pub struct WrongComparison {
        uses_glib: bool,
    }
    word: "wrong-comparison",
    groups: ["recommended"],
    fix: Safety::UNSAFE,
}

impl Check for WrongComparison {
    const KINDS: &[OpKind] = &[OpKind::USE, OpKind::BINARY];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        self.uses_glib |= op.as_use().and_then(Use::module).is_some_and(is_of_glib);
        let Some(comparison) = op.as_binary().filter(|binary| binary.operator().is_comparison())
        else {
            return;
        };
        let (left, right) = (comparison.left(), comparison.right());
        for (operand, other) in [(right, left), (left, right)] {
            if operand.as_builtin(Builtin::UNDEF).is_some_and(|undef| undef.arguments().is_empty())
            {
                return report_undef(comparison, other, lint);
            }
            if let Some(twin) = string_twin(comparison.operator())
                && operand.constant_string().is_some_and(|text| !could_be_number(&text))
                && !self.may_overload(other, comparison.operator())
                && !is_redirection(comparison)
            {
                let message = format!(
                    "`{}` compares numbers, and {} is not one",
                    op.head_text(),
                    operand.quoted()
                );
                let fix = Fix::risky(format!("use `{}`", twin.text()))
                    .replace(op.head(), comparison.respelt(twin));
                lint.report(op, message)
                    .help(format!("use `{}` to compare text", twin.text()))
                    .fix(fix);
                return;
            }
        }
    }
}

impl WrongComparison {
    /// Glib's flags overload `>=`, `==` and `!=`, as in `$event->state >= 'shift-mask'`.
    fn may_overload(&self, operand: Op<'_>, operator: Operator) -> bool {
        let may_be_flags = match operator {
            Operator::GREATER_EQUAL => {
                operand.is(OpKind::METHOD_CALL) || operand.is(OpKind::ELEMENT)
            }
            Operator::EQUAL | Operator::NOT_EQUAL => {
                self.uses_glib && operand.is(OpKind::METHOD_CALL)
            }
            _ => false,
        };
        may_be_flags || matches!(operand.soft_type(), SoftType::Object(_))
    }
}

fn is_of_glib(module: &str) -> bool {
    matches!(module.split("::").next(), Some("Glib" | "Gtk2" | "Gtk3"))
}

fn report_undef(comparison: Binary<'_>, other: Op<'_>, lint: &mut Lint<'_>) {
    let negation = match comparison.operator() {
        Operator::EQUAL | Operator::STRING_EQUAL => Some("!"),
        Operator::NOT_EQUAL | Operator::STRING_NOT_EQUAL => Some(""),
        _ => None,
    };
    let fix = negation.map(|negation| {
        let test = format!("{negation}defined({})", other.text());
        Fix::risky("use `defined`")
            .replace(comparison, other.file().padded_before(comparison.span(), &test))
    });
    let taken_as = if comparison.operator().compares_numbers() { "0" } else { "an empty string" };
    lint.report(comparison, format!("`{}` takes `undef` as {taken_as}", comparison.head_text()))
        .help("use `defined` to test for it")
        .fix(fix);
}

fn string_twin(operator: Operator) -> Option<Operator> {
    Some(match operator {
        Operator::EQUAL => Operator::STRING_EQUAL,
        Operator::NOT_EQUAL => Operator::STRING_NOT_EQUAL,
        Operator::LESS => Operator::STRING_LESS,
        Operator::GREATER => Operator::STRING_GREATER,
        Operator::LESS_EQUAL => Operator::STRING_LESS_EQUAL,
        Operator::GREATER_EQUAL => Operator::STRING_GREATER_EQUAL,
        Operator::COMPARE => Operator::STRING_COMPARE,
        _ => return None,
    })
}

/// Versions and big numbers overload `==`, so anything that starts like a number passes.
fn could_be_number(text: &str) -> bool {
    let digits = text.trim_start().trim_start_matches(['+', '-', '.', 'v']);
    digits.starts_with(|first: char| first.is_ascii_digit()) || digits.parse::<f64>().is_ok()
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::WrongComparison;

    #[test]
    fn finds_text_and_undef() {
        check::<WrongComparison>("f() if «$name=='bob'»;")
            .unsafe_fixes_to("f() if $name eq 'bob';");
        check::<WrongComparison>("«'' != $s»;").unsafe_fixes_to("'' ne $s;");
        check::<WrongComparison>("«undef ne $n»;").unsafe_fixes_to("defined($n);");
        check::<WrongComparison>("«$n < undef»;").has_no_fix();
    }

    #[test]
    fn leaves_a_test_of_flags() {
        check::<WrongComparison>("$event->state >= 'shift-mask'; «$event->name == 'click'»;");
        check::<WrongComparison>("use Gtk3 -init; $drag->get_actions == 'copy'; «$name == 'bob'»;");
    }

    #[test]
    fn leaves_a_write_to_a_file() {
        check::<WrongComparison>("'text' > io($path); f() if «'text' > $n»;");
    }

    #[test]
    fn leaves_numbers_in_strings() {
        check::<WrongComparison>(
            r#"$n == '1.5'; $v >= 'v1.2.3'; $n == 'inf'; $n == "$m"; $s eq 'bob'; $n == ' 1';"#,
        );
    }

    #[test]
    fn the_fix_keeps_clear_of_a_keyword() {
        check::<WrongComparison>("f() if«$x!=undef»;").unsafe_fixes_to("f() if defined($x);");
    }
}
