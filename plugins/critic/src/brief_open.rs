use perllint_plugin_api::*;

declare_check! {
    /// Finds an `open` whose handle is neither closed nor returned within a few lines.
    ///
    /// A handle that stays open for long is easily leaked. Move the work into a sub of its own.
    ///
    /// ```perl,bad
    /// open my $in, '<', $path or die;
    /// my @lines = <$in>;
    /// ```
    ///
    /// ```perl,good
    /// open my $in, '<', $path or die;
    /// my @lines = <$in>;
    /// close $in;
    /// ```
    pub struct BriefOpen {
        /// How many lines after the `open` the `close` may stand.
        lines: u32 = 9,
    }
    word: "brief-open",
    severity: Severity::NOTE,
}

impl Check for BriefOpen {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op.as_builtin(Builtin::OPEN).filter(|call| call.arguments().count() > 1)
        else {
            return;
        };
        let Some(handle) = call.arguments().next().and_then(handle_name) else { return };
        let file = lint.file();
        let last_line = file.line_at(op.span().start) + self.lines;
        let mut subs = std::iter::successors(op.enclosing_sub(), |sub| sub.enclosing_sub());
        let scope = subs.find(|sub| sub.is(OpKind::SUB)).map_or(file.root(), |sub| *sub);
        let later = (op.id() + 1..file.ops().len() as u32).map(|id| file.op(id)).take(MOST_OPS);
        let mut near = later.take_while(|&next| {
            scope.contains(next)
                && !(next.is(OpKind::STATEMENT) && file.line_at(next.span().start) > last_line)
        });
        if !near.any(|next| releases(next, handle)) {
            lint.report(op.head(), format!("`{handle}` is not closed within {} lines", self.lines))
                .help("close it sooner, or return it");
        }
    }
}

/// Bounds the search in a file that has everything on one line.
const MOST_OPS: usize = 5000;

/// The name of a handle that is a plain variable, a glob or a bareword, and not a standard one.
fn handle_name(handle: Op<'_>) -> Option<&str> {
    let handle = handle.undeclared();
    let name = handle.text().trim_start_matches('*');
    ((handle.is(OpKind::VARIABLE)
        || handle.is(OpKind::BAREWORD) && !name.contains(char::is_lowercase))
        && !matches!(name, "STDIN" | "STDOUT" | "STDERR"))
    .then_some(name)
}

fn releases(op: Op<'_>, handle: &str) -> bool {
    let is_handle = |other: Op<'_>| handle_name(other) == Some(handle);
    match op.called_builtin() {
        Some(Builtin::CLOSE) => op.first_child().is_some_and(is_handle),
        Some(Builtin::RETURN) => op.children().flat_map(Op::items).any(|value| {
            is_handle(value)
                || value
                    .first_child()
                    .is_some_and(|first| value.is(OpKind::METHOD_CALL) && is_handle(first))
        }),
        _ => op
            .as_method_call()
            .is_some_and(|call| call.name() == Some("close") && is_handle(call.invocant())),
    }
}

#[cfg(test)]
mod tests {
    use super::BriefOpen;
    use perllint_plugin_test::{case, check};

    #[test]
    fn closed_or_returned_in_time() {
        check::<BriefOpen>(
            "«open» my $a, $f; open F, $f; close(F); sub g { open my $b, $f; return $b } open $c, $f; $c->close; open STDOUT, $f;",
        );
        case::<BriefOpen>()
            .options("lines = 1")
            .check("«open» F, $f;\n1;\nclose F; open G, $f;\nclose G;");
    }

    #[test]
    fn a_later_sub_does_not_count() {
        check::<BriefOpen>("sub f { «open» F, $f } sub g { close F }");
    }
}
