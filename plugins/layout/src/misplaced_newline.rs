use perllint_plugin_api::*;

use crate::gaps::gap_before_arguments;

declare_check! {
    /// Finds a line break between a sub's name and its brace, or between a function and its parentheses.
    ///
    /// The fix is unsafe in a file that uses `__LINE__`.
    ///
    /// ```perl,bad
    /// sub total
    /// { return 1 }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,fixed
    /// sub total { return 1 }
    /// ```
    pub struct MisplacedNewline {
        counts_lines: Option<bool>,
    }
    word: "misplaced-newline",
    severity: Severity::NOTE,
    fix: Safety::SAFE,
}

impl Check for MisplacedNewline {
    const KINDS: &[OpKind] = &[OpKind::SUB, OpKind::CALL, OpKind::METHOD_CALL, OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let (gap, opener, joint) =
            match op.as_sub().filter(|_| op.is(OpKind::SUB)).and_then(Sub::body) {
                Some(body) => (
                    body.previous_sibling().map_or(op.head(), Op::span).between(body.span()),
                    "brace",
                    " ",
                ),
                None => (gap_before_arguments(op).unwrap_or_default(), "parenthesis", ""),
            };
        let file = op.file();
        if file.text(gap).contains('\n') {
            let counts_lines = *self
                .counts_lines
                .get_or_insert_with(|| file.ops().any(|op| op.is_builtin(Builtin::CURRENT_LINE)));
            let fix = (!file.has_trivia_in(gap))
                .then(|| Fix::safe("join the lines").replace(gap, joint).safe_if(!counts_lines));
            lint.report(
                op.head(),
                format!("the {opener} of `{}` belongs on the same line", op.head_text()),
            )
            .fix(fix);
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::MisplacedNewline;

    #[test]
    fn joins_the_lines() {
        check::<MisplacedNewline>("sub «f»($)\n{ «g»\n  (1) }").fixes_to("sub f($) { g(1) }");
        check::<MisplacedNewline>("sub «f» # why\n{ 1 }").has_no_fix();
    }

    #[test]
    fn leaves_breaks_elsewhere() {
        check::<MisplacedNewline>("sub f {\n g(\n1) }\nif (1)\n{ }");
    }
}
