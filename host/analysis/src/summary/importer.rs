//! What a hand-written `import` does to the package that uses the module.

use perllint_plugin_api::{Builtin, Op, OpKind, Operator, Pragma, Variable};
use rustc_hash::FxHashSet;

use super::calls::{Role, role_of};
use super::generated::assigned_slots;
use super::scan::{Builder, Site, is_glob};
use super::string_eval::statements;
use super::symbolic::{is_symbol_table, names_parents};
use super::value::{Value, WILD};
use super::{CustomImport, Importer, Name};
use crate::ops::{is_identifier, is_package_name, own_ops, qualify};
use crate::pragmas::{self, bit};

/// How many of the file's subs are followed from one `import`.
const MOST_HELPERS: usize = 24;

/// Code with one of these in it may put names into another package.
const REACHING_WORDS: &[&str] = &["caller", "eval", "export", "import", "package", "sub", "*", "&"];

/// What Test::Builder::Module's `import` calls in a subclass.
const IMPORT_HOOK: &str = "import_extra";

#[derive(Default)]
struct Reading<'a> {
    import: CustomImport,
    pragmas: u64,
    lifts: u64,
    asks_for_caller: bool,
    calls_outside: bool,
    subs: Vec<Op<'a>>,
}

impl Reading<'_> {
    /// The names that it computes may then be any of those in a shared object.
    fn note_xs_load(&mut self) {
        self.import.patterns.push(WILD.into());
    }
}

impl<'a> Builder<'a> {
    pub(super) fn read_importers(&mut self) {
        let imports: Vec<Site<'a>> =
            self.subs.iter().copied().filter(|site| self.is_import(site)).collect();
        for site in imports {
            let mut reading = Reading { subs: vec![site.op], ..Reading::default() };
            reading.import.delegates = is_named(&site, IMPORT_HOOK);
            let mut done = 0;
            while let Some(&sub) = reading.subs.get(done) {
                if done == MOST_HELPERS || !self.evaluator.spend(sub.subtree().len()) {
                    reading.import.is_opaque = true;
                    break;
                }
                sub.subtree().for_each(|op| self.read_import_op(op, site, &mut reading));
                done += 1;
            }
            if reading.import.delegates {
                reading.import.own_words = self.words_in(&reading.subs[..done]);
            }
            reading.import.is_opaque |= reading.asks_for_caller && reading.calls_outside;
            let exports = &mut self.stash(site.package).exports;
            exports.pragmas |= reading.pragmas;
            exports.lifts.by_use |= reading.lifts;
            exports.importer = Some(Importer::Custom(reading.import));
        }
        self.read_unimporters();
        self.read_meta_hooks();
        // What is left is an `import` that a glob assignment made.
        for stash in
            self.summary.stashes.values_mut().filter(|stash| stash.exports.importer.is_none())
        {
            stash.exports.importer =
                stash.subs.get("import").map(|import| match import.alias_of.as_deref() {
                    Some("Exporter::import") => Importer::Plain,
                    _ => Importer::Custom(CustomImport {
                        is_opaque: true,
                        ..CustomImport::default()
                    }),
                });
        }
    }

    fn read_unimporters(&mut self) {
        for site in self.subs_named("unimport") {
            let calls = own_ops(site.op).filter(|&op| pragmas::is_unimport(op));
            let lifts = calls.fold(0, |all, call| all | self.lifted_by(call));
            self.stash(site.package).exports.lifts.by_no |= lifts;
        }
    }

    /// Moose::Exporter's `import` calls `init_meta`, which may compile a `use` for the class.
    fn read_meta_hooks(&mut self) {
        for site in self.subs_named("init_meta") {
            let evals = own_ops(site.op).filter(|op| op.is_builtin(Builtin::EVAL));
            let codes = self.evaluator.all(evals.filter_map(Op::first_child));
            let used = codes.iter().flat_map(|code| used_modules(code.pattern()));
            self.stash(site.package).exports.also.extend(used.map(Name::from));
        }
    }

    fn subs_named(&self, name: &str) -> Vec<Site<'a>> {
        self.subs.iter().copied().filter(|site| is_named(site, name)).collect()
    }

    fn lifted_by(&self, unimport: Op<'a>) -> u64 {
        let (modules, arguments) = self.modules_and_words(unimport);
        let words: Vec<&str> = arguments.iter().map(Value::pattern).collect();
        modules.iter().fold(0, |all, module| all | pragmas::lifted(module.pattern(), &words))
    }

    /// The parts of `MODULE->import(WORDS)`.
    fn modules_and_words(&self, call: Op<'a>) -> (Vec<Value>, Vec<Value>) {
        (self.evaluator.all(call.first_child()), self.evaluator.all(pragmas::import_words(call)))
    }

    fn is_import(&self, sub: &Site<'a>) -> bool {
        is_named(sub, "import")
            || is_named(sub, IMPORT_HOOK) && self.own_sub(sub.package, "import").is_none()
    }

    fn read_import_op(&self, op: Op<'a>, site: Site<'a>, reading: &mut Reading<'a>) {
        if pragmas::is_unimport(op) {
            reading.lifts |= self.lifted_by(op);
        }
        match op.kind() {
            OpKind::ASSIGN if let Some(name) = self.changed_name(op) => {
                reading.import.is_opaque = true;
                reading.import.sets_parents |= names_parents(name);
            }
            OpKind::DEREF if op.first_child().is_some_and(names_parents) => {
                reading.import.is_opaque = true;
                reading.import.sets_parents = true;
            }
            OpKind::ASSIGN => self.read_gift(op, site, reading),
            OpKind::CALL | OpKind::METHOD_CALL => self.read_import_call_of(op, site, reading),
            OpKind::VARIABLE if op.text().starts_with('&') => {
                self.read_import_call_of(op, site, reading)
            }
            OpKind::VARIABLE if op.head_text().starts_with('^') => {
                reading.pragmas |= bit(Pragma::UNKNOWN)
            }
            OpKind::CODE_CALL => {
                reading.calls_outside = true;
                // What the `import` itself gives words to may be an exporter, and find the caller.
                reading.import.is_opaque |= site.op.contains(op) && op.children().nth(1).is_some();
            }
            OpKind::STRING if op.head_text().contains("use vars") => {
                reading.import.gives_variables = true
            }
            // `${"${caller}::"}{name} = ...` makes a sub as a glob assignment does.
            OpKind::DEREF if is_symbol_table(op) => reading.import.is_opaque = true,
            _ => match op.called_builtin() {
                Some(Builtin::CALLER) => reading.asks_for_caller = true,
                Some(Builtin::REQUIRE | Builtin::DO)
                    if op.first_child().is_some_and(Op::is_scalar_place) =>
                {
                    reading.calls_outside = true
                }
                Some(Builtin::EVAL) if self.loads_for_itself(op) => reading.calls_outside = true,
                Some(Builtin::EVAL) => {
                    reading.import.is_opaque = true;
                    let codes = self.evaluator.all(op.first_child());
                    let used = codes.iter().flat_map(|code| used_modules(code.pattern()));
                    reading.import.relays.extend(used.map(Name::from));
                    let mut inner = codes.iter().flat_map(|code| statements(code.pattern()));
                    if inner.any(|(_, [verb, _])| role_of(verb) == Some(Role::LoadsXs)) {
                        reading.note_xs_load();
                    }
                }
                Some(Builtin::GOTO) => {
                    reading.import.is_opaque |= op.first_child().is_some_and(|to| {
                        !matches!(to.kind(), OpKind::VARIABLE | OpKind::BAREWORD)
                    });
                    reading.asks_for_caller |= !op.text().contains("Exporter::");
                }
                _ => {}
            },
        }
    }

    /// What these subs could ask Exporter for. A word that is only compared is the user's to give.
    fn words_in(&self, subs: &[Op<'a>]) -> Vec<Name> {
        let is_compared = |op: Op<'_>| {
            let operator = op.user().and_then(Op::applied_operator);
            matches!(operator, Some(Operator::STRING_EQUAL | Operator::STRING_NOT_EQUAL))
        };
        let (mut words, mut seen) = (Vec::new(), FxHashSet::default());
        for op in subs.iter().flat_map(|sub| sub.subtree()) {
            let may_hold_words = match op.as_variable() {
                Some(variable) if matches!(variable.short_name(), "EXPORT_OK" | "EXPORT_TAGS") => {
                    return vec![WILD.into()];
                }
                // What a variable of the sub's own holds is written in the sub.
                Some(variable) => {
                    seen.insert((variable.sigil(), variable.name()))
                        && !variable.is_declaration()
                        && variable.name() != "_"
                }
                None => op.is(OpKind::WORDS) || op.is(OpKind::STRING) && op.is_literal(),
            };
            if may_hold_words && !is_compared(op) {
                let values = self.evaluator.values(op);
                let texts = values.iter().filter_map(Value::known);
                words.extend(texts.filter(|text| is_export_word(text)).map(Name::from));
            }
        }
        words.sort_unstable();
        words.dedup();
        words
    }

    /// Whether a string `eval` tries an optional module, in fixed text that reaches no other package.
    fn loads_for_itself(&self, eval: Op<'a>) -> bool {
        let is_load = |code: &str| {
            matches!(statements(code).next(), Some((_, ["use" | "require", _])))
                && !REACHING_WORDS.iter().any(|word| code.contains(word))
        };
        let texts = self.evaluator.all(eval.first_child());
        !texts.is_empty() && texts.iter().all(|text| text.known().is_some_and(is_load))
    }

    fn read_gift(&self, op: Op<'a>, site: Site<'a>, reading: &mut Reading<'a>) {
        let Some(assign) = op.as_assign().filter(|assign| is_glob(assign.target().undeclared()))
        else {
            return;
        };
        for name in self.glob_names(assign.target().undeclared()) {
            match qualify(site.package, name.pattern()) {
                (_, name) if name.contains(WILD) => {
                    reading.import.gives_variables |= !assigned_slots(assign.value()).contains('&');
                    reading.import.is_opaque = true;
                    reading
                        .import
                        .patterns
                        .extend((!name.replace(WILD, "").is_empty()).then(|| name.into()));
                }
                (package, name) if package.contains(WILD) => {
                    for sigil in assigned_slots(assign.value()).chars() {
                        reading
                            .import
                            .gives
                            .insert(format!("{sigil}{name}").trim_start_matches('&').into());
                    }
                }
                _ => {}
            }
        }
    }

    fn read_import_call_of(&self, call: Op<'a>, site: Site<'a>, reading: &mut Reading<'a>) {
        let name = call.head_text();
        let is_exporters = matches!(name, "export_to_level" | "export");
        let takes_a_class = is_exporters && call.is(OpKind::METHOD_CALL)
            || matches!(name, "Exporter::export" | "Exporter::export_to_level");
        let is_overridden = || self.own_sub(site.package, name).is_some();
        match name {
            _ if takes_a_class
                && call.first_child().is_some_and(|class| self.is_other_class(class, site)) =>
            {
                reading.import.is_opaque = true;
                reading.import.delegates = true;
                reading.import.relays.extend(
                    self.evaluator
                        .all(call.first_child())
                        .iter()
                        .map(|class| class.pattern().into()),
                );
            }
            _ if is_exporters && is_overridden() => {
                reading.import.delegates = true;
                self.follow(name, site, reading);
            }
            "Exporter::import"
            | "Exporter::export"
            | "export_to_level"
            | "Exporter::export_to_level"
            | "SUPER::import"
            | "export" => reading.import.delegates = true,
            "unimport" if call.is(OpKind::METHOD_CALL) => {}
            "import" | "import::into" if call.is(OpKind::METHOD_CALL) => {
                self.read_relay(call, reading)
            }
            "croak" | "carp" | "confess" | "Carp::croak" | "Carp::carp" | "Carp::confess"
            | "VERSION" => {}
            _ if role_of(name) == Some(Role::LoadsXs) => {
                reading.note_xs_load();
                self.follow(name, site, reading);
            }
            "vars::import" => reading.import.gives_variables = true,
            _ => self.follow(name, site, reading),
        }
    }

    /// Whether this invocant is not the module itself, nor Exporter.
    fn is_other_class(&self, invocant: Op<'a>, site: Site<'a>) -> bool {
        let is_other = |name: &str| ![site.package, "Exporter"].contains(&name);
        // A name may be computed in part, as in `"Shop::$part"`.
        let names_another = |class: &Value| {
            class.pattern().starts_with(char::is_uppercase) && is_other(class.pattern())
        };
        match invocant.kind() {
            OpKind::BAREWORD => is_other(invocant.text()),
            // As in `$_->export_to_level(1) for @modules`.
            _ if invocant.as_variable().is_some_and(is_loop_variable) => true,
            _ => self.evaluator.values(invocant).iter().any(names_another),
        }
    }

    /// Has the sub `name` read too, if it is in this file.
    fn follow(&self, name: &str, site: Site<'a>, reading: &mut Reading<'a>) {
        let (package, short) = qualify(site.package, name);
        match self.own_sub(package, short) {
            Some(own) if reading.subs.len() > MOST_HELPERS || reading.subs.contains(&own) => {}
            Some(own) => reading.subs.push(own),
            None => {
                reading.calls_outside = true;
                reading.import.is_opaque |= role_of(name) == Some(Role::InstallsSub)
                    || ["import", "export", "install", "setup"]
                        .iter()
                        .any(|word| name.contains(word));
            }
        }
    }

    /// The first body that this file gives to the sub.
    fn own_sub(&self, package: &str, name: &str) -> Option<Op<'a>> {
        let by_name = self.subs_by_name.get_or_init(|| {
            let entry =
                |sub: &Site<'a>| Some(((sub.package, sub.op.as_sub()?.short_name()?), sub.op));
            self.subs.iter().rev().filter_map(entry).collect()
        });
        by_name.get(&(package, name)).copied()
    }

    /// `strict->import` inside an `import` turns on strict for the code that is being compiled.
    fn read_relay(&self, call: Op<'a>, reading: &mut Reading<'a>) {
        let (modules, arguments) = self.modules_and_words(call);
        let words: Vec<&str> = arguments.iter().map(Value::pattern).collect();
        let is_conditional =
            call.ancestors().take(16).take_while(|op| !op.is(OpKind::SUB)).any(|op| {
                op.tested_condition().is_some() || op.is(OpKind::BRANCH) || op.is(OpKind::BINARY)
            });
        for module in &modules {
            match pragmas::named(module.pattern(), &words) {
                Some(_) if is_conditional => reading.pragmas |= bit(Pragma::UNKNOWN),
                Some(named) => reading.pragmas |= named,
                None if module.known() == Some("Exporter") => reading.import.delegates = true,
                None if matches!(module.pattern(), "mro" | "open" | "overload" | "lib") => {}
                None => {
                    reading.import.is_opaque = true;
                    reading.import.relays.push(module.pattern().into());
                }
            }
        }
    }
}

/// The modules, but for pragmas, that the `use` statements in the text of an `eval` name.
fn used_modules(code: &str) -> impl Iterator<Item = &str> {
    let used = statements(code).filter_map(|(_, [verb, module])| (verb == "use").then_some(module));
    used.filter(|module| module.starts_with(char::is_uppercase) && is_package_name(module))
}

fn is_export_word(text: &str) -> bool {
    is_identifier(text.strip_prefix([':', '&', '$', '@', '%', '*']).unwrap_or(text))
}

fn is_named(site: &Site<'_>, name: &str) -> bool {
    site.op.head_text().ends_with(name)
        && site.op.as_sub().and_then(|sub| sub.short_name()) == Some(name)
}

fn is_loop_variable(variable: Variable<'_>) -> bool {
    let runs_over = |op: Op<'_>| {
        op.as_loop()?.variable().map(|name| name.undeclared().text() == variable.text())
    };
    variable.is_topic() || variable.ancestors().take(16).any(|op| runs_over(op) == Some(true))
}
