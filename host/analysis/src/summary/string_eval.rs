//! What the code in a string `eval` may define or load.

use std::borrow::Cow;
use std::cell::OnceCell;

use perllint_plugin_api::{Op, OpKind};
use rustc_hash::FxHashSet;

use super::LoadKind;
use super::scan::{Builder, Site};
use super::value::{Value, WILD};
use crate::ops::{is_package_name, unrooted};

impl<'a> Builder<'a> {
    pub(super) fn read_string_eval(&mut self, site: Site<'a>) {
        let Some(argument) =
            site.op.first_child().filter(|code| !code.head_text().ends_with("VERSION"))
        else {
            return;
        };
        let (codes, mut seen) = (self.evaluator.values(argument), FxHashSet::default());
        let may_define = OnceCell::new();
        for code in codes.iter().map(Value::pattern).filter(|&code| seen.insert(code)) {
            self.read_code(code, site, &may_define);
        }
        let file = self.evaluator.file;
        let changes_exports = |string: Op<'_>| string.head_text().contains("@EXPORT");
        if site.at_load_time
            && self.evaluator.spend(file.ops().len() / 4)
            && *self.quotes_exports.get_or_init(|| self.evaluator.strings().any(changes_exports))
        {
            ["EXPORT", "EXPORT_OK", "EXPORT_TAGS"]
                .into_iter()
                .for_each(|list| self.note_list_change(site.package, list));
        }
    }

    /// Code that is put together for an `eval` may be made of any of the file's strings, and so
    /// define the subs that those name in other packages.
    pub(super) fn read_quoted_subs(&mut self) {
        let Some(site) = self.computed_eval else { return };
        let has_a_sub = |string: &Op<'_>| string.head_text().contains("sub ");
        let codes = self.evaluator.all(self.evaluator.strings().filter(has_a_sub));
        for code in &codes {
            let mut package = None;
            for (_, words) in statements(code.pattern()) {
                match (words, package) {
                    (["package", name], _) => package = Some(name),
                    (["sub", name], _) if name.contains("::") => self.add_generated_sub(name, site),
                    (["sub", name], Some(package)) if !name.is_empty() => {
                        self.add_generated_sub(&format!("{package}::{name}"), site);
                    }
                    _ => {}
                }
            }
        }
    }

    /// Whether the code that a sub gives to `eval` may be more than an expression: the sub reads
    /// it from somewhere, or the file has the text of a named sub or of a `use` in a string.
    fn may_hold_definitions(&self, eval: Op<'a>) -> bool {
        let file = self.evaluator.file;
        let Some(sub) = self.evaluator.enclosing(eval, |op| op.as_sub().is_some()) else {
            return true;
        };
        let reads = |op: Op<'_>| {
            matches!(op.kind(), OpKind::READLINE | OpKind::COMMAND)
                || op.is_sub_call()
                    && ["slurp", "read", "cat_"].iter().any(|word| op.head_text().contains(word))
        };
        !self.evaluator.spend(file.ops().len() / 4)
            || sub.subtree().any(reads)
            || *self.quotes_a_definition.get_or_init(|| {
                let mut texts = self.evaluator.strings().map(Op::head_text);
                texts.any(|text| has_a_named_sub(text) || has_only_loads(text))
            })
    }

    /// Looks for definitions in the text of a string `eval`, word by word.
    fn read_code(&mut self, code: &str, site: Site<'a>, may_define: &OnceCell<bool>) {
        let code = &*with_plain_word_lists(code);
        let mut package = site.package;
        // What a longer piece of code imports is for its own use.
        let is_load = |statement: &str| {
            statement.trim().len() < 2
                || ["use ", "no ", "require "]
                    .iter()
                    .any(|word| statement.trim_start().starts_with(word))
        };
        let only_loads = code.split(';').filter(|statement| !is_load(statement)).nth(2).is_none();
        let may_define = site.at_load_time
            || code.contains(WILD)
                && *may_define.get_or_init(|| self.may_hold_definitions(site.op));
        let loads_by_call = code.starts_with("load ") && self.has_loaded("Module/Load.pm");
        let makes_no_sub = !code.contains("sub");
        for (statement, [first, second]) in statements(code) {
            let mut define = |name: &str| {
                let is_qualified = name.contains("::");
                self.add_generated_sub(
                    &if is_qualified { name.into() } else { format!("{package}::{name}") },
                    site,
                );
            };
            match first {
                "package" => package = second,
                "extends" if package.contains(WILD) => self.note_list_change(package, "ISA"),
                "sub" if is_package_name(unrooted(&second.replace(WILD, "x"))) => define(second),
                "require" | "do" if let Some(file) = file_in(second) => {
                    self.require_file(site, &file)
                }
                "require" | "use" if second.starts_with(|first: char| first.is_ascii_digit()) => {}
                "use" if matches!(second, "constant" | "subs" | "base" | "parent") => define(WILD),
                "require" | "use" => {
                    self.load_value(site, &Value::text(second), LoadKind::Require);
                    self.summary.uses_for_its_caller |=
                        first == "use" && package == WILD && second == WILD;
                    if first == "use"
                        && package == site.package
                        && only_loads
                        && !statement.ends_with("()")
                    {
                        let list = statement.split_once(second).map_or("", |(_, list)| list);
                        self.import(site, second, words_in(list));
                    }
                }
                _ if first.starts_with('*') && statement.contains('=') => {
                    let targets = statement.rsplit('=').skip(1).map(str::trim);
                    let globs = targets.filter_map(|side| side.strip_prefix('*'));
                    globs.for_each(|name| define(if name.is_empty() { WILD } else { name }));
                }
                // A whole statement that is computed, and not inside a sub, could be anything.
                _ if first.starts_with(WILD)
                    && statement.trim_matches(['\0', ' ']).is_empty()
                    && makes_no_sub
                    && may_define =>
                {
                    define(WILD);
                    self.summary.loads_are_computed = true;
                    self.computed_eval.get_or_insert(site);
                    self.note_unknown_code(site);
                }
                "load" if loads_by_call && statement.contains(',') => define(WILD),
                _ if statement.contains("ISA") || statement.contains("import") => {
                    define(WILD);
                    if let Some(heir) = heir_in(statement) {
                        self.note_list_change(heir, "ISA");
                    }
                }
                _ => {}
            }
            if package == site.package
                && let Some((module, list)) = import_in(statement)
            {
                self.import(site, module, words_in(list));
            }
        }
    }
}

/// The module and the list, if a statement has `Foo->import LIST` or `import Foo LIST`.
fn import_in(statement: &str) -> Option<(&str, &str)> {
    let (before, after) = statement.split_once("import")?;
    let (module, list) = match before.strip_suffix("->") {
        Some(before) => (before.rsplit([' ', '(']).next()?, after),
        None => {
            let starts_a_call = before.is_empty() || before.ends_with(" and ");
            let rest = after.strip_prefix(' ').filter(|_| starts_a_call)?.trim_start();
            rest.split_at(rest.find([' ', '(']).unwrap_or(rest.len()))
        }
    };
    let is_call = list.is_empty() || list.starts_with([' ', '(']);
    (is_call && is_package_name(&module.replace(WILD, "x"))).then_some((module, list))
}

/// The words in the text of a list, without their quotes.
fn words_in(list: &str) -> Vec<Value> {
    let words = list.split(|c: char| c.is_whitespace() || "()[]/'\",".contains(c));
    words.filter(|word| !["", "qw"].contains(word)).map(Value::text).collect()
}

/// The file that the word after a `require` or `do` gives, unless that is a module's name.
fn file_in(word: &str) -> Option<Value> {
    let quoted = |quote| word.strip_prefix(quote)?.split(quote).next();
    let file = quoted('\'').or(quoted('"')).or(word.starts_with('$').then_some(word))?;
    Some(if file.contains('$') { Value::unknown() } else { Value::text(file) })
}

fn has_a_named_sub(text: &str) -> bool {
    let is_named = |rest: &str| {
        rest.is_empty() || rest.contains('{') && !rest.trim_start().starts_with(['{', '('])
    };
    // A heredoc may have a margin, which is cut off before the `eval`.
    let is_margin = |c: char| c.is_whitespace() || matches!(c, ':' | '|');
    let lines = text.split(['\n', ';']).map(|line| line.trim_start_matches(is_margin));
    text.contains("sub ") && lines.filter_map(|line| line.strip_prefix("sub ")).any(is_named)
}

/// As `use Tk; require Tk::Dialog;` has, and a sentence has not.
fn has_only_loads(text: &str) -> bool {
    let loads = |(_, [first, second]): (_, [&str; 2])| {
        matches!(first, "use" | "require")
            && second.starts_with(char::is_uppercase)
            && is_package_name(second)
    };
    text.trim_start().starts_with("use ") && text.contains(';') && statements(text).all(loads)
}

/// The `Foo` of a statement that has `@Foo::ISA`.
fn heir_in(statement: &str) -> Option<&str> {
    let (_, class) = statement.split_once("::ISA")?.0.rsplit_once('@')?;
    Some(unrooted(class)).filter(|class| is_package_name(class))
}

/// Each statement of `code`, roughly cut, with its first two words.
pub(super) fn statements(code: &str) -> impl Iterator<Item = (&str, [&str; 2])> {
    let statements = code.split([';', '{', '}', '\n']).map(str::trim);
    statements.filter(|statement| !statement.is_empty()).map(|statement| {
        let words = statement.split(|c: char| c.is_whitespace() || c == '(');
        let mut words = words.filter(|word| !word.is_empty());
        (statement, std::array::from_fn(|_| words.next().unwrap_or_default()))
    })
}

/// `code` with each `qw` list on one line and in parentheses, so that nothing cuts it short.
fn with_plain_word_lists(code: &str) -> Cow<'_, str> {
    let (mut plain, mut rest) = (String::new(), code);
    while let Some((before, list)) = rest.split_once(" qw") {
        let mut characters = list.trim_start().chars();
        let closer = match characters.next() {
            Some('(') => ')',
            Some('[') => ']',
            Some('{') => '}',
            Some('<') => '>',
            Some(opener) if opener.is_ascii_punctuation() => opener,
            _ => break,
        };
        let Some((words, after)) = characters.as_str().split_once(closer) else { break };
        plain.extend([before, " qw(", &words.replace('\n', " "), ")"]);
        rest = after;
    }
    if plain.is_empty() { code.into() } else { (plain + rest).into() }
}
