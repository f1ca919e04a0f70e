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
        if statement.later_siblings().nth(self.statements).is_some() {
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
        check::<LongStrictOverride>("{ no strict; 1; 2; 3 } «no strict 'refs'»; 1; 2; 3; 4;");
        case::<LongStrictOverride>().options("statements = 4").check("no strict; 1; 2; 3; 4;");
    }
}
