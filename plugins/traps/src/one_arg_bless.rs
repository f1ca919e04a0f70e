use perllint_plugin_api::*;

declare_check! {
    /// Finds `bless` without a class. It blesses into the current package, so subclasses get the wrong one.
    ///
    /// ```perl,bad
    /// sub new { return bless {} }
    /// ```
    ///
    /// Use instead:
    ///
    /// ```perl,good
    /// sub new { my ($class) = @_; return bless {}, $class }
    /// ```
    pub struct OneArgBless;
    word: "one-arg-bless",
    groups: ["strict-oo"],
}

impl Check for OneArgBless {
    const KINDS: &[OpKind] = &[OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op.as_builtin(Builtin::BLESS).is_some_and(|bless| bless.arguments().only().is_some()) {
            lint.report(op.first_line(), "`bless` is given no class")
                .help("pass the class that the constructor was called on");
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::check;

    use super::OneArgBless;

    #[test]
    fn finds_only_the_short_form() {
        check::<OneArgBless>("«bless {}»; «bless($self)»; bless {}, $class; bless [] => 'Cart';");
    }
}
