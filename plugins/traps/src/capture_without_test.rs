use perllint_plugin_api::*;

declare_check! {
    /// Finds `$1` and its kin after a match whose success nobody tested.
    ///
    /// A failed match leaves the captures of the last successful one in place.
    ///
    /// ```perl,bad
    /// $line =~ /(\d+)/;
    /// print $1;
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// print $1 if $line =~ /(\d+)/;
    /// ```
    pub struct CaptureWithoutTest {
        /// The latest match in each block that is still open, outermost first.
        matches: Vec<u32>,
    }
    word: "capture-without-test",
}

impl Check for CaptureWithoutTest {
    const KINDS: &[OpKind] = &[OpKind::MATCH, OpKind::SUBSTITUTE, OpKind::VARIABLE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let is_match = matches!(op.kind(), OpKind::MATCH | OpKind::SUBSTITUTE);
        if !is_match && !op.as_variable().is_some_and(Variable::is_capture) {
            return;
        }
        let lasts_to_here = |earlier: Op<'_>| {
            earlier
                .statement()
                .and_then(|statement| statement.parent())
                .is_some_and(|block| block.contains(op))
        };
        while self.matches.pop_if(|id| !lasts_to_here(op.file().op(*id))).is_some() {}
        if is_match {
            return self.matches.push(op.id());
        }
        let Some(latest) = self.matches.last().and_then(|&id| op.file().op(id).as_pattern_op())
        else {
            return;
        };
        let whole = latest.binding_operator().map_or(latest.op(), Binary::op);
        let statement = op.statement();
        // In `f($1) if /(x)/` the match comes later in the text, and runs first.
        let is_guarded = || {
            statement.is_some_and(|statement| {
                statement.subtree().any(|other| other.as_pattern_op().is_some())
            })
        };
        if whole.context() == Context::VOID
            && latest.enclosing_sub() == op.enclosing_sub()
            && !is_guarded()
        {
            lint.report(op, format!("`{}` is stale if the match failed", op.text()))
                .label(latest, "this match is not tested")
                .help("use the capture under an `if` on the match");
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::CaptureWithoutTest;

    #[test]
    fn finds_a_capture_after_a_bare_match() {
        check::<CaptureWithoutTest>(r#"/(a)/; print «$1»; if ($b) { print "«$2»" }"#);
    }

    #[test]
    fn leaves_tested_matches() {
        check::<CaptureWithoutTest>("/(a)/ or die; print $1; if (/(b)/) { print $1 }");
        check::<CaptureWithoutTest>("s/(a)/$1$1/; 1;");
        check::<CaptureWithoutTest>("/a/; f($1) if /(b)/; 1;");
        check::<CaptureWithoutTest>("{ /(a)/; 1 } print $1;");
    }
}
