use std::collections::BTreeMap;

use perllint_plugin_api::{Builtin, Check, Fix, Lint, Op, OpKind, Safety, Span, declare_check};

declare_check! {
    /// Finds a banned module that is loaded, or whose class is called.
    ///
    /// The fix names the replacement. It is unsafe, because the two modules may differ.
    ///
    /// ```toml
    /// [options.banned-module]
    /// replacements = { "JSON::XS" = "Cpanel::JSON::XS", "Switch" = "" }
    /// ```
    ///
    /// ```perl,bad
    /// use JSON::XS;
    /// my $json = JSON::XS->new;
    /// ```
    ///
    /// ```perl,fixed
    /// use Cpanel::JSON::XS;
    /// my $json = Cpanel::JSON::XS->new;
    /// ```
    pub struct BannedModule {
        /// For each banned module, the one to use instead, or `""` if there is none.
        replacements: BTreeMap<String, String> = BTreeMap::new(),
    }
    word: "banned-module",
    groups: ["recommended"],
    fix: Safety::UNSAFE,
}

impl Check for BannedModule {
    const KINDS: &[OpKind] = &[OpKind::USE, OpKind::BUILTIN, OpKind::METHOD_CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(name) = module_name(op) else { return };
        let module = lint.file().text(name);
        let Some(replacement) = self.replacements.get(module) else { return };
        let report = lint.report(name, format!("the module `{module}` is banned"));
        if !replacement.is_empty() {
            report.fix(Fix::risky(format!("use `{replacement}`")).replace(name, replacement));
        }
    }
}

/// The `Foo` of `use Foo`, `require Foo` or `Foo->new`.
fn module_name(op: Op<'_>) -> Option<Span> {
    if op.as_use().is_some() {
        return Some(op.head());
    }
    let word = match op.as_builtin(Builtin::REQUIRE) {
        Some(require) => require.arguments().next()?,
        None => op.as_method_call()?.invocant(),
    };
    word.is(OpKind::BAREWORD).then(|| word.span())
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::case;

    use super::BannedModule;

    #[test]
    fn finds_each_way_to_name_a_module() {
        let banned = case::<BannedModule>().options("replacements = { Old = 'New', Gone = '' }");
        banned.check("require «Old»; «Old»->new;").unsafe_fixes_to("require New; New->new;");
        banned.check("use «Gone» qw(all);").says("`Gone`").has_no_fix();
        banned.check("use Old::Timer; use v5.36; print 'Old';");
    }
}
