use perllint_plugin_api::*;
use rustc_hash::FxHashSet;

use crate::words::{Word, identifiers, words};

declare_check! {
    /// Finds a name in an import list that the file never uses.
    ///
    /// The list then no longer says what the file needs. The fix is unsafe, because another file
    /// could call the sub through this package. A file that imports into another module's package,
    /// or a module that imports into `main`, is left alone.
    ///
    /// ```perl,bad
    /// use List::Util qw(max min sum);
    /// print max(@sizes) - min(@sizes);
    /// ```
    ///
    /// ```perl,fixed
    /// use List::Util qw(max min);
    /// print max(@sizes) - min(@sizes);
    /// ```
    pub struct UnusedImport {
        imports: Vec<u32>,
    }
    word: "unused-import",
    fix: Safety::UNSAFE,
}

impl Check for UnusedImport {
    const KINDS: &[OpKind] = &[OpKind::USE];

    fn check(&mut self, op: Op<'_>, lint: &mut Lint<'_>) {
        if op
            .as_use()
            .is_some_and(|statement| !statement.is_no() && statement.arguments().is_some())
            && !is_borrowed(op.package(), lint)
        {
            self.imports.push(op.id());
        }
    }

    fn end_file(&mut self, lint: &mut Lint<'_>) {
        let file = lint.file();
        let imports = self.imports.iter().filter_map(|&id| file.op(id).as_use());
        let imported: Vec<(&str, Word<'_>)> = imports.flat_map(imported_words).collect();
        let mut unused: FxHashSet<&str> =
            imported.iter().map(|(_, word)| bare(word.text)).collect();
        let lists: FxHashSet<u32> = imported.iter().map(|(_, word)| word.op.id()).collect();
        for op in file.ops() {
            if unused.is_empty() {
                return;
            }
            let text = match op.kind() {
                OpKind::CALL | OpKind::METHOD_CALL | OpKind::VARIABLE | OpKind::BUILTIN => {
                    let own = op
                        .head_text()
                        .strip_prefix(op.package())
                        .and_then(|rest| rest.strip_prefix("::"));
                    unused.remove(own.unwrap_or(op.head_text()));
                    continue;
                }
                OpKind::BAREWORD | OpKind::ERROR => op.text(),
                // A string may be code for `eval`, or an export list that passes the name on.
                OpKind::STRING | OpKind::WORDS if !lists.contains(&op.id()) && !is_bare(op) => {
                    op.head_text()
                }
                _ => continue,
            };
            for word in identifiers(text) {
                unused.remove(word);
            }
        }
        for (module, word) in
            imported.into_iter().filter(|(_, word)| unused.contains(bare(word.text)))
        {
            lint.report(
                word.span,
                format!("`{}` is imported from `{module}`, but never used", word.text),
            )
            .help("remove it from the list")
            .fix(removal(word));
        }
    }
}

/// Whether the package is mainly another file's, which may count on what this one imports.
fn is_borrowed(package: &str, lint: &Lint<'_>) -> bool {
    let module = lint.path().strip_suffix(".pm");
    match package.rsplit("::").next() {
        Some("main") | None => module.is_some(),
        Some(name) => {
            !module.is_some_and(|path| path.ends_with(name))
                && lint.file().index().module(package).found().is_some()
        }
    }
}

fn imported_words(statement: Use<'_>) -> impl Iterator<Item = (&str, Word<'_>)> {
    let (module, index) = (statement.module().unwrap_or_default(), statement.file().index());
    let is_plain = |list: &Op<'_>| list.items().all(|item| item.as_quote().is_some());
    let is_name = move |word: &Word<'_>| {
        word.text.starts_with(|first: char| first.is_alphabetic() || "_&$@%".contains(first))
            // perl calls these itself.
            && !matches!(word.text, "import" | "AUTOLOAD")
            && index.export(module, word.text).found().is_some()
            && may_be_dropped(statement, word.text)
    };
    statement
        .arguments()
        .filter(is_plain)
        .into_iter()
        .flat_map(words)
        .filter(is_name)
        .map(move |word| (module, word))
}

/// POSIX takes a tag such as `locale_h` without its colon; and a sub that takes an object first
/// is imported to be a method, which any other file may call.
fn may_be_dropped(statement: Use<'_>, word: &str) -> bool {
    let sub =
        statement.file().index().sub(statement.package(), word.trim_start_matches('&')).found();
    let is_method = sub
        .and_then(|sub| sub.parameters().next())
        .is_some_and(|first| matches!(first, "$self" | "$class"));
    let is_tag = statement.module() == Some("POSIX") && word.ends_with("_h");
    !is_method && !is_tag
}

fn bare(word: &str) -> &str {
    word.trim_start_matches(['&', '$', '@', '%'])
}

fn is_bare(op: Op<'_>) -> bool {
    op.as_quote().is_some_and(|quote| quote.form() == QuoteForm::BARE)
}

/// An empty list stays, because no list at all would import the module's defaults.
fn removal(word: Word<'_>) -> Fix {
    let fix = Fix::risky(format!("do not import `{}`", word.text));
    let op = word.op;
    if op.is(OpKind::WORDS) {
        return fix.delete(with_its_space(word));
    }
    if op.parent().is_some_and(|parent| parent.is(OpKind::USE)) {
        return fix.replace(op, "()");
    }
    if let Some(after) = op.next_sibling() {
        return fix.delete(Span::new(op.span().start, after.span().start));
    }
    match op.previous_sibling() {
        Some(before) => fix.delete(Span::new(before.span().end, op.span().end)),
        None => fix.replace(op.parent().unwrap_or(op), "()"),
    }
}

/// A word of `qw` with the space after it, or if it is the last, with that before it.
fn with_its_space(Word { op, span, .. }: Word<'_>) -> Span {
    let list = op.head();
    let before = op.file().text(Span::new(list.start, span.start)).trim_ascii_end();
    let after = op.file().text(Span::new(span.end, list.end)).trim_ascii_start();
    match (before, after) {
        ("", "") => list,
        (_, "") => Span::new(list.start + before.len() as u32, span.end),
        _ => Span::new(span.start, list.end - after.len() as u32),
    }
}

#[cfg(test)]
mod tests {
    use super::UnusedImport;
    use perllint_plugin_test::check;

    #[test]
    fn tags_and_methods_stay() {
        check::<UnusedImport>("use POSIX qw(locale_h);");
        let mixin = "package Mixin; use Exporter 'import'; our @EXPORT_OK = 'meta'; sub meta { my $self = shift } 1;";
        perllint_plugin_test::case::<UnusedImport>()
            .module("Mixin", mixin)
            .check("use Mixin 'meta';");
    }

    #[test]
    fn another_file_of_the_package_may_use_it() {
        let case = perllint_plugin_test::case::<UnusedImport>;
        case().path("t/Shared.pm").check("use Carp 'croak';");
        let part = "package Shop::Part; use Carp '«carp»'; package Shop; use Carp 'croak';";
        case().module("Shop", "package Shop; 1;").path("lib/Shop/Part.pm").check(part);
    }

    #[test]
    fn in_each_kind_of_list() {
        check::<UnusedImport>("use List::Util qw(«min» max «sum»); max(1);")
            .says("`min` is imported from `List::Util`, but never used")
            .unsafe_fixes_to("use List::Util qw(max); max(1);");
        check::<UnusedImport>("use POSIX '«floor»', 'ceil'; ceil(1);")
            .unsafe_fixes_to("use POSIX 'ceil'; ceil(1);");
    }

    #[test]
    fn the_last_name_leaves_an_empty_list() {
        check::<UnusedImport>("use Carp '«croak»';").unsafe_fixes_to("use Carp ();");
        check::<UnusedImport>("use Carp ('«croak»',);").unsafe_fixes_to("use Carp ();");
        check::<UnusedImport>("use Carp qw( «croak» «carp» );").unsafe_fixes_to("use Carp qw();");
    }

    #[test]
    fn any_mention_is_a_use() {
        check::<UnusedImport>(
            "use List::Util qw(min max sum); our @EXPORT = qw(min); $r = \\&max; eval 'sum(1)';",
        );
        check::<UnusedImport>(
            "use FindBin '$Bin'; use Time::HiRes 'sleep'; print \"$Bin\"; sleep 1;",
        );
    }

    #[test]
    fn words_that_are_not_names_are_fine() {
        check::<UnusedImport>(
            "use Exporter 'import'; use POSIX ':math_h'; use parent 'Foo'; use Not::Installed 'x';",
        );
    }

    #[test]
    fn a_qualified_call_may_use_the_import() {
        check::<UnusedImport>("use List::Util 'max'; print main::max(1, 2);");
    }
}
