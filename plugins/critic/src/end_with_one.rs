use perllint_plugin_api::*;

use crate::files::is_program;

declare_check! {
    /// Finds a module whose last statement is not `1;`.
    ///
    /// `require` fails unless the file gives a true value, and `1;` is the way that every reader
    /// knows. A file with `use v5.38` or later needs none.
    ///
    /// ```perl,bad
    /// package Cart;
    /// sub total { 0 }
    /// ```
    ///
    /// ```perl,fixed
    /// package Cart;
    /// sub total { 0 }
    /// 1;
    /// ```
    pub struct EndWithOne;
    word: "end-with-one",
    fix: Safety::UNSAFE,
}

impl Check for EndWithOne {
    const KINDS: &[OpKind] = &[];

    fn start_file(&mut self, lint: &mut Lint<'_>) {
        let file = lint.file();
        let Some(last) = file
            .root()
            .children()
            .filter_map(Op::as_statement)
            .last()
            .filter(|_| !is_program(lint))
        else {
            return;
        };
        let is_one =
            last.body().is_some_and(|body| body.text() == "1") && last.has(OpFlags::SEMICOLON);
        let statements =
            || file.root().children().filter_map(Op::first_child).filter_map(Op::as_use);
        if !is_one
            && !statements().any(|statement| {
                statement.perl_release() >= Some(38) || statement.text().contains("module_true")
            })
        {
            let end = if last.has(OpFlags::SEMICOLON) || ends_with_its_block(last) {
                "\n1;"
            } else {
                ";\n1;"
            };
            let is_plain_end = file.source()[last.span().end as usize..]
                .chars()
                .next()
                .is_none_or(|next| next == '\n')
                && !file.text(file.line_span(last.span().start).to(last.span())).contains("<<");
            let fix = if last.text() == "1" {
                Fix::risky("add `;`").insert_after(last, ";")
            } else {
                Fix::risky("add `1;`").insert_after(last, end)
            };
            let can_fix = is_plain_end && !gives_a_value(last, lint);
            lint.report(last.first_line(), "this module does not end with `1;`")
                .help("add `1;`")
                .fix(can_fix.then_some(fix));
        }
    }
}

/// Whether the file is there for the value of its last statement, as a config or a PSGI file is.
fn gives_a_value(last: Statement<'_>, lint: &Lint<'_>) -> bool {
    use OpKind as K;
    let is_data = |body: Op<'_>| {
        body.is_builtin(Builtin::RETURN)
            || matches!(
                body.kind(),
                K::VARIABLE | K::ANON_HASH | K::ANON_ARRAY | K::ANON_SUB | K::UNARY | K::PARENS
            )
    };
    lint.path().ends_with(".psgi") || last.body().is_some_and(is_data)
}

/// Whether the statement needs no `;`, as `sub f { }` does not and `$f = sub { }` does.
fn ends_with_its_block(statement: Statement<'_>) -> bool {
    use OpKind as K;
    let is_compound = |body: Op<'_>| {
        body.as_loop().is_some()
            || matches!(
                body.kind(),
                K::SUB | K::PACKAGE | K::PHASER | K::IF | K::BARE_BLOCK | K::TRY
            )
    };
    statement.text().ends_with('}') && statement.body().is_some_and(is_compound)
}

#[cfg(test)]
mod tests {
    use super::EndWithOne;
    use perllint_plugin_test::check;

    #[test]
    fn in_modules_only() {
        check::<EndWithOne>("package A;\n«'true';»").unsafe_fixes_to("package A;\n'true';\n1;");
        check::<EndWithOne>("package A;\n1;\n__END__\nx");
        check::<EndWithOne>("package A;\n«$f = sub { 2 }»")
            .unsafe_fixes_to("package A;\n$f = sub { 2 };\n1;");
        check::<EndWithOne>("use v5.38; package A;");
        check::<EndWithOne>("#!/usr/bin/perl\nprint 1;");
    }

    #[test]
    fn no_fix_hides_the_files_value_or_goes_into_a_heredoc() {
        for code in
            ["my $config = {};\n«$config;»", "«{ name => 1 }»", "print <<END; «f();»\ntext\nEND\n"]
        {
            check::<EndWithOne>(code).has_no_fix();
        }
    }
}
