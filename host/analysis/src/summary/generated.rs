//! Subs that code makes as it runs: by glob assignment, string `eval`, or a call to a library.

use perllint_plugin_api::{Op, OpKind, Operator, Sigil};

use super::scan::{Builder, Site};
use super::value::{Value, WILD};
use super::{Load, LoadKind, Origin, SubFacts, subs};
use crate::ops::{is_identifier, is_package_name, qualify};

/// What a sub of some well-known name does.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    LoadsXs,
    LoadsModule,
    Imports,
    InstallsSub,
    Probes,
}

pub fn role_of(name: &str) -> Option<Role> {
    Some(match name {
        "XSLoader::load"
        | "bootstrap"
        | "DynaLoader::bootstrap"
        | "bootstrap_inherit"
        | "DynaLoader::bootstrap_inherit" => Role::LoadsXs,
        "load_class"
        | "try_load_class"
        | "Class::Load::load_class"
        | "require_module"
        | "use_module"
        | "Module::Runtime::require_module"
        | "Module::Runtime::use_module"
        | "use_package_optimistically"
        | "Module::Load::load"
        | "ensure_class_loaded"
        | "require_ok" => Role::LoadsModule,
        "import" | "use_ok" => Role::Imports,
        "install_sub"
        | "reinstall_sub"
        | "Sub::Install::install_sub"
        | "Sub::Install::reinstall_sub"
        | "monkey_patch"
        | "Mojo::Util::monkey_patch"
        | "add_symbol"
        | "add_package_symbol"
        | "add_method"
        | "add_attribute"
        | "quote_sub"
        | "defer_sub"
        | "apply_all_roles"
        | "apply_roles_to_package"
        | "struct"
        | "Class::Struct::struct"
        | "Module::Implementation::build_loader_sub" => Role::InstallsSub,
        "can" | "UNIVERSAL::can" => Role::Probes,
        _ => return None,
    })
}

impl<'a> Builder<'a> {
    pub(super) fn read_glob_assignment(&mut self, site: Site<'a>) {
        let Some(assign) = site.op.as_assign() else { return };
        let value = assign.value().unparenthesized();
        let slots = assigned_slots(value);
        for name in self.glob_names(assign.target().undeclared()) {
            let (package, short) = qualify(site.package, name.pattern());
            for sigil in slots.chars().filter(|&sigil| sigil != '&') {
                if package.contains(WILD) {
                    self.summary.strays.insert(format!("{sigil}{short}").into());
                } else if short.contains(WILD) {
                    self.stash(package).has_computed_variables |=
                        site.at_load_time && slots.len() == 1;
                } else {
                    self.stash(package).given_variables.insert(format!("{sigil}{short}").into());
                }
            }
            match name.known() {
                _ if !slots.contains('&') => self.note_list_change(package, short),
                Some(_) => self.define(package, short, assigned_sub(value, site.package)),
                // `*$copy = *$handle` is how handles are copied.
                None if value.is(OpKind::DEREF)
                    && name == Value::unknown()
                    && value.first_child().is_some_and(|handle| handle.is(OpKind::VARIABLE)) => {}
                None => self.add_generated_sub(name.pattern(), site),
            }
        }
    }

    pub(super) fn glob_names(&self, glob: Op<'a>) -> Vec<Value> {
        match glob.as_dereference() {
            Some(dereference) => self.evaluator.values(dereference.reference()),
            None => vec![Value::Text(glob.head_text().into())],
        }
    }

    /// Adds a sub whose name may be qualified, and partly computed.
    pub(super) fn add_generated_sub(&mut self, pattern: &str, site: Site<'a>) {
        let (package, name) = qualify(site.package, pattern);
        if package.contains(WILD) && name.contains(WILD) {
            self.summary.generates = true;
        } else if package.contains(WILD) {
            self.summary.strays.insert(name.into());
        }
        let package = match package.contains(WILD) {
            true if site.at_load_time => site.package,
            true => return,
            false => package,
        };
        if name.contains(WILD) {
            // What is computed may hold a package too.
            self.summary.generates |= pattern.starts_with(WILD);
            let stash = self.stash(package);
            if name.trim_matches('\0').is_empty()
                && !site.at_load_time
                && site.op.is(OpKind::ASSIGN)
            {
                stash.makes_subs_on_request = true;
            } else {
                stash.computed_subs.push(name.into());
            }
        } else {
            let facts = SubFacts { op: site.op.id(), ..SubFacts::OPAQUE };
            self.stash(package).subs.entry(name.into()).or_insert(facts);
        }
    }

    /// `@{"${class}::ISA"}`, `%{"${class}::"}` and their kin.
    pub(super) fn read_symbolic_reference(&mut self, site: Site<'a>) {
        let Some(dereference) = site.op.as_dereference() else { return };
        let text = dereference.reference().text().trim_end_matches(['"', '\'']);
        let is_symbol_table = dereference.sigil() == Sigil::HASH && text.ends_with("::");
        if !is_symbol_table && !text.ends_with("ISA") && !text.contains("EXPORT") {
            return;
        }
        let is_shared =
            site.op.parent().and_then(Op::applied_operator) == Some(Operator::REFERENCE);
        let place =
            site.op.parent().filter(|parent| parent.as_subscript().is_some()).unwrap_or(site.op);
        if !is_shared && self.evaluator.stored_at(place).is_none() {
            return;
        }
        for name in self.evaluator.values(dereference.reference()) {
            match qualify(site.package, name.pattern()) {
                (package, "") => self.add_generated_sub(&format!("{package}::{WILD}"), site),
                (package, list) => self.note_list_change(package, list),
            }
        }
    }

    /// Notes that `@ISA` or an export list is changed in a way that is not followed.
    fn note_list_change(&mut self, package: &str, list: &str) {
        if package.contains(WILD) {
            self.summary.generates |= list == "ISA" || list.starts_with("EXPORT");
            self.summary.sets_parents |= list == "ISA";
            return;
        }
        let stash = self.stash(package);
        match list {
            "ISA" => stash.has_computed_methods = true,
            "EXPORT" => stash.exports.default_is_computed = true,
            "EXPORT_OK" => stash.exports.optional_is_computed = true,
            "EXPORT_TAGS" => stash.exports.tags_are_computed = true,
            _ => {}
        }
    }

    pub(super) fn read_string_eval(&mut self, site: Site<'a>) {
        let Some(argument) =
            site.op.first_child().filter(|code| !code.head_text().ends_with("VERSION"))
        else {
            return;
        };
        for code in self.evaluator.values(argument) {
            self.read_code(code.pattern(), site);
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

    /// A file that loads XSLoader or DynaLoader calls it, even if not in one of the usual ways.
    pub(super) fn read_xs_loaders(&mut self) {
        let is_loader = |load: &&Load| {
            matches!(&*load.file, "XSLoader.pm" | "DynaLoader.pm") && !load.is_deferred
        };
        let summary = &mut self.summary;
        if let Some(load) = summary.loads.iter().find(is_loader).filter(|_| !summary.has_xs) {
            summary.has_xs = true;
            summary.xs_libraries.push(load.package.clone());
        }
    }

    /// Whether the code that a sub gives to `eval` may be more than an expression: the sub reads
    /// it from somewhere, or the file has the text of a named sub in a string.
    fn may_hold_definitions(&self, eval: Op<'a>) -> bool {
        let file = self.evaluator.file;
        let Some(sub) = eval.ancestors().find(|op| op.as_sub().is_some()) else { return true };
        let reads = |op: Op<'_>| {
            op.is(OpKind::READLINE)
                || op.is_sub_call()
                    && ["slurp", "read", "cat_"].iter().any(|word| op.head_text().contains(word))
        };
        let defines = |string: Op<'_>| {
            let lines = string.head_text().split(['\n', ';']);
            lines.filter_map(|line| line.trim_start().strip_prefix("sub ")).any(|rest| {
                rest.is_empty() || rest.contains('{') && !rest.trim_start().starts_with(['{', '('])
            })
        };
        !self.evaluator.spend(file.ops().len() / 4)
            || sub.subtree().any(reads)
            || *self.quotes_a_sub.get_or_init(|| {
                self.evaluator
                    .strings()
                    .filter(|string| string.head_text().contains("sub "))
                    .any(defines)
            })
    }

    /// Looks for definitions in the text of a string `eval`, word by word.
    fn read_code(&mut self, code: &str, site: Site<'a>) {
        let mut package = site.package;
        // What a longer piece of code imports is for its own use.
        let is_load = |statement: &str| {
            statement.trim().len() < 2
                || ["use ", "no ", "require "]
                    .iter()
                    .any(|word| statement.trim_start().starts_with(word))
        };
        let only_loads = code.split(';').filter(|statement| !is_load(statement)).nth(2).is_none();
        let may_define =
            site.at_load_time || code.contains(WILD) && self.may_hold_definitions(site.op);
        let makes_no_sub = !code.contains("sub");
        for statement in code
            .split([';', '{', '}', '\n'])
            .map(str::trim)
            .filter(|statement| !statement.is_empty())
        {
            let mut words = statement
                .split(|c: char| c.is_whitespace() || c == '(')
                .filter(|word| !word.is_empty());
            let (first, second) =
                (words.next().unwrap_or_default(), words.next().unwrap_or_default());
            let mut define = |name: &str| {
                let is_qualified = name.contains("::");
                self.add_generated_sub(
                    &if is_qualified { name.into() } else { format!("{package}::{name}") },
                    site,
                );
            };
            match first {
                "package" => package = second,
                "sub" if is_package_name(&second.replace(WILD, "x")) => define(second),
                "require" | "use" if second.starts_with(|first: char| first.is_ascii_digit()) => {}
                "use" if matches!(second, "constant" | "subs" | "base" | "parent") => define(WILD),
                "require" | "use" => {
                    self.load_value(site, &Value::Text(second.into()), LoadKind::Require);
                    if first == "use"
                        && package == site.package
                        && only_loads
                        && !statement.ends_with("()")
                    {
                        let list = statement.split_once(second).map_or("", |(_, list)| list);
                        let words =
                            list.split(|c: char| c.is_whitespace() || "()[]/'\",".contains(c));
                        let words = words.filter(|word| !["", "qw"].contains(word));
                        self.import(
                            site,
                            second,
                            words.map(|word| Value::Text(word.into())).collect(),
                        );
                    }
                }
                _ if first.starts_with('*') && statement.contains('=') => {
                    define(
                        Some(first[1..].trim_end_matches('='))
                            .filter(|name| !name.is_empty())
                            .unwrap_or(WILD),
                    );
                }
                // A whole statement that is computed, and not inside a sub, could be anything.
                _ if first.starts_with(WILD)
                    && statement.trim_matches(['\0', ' ']).is_empty()
                    && makes_no_sub
                    && may_define =>
                {
                    define(WILD)
                }
                _ if statement.contains("ISA") || statement.contains("import") => define(WILD),
                _ => {}
            }
        }
    }

    pub(super) fn read_call(&mut self, site: Site<'a>) {
        let call = site.op;
        let name = call.head_text();
        let arguments = || call.children().after(usize::from(call.is(OpKind::METHOD_CALL)));
        match role_of(name) {
            Some(Role::LoadsXs) => {
                self.summary.has_xs = true;
                let mut library = self.evaluator.all(call.first_child());
                library.extend(library.is_empty().then(|| Value::Text(site.package.into())));
                self.summary
                    .xs_libraries
                    .extend(library.iter().filter_map(Value::known).map(Into::into));
            }
            Some(Role::LoadsModule) => {
                for module in self.evaluator.all(arguments().next()) {
                    self.load_value(site, &module, LoadKind::Require);
                }
            }
            Some(Role::Imports) => self.read_import_call(site),
            Some(Role::InstallsSub) if site.at_load_time => self.stash(site.package).open(),
            Some(Role::InstallsSub) => self.summary.generates = true,
            Some(Role::Probes) => {
                let name = call.children().last().and_then(Op::constant_string);
                self.summary.probed.extend(name.map(|name| qualify("", &name).1.into()));
            }
            None if self.read_class_call(site) || self.read_exporter_call(site) => {}
            None if site.package == "main" => {}
            None => {
                let is_own_class = |part: Op<'_>| {
                    part.text() == "__PACKAGE__"
                        || part.is(OpKind::BAREWORD) && part.text() == site.package
                };
                let stash = self.stash(site.package);
                stash.has_computed_methods |= arguments().flat_map(Op::items).any(is_own_class);
                if call.is(OpKind::CALL) {
                    stash.load_time_calls.insert(name.into());
                } else if call.first_child().is_some_and(is_own_class) && name != "new" {
                    stash.load_time_methods.insert(name.into());
                }
                if call.parent().is_some_and(|parent| {
                    matches!(parent.kind(), OpKind::STATEMENT | OpKind::MODIFIER)
                }) {
                    self.mention_words(call.parent().unwrap_or(call), site.package);
                }
            }
        }
    }

    /// `Foo->import(...)`, which imports into the package of the code that calls it.
    fn read_import_call(&mut self, site: Site<'a>) {
        let mut parts = site.op.children();
        let Some(invocant) = parts.next() else { return };
        let is_own =
            matches!(invocant.text(), "$class" | "$self" | "$pkg" | "shift" | "__PACKAGE__");
        if is_own && !site.at_load_time
            || site.op.is(OpKind::CALL)
                && site.op.head_text() == "import"
                && !invocant.is(OpKind::BAREWORD)
        {
            return;
        }
        let arguments = self.evaluator.all(parts);
        for module in self.evaluator.values(invocant) {
            if site.op.head_text() == "use_ok" {
                self.load_value(site, &module, LoadKind::Require);
            }
            if module.known().is_none()
                && !arguments.is_empty()
                && arguments.iter().all(|word| word.known().is_some_and(is_identifier))
            {
                arguments.iter().for_each(|word| self.add_generated_sub(word.pattern(), site));
            } else {
                self.import(site, module.pattern(), arguments.clone());
            }
        }
    }
}

/// The sigils of the slots that assigning `value` to a glob may fill.
pub fn assigned_slots(value: Op<'_>) -> &'static str {
    let referent = value
        .as_unary()
        .filter(|unary| unary.operator() == Operator::REFERENCE)
        .map(|unary| unary.operand().undeclared());
    match (value.kind(), referent) {
        (OpKind::ANON_SUB, _) => "&",
        (OpKind::ANON_ARRAY, _) => "@",
        (OpKind::ANON_HASH, _) => "%",
        (_, Some(referent)) if referent.text().starts_with('&') => "&",
        (_, Some(referent)) if referent.is_array() => "@",
        (_, Some(referent)) if referent.is_hash() => "%",
        (_, Some(referent)) if !super::scan::is_glob(referent) => "$",
        _ => "&$@%",
    }
}

fn assigned_sub(value: Op<'_>, package: &str) -> SubFacts {
    if let Some(sub) = value.as_sub() {
        return subs::describe(sub);
    }
    let named = value.as_unary().map_or(value, |reference| reference.operand()).as_variable();
    let alias_of =
        named.filter(|named| matches!(named.sigil(), Sigil::CODE | Sigil::GLOB)).map(|named| {
            format!("{}::{}", named.qualifier().unwrap_or(package), named.short_name()).into()
        });
    let origin = if assigned_slots(value) == "&" { Origin::Generated } else { Origin::Doubtful };
    SubFacts { alias_of, origin, op: value.id(), ..SubFacts::OPAQUE }
}
