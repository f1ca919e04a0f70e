use perllint_plugin_api::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::suggestions::Suggestions;
use crate::words::{Word, identifiers, is_export_list, words};

/// With more undefined variables than this, a list is there to make them.
const MOST_MISSING_VARIABLES: usize = 3;

declare_check! {
    /// Finds an exported name that the package does not define, and export lists with no `import`.
    ///
    /// Exporter checks neither. The module's users find out when they call the sub. Exporting a variable
    /// makes it, so a list with many that nothing declares is taken to be meant. So is a word that the package's
    /// own `import` looks for. A list that names are taken out of again, as by `grep` or `pop`, is left alone.
    ///
    /// ```perl,bad
    /// package Tax;
    /// use Exporter 'import';
    /// our @EXPORT_OK = qw(vat_rate);
    /// sub vat { 0.2 }
    /// ```
    ///
    /// ```perl,good
    /// package Tax;
    /// use Exporter 'import';
    /// our @EXPORT_OK = qw(vat);
    /// sub vat { 0.2 }
    /// ```
    pub struct BadExport {
        suggestions: Suggestions,
        /// The packages whose `import` has been looked for.
        packages: FxHashSet<String>,
        /// By package, the words that its `import` may take as options.
        options: FxHashMap<String, FxHashSet<String>>,
        /// The full names of the lists that names are taken out of, once that is needed.
        thinned: Option<FxHashSet<String>>,
    }
    word: "bad-export",
    groups: ["recommended"],
}

impl Check for BadExport {
    const KINDS: &[OpKind] = &[OpKind::VARIABLE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        let Some(list) = op.as_variable().filter(|_| op.access().is_write() && is_export_list(op))
        else {
            return;
        };
        let (package, index) = (list.qualifier().unwrap_or(op.package()), lint.file().index());
        let exported = exported_words(list);
        if !exported.is_empty()
            && self.packages.insert(package.into())
            && index.method(package, "import").is_absent()
        {
            lint.report(op, format!("`{package}` has `{list}`, but no `import` to export it"))
                .help("add `use Exporter 'import';`");
        }
        let mut undefined = exported;
        undefined.retain(|&word| is_undefined(word, package) && !self.is_option(word, package));
        if undefined.is_empty() || self.is_thinned(list) {
            return;
        }
        let is_variable = |word: &Word<'_>| word.text.starts_with(['$', '@', '%']);
        if undefined.iter().filter(|word| is_variable(word)).count() > MOST_MISSING_VARIABLES {
            undefined.retain(|word| !is_variable(word));
        }
        for word in undefined {
            let name = word.text.trim_start_matches('&');
            let help = self.suggestions.help(
                name,
                || index.sub_names(package),
                "define it, or remove it from the list",
            );
            lint.report(
                word.span,
                format!("`{}` is exported, but `{package}` does not define it", word.text),
            )
            .help(help);
        }
    }
}

impl BadExport {
    /// Exporter refuses a word that is in no list, so an option that reaches it has to be in one.
    fn is_option(&mut self, word: Word<'_>, package: &str) -> bool {
        let options = self.options.entry(package.into()).or_insert_with(|| {
            let import = word.op.file().index().sub(package, "import").found();
            let ops = import.and_then(Definition::op).into_iter().flat_map(Op::subtree);
            let quotes = ops.filter(|op| op.is(OpKind::PATTERN) || op.as_quote().is_some());
            quotes.flat_map(|quote| identifiers(quote.head_text())).map(Into::into).collect()
        });
        options.contains(word.text)
    }

    fn is_thinned(&mut self, list: Variable<'_>) -> bool {
        let thinned = self.thinned.get_or_insert_with(|| {
            let lists = list.file().ops().filter(|&op| is_export_list(op) && loses_names(op));
            lists.filter_map(Op::as_variable).map(full_name).collect()
        });
        thinned.contains(&full_name(list))
    }
}

fn full_name(list: Variable<'_>) -> String {
    format!("{}::{}", list.qualifier().unwrap_or(list.package()), list.short_name())
}

/// Whether names are taken out of the list, or out of one of its tags, at this mention.
fn loses_names(list: Op<'_>) -> bool {
    let is_part = |op: &Op<'_>| {
        matches!(op.kind(), OpKind::DECLARATION | OpKind::ELEMENT | OpKind::SLICE | OpKind::DEREF)
    };
    let part = list.ancestors().take_while(is_part).last().unwrap_or(list);
    part.user().is_some_and(|user| match user.called_builtin() {
        Some(Builtin::POP | Builtin::SHIFT | Builtin::DELETE) => true,
        Some(Builtin::SPLICE) => user.first_child() == Some(part),
        Some(Builtin::GREP) => user
            .user()
            .and_then(Op::as_assign)
            .is_some_and(|assign| assign.target().undeclared().text() == part.text()),
        _ => user.is(OpKind::LAST_INDEX) && user.access().is_write(),
    })
}

/// The words that this mention of a list puts into it.
fn exported_words(list: Variable<'_>) -> Vec<Word<'_>> {
    let is_target = |op: &Op<'_>| matches!(op.kind(), OpKind::DECLARATION | OpKind::ELEMENT);
    let target = list.ancestors().take_while(is_target).last().unwrap_or(*list);
    let values = target.later_siblings();
    match list.sigil() {
        Sigil::ARRAY if !list.has(OpFlags::CONTAINER) => values.flat_map(words).collect(),
        Sigil::HASH => {
            let tags = values.flat_map(Op::items).filter(|value| value.is(OpKind::ANON_ARRAY));
            tags.flat_map(Op::children).flat_map(words).collect()
        }
        _ => Vec::new(),
    }
}

fn is_undefined(word: Word<'_>, package: &str) -> bool {
    let index = word.op.file().index();
    let name = word.text.trim_start_matches('&');
    if name.starts_with(['$', '@', '%']) {
        // Without `strict`, a variable needs no declaration.
        return word.op.pragmas().has(Pragma::STRICT_VARS)
            && index.variable(package, name).is_absent();
    }
    name.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && index.sub(package, name).is_absent()
        // Exporter::Tiny makes a sub on request, and `export_fail` takes over for missing ones.
        && index.sub(package, &format!("_generate_{name}")).is_absent()
        && index.sub(package, "_exporter_expand_sub").is_absent()
        && index.sub(package, "export_fail").is_absent()
}

#[cfg(test)]
mod tests {
    use super::BadExport;
    use perllint_plugin_test::check;

    const HEAD: &str = "package Tax; use strict; use Exporter 'import'; sub vat {} our $RATE;";

    #[test]
    fn a_hook_that_makes_any_sub() {
        check::<BadExport>(&format!(
            "{HEAD} our @EXPORT_OK = 'made'; sub _exporter_expand_sub {{}}"
        ));
    }

    #[test]
    fn options_of_the_packages_own_import() {
        check::<BadExport>(
            "package A; our @EXPORT_OK = qw(quiet wrap trace «lost»);
            sub import { my %on = map { $_ => 1 } @_; $on{wrap} or $on{'quiet'} or grep /^trace$/, @_ }",
        );
    }

    #[test]
    fn names_that_are_taken_back() {
        let lists = "our @EXPORT = qw(vat old); our @EXPORT_OK = qw(«lost»);";
        for removal in [
            "pop @EXPORT",
            "shift @Tax::EXPORT",
            "splice @EXPORT, 1",
            "$#EXPORT--",
            "@EXPORT = grep { defined &$_ } @EXPORT",
        ] {
            check::<BadExport>(&format!("{HEAD} {lists} {removal};"));
        }
        for removal in ["delete $EXPORT_TAGS{all}", "pop @{$EXPORT_TAGS{all}}"] {
            check::<BadExport>(&format!("{HEAD} our %EXPORT_TAGS = (all => ['old']); {removal};"));
        }
        check::<BadExport>(&format!(
            "{HEAD} our @EXPORT = '«old»'; my @some = grep /o/, @EXPORT; print $#EXPORT;
            pop @Other::EXPORT; splice @some, 0, 0, @EXPORT;"
        ));
    }

    #[test]
    fn a_list_of_shared_variables() {
        let head = "package A; use strict; use Exporter 'import'; our @EXPORT_OK =";
        check::<BadExport>(&format!("{head} qw($track $bus %marks @edits «play»);"));
        check::<BadExport>(&format!("{head} qw(«$track» «$bus»);"));
    }

    #[test]
    fn undefined_names_in_each_list() {
        check::<BadExport>(&format!(
            "{HEAD} our @EXPORT = qw(vat «vta» $RATE «$LIMIT»); push our @EXPORT_OK, '«&old»';"
        ))
        .says("`vta` is exported, but `Tax` does not define it")
        .helps("did you mean `vat`?");
        check::<BadExport>(&format!(
            "{HEAD} our %EXPORT_TAGS = (all => [qw(vat «old»)]); $EXPORT_TAGS{{more}} = ['«new»'];"
        ));
    }

    #[test]
    fn lists_with_no_import() {
        check::<BadExport>("package Tax; require Exporter; our «@EXPORT» = 'vat'; sub vat {}")
            .says("no `import`");
        check::<BadExport>(
            "package Tax; require Exporter; our @ISA = 'Exporter'; our @EXPORT = 'vat'; sub vat {}",
        );
    }

    #[test]
    fn constants_imports_and_generated_subs_are_defined() {
        check::<BadExport>(&format!(
            "{HEAD} use Carp; use constant A => 1; *b = sub {{}}; our @EXPORT = qw(A b croak :all);"
        ));
        check::<BadExport>(&format!("{HEAD} XSLoader::load(); our @EXPORT = 'compiled';"));
    }
}
