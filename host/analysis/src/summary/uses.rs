//! `use`, and the well-known modules whose `import` only declares.

use perllint_plugin_api::abi::raw::RawDefinition;
use perllint_plugin_api::{Builtin, Op, OpKind, Use};

use super::options::looks_like_options;
use super::scan::{Builder, Site};
use super::value::{Value, WILD, option, pairs};
use super::{Import, Importer, LoadKind, SubFacts};
use crate::ops::{is_begin, is_identifier, literal_words, qualify};

/// What `use v5.40` and `use builtin ':5.40'` import.
const BUILTIN_BUNDLE: &str = "true false weaken unweaken is_weak blessed refaddr reftype ceil floor \
    is_tainted stringify trim created_as_string created_as_number indexed";

impl<'a> Builder<'a> {
    pub(super) fn read_use(&mut self, site: Site<'a>) {
        let Some(statement) = site.op.as_use() else { return };
        let Some(module) = statement.module() else {
            if statement.perl_release().is_some_and(|release| release >= 39) {
                self.import(site, "builtin", vec![Value::text(":5.40")]);
            }
            return;
        };
        self.load(site, module, LoadKind::Use);
        if statement.is_no()
            || matches!(module, "strict" | "warnings" | "feature" | "utf8" | "overload")
        {
            return;
        }
        if module == "constant" {
            return self.read_constants(statement, site.package);
        }
        let mut items = statement.arguments().into_iter().flat_map(Op::items);
        if module == "if" {
            let mut rest = self.evaluator.all(items.skip(1)).into_iter();
            let module = rest.next().unwrap_or_else(Value::unknown);
            self.load_value(site, &module, LoadKind::Require);
            return self.import(site, module.pattern(), rest.collect());
        }
        let arguments = self.evaluator.all(items.by_ref());
        if statement.arguments().is_none() || !arguments.is_empty() {
            self.import(site, module, arguments);
        }
    }

    /// Notes a call of `module`'s `import`, and does the work of those that only declare.
    pub(super) fn import(&mut self, site: Site<'a>, module: &str, arguments: Vec<Value>) {
        let package = site.package;
        let words = || arguments.iter().map(Value::pattern);
        match module {
            // A class that loads its own plugins takes nothing from them.
            _ if module.contains(WILD) && module.starts_with(&format!("{package}::")) => {}
            _ if module.contains(WILD) => {
                self.stash(package).open();
                self.read_computed_import(site, &arguments);
            }
            "parent" | "base" => {
                let loads = !words().any(|word| word == "-norequire");
                let parents = arguments.iter().filter(|word| word.known() != Some("-norequire"));
                parents.for_each(|parent| self.add_parent(site, parent, loads));
            }
            "mro" => self.stash(package).uses_c3 = words().any(|word| word == "c3"),
            "lib" => self.prepend_library(&arguments),
            "lib::relative" | "lib::abs" | "rlib" => {
                let folder = self.evaluator.path.parent().unwrap_or(self.evaluator.path);
                self.summary.library.extend(
                    arguments.iter().rev().filter_map(Value::known).map(|lib| folder.join(lib)),
                );
            }
            "FindBin::libs" | "blib" | "local::lib" => self.summary.library_is_computed = true,
            "vars" | "Env" => self.read_variable_pragma(site, module, &arguments),
            "builtin" if words().any(|word| word.starts_with(':')) => {
                BUILTIN_BUNDLE.split(' ').for_each(|name| self.stash(package).add_sub(name));
            }
            "subs" | "builtin" | "constant" => {
                words().for_each(|name| self.add_generated_sub(name, site))
            }
            "autouse" => {
                for word in words().skip(1) {
                    self.add_generated_sub(
                        qualify(package, word.split('(').next().unwrap_or(word)).1,
                        site,
                    );
                }
            }
            "aliased" => self.read_aliased(site, &arguments),
            "bigint" | "bignum" | "bigrat" | "bigfloat" => {
                ["inf", "NaN"]
                    .into_iter()
                    .chain(words())
                    .for_each(|name| self.stash(package).add_sub(name));
            }
            "version" => words().chain(["qv"]).for_each(|name| self.stash(package).add_sub(name)),
            "ok" => {
                let (module, rest) = arguments
                    .split_first()
                    .map_or((WILD, &[][..]), |(module, rest)| (module.pattern(), rest));
                self.load_value(site, &Value::text(module), LoadKind::Use);
                if module != "ok" {
                    self.import(site, module, rest.to_vec());
                }
            }
            // POSIX takes its tags without their colons too.
            "POSIX" => {
                let tagged = |word: &str| {
                    if word.ends_with("_h") && is_identifier(word) {
                        format!(":{word}")
                    } else {
                        word.into()
                    }
                };
                self.push_import(site, module, words().map(tagged).map(Value::text).collect());
            }
            "AutoLoader" | "SelfLoader" => self.stash(package).open(),
            "Inline" | "Inline::C" | "FFI::Platypus" => self.summary.has_xs = true,
            "Exporter" if words().any(|word| word == "import") => {
                words().for_each(|name| self.stash(package).add_sub(name));
                self.stash(package).exports.importer = Some(Importer::Plain);
            }
            "Sub::Exporter" if words().all(is_identifier) => {
                words().for_each(|name| self.stash(package).add_sub(name));
            }
            "MooseX::Types" | "MouseX::Types" | "Type::Library" => {
                let declared = arguments.iter().skip_while(|word| word.known() != Some("-declare"));
                let types = declared.flat_map(Value::items).filter_map(Value::known);
                types
                    .filter(|name| is_identifier(name))
                    .for_each(|name| self.stash(package).add_sub(name));
                self.stash(package).exports.makes_types = true;
                self.push_import(site, module, arguments);
            }
            "Exporter::Shiny" | "Sub::Exporter" | "Sub::Exporter::Progressive" => {
                self.read_exporter_setup(site, module, &arguments);
            }
            // These are told in the `use`, each in its own way, what to export.
            "Exporter::Easy" | "Exporter::Easiest" | "Exporter::Tidy" => {
                let stash = self.stash(package);
                stash.export_unseen();
                let words = arguments.iter().flat_map(Value::items).flat_map(Value::items);
                // Exporter::Easy declares them too.
                words.for_each(|word| stash.give_variable(word.pattern()));
            }
            // These are told later, by calls or attributes.
            "Exporter::Declare"
            | "Exporter::Extensible"
            | "Exporter::Auto"
            | "Export::Attrs"
            | "Perl6::Export::Attrs" => {
                self.stash(package).export_unseen();
                self.stash(package).makes_subs_on_request |= module == "Exporter::Declare";
                self.push_import(site, module, arguments);
            }
            _ => {
                self.read_import_target(&arguments);
                self.read_test_target(site, &arguments);
                self.read_class_builder(site, module, &arguments);
                self.push_import(site, module, arguments);
            }
        }
    }

    /// `use aliased CLASS, ALIAS, LIST` also does `use CLASS LIST`.
    fn read_aliased(&mut self, site: Site<'a>, arguments: &[Value]) {
        let Some(class) = arguments.first() else {
            return ["alias", "prefix"]
                .into_iter()
                .for_each(|name| self.add_generated_sub(name, site));
        };
        let alias = arguments.get(1).map(Value::pattern).filter(|alias| !alias.is_empty());
        self.add_generated_sub(alias.unwrap_or(qualify("", class.pattern()).1), site);
        self.load_value(site, class, LoadKind::Use);
        self.push_import(site, class.pattern(), arguments.iter().skip(2).cloned().collect());
    }

    /// Sub::Exporter and Exporter::Tiny send what they export `{ into => 'Shop' }`.
    fn read_import_target(&mut self, arguments: &[Value]) {
        if let Some(Value::Hash(options)) = arguments.first()
            && let Some(target) = option(options, "into").and_then(Value::known)
        {
            self.stash(target).open();
        }
    }

    /// Test2's `-target => 'Shop'` makes `CLASS` and `$CLASS`, or those of the keys of a hash.
    fn read_test_target(&mut self, site: Site<'a>, arguments: &[Value]) {
        let names = match arguments.windows(2).find(|pair| pair[0].pattern() == "-target") {
            Some([_, Value::Hash(targets)]) => {
                pairs(targets).map(|(name, _)| name.pattern()).collect()
            }
            Some(_) => vec!["CLASS"],
            None => return,
        };
        for name in names {
            self.add_generated_sub(name, site);
            self.stash(site.package).given_variables.insert(format!("${name}").into());
        }
    }

    fn push_import(&mut self, site: Site<'a>, module: &str, arguments: Vec<Value>) {
        let is_required = match site.op.kind() {
            OpKind::USE => site.op.head_text() != "if",
            _ => self.may_stop_compiling(site.op),
        };
        let import = Import {
            module: module.into(),
            may_list_options: looks_like_options(&arguments),
            arguments,
            is_required,
            offset: site.op.span().end,
            ..Import::default()
        };
        self.stash(site.package).imports.push(import);
    }

    /// Whether `op` is in a `BEGIN` block that can end the program, as one does that needs a module.
    fn may_stop_compiling(&self, op: Op<'a>) -> bool {
        let stops = |op: Op<'_>| {
            matches!(op.called_builtin(), Some(Builtin::EXIT | Builtin::DIE))
                || op.head_text() == "skip_all"
        };
        let begin = self.evaluator.enclosing(op, |&op| is_begin(op));
        begin.is_some_and(|begin| self.evaluator.may_contain(begin, stops))
    }

    fn read_constants(&mut self, statement: Use<'a>, package: &'a str) {
        let site = Site { op: *statement, package, at_load_time: true };
        let Some(first) = statement.arguments().and_then(|arguments| arguments.items().next())
        else {
            return;
        };
        let names = match first.kind() {
            OpKind::ANON_HASH if first.children().step_by(2).all(Op::is_literal) => {
                self.evaluator.all(first.children().step_by(2))
            }
            OpKind::WORDS => {
                literal_words(Some(first)).iter().take(1).map(|&word| Value::text(word)).collect()
            }
            _ => (self.evaluator.values(first).into_iter())
                .flat_map(|value| match value {
                    Value::Hash(entries) => pairs(&entries).map(|(name, _)| name.clone()).collect(),
                    name => vec![name],
                })
                .collect(),
        };
        let constant = SubFacts {
            prototype: Some("".into()),
            flags: RawDefinition::CONSTANT | RawDefinition::PURE,
            op: statement.id(),
            ..SubFacts::OPAQUE
        };
        for name in names {
            match name.known().map(|name| qualify(package, name)) {
                Some((package, name)) => self.define(package, name, constant.clone()),
                None => self.add_generated_sub(name.pattern(), site),
            }
        }
    }
}
