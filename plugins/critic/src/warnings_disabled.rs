use perllint_plugin_api::*;

use crate::pragmas::{are_allowed, disabled};

declare_check! {
    /// Finds `no warnings`.
    ///
    /// It hides the next mistake along with the one that was expected.
    ///
    /// ```perl,bad
    /// no warnings;
    /// print $name;
    /// ```
    ///
    /// ```perl,good
    /// print $name // '';
    /// ```
    pub struct WarningsDisabled {
        /// The categories that may be turned off.
        allow: Vec<String> = Vec::new(),
        /// Whether any `no warnings` that names its categories is allowed.
        allow_with_category_restriction: bool = false,
    }
    word: "warnings-disabled",
    severity: Severity::NOTE,
}

impl Check for WarningsDisabled {
    const KINDS: &[OpKind] = &[OpKind::USE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(words) = disabled(op, "warnings") else { return };
        if !(are_allowed(&words, &self.allow)
            || self.allow_with_category_restriction && !words.is_empty())
        {
            lint.report(op, "warnings are turned off").help("mend what they warn of");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::WarningsDisabled;
    use perllint_plugin_test::{case, check};

    #[test]
    fn unless_allowed() {
        check::<WarningsDisabled>("«no warnings»; «no warnings 'once'»;");
        case::<WarningsDisabled>()
            .options("allow = ['once']")
            .check("no warnings 'once'; «no warnings 'void'»;");
        case::<WarningsDisabled>()
            .options("allow-with-category-restriction = true")
            .check("no warnings 'void'; «no warnings»;");
    }
}
