use std::collections::BTreeMap;

use perllint_plugin_api::{Check, Fix, Lint, Op, OpKind, Safety, declare_check};

declare_check! {
    /// Finds a call of a banned sub, under its full name or as an import.
    ///
    /// The fix calls the replacement. It is unsafe, because that may take other arguments, or not
    /// be loaded.
    ///
    /// ```toml
    /// [options.banned-sub]
    /// replacements = { "Shop::Log::dump_all" = "Shop::Log::debug" }
    /// ```
    ///
    /// ```perl,bad
    /// Shop::Log::dump_all($cart);
    /// ```
    ///
    /// ```perl,fixed
    /// Shop::Log::debug($cart);
    /// ```
    pub struct BannedSub {
        /// For the full name of each banned sub, the one to call instead, or `""` if there is none.
        replacements: BTreeMap<String, String> = BTreeMap::new(),
    }
    word: "banned-sub",
    groups: ["recommended"],
    fix: Safety::UNSAFE,
}

impl Check for BannedSub {
    const KINDS: &[OpKind] = &[OpKind::CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op.as_call() else { return };
        // The project index follows an import to the package that defines the sub.
        let defined_in = call.target().found().map(|sub| sub.package());
        let package = defined_in.or(call.qualifier()).unwrap_or(lint.package());
        let name = format!("{package}::{}", call.short_name());
        let Some(replacement) = self.replacements.get(&name) else { return };
        let report = lint.report(call.head(), format!("the sub `{name}` is banned"));
        if !replacement.is_empty() {
            report
                .fix(Fix::risky(format!("call `{replacement}`")).replace(call.head(), replacement));
        }
    }
}

#[cfg(test)]
mod tests {
    use perllint_plugin_test::case;

    use super::BannedSub;

    #[test]
    fn follows_imports() {
        let banned =
            case::<BannedSub>().options("replacements = { 'Log::shout' = 'Log::say' }").module(
                "Log",
                "package Log; use Exporter 'import'; our @EXPORT = 'shout'; sub shout {}",
            );
        banned.check("use Log; «shout»(1);").unsafe_fixes_to("use Log; Log::say(1);");
        banned.check("sub shout {} shout(1);");
    }
}
