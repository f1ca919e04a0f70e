use perllint_plugin_api::*;

use rustc_hash::FxHashMap;

declare_check! {
    /// Finds `and`, `or` or `not` beside `&&`, `||` or `!`, with no brackets between them.
    ///
    /// The two sets bind very differently, and the reader cannot tell whether the writer knew.
    ///
    /// ```perl,bad
    /// next if not $ready || $done;
    /// ```
    ///
    /// ```perl,good
    /// next if !$ready || $done;
    /// ```
    pub struct MixedBooleanOperators {
        /// The statements that have one of the words.
        statements: Vec<u32>,
    }
    word: "mixed-boolean-operators",
    severity: Severity::NOTE,
}

impl Check for MixedBooleanOperators {
    const KINDS: &[OpKind] = &[OpKind::UNARY, OpKind::BINARY];

    fn check(&mut self, op: Op<'_>, _: &mut Lint<'_>) {
        if is_a_word(op) == Some(true) {
            self.statements.extend(op.statement().map(|statement| statement.id()));
        }
    }

    fn end_file(&mut self, lint: &mut Lint<'_>) {
        let file = lint.file();
        self.statements.sort_unstable();
        self.statements.dedup();
        let mut stretches = vec![0; file.ops().len()];
        let mut kinds: FxHashMap<u32, [bool; 2]> = FxHashMap::default();
        for op in self.statements.iter().flat_map(|&id| own_ops(file.op(id))) {
            let stretch = stretch_of(op, &stretches);
            stretches[op.id() as usize] = stretch;
            let Some(is_word) = is_a_word(op).filter(|_| !op.has(OpFlags::IN_STRING)) else {
                continue;
            };
            let seen = kinds.entry(stretch).or_default();
            if !std::mem::replace(&mut seen[usize::from(is_word)], true)
                && seen[usize::from(!is_word)]
                && !crate::files::starts_with_declaration(file.op(stretch))
            {
                lint.report(
                    file.op(stretch).first_line(),
                    "boolean operators of high and low precedence are mixed",
                )
                .help("use one kind, or add parentheses");
            }
        }
    }
}

/// A statement and its parts, but for the statements inside it.
fn own_ops(statement: Op<'_>) -> impl Iterator<Item = Op<'_>> {
    let (mut next, end) = (statement.id(), statement.id() + statement.subtree().len() as u32);
    std::iter::from_fn(move || {
        while next < end {
            let op = statement.file().op(next);
            if op == statement || !op.is(OpKind::STATEMENT) {
                next += 1;
                return Some(op);
            }
            next += op.subtree().len() as u32;
        }
        None
    })
}

/// The first op of the stretch of code that `op` is in, given those of the ops before it. Brackets
/// start a new stretch.
fn stretch_of(op: Op<'_>, stretches: &[u32]) -> u32 {
    let earlier = op.parent().and_then(|parent| match is_bracketed(op, parent) {
        false => Some(parent),
        true if op.is(OpKind::STATEMENT) || parent.is(OpKind::FOR) => None,
        true => op.previous_sibling().filter(|&before| is_bracketed(before, parent)),
    });
    earlier.map_or(op.id(), |earlier| stretches[earlier.id() as usize])
}

/// Whether a boolean operator is one of the words; none for any other op.
fn is_a_word(op: Op<'_>) -> Option<bool> {
    match op.applied_operator().or_else(|| op.as_assign().map(Assign::operator))? {
        Operator::LOW_AND | Operator::LOW_OR | Operator::LOW_NOT => Some(true),
        Operator::AND | Operator::OR | Operator::NOT => Some(false),
        _ => None,
    }
}

fn is_bracketed(op: Op<'_>, parent: Op<'_>) -> bool {
    let is_first = op.id() == parent.id() + 1;
    match parent.kind() {
        OpKind::STATEMENT
        | OpKind::MODIFIER
        | OpKind::UNARY
        | OpKind::BINARY
        | OpKind::ASSIGN
        | OpKind::TERNARY
        | OpKind::LIST => false,
        OpKind::CALL | OpKind::BUILTIN | OpKind::FILE_TEST => parent.has(OpFlags::PARENS),
        OpKind::METHOD_CALL | OpKind::CODE_CALL | OpKind::ELEMENT | OpKind::SLICE => !is_first,
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use super::MixedBooleanOperators;
    use perllint_plugin_test::check;

    #[test]
    fn a_statement_goes_on_after_one_inside_it() {
        check::<MixedBooleanOperators>("«do { f() or g(); h() } && $c or die;»");
    }

    #[test]
    fn within_one_pair_of_brackets() {
        check::<MixedBooleanOperators>(
            "«f() if not $a || $b;» if («!$a and $b») {} g(«1», $a && $b, not $c);",
        );
        check::<MixedBooleanOperators>(
            "f() if not ($a || $b); f($a || $b) or die; $h{$a && $b} and 1; if ($a or $b) { $c && $d } f() if $a // $b or $c;",
        );
    }
}
