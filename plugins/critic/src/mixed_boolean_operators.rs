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
    pub struct MixedBooleanOperators;
    word: "mixed-boolean-operators",
    severity: Severity::NOTE,
}

impl Check for MixedBooleanOperators {
    const KINDS: &[OpKind] = &[];

    fn start_file(&mut self, lint: &mut Lint<'_>) {
        let file = lint.file();
        // For each op, the first op of the stretch of code that it is in. Brackets start a new stretch.
        let mut stretches: Vec<u32> = Vec::with_capacity(file.ops().len());
        let mut kinds: FxHashMap<u32, [bool; 2]> = FxHashMap::default();
        for op in file.ops() {
            let stretch = match op.parent() {
                Some(parent) if !is_bracketed(op, parent) => stretches[parent.id() as usize],
                Some(parent)
                    if op.id() > parent.id() + 1
                        && !op.is(OpKind::STATEMENT)
                        && !parent.is(OpKind::FOR) =>
                {
                    op.previous_sibling()
                        .filter(|&before| is_bracketed(before, parent))
                        .map_or(op.id(), |before| stretches[before.id() as usize])
                }
                _ => op.id(),
            };
            stretches.push(stretch);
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
    fn within_one_pair_of_brackets() {
        check::<MixedBooleanOperators>(
            "«f() if not $a || $b;» if («!$a and $b») {} g(«1», $a && $b, not $c);",
        );
        check::<MixedBooleanOperators>(
            "f() if not ($a || $b); f($a || $b) or die; $h{$a && $b} and 1; if ($a or $b) { $c && $d } f() if $a // $b or $c;",
        );
    }
}
