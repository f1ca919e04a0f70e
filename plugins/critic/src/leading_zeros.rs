use perllint_plugin_api::*;

declare_check! {
    /// Finds a number with a leading zero, which makes it octal.
    ///
    /// `010` is eight. The permissions of `chmod`, `mkdir`, `umask`, `sysopen`, `dbmopen` and
    /// `mkfifo` are allowed.
    ///
    /// ```perl,bad
    /// my $mask = 022;
    /// ```
    ///
    /// ```perl,fixed
    /// my $mask = oct('022');
    /// ```
    pub struct LeadingZeros {
        /// Whether to report permissions too.
        strict: bool = false,
    }
    word: "leading-zeros",
    fix: Safety::SAFE,
}

impl Check for LeadingZeros {
    const KINDS: &[OpKind] = &[OpKind::NUMBER];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let digits = op.text();
        let is_octal = op.is(OpKind::NUMBER)
            && digits.starts_with('0')
            && digits.bytes().all(|digit| matches!(digit, b'0'..=b'7' | b'_'));
        if is_octal && op.number() != Some(0.0) && (self.strict || !is_permission(op)) {
            let call = op.file().padded_before(op.span(), &format!("oct('{digits}')"));
            let fix = Fix::safe("use `oct`").replace(op, call).safe_if(
                !op.pragmas().has(Pragma::BIG_NUMBERS)
                    && op.parent().and_then(Op::applied_operator) != Some(Operator::NEGATE),
            );
            lint.report(op, format!("`{digits}` is an octal number"))
                .help("write it with `oct`, or drop the zero")
                .fix((!op.has(OpFlags::IN_STRING)).then_some(fix));
        }
    }
}

fn is_permission(number: Op<'_>) -> bool {
    let starts_here =
        |holder: &Op<'_>| holder.is(OpKind::BINARY) && holder.span().start == number.span().start;
    let argument = number.ancestors().take_while(starts_here).last().unwrap_or(number);
    let Some(call) = argument
        .parent()
        .filter(|call| matches!(call.kind(), OpKind::BUILTIN | OpKind::CALL | OpKind::METHOD_CALL))
    else {
        return false;
    };
    let position = match call.head_text().trim_start_matches("CORE::") {
        "chmod" | "umask" => 0,
        "mkdir" | "mkfifo" | "POSIX::mkfifo" => 1,
        "dbmopen" => 2,
        "sysopen" => 3,
        _ => return false,
    };
    call.children().nth(position + usize::from(call.is(OpKind::METHOD_CALL))) == Some(argument)
}

#[cfg(test)]
mod tests {
    use super::LeadingZeros;
    use perllint_plugin_test::{case, check};

    #[test]
    fn octal_numbers_only() {
        check::<LeadingZeros>("@a = («010», 0, 00, 0.5, 0x10, 0o17, 10);")
            .fixes_to("@a = (oct('010'), 0, 00, 0.5, 0x10, 0o17, 10);");
    }

    #[test]
    fn permissions_are_fine_unless_strict() {
        check::<LeadingZeros>(
            "chmod 0644, $f; mkdir($d, 0755); umask 022; sysopen F, $f, 1, 0600; POSIX::mkfifo($f, 0600); mkdir «0755»;",
        );
        case::<LeadingZeros>().options("strict = true").check("chmod «0644», $f;");
    }

    #[test]
    fn a_builtin_may_be_qualified() {
        check::<LeadingZeros>("CORE::chmod 0644, $path;");
    }
}
