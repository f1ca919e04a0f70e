use perllint_plugin_api::*;

use crate::suggestions::Suggestions;
use crate::words::words;

declare_check! {
    /// Finds a `use` or `require` that nothing on the library path satisfies.
    ///
    /// The name is misspelt, the module is not installed, or `lib` is missing from the config. A
    /// `require` inside `eval` is taken to be optional.
    ///
    /// ```perl,bad
    /// use List::Utils 'max';
    /// ```
    ///
    /// ```perl,good
    /// use List::Util 'max';
    /// ```
    pub struct MissingModule {
        suggestions: Suggestions,
    }
    word: "missing-module",
}

impl Check for MissingModule {
    const KINDS: &[OpKind] = &[OpKind::USE, OpKind::BUILTIN];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if let Some(statement) = op.as_use() {
            if op.loaded_path().is_absent() {
                self.report(op.head(), op.head_text(), lint);
            }
            for parent in parents(statement)
                .filter(|parent| op.file().index().module(parent.text).is_absent())
            {
                self.report(parent.span, parent.text, lint);
            }
        } else if let Some(wanted) =
            op.as_builtin(Builtin::REQUIRE).and_then(|call| call.arguments().next())
            && op.loaded_path().is_absent()
            && !op.ancestors().any(is_guard)
        {
            self.report(
                wanted.span(),
                wanted.as_quote().map_or(wanted.text(), Quote::content),
                lint,
            );
        }
    }
}

impl MissingModule {
    fn report(&mut self, place: Span, name: &str, lint: &mut Lint<'_>) {
        let index = lint.file().index();
        let help = self.suggestions.help(
            name,
            || index.package_names(),
            "install it, or add its folder with `-I` or `lib`",
        );
        lint.report(place, format!("`{name}` is not on the library path")).help(help);
    }
}

fn parents(statement: Use<'_>) -> impl Iterator<Item = crate::words::Word<'_>> {
    let inherits = matches!(statement.module(), Some("parent" | "base"))
        && !statement.text().contains("-norequire");
    statement.arguments().filter(|_| inherits).into_iter().flat_map(words)
}

fn is_guard(op: Op<'_>) -> bool {
    matches!(op.kind(), OpKind::EVAL_BLOCK | OpKind::TRY)
        || op.as_call().is_some_and(|call| call.name() == "try")
}

#[cfg(test)]
mod tests {
    use super::MissingModule;
    use perllint_plugin_test::{case, check};

    #[test]
    fn each_way_to_load() {
        check::<MissingModule>(
            "use «No::Such»; require «No::Other»; require «'no.pl'»; use parent '«No::Base»';",
        )
        .says("`No::Such` is not on the library path");
    }

    #[test]
    fn what_is_there_or_optional_is_fine() {
        let case = case::<MissingModule>().module("Shop", "package Shop; 1;");
        case.check("use v5.10; use strict; use Shop; use Text::Wrap; eval { require No::Such }; require $x; use parent -norequire, 'A';");
        case.check("use lib $ENV{LIB}; use Somewhere;");
    }
}
