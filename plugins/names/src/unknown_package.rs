use perllint_plugin_api::*;
use rustc_hash::FxHashSet;

use crate::suggestions::Suggestions;

declare_check! {
    /// Finds a method call on a class that nothing defines or loads.
    ///
    /// It dies when it runs, unless some other module happens to have loaded the class.
    ///
    /// ```perl,bad
    /// my $file = IO::File->new('orders.txt');
    /// ```
    ///
    /// ```perl,good
    /// use IO::File;
    /// my $file = IO::File->new('orders.txt');
    /// ```
    pub struct UnknownPackage {
        suggestions: Suggestions,
        /// Classes that are there, or that the code asks about before it counts on them.
        settled: FxHashSet<String>,
    }
    word: "unknown-package",
    groups: ["strict-oo"],
}

impl Check for UnknownPackage {
    const KINDS: &[OpKind] = &[OpKind::METHOD_CALL];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(call) = op.as_method_call() else { return };
        let Some(class) = call.class().filter(|&class| !self.settled.contains(class)) else {
            return;
        };
        let index = lint.file().index();
        let asks = matches!(
            call.name(),
            Some("can" | "isa" | "VERSION" | "import" | "unimport" | "require" | "use")
        );
        let may_be_a_handle =
            !class.contains(|c: char| c.is_lowercase() || c == ':') && call.name() != Some("new");
        let (package, name) = class.rsplit_once("::").unwrap_or((op.package(), class));
        let may_be_a_sub = || match index.sub(package, name) {
            Lookup::Unknowable => name == class,
            sub => !sub.is_absent(),
        };
        if asks || may_be_a_handle || !index.package(class).is_absent() || may_be_a_sub() {
            self.settled.insert(class.into());
            return;
        }
        let load = format!("add `use {class};`");
        let help = match index.module(class) {
            Lookup::Found(_) => load,
            _ => self.suggestions.help(class, || index.package_names(), &load),
        };
        lint.report(call.invocant(), format!("nothing defines or loads the package `{class}`"))
            .help(help);
    }
}

#[cfg(test)]
mod tests {
    use super::UnknownPackage;
    use perllint_plugin_test::{case, check};

    #[test]
    fn misspelt_and_unloaded() {
        check::<UnknownPackage>("package Shop::Cart; package main; «Shop::Crat»->new;")
            .helps("did you mean `Shop::Cart`?");
        check::<UnknownPackage>("«IO::File»->new; new «JSON::PP»;")
            .says("`IO::File`")
            .helps("add `use IO::File;`");
    }

    #[test]
    fn loaded_directly_or_not() {
        let case = case::<UnknownPackage>()
            .module("Shop", "package Shop; use IO::File; package Shop::Item; 1;");
        case.check("use Shop; Shop->new; Shop::Item->new; IO::File->new; sub f { require JSON::PP; JSON::PP->new }");
    }

    #[test]
    fn handles_constants_and_tests_are_fine() {
        check::<UnknownPackage>(
            "STDOUT->flush; use constant Class => 'A'; Class->new; if (Maybe->can('new')) { Maybe->new }",
        );
        check::<UnknownPackage>("use Not::Installed; Its::Helper->new;");
    }
}
