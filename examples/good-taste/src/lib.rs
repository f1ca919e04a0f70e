//! The `good_taste` plugin of B::Lint's manual, as a crate to copy.
//!
//! ```sh
//! cargo build --release -p good-taste
//! perllint --plugin target/release/libgood_taste.so --checks none,good-taste lib/
//! ```

use perllint_plugin_api::{Check, EVERY_OP, Lint, Op, OpKind, declare_check, register_plugin};

register_plugin! {
    /// The sample plugin of B::Lint's manual.
    name: "sample",
    checks: [GoodTaste],
}

const PLACEHOLDERS: &[&str] = &["foo", "bar", "baz", "qux", "quux"];

declare_check! {
    /// Finds a variable with a placeholder for a name.
    ///
    /// `$foo` tells the next reader nothing.
    ///
    /// ```perl,bad
    /// my $foo = 3;
    /// ```
    ///
    /// ```perl,good
    /// my $retries = 3;
    /// ```
    pub struct GoodTaste;
    word: "good-taste",
}

impl Check for GoodTaste {
    // As B::Lint's `match` is, this is called for every op. `&[OpKind::VARIABLE]` would be faster.
    const KINDS: &[OpKind] = EVERY_OP;

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(variable) = op.as_variable() else { return };
        if variable.is_declaration() && PLACEHOLDERS.contains(&variable.name()) {
            lint.report(variable, format!("`{variable}` is a name in poor taste"))
                .help("say what it holds");
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::{check, check_docs};

    use super::*;

    #[test]
    fn finds_the_declaration_only() {
        check::<GoodTaste>("my («$foo», «@bar», $food); print $foo;").says("`@bar`");
    }

    #[test]
    fn the_examples_in_the_docs_hold() {
        check_docs(plugin());
    }
}
