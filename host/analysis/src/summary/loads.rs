//! `use` and `require`, and the pragmas among them that make names.

use std::path::PathBuf;

use perllint_plugin_api::abi::raw::RawDefinition;
use perllint_plugin_api::{Builtin, File, Op, OpKind, Use};

use super::options::looks_like_options;
use super::scan::{Builder, Site};
use super::value::{Value, WILD, pairs};
use super::{Import, Importer, Load, LoadKind, SubFacts, module_file};
use crate::ops::{is_identifier, is_package_name, literal_words, qualify};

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
            _ if module.contains(WILD) => self.stash(package).open(),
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
            "vars" | "Env" => {
                let stash = self.stash(package);
                stash.has_computed_variables |= arguments.is_empty() && module == "Env";
                for word in words() {
                    // A tag stands for what `export_tags` has added to `@EXPORT`.
                    stash.has_computed_variables |= word.contains(WILD) || word.starts_with(':');
                    let (sigils, name) = match word.strip_prefix('*') {
                        Some(name) => (&["$", "@", "%"][..], name),
                        None => (if is_identifier(word) { &["$"][..] } else { &[""] }, word),
                    };
                    for sigil in sigils {
                        stash.given_variables.insert(format!("{sigil}{name}").into());
                    }
                }
            }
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
            "aliased" => {
                arguments
                    .iter()
                    .take(1)
                    .for_each(|class| self.load_value(site, class, LoadKind::Use));
                words()
                    .take(2)
                    .for_each(|class| self.add_generated_sub(qualify(package, class).1, site));
            }
            "bigint" | "bignum" | "bigrat" | "bigfloat" => {
                ["inf", "NaN"]
                    .into_iter()
                    .chain(words())
                    .for_each(|name| self.stash(package).add_sub(name));
            }
            "version" => self.stash(package).add_sub("qv"),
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
            "Filter::Simple" | "Filter::Util::Call" => {
                self.summary.is_source_filter = true;
                self.push_import(site, module, arguments);
            }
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
                self.stash(package).export_unseen();
            }
            // These are told later, by calls or attributes.
            "Exporter::Declare"
            | "Exporter::Extensible"
            | "Exporter::Auto"
            | "Export::Attrs"
            | "Perl6::Export::Attrs" => {
                self.stash(package).export_unseen();
                self.push_import(site, module, arguments);
            }
            _ => {
                self.read_class_builder(site, module, &arguments);
                self.push_import(site, module, arguments);
            }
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
        let begin =
            self.evaluator.enclosing(op, |op| op.is(OpKind::PHASER) && op.head_text() == "BEGIN");
        begin.is_some_and(|begin| {
            !self.evaluator.spend(begin.subtree().len()) || begin.subtree().any(stops)
        })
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

    pub(super) fn read_require(&mut self, site: Site<'a>) {
        let Some(argument) = site.op.first_child().map(Op::unparenthesized) else { return };
        match argument.kind() {
            OpKind::NUMBER | OpKind::VERSION => {}
            OpKind::BAREWORD if site.op.is_builtin(Builtin::REQUIRE) => {
                self.load(site, argument.text(), LoadKind::Require);
            }
            _ => {
                for file in self.evaluator.values(argument) {
                    match file.known() {
                        // The constants of a C header are expected in the package that asks for them.
                        Some(file) if file.ends_with(".ph") => self.stash(site.package).open(),
                        Some(file) => self.load_file(site, file, LoadKind::Require),
                        None => {
                            self.summary.loads_are_computed = true;
                            // A `.pm` ending proves nothing: a plugin may have no `package`.
                            if !self.names_a_module(site.op) {
                                self.summary.runs_unknown_files = true;
                                self.expect_later_calls(site);
                            }
                        }
                    }
                }
            }
        }
    }

    /// What a sub calls after it has run an unknown file may be defined by that file.
    fn expect_later_calls(&mut self, site: Site<'a>) {
        let Some(sub) = self.evaluator.enclosing(site.op, |op| op.as_sub().is_some()) else {
            return;
        };
        if self.evaluator.spend(sub.subtree().len()) {
            let later = sub.subtree().filter(|op| op.id() > site.op.id()).filter_map(Op::as_call);
            self.summary.probed.extend(later.map(|call| call.short_name().into()));
        }
    }

    /// Whether the code just before a `require` turns a package's `::` into a path.
    fn names_a_module(&self, require: Op<'a>) -> bool {
        let before = require.id().saturating_sub(60)..require.id();
        before
            .map(|id| require.file().op(id))
            .any(|op| op.is(OpKind::PATTERN) && op.head_text().contains("::"))
    }

    pub(super) fn load_value(&mut self, site: Site<'a>, module: &Value, kind: LoadKind) {
        match module.known().filter(|name| is_package_name(name)) {
            Some(module) => self.load(site, module, kind),
            None => self.summary.loads_are_computed = true,
        }
    }

    pub(super) fn load(&mut self, site: Site<'a>, module: &str, kind: LoadKind) {
        self.load_file(site, &module_file(module.trim_start_matches(':')), kind);
    }

    fn load_file(&mut self, site: Site<'a>, file: &str, kind: LoadKind) {
        let is_deferred = !site.at_load_time && !site.op.is(OpKind::USE);
        self.summary.loads.push(Load {
            file: file.into(),
            package: site.package.into(),
            kind,
            is_deferred,
            op: site.op.id(),
        });
    }

    /// Notes the folders that are added at this mention of `@INC`.
    pub(super) fn read_library_change(&mut self, mention: Op<'a>) {
        let values = self.evaluator.stored_at(mention).unwrap_or_default();
        if mention.user().is_some_and(|user| user.is_builtin(Builtin::PUSH)) {
            let folders = self.known_folders(&values);
            self.summary.last_library.extend(folders);
        } else {
            self.prepend_library(&values);
        }
    }

    fn prepend_library(&mut self, values: &[Value]) {
        let folders = self.known_folders(values);
        self.summary.library.extend(folders.into_iter().rev());
    }

    fn known_folders(&mut self, values: &[Value]) -> Vec<PathBuf> {
        let folders: Vec<_> = values.iter().filter_map(Value::known).map(Into::into).collect();
        self.summary.library_is_computed |= folders.len() < values.len();
        folders
    }

    /// perl_checker's comments say what its reader cannot see.
    pub(super) fn read_comments(&mut self, file: &'a File<'a>) {
        for comment in file.comments() {
            let text = comment.text().trim_start_matches(['#', ' ', '\t']);
            let Some(order) = text.strip_prefix("perl_checker:").map(str::trim) else { continue };
            let mut statements = file.root().children();
            let op = statements.find(|op| op.span().end > comment.span().start);
            let op = op.or(file.ops().next_back()).unwrap_or(file.root());
            let site = Site {
                op: file.root(),
                package: self.evaluator.package_at(op),
                at_load_time: true,
            };
            match order.split_once(' ').unwrap_or((order, "")) {
                ("require", module) => {
                    self.load(site, module.trim().trim_end_matches(';'), LoadKind::Require)
                }
                ("EXPORT-ALL", _) => {
                    let stash = self.stash(site.package);
                    stash.exports.default.extend(stash.subs.keys().cloned());
                    stash.exports.default_is_computed = false;
                    stash.add_sub("import");
                    stash.exports.importer = Some(Importer::Plain);
                }
                ("RE-EXPORT-ALL", _) => {
                    let stash = self.stash(site.package);
                    stash
                        .exports
                        .also
                        .extend(stash.imports.iter().map(|import| import.module.clone()));
                    stash.exports.default_is_computed = false;
                    stash.add_sub("import");
                    stash.exports.importer = Some(Importer::Plain);
                }
                _ => {}
            }
        }
    }
}
