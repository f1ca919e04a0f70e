use perllint_plugin_api::*;

use crate::pragmas::disabled;

declare_check! {
    /// Finds a `no strict` that is in force for more than a few statements.
    ///
    /// Put it in a block with only the code that needs it.
    ///
    /// ```perl,bad
    /// no strict 'refs';
    /// *{$name} = $code;
    /// log_it($name);
    /// $count++;
    /// save();
    /// ```
    ///
    /// ```perl,good
    /// { no strict 'refs'; *{$name} = $code }
    /// log_it($name);
    /// $count++;
    /// save();
    /// ```
    pub struct LongStrictOverride {
        /// The most statements that may follow it in its block.
        statements: usize = 3,
    }
    word: "long-strict-override",
    severity: Severity::NOTE,
}

impl Check for LongStrictOverride {
    const KINDS: &[OpKind] = &[OpKind::USE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(statement) = op.parent().filter(|_| disabled(op, "strict").is_some()) else {
            return;
        };
        let restores = |later: &Op<'_>| {
            later
                .first_child()
                .and_then(Op::as_use)
                .is_some_and(|it| it.module() == Some("strict") && !it.is_no())
        };
        if statement
            .later_siblings()
            .take_while(|later| !restores(later))
            .nth(self.statements)
            .is_some()
        {
            lint.report(
                op,
                format!("`strict` is off for more than {} statements", self.statements),
            )
            .help("put it in a smaller block");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::LongStrictOverride;
    use perllint_plugin_test::{case, check};

    #[test]
    fn counts_to_the_end_of_the_block() {
        check::<LongStrictOverride>(
            "{ no strict; 1; 2; 3; use strict; 4 } «no strict 'refs'»; 1; 2; 3; 4;",
        );
        case::<LongStrictOverride>().options("statements = 4").check("no strict; 1; 2; 3; 4;");
    }
}
