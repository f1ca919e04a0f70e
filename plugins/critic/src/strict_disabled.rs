use perllint_plugin_api::*;

use crate::pragmas::{are_allowed, disabled};

declare_check! {
    /// Finds `no strict`.
    ///
    /// Where it is in force, a typo makes a new variable or a symbolic reference.
    ///
    /// ```perl,bad
    /// no strict 'refs';
    /// &{"on_$event"}();
    /// ```
    ///
    /// ```perl,good
    /// my $handler = __PACKAGE__->can("on_$event");
    /// $handler->();
    /// ```
    pub struct StrictDisabled {
        /// Which of `vars`, `subs` and `refs` may be turned off.
        allow: Vec<String> = Vec::new(),
    }
    word: "strict-disabled",
}

impl Check for StrictDisabled {
    const KINDS: &[OpKind] = &[OpKind::USE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(words) = disabled(op, "strict")
            && !are_allowed(&words, &self.allow)
        {
            lint.report(op, "`strict` is turned off").help("find a way that works under `strict`");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::StrictDisabled;
    use perllint_plugin_test::{case, check};

    #[test]
    fn unless_allowed() {
        check::<StrictDisabled>("«no strict»; «no strict 'refs'»; use strict;");
        case::<StrictDisabled>()
            .options("allow = ['refs']")
            .check("no strict 'refs'; «no strict qw(refs vars)»; «no strict»;");
    }
}
