use perllint_plugin_api::*;

use crate::pragma_words;
use crate::suggestions::Suggestions;
use crate::words::words;

declare_check! {
    /// Finds a name or a tag in a `use` that the module does not export.
    ///
    /// The file does not compile, or, if the module has no `import` at all, gets nothing. Nor does it
    /// compile with a misspelt word for `strict`, `warnings` or `feature`, as in `no strict 'ref'`.
    ///
    /// ```perl,bad
    /// use List::Util qw(maximum);
    /// ```
    ///
    /// ```perl,good
    /// use List::Util qw(max);
    /// ```
    pub struct BadImport {
        suggestions: Suggestions,
    }
    word: "bad-import",
    severity: Severity::ERROR,
    groups: ["recommended"],
}

impl Check for BadImport {
    const KINDS: &[OpKind] = &[OpKind::USE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(statement) = op.as_use() else { return };
        let (Some(module), Some(list)) = (statement.module(), statement.arguments()) else {
            return;
        };
        let index = lint.file().index();
        if let Some(advise) = pragma_words::adviser(module) {
            for word in words(list) {
                if let Some(help) = advise(word.text, index) {
                    lint.report(word.span, format!("`{module}` does not know `{}`", word.text))
                        .help(help);
                }
            }
            return;
        }
        if statement.is_no() {
            return;
        }
        for word in words(list).filter(|word| index.export(module, word.text).is_absent()) {
            let name = word.text.trim_start_matches(['!', '&', ':']);
            let otherwise = match index.sub(module, name).found() {
                Some(_) => {
                    format!("call it as `{module}::{name}`, or add it to the module's `@EXPORT_OK`")
                }
                None => "remove it from the list".into(),
            };
            let help = self.suggestions.help(name, || index.export_words(module), &otherwise);
            lint.report(word.span, format!("`{module}` does not export `{}`", word.text))
                .help(help);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::BadImport;
    use perllint_plugin_test::{case, check};

    const TAX: &str =
        "package Tax; use parent 'Exporter'; our @EXPORT = 'vat'; our @EXPORT_OK = qw(rate $LIMIT);
        our %EXPORT_TAGS = (all => [@EXPORT, @EXPORT_OK]); sub vat {} sub rate {} sub hidden {} 1;";

    #[test]
    fn names_variables_and_tags() {
        let case = case::<BadImport>().module("Tax", TAX);
        case.check("use Tax qw(vat &rate $LIMIT :all :DEFAULT !vat /^r/ 1.0);");
        case.check("use Tax qw(«rat» «@LIMIT» «:most»);")
            .says("`Tax` does not export `rat`")
            .helps("did you mean `rate`?");
        case.check("use Tax '«hidden»';").helps("`Tax::hidden`");
    }

    #[test]
    fn core_modules_are_known_without_perl() {
        check::<BadImport>(
            "use POSIX qw(floor «flor» :math_h); use Scalar::Util qw(blessed «max»);",
        );
    }

    #[test]
    fn a_module_with_no_import_exports_nothing() {
        case::<BadImport>().module("Plain", "package Plain; sub f {} 1;").check("use Plain '«f»';");
    }

    #[test]
    fn the_words_of_pragmas() {
        check::<BadImport>("no strict '«ref»'; use strict qw(«refs,» subs);")
            .says("`strict` does not know `ref`");
        check::<BadImport>("no warnings qw(once «uninitialised» «experimental::signature»);")
            .helps("did you mean `uninitialized`?");
        check::<BadImport>("use feature qw(say «signature» :5.10 :all);").helps("`signatures`");
    }

    #[test]
    fn a_module_or_a_later_perl_may_add_words() {
        check::<BadImport>(
            "use warnings qw(FATAL all -once experimental::new File::Find); use feature 'macros';",
        );
        case::<BadImport>()
            .module("pipes", "package pipes; use warnings::register; 1;")
            .check("use pipes; no warnings qw(pipes Signals); package voids; no warnings 'voids';");
    }

    #[test]
    fn what_cannot_be_known_is_fine() {
        case::<BadImport>().module("Own", "package Own; sub import {} 1;").check("use Own 'x';");
        case::<BadImport>()
            .module("Some", "package Some; use Exporter 'import'; our @EXPORT_OK = names(); 1;")
            .check("use Some 'x';");
        check::<BadImport>(
            "use Not::Installed 'x'; use constant A => 'b'; use lib 'c'; use Test::More tests => 1;",
        );
    }
}
