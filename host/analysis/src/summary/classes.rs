//! Parents, roles and accessors, in each of the usual object systems.

use perllint_plugin_api::abi::raw::RawDefinition;
use perllint_plugin_api::{Keyword, Op, OpKind};

use super::calls::arguments;
use super::scan::{Builder, Site};
use super::value::{Value, option, pairs};
use super::{LoadKind, SubFacts};
use crate::ops::is_package_name;

/// A class with more parents, or more roles, has methods that are not known.
const MOST_PARENTS: usize = 1000;

/// Those of perl and of Object::Pad itself.
const CLASS_ATTRIBUTES: &[&str] = &[
    "abstract",
    "compat",
    "does",
    "extends",
    "implements",
    "isa",
    "lexical_new",
    "repr",
    "strict",
];

impl<'a> Builder<'a> {
    pub(super) fn read_package(&mut self, site: Site<'a>) {
        let Some(package) = site.op.as_package() else { return };
        let is_foreign = package.keyword() != Keyword::PACKAGE && self.has_foreign_classes();
        let stash = self.stash(site.package);
        stash.is_declared = true;
        if is_foreign {
            stash.open();
        }
        stash.is_role |= package.keyword() == Keyword::ROLE;
        if package.keyword() == Keyword::CLASS {
            stash.subs.insert(
                "new".into(),
                SubFacts { flags: RawDefinition::CONSTRUCTOR, ..SubFacts::OPAQUE },
            );
            stash.mentions.extend(["META", "BUILDARGS"].map(Into::into));
        }
        for attribute in package.attributes() {
            // A module may add attributes that make methods, as Object::Pad's `:Struct` does.
            self.stash(site.package).has_computed_methods |=
                !CLASS_ATTRIBUTES.contains(&attribute.name());
            let names = attribute.value().unwrap_or_default().split([' ', ',']);
            for name in names.filter(|name| is_package_name(name)).map(Value::text) {
                match attribute.name() {
                    "isa" | "extends" => self.add_parent(site, &name, true),
                    "does" | "implements" => self.add_role(site, &name),
                    _ => {}
                }
            }
        }
    }

    /// Whether `class` and `role` here are a module's, which gives them subs of its own.
    fn has_foreign_classes(&self) -> bool {
        ["MooseX/Declare.pm", "Moops.pm", "Zydeco.pm"].iter().any(|file| self.has_loaded(file))
    }

    /// `our` variables, and the accessors of a `field`.
    pub(super) fn read_declaration(&mut self, site: Site<'a>) {
        let Some(declaration) = site.op.as_declaration() else { return };
        for variable in declaration.variables() {
            if declaration.keyword() == Keyword::OUR {
                self.stash(site.package).variables.insert(variable.to_string().into());
            }
            let name = variable.name().strip_prefix('_').unwrap_or(variable.name());
            for attribute in declaration.attributes() {
                let default = match attribute.name() {
                    "reader" | "accessor" | "mutator" => name.to_owned(),
                    "writer" => format!("set_{name}"),
                    _ => continue,
                };
                self.stash(site.package).add_sub(attribute.value().unwrap_or(&default));
            }
        }
    }

    pub(super) fn add_parent(&mut self, site: Site<'a>, parent: &Value, loads: bool) {
        let stash = self.stash(site.package);
        match parent.known() {
            Some(name) if stash.parents.iter().any(|known| **known == *name) => {}
            Some(name) if stash.parents.len() < MOST_PARENTS => stash.parents.push(name.into()),
            _ => stash.has_computed_methods = true,
        }
        if loads {
            self.load_value(site, parent, LoadKind::Parent);
        }
    }

    fn add_role(&mut self, site: Site<'a>, role: &Value) {
        let stash = self.stash(site.package);
        match role.known() {
            Some(name) if stash.roles.len() < MOST_PARENTS => stash.roles.push(name.into()),
            Some(_) => stash.has_computed_methods = true,
            // Options such as `-alias`, or the parameters of a role.
            None => return stash.has_computed_methods = true,
        }
        self.load_value(site, role, LoadKind::Parent);
    }

    /// A `use` whose arguments are parents or accessors.
    pub(super) fn read_class_builder(&mut self, site: Site<'a>, module: &str, arguments: &[Value]) {
        match (module, arguments.first().map(Value::pattern)) {
            ("Mojo::Base", Some("-role")) => {
                self.import(site, "Role::Tiny", Vec::new());
            }
            ("Mojo::Base", Some("-base")) => self.add_parent(site, &Value::text(module), false),
            ("Mojo::Base", Some(first)) if !first.starts_with('-') => {
                self.add_parent(site, &arguments[0], true)
            }
            ("Class::Tiny", _) => {
                let class = Value::text("Class::Tiny::Object");
                self.add_parent(site, &class, false);
                self.mention_words(site.op, site.package);
            }
            (
                "Class::Accessor" | "Class::Accessor::Fast" | "Class::Accessor::Faster",
                Some("antlers" | "moose-like"),
            ) => {
                self.add_parent(site, &Value::text(module), false);
                ["has", "extends"]
                    .into_iter()
                    .for_each(|name| self.stash(site.package).add_sub(name));
            }
            ("Class::Struct", _) if !arguments.is_empty() => self.read_struct(site, arguments),
            ("fields" | "Class::XSAccessor" | "Class::Struct" | "Class::Accessor::Lite", _) => {
                let named = match (module, arguments) {
                    ("Class::XSAccessor", [Value::Hash(options)]) => option(options, "class"),
                    ("Class::XSAccessor", options) => option(options, "class"),
                    _ => None,
                };
                let class = named.and_then(Value::known).unwrap_or(site.package);
                self.stash(class).has_computed_methods |= module != "fields";
                self.mention_words(site.op, class);
            }
            _ => {}
        }
    }

    /// Class::Struct fills the class that is named before a reference, or else its caller.
    pub(super) fn read_struct(&mut self, site: Site<'a>, arguments: &[Value]) {
        let named = match arguments {
            [class, elements] if elements.known().is_none() => class.known(),
            _ => None,
        };
        self.stash(named.unwrap_or(site.package)).open();
    }

    /// Reads a call that builds the class as the file loads, and says whether it was one.
    pub(super) fn read_class_call(&mut self, site: Site<'a>) -> bool {
        let call = site.op;
        let on_own_class = site.called_class() == Some(site.package);
        if call.is(OpKind::METHOD_CALL) && !on_own_class {
            return false;
        }
        let mut arguments = arguments(call).flat_map(Op::items);
        match (call.head_text(), on_own_class) {
            ("has" | "class_has", false) | ("attr", true) => {
                // The names are the first argument, which `has qw(name is ro)` runs into the rest.
                let names = self.evaluator.all(arguments.next());
                let options = self.options(arguments);
                for name in names.iter().flat_map(Value::items) {
                    self.add_attribute(site, name.pattern().trim_start_matches('+'), &options);
                }
            }
            ("extends" | "inherit", false) => {
                let parents =
                    self.evaluator.all(arguments.filter(|parent| !parent.is(OpKind::ANON_HASH)));
                parents.iter().for_each(|parent| self.add_parent(site, parent, true));
            }
            ("with" | "apply", false) => {
                self.evaluator.all(arguments).iter().for_each(|role| self.add_role(site, role))
            }
            ("follow_best_practice", true) => {}
            ("meta", true) => {
                return call.parent().is_some_and(|next| next.head_text() == "make_immutable");
            }
            ("around" | "override" | "augment", false) => {
                let names = self.evaluator.all(arguments.filter(|name| !name.is(OpKind::ANON_SUB)));
                let names = names.iter().flat_map(Value::items).filter_map(Value::known);
                self.stash(site.package).wrapped.extend(names.map(Into::into));
            }
            ("before" | "after" | "requires", false) => {}
            _ => return false,
        }
        true
    }

    /// `Shop->mk_accessors(...)`. A class that is computed may be the one that holds the call.
    pub(super) fn read_accessors(&mut self, site: Site<'a>) {
        let Some(class) = site.called_class() else {
            return self.stash(site.package).has_computed_methods = true;
        };
        // Class::Accessor::Lite makes them in its caller.
        if class != site.package {
            self.mention_words(site.op, site.package);
        }
        let source = self.evaluator.file.source();
        let renames =
            *self.renames_accessors.get_or_init(|| source.contains("follow_best_practice"));
        for name in self.evaluator.all(arguments(site.op)) {
            let name = name.pattern();
            self.add_generated_sub(&format!("{class}::{name}"), site);
            self.add_generated_sub(&format!("{class}::_{name}_accessor"), site);
            for prefix in ["get_", "set_"].into_iter().filter(|_| renames) {
                self.add_generated_sub(&format!("{class}::{prefix}{name}"), site);
            }
        }
    }

    /// The options of a `has`. Only those that name methods are evaluated.
    fn options(&self, mut items: impl Iterator<Item = Op<'a>>) -> Vec<Value> {
        let mut options = Vec::new();
        while let Some(key) = items.next() {
            if !key.is_literal() {
                // Mojo::Base takes a default value here, and the others a list of more options.
                if !key.is_scalar_place()
                    && !matches!(key.kind(), OpKind::ANON_SUB | OpKind::BUILTIN)
                {
                    options.extend(self.evaluator.values(key));
                }
                continue;
            }
            let Some(value) = items.next() else { break };
            if !matches!(
                key.head_text(),
                "isa" | "default" | "trigger" | "coerce" | "documentation"
            ) {
                let key = Value::text(key.head_text());
                options.extend(self.evaluator.paired(vec![key], self.evaluator.values(value)));
            }
        }
        options
    }

    fn add_attribute(&mut self, site: Site<'a>, name: &str, options: &[Value]) {
        // Moo puts the underscore of a private attribute before the verb.
        let with_verb = |verb: &str| match name.starts_with('_') {
            true => format!("_{verb}{name}"),
            false => format!("{verb}_{name}"),
        };
        let mut subs = vec![name.to_owned()];
        for (key, value) in pairs(options) {
            match (key.known(), value.known()) {
                (Some("is"), Some("rwp")) => subs.push(format!("_set_{name}")),
                (Some("lazy_build"), _) => subs.extend([with_verb("has"), with_verb("clear")]),
                (Some("predicate"), Some("1")) => subs.push(with_verb("has")),
                (Some("clearer"), Some("1")) => subs.push(with_verb("clear")),
                (Some("builder"), None) => subs.push(format!("_build_{name}")),
                (Some("reader" | "writer" | "accessor" | "predicate" | "clearer" | "alias"), _) => {
                    subs.extend(value.items().iter().map(|name| name.pattern().to_owned()));
                }
                (Some("handles"), _) => match value {
                    Value::Array(names) => {
                        subs.extend(names.iter().map(|name| name.pattern().to_owned()))
                    }
                    Value::Hash(map) => {
                        subs.extend(pairs(map).map(|(name, _)| name.pattern().to_owned()))
                    }
                    _ => self.stash(site.package).has_computed_methods = true,
                },
                (None, _) => self.stash(site.package).has_computed_methods = true,
                _ => {}
            }
        }
        for sub in subs {
            match Value::text(sub).known() {
                Some(sub) => self.stash(site.package).add_sub(sub),
                None => self.stash(site.package).has_computed_methods = true,
            }
        }
    }
}
