use perllint_plugin_api::*;

use crate::library::{call_of, is_from_mdk};

declare_check! {
    /// Finds code that a function of MDK::Common says better, and uses of it that plain Perl says better.
    ///
    /// It suggests only functions that the file imports. The fixes are unsafe: `if_` evaluates its values
    /// whatever the condition, `member` compares as text, `find` and `any` stop early, and `difference2`
    /// and `intersection` drop duplicates.
    ///
    /// ```perl,bad
    /// use MDK::Common;
    /// my @flags = ($verbose ? '-v' : ());
    /// print "known\n" if grep { $_ eq $name } @names;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// use MDK::Common;
    /// my @flags = (if_($verbose, '-v'));
    /// print "known\n" if member($name, @names);
    /// ```
    pub struct MdkIdiom;
    word: "mdk-idiom",
    severity: Severity::NOTE,
    fix: Safety::UNSAFE,
}

impl Check for MdkIdiom {
    const KINDS: &[OpKind] = &[OpKind::TERNARY, OpKind::BUILTIN, OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let idiom = match op.as_filter() {
            Some(filter) => in_filter(filter),
            None => conditional_list(op).or_else(|| key_test(op)).or_else(|| make_path(op)),
        };
        if let Some(Idiom { function, code }) = idiom {
            let fix = code.filter(|_| !op.holds_heredoc()).map(|code| {
                Fix::risky(format!("use `{function}`"))
                    .replace(op, op.file().padded(op.span(), &code))
            });
            lint.report(op.first_line(), format!("`{function}` says this better")).fix(fix);
        }
    }
}

struct Idiom {
    function: &'static str,
    /// What takes the op's place.
    code: Option<String>,
}

/// The idiom, if the file imports its function.
fn suggest(
    at: Op<'_>,
    function: &'static str,
    code: impl FnOnce() -> Option<String>,
) -> Option<Idiom> {
    at.file()
        .index()
        .sub(at.package(), function)
        .found()
        .filter(|&sub| is_from_mdk(sub))
        .map(|_| Idiom { function, code: code() })
}

/// `$ok ? 1 : ()`
fn conditional_list(op: Op<'_>) -> Option<Idiom> {
    let choice = op.as_ternary().filter(|choice| {
        choice.otherwise().is(OpKind::PARENS) && choice.otherwise().first_child().is_none()
    })?;
    let condition = choice.condition().unparenthesized();
    let (condition, then) = (
        condition.text_as_operand(Precedence::COMMA),
        choice.then().text_as_operand(Precedence::COMMA),
    );
    suggest(op, "if_", || Some(format!("if_({condition}, {then})")))
}

/// `member($key, keys %ages)`
fn key_test(op: Op<'_>) -> Option<Idiom> {
    let [key, keys] = call_of(op, "member")?.arguments().exactly()?;
    let hash = keys.as_builtin(Builtin::KEYS)?.arguments().only().filter(|hash| hash.is_hash())?;
    let container = match hash.as_dereference() {
        Some(dereference) => {
            format!("{}->", dereference.reference().text_as_operand(Precedence::INCREMENT))
        }
        None => format!("${}", hash.head_text()),
    };
    Some(Idiom { function: "exists", code: Some(format!("exists({container}{{{}}})", key.text())) })
}

/// `system('mkdir', '-p', $dir)`
fn make_path(op: Op<'_>) -> Option<Idiom> {
    let [program, option, path] = op.as_builtin_call()?.command_words()?.try_into().ok()?;
    let is_mkdir =
        program.option_or_program() == Some("mkdir") && option.option_or_program() == Some("-p");
    suggest(op, "mkdir_p", || {
        (op.context() == Context::VOID).then(|| format!("mkdir_p({})", path.as_code()))
    })
    .filter(|_| is_mkdir)
}

fn in_filter(filter: Filter<'_>) -> Option<Idiom> {
    let op = filter.op();
    let test = filter.expression().map(Op::unparenthesized);
    if op.is_builtin(Builtin::MAP) {
        let [condition, value] = call_of(test?, "if_")?.arguments().exactly()?;
        let code = format!("grep {{ {} }} {}", condition.text(), op.file().text(filter.list()));
        return value.is_topic().then(|| Idiom {
            function: "grep",
            code: Some(if op.has(OpFlags::PARENS) {
                op.fitted(&code, Precedence::LIST_OPERATOR)
            } else {
                code
            }),
        });
    }
    let is_grep = op.is_builtin(Builtin::GREP);
    if (is_grep && op.context() == Context::BOOLEAN) || call_of(op, "any").is_some() {
        let member = test.and_then(sought_value).and_then(|value| {
            suggest(op, "member", || {
                Some(format!("member({}, {})", value.text(), op.file().text(filter.list())))
            })
        });
        return member.or_else(|| suggest(op, "any", || filter.renamed("any")).filter(|_| is_grep));
    }
    if is_grep && filter.gives_only_first() {
        return suggest(op, "find", || filter.renamed("find"));
    }
    set_operation(filter, test.filter(|_| is_grep)?)
}

/// The `$name` of `$_ eq $name`.
fn sought_value(test: Op<'_>) -> Option<Op<'_>> {
    let equals = test.as_binary().filter(|binary| binary.operator() == Operator::STRING_EQUAL)?;
    let (topic, value) = if equals.left().is_topic() {
        (equals.left(), equals.right())
    } else {
        (equals.right(), equals.left())
    };
    (topic.is_topic() && value.is_single_value() && !value.subtree().any(Op::is_topic))
        .then_some(value)
}

/// `grep { member($_, @b) } @a`, and the same with `!`.
fn set_operation(filter: Filter<'_>, test: Op<'_>) -> Option<Idiom> {
    let (function, test) =
        test.negated().map_or(("intersection", test), |test| ("difference2", test));
    let [item, other] = call_of(test, "member")?.arguments().exactly()?;
    let list = filter.children().last().filter(|list| {
        list.span() == filter.list() && list.is_array() && other.is_array() && item.is_topic()
    })?;
    suggest(filter.op(), function, || {
        Some(format!("{function}(\\{}, \\{})", list.text(), other.text()))
    })
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::MdkIdiom;

    #[test]
    fn suggests_its_functions() {
        check::<MdkIdiom>(
            "use MDK::Common; f() if «grep { /x/ } @a»; my ($n) = «grep { /x/ } @a»; 1;",
        )
        .unsafe_fixes_to("use MDK::Common; f() if any { /x/ } @a; my ($n) = find { /x/ } @a; 1;");
        check::<MdkIdiom>("use MDK::Common; @c = «grep { !member($_, @b) } @a»; @c = «grep { member($_, @$b) } @a»;").unsafe_fixes_to(r"use MDK::Common; @c = difference2(\@a, \@b); @c = intersection(\@a, \@$b);");
        check::<MdkIdiom>(
            r#"use MDK::Common; «system("mkdir -p $dir")»; f() if «any { $_ eq 'a' } @a»;"#,
        )
        .unsafe_fixes_to("use MDK::Common; mkdir_p($dir); f() if member('a', @a);");
    }

    #[test]
    fn suggests_plain_perl() {
        check::<MdkIdiom>(
            "use MDK::Common; f() if «member($k, keys %$h)»; @b = «map { if_(/x/, $_) } @a»;",
        )
        .unsafe_fixes_to("use MDK::Common; f() if exists($h->{$k}); @b = grep { /x/ } @a;");
    }

    #[test]
    fn leaves_other_files() {
        check::<MdkIdiom>(
            "@a = ($ok ? 1 : ()); f() if grep { $_ eq 'a' } @a; sub member {} member($k, keys %h);",
        );
    }
}
