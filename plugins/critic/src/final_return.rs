use perllint_plugin_api::*;

declare_check! {
    /// Finds a named sub with a path that does not end in `return`, `die` or their kin.
    ///
    /// The value of its last statement then leaks to the caller, who may come to rely on it.
    ///
    /// ```perl,bad
    /// sub set_price { $price = shift }
    /// ```
    ///
    /// ```perl,good
    /// sub set_price { $price = shift; return }
    /// ```
    pub struct FinalReturn {
        /// Further subs that never return.
        terminal_funcs: Vec<String> = Vec::new(),
        /// Methods that never return.
        terminal_methods: Vec<String> = Vec::new(),
    }
    word: "final-return",
    severity: Severity::NOTE,
}

impl Check for FinalReturn {
    const KINDS: &[OpKind] = &[OpKind::SUB];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(body) = op.as_sub().filter(|_| op.is(OpKind::SUB)).and_then(Sub::body) else {
            return;
        };
        let mut blocks = Vec::from_iter(body.bodies().next().map(|_| body));
        while let Some(block) = blocks.pop() {
            match block.bodies().last() {
                Some(last) if self.is_terminal(last) => {}
                Some(last) if let Some(branches) = complete_branches(last) => {
                    blocks.extend(branches)
                }
                _ => {
                    lint.report(
                        op.span().to(op.head()),
                        format!("`{}` does not end with `return`", op.head_text()),
                    )
                    .help("say what it returns, if only with `return;`");
                    return;
                }
            }
        }
    }
}

impl FinalReturn {
    fn is_terminal(&self, statement: Op<'_>) -> bool {
        // `exec ... or die` ends with either.
        let first = statement.subtree().find(|op| !op.is(OpKind::BINARY)).unwrap_or(statement);
        let name = if first.is(OpKind::BAREWORD) { first.text() } else { first.head_text() };
        match first.kind() {
            OpKind::ELLIPSIS => true,
            OpKind::BUILTIN => matches!(
                first.called_builtin(),
                Some(
                    Builtin::RETURN | Builtin::GOTO | Builtin::DIE | Builtin::EXIT | Builtin::EXEC
                )
            ),
            OpKind::METHOD_CALL if !first.has(OpFlags::INDIRECT) => {
                self.terminal_methods.iter().any(|method| method == name)
            }
            OpKind::CALL | OpKind::BAREWORD | OpKind::METHOD_CALL => {
                matches!(name.trim_start_matches("Carp::"), "croak" | "confess" | "throw")
                    || self.terminal_funcs.iter().any(|sub| sub == name)
            }
            _ => false,
        }
    }
}

/// The blocks in which this statement can end. Perl::Critic asks for no `else`.
fn complete_branches(statement: Op<'_>) -> Option<Vec<Block<'_>>> {
    let branches: Vec<Op<'_>> = match statement.kind() {
        OpKind::IF => statement.children().collect(),
        OpKind::GIVEN => statement.inner_block()?.bodies().collect(),
        OpKind::TRY => {
            return Some(
                statement
                    .children()
                    .filter(|part| !part.is(OpKind::FINALLY))
                    .filter_map(|part| part.as_block().or(part.inner_block()))
                    .collect(),
            );
        }
        _ => return None,
    };
    let is_complete =
        statement.is(OpKind::IF) || branches.last()?.as_branch()?.condition().is_none();
    is_complete.then(|| branches.iter().filter_map(|branch| branch.inner_block()).collect())
}

#[cfg(test)]
mod tests {
    use super::FinalReturn;
    use perllint_plugin_test::{case, check};

    #[test]
    fn on_every_path() {
        check::<FinalReturn>(
            "«sub a» { 1 } «sub b» { return 1 if $x } «sub c» { if ($x) { return } else { 1 } } sub d {} sub e { if ($x) { return } else { croak 'x' } }",
        );
        check::<FinalReturn>("use feature 'try'; sub a { try { return 1 } catch ($e) { die $e } }");
    }

    #[test]
    fn more_can_be_terminal() {
        case::<FinalReturn>()
            .options("terminal-funcs = ['quit']\nterminal-methods = ['fail']")
            .check("sub a { quit(1) } sub b { $x->fail } «sub c» { $x->quit }");
    }
}
